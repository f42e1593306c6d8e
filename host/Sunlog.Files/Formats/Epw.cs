namespace Sunlog.Files;

/// <summary>
/// EnergyPlus' weather file: eight lines that start with the site, then the hours 1 to 24 of standard time.
/// A typical year's months keep their own years.
/// </summary>
internal static class Epw
{
    private const int Hour = 3;
    private const int Minute = 4;
    private const int RainHours = 34;

    private static readonly Dictionary<int, string> Names = new()
    {
        [0] = "year",
        [1] = "month",
        [2] = "day",
        [Hour] = "hour",
        [Minute] = "minute",
        [6] = "dry bulb",
        [7] = "dew point",
        [8] = "humidity",
        [13] = "global horizontal",
        [14] = "direct normal",
        [15] = "diffuse horizontal",
        [21] = "wind speed",
        [22] = "total sky cover",
        [33] = "precipitation",
    };

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [{ Cells: ["LOCATION", var city, _, _, _, _, var latitude, var longitude, var zone, var altitude, ..] }, ..]
            || table.Head.FirstOrDefault(row => row[0] == "DATA PERIODS") is not { } periods
            || table.Head.FirstOrDefault(row => row.Line > periods.Line) is not { Cells.Length: > 14 } first)
        {
            return null;
        }

        bool hourly = !Numbers.TryParseWhole(periods[2], out int rowsInHour) || rowsInHour <= 1;
        table = hourly ? table : table.Remade(table.Rows().Select(ByTheClock));
        Grid grid = table.WithColumns(first, Names);
        IReadOnlyList<Column> columns = grid.Columns;
        var recipe = new Recipe(grid)
        {
            Format = "an EPW file",
            ValuesKnown = true,
            Time = new() { Year = columns[0], Month = columns[1], Day = columns[2], Clock = columns[Hour], Minute = hourly ? null : columns[Minute] },
            Stamp = StampPosition.End,
            StampOffset = RecipeSteps.Zone(zone),
            Station = city is "" or "-" or "unknown" ? null : city,
            Place = Place.Parse(latitude, longitude, altitude),
            RadiationComputed = "is most likely modelled from cloud, sunshine or satellite images, as that of nearly all EPW files is",
        };

        // Wh/m² in an hour are its mean W/m², and EnergyPlus takes shorter rows as such means too.
        // Most files have zeros in place of rain, and then no number of hours beside them.
        bool hasRain = hourly && grid.Sample.All(row => Numbers.TryParseWhole(row[RainHours], out int span) && span == 1);
        return recipe.Take(Quantity.Radiation, Unit.Watts, "global horizontal")
            .Take(Quantity.Direct, Unit.Watts, "direct normal")
            .Take(Quantity.Diffuse, Unit.Watts, "diffuse horizontal")
            .Take(Quantity.DewPoint, WeatherUnits.Celsius, "dew point")
            .TakeExtremes(["dry bulb"], ["dry bulb"])
            .Take(Quantity.Humidity, WeatherUnits.Percent, "humidity")
            .Take(Quantity.Cloud, WeatherUnits.SkyTenths, "total sky cover")
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "wind speed")
            .Take(Quantity.Rain, WeatherUnits.Millimetres, hasRain ? ["precipitation"] : []);
    }

    /// <summary>Minute 15 of hour 1 ends at 00:15, and its minute 60 at 01:00.</summary>
    private static Row ByTheClock(Row row) =>
        Numbers.TryParseWhole(row[Hour], out int hour) && Numbers.TryParseWhole(row[Minute], out int minute) && Numbers.IsDigits(row[0])
            ? row with { Cells = [.. row.Cells[..Hour], $"{(minute % 60 == 0 ? hour : hour - 1)}", $"{minute % 60}", .. row.Cells[(Minute + 1)..]] }
            : row;
}
