namespace Sunlog.Cli;

internal sealed class ModelsCommand : SunlogCommand
{
    public ModelsCommand()
        : base("models", "List the forms that can be fitted and the published coefficients, with formula, source and range.", "sunlog models") => Add(Json);

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => json.Objects("models", Catalogue.All, model =>
            {
                json.WriteString("name", model.Name);
                json.WriteBoolean("fitted", model.IsFitted);
                json.WriteString("formula", model.Formula);
                json.WriteString("source", model.Source);
                json.WriteString("range", model.Range);
            }));
            return;
        }

        terminal.Line("`sunlog estimate` uses best unless told otherwise:");
        terminal.Line($"  {Recommender.Best,-26} world, corrected by the station's and its neighbours' radiation, "
            + "or the station's own fit where that does better");
        terminal.Line($"  {World.Name,-26} Sunlog's model for any site, from sunshine, both temperature extremes or cloud");
        terminal.Line();
        terminal.Line("K = H/H0 and s = n/N, unless a formula says otherwise.");
        foreach (IGrouping<bool, Model> kind in Catalogue.All.GroupBy(model => model.IsFitted))
        {
            terminal.Line();
            terminal.Line(kind.Key
                ? "Forms that `sunlog calibrate --model NAME` fits:"
                : "Published coefficients, which `sunlog estimate --model NAME` also takes:");
            foreach (Model model in kind)
            {
                terminal.Line($"  {model.Name,-26} K = {model.Formula}");
                terminal.Line($"  {"",-26} {model.Source}. Range: {model.Range}.");
            }
        }
    }
}
