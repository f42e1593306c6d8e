namespace Sunlog.Analysis.Tests;

public class TypicalYearTests
{
    [Fact]
    public void The_statistic_is_the_mean_distance_between_two_distributions() =>
        // At 1 and 2 the sample's are 1/2 and 1, and the whole's 1/5 and 3/5.
        Assert.Equal((0.3 + 0.4) / 2, TypicalYear.FinkelsteinSchafer([1, 2], [1, 2, 2, 3, 4]), 1e-12);

    [Fact]
    public void A_year_with_the_usual_mean_but_other_days_is_not_typical()
    {
        // 2001 has the mean on every day. 2002 has the others' spread, and is a little too dull.
        static double Clearness(DateOnly date) => date.Year switch
        {
            2001 => 0.45,
            2002 => 0.44 + (0.1 * ((date.Day % 5) - 2)),
            2003 => 0.38 + (0.1 * ((date.Day % 5) - 2)),
            _ => 0.53 + (0.1 * ((date.Day % 5) - 2)),
        };
        StationRecord station = new Synthetic(Years: 4, Latitude: 0).Record()
            .Edit(day => new Observation(day.Date, Clearness(day.Date) * Synthetic.Sun(0, day.Date).H0, null));

        Assert.All(TypicalYear.Choose(station.Filled(), null), month => Assert.Equal((2002, 4), (month.Year, month.Candidates)));
    }

    [Fact]
    public void Years_with_temperature_and_without_gaps_come_first()
    {
        StationRecord station = new Synthetic(Years: 6).Record().WithWeather()
            .Keeping(Predictors.Sunshine, day => day.Date.Year > 2002)
            .Where(day => day.Date.Year != 2001 || day.Date.Day != 9);

        Assert.All(TypicalYear.Choose(station.Filled(), null), month => Assert.Equal(2002, month.Year));
    }

    [Fact]
    public void De_bilt_s_typical_year_has_its_mean_radiation()
    {
        ChosenMonth[] months = TypicalYear.Choose(RealStations.DeBilt.Filled(), null);

        double typical = months.SelectMany(month => month.Days).Average(day => day.Value.Radiation.Value);
        Assert.Equal(1, typical / RealStations.DeBilt.Observations.Average(day => day.Radiation.Value), 0.015);
    }

    [Fact]
    public void Hours_reach_the_day_s_extremes_without_a_jump_and_keep_its_humidity()
    {
        static Observation Day(double lowest, double highest) => new Observation { MinTemperature = lowest, MaxTemperature = highest, Humidity = 85 };
        Observation[] days = [Day(8, 20), Day(10, 24), Day(4, 15), Day(6, 12)];
        var course = DayCourse.Spread(new SunPath(45, 0, 1), 12.3, 10, 5);

        HourlyWeather[] first = HourlyWeather.Of(days[0], days[1], days[2], course), second = HourlyWeather.Of(days[1], days[2], days[3], course);

        double[] temperatures = [.. first.Concat(second).Select(hour => hour.Temperature.Value)];
        Assert.Equal(10, temperatures[5], 1e-9);
        Assert.Equal(24, temperatures[14], 1e-9);
        Assert.All(temperatures[..24], temperature => Assert.InRange(temperature, 10 - 1e-9, 24 + 1e-9));
        Assert.All(temperatures.Zip(temperatures.Skip(1)), pair => Assert.True(Math.Abs(pair.First - pair.Second) < 2.7));
        Assert.Equal(85, first.Average(hour => hour.Humidity.Value), 1e-6);
        Assert.All(first, hour => Assert.True(hour.DewPoint <= hour.Temperature + 1e-9));
    }
}
