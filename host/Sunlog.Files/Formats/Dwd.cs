namespace Sunlog.Files;

/// <summary>The German DWD's produkt_* files: solar data, sunshine and weather by ten minutes and hour, and the daily and monthly records.</summary>
internal static class Dwd
{
    public static Recipe? Propose(RawTable table)
    {
        if ((Headings.With(table, "STATIONS_ID", "MESS_DATUM") ?? Headings.With(table, "STATIONS_ID", "MESS_DATUM_BEGINN")) is not { } grid)
        {
            return null;
        }

        // Ten-minute stamps before 2000 are in UTC+1.
        bool isTenMinutes = grid.Columns.Any(column => column.Name.EndsWith("_10", StringComparison.Ordinal));
        bool subDaily = grid.HasTimes(grid.Named("MESS_DATUM"));
        var recipe = new Recipe(grid)
        {
            Format = "DWD data",
            ValuesKnown = true,
            Time = new() { Date = grid.Named("MESS_DATUM", "MESS_DATUM_BEGINN"), HourAheadUntil = isTenMinutes ? 2000 : null },
            Stamp = subDaily ? StampPosition.End : null,
            StampOffset = 0,
            Directory = number => Geography(table.Input, number),
        };
        return WithWeather(recipe).Take(Quantity.Radiation, Unit.JoulesPerSquareCentimetre, "FG_STRAHL", "GS_10", "FG_LBERG", "GLOBAL_KW_J")
            .Take(Quantity.Diffuse, Unit.JoulesPerSquareCentimetre, "FD_STRAHL", "DS_10", "FD_LBERG")
            .Take(Quantity.Sunshine, Unit.Hours, "SD_STRAHL", "SDK", "SD_10")
            .Take(Quantity.Sunshine, Unit.Hours.PerMonth(), "MO_SD_S")
            .Take(Quantity.Sunshine, Unit.Minutes, "SD_LBERG", "SD_SO", "STUNDENSUMME_SONNENSCHEIN")
            .Take(Quantity.Sunshine, subDaily ? Unit.Minutes : Unit.Hours, "SONNENSCHEINDAUER");
    }

    /// <summary>The descriptions that come in the same zip file as the data.</summary>
    public static bool IsSideFile(Input input) =>
        input.Name.StartsWith("Metadaten_", StringComparison.Ordinal) || input.Name.Contains("Beschreibung_Stationen", StringComparison.Ordinal);

    /// <summary>Cloud of -1 is a sky that could not be seen. The month's wind is in Beaufort, and is not read.</summary>
    private static Recipe WithWeather(Recipe recipe) => recipe
        .TakeExtremes(
            ["TXK", "LUFTTEMPERATUR_MAXIMUM", "MO_TX", "TX_10", "TT_10", "TT_TU"],
            ["TNK", "LUFTTEMPERATUR_MINIMUM", "MO_TN", "TN_10", "TT_10", "TT_TU"])
        .Take(Quantity.Rain, WeatherUnits.Millimetres, "RSK", "RS", "NIEDERSCHLAGSHOEHE", "R1", "RWS_10")
        .Take(Quantity.Rain, WeatherUnits.Millimetres.PerMonth(), "MO_RR")
        .Take(Quantity.Humidity, WeatherUnits.Percent, "UPM", "REL_FEUCHTE", "RF_TU", "RF_10")
        .Take(Quantity.DewPoint, WeatherUnits.Celsius, "TD", "TD_10")
        .Take(Quantity.VapourPressure, WeatherUnits.Hectopascals, "VPM", "DAMPFDRUCK")
        .Take(Quantity.Cloud, WeatherUnits.Oktas, "NM", "BEDECKUNGSGRAD", "MO_N", "V_N")
        .Refine(Quantity.Cloud, cloud => cloud with { Missing = ["-1"] })
        .Take(Quantity.Wind, WeatherUnits.MetresPerSecond, "FM", "WINDGESCHWINDIGKEIT", "F", "FF_10")
        .Refine(Quantity.Wind, wind => wind with { Height = MastHeight(recipe.Grid) });

    private static ListedStation? Geography(Input data, string number) => Latest(data, "Geographie", number) is { } row
        ? row.Station(row["Stationsname"] is { Length: > 0 } name ? name : number, Place.Parse(row["Geogr.Breite"], row["Geogr.Laenge"], row["Stationshoehe"]))
        : null;

    private static double MastHeight(Grid grid)
    {
        SideRow? device = grid.Sample is [var first, ..] ? Latest(grid.Table.Input, "Geraete_Windgeschwindigkeit", first[grid.Named("STATIONS_ID")]) : null;
        return Numbers.TryParse(device?["Geberhoehe ueber Grund [m]"], out double height) && height >= 1 ? height : RecipeSteps.StandardMast;
    }

    /// <summary>The last row of one of the station's histories, if that lies beside the data.</summary>
    private static SideRow? Latest(Input data, string history, string number) =>
        SideRow.Find(data, $"Metadaten_{history}_{number.PadLeft(5, '0')}.txt".Equals, "Stations_id", number).LastOrDefault();
}
