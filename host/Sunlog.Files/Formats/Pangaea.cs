using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>BSRN's months as PANGAEA gives them out: a description between /* and */, then a table in UTC.</summary>
internal static partial class Pangaea
{
    public static Recipe? Propose(RawTable table)
    {
        if (Headings.With(table, "Date/Time", "SWD [W/m**2]") is not { } grid)
        {
            return null;
        }

        // The station is the event, as in "Event(s): PAY (Payerne) * LATITUDE: …".
        Match station = Event().Match(string.Join('\n', grid.Preamble.Select(row => row.Text)));
        var recipe = new Recipe(grid)
        {
            Format = "BSRN data from PANGAEA",
            ValuesKnown = true,
            Time = new() { Date = grid.Named("Date/Time") },
            StampOffset = 0,
            Station = station.Success ? station.Groups[1].Value : null,
        };
        return recipe.WithPreamble()
            .Take(Quantity.Radiation, Unit.Watts, "SWD [W/m**2]")
            .Take(Quantity.Direct, Unit.Watts, "DIR [W/m**2]")
            .Take(Quantity.Diffuse, Unit.Watts, "DIF [W/m**2]")
            .TakeExtremes(["T2 [°C]"], ["T2 [°C]"])
            .Take(Quantity.Humidity, WeatherUnits.Percent, "RH [%]");
    }

    [GeneratedRegex(@"^Event\(s\): *(\S+)", RegexOptions.Multiline)]
    private static partial Regex Event();
}
