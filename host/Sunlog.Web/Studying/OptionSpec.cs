namespace Sunlog.Web;

/// <summary>An option of reading or of analysis, as much of it as a form needs. A new option of the commands appears on the pages by itself.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Value">What its value is called; empty for a switch.</param>
/// <param name="Help">The command's own.</param>
/// <param name="Group">The heading that it stands under.</param>
/// <param name="Repeats">Whether it may be given more than once.</param>
/// <param name="Words">The values that it takes, where they can be listed.</param>
internal sealed record OptionSpec(string Name, string Value, string Help, string Group, bool Repeats, IReadOnlyList<string> Words)
{
    public const string StudyGroup = "Fitting and validating", ModelGroup = "The model to download";

    public static IReadOnlyList<OptionSpec> All { get; } =
        [.. ReadOption.OfAnySource.Concat(ReadOption.OfFiles).Select(Of), .. AnalysisOption.All.Select(Of)];

    public bool IsSwitch => Value == "";

    public string Label => Name switch
    {
        "--lat" => "Latitude, °N",
        "--lon" => "Longitude, °E",
        "--alt" => "Altitude, m",
        _ => Prose.Capital(Name[2..].Replace('-', ' ')),
    };

    /// <summary>Without its unit, as a sentence names it.</summary>
    public string ShortLabel => Label.Split(',')[0];

    private static OptionSpec Of(ReadOption option) =>
        new(option.Name, option.Value, HelpOnPage(option.Name, option.Help), option.Group, option.Repeats, option.Words);

    private static OptionSpec Of(AnalysisOption option)
    {
        string group = AnalysisParts.Study.HasFlag(option.Part) ? StudyGroup : ModelGroup;
        return new(option.Name, option.Value, HelpOnPage(option.Name, option.Help), group, option.Repeats, option.Words);
    }

    private static string HelpOnPage(string name, string ofCommand) => name switch
    {
        "--model" => "Auto is the recommended model. Another changes the model and the filled record, but not the report.",
        "--recipe" => "Read as a recipe that you downloaded says. Other choices overrule it.",
        _ => ofCommand,
    };
}
