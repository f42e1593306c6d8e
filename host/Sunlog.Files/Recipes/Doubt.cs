namespace Sunlog.Files;

/// <summary>Why a quantity's column cannot be used as it stands. Whether that refuses the file follows from what the command needs.</summary>
/// <param name="Quantity">What the column would be.</param>
/// <param name="Problem">A sentence that starts in small letters, or with a heading.</param>
/// <param name="WayOut">The options to look at.</param>
/// <param name="Remedies">To be tried if the file is refused.</param>
internal sealed record Doubt(Quantity Quantity, string Problem, string WayOut, params IEnumerable<Remedy> Remedies)
{
    /// <summary>For the account, where the column is dropped.</summary>
    public string Note => $"No {Quantity.Name} is read: {Problem} {WayOut}";

    public Impasse In(RawTable table) => new(table.At(Problem, 0), WayOut, Remedies);

    /// <summary>Lines that each settle all of some doubts: those that keep to one system of units first, and then the likeliest.</summary>
    /// <param name="doubts">Several may share their remedies.</param>
    /// <param name="settled">The unit of the temperatures, if that is known.</param>
    public static Remedy[] Together(IEnumerable<Doubt> doubts, string? settled)
    {
        const int MostLines = 4, MostKept = 100;
        bool MixesSystems(Remedy line) =>
            line.Options.Select(option => option.Text).Append(settled ?? "").Select(WeatherUnits.SystemOf).OfType<string>().Distinct().Count() > 1;

        (Remedy? Line, int Odds)[] lines = [(null, 0)];
        foreach (Doubt doubt in doubts.Where(doubt => doubt.Remedies.Any()).DistinctBy(doubt => doubt.Remedies.First().Options[0].Name))
        {
            var longer = from before in lines
                         from next in doubt.Remedies.Index()
                         select (Line: before.Line?.Then(next.Item) ?? next.Item, Odds: before.Odds + next.Index);
            lines = [.. longer.OrderBy(each => MixesSystems(each.Line)).ThenBy(each => each.Odds).Take(MostKept)];
        }

        return [.. lines.Take(MostLines).Select(each => each.Line).OfType<Remedy>()];
    }
}
