namespace Sunlog.Analysis.Tests;

public class MisleadingDataTests
{
    private static readonly DateOnly Midsummer = new(2002, 6, 21);

    [Theory]
    [InlineData("De Bilt")]
    [InlineData("Mannheim")]
    [InlineData("Valentia")]
    [InlineData("Hong Kong")]
    [InlineData("Seoul")]
    public void Nothing_is_found_in_real_records_nor_in_their_monthly_means(string name)
    {
        var station = new Screening(RealStations.Named(name), new AnalysisOptions());
        StationRecord months = station.Record with
        {
            Resolution = Resolution.Monthly,
            Observations = [.. station.Months.Select(month => new Observation(month.Date, month.Radiation, month.Sunshine))],
        };

        Assert.Empty(station.Misleading);
        Assert.Empty(Found(months));
    }

    [Fact]
    public void Synthetic_records_with_half_the_usual_scatter_are_not_called_computed() =>
        Assert.All(Enumerable.Range(1, 20), seed => Assert.Empty(Found(new Synthetic(seed) { Noise = 0.025 }.Record())));

    [Fact]
    public void Years_computed_by_monthly_coefficients_and_rounded_are_dated()
    {
        StationRecord record = RealStations.DeBilt.Edit(day =>
        {
            (double top, double length) = Synthetic.Sun(52.1, day.Date);
            double formula = top * (0.15 + (0.02 * (day.Date.Month % 4)) + (0.55 * day.Sunshine!.Value / length));
            return day.Date.Year is (>= 1990 and <= 1992) or 2010 ? day with { Radiation = Math.Round(formula, 1) } : day;
        });

        Finding found = Assert.Single(Found(record));

        Assert.Equal("computed-radiation", found.Kind);
        Assert.Equal("1990-01-01 to 1992-12-31, 2010-01-01 to 2010-12-31", string.Join(", ", found.Dates));
        Assert.DoesNotContain(Calibration.Run(record, new() { FitYears = [2000, 2001], ValidationYears = [2002] }).Findings, each => each.Kind == found.Kind);
    }

    [Fact]
    public void Computed_monthly_means_are_found()
    {
        Points months = new Screening(new Synthetic(Years: 2.1).Record(), new AnalysisOptions()).Months;
        Observation[] rows = [.. months.Select(month => new Observation(month.Date, month.Sky.Extraterrestrial * (0.25 + (0.5 * month.Fraction)), month.Sunshine))];

        Assert.Equal("computed-radiation", Found(new StationRecord("x", new Site(45), rows) { Resolution = Resolution.Monthly }).Single().Kind);
    }

    [Fact]
    public void Scattered_false_zeros_are_doubted_and_dropping_them_restores_the_line()
    {
        StationRecord sound = RealStations.DeBilt.During(2001, 2003);
        StationRecord record = sound.Edit(day => day.Date.DayNumber % 11 == 0 ? day with { Sunshine = 0 } : day);
        double Slope(StationRecord of, bool drop) => Calibration.Run(of, new() { DropDoubtful = drop }).Whole.Line.B;

        Finding found = Assert.Single(Found(record));

        Assert.Equal("false-zero-sunshine", found.Kind);
        Assert.True(found.Dates.Count(dates => dates.From.DayNumber % 11 == 0) >= 0.95 * found.Dates.Count);
        Assert.True(Slope(sound, false) - Slope(record, false) > 0.05);
        Assert.Equal(Slope(sound, false), Slope(record, true), 0.02);
    }

    [Fact]
    public void A_month_of_zeros_is_one_stretch()
    {
        StationRecord record = RealStations.DeBilt.During(2001, 2003).Edit(day => day.Date is { Year: 2002, Month: 7 } ? day with { Sunshine = 0 } : day);

        Finding found = Assert.Single(Found(record));

        Assert.Equal("false-zero-sunshine", found.Kind);
        Assert.True(Assert.Single(found.Dates).Holds(new DateOnly(2002, 7, 15)));
    }

    [Fact]
    public void Years_of_low_sunshine_are_dated_without_any_radiation()
    {
        StationRecord record = new Synthetic().Record().SunshineOnly().Edit(day => day.Date.Year is 2002 or 2003 ? day with { Sunshine = 0.6 * day.Sunshine } : day);

        Finding found = Assert.Single(Found(record));

        Assert.Equal(("low-sunshine", "2002-01-01 to 2003-12-31"), (found.Kind, found.Dates.Single().ToString()));
    }

    [Theory]
    [InlineData(0.001, 0, true)]
    [InlineData(0.9, 10, true)]
    [InlineData(0, 10, true)]
    [InlineData(0.05, 0, false)]
    public void A_dead_day_is_named_and_left_out_unless_it_could_be_true(double radiation, double sunshine, bool leftOut)
    {
        StationRecord record = new Synthetic(Years: 2).Record().Edit(day => day.Date == Midsummer ? new Observation(Midsummer, radiation, sunshine) : day);

        var calibration = Calibration.Run(record);

        Assert.Equal(Midsummer, calibration.Findings.Single(finding => finding.Kind == "dead-radiation").From);
        Assert.Equal(calibration.DaysRead - (leftOut ? 1 : 0), calibration.DaysUsed);
        Assert.Equal(leftOut, calibration.Whole.Validation.Mape < 10);
    }

    [Fact]
    public void Twilight_is_left_out_of_the_fit_but_counts_in_the_totals()
    {
        StationRecord record = new Synthetic(Years: 3, Latitude: 65).Record().Edit(day => day with { Radiation = day.Radiation + 0.1 });
        int dim = record.Observations.Count(day => Synthetic.Sun(65, day.Date).H0 < 1);

        var calibration = Calibration.Run(record);

        Assert.Contains(calibration.Findings, finding => finding.Kind == "twilight");
        Assert.Equal(calibration.DaysRead - dim, calibration.DaysUsed);
        Assert.Equal(3, Totals.Of(calibration.Design.Stations[0], new AnalysisOptions()).Seasons[^1].Years);
    }

    private static IReadOnlyList<Finding> Found(StationRecord record) => new Screening(record, new AnalysisOptions()).Misleading;
}
