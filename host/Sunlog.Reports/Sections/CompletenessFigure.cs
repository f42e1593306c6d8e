namespace Sunlog.Reports;

/// <summary>Where the gaps in a record are; among several stations, also which years each covers.</summary>
internal static class CompletenessFigure
{
    private const int MostNames = 40;
    private const int MostYearsAsRows = 6;

    private static readonly Ink[] Shares =
    [
        new("No usable day", OxyColors.White),
        new("Under half", OxyColor.Parse("#F5D999")),
        new("Half to 90 %", OxyColor.Parse("#C4E4F7")),
        new("Over 90 %", Ink.Sky),
        new("Every day", Ink.Blue),
    ];

    /// <summary>Draws it unless there is nothing to show, and returns the sentence that says so; null for long-term means.</summary>
    public static string? Write(Outline outline, LineStudy study)
    {
        if (!study.Design.IsDated)
        {
            return null;
        }

        bool IsSamePeriod() => study.Stations.DistinctBy(station => (station.Used[0].Date, station.Used[^1].Date)).Count() == 1;
        if (study.Checks.All(IsWhole) && IsSamePeriod())
        {
            return study.IsPooled ? "The records cover the same period and have no gaps." : "The record has no gaps.";
        }

        int first = study.Checks.Min(check => check.Completeness[0].Month.Year);
        int last = study.Checks.Max(check => check.Completeness[^1].Month.Year);
        string cell = study.IsPooled ? "each year at each station" : "each month";
        bool hasPolarNight = study.Checks.Any(check => check.Removed.Any(run => run.Rule == QualityRule.PolarNight));
        string caption = Paragraph(
            $"Completeness: the share of the days of {cell} that have usable values of both radiation and sunshine.",
            If(hasPolarNight, "Days of polar night count as not usable."));
        Chart Draw() => study.IsPooled ? ByStation(study.Checks, first, last) : ByMonth(study.Checks[0], first, last);
        Exhibit figure = outline.Draw("completeness", caption, Draw);
        return study.IsPooled ? $"{figure} shows what each record covers." : $"{figure} shows where the gaps are.";
    }

    private static bool IsWhole(QualityCheck check) => check.Station.Used is [Point first, .., Point last]
        && check.DaysUsed == check.DaysRead
        && check.Completeness.Sum(month => month.Used) == last.Date.DayNumber + last.Days - first.Date.DayNumber;

    private static Chart ByStation(IReadOnlyList<QualityCheck> checks, int first, int last)
    {
        static Dictionary<int, int> UsedByYear(QualityCheck check) =>
            check.Completeness.AggregateBy(month => month.Month.Year, 0, (sum, month) => sum + month.Used).ToDictionary();

        Dictionary<int, int>[] used = [.. checks.Select(UsedByYear)];
        int Shade(int year, int station) => ShadeOf(used[station].GetValueOrDefault(first + year), DateTime.IsLeapYear(first + year) ? 366 : 365);
        Scale names = Scale.Rows([.. checks.Select(check => check.Name)], "Station number", MostNames);
        Panel panel = new Panel(Scale.Years(first, last), names).Shade(last - first + 1, used.Length, Shade, Shares);
        return new Chart(Math.Min(18 * used.Length, 560), panel);
    }

    /// <summary>A few years read best as rows of a calendar, many as its columns.</summary>
    private static Chart ByMonth(QualityCheck check, int first, int last)
    {
        Dictionary<DateOnly, MonthCompleteness> months = check.Completeness.ToDictionary(month => month.Month);
        int Shade(int year, int month) =>
            months.TryGetValue(new DateOnly(first + year, month + 1, 1), out MonthCompleteness own) ? ShadeOf(own.Used, own.Days) : 0;

        int count = last - first + 1;
        var years = Scale.Years(first, last);
        if (count > MostYearsAsRows)
        {
            return new Chart(150, new Panel(years, Scale.Months with { Downwards = true }).Shade(count, 12, Shade, Shares));
        }

        var calendar = new Panel(Scale.Months, years with { Downwards = true });
        return new Chart(22 * count, calendar.Shade(12, count, (month, year) => Shade(year, month), Shares));
    }

    private static int ShadeOf(int used, int days) => ((double)used / days) switch { 0 => 0, < 0.5 => 1, <= 0.9 => 2, < 1 => 3, _ => 4 };
}
