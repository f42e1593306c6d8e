namespace Sunlog.Analysis;

/// <summary>The radiation of a calendar month, of one year, or of the mean year.</summary>
/// <param name="Number">The month's or the year's; 0 for the mean year.</param>
/// <param name="Days">Its length. The mean year and its months are those of a common year.</param>
/// <param name="Years">How many years it is the mean of; for the mean year, the fewest of any month.</param>
/// <param name="Mean">MJ/m² per day.</param>
/// <param name="EstimatedShare">The share of that energy which is estimated, and not measured.</param>
/// <param name="Reach">Half the width of its 90 % band, MJ/m² per day. What was measured is taken as true.</param>
internal sealed record PeriodRadiation(int Number, int Days, int Years, double Mean, double EstimatedShare, double Reach)
{
    /// <summary>MJ/m².</summary>
    public double Total => Mean * Days;

    public Interval Band => new(Math.Max(0, Mean - Reach), Mean + Reach);
}

/// <summary>A filled record's radiation by calendar month and by year. A month counts if it is complete, and a year if all its months do.</summary>
/// <param name="ByMonth">Those that are complete in some year, from January.</param>
/// <param name="ByYear">None for long-term means.</param>
/// <param name="MeanYear">The sum of the calendar months; null unless all twelve are there.</param>
internal sealed record RadiationSummary(IReadOnlyList<PeriodRadiation> ByMonth, IReadOnlyList<PeriodRadiation> ByYear, PeriodRadiation? MeanYear)
{
    /// <param name="filled">Days, or the source's own means.</param>
    public static RadiationSummary Of(FilledRecord filled)
    {
        Expectation? expected = filled.Expected;
        MonthMean[] months = [.. filled.CompleteMonths().Select(MeanOf)];

        PeriodRadiation[] byMonth =
        [
            .. months.GroupBy(month => month.Date.Month).OrderBy(same => same.Key).Select(same => Period(
                same.Key,
                DateTime.DaysInMonth(1, same.Key),
                same.Count(),
                same.Average(month => month.Radiation),
                same.Average(month => month.Estimated),
                expected?.MonthReach)),
        ];

        PeriodRadiation YearOf(IGrouping<int, MonthMean> year)
        {
            int days = year.Sum(month => month.Days);
            double radiation = year.Sum(month => month.Days * month.Radiation) / days;
            double estimated = year.Sum(month => month.Days * month.Estimated) / days;
            return Period(year.Key, days, 1, radiation, estimated, expected?.YearReach);
        }

        IEnumerable<MonthMean> dated = filled.Resolution == Resolution.Climatology ? [] : months;
        PeriodRadiation[] byYear = [.. dated.GroupBy(month => month.Date.Year).Where(year => year.Count() == 12).Select(YearOf)];
        return new RadiationSummary(byMonth, byYear, byMonth.Length == 12 ? MeanYearOf(byMonth, expected) : null);
    }

    private static PeriodRadiation MeanYearOf(PeriodRadiation[] months, Expectation? expected)
    {
        int days = months.Sum(month => month.Days);
        double radiation = months.Sum(month => month.Total) / days;
        double estimated = months.Sum(month => month.Total * month.EstimatedShare) / days;
        return Period(0, days, months.Min(month => month.Years), radiation, estimated, expected?.LongTermReach);
    }

    private static PeriodRadiation Period(int number, int days, int years, double radiation, double estimated, double? reachShare) =>
        new(number, days, years, radiation, radiation > 0 ? estimated / radiation : 0, estimated * reachShare.GetValueOrDefault());

    private static MonthMean MeanOf(IReadOnlyList<FilledRow> month)
    {
        double radiation = 0;
        double estimated = 0;
        foreach ((Estimate value, _) in month)
        {
            radiation += value.Radiation!.Value;
            estimated += value.Source == ValueSource.Estimated ? value.Radiation.Value : 0;
        }

        return new MonthMean(month[0].Date, radiation / month.Count, estimated / month.Count);
    }

    /// <summary>One month of one year, with its radiation and the estimated part of that, MJ/m² per day.</summary>
    private sealed record MonthMean(DateOnly Date, double Radiation, double Estimated)
    {
        public int Days => DateTime.DaysInMonth(Date.Year, Date.Month);
    }
}
