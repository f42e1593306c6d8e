namespace Sunlog.Analysis.Tests;

public class DayCourseTests
{
    private static readonly DateOnly June = new(2021, 6, 21), December = new(2021, 12, 21), March = new(2021, 3, 20);

    [Fact]
    public void Anywhere_and_on_any_clock_the_hours_keep_the_day_s_total_and_stay_physical()
    {
        var random = new Random(1);
        double[] awkward = [-90, -66.56, 0, 66.56, 67, 90];
        for (int trial = 0; trial < 3000; trial++)
        {
            double latitude = trial % 3 == 0 ? awkward[random.Next(awkward.Length)] : (180 * random.NextDouble()) - 90;
            var sun = SunPath.On(June.AddDays(random.Next(365)), new Site(latitude));
            double global = (0.85 * random.NextDouble() * sun.Extraterrestrial) + (0.05 * random.Next(2));
            double diffuse = global * random.NextDouble();
            var hours = new HoursOfDay();
            hours.Global.AsSpan(random.Next(12), 12).Fill(1);
            double noon = 24 * random.NextDouble();
            DayCourse day = trial % 2 == 0 ? DayCourse.Spread(sun, noon, global, diffuse) : DayCourse.Measured(sun, noon, hours, global, diffuse, false);
            var plane = new Plane(90 * random.NextDouble(), 360 * random.NextDouble());

            Assert.Equal(global, day.GlobalTotal, 1e-9);
            Assert.Equal(global, day.On(new Plane(0, 0)), 1e-9);
            Assert.Equal(day.On(plane), Enumerable.Range(0, 24).Sum(hour => day.On(plane, hour)), 1e-9);
            Assert.InRange(day.DiffuseTotal, diffuse - 1e-9, global + 1e-9);
            for (int hour = 0; hour < 24; hour++)
            {
                Assert.InRange(day.Diffuse[hour], 0, day.Global[hour] + 1e-12);
                Assert.InRange(day.DirectNormal(hour), 0, 0.92 * day.ExtraterrestrialNormal(hour));
                Assert.True(day.On(plane, hour) >= 0);
            }
        }
    }

    [Fact]
    public void An_overcast_day_gives_a_wall_half_the_sky_and_half_the_ground() =>
        Assert.Equal(10 * (0.5 + (0.5 * 0.3)), Day(45, June, 10, 10).On(new Plane(90, 123, 0.3)), 1e-9);

    [Fact]
    public void The_south_mirrors_the_north()
    {
        double north = DayCourse.Spread(new SunPath(40, -20, 1), 12, 10, 3).On(new Plane(35, 150));
        double south = DayCourse.Spread(new SunPath(-40, 20, 1), 12, 10, 3).On(new Plane(35, 30));

        Assert.Equal(north, south, 1e-9);
        Assert.True(north > 15);
    }

    [Fact]
    public void At_the_equator_the_sun_changes_sides()
    {
        double SouthOverNorth(DateOnly date) => Day(0, date, 24, 5).On(new Plane(30, 180)) / Day(0, date, 24, 5).On(new Plane(30, 0));

        Assert.True(SouthOverNorth(December) > 1.5);
        Assert.True(SouthOverNorth(June) < 1 / 1.5);
        Assert.Equal(1, SouthOverNorth(March), 0.01);
    }

    [Fact]
    public void An_east_wall_has_the_morning()
    {
        DayCourse day = Day(45, March, 18, 4);

        Assert.True(day.On(new Plane(90, 90), 8) > 5 * day.On(new Plane(90, 90), 15));
    }

    [Fact]
    public void At_the_pole_all_hours_of_polar_day_and_all_walls_are_alike()
    {
        DayCourse day = Day(90, June, 36, 6);

        Assert.All(day.Global.ToArray(), hour => Assert.Equal(1.5, hour, 1e-9));

        // A wall has the sun for half the day, and gets cos(elevation)/π of its normal. The anisotropy index is beam/H0.
        double halo = 6 * 30 / day.Sun.Extraterrestrial;
        double expected = ((30 + halo) / Math.Tan(double.DegreesToRadians(23.44)) / Math.PI) + ((6 - halo) / 2) + (0.1 * 36);
        Assert.All((double[])[0, 77, 180], azimuth => Assert.Equal(expected, day.On(new Plane(90, azimuth)), 0.05));
    }

    [Fact]
    public void Twilight_is_diffuse_and_lasts_for_hours()
    {
        DayCourse day = Day(66.5, December, 0.1, 0.014);

        Assert.True(day.DiffuseTotal > 0.098);
        Assert.True(day.Global.ToArray().Count(hour => hour > 0) >= 4);
    }

    [Fact]
    public void Of_measured_hours_the_bright_ones_get_the_beam()
    {
        var hours = new HoursOfDay();
        hours.Global.AsSpan(9, 3).Fill(2.4e6f);
        hours.Global.AsSpan(12, 3).Fill(0.4e6f);

        DayCourse day = DayCourse.Measured(SunPath.On(June, new Site(45)), 12, hours, 1.1 * 8.4, 4, isDiffuseMeasured: false);

        Assert.Equal(2.64, day.Global[10], 1e-6);
        Assert.Equal(4, day.DiffuseTotal, 1e-6);
        Assert.True(day.Diffuse[13] > 0.97 * day.Global[13]);
    }

    private static DayCourse Day(double latitude, DateOnly date, double global, double diffuse) =>
        DayCourse.Spread(SunPath.On(date, new Site(latitude)), 12, global, diffuse);
}
