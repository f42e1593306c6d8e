namespace Sunlog.Analysis;

/// <summary>Values that are possible but hard to believe.</summary>
internal static class Doubts
{
    /// <summary>
    /// Runs of one value, among all rows. Dim winter days repeat a rounded radiation by chance,
    /// and cloudless ones their sunshine: those need longer runs.
    /// </summary>
    public static FlaggedDay[] Stuck(Points rows) =>
    [
        .. Stuck(rows, QualityRule.StuckRadiation, day => day.Radiation < 2 ? 10 : 4),
        .. Stuck(rows, QualityRule.StuckSunshine, day => day.Fraction > 0.75 ? 10 : 5),
    ];

    /// <summary>The stuck values, then false zeros and outliers among the rows that passed the rules.</summary>
    public static IReadOnlyList<FlaggedDay> Find(FlaggedDay[] stuck, Points passed, LevelHistory levels)
    {
        var zeros = new FalseZeros(passed);
        List<FlaggedDay> flags = [.. stuck, .. zeros.InSpells().Select(day => new FlaggedDay(day, QualityRule.StuckSunshine))];
        HashSet<DateOnly> explained = [.. flags.Select(flag => flag.Day.Date)];
        flags.AddRange(zeros.Scattered(explained).Select(day => new FlaggedDay(day, QualityRule.FalseZeroSunshine)));
        explained.UnionWith(flags.Select(flag => flag.Day.Date));
        flags.AddRange(levels.Outliers.Where(day => !explained.Contains(day.Date)).Select(day => new FlaggedDay(day, QualityRule.Outlier)));
        return flags;
    }

    private static List<FlaggedDay> Stuck(Points rows, QualityRule rule, Func<Point, int> shortestRun)
    {
        double Value(in Point day) => rule == QualityRule.StuckRadiation ? day.Radiation : day.Sunshine;

        List<FlaggedDay> flags = [];
        for (int start = 0, end; start < rows.Length; start = end)
        {
            double value = Value(rows[start]);
            end = start + 1;
            while (end < rows.Length && Value(rows[end]) == value && rows[end].Date.DayNumber == rows[end - 1].Date.DayNumber + 1)
            {
                end++;
            }

            if (value > 0 && end - start > 1 && end - start >= shortestRun(rows[start]))
            {
                flags.AddRange(rows[start..end].Select(day => new FlaggedDay(day, rule)));
            }
        }

        return flags;
    }
}
