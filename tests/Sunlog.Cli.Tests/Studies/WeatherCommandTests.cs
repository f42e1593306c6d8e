using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;
using static Sunlog.Analysis.Predictors;

namespace Sunlog.Cli.Tests;

public sealed class WeatherCommandTests : StudyTest
{
    private static readonly StationRecord Station = new Synthetic(Years: 4).Record().WithWeather().Keeping(Sunshine | Temperature | Rain);

    [Fact]
    public async Task A_saved_model_fills_the_years_before_the_sunshine_recorder_and_the_pyranometer()
    {
        StationRecord record = Station.Edit(day => day.Date.Year == 2001 ? day with { Radiation = null, Sunshine = null } : day);
        string file = Write(record), model = Scratch.PathOf("model.json"), filled = Scratch.PathOf("filled.csv");

        Run calibrated = (await Run.Sunlog("calibrate", file, "--lat", "45", "--model", "weather", "--save", model)).Succeeded();
        Run estimated = (await Run.Sunlog("estimate", file, "--lat", "45", "--model", model, "--out", filled)).Succeeded();

        Says(calibrated.Out, "terms in sunshine, temperature and rain", "+ rain", "over hargreaves");
        Says(estimated.Error, "365 estimated");
        Assert.StartsWith("2001-01-01,,", File.ReadLines(filled).ElementAt(1), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_record_with_no_sunshine_is_calibrated_and_ranked()
    {
        string file = Write(Station, withSunshine: false);

        JsonElement calibration = (await Run.Sunlog("calibrate", file, "--lat", "45", "--model", "weather", "--totals", "--json")).Json;
        JsonElement comparison = (await Run.Sunlog("compare", file, "--lat", "45", "--json")).Json;

        JsonElement fit = calibration.GetProperty("fits")[0];
        Assert.Equal("temperature+rain", fit.GetProperty("restsOn").GetString());
        Assert.Equal(JsonValueKind.Null, fit.GetProperty("linear").GetProperty("a").ValueKind);
        Assert.Equal(2, calibration.GetProperty("weatherGains").GetArrayLength());
        Assert.Equal("hargreaves", comparison.GetProperty("yardstick").GetString());
        Assert.Equal(Rmse(fit, "validation"), Rmse(comparison.GetProperty("ranking")[0], "heldOut"), 1e-9);

        static double Rmse(JsonElement owner, string part) => owner.GetProperty(part).GetProperty("rmse").GetDouble();
    }

    [Fact]
    public async Task A_model_says_what_a_record_lacks()
    {
        string plain = Csv(Station.Keeping(Sunshine));
        string radiationAlone = Scratch.Write("radiation.csv", "date,radiation_mj_m2\n2001-06-01,20\n2001-06-02,12\n");

        (await Run.Sunlog("calibrate", plain, "--model", "hargreaves")).Refused("needs radiation with temperature");
        (await Run.Sunlog("estimate", plain, "--model", "hargreaves-samani", "--coefficients", "k=0.16", "--out", Scratch.PathOf("x.csv")))
            .Refused("only sunshine");
        (await Run.Sunlog("compare", radiationAlone, "--lat", "45")).Refused("sunshine");
        Says((await Run.Sunlog("calibrate", plain, "--model", "weather")).Succeeded().Error, "rests on sunshine alone");
    }

    [Fact]
    public async Task A_study_says_what_each_measurement_gains()
    {
        Written study = await StudyAsync(Write(Station), "--lat", "45");

        Says(study.Text, "What each further measurement gains", "With sunshine, the RMSE is", "Without sunshine, the RMSE is");
        string[] sets = ["sunshine", "sunshine+temperature", "sunshine+temperature+rain", "temperature", "temperature+rain"];
        Assert.Equal(sets, study.Column("weather-gains", "measurements"));
        Assert.Equal(sets, study.Results.GetProperty("weatherGains").EnumerateArray().Select(gain => gain.GetProperty("measurements").GetString()));
        Assert.Contains("+ rain", study.Labels("weather-gains"));
    }

    private string Write(StationRecord record, bool withSunshine = true)
    {
        string Row(Observation day) =>
            $"{day.Date:O},{day.Radiation:F2},{day.MaxTemperature},{day.MinTemperature},{day.Rain}{(withSunshine ? $",{day.Sunshine:F1}" : "")}\n";
        string header = $"date,radiation_mj_m2,tmax_c,tmin_c,rain_mm{(withSunshine ? ",sunshine_h" : "")}\n";
        return Scratch.Write("weather.csv", header + string.Concat(record.Observations.Select(Row)));
    }
}
