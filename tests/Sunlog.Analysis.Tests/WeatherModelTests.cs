using static Sunlog.Analysis.Predictors;

namespace Sunlog.Analysis.Tests;

public class WeatherModelTests(ITestOutputHelper output)
{
    private const Predictors Everything = Sunshine | Temperature | Rain | Humidity | Cloud | Wind;

    private static readonly AnalysisOptions Weather = new() { Model = "weather" };

    // The yardsticks are numpy's, each year held out: the straight line, and K = a + b √(Tmax − Tmin).
    [Theory]
    [InlineData("De Bilt", 1.450, 0.72, 3.07)]
    [InlineData("Valentia", 1.876, 0.77, 3.89)]
    [InlineData("Seoul", 2.305, 0.65, 3.90)]
    public void Held_out_error_meets_its_goals_with_sunshine_and_without(string station, double linear, double goal, double hargreaves)
    {
        StationRecord record = RealStations.Named(station);

        double with = Rmse(record, Weather) / linear;
        double without = Rmse(record.Keeping(Temperature | Rain), Weather) / hargreaves;

        output.WriteLine($"{station}: {with:F3} of the line's RMSE; from temperature and rain, {without:F3} of Hargreaves'");
        Assert.InRange(with, 0, goal);
        Assert.InRange(without, 0, 0.88);
    }

    [Theory]
    [InlineData("De Bilt", 2002, Sunshine | Temperature | Rain | Humidity)]
    [InlineData("Valentia", 2000, Sunshine | Temperature | Rain | Wind)]
    public void Each_fallback_has_a_band_that_holds_about_90_percent_of_unseen_days(string station, int firstYear, Predictors fitted)
    {
        StationRecord record = RealStations.Named(station).During(firstYear, 2030).Keeping(fitted);
        StationRecord unseen = record.Where(day => day.Date.Year % 3 == 0 && day.Radiation > 0);
        var model = SunshineModel.FromJson(Calibration.Run(record.Where(day => day.Date.Year % 3 != 0), Weather).ToModel().ToJson());

        foreach (Predictors kept in (Predictors[])[fitted, Sunshine | Rain, Sunshine, fitted & ~Sunshine, Temperature | Rain, Temperature])
        {
            double share = Coverage(model, unseen.Keeping(kept));

            output.WriteLine($"{station}, {kept.Words()}: the band holds {share:P1}");
            Assert.InRange(share, 0.86, 0.94);
        }
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(4, 8)]
    [InlineData(12, 24)]
    public void On_a_short_real_record_it_stays_simple_and_beats_the_line_in_the_year_after(int months, int mostTerms)
    {
        List<double> ratios = [];
        foreach ((string station, int year) in new[] { ("De Bilt", 2000), ("Valentia", 2014) })
        {
            foreach (DateOnly start in Enumerable.Range(0, 8).Select(index => new DateOnly(year, 1, 1).AddMonths(11 * index)))
            {
                DateOnly end = start.AddMonths(months);
                StationRecord record = RealStations.Named(station).Where(day => day.Date >= start && (day.Date < end || day.Date.Year == end.Year + 1));
                var split = new AnalysisOptions { ValidationYears = [end.Year + 1] };
                Fit fit = Calibration.Run(record with { WeatherOnly = [] }, split with { Model = "weather" }).Fits[0];

                ratios.Add(fit.Validation.Rmse / Rmse(record with { WeatherOnly = [] }, split));
                Assert.InRange(fit.Relation.Coefficients.Count, 2, mostTerms);
            }
        }

        output.WriteLine($"{months} months: {ratios.Average():F3} of the line's RMSE on average, {ratios.Max():F3} at worst");
        Assert.InRange(ratios.Average(), 0, 1);
    }

    [Fact]
    public void A_month_of_days_gives_the_straight_line()
    {
        Fit fit = Calibration.Run(new Synthetic(Years: 0.09).Record().WithWeather(), Weather).Fits[0];

        Assert.Equal(["a", "b", "constant", "s"], fit.Coefficients.Keys);
    }

    [Fact]
    public void Weather_that_says_nothing_costs_next_to_nothing()
    {
        double[] ratios =
        [
            .. Enumerable.Range(0, 6).Select(seed => new Synthetic(seed, Years: 1.5).Record().WithWeather(link: 0, seed + 100))
                .Select(record => Rmse(record, Weather) / Rmse(record, new AnalysisOptions())),
        ];

        Assert.InRange(ratios.Average(), 0.97, 1.02);
    }

