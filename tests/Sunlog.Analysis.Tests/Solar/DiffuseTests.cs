namespace Sunlog.Analysis.Tests;

public class DiffuseTests
{
    [Fact]
    public void Without_sunshine_a_day_gets_erbs_s_value()
    {
        // Duffie and Beckman's example 2.11.1.
        var station = new StationRecord("St. Louis", new Site(38.6, -90.2), [new Observation(new DateOnly(2021, 9, 3), 23.0, null)]);

        SolarParts parts = station.Parts()[0].Solar;

        Assert.Equal(DiffuseSource.Erbs, parts.Source);
        Assert.Equal(0.26 * 23, parts.Diffuse, 0.25);
    }

    [Theory]
    [InlineData(8, 0, null, "sunshine")]
    [InlineData(30, 0, null, "erbs")]
    [InlineData(30, 14, 6.0, "measured")]
    [InlineData(8, 0, 8.3, "measured")]
    [InlineData(8, 0, 12.0, "sunshine")]
    [InlineData(30, 14, 29.0, "sunshine")]
    [InlineData(30, 14, 0.0, "sunshine")]
    public void What_cannot_be_right_is_passed_over(double radiation, double sunshine, double? diffuse, string source)
    {
        var day = new Observation(new DateOnly(2021, 6, 21), radiation, sunshine) { Diffuse = diffuse };
        var solar = new SolarRecord(new StationRecord("A", new Site(50), [day]).Filled());

        SolarParts parts = solar.WithParts().Rows[0].Solar;

        Assert.Equal(source, parts.Source.Word());
        Assert.InRange(parts.Diffuse, 3, radiation + 1e-9);
        Assert.Equal(diffuse is not null && source != "measured", solar.Findings(false).Any(finding => finding.Kind == "doubtful-diffuse"));
    }

    [Fact]
    public void An_uncertain_estimate_gets_the_beam_of_the_days_that_it_stands_for()
    {
        // Days at the equator whose K lies evenly from 0.2 to 0.7, and one estimate of them all.
        var date = new DateOnly(2021, 3, 20);
        double top = Synthetic.Sun(0, date).H0;
        FilledRecord Day(double clearness) => new StationRecord("A", new Site(0), [new Observation(date, clearness * top, null)]).Filled();
        static double Diffuse(FilledRecord record) => new SolarRecord(record).WithParts().Rows[0].Solar.Diffuse;
        double mean = Enumerable.Range(0, 50).Average(step => Diffuse(Day(0.205 + (0.01 * step))));
        FilledRecord middle = Day(0.45);
        Estimate estimate = middle.Rows[0].Value with { Source = ValueSource.Estimated, Band = new Interval(0.225 * top, 0.675 * top) };

        Assert.True(Diffuse(middle) > 1.15 * mean);
        Assert.Equal(1, Diffuse(middle with { Rows = [middle.Rows[0] with { Value = estimate }] }) / mean, 0.03);
    }

    [Fact]
    public void Measured_days_calibrate_the_others()
    {
        static double Hazy(Observation day) => day.Radiation.Value * (1 - (0.5 * day.Sunshine.Value / Synthetic.Sun(45, day.Date).N));
        StationRecord station = new Synthetic(Years: 2).Record();
        static double Bias(StationRecord record)
        {
            FilledRow[] later = [.. record.Parts().Where(row => row.Date.Year == 2002)];
            return (later.Sum(row => row.Solar.Diffuse) / later.Sum(row => Hazy(row.Weather))) - 1;
        }

        Assert.True(Bias(station) < -0.15);
        Assert.Equal(0, Bias(station.Edit(day => day.Date.Year == 2001 ? day with { Diffuse = Hazy(day) } : day)), 0.02);
    }

    [Fact]
    public void A_month_is_divided_as_its_days_are()
    {
        StationRecord station = new Synthetic(Years: 1.01, Latitude: -35).Record().Edit(day => day with { Radiation = null });

        FilledRecord months = new SolarRecord(station.Filled(30)).WithParts(station.Filled(30, monthly: true));

        FilledRow[] june = [.. station.Parts(30).Where(day => day.Date.Month == 6)];
        double gain = june.Sum(day => day.Solar.Tilted.Value) / june.Sum(day => day.Value.Radiation.Value);
        Assert.Equal(gain * months.Rows[5].Value.Radiation.Value, months.Rows[5].Solar.Tilted.Value, 1e-6);
        Assert.True(months.Rows[5].Solar.Tilted > 1.2 * months.Rows[5].Value.Radiation);
    }
}
