namespace Sunlog.Files;

/// <summary>
/// MeteoSwiss' open data, its climate network's files and IDAWEB orders. A column's code ends in its span: z or s for ten
/// minutes, h or b, d, m.
/// </summary>
internal static class MeteoSwiss
{
    private static readonly string[] TimeNames = ["reference_timestamp", "date", "time"];
    private static readonly string[] StationNames = ["station_abbr", "station/location", "stn"];

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head.FirstOrDefault(row => row.Cells.Any(cell => cell.AsSpan().IsOneOf(TimeNames)) && row.Cells.Any(IsCode)) is not { } header)
        {
            return null;
        }

        Grid grid = Headings.Under(table, header, []);
        Column time = grid.Named(TimeNames)!;
        var recipe = new Recipe(grid)
        {
            Format = "MeteoSwiss data",
            Time = new() { Date = time },
            DateOrder = grid.Mostly(time, cell => cell.Contains('.')) ? DateOrder.DayFirst : null,
            Stamp = grid.HasTimes(time) ? StampPosition.End : null,
            StampOffset = 0,
            StationId = grid.Named(StationNames),
            Directory = code => Listed(table.Input, code),
        };

        // A month's tre200mx and tre200mn are its extremes, not the means of its days'.
        recipe = recipe.Take(Quantity.Radiation, Unit.Watts, "gre000d0", "gre000h0", "gre000b0", "gre000z0", "gre000m0", "ghs000m0")
            .Take(Quantity.Sunshine, Unit.Minutes, "sre000d0", "sre000h0", "sre000b0", "sre000z0")
            .Take(Quantity.Sunshine, Unit.Minutes.PerMonth(), "sre000m0", "shs000m0")
            .Take(Quantity.Sunshine, Unit.Percent, "sremaxdv", "sremaxmv")
            .TakeExtremes(
                ["tre200dx", "ths200dx", "tre200hx", "tre200bx", "tre200h0", "tre200b0", "tre200s0", "tre2dymx", "ths2dymx"],
                ["tre200dn", "ths200dn", "tre200hn", "tre200bn", "tre200h0", "tre200b0", "tre200s0", "tre2dymn", "ths2dymn"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres, "rre150d0", "rka150d0", "rre150h0", "rre150b0", "rre150z0")
            .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonth(), "rre150m0", "rhs150m0")
            .Take(Quantity.Humidity, WeatherUnits.Percent, "ure200d0", "ure200h0", "ure200b0", "ure200s0", "ure200m0")
            .Take(Quantity.VapourPressure, WeatherUnits.Hectopascals, "pva200d0", "pva200h0", "pva200s0", "pva200m0")
            .Take(Quantity.Diffuse, Unit.Watts, "ods000d0", "ods000h0", "ods000z0", "ods000m0")
            .Take(Quantity.Cloud, WeatherUnits.SkyPercent, "nto000d0", "nto000m0")
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "fkl010d0", "fkl010h0", "fkl010b0", "fkl010z0", "fkl010m0", "fhs010m0")
            .TakeWind(WeatherUnits.KilometresPerHour, RecipeSteps.StandardMast, "fu3010d0", "fu3010h0", "fu3010b0", "fu3010z0", "fu3010m0");
        return recipe.Quantities.Any() ? recipe.KnownUnlessAddedTo() : null;
    }

    public static bool IsSideFile(Input input) =>
        (input.Name.StartsWith("ogd-", StringComparison.Ordinal) && input.Name.Contains("_meta_", StringComparison.Ordinal))
        || (input.Name.StartsWith("order_", StringComparison.Ordinal) && input.Name.EndsWith("_legend.txt", StringComparison.Ordinal));

    private static bool IsCode(string cell) => cell.Length == 8 && char.IsAsciiLetter(cell[0]) && cell.AsSpan(3).ContainsAnyInRange('0', '9');

    private static ListedStation? Listed(Input data, string code)
    {
        static bool IsList(string name) => name.EndsWith("_meta_stations.csv", StringComparison.Ordinal);
        static Place PlaceOf(SideRow row) => Place.Parse(row["station_coordinates_wgs84_lat"], row["station_coordinates_wgs84_lon"], row["station_height_masl"]);
        return SideRow.Find(data, IsList, "station_abbr", code) is [var row, ..]
            ? row.Station(row["station_name"], PlaceOf(row))
            : null;
    }
}
