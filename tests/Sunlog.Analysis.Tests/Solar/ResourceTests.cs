namespace Sunlog.Analysis.Tests;

public class ResourceTests
{
    [Fact]
    public void P90_adds_the_variances_of_the_years_the_record_and_the_level()
    {
        // Six years of 20 MJ/m² a day, times 0.9 and 1.1 in turn. Their standard deviation is 0.1 √(6/5).
        StationRecord station = new Synthetic(Years: 6, Latitude: 0).Record()
            .Edit(day => new Observation(day.Date, day.Date.Year % 2 == 0 ? 18 : 22, null));

        // The dull years are estimates, and bring 45 % of the radiation.
        FilledRecord filled = station.Filled();
        FilledRow Marked(FilledRow row) => row.Date.Year % 2 == 0 ? row with { Value = row.Value with { Source = ValueSource.Estimated } } : row;

        YearlyYield year = Resource.Of(filled with { Rows = [.. filled.Rows.Select(Marked)] }, 0.1).Horizontal;

        Assert.Equal(20 * 365 / 3.6, year.P50, 0.5);
        Assert.Equal(year.P50 * (1 - (1.2816 * Math.Sqrt(0.012 + (0.012 / 6) + (0.045 * 0.045) + (0.02 * 0.02)))), year.P90, 0.5);
        Assert.Equal(year.P50 - year.P90, new[] { year.BetweenYears, year.ShortRecord, year.Level, year.Pyranometer }.Sum(year.PartOf), 1e-9);
    }

    [Theory]
    [InlineData(45, 180)]
    [InlineData(-30, 0)]
    [InlineData(78, 180)]
    public void The_best_plane_beats_its_neighbours_and_has_the_total_of_its_days(double latitude, double azimuth)
    {
        StationRecord station = new Synthetic(Years: 4, Latitude: latitude).Record();
        double Total(double tilt) => station.Parts(tilt).Average(day => day.Solar.Tilted.Value) * 365 / 3.6;

        Resource resource = Resource.Of(station.Filled(), 0);

        Assert.Equal(azimuth, resource.Best.Azimuth);
        Assert.Equal(1, resource.Tilted.P50 / Total(resource.Best.Tilt), 0.002);
        Assert.True(Total(resource.Best.Tilt) > Math.Max(Total(resource.Best.Tilt - 2), Total(resource.Best.Tilt + 2)));
        Assert.True(resource.IsSpreadAssumed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-35)]
    [InlineData(52)]
    [InlineData(78)]
    public void The_table_of_tilts_gives_each_day_what_its_own_rays_give(double latitude)
    {
        FilledRecord filled = new Synthetic(Years: 2, Latitude: latitude).Record().Filled();
        var solar = new SolarRecord(filled);
        Plane[] planes = [.. new double[] { 0, 35, 90 }.Select(tilt => new Plane(tilt, Plane.TowardsEquator(latitude)))];
        var table = new TiltTable(solar, planes);
        double[] tabled = new double[planes.Length];
        double[] followed = new double[planes.Length];

        foreach (FilledRow day in filled.Rows.Where(row => row.Value.Radiation is not null))
        {
            double diffuse = table.Divide(day, tabled);

            Assert.Equal(solar.PartsOf(day, planes, followed).Diffuse, diffuse, 1e-9);
            Assert.Equal(day.Value.Radiation.Value, tabled[0], 1e-9);
            Assert.All(tabled.Zip(followed), pair => Assert.Equal(pair.Second, pair.First, 0.05 + (0.01 * pair.Second)));
        }
    }

    [Fact]
    public void Winters_that_are_missing_in_most_years_do_not_brighten_the_year()
    {
        StationRecord station = new Synthetic(Years: 8).Record();

        Resource gappy = Resource.Of(station.Where(day => day.Date.Year < 2004 || day.Date.Month is > 2 and < 11).Filled(), 0);

        Assert.Equal(1, gappy.Horizontal.P50 / Resource.Of(station.Filled(), 0).Horizontal.P50, 0.015);
        Assert.Equal([2001, 2002, 2003], gappy.Years);
    }

    [Fact]
    public void A_record_that_lacks_a_month_has_none() =>
        Assert.Null(Resource.Of(new Synthetic().Record().Where(day => day.Date.Month != 7).Filled(), 0));
}
