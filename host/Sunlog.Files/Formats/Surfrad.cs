namespace Sunlog.Files;

/// <summary>NOAA SURFRAD: the station's name, its site, then a UTC day of rows that are stamped at their end. Each value is followed by its flag.</summary>
internal static class Surfrad
{
    // Each is followed by its flag.
    private static readonly Dictionary<int, string> Values = new()
    {
        [8] = "dw_solar",
        [10] = "uw_solar",
        [12] = "direct_n",
        [14] = "diffuse",
        [30] = "par",
        [38] = "temp",
        [40] = "rh",
        [42] = "windspd",
    };

    private static readonly string[] TimeNames = ["year", "jday", "month", "day", "hour", "min", "dt", "zen"];

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [var name, { Cells: [var latitude, var longitude, var altitude, "m", ..] }, { Cells.Length: >= 40 } first, ..]
            || Place.Parse(latitude, longitude, altitude) is not { Latitude: not null, Longitude: { } east } place)
        {
            return null;
        }

        Grid grid = table.WithColumns(first.Line, first.Cells.Select((_, index) => NameOf(index)));
        IReadOnlyList<Column> columns = grid.Columns;
        var recipe = new Recipe(grid)
        {
            Format = "SURFRAD data",
            Station = name.Text,

            // The whole network lies west of Greenwich, but some headers leave out the sign.
            Place = place with { Longitude = -Math.Abs(east) },
            Time = new TimeColumns { Year = columns[0], Month = columns[2], Day = columns[3], Clock = columns[4], Minute = columns[5] },
            Stamp = StampPosition.End,
            StampOffset = 0,
            ValuesKnown = true,
        };
        return recipe.Take(Quantity.Radiation, Unit.Watts, "dw_solar")
            .Take(Quantity.Direct, Unit.Watts, "direct_n")
            .Take(Quantity.Diffuse, Unit.Watts, "diffuse")
            .Take(Quantity.Par, WeatherUnits.OfPhotons[^1], "par")
            .TakeExtremes(["temp"], ["temp"])
            .Take(Quantity.Humidity, WeatherUnits.Percent, "rh")
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "windspd")
            .RefineAll(values => values with { Guard = new Guard(values.Column.Index + 1, flag => flag is "0", "flagged as bad or doubtful") });
    }

    private static string NameOf(int column) => TimeNames.ElementAtOrDefault(column)
        ?? Values.GetValueOrDefault(column)
        ?? (Values.TryGetValue(column - 1, out string? flagged) ? $"qc_{flagged.Replace("w_", "w")}" : "");
}
