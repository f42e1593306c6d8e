namespace Sunlog.Analysis;

/// <summary>The measured climate of a month, a season or the year.</summary>
/// <param name="Name">The month, the season, or <c>year</c>.</param>
/// <param name="Days">Its length in a common year.</param>
/// <param name="Years">How many times the record holds all of its months.</param>
/// <param name="DailyRadiation">MJ/m² per day.</param>
/// <param name="DailySunshine">Hours per day.</param>
/// <param name="Extraterrestrial">Mean H0, MJ/m² per day.</param>
/// <param name="DayLength">Mean N, hours.</param>
internal sealed record PeriodTotals(string Name, int Days, int Years, Spread DailyRadiation, Spread DailySunshine, double Extraterrestrial, double DayLength)
{
    /// <summary>MJ/m².</summary>
    public Spread TotalRadiation => DailyRadiation.Times(Days);

    /// <summary>Hours.</summary>
    public Spread TotalSunshine => DailySunshine.Times(Days);
}

/// <summary>Mean daily and total radiation and sunshine over all years of a record (De Souza and Andrews 2015, table V and figure 2).</summary>
/// <param name="Station">Its name.</param>
/// <param name="Seasons">Each season, then the whole year.</param>
/// <param name="AnnualCycle">January to December.</param>
internal sealed record Totals(string Station, IReadOnlyList<PeriodTotals> Seasons, IReadOnlyList<PeriodTotals> AnnualCycle)
{
    public static Totals Of(Screening station, AnalysisOptions options)
    {
        // A day of polar night cannot be fitted, but it is a known zero in a total; a day of twilight counts as it was measured.
        Point[] polar =
        [
            .. station.Removed.Where(flag => flag.Rule == QualityRule.PolarNight).Select(dark => dark.Day with { Radiation = 0, Sunshine = 0 }),
            .. station.Removed.Where(flag => flag is { Rule: QualityRule.Twilight, Day: { Radiation: >= 0, Sunshine: >= 0 } }).Select(dim => dim.Day),
        ];
        Points rows = polar.Length == 0 ? station.Used : [.. station.Used.Concat(polar).OrderBy(point => point.Date)];
        Points months = station.IsDaily ? Means.Monthly(rows, options.KeepIncompleteMonths) : rows;
        int[] calendar = [.. Enumerable.Range(1, 12)];
        return new Totals(
            station.Name,
            [.. options.Seasons.Append(new Season("year", calendar)).Select(season => Over(season, months, station.IsDated))],
            [.. calendar.Select(month => Over(new Season(Spelling.MonthName(month), [month]), months, station.IsDated))]);
    }

    private static Point OfCommonYear(Point month) => month with { Sky = month.Sky with { Days = DateTime.DaysInMonth(1, month.Month) } };

    private static PeriodTotals Over(Season season, Points months, bool dated)
    {
        // A season that runs over New Year belongs to the year in which it begins.
        Point[] years = [.. months.Where(month => season.Months.Contains(month.Month))
            .GroupBy(month => month.Year - (dated && month.Month < season.Months[0] ? 1 : 0))
            .Where(year => year.Count() == season.Months.Count)
            .Select(year => Means.Of([.. year.Select(OfCommonYear)], default))];
        Spread Of(Func<Point, double> value) => Spread.Of([.. years.Select(value)]);
        return new PeriodTotals(
            season.Name,
            season.Months.Sum(month => DateTime.DaysInMonth(1, month)),
            years.Length,
            Of(year => year.Radiation),
            Of(year => year.Sunshine),
            Of(year => year.Sky.Extraterrestrial).Mean,
            Of(year => year.Sky.DayLength).Mean);
    }
}
