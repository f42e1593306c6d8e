namespace Sunlog.Files;

/// <summary>Météo-France's hourly, daily and monthly climate files, by département or by station. Q before a heading is its quality code.</summary>
internal static class MeteoFrance
{
    private const int MonthDigits = 6;
    private const int HourDigits = 10;

    public static Recipe? Propose(RawTable table)
    {
        Grid? grid = Headings.With(table, "NUM_POSTE") ?? Headings.With(table, "POSTE", "DATE");
        if (grid?.Named("AAAAMMJJ", "AAAAMMJJHH", "AAAAMM", "DATE") is not { } date)
        {
            return null;
        }

        bool monthly = grid.Mostly(date, cell => cell.Length == MonthDigits);
        bool hourly = grid.Mostly(date, cell => cell.Length == HourDigits && Numbers.IsDigits(cell));

        // Overseas, where the stations' numbers start with 97 or 98, the hours are those of the station's zone.
        Column station = grid.Named("NUM_POSTE", "POSTE")!;
        bool overseas = grid.Mostly(station, cell => cell is ['9', '7' or '8', _, _, _, _, _, _]);
        var recipe = new Recipe(grid)
        {
            Format = "Météo-France data",
            Time = new() { Date = date },
            Stamp = hourly ? StampPosition.End : null,
            StampOffset = overseas ? null : 0,
            StationId = station,
            StationName = grid.Named("NOM_USUEL"),
            Latitude = grid.Named("LAT"),
            Longitude = grid.Named("LON"),
            Altitude = grid.Named("ALTI"),
        };
        return recipe.Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre.PerMonthIf(monthly), "GLOT", "GLO")
            .Take(Quantity.Sunshine, Unit.Minutes.PerMonthIf(monthly), "INST", "INS")
            .TakeExtremes(hourly ? ["TX", "T"] : ["TX"], hourly ? ["TN", "T"] : ["TN"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonthIf(monthly), "RR", "RR1")
            .TakeHumidity(["UM", "UMM", "U"], monthly ? [] : ["UX"], monthly ? [] : ["UN"])
            .Take(Quantity.DewPoint, WeatherUnits.Celsius, "TD")
            .Take(Quantity.VapourPressure, WeatherUnits.Hectopascals, "TSVM", "TSV")
            .Take(Quantity.Diffuse, Unit.JoulesPerSquareCentimetre.PerMonthIf(monthly), "DIFT", "DIF")
            .TakeOktas("N")
            .TakeWind(WeatherUnits.MetresPerSecond, RecipeSteps.StandardMast, "FFM", "FF")
            .TakeWind(WeatherUnits.MetresPerSecond, 2, "FF2M", "FF2")
            .RefineAll(values => values with { Guard = GuardOf(grid, date, values) })
            .KnownUnlessAddedTo();
    }

    public static bool IsSideFile(Input input) => input.Name.Contains("_descriptif_champs", StringComparison.Ordinal);

    /// <summary>Code 2 is a value in doubt. A month's total stands beside the number of days that went into it.</summary>
    private static Guard GuardOf(Grid grid, Column date, ValueColumn values)
    {
        Column? code = grid.Named($"Q{values.Column.Name}");
        Column? days = values.Unit!.IsPerMonth ? grid.Named($"NB{values.Column.Name}") : null;
        bool LacksDays(RowReader row) => Numbers.TryParseWhole(row[days], out int count)
            && Dates.Parse(row[date]) is { Exists: true } month && count < DateTime.DaysInMonth(month.Year, month.Month);

        string reason = days is null ? "flagged as doubtful" : "flagged as doubtful, or short of days";
        return new Guard(row => row[code] is not ("2" or "2.0") && !LacksDays(row), reason);
    }
}
