using MathNet.Numerics.Distributions;

namespace Sunlog.Analysis.Tests;

public class GapTests
{
    private static readonly SunshineModel Fao = SunshineModel.Published("fao56");
    private static readonly DateOnly June = new(2001, 6, 10);
    private static readonly StationRecord Farm = new Synthetic(Years: 2).Record().WithWeather() with { Name = "farm", Site = new Site(45, 10) };

    [Fact]
    public void Runs_up_to_the_limit_are_filled_and_marked_and_nothing_else_changes()
    {
        var threeDays = new DateSpan(June, June.AddDays(2));
        var fourDays = new DateSpan(June.AddDays(20), June.AddDays(23));
        StationRecord holed = Farm.Where(day => !threeDays.Holds(day.Date) && !fourDays.Holds(day.Date));

        FilledRecord filled = Fill(holed, 3);

        FilledRow[] marked = [.. filled.Rows.Where(row => row.Filled.Any)];
        Assert.Equal([June, June.AddDays(1), June.AddDays(2)], marked.Select(row => row.Date));
        Assert.All(marked, row => Assert.Equal(new FilledGaps((GapValues)63, GapSources.DaysAround | GapSources.Zero), row.Filled));
        Assert.All(marked, row => Assert.Equal((0, ValueSource.Estimated), (row.Weather.Rain, row.Value.Source)));
        Assert.Equal(holed.Observations, filled.Rows.Where(row => !row.Filled.Any).Select(row => row.Weather));
        Assert.Equal(["gaps-filled", "rain-assumed", "gaps-left"], filled.Findings.Select(finding => finding.Kind));
        Assert.StartsWith("Filled 18 values on 3 days (2001-06-10 to 2001-06-12)", filled.Findings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_neighbour_lends_its_day_at_the_station_s_own_level_and_its_rain_as_it_fell()
    {
        StationRecord hill = Farm.Edit(day => day with { MaxTemperature = day.MaxTemperature - 4, Wind = 2 * day.Wind, Rain = day.Rain + 1 });
        hill = hill with { Name = "hill", Site = new Site(45.1, 10) };
        Observation truth = Farm.Observations.Single(day => day.Date == June);

        FilledRow row = Fill(Farm.Where(day => day.Date != June), 1, hill).Rows.Single(row => row.Filled.Any);

        Assert.Equal(GapSources.Neighbour, row.Filled.Sources);
        Assert.Equal(truth.MaxTemperature.Value, row.Weather.MaxTemperature.Value, 0.05);
        Assert.Equal(truth.Wind.Value, row.Weather.Wind.Value, 0.05);
        Assert.Equal(truth.Radiation.Value, row.Value.Radiation.Value, 0.05);
        Assert.Equal(truth.Rain + 1, row.Weather.Rain);
    }

    [Theory]
    [InlineData(1, 55.0)]
    [InlineData(2, 46.0)]
    public void A_station_that_is_far_away_or_has_other_weather_lends_nothing(int seed, double latitude)
    {
        StationRecord other = new Synthetic(seed, Years: 2).Record().WithWeather(seed: seed) with { Name = "other", Site = new Site(latitude, 10) };

        FilledRow row = Fill(Farm.Where(day => day.Date != June), 1, other).Rows.Single(row => row.Filled.Any);

        Assert.Equal(GapSources.DaysAround | GapSources.Zero, row.Filled.Sources);
    }

    /// <summary>No estimate of one missing day of a first-order autoregression has a smaller variance than (1 − ρ²) / (1 + ρ²) of its own.</summary>
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.8)]
    public void The_days_around_fill_an_autoregression_nearly_as_well_as_anything_can(double persistence)
    {
        var random = new Random(1);
        double[] truth = new double[20_000];
        for (int day = 1; day < truth.Length; day++)
        {
            truth[day] = (persistence * truth[day - 1]) + Normal.Sample(random, 0, Math.Sqrt(1 - (persistence * persistence)));
        }

        double[] holed = [.. truth.Select((value, day) => day % 10 == 5 ? double.NaN : value)];
        IEnumerable<int> gaps = Enumerable.Range(0, truth.Length).Where(day => double.IsNaN(holed[day]));
        double rmse = Math.Sqrt(gaps.Average(day => Math.Pow(GapRegression.Fill(holed, [], day).Value - truth[day], 2)));

        Assert.InRange(rmse / Math.Sqrt((1 - (persistence * persistence)) / (1 + (persistence * persistence))), 0.95, 1.06);
    }

