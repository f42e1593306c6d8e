namespace Sunlog.Reports;

/// <summary>The columns that many tables share.</summary>
internal static class StatisticsColumns
{
    /// <summary>The sentence of a caption that says what the statistics are on.</summary>
    public static string Units(this Response on) => on == Response.Clearness
        ? "Errors are calculated minus measured K = H/H₀."
        : $"Errors are calculated minus measured H, in {Prose.Daily}.";

    /// <summary>Every statistic for the CSV file; on the page, those whose keys are in <paramref name="shown"/>, or all.</summary>
    public static Table<T> Statistics<T>(this Table<T> table, Func<T, Statistics> of, Response on, string? shown = null)
    {
        string? Heading(string key, string heading) => shown?.Split(' ').Contains(key) == false ? null : heading;

        table.Number("count", Heading("count", "Count"), 0, row => of(row).Count);
        foreach (Statistic each in Enum.GetValues<Statistic>())
        {
            string unit = each.IsPercent() ? "%" : "";
            table.Number(Key(each, on), Heading(each.Word(), each.Symbol()), each.Decimals(on, 2), row => of(row)[each], unit);
            if (each == Statistic.T)
            {
                table.Number("t_critical", Heading("t_critical", "t crit."), 2, row => of(row).CriticalT);
            }
        }

        return table;
    }

    /// <summary>The station's name, which the page shows only where there are several.</summary>
    public static Table<T> Station<T>(this Table<T> table, bool isShown, Func<T, string> name) =>
        table.Text("station", isShown ? "Station" : null, name);

    /// <summary>Latitude, longitude and altitude. The page leaves out a column that no station has.</summary>
    public static Table<T> Place<T>(this Table<T> table, IEnumerable<T> rows, Func<T, Site> site)
    {
        string? longitude = rows.Any(row => site(row).Longitude is not null) ? "Longitude" : null;
        string? altitude = rows.Any(row => site(row).AltitudeMetres is not null) ? "Altitude" : null;
        return table
            .Number("latitude", "Latitude", 2, row => site(row).Latitude, "° N")
            .Number("longitude", longitude, 2, row => site(row).Longitude ?? double.NaN, "° E")
            .Number("altitude_m", altitude, 0, row => site(row).AltitudeMetres ?? double.NaN, "m");
    }

    /// <summary>An error to set beside the row's own, such as another model's RMSE.</summary>
    public static Table<T> Error<T>(
        this Table<T> table, string key, string heading, Response on, Func<T, double?> value, string unit = "") =>
        table.Number(key + Suffix(on), heading, Statistic.Rmse.Decimals(on, 2), row => value(row) ?? double.NaN, unit);

    /// <summary>a and b, each with half the width of its 95 % interval.</summary>
    public static Table<T> Coefficients<T>(this Table<T> table, Func<T, StraightLine> of) => table
        .PlusMinus("a", "a", 3, row => (of(row).A, of(row).AInterval.High - of(row).A), "a_plus_minus_95")
        .PlusMinus("b", "b", 3, row => (of(row).B, of(row).BInterval.High - of(row).B), "b_plus_minus_95");

    private static string Key(Statistic statistic, Response on) => statistic switch
    {
        _ when statistic.IsPercent() => $"{statistic.Word()}_percent",
        _ when statistic.HasUnit() => statistic.Word() + Suffix(on),
        _ => statistic.Word(),
    };

    private static string Suffix(Response on) => on == Response.Clearness ? "_clearness" : "_mj_m2";
}
