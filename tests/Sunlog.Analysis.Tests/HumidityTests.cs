namespace Sunlog.Analysis.Tests;

public class HumidityTests
{
    private static readonly SunshineModel Fao = SunshineModel.Published("fao56");
    private static readonly FillOptions WithEt0 = new() { Et0 = true, MeasuredWillDo = true };

    /// <summary>FAO-56's example 5 has 1.70 kPa from the extremes and 1.78 from their mean; its table 2.3 has 1.228 kPa at 10 °C.</summary>
    [Fact]
    public void A_row_gives_its_best_humidity_in_fao56_s_order()
    {
        var mean = new Observation(default, null, null) { MaxTemperature = 25, MinTemperature = 18, Humidity = 68, MaxHumidity = 82 };
        Observation extremes = mean with { MinHumidity = 54 }, dewPoint = extremes with { DewPoint = 10 };
        (double, HumidityForm) Of(Observation day) => (Math.Round(ActualVapour.Of(day).Value.Kilopascals, 2), ActualVapour.Of(day).Value.Form);

        Assert.Equal((1.78, HumidityForm.Mean), Of(mean));
        Assert.Equal((1.70, HumidityForm.Extremes), Of(extremes));
        Assert.Equal((1.23, HumidityForm.DewPoint), Of(dewPoint));
        Assert.Equal((0.9, HumidityForm.VapourPressure), Of(dewPoint with { VapourPressure = 0.9 }));
        Assert.Equal(10, new ActualVapour(1.228, HumidityForm.Mean).DewPoint.Value, 0.01);
    }

    [Fact]
    public void Et0_from_the_humidity_s_extremes_matches_fao56_example_18()
    {
        var day = new Observation(new DateOnly(2001, 7, 6), 22.07, null)
        {
            MaxTemperature = 21.5,
            MinTemperature = 12.3,
            MaxHumidity = 84,
            MinHumidity = 63,
            Humidity = 90,
            Wind = 2.078,
        };

        Et0 et0 = FilledRecord.Of(Fao, new StationRecord("Uccle", new Site(50.8, null, 100), [day]), WithEt0).Rows[0].Et0.Value;

        Assert.Equal(3.88, et0.Millimetres, 0.005);
        Assert.Equal((HumidityForm.Extremes, ""), (et0.Humidity, et0.Assumed));
    }

    [Fact]
    public void A_month_keeps_the_form_of_its_days_humidity()
    {
        StationRecord station = new Synthetic(Years: 1).Record().WithWeather().Edit(day => day with { DewPoint = day.MinTemperature - 3 });

        IReadOnlyList<FilledRow> months = FilledRecord.Of(Fao, station, WithEt0 with { Monthly = true }).Rows;

        Assert.Equal(Enumerable.Repeat(HumidityForm.DewPoint, 12), months.Select(month => month.Et0.Value.Humidity));
    }

    [Fact]
    public void Et0_s_band_is_that_of_the_radiation_and_widens_with_each_assumption()
    {
        StationRecord truth = new Synthetic(Years: 1).Record().WithWeather();
        FilledRow Summer(StationRecord station) =>
            new Recommender([station], new AnalysisOptions { Model = Recommender.Best }).For(station).Fill(WithEt0).Rows[180];
        static double Width(FilledRow row) => row.Et0.Value.Band.Value.High - row.Et0.Value.Band.Value.Low;
        double At(double radiation) => Summer(truth.Edit(day => day with { Radiation = Math.Min(radiation, 40) })).Et0.Value.Millimetres;

        FilledRow whole = Summer(truth.SunshineOnly());
        FilledRow bare = Summer(truth.SunshineOnly().Keeping(Predictors.Sunshine | Predictors.Temperature));

        Assert.Equal(At(whole.Value.Band.Value.High) - At(whole.Value.Band.Value.Low), Width(whole), 1e-6);
        Assert.True(Width(bare) > 1.2 * Width(whole));
        Assert.Null(Summer(truth).Et0.Value.Band);
    }
}
