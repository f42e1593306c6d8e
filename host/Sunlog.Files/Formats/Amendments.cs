namespace Sunlog.Files;

/// <summary>What the tables of some formats cannot say.</summary>
internal static class Amendments
{
    public static Recipe To(string format, Recipe recipe) => format switch
    {
        "Dwd" => Dwd(recipe, recipe.Grid),
        "Ecad" => Ecad.WithSources(recipe),
        "MeteoFrance" => recipe.RefineAll(values => MeteoFrance(recipe, values)),
        "Nsrdb" => recipe with { StampOffset = Nsrdb(recipe.Grid.Preamble) },
        "Pvgis" => Pvgis(recipe, recipe.Grid),
        "Uscrn" => recipe with { StampOffset = Uscrn(recipe.Grid) },
        _ => recipe,
    };

    /// <summary>Ten-minute stamps before 2000 are in UTC+1, and the history of the station's anemometers may lie beside the data.</summary>
    private static Recipe Dwd(Recipe recipe, Grid grid)
    {
        recipe = grid.Named("*_10") is null ? recipe : recipe with { Time = recipe.Time! with { HourAheadUntil = 2000 } };
        string number = grid.Sample is [var first, ..] ? first[grid.Named("STATIONS_ID")] : "";
        string history = $"Metadaten_Geraete_Windgeschwindigkeit_{number.PadLeft(5, '0')}.txt";
        double Height() => Numbers.Parse(SideRow.Find(grid.Table.Input, history.Equals, "Stations_id", number).LastOrDefault()?["Geberhoehe ueber Grund [m]"]);
        return recipe.Refine(Quantity.Wind, wind => Height() is >= 1 and var metres ? wind with { Height = metres } : wind);
    }

    /// <summary>A month's total stands beside the number of days that went into it.</summary>
    private static ValueColumn MeteoFrance(Recipe recipe, ValueColumn values)
    {
        Column? days = values.Unit!.IsPerMonth ? recipe.Grid.Named($"NB{values.Column.Name}") : null;
        bool LacksDays(RowReader row) =>
            Dates.Parse(row[recipe.Time!.Date]) is { Exists: true } month && Numbers.Parse(row[days]) < DateTime.DaysInMonth(month.Year, month.Month);

        var guard = new Guard(row => values.Guard?.Admits(row) != false && !LacksDays(row), "flagged as doubtful, or short of days");
        return days is null ? values : values with { Guard = guard };
    }

    private static int? Nsrdb(IReadOnlyList<Row> site) =>
        site is [var names, var values, ..] ? FormatSteps.Zone(values[Array.IndexOf(names.Cells, "Time Zone")]) : null;

    private static Recipe Pvgis(Recipe recipe, Grid grid)
    {
        if (grid.Named("G(i)", "Gb(i)") is not { } tilted || (tilted.Name == "G(i)" && grid.HeadText.Contains("Slope: 0 deg")))
        {
            return recipe;
        }

        string problem = $"{tilted} is on a tilted plane, or is one part of the radiation.";
        var doubt = new Doubt(Quantity.Radiation, problem, "Download the series with a slope of 0, and without its components.");
        return recipe.Doubting(doubt, mayDrop: true) with { Misleading = [tilted] };
    }

    /// <summary>A row has its time both in UTC and in the station's zone.</summary>
    private static int? Uscrn(Grid grid)
    {
        Row first = grid.Sample is [var row, ..] ? row : new(0, []);
        long? Moment(string zone) =>
            Dates.Parse(first[grid.Named($"{zone}_DATE")] + first[grid.Named($"{zone}_TIME")].PadLeft(4, '0')) is { Exists: true } stamp ? stamp.Moment : null;

        return Moment("LST") - Moment("UTC") is > -Stamp.SecondsPerDay and < Stamp.SecondsPerDay and var ahead ? (int)ahead : null;
    }
}
