namespace Sunlog.Files;

/// <summary>
/// The Met Office's MIDAS Open, in BADC-CSV: lines of the form label,column,values, with G for the whole file; then "data" and a
/// table.
/// </summary>
internal static class Midas
{
    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [{ Cells: ["Conventions", "G", "BADC-CSV", ..] }, ..]
            || table.Rows().SkipWhile(row => row.Text != "data").ElementAtOrDefault(1) is not { } header)
        {
            return null;
        }

        Row Global(string label) => table.Head.FirstOrDefault(row => row[0] == label && row[1] == "G") ?? new Row(0, []);
        Grid grid = Headings.Under(table.Remade(Rows(table, header)), header, []);
        var recipe = new Recipe(grid)
        {
            Format = "MIDAS Open data",
            Time = grid.Named("ob_end_time", "ob_time") is { } time ? new() { Date = time } : null,
            Stamp = grid.Named("ob_end_time", "ob_time") is null ? null : StampPosition.End,
            StampOffset = 0,
            Station = Global("observation_station")[2] is { Length: > 0 } name ? name : null,
            Place = Place.Parse(Global("location")[2], Global("location")[3], Global("height")[2]),
        };
        recipe = recipe.Take(Quantity.Radiation, Unit.Kilojoules, "glbl_irad_amt")
            .Take(Quantity.Diffuse, Unit.Kilojoules, "difu_irad_amt")
            .Take(Quantity.Sunshine, Unit.Hours, "cs_24hr_sun_dur", "wmo_24hr_sun_dur", "cs_hr_sun_dur", "wmo_hr_sun_dur")
            .TakeExtremes(["air_temperature"], ["air_temperature"])
            .Take(Quantity.Humidity, WeatherUnits.Percent, "rltv_hum")
            .Take(Quantity.DewPoint, WeatherUnits.Celsius, "dewpoint")
            .TakeOktas("cld_ttl_amt_id")
            .TakeWind(WeatherUnits.Knots, RecipeSteps.StandardMast, "wind_speed");
        recipe = recipe with { ValuesKnown = recipe.Quantities.Any() };
        return recipe[Quantity.Sunshine] is null ? recipe : recipe.Noting("Where the card recorder has no sunshine, that of the sensor is taken.");
    }

    /// <summary>
    /// Radiation comes by the hour and again by the day, and daily weather has further rows for snow: one kind of row is kept.
    /// </summary>
    private static IEnumerable<Row> Rows(RawTable table, Row header)
    {
        int Starting(string start) => Array.FindIndex(header.Cells, cell =>
            cell.StartsWith(start, StringComparison.Ordinal) && cell.EndsWith("_sun_dur", StringComparison.Ordinal));
        (int card, int sensor, int hours) = (Starting("cs_"), Starting("wmo_"), Array.IndexOf(header.Cells, "ob_hour_count"));
        IEnumerable<Row> rows = table.Rows().Where(row => row.Line > header.Line && row.Text != "end data");
        string kept = rows.Any(row => row[hours] == "1") ? "1" : "24";
        yield return header;
        foreach (Row row in rows.Where(row => hours < 0 || row[hours] == kept))
        {
            if (card >= 0 && card < row.Cells.Length && Numbers.IsMissingWord(row[card]))
            {
                row.Cells[card] = row[sensor];
            }

            yield return row;
        }
    }
}
