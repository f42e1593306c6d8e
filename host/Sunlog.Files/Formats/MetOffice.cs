using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>The UK Met Office's historic station data: monthly totals. A value may have a mark or a note after it; * is an estimate.</summary>
internal static partial class MetOffice
{
    public static Recipe? Propose(RawTable table)
    {
        if (Headings.With(table, "yyyy", "mm", "tmax", "af", "sun") is not { } found)
        {
            return null;
        }

        Grid grid = Headings.Under(table, found.Header!, [.. found.Head.Where(row => row.Line == found.FirstDataLine && !row.IsData)]);
        var recipe = new Recipe(grid)
        {
            Format = "Met Office station data",
            ValuesKnown = true,
            HasRemarks = true,
            Station = grid.Preamble is [var title, _, ..] ? title.Text : null,

            // A station that has moved gives its latest site last.
            Place = new(Altitude: Coordinates.Altitude(grid.Preamble.SelectMany(row => Height().Matches(row.Text))
                .LastOrDefault()?.Groups[1].Value ?? "")),
        };
        return recipe.WithPreamble()
            .Take(Quantity.Sunshine, Unit.Hours.PerMonth(), "sun")
            .TakeExtremes(["tmax"], ["tmin"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonth(), "rain")
            .RefineAll(values => values with { Guard = new Guard(values.Column.Index, cell => !cell.Contains('*'), "estimated, not measured") });
    }

    [GeneratedRegex("([0-9]+) ?(?:m|metres) amsl")]
    private static partial Regex Height();
}
