using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.RegularExpressions;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;
using Sunlog.Files;

namespace Sunlog.Cli.Tests;

/// <summary>Studies of records that give no line, or not at every station, and what their recommendation holds.</summary>
public sealed class AnyRecordTests : StudyTest
{
    private static readonly string[] ReleasedFields =
    [
        "sites", "pairs", "calibration", "check", "otherSteps", "steadyPeriods", "seasonal", "monthly", "yearly", "comparison",
        "fittedModels", "weatherGains", "stationComparisons", "totals", "residuals", "omitted", "warnings", "findings",
    ];

    private static StationRecord Station { get; } = new Synthetic(Years: 3.01).Record().WithWeather();

    [Theory]
    [InlineData("sunshine", "world", "has no measured radiation", true)]
    [InlineData("temperature", "world", "has no measured radiation", false)]
    [InlineData("cloud", "world", "has no measured radiation", false)]
    [InlineData("two days of radiation", "world+own", "Too few days", true)]
    [InlineData("radiation and temperature", "own", "has no sunshine", false)]
    public async Task A_record_without_a_line_gets_its_estimate_and_the_reason(string kind, string evidence, string reason, bool hasPair)
    {
        StationRecord record = kind switch
        {
            "sunshine" => Station.Keeping(Predictors.Sunshine).SunshineOnly(),
            "temperature" => Station.Keeping(Predictors.Temperature).SunshineOnly(),
            "cloud" => Station.Keeping(Predictors.Cloud).SunshineOnly(),
            "radiation and temperature" => Station.Keeping(Predictors.Temperature),
            _ => Station.Edit(day => day.Date is { Year: 2002, Month: 6, Day: < 3 } ? day : day with { Radiation = null }),
        };

        Written study = await StudyAsync(Csv(record));

        JsonElement results = study.Results;
        Assert.Empty(ReleasedFields.Except(results.EnumerateObject().Select(member => member.Name)));
        Assert.Equal(JsonValueKind.Null, results.GetProperty("calibration").ValueKind);
        Says(results.GetProperty("omitted")[0].GetProperty("reason").GetString(), reason);
        Says(study.Text, "What is left out", reason);
        Assert.EndsWith(evidence, study.Recommendation.GetProperty("evidence").GetString(), StringComparison.Ordinal);
        Assert.Equal(hasPair, study.Opening.Contains("It is not a local calibration", StringComparison.Ordinal));
        Assert.Equal(!hasPair, study.Opening.Contains("There is no pair of a and b", StringComparison.Ordinal));
        Assert.Equal(["2001", "2002", "2003"], study.Column("radiation-by-year", "year"));
        Assert.Equal(kind == "radiation and temperature", study.Figures.Contains("ranking"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--geometry spencer --alt 800 --drop-doubtful --fit 2003 --season dry=1-5 --fit-on radiation --json")]
    public async Task The_printed_command_gives_the_radiation_of_the_report(string options)
    {
        StationRecord record = Station.Edit(day => day.Date < new DateOnly(2002, 7, 15) ? day with { Radiation = null } : day);
        Written study = await StudyAsync([Csv(record), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        FilledDay[] days = await RunCommandAsync(study);

        JsonElement[] years = [.. study.Recommendation.GetProperty("byYear").EnumerateArray()];
        Assert.Equal(3, years.Length);
        foreach (JsonElement year in years)
        {
            FilledDay[] own = [.. days.Where(day => day.Date.Year == year.GetProperty("year").GetInt32())];
            double total = own.Sum(day => day.Radiation);
            double share = own.Where(day => day.IsEstimated).Sum(day => day.Radiation) / total;
            Assert.Equal(total, year.GetProperty("totalRadiation").GetDouble(), 0.05);
            Assert.Equal(share, year.GetProperty("estimatedShare").GetDouble(), 1e-4);
        }

        double june = days.Where(day => day.Date.Month == 6).Average(day => day.Radiation);
        Assert.Equal(june, Number(study.Column("radiation-by-month", "radiation_mj_m2_day")[5]), 1e-3);

        // The band is that of the estimated part: widest in the year without a pyranometer.
        double[] reaches = [.. years.Select(year => year.GetProperty("band90")).Select(band => band[1].GetDouble() - band[0].GetDouble())];
        Assert.True(reaches[0] > 1.3 * reaches[1] && reaches[1] > 10 * reaches[2], string.Join(' ', reaches));
    }

    [Fact]
    public async Task Without_a_pyranometer_the_pair_is_the_least_squares_line_through_the_estimates()
    {
        Written study = await StudyAsync(Csv(Station.SunshineOnly()));
        FilledDay[] days = await RunCommandAsync(study);

        (double H0, double N)[] suns = [.. days.Select(day => Synthetic.Sun(45, day.Date))];
        double[][] terms = [.. days.Zip(suns, (day, sun) => new[] { sun.H0, sun.H0 * day.Sunshine / sun.N })];
        double[] line = MathNet.Numerics.Fit.MultiDim(terms, [.. days.Select(day => day.Radiation)]);

        JsonElement quote = study.Recommendation.GetProperty("quote");
        Assert.Equal("estimate", quote.GetProperty("origin").GetString());
        Assert.Equal(line[0], quote.GetProperty("a").GetDouble(), 1e-4);
        Assert.Equal(line[1], quote.GetProperty("b").GetDouble(), 1e-4);
    }

    /// <summary>These stations set the width, so this holds it against a change, and says nothing of others.</summary>
    [Fact]
    public void The_interval_of_a_matched_pair_holds_the_line_that_a_pyranometer_gives_at_most_real_stations()
    {
        ReadOptions sites = SiteList.AddTable(new ReadOptions(), Needs.Data("world/sites.csv"));
        IReadOnlyList<StationRecord> stations = StationFiles.Read(Directory.GetFiles(Needs.Data("world/days")), sites).Stations;
        StationRecord[] hidden = [.. stations.Select(station => station.Keeping(Predictors.Sunshine).SunshineOnly())];

        var study = new Study(hidden, [], new AnalysisOptions(), _ => { }, CancellationToken.None);

        var onRadiation = new AnalysisOptions { FitOn = Response.Radiation };
        (StraightLine Own, StraightLine Matched)[] lines =
            [.. stations.Zip(study.Estimates, (station, estimate) => (Calibration.Run(station, onRadiation).Whole.Line, estimate.Quote.Line))];
        static bool Holds(Interval interval, double value) => value >= interval.Low && value <= interval.High;
        Assert.Equal(40, lines.Length);
        Assert.InRange(lines.Count(line => Holds(line.Matched.AInterval, line.Own.A)), 36, 39);
        Assert.InRange(lines.Count(line => Holds(line.Matched.BInterval, line.Own.B)), 36, 39);
    }

    [Fact]
    public async Task Twelve_means_of_sunshine_give_months_and_a_mean_year()
    {
        IEnumerable<string> rows = Station.Observations.GroupBy(day => day.Date.Month)
            .Select(month => $"{month.Key},{month.Average(day => day.Sunshine):F2}\n");

        Written study = await StudyAsync(Scratch.Write("means.csv", $"month,sunshine_h\n{string.Concat(rows)}"), "--lat", "45");

        Says(study.Opening, "12 long-term monthly means", "per day on a month", "for long-term monthly means");
        Assert.Empty(study.Recommendation.GetProperty("byYear").EnumerateArray());
        JsonElement band = study.Recommendation.GetProperty("meanYear").GetProperty("band90");
        Assert.InRange(Station.Observations.Average(day => day.Radiation).Value, band[0].GetDouble(), band[1].GetDouble());
    }

    [Fact]
    public async Task A_month_with_too_few_days_is_left_out_and_so_is_its_year()
    {
        Written study = await StudyAsync(Csv(Station.SunshineOnly().Where(day => day.Date is not { Year: 2002, Month: 6, Day: > 25 })));

        Assert.Equal(["2001", "2003"], study.Column("radiation-by-year", "year"));
        Assert.Equal(["3", "2", "3"], study.Column("radiation-by-month", "years")[4..7]);
    }

    [Fact]
    public async Task Radiation_alone_is_summed_and_nothing_is_recommended()
    {
        Written study = await StudyAsync(Csv(Station.Keeping(Predictors.None)));

        Assert.Equal(JsonValueKind.Null, study.Recommendation.GetProperty("model").ValueKind);
        Assert.DoesNotContain("sunlog estimate", study.Opening, StringComparison.Ordinal);
        double measured = Station.During(2002, 2002).Observations.Sum(day => day.Radiation).Value;
        Assert.Equal(measured, Number(study.Column("radiation-by-year", "total_mj_m2")[1]), 0.002 * measured);
    }

    [Fact]
    public async Task In_a_network_the_stations_with_a_pyranometer_keep_their_results_and_lend_to_the_others()
    {
        StationRecord[] network = Network();
        JsonElement paired = (await StudyAsync(Csv(network[1], network[3]))).Results;

        Written study = await StudyAsync(Csv(network));

        Assert.All(
            ReleasedFields.Except(["sites", "warnings", "findings"]),
            field => Assert.True(JsonElement.DeepEquals(paired.GetProperty(field), study.Results.GetProperty(field)), field));
        Assert.Equal(["neighbours", "own days", "neighbours", "own days"], study.Column("network", "calibrated_on"));
        Assert.Equal(["matched", "matched"], study.Column("network", "pair").Where((_, place) => place % 2 == 0));
        Assert.Subset(study.Labels("map").ToHashSet(), new HashSet<string>([.. network.Select(station => station.Name), "Estimated"]));
        FilledDay[] days = await RunCommandAsync(study);
        JsonElement first = study.Recommendation.GetProperty("stations")[0].GetProperty("byYear")[0];
        Assert.Equal(days[..365].Sum(day => day.Radiation), first.GetProperty("totalRadiation").GetDouble(), 0.05);
    }

    [Fact]
    public async Task The_first_screen_has_one_pair_even_after_a_break()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 6) { Bend = 0.3 }.Record().WithStep(new DateOnly(2004, 1, 1), 1.15)));

        Assert.Single(Regex.Matches(study.Opening, @"\ba = 0\.\d"));
        Assert.DoesNotContain("sunlog calibrate", study.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("low", "Sunshine never nears a full day")]
    [InlineData("dead", "Sunshine has one value day after day in 2002-05-01 to 2002-07-31")]
    public async Task A_sign_that_the_record_is_unfit_comes_before_any_number(string fault, string words)
    {
        StationRecord record = Station.SunshineOnly().Edit(day => (fault, day.Date) switch
        {
            ("low", _) => day with { Sunshine = 0.6 * day.Sunshine },
            (_, { Year: 2002, Month: >= 5 and <= 7 }) => day with { Sunshine = 0 },
            _ => day,
        });

        Run run = (await Run.Sunlog("study", Csv(record), "--out", Scratch.PathOf("out"))).Succeeded();

        string order = $"(?s)Before you use any number.*{words}.*To estimate radiation";
        Assert.Matches(order, run.Out);
        Assert.Matches(order, new Written(Scratch.PathOf("out")).Sound().Opening);
    }

    [Fact]
    public async Task In_a_network_the_stations_in_doubt_are_named_before_any_number()
    {
        StationRecord[] network = Network();
        network[2] = network[2].Edit(day => day with { Sunshine = 0.6 * day.Sunshine });

        Written study = await StudyAsync(Csv(network));

        Assert.Matches("(?s)at synthetic 2 are in doubt.*To estimate radiation.*Warnings\\s+synthetic 2: Sunshine never nears", study.Opening);
    }

    [Fact]
    public async Task The_printed_command_does_not_write_over_the_source()
    {
        string file = Scratch.Write("filled.csv", File.ReadAllText(Csv(Station.SunshineOnly())));

        Says((await StudyAsync(file)).Opening, "--out filled-2.csv");
    }

    private async Task<FilledDay[]> RunCommandAsync(Written study)
    {
        string command = study.Recommendation.GetProperty("command").GetString();
        Says(study.Opening, command);
        using var process = new SunlogProcess([.. CommandLineParser.SplitCommandLine(command).Skip(1)], Scratch.Root);
        (await process.Ended()).Succeeded();

        string[][] rows = [.. File.ReadLines(Scratch.PathOf("filled.csv")).Select(line => line.Split(','))];
        FilledDay Day(string[] row)
        {
            string Cell(string heading) => row[Array.IndexOf(rows[0], heading)];
            var date = DateOnly.ParseExact(Cell("date"), "O");
            return new FilledDay(date, Number(Cell("sunshine_h")), Number(Cell("radiation_mj_m2")), Cell("source") == "estimated");
        }

        return [.. rows.Skip(1).Select(Day)];
    }

    private sealed record FilledDay(DateOnly Date, double Sunshine, double Radiation, bool IsEstimated);
}
