using Sunlog.Analysis;

namespace Sunlog.Reports;

/// <summary>The columns that many tables share.</summary>
internal static class StatisticsColumns
{
    /// <summary>The sentence of a caption that says what the statistics are on.</summary>
    public static string Units(this Quantity on) =>
        on == Quantity.Clearness ? "Errors are calculated minus measured K = H/H₀." : $"Errors are calculated minus measured H, in {Prose.Daily}.";

    /// <summary>Every statistic for the CSV file; on the page, those whose keys are in <paramref name="shown"/>, or all.</summary>
    public static Table<T> Statistics<T>(this Table<T> table, Func<T, Statistics> of, Quantity on, string? shown = null)
    {
        (string Key, string Heading, int Decimals, string Unit, Func<Statistics, double> Value)[] columns =
        [
            ("count", "Count", 0, "", all => all.Count),
            ("mbe", "MBE", Decimals(on), "", all => all.Mbe),
            ("mabe", "MABE", Decimals(on), "", all => all.Mabe),
            ("rmse", "RMSE", Decimals(on), "", all => all.Rmse),
            ("mpe", "MPE", 1, "%", all => all.Mpe),
            ("mape", "MAPE", 1, "%", all => all.Mape),
            ("rpe", "RPE", 1, "%", all => all.Rpe),
            ("r", "r", 3, "", all => all.R),
            ("nse", "NSE", 3, "", all => all.Nse),
            ("d", "d", 3, "", all => all.D),
            ("t", "t", 2, "", all => all.T),
            ("t_critical", "t crit.", 2, "", all => all.CriticalT),
            ("p", "p", 3, "", all => all.P),
        ];
        foreach ((string key, string heading, int decimals, string unit, Func<Statistics, double> value) in columns)
        {
            string suffix = unit == "%" ? "_percent" : key is "mbe" or "mabe" or "rmse" ? Suffix(on) : "";
            table.Number(key + suffix, shown?.Split(' ').Contains(key) == false ? null : heading, decimals, row => value(of(row)), unit);
        }

        return table;
    }

    /// <summary>An error to set beside the row's own, such as another model's RMSE.</summary>
    public static Table<T> Error<T>(this Table<T> table, string key, string heading, Quantity on, Func<T, double?> value, string unit = "") =>
        table.Number(key + Suffix(on), heading, Decimals(on), row => value(row) ?? double.NaN, unit);

    /// <summary>a and b, each with half the width of its 95 % interval.</summary>
    public static Table<T> Coefficients<T>(this Table<T> table, Func<T, StraightLine> of) => table
        .PlusMinus("a", "a", 3, row => (of(row).A, of(row).AInterval.High - of(row).A), "a_plus_minus_95")
        .PlusMinus("b", "b", 3, row => (of(row).B, of(row).BInterval.High - of(row).B), "b_plus_minus_95");

    /// <summary>A linear fit's a and b on the base and day length that were asked for; <see cref="Fit.Line"/> is always on H0 and N.</summary>
    public static StraightLine OwnLine(this Fit fit) => new(fit.Coefficients["a"], fit.Coefficients["b"], fit.Intervals["a"], fit.Intervals["b"]);

    private static int Decimals(Quantity on) => on == Quantity.Clearness ? 4 : 2;

    private static string Suffix(Quantity on) => on == Quantity.Clearness ? "_clearness" : "_mj_m2";
}
