using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

/// <summary>All records here are synthetic.</summary>
public sealed class BestEstimateCommandTests : IDisposable
{
    private static readonly StationRecord Station = new Synthetic(Years: 1).Record().WithWeather();

    private readonly ScratchFolder _folder = new();

    private string Out => _folder.PathOf("out.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Sunshine_alone_needs_no_model_and_the_file_may_be_written_again()
    {
        string[] command = ["estimate", Write("field", "sunshine_h", day => $"{day.Sunshine:0.0}"), "--lat", "45", "--out", Out];

        Run first = (await Run.Sunlog(command)).Succeeded();
        string[] written = File.ReadAllLines(Out);
        (await Run.Sunlog([.. command, "--model", "best"])).Succeeded();

        Assert.Equal("date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source,rests_on,evidence", written[0]);
        Assert.All(written.Skip(1), row => Assert.Matches(@"^[\d-]+(,[\d.]+){4},estimated,sunshine,world$", row));
        Assert.Equal(written, File.ReadAllLines(Out));
        Assert.Contains("The long-term mean may be off by ±10 %", first.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Stations_with_different_instruments_lend_to_each_other()
    {
        string[] files =
        [
            Write("mast", "radiation_mj_m2,sunshine_h", day => $"{Math.Max(0.1, day.Radiation.Value):0.00},{day.Sunshine:0.0}"),
            Write("roof", "radiation_mj_m2", day => $"{Math.Max(0.1, day.Radiation.Value):0.00}"),
            Write("field", "sunshine_h", day => $"{day.Sunshine:0.0}"),
            Write("village", "tmax_c,tmin_c", day => $"{day.MaxTemperature},{day.MinTemperature}"),
        ];
        string sites = _folder.Write("sites.csv", "station,latitude,longitude\nmast,45,10\nroof,45,10.2\nfield,45,10.4\nvillage,45,10.6\n");

        (await Run.Sunlog(["estimate", .. files, "--sites", sites, "--out", Out])).Succeeded();

        IEnumerable<string> midsummer = File.ReadLines(Out).Where(row => row.StartsWith("2001-06-21", StringComparison.Ordinal));
        Assert.Equal(
            ["estimated,field,sunshine,world+neighbours+same-day", "estimated,village,temperature,world+same-day", "measured,mast,,", "measured,roof,,"],
            midsummer.Select(row => string.Join(',', row.Split(',')[5..])).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Et0_still_falls_back_on_fao56_and_names_best()
    {
        string file = Write("field", "sunshine_h,tmax_c,tmin_c", day => $"{day.Sunshine:0.0},{day.MaxTemperature},{day.MinTemperature}");

        Run unnamed = (await Run.Sunlog("estimate", file, "--lat", "45", "--et0", "--out", Out)).Succeeded();
        string written = File.ReadAllText(Out);
        (await Run.Sunlog("estimate", file, "--lat", "45", "--et0", "--model", "fao56", "--out", Out)).Succeeded();

        Assert.Equal(File.ReadAllText(Out), written);
        Assert.Contains("--model best", unnamed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_campaign_is_saved_as_a_model_that_gives_the_same_radiation()
    {
        string file = Write("field", "radiation_mj_m2,sunshine_h", day => $"{(day.Date.Month is 5 or 6 or 7 ? day.Radiation : null):0.00},{day.Sunshine:0.0}");
        string model = _folder.PathOf("model.json");
        string[] Radiation() => [.. File.ReadLines(Out).Select(row => string.Join(',', row.Split(',')[2..5]))];

        JsonElement saved = (await Run.Sunlog("calibrate", file, "--lat", "45", "--model", "best", "--save", model, "--json")).Json;
        (await Run.Sunlog("estimate", file, "--lat", "45", "--out", Out)).Succeeded();
        string[] direct = Radiation();
        (await Run.Sunlog("estimate", file, "--lat", "45", "--model", model, "--out", Out)).Succeeded();

        Assert.Equal("world+own", saved.GetProperty("recommendation").GetProperty("evidence").GetString());
        Assert.Equal(direct, Radiation());
    }

    [Theory]
    [InlineData("check")]
    [InlineData("calibrate")]
    public async Task A_pyranometer_that_was_always_a_quarter_low_is_doubted(string command)
    {
        string file = Write("dim", "radiation_mj_m2,sunshine_h", day => $"{0.75 * day.Radiation:0.00},{day.Sunshine:0.0}");

        Run run = await Run.Sunlog(command, file, "--lat", "45", "--json");

        Assert.Contains(run.Json.GetProperty("findings").EnumerateArray(), finding => finding.GetProperty("kind").GetString() == "odd-level");
        Assert.Contains("less radiation than usual", run.Error, StringComparison.Ordinal);
    }

    private string Write(string name, string headings, Func<Observation, string> cells) =>
        _folder.Write($"{name}.csv", $"date,{headings}\n{string.Concat(Station.Observations.Select(day => $"{day.Date:O},{cells(day)}\n"))}");
}