    [Fact]
    public void A_held_out_year_is_predicted_as_if_its_radiation_had_never_been_measured()
    {
        StationRecord record = new Synthetic(Years: 6) { Bend = 0.2 }.Record().WithWeather().Keeping(Sunshine | Temperature | Rain)
            .WithStep(new DateOnly(2004, 5, 1), 1.1)
            .Keeping(Temperature, day => day.Date.Day == 7);
        StationRecord blind = record.Edit(day => day.Date.Year == 2003 ? day with { Radiation = null } : day);
        Fit fit = Calibration.Run(record, Weather).Fits[0];

        var filled = Calibration.Run(blind, Weather).ToModel().Estimate(blind).Values.ToDictionary(value => value.Date);

        Predictions heldOut = fit.HeldOut.Where(point => point.Date.Year == 2003);
        Assert.EndsWith("+drift", fit.Chosen, StringComparison.Ordinal);
        Assert.InRange(heldOut.Points.Length, 360, 365);
        Assert.Equal(heldOut.Calculated, heldOut.Points.Select(point => filled[point.Date].Radiation.Value), (one, other) => Math.Abs(one - other) < 1e-6);
    }

    [Fact]
    public void Each_day_rests_on_what_it_has_and_less_gives_a_wider_band()
    {
        StationRecord record = new Synthetic(Years: 3).Record().WithWeather().Keeping(~(Wind | Humidity));
        SunshineModel model = Calibration.Run(record, Weather).ToModel();
        IReadOnlyList<Estimate> From(Predictors kept) => model.Estimate(record.SunshineOnly().Keeping(kept, day => day.Date.Day > 1)).Values
            .Where(value => value.Date.Day > 1).ToList();
        Predictors[] ladder = [Sunshine | Temperature | Rain | Cloud, Sunshine, Temperature | Rain, Temperature];

        double[] widths = Array.ConvertAll(ladder, kept => From(kept).Average(value => value.Band.Value.High - value.Band.Value.Low));

        Assert.All(ladder, kept => Assert.All(From(kept), value => Assert.Equal((ValueSource.Estimated, kept), (value.Source, value.RestsOn))));
        Assert.Equal(widths.Order(), widths);
        Assert.All(From(Rain), value => Assert.Equal((ValueSource.Missing, None), (value.Source, value.RestsOn)));
    }

