namespace Sunlog.Files;

/// <summary>
/// NOAA's US Climate Reference Network by day, hour and five minutes. The files have no header, and are told apart by their
/// width.
/// </summary>
internal static class Uscrn
{
    private const string Finer = "WBANNO UTC_DATE UTC_TIME LST_DATE LST_TIME CRX_VN LONGITUDE LATITUDE";

    // The headings of the network's own lists, as far as any is read.
    private static readonly Dictionary<int, string> ByWidth = new()
    {
        [28] = "WBANNO LST_DATE CRX_VN LONGITUDE LATITUDE T_DAILY_MAX T_DAILY_MIN - - P_DAILY_CALC SOLARAD_DAILY - - - - RH_DAILY_MAX RH_DAILY_MIN RH_DAILY_AVG",
        [38] = $"{Finer} - - T_MAX T_MIN P_CALC SOLARAD SOLARAD_FLAG - - - - - - - - - - - RH_HR_AVG RH_HR_AVG_FLAG",
        [23] = $"{Finer} AIR_TEMPERATURE PRECIPITATION SOLAR_RADIATION SR_FLAG - - - RELATIVE_HUMIDITY RH_FLAG - - - - WIND_1_5 WIND_FLAG",
    };

    public static Recipe? Propose(RawTable table)
    {
        if ((Headings.With(table, "WBANNO", "LST_DATE") ?? Headless(table)) is not { Sample: [var first, ..] } grid)
        {
            return null;
        }

        Column? clock = grid.Named("LST_TIME");
        long? Moment(string zone) => Dates.Parse(first[grid.Named($"{zone}_DATE")] + first[grid.Named($"{zone}_TIME")].PadLeft(4, '0'))
            is { Exists: true } stamp ? stamp.Moment : null;

        var recipe = new Recipe(grid)
        {
            Format = "USCRN data",
            Time = new() { Date = grid.Named("LST_DATE"), Clock = clock, ClockForm = TimePart.Hhmm },
            Stamp = clock is null ? null : StampPosition.End,
            StampOffset = Moment("LST") - Moment("UTC") is > -86400 and < 86400 and var ahead ? (int)ahead : null,
            StationId = grid.Named("WBANNO"),
            Latitude = grid.Named("LATITUDE"),
            Longitude = grid.Named("LONGITUDE"),
        };
        Guard? Unflagged(Column column) => grid.Columns.ElementAtOrDefault(column.Index + 1) is { Words.List: [.., "flag"] } flag
            ? new Guard(flag.Index, cell => cell is "0" or "0.0", "flagged as bad")
            : null;

        return recipe.Take(Quantity.Radiation, Unit.Megajoules, "SOLARAD_DAILY")
            .Take(Quantity.Radiation, Unit.Watts, "SOLARAD", "SOLAR_RADIATION")
            .TakeExtremes(["T_DAILY_MAX", "T_MAX", "AIR_TEMPERATURE"], ["T_DAILY_MIN", "T_MIN", "AIR_TEMPERATURE"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres, "P_DAILY_CALC", "P_CALC", "PRECIPITATION")
            .TakeHumidity(["RH_DAILY_AVG", "RH_HR_AVG", "RELATIVE_HUMIDITY"], ["RH_DAILY_MAX"], ["RH_DAILY_MIN"])
            .TakeWind(WeatherUnits.MetresPerSecond, 1.5, "WIND_1_5")
            .RefineAll(values => values with { Guard = Unflagged(values.Column) })
            .KnownUnlessAddedTo();
    }

    /// <summary>A number of five digits, a date, and a site to two decimals in its place.</summary>
    private static Grid? Headless(RawTable table)
    {
        if (table.Head is not [{ Cells: [{ Length: 5 } station, { Length: 8 } date, ..] } first, ..]
            || !Numbers.IsDigits(station + date) || !ByWidth.TryGetValue(first.Cells.Length, out string? line))
        {
            return null;
        }

        string[] names = line.Split(' ');
        Grid grid = table.WithColumns(first.Line, first.Cells.Select((_, index) => names.ElementAtOrDefault(index)?.Trim('-') ?? ""));
        return first[grid.Named("LATITUDE")] is [.., '.', _, _] && first[grid.Named("LONGITUDE")] is [.., '.', _, _] ? grid : null;
    }
}
