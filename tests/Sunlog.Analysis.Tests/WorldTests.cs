namespace Sunlog.Analysis.Tests;

public sealed class WorldTests
{
    private const Predictors Weather = Predictors.Temperature | Predictors.Rain;

    private static readonly Lazy<IReadOnlyList<StationRecord>> Read = new(() => WorldStations.Read(Needs.Data("world")));
    private static readonly Lazy<WorldTrial> Unseen = new(() => WorldTrial.LeavingCountriesOut(Stations));

    private static IReadOnlyList<StationRecord> Stations => Read.Value;

    [Fact]
    public void The_model_that_ships_is_the_fit_to_the_world_stations()
    {
        WorldModel fitted = WorldStations.Fit(Stations).Without(country: null);

        double[] expected = NumbersOf(fitted);
        double[] shipped = NumbersOf(WorldModel.Shipped);

        Assert.Equal(expected.Length, shipped.Length);
        Assert.All(expected.Zip(shipped), pair => Assert.Equal(pair.First, pair.Second, 2e-5));
    }

    // A least-squares fit in numpy to the same stations, with equal weights for the countries, gave 0.178 + 0.268 s + 0.281 √s, less 0.035 at s = 0.
    [Theory]
    [InlineData(0.0, 0.143)]
    [InlineData(0.25, 0.3855)]
    [InlineData(0.64, 0.5743)]
    [InlineData(0.9, 0.6858)]
    public void On_sunshine_it_is_close_to_an_independent_fit(double fraction, double clearness)
    {
        var date = new DateOnly(2020, 6, 1);
        (double top, double length) = Synthetic.Sun(45, date);
        var station = new StationRecord("sea level", new Site(45, 0, 0), [new Observation(date, null, fraction * length)]);

        Assert.Equal(clearness, BestEstimate.Of(station).Values[0].Radiation.Value / top, 0.008);
    }

    [Theory]
    [InlineData(Predictors.Sunshine, 0.89)]
    [InlineData(Weather, 0.84)]
    public void In_a_country_that_it_has_not_seen_it_beats_fao56_and_its_band_holds(Predictors kept, double bound) =>
        AssertReaches(bound, Unseen.Value.Alone(kept));

    [Fact]
    public void Temperature_and_rain_add_to_sunshine_at_most_stations()
    {
        Dictionary<string, double> alone = Unseen.Value.Alone(Predictors.Sunshine).ToDictionary(score => score.Station.Name, score => score.Ratio);

        TrialScore[] withWeather = Unseen.Value.Alone(Predictors.Sunshine | Weather);

        Assert.InRange(withWeather.Count(score => score.Ratio < alone[score.Station.Name]), 0.8 * withWeather.Length, withWeather.Length);
        Assert.InRange(withWeather.Average(score => score.Coverage), 0.85, 0.95);
    }

    [Fact]
    public void Ninety_days_of_radiation_calibrate_a_station() => AssertReaches(0.83, Unseen.Value.WithCampaign(Predictors.Sunshine, 90));

    [Fact]
    public void Neighbours_calibrate_a_station_in_a_dense_network()
    {
        TrialScore[] scores = Unseen.Value.AmongNeighbours(Predictors.Sunshine);
        double MedianIn(string country) => WorldTrial.Median(scores.Where(score => score.Station.Country() == country).Select(score => score.Ratio));

        Assert.InRange(MedianIn("NL"), 0, 0.65);
        Assert.InRange(MedianIn("TW"), 0, 0.75);
        Assert.InRange(scores.Average(score => score.Coverage), 0.85, 0.95);
    }

    [Theory]
    [InlineData(0.7, 2012)]
    [InlineData(0.85, 2012)]
    [InlineData(0.8, 2020)]
    public void A_faulty_nearest_neighbour_does_about_as_little_harm_as_its_absence(double factor, int fromYear)
    {
        StationRecord Named(string name) => Stations.Single(station => station.Name == name).Keeping(Predictors.Sunshine);
        StationRecord heino = Named("NL_278");
        StationRecord[] sound = [Named("NL_251"), Named("NL_269"), Named("NL_356")];
        StationRecord faulty = Named("NL_283").WithStep(new DateOnly(fromYear, 1, 1), factor);
        double Rmse(StationRecord[] neighbours) => BestEstimate.Of(heino.SunshineOnly(), neighbours).Values.RmseAgainst(heino);

        Assert.InRange(Rmse([.. sound, faulty]) / Rmse(sound), 0, 1.05);
    }

    private static void AssertReaches(double bound, TrialScore[] scores)
    {
        Assert.InRange(scores.Length, 30, 40);
        Assert.InRange(WorldTrial.Median(scores.Select(score => score.Ratio)), 0, bound);
        Assert.InRange(scores.Average(score => score.Coverage), 0.85, 0.95);
        Assert.InRange(scores.Average(score => score.LevelCoverage), 0.85, 1);
    }

    private static double[] NumbersOf(WorldModel model) =>
    [
        .. model.OfDays.Equations.Concat(model.OfMeans.Equations).SelectMany(each => (double[])
        [
            .. each.Equation.Values,
            .. each.Covariance.Select(cell => 1000 * cell),
            .. each.Moments,
            each.Noise,
            each.MonthlyNoise,
            each.Clearness,
            .. each.Bands.SelectMany(band => band.Classes).SelectMany(step => new[] { step.UpTo, step.Low, step.High }),
        ]),
    ];
}
