using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace Sunlog.Cli.Tests;

public sealed class AnalysisCommandTests : IDisposable
{
    private static readonly string[] StatisticNames = ["count", "mbe", "mabe", "rmse", "mpe", "mape", "rpe", "r", "nse", "d", "t", "p"];
    private static readonly string Yemen = Repository.PathOf("docs/examples/yemen.csv");

    private readonly ScratchFolder _folder = new();

    private static string DeBilt => Needs.Data("knmi/etmgeg_260.txt");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Calibrate_gives_de_bilts_reference_values_in_the_promised_fields()
    {
        Run run = await Run.Sunlog("calibrate", DeBilt, "--lat", "52.1", "--fit", "2001-2005", "--validate", "2006-2010", "--json");

        JsonElement fit = FirstFit(run.Json, read: 14610, used: 14610);
        Assert.Equal(0.17510, Number(fit, "coefficients", "a"), 1e-5);
        Assert.Equal(0.58610, Number(fit, "coefficients", "b"), 1e-5);
        Assert.Equal(1.39367, Number(fit, "validation", "rmse"), 1e-5);
        Assert.Equal(("all", "linear", "other-years"), (Text(fit, "group"), Text(fit, "model"), Text(fit, "validationMethod")));
        Assert.Contains("derived from radiation", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Estimate_counts_the_days_that_it_has_no_row_for()
    {
        string file = _folder.Write("gaps.csv", "date,sunshine_h\n2024-06-01,8\n2024-06-02,\n2024-06-05,3\n");

        Run run = (await Run.Sunlog("estimate", file, "--lat", "52", "--model", "fao56", "--out", _folder.PathOf("out.csv"))).Succeeded();

        Assert.Contains("no row for 3 days", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Several_stations_give_the_same_fields_for_the_pool_and_for_each()
    {
        JsonElement pooled = (await Run.Sunlog("calibrate", Yemen, "--base", "clear-sky", "--json")).Json;

        JsonElement fit = FirstFit(pooled, read: 72, used: 65);
        Assert.Equal(0.5380, Number(fit, "coefficients", "b"), 5e-5);
        Assert.Equal(0.561939 * 3.6, Number(fit, "leaveOneStationOut", "rmse"), 1e-5);
        Assert.Equal(6, pooled.GetProperty("stations").GetArrayLength());
        FirstFit(pooled.GetProperty("stations")[0], read: 12, used: 12);
    }

    [Fact]
    public async Task Text_gives_plain_a_and_b_beside_auto_and_says_what_was_held_out()
    {
        string text = (await Run.Sunlog("calibrate", DeBilt, "--lat", "52.1", "--model", "auto")).Succeeded().Out;

        Assert.All(["auto chose", "a = 0.1815", "b = 0.5755", "held-out years"], part => Assert.Contains(part, text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Seasons_are_named_and_may_run_over_new_year()
    {
        JsonElement result = (await Run.Sunlog(
            "calibrate", Station(), "--lat", "0", "--season", "wet=nov-Feb", "--season", "dry=3-5,9", "--totals", "--json")).Json;

        Assert.Equal(
            [("wet", 481), ("dry", 488)],
            result.GetProperty("fits").EnumerateArray().Select(fit => (Text(fit, "group"), (int)Number(fit, "calibration", "count"))));
        Assert.Equal([120, 122, 365], result.GetProperty("totals")[0].GetProperty("seasons").EnumerateArray().Select(season => Number(season, "days")));
    }

    [Theory]
    [InlineData("calibrate --group month --totals", "The line of b on a", "September")]
    [InlineData("calibrate --group year --model auto --step monthly", "chosen", "2003")]
    [InlineData("calibrate --model newland --statistics-on clearness --fit 2001", "as published", "on K = H/H0")]
    [InlineData("calibrate --coefficients a=0.2,b=0.6", "a = 0.2000", "The plain line")]
    [InlineData("compare --rank-by mape --coefficients a=0.1,b=0.1", "own", "Not ranked: gopinathan")]
    [InlineData("check", "1461 of 1461", "No break")]
    public async Task Results_are_printed_for_a_person(string arguments, params string[] parts)
    {
        string text = (await Run.Sunlog([.. arguments.Split(' '), Station(), "--lat", "0"])).Succeeded().Out;

        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Compare_ranks_best_first_and_is_the_same_every_time()
    {
        Run run = await Run.Sunlog("compare", Station(), "--lat", "0", "--json");

        JsonElement[] ranking = [.. run.Json.GetProperty("ranking").EnumerateArray()];
        Assert.All(ranking, model => HasStatistics(model.GetProperty("heldOut")));
        Assert.Equal(ranking.Min(model => Number(model, "heldOut", "rmse")), Number(ranking[0], "heldOut", "rmse"), 1e-9);
        Assert.Contains(ranking, model => Text(model, "model") == "fao56");
        Assert.Equal(run.Out, (await Run.Sunlog("compare", Station(), "--lat", "0", "--json")).Out);
    }

    [Fact]
    public async Task Check_dates_a_break_for_one_station_or_several()
    {
        JsonElement one = (await Run.Sunlog("check", Station(stepIn2003: 1.15), "--lat", "0", "--json")).Json;
        JsonElement several = (await Run.Sunlog("check", Yemen, "--json")).Json;

        Assert.Equal("2003-01-01", Text(one.GetProperty("breaks").EnumerateArray().Single(), "date"));
        Assert.Equal(0, several.GetProperty("breaks").GetArrayLength());
        Assert.Equal(2, Number(several.GetProperty("stations")[1].GetProperty("removed")[0], "count"));
    }

    [Fact]
    public async Task Check_does_not_call_a_record_steady_that_it_could_not_search()
    {
        Run run = (await Run.Sunlog("check", _folder.Write("sun.csv", "date,sunshine_h\n2010-03-01,7\n"), "--lat", "0")).Succeeded();

        Assert.DoesNotContain("No break", run.Out, StringComparison.Ordinal);
        Assert.Contains("not looked for", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_saved_model_names_its_input_and_fills_gaps_with_a_band()
    {
        string station = Station(), model = _folder.PathOf("model.json"), output = _folder.PathOf("out.csv");
        string gaps = _folder.Write("gaps.csv", "date,radiation_mj_m2,sunshine_h\n2010-03-01,20.5,7\n2010-03-02,,6\n2010-03-03,,\n");

        (await Run.Sunlog("calibrate", station, "--lat", "0", "--model", "auto", "--save", model)).Succeeded();
        (await Run.Sunlog("estimate", gaps, "--lat", "0", "--model", model, "--out", output)).Succeeded();

        JsonElement saved = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(model));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(station))), Text(saved.GetProperty("inputs")[0], "sha256"));
        Assert.Equal(("daily", "2004-12-31"), (Text(saved, "step"), Text(saved.GetProperty("period"), "to")));
        string[] lines = File.ReadAllLines(output);
        Assert.Equal(["date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source", "2010-03-01,7,20.5,,,measured"], lines[..2]);
        Assert.Matches(@"^2010-03-02,6,[\d.]+,[\d.]+,[\d.]+,estimated$", lines[2]);
        (await Run.Sunlog("estimate", gaps, "--lat", "0", "--model", model, "--out", model)).Refused("would be lost");
        (await Run.Sunlog("estimate", gaps, "--lat", "0", "--model", model, "--geometry", "spencer", "--out", output)).Refused("--geometry does not apply");
    }

    [Fact]
    public async Task A_published_model_matches_fao56_example_10_and_has_no_band()
    {
        // Rio de Janeiro in May: 7.1 hours of sunshine give 14.5 MJ/m².
        string rio = _folder.Write("rio.csv", "date,sunshine_h\n2015-05-15,7.1\n"), output = _folder.PathOf("out.csv");

        (await Run.Sunlog("estimate", rio, "--lat", "-22.9", "--model", "fao56", "--geometry", "fao56", "--out", output)).Succeeded();

        string[] cells = File.ReadAllLines(output)[1].Split(',');
        Assert.Equal(14.5, double.Parse(cells[2], CultureInfo.InvariantCulture), 0.05);
        Assert.Equal(["", "", "estimated"], cells[3..]);
    }

    [Fact]
    public async Task The_yemen_examples_seven_gaps_are_filled()
    {
        string output = _folder.PathOf("out.csv");

        (await Run.Sunlog("estimate", Yemen, "--model", "yemen-14", "--out", output)).Succeeded();

        // (0.4603 + 0.5152 × 0.7248) × 5.9292 kWh/m² × 3.6
        string[] filled = [.. File.ReadLines(output).Where(line => line.Contains("estimated", StringComparison.Ordinal))];
        Assert.Equal(7, filled.Length);
        Assert.EndsWith(",17.7958,,,estimated,El Boun", filled[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_command_of_the_yemen_example_runs()
    {
        string[] commands =
            [.. File.ReadLines(Repository.PathOf("docs/examples/yemen.md")).Where(line => line.StartsWith("sunlog ", StringComparison.Ordinal))];

        Assert.NotEmpty(commands);
        foreach (string command in commands)
        {
            (await Run.Sunlog([.. command.Split(' ')[1..].Select(word => word switch
            {
                "docs/examples/yemen.csv" => Yemen,
                "yemen-filled.csv" => _folder.PathOf(word),
                _ => word,
            })])).Succeeded();
        }
    }

    [Fact]
    public async Task Models_lists_formula_source_and_range()
    {
        JsonElement[] models = [.. (await Run.Sunlog("models", "--json")).Json.GetProperty("models").EnumerateArray()];

        Assert.Equal("0.25 + 0.5 s", Text(models.Single(model => Text(model, "name") == "fao56"), "formula"));
        Assert.All(models, model => Assert.DoesNotContain("", new[] { Text(model, "source"), Text(model, "range") }));
        Assert.Contains("K = -0.14 + 2.52 s - 3.71 s² + 2.24 s³", (await Run.Sunlog("models")).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("calibrate --fit 2001-2003 --validate 2003-2004", "overlap in 2003")]
    [InlineData("calibrate --fit 2005-2001", "the earlier first")]
    [InlineData("calibrate --fit 01-05", "four digits")]
    [InlineData("calibrate --step weekly", "day-of-year")]
    [InlineData("calibrate --model cubik", "Did you mean cubic")]
    [InlineData("calibrate --season dry", "dry=1-5")]
    [InlineData("calibrate --coefficients a=0,25,b=0,5", "decimal point")]
    [InlineData("calibrate --model cubic --coefficients a=1,b=2", "a, b, c, d")]
    [InlineData("calibrate --min-coverage 0.9", "percentage")]
    [InlineData("calibrate --base clear-sky --alt 3000", "2.5 km")]
    [InlineData("estimate --out never.csv --base clear-sky", "chooses its own form")]
    [InlineData("estimate --out never.csv --model linear", "calibrate --save")]
    [InlineData("estimate --out never.csv --model absent.json", "no model file")]
    public async Task Bad_options_are_refused_with_the_way_out(string arguments, string message) =>
        (await Run.Sunlog([.. arguments.Split(' '), Station(), "--lat", "0"])).Refused(message);

    private static double Number(JsonElement element, params string[] path) => path.Aggregate(element, (parent, name) => parent.GetProperty(name)).GetDouble();

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString();

    private static void HasStatistics(JsonElement statistics) =>
        Assert.All(StatisticNames, name => Assert.Equal(JsonValueKind.Number, statistics.GetProperty(name).ValueKind));

    private static JsonElement FirstFit(JsonElement result, int read, int used)
    {
        JsonElement fit = result.GetProperty("fits")[0], interval = fit.GetProperty("intervals").GetProperty("b");
        Assert.Equal((read, used), ((int)Number(result, "days", "read"), (int)Number(result, "days", "used")));
        Assert.InRange(Number(fit, "coefficients", "b"), interval[0].GetDouble(), interval[1].GetDouble());
        HasStatistics(fit.GetProperty("calibration"));
        HasStatistics(fit.GetProperty("validation"));
        return fit;
    }

    /// <summary>Four synthetic years on the equator, where H0 stays near 36 MJ/m² and N is 12 hours.</summary>
    private string Station(double stepIn2003 = 1)
    {
        var random = new Random(1);
        IEnumerable<DateOnly> dates = Enumerable.Range(0, 1461).Select(new DateOnly(2001, 1, 1).AddDays);
        return _folder.Write("station.csv", "date,radiation_mj_m2,sunshine_h\n" + string.Concat(dates.Select(date =>
        {
            double hours = 11 * random.NextDouble(), radiation = 36 * (0.22 + (0.52 * hours / 12) + (0.04 * (random.NextDouble() - 0.5)));
            return FormattableString.Invariant($"{date:O},{radiation * (date.Year >= 2003 ? stepIn2003 : 1):F2},{hours:F1}\n");
        })));
    }
}
