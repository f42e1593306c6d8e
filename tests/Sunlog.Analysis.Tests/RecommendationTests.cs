namespace Sunlog.Analysis.Tests;

/// <summary>All records here are synthetic.</summary>
public sealed class RecommendationTests
{
    private static readonly AnalysisOptions Best = new() { Model = "best" };

    [Fact]
    public void Sunshine_alone_gets_world_with_a_band_around_every_day()
    {
        FilledRecord filled = Fill(new Synthetic(Years: 1).Record().SunshineOnly());

        Assert.All(filled.Rows, row =>
        {
            Assert.Equal((Predictors.Sunshine, Evidence.World), (row.Value.RestsOn, row.Value.Evidence));
            Assert.InRange(row.Value.Radiation.Value, row.Value.Band.Value.Low + 0.01, row.Value.Band.Value.High - 0.01);
        });
        Assert.InRange(filled.Expected.LongTermReach, 0.09, 0.13);
    }

    [Fact]
    public void Each_day_takes_the_measurements_that_it_has()
    {
        StationRecord station = new Synthetic(Years: 1).Record().WithWeather().SunshineOnly()
            .Keeping(Predictors.Temperature | Predictors.Rain, day => day.Date.Month == 2)
            .Keeping(Predictors.Cloud, day => day.Date.Month == 3)
            .Keeping(Predictors.Rain | Predictors.Wind, day => day.Date.Month == 4);

        string[] restsOn = [.. Fill(station).Rows.Where(row => row.Date is { Day: 15, Month: <= 4 }).Select(row => row.Value.RestsOn.Words())];

        Assert.Equal(["sunshine+temperature+rain", "temperature+rain", "cloud", ""], restsOn);
    }

    [Fact]
    public void More_measured_days_move_the_estimate_further_towards_the_station_and_narrow_its_interval()
    {
        StationRecord truth = new Synthetic(Years: 8) { YearEffect = 0 }.Record().WithStep(DateOnly.MinValue, 0.85);
        var first = new DateOnly(2001, 5, 1);
        FilledRecord With(int days) =>
            Fill(truth.Edit(day => day.Date < first.AddDays(days) && day.Date >= first ? day : day with { Radiation = null }));

        FilledRecord[] filled = [With(0), With(10), With(90), With(1500)];
        double[] errors = [.. filled.Select(record => record.Rows.Select(row => row.Value).RmseAgainst(truth))];

        Assert.Equal(errors.OrderDescending(), errors);
        Assert.Equal(filled.OrderByDescending(record => record.Expected.LongTermReach), filled);
        Assert.Equal(["world", "world+own", "world+own", "own"], filled.Select(record => record.Expected.Evidence.Words()));
        Assert.Equal(errors[^1], filled[^1].Expected.DailyRmse.Value, 0.1 * errors[^1]);
    }

    [Fact]
    public void Days_that_the_own_fit_cannot_serve_fall_back_on_world()
    {
        StationRecord station = new Synthetic(Years: 6).Record().WithWeather()
            .Keeping(Predictors.Temperature, day => day.Date.Year < 2006)
            .Edit(day => day.Date.Year < 2006 ? day : day with { Radiation = null });

        Estimate day = Fill(station).Rows[^1].Value;

        Assert.Equal(("sunshine+temperature+rain", "world"), (day.RestsOn.Words(), day.Evidence.Words()));
    }

    [Fact]
    public void World_uses_no_measured_radiation()
    {
        StationRecord station = new Synthetic(Years: 2).Record();
        var world = new Recommender([station], new AnalysisOptions { Model = "world" });

        FilledRecord ignoring = world.For(station).Fill(new FillOptions { KeepMeasured = false });

        Assert.Equal(Fill(station.SunshineOnly()).Rows.Select(row => row.Value), ignoring.Rows.Select(row => row.Value));
    }

    [Fact]
    public void Sunshine_up_to_half_an_hour_over_the_day_calibrates_as_the_whole_day()
    {
        StationRecord Summit(double over) => new Synthetic(Years: 0.3).Record()
            .Edit(day => day.Date.Day % 3 == 0
                ? day with { Sunshine = Synthetic.Sun(45, day.Date).N + over, Radiation = 0.75 * Synthetic.Sun(45, day.Date).H0 }
                : day);
        int Calibrating(double over) => MeasuredDays.Of(Summit(over), Best).Count(day => day.Fraction == 1);

        Assert.Equal(10 + 9 + 10 + 6, Calibrating(0.4));
        Assert.Equal(0, Calibrating(0.6));
    }