    [Fact]
    public void Impossible_values_count_as_missing()
    {
        StationRecord record = new Synthetic(Years: 2).Record().WithWeather().Keeping(Sunshine | Temperature | Rain);
        Observation day = record.Observations[180] with { Radiation = null };
        SunshineModel model = Calibration.Run(record, Weather).ToModel();
        Predictors RestsOn(Observation changed) => model.Estimate(record with { Observations = [changed] }).Values[0].RestsOn;

        Assert.Equal(Temperature | Rain, RestsOn(day with { Sunshine = 23 }));
        Assert.Equal(Sunshine | Rain, RestsOn(day with { MinTemperature = day.MaxTemperature + 1 }));
        Assert.Equal(Sunshine | Temperature, RestsOn(day with { Rain = -999 }));
        Assert.Equal(Sunshine, RestsOn(day with { Rain = double.NaN, MaxTemperature = double.PositiveInfinity }));
        InputException refusal = Assert.Throws<InputException>(() => RestsOn(day with { Sunshine = null, MaxTemperature = null }));
        Assert.Contains("only rain", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Polar_night_is_zero_and_rests_on_nothing()
    {
        SunshineModel model = Calibration.Run(new Synthetic(Years: 0.3).Record().WithWeather(), Weather).ToModel();
        var night = new Observation(new DateOnly(2001, 1, 1), null, null) { MaxTemperature = -12, MinTemperature = -25 };

        Estimate value = model.Estimate(new StationRecord("far north", new Site(78), [night])).Values[0];

        Assert.Equal((0, ValueSource.Estimated, None), (value.Radiation, value.Source, value.RestsOn));
    }

    [Fact]
    public void A_measurement_of_a_few_weeks_does_not_cost_its_days_the_long_record()
    {
        StationRecord record = new Synthetic(Years: 4) { SeasonEffect = 0.1 }.Record().WithWeather().Keeping(Temperature | Rain | Wind)
            .Keeping(Temperature | Wind, day => day.Date > new DateOnly(2001, 1, 20));

        var relation = (WeatherRelation)Calibration.Run(record, Weather).Fits[0].Relation;

        Assert.False(relation.Main.Inputs.HasFlag(Rain));
        Assert.Same(relation.For(Temperature | Wind), relation.Main);
    }

    [Fact]
    public void One_year_of_sunshine_among_years_without_gets_the_band_of_sunshine()
    {
        StationRecord all = new Synthetic(Years: 8) { YearEffect = 0 }.Record().WithWeather().Keeping(Sunshine | Temperature);
        StationRecord fitted = all.During(2001, 2005).Keeping(Temperature, day => day.Date.Year != 2003);

        var calibration = Calibration.Run(fitted, Weather);

        Assert.InRange(calibration.DaysUsed, 1820, 1826);
        Assert.Equal(Synthetic.A + Synthetic.B, calibration.Fits[0].Line.A + calibration.Fits[0].Line.B, 0.03);
        Assert.Contains(calibration.Findings, finding => finding.Kind == "days-without-sunshine");
        Assert.InRange(Coverage(calibration.ToModel(), all.During(2006, 2008)), 0.85, 0.95);
    }

    [Fact]
    public void A_month_is_the_mean_of_its_days_whatever_they_rest_on()
    {
        StationRecord record = new Synthetic(Years: 3).Record().WithWeather().Keeping(Sunshine | Temperature);
        SunshineModel model = Calibration.Run(record, Weather).ToModel();
        StationRecord june = record.SunshineOnly().Where(day => day.Date is { Year: 2002, Month: 6 }).Keeping(Temperature, day => day.Date.Day > 10);

        Estimate month = Assert.Single(model.Estimate(june, monthly: true).Values);

        Assert.Equal(model.Estimate(june).Values.Average(day => day.Radiation.Value), month.Radiation.Value, 1e-9);
        Assert.Equal((Temperature, null), (month.RestsOn, month.Sunshine));
        Assert.InRange(month.Band.Value.High - month.Band.Value.Low, 0.2, 4);
    }

    [Theory]
    [InlineData(TimeStep.Monthly, Grouping.All)]
    [InlineData(TimeStep.Climatology, Grouping.All)]
    [InlineData(TimeStep.DayOfYear, Grouping.All)]
    [InlineData(TimeStep.Daily, Grouping.Season)]
    public void Other_steps_and_groups_do_about_as_well_as_the_line_or_better(TimeStep step, Grouping grouping)
    {
        StationRecord record = new Synthetic(Years: 6) { SeasonEffect = 0.04 }.Record().WithWeather().Keeping(Sunshine | Temperature);
        var options = new AnalysisOptions { Step = step, Grouping = grouping, ValidationYears = [2005, 2006] };

        Assert.InRange(Rmse(record, options with { Model = "weather" }) / Rmse(record, options), 0.3, 1.1);
    }

    [Fact]
    public void Pooled_stations_may_differ_in_what_they_measure()
    {
        Predictors[] measured = [Everything, Sunshine | Temperature, Temperature | Rain];
        StationRecord[] stations =
            [.. measured.Select((kept, seed) => new Synthetic(seed, 1, 30 + (10 * seed)).Record().WithWeather(seed: seed + 50).Keeping(kept))];

        var pooled = Calibration.Run(stations, Weather);

        Assert.Equal(ValidationMethod.HeldOutStations, pooled.Fits[0].ValidationMethod);
        Assert.Equal(pooled.DaysUsed, pooled.Fits[0].Validation.Count);
        Assert.Equal(3, pooled.Stations.Count);
        Assert.InRange(pooled.Fits[0].Validation.Rmse, 0.5, 2);
    }

    [Fact]
    public void A_station_of_a_pool_saves_every_equation_that_it_would_have_alone()
    {
        StationRecord one = new Synthetic(Years: 4).Record().WithWeather().Keeping(Sunshine | Temperature | Rain);
        StationRecord other = new Synthetic(Seed: 2, Years: 4).Record().WithWeather() with { Name = "Other" };

        Calibration pooled = Calibration.Run([one, other], Weather);

        Assert.Equal(Calibration.Run(one, Weather).ToModel().ToJson(), pooled.Stations[0].ToModel().ToJson());
    }

    [Fact]
    public void A_gain_is_measured_on_the_same_days_with_and_without_the_measurement()
    {
        StationRecord record = new Synthetic(Years: 4).Record().WithWeather().Keeping(Sunshine | Temperature | Rain | Wind)
            .Keeping(~Rain, day => day.Date.Month is > 3 and < 11);
        var calibration = Calibration.Run(record, Weather);

        IReadOnlyList<Gain> gains = WeatherGains.Of(calibration.Whole.Weather, CancellationToken.None);

        Assert.Equal([Sunshine, Temperature, Wind, Rain, Temperature, Wind, Rain], gains.Select(gain => gain.Added));
        Assert.Equal(Rmse(record, new AnalysisOptions()), gains[0].YardstickRmse, 1e-9);
        Assert.Equal(Rmse(record.Keeping(Temperature), Weather), gains[4].Rmse, 1e-6);

        // Rain is of winter days alone, whose errors are half the year's: that must not pass for a gain.
        Assert.InRange(gains[^1].Rmse / gains[^2].Rmse, 0, 0.6);
        Assert.InRange(gains[^1].Percent, 1, 20);
        Assert.InRange(gains[^2].Percent, -1, 1);
    }

    private static double Rmse(StationRecord record, AnalysisOptions options) => Calibration.Run(record, options).Fits[0].Validation.Rmse;

    private static double Coverage(SunshineModel model, StationRecord unseen)
    {
        Dictionary<DateOnly, double?> measured = unseen.Observations.ToDictionary(day => day.Date, day => day.Radiation);
        return model.Estimate(unseen.SunshineOnly() with { WeatherOnly = [] }).Values
            .Where(value => value.Source == ValueSource.Estimated)
            .Average(value => measured[value.Date] >= value.Band.Value.Low && measured[value.Date] <= value.Band.Value.High ? 1.0 : 0);
    }
}
