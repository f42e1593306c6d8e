namespace Sunlog.Analysis.Tests;

/// <summary>The worked examples of Duffie and Beckman's Solar Engineering of Thermal Processes, with the book's own declinations.</summary>
public class TextbookTests
{
    [Theory]
    [InlineData("1.6.1, 1.8.1", 43, -14, -22.5, 45, 195, 1.67)]
    [InlineData("1.8.2", 40, -13, -37.5, 30, 180, 1.61)]
    public void The_beam_on_a_plane_over_that_on_the_ground(
        string example, double latitude, double declination, double hourAngle, double tilt, double azimuth, double ratio)
    {
        Bearing sun = new SunPath(latitude, declination, 1).At(double.DegreesToRadians(hourAngle));

        Assert.True(Math.Abs((new Plane(tilt, azimuth).FromSun(sun, 1) / sun.Up) - ratio) < 0.01, example);
    }

    [Fact]
    public void Extraterrestrial_radiation_of_a_day_and_an_hour_match_examples_1_10_1_and_1_10_2()
    {
        SunPath sun = Cooper(43, 105);

        Assert.Equal(33.8, sun.Extraterrestrial, 0.05);
        Assert.Equal(3.79, DayCourse.Spread(sun, 12, 1, 1).Extraterrestrial[10], 0.01);
    }

    [Fact]
    public void Erbs_s_day_matches_example_2_11_1()
    {
        SunPath sun = Cooper(38.6, 246);

        Assert.Equal(0.69, 23.0 / sun.Extraterrestrial, 0.005);
        Assert.Equal(0.26, 1 - BeamShare.ErbsOfDay(0.69, sun.SunsetAngle), 0.005);
    }

    [Fact]
    public void Erbs_s_month_matches_example_2_12_1()
    {
        SunPath sun = Cooper(43, 162);

        Assert.Equal(0.38, 1 - BeamShare.ErbsOfMonth(23.0 / sun.Extraterrestrial, sun.SunsetAngle), 0.005);
    }

    [Fact]
    public void Erbs_s_winter_formula_meets_its_limit() => Assert.Equal(1 - 0.143, BeamShare.ErbsOfDay(0.7149, 1), 0.002);

    /// <summary>The book reads 0.118 of the day from a chart of Collares-Pereira and Rabl's curve, which Sunlog does not use.</summary>
    [Fact]
    public void An_hour_of_a_clear_day_matches_example_2_13_2() =>
        Assert.Equal(3.7, DayCourse.Spread(Cooper(43, 235), 12, 31.4, 0.175 * 31.4).Global[13], 0.1);

    [Fact]
    public void An_hour_under_an_even_sky_matches_example_2_15_1()
    {
        SunPath sun = Cooper(40, 51);
        Bearing bearing = sun.At(double.DegreesToRadians(-37.5));
        double beam = 1.04 * BeamShare.ErbsOfHour(1.04 / DayCourse.Spread(sun, 12, 1, 1).Extraterrestrial[9]);
        var plane = new Plane(60, 180, 0.6);

        Assert.Equal(0.244, beam, 0.005);
        Assert.Equal(1.17, plane.FromSun(bearing, beam / bearing.Up) + plane.FromSkyAndGround(1.04 - beam, 1.04), 0.01);
    }

    /// <summary>The book's terms, 0.559 + 0.535 + 0.156, without the bright horizon that its HDKR model adds to Hay and Davies's.</summary>
    [Fact]
    public void That_hour_with_light_around_the_sun_matches_example_2_16_1()
    {
        var hours = new HoursOfDay();
        hours.Global[9] = 1.04e6f;

        DayCourse day = DayCourse.Measured(Cooper(40, 51), 12, hours, 1.04, 0.796, isDiffuseMeasured: false);

        Assert.Equal(1.25, day.On(new Plane(60, 180, 0.6), 9), 0.01);
    }

    /// <summary>Not of that book: Meeus's Astronomical Algorithms, examples 25.a and 28.a, at the start of 13 October 1992.</summary>
    [Fact]
    public void The_sun_s_place_matches_meeus()
    {
        var sun = SunPath.On(new DateOnly(1992, 10, 13), new Site(0, 180));

        Assert.Equal(-7.785, sun.Declination, 0.01);
        Assert.Equal(13.71, 60 * sun.EquationOfTimeHours, 0.05);
        Assert.Equal(0.99766, Math.Sqrt(1367 / sun.NormalIrradiance), 0.0001);
    }

    private static SunPath Cooper(double latitude, int day) =>
        new(latitude, 23.45 * Math.Sin(Math.Tau * (284 + day) / 365), 1 + (0.033 * Math.Cos(Math.Tau * day / 365)));
}