    [Fact]
    public void Computed_radiation_calibrates_nothing_and_is_named()
    {
        StationRecord station = new Synthetic(Years: 2) { Noise = 0, YearEffect = 0 }.Record()
            .Edit(day => day.Date.Year == 2001 ? day : day with { Radiation = null });

        FilledRecord filled = Fill(station);

        Assert.Equal(Evidence.World, filled.Expected.Evidence);
        Assert.Contains(filled.Findings, finding => finding.Kind == "computed-radiation");
    }

    [Fact]
    public void A_neighbour_under_the_same_sky_takes_most_of_the_error_away_and_a_far_one_lends_nothing()
    {
        StationRecord truth = new Synthetic(Years: 2).Record() with { Name = "field", Site = new Site(45, 10) };
        StationRecord At(double longitude) => truth with { Name = "mast", Site = new Site(45, longitude) };

        FilledRecord alone = Fill(truth.SunshineOnly());
        FilledRecord near = Fill(truth.SunshineOnly(), At(10.1));
        FilledRecord far = Fill(truth.SunshineOnly(), At(40));

        double Rmse(FilledRecord filled) => filled.Rows.Select(row => row.Value).RmseAgainst(truth);
        Assert.InRange(Rmse(near) / Rmse(alone), 0, 0.5);
        Assert.Equal("world+neighbours+same-day", near.Rows[100].Value.Evidence.Words());
        Assert.Contains("the neighbour mast, 8 km away", near.Expected.Reason);
        Assert.Equal(alone.Rows, far.Rows);
    }

    [Fact]
    public void Without_longitudes_no_station_lends_and_the_user_is_told()
    {
        StationRecord mast = new Synthetic(Years: 1).Record();

        FilledRecord filled = Fill(mast.SunshineOnly() with { Name = "field" }, mast);

        Assert.Equal(Evidence.World, filled.Expected.Evidence);
        Assert.Contains(filled.Findings, finding => finding.Kind == "no-longitude");
    }

    [Theory]
    [InlineData(5, 0, "20° of the equator")]
    [InlineData(-70, 0, "latitude")]
    [InlineData(45, 2500, "1000 m")]
    [InlineData(45, 500, null)]
    public void A_site_beyond_the_evidence_is_told_so(double latitude, double altitude, string? words)
    {
        StationRecord station = new Synthetic(Years: 1, Latitude: latitude).Record().SunshineOnly() with { Site = new Site(latitude, 0, altitude) };

        string[] messages = [.. Fill(station).Findings.Where(finding => finding.Kind == "beyond-evidence").Select(finding => finding.Message)];

        Assert.Equal(words is null ? 0 : 1, messages.Length);
        Assert.All(messages, message => Assert.Contains(words, message));
    }

    [Fact]
    public void Twelve_long_term_means_of_sunshine_get_estimates_with_bands()
    {
        Observation[] months = [.. Enumerable.Range(1, 12).Select(month => new Observation(new DateOnly(1, month, 1), null, 6))];
        var station = new StationRecord("table", new Site(30), months) { Resolution = Resolution.Climatology };

        FilledRecord filled = Fill(station);

        Assert.All(filled.Rows, row =>
        {
            (double top, double length) = Synthetic.Sun(30, new DateOnly(2001, row.Date.Month, 15));
            Assert.InRange((0.25 + (0.5 * 6 / length)) * top, row.Value.Band.Value.Low, row.Value.Band.Value.High);
        });
        Assert.Null(filled.Expected.DailyRmse);
        Assert.Empty(filled.Findings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(1400)]
    public void A_saved_model_gives_the_same_estimates_from_its_own_numbers(int measuredDays)
    {
        StationRecord station = new Synthetic(Years: 5).Record().WithWeather()
            .Keeping(Predictors.Temperature | Predictors.Rain, day => day.Date.Day == 9)
            .Edit(day => day.Date < new DateOnly(2001, 1, 1).AddDays(measuredDays) ? day : day with { Radiation = null }) with
        { Site = new Site(45, 7, 900) };
        Recommendation recommendation = new Recommender([], Best).For(station);

        var saved = SunshineModel.FromJson(recommendation.ToModel([]).ToJson());

        Assert.Equal(recommendation.Fill(new FillOptions()).Rows.Select(row => row.Value with { Evidence = Evidence.None }), saved.Estimate(station).Values);
    }

    [Fact]
    public void A_record_with_rain_alone_is_refused_with_what_it_needs()
    {
        StationRecord station = new Synthetic(Years: 1).Record().WithWeather().Keeping(Predictors.Rain).SunshineOnly();

        Assert.Contains("needs sunshine, temperature or cloud", Assert.Throws<InputException>(() => BestEstimate.Of(station)).Message);
    }

    private static FilledRecord Fill(StationRecord station, params StationRecord[] neighbours) =>
        new Recommender(neighbours, Best).For(station).Fill(new FillOptions());
}