    [Fact]
    public void Radiation_filled_from_estimates_is_no_surer_than_they_are()
    {
        StationRecord station = Farm.SunshineOnly().Where(day => day.Date != June);
        StationRecord twin = Farm.SunshineOnly() with { Name = "twin" };
        Recommendation best = new Recommender([station], new AnalysisOptions { Model = Recommender.Best }).For(station);
        static double Width(FilledRow row) => row.Value.Band.Value.High - row.Value.Band.Value.Low;

        IReadOnlyList<FilledRow> rows = GapFiller.Fill(best.Fill(new FillOptions { GapDays = 1 }), [twin]).Rows;

        Assert.InRange(Width(rows.Single(row => row.Filled.Any)) / rows.Where(row => row.Date.Month == 6).Average(Width), 0.9, 1.5);
        Assert.Null(Fill(station, 1, twin).Rows.Single(row => row.Filled.Any).Value.Band);
    }

    [Fact]
    public void A_filled_temperature_stays_on_its_side_of_the_measured_one()
    {
        StationRecord cold = Farm.Edit(day => day.Date == June ? day with { MaxTemperature = -5, MinTemperature = null } : day);

        FilledRow row = Fill(cold, 1).Rows.Single(row => row.Filled.Any);

        Assert.Equal((GapValues.Tmin, -5, -5.5), (row.Filled.Values, row.Weather.MaxTemperature, row.Weather.MinTemperature));
    }

    [Fact]
    public void Measured_humidity_in_any_form_is_no_gap_and_what_was_never_measured_is_not_invented()
    {
        StationRecord station = Farm.Keeping(Predictors.Temperature | Predictors.Sunshine)
            .Edit(day => day.Date == June ? day with { Humidity = 60 } : day with { DewPoint = day.Date == June.AddDays(5) ? null : 7 });

        FilledRow row = Fill(station, GapFiller.MostDays).Rows.Single(row => row.Filled.Any);

        Assert.Equal((June.AddDays(5), GapValues.Humidity, 7), (row.Date, row.Filled.Values, row.Weather.DewPoint));
        Assert.Equal((null, null, null), (row.Weather.Humidity, row.Weather.Wind, row.Weather.Rain));
    }

    [Theory]
    [InlineData(45)]
    [InlineData(78)]
    public void Records_of_any_length_with_holes_anywhere_get_possible_values(double latitude)
    {
        var random = new Random(1);
        var year = new StationRecord("year", new Site(latitude), [.. Farm.Observations.Select(day =>
            day with { Radiation = 0.4 * Synthetic.Sun(latitude, day.Date).H0, Sunshine = null })]);
        for (int round = 0; round < 30; round++)
        {
            Observation[] days = [.. year.Observations.Skip(random.Next(60, 250)).Take(3 + (round * round / 4))];
            StationRecord holed = year with { Observations = [days[0], .. days[1..^1].Where(_ => random.Next(3) > 0), days[^1]] };

            IReadOnlyList<FilledRow> rows = Fill(holed, GapFiller.MostDays).Rows;

            Assert.Equal(days.Select(day => day.Date), rows.Select(row => row.Date));
            Assert.All(rows, row => Assert.True(row is { Value.Radiation: >= 0 and < 45, Weather: { Humidity: > 0 and <= 100, Wind: >= 0, Rain: >= 0 } }));
            Assert.All(rows, row => Assert.True(row.Weather.MaxTemperature > row.Weather.MinTemperature));
        }
    }

    private static FilledRecord Fill(StationRecord station, int days, params StationRecord[] others) =>
        GapFiller.Fill(FilledRecord.Of(Fao, station, new FillOptions { GapDays = days, MeasuredWillDo = true }), [station, .. others]);
}
