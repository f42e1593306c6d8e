namespace Sunlog.Analysis.Tests;

public class QualityTests
{
    private static readonly DateOnly June = new(2001, 6, 1);

    [Fact]
    public void Each_rule_removes_its_day()
    {
        (double? H, double? Hours, double? Coverage)[] rows = [(20, 0, 0.98), (null, null, null), (null, 5, null), (20, null, null), (20, 5, 0.97), (0, 5, null), (45, 5, null), (20, -1, null), (20, 16, null)];
        var record = new StationRecord("x", new Site(45), [.. rows.Select((row, day) => new Observation(June.AddDays(day), row.H, row.Hours) { Coverage = row.Coverage })]);

        var check = QualityCheck.Run(record);

        Assert.Equal((9, 1), (check.DaysRead, check.DaysUsed));
        Assert.Equal(
            "missing-both missing-radiation missing-sunshine low-coverage radiation-not-positive radiation-above-extraterrestrial sunshine-negative sunshine-above-day-length",
            string.Join(' ', check.Removed.Select(run => run.Rule.Word())));
    }

    [Theory]
    [InlineData(true, 1, 2, 3, 4)]
    [InlineData(false, 1, 2, 3, 4, 5)]
    [InlineData(false, 26, 27, 28, 29, 30)]
    [InlineData(true, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20)]
    [InlineData(false, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22)]
    public void A_monthly_mean_needs_fewer_than_11_missing_days_and_5_in_a_row(bool complete, params int[] missing)
    {
        StationRecord record = new Synthetic(Years: 1).Record().Where(day => day.Date.Month != 6 || !missing.Contains(day.Date.Day));

        Assert.Equal(new MonthCompleteness(June, 30, 30 - missing.Length, complete), QualityCheck.Run(record).Completeness[5]);
        Assert.Equal(12, new Screening(record, new AnalysisOptions { KeepIncompleteMonths = true }).Months.Length);
    }

    [Fact]
    public void Stuck_values_and_outliers_are_reported_and_stay_in_unless_asked()
    {
        StationRecord record = new Synthetic { Noise = 0.02 }.Record().Edit(day => (day.Date.DayNumber - June.DayNumber) switch
        {
            >= 0 and < 6 => day with { Radiation = 19.5, Sunshine = 7 + (day.Date.Day * 0.1) },
            40 => day with { Radiation = 5, Sunshine = 14 },
            _ => day,
        });

        var check = QualityCheck.Run(record);

        Assert.Equal([(June, 6)], check.Stuck.Select(run => (run.First.Date, run.Count)));
        Assert.Equal([June.AddDays(40)], check.Outliers.Select(day => day.Date));
        Assert.Equal(check.DaysRead, check.DaysUsed);
        Assert.Equal(check.DaysRead - 7, Calibration.Run(record, new AnalysisOptions { DropDoubtful = true }).DaysUsed);
    }

    [Fact]
    public void A_summit_s_long_sunshine_is_not_put_down_to_its_units()
    {
        StationRecord summit = new Synthetic().Record().Edit(day => Synthetic.Sun(45, day.Date).N is var length && day.Sunshine > 0.9 * length ? day with { Sunshine = length + 0.3 } : day);

        Assert.Contains("on a summit", Calibration.Run(summit).Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void Yearly_lines_show_hong_kongs_rise()
    {
        Dictionary<int, double> sums = QualityCheck.Run(RealStations.Named("Hong Kong")).Yearly.ToDictionary(year => year.Year, year => year.A + year.B);

        Assert.Equal(0.67, sums[2005], 0.015);
        Assert.Equal(0.73, sums[2006], 0.015);
    }
}
