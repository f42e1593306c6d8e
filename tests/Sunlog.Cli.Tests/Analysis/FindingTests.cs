using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

public sealed class FindingTests : StudyTest
{
    [Theory]
    [InlineData("calibrate")]
    [InlineData("compare")]
    [InlineData("check")]
    [InlineData("study")]
    public async Task Every_analysis_lists_the_findings_of_reading_and_of_the_data(string command)
    {
        StationRecord record = new Synthetic(Years: 4).Record().WithStep(new DateOnly(2003, 1, 1), 0.85)
            .Edit(day => day.Date == new DateOnly(2002, 6, 21) ? day with { Radiation = 0.001 } : day);
        string[] folder = command == "study" ? ["--out", Scratch.PathOf("out")] : [];

        Run run = await Run.Sunlog([command, Csv(record), "--lat", "45.6", "--json", .. folder]);

        ILookup<string, JsonElement> findings = run.Json.GetProperty("findings").EnumerateArray().ToLookup(finding => finding.GetProperty("kind").GetString());
        Assert.Single(findings["other-latitude"]);
        Assert.Single(findings["break"]);
        Assert.Equal("2002-06-21", findings["dead-radiation"].Single().GetProperty("dates")[0].GetProperty("to").GetString());
        Says(run.Error, findings["dead-radiation"].Single().GetProperty("message").GetString());
    }

    [Fact]
    public async Task Computed_radiation_is_not_recommended_until_it_is_left_out()
    {
        StationRecord record = new Synthetic(Years: 3).Record();
        Observation[] formula = [.. new Synthetic(Years: 3) { Noise = 0, YearEffect = 0 }.Record().Observations];
        string file = Csv(record with { Observations = [.. formula[..365], .. record.Observations.Skip(365)] });

        string fooled = (await StudyAsync(file)).Opening, cleared = (await StudyAsync(file, "--exclude", "2001")).Opening;

        Says(fooled, "not to be relied on", "in 2001-01-01 to 2001-12-31");
        Assert.DoesNotContain("Quote this pair", fooled, StringComparison.Ordinal);
        Says(cleared, "Quote this pair");
    }

    [Fact]
    public async Task A_line_bent_by_false_zeros_is_not_recommended_until_they_are_dropped()
    {
        string file = Csv(new Synthetic(Years: 3).Record().Edit(day => day.Date.DayNumber % 11 == 0 ? day with { Sunshine = 0 } : day));

        Says((await StudyAsync(file)).Opening, "Do not use these results yet", "Sunshine is 0 under a bright sky");
        Says((await StudyAsync(file, "--drop-doubtful")).Opening, "Quote this pair");
    }

    /// <summary>FAO's line in summer, and dimmer in winter, which a fit on K follows at the summer's cost.</summary>
    [Fact]
    public async Task A_line_that_loses_to_the_default_is_not_recommended()
    {
        string file = Csv(new Synthetic(Latitude: 55) { YearEffect = 0 }.Record().Edit(day =>
        {
            (double top, double length) = Synthetic.Sun(55, day.Date);
            return day with { Radiation = day.Radiation + (top * (0.04 - (0.02 * day.Sunshine / length) - (top < 15 ? 0.08 : 0))) };
        }));

        Written study = await StudyAsync(file);
        JsonElement onK = (await Run.Sunlog("calibrate", file, "--json")).Json;
        JsonElement onH = (await Run.Sunlog("calibrate", file, "--fit-on", "radiation", "--json")).Json;
        JsonElement fao = (await Run.Sunlog("calibrate", file, "--model", "fao56", "--json")).Json;

        static double Error(JsonElement result) => result.GetProperty("fits")[0].GetProperty("validation").GetProperty("rmse").GetDouble();
        double a = onH.GetProperty("fits")[0].GetProperty("coefficients").GetProperty("a").GetDouble();
        Assert.True(Error(onH) < Error(fao) && Error(fao) < Error(onK), $"{Error(onH)} {Error(fao)} {Error(onK)}");
        Says(study.Opening, $"n/N a = {a:0.000}", "It is fitted on H");
        Says(study.Text, "The pair to quote is the line fitted on H", $"{Error(fao):0.000}", "loses to the default");
        Assert.Equal("radiation", onK.GetProperty("pairs").GetProperty("recommended").GetString());
        Assert.Contains("loses-to-default", onK.GetProperty("findings").GetRawText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--from 2002-01-01 --to 2002-12-31", 365)]
    [InlineData("--from 2002 --to 2002-03", 90)]
    [InlineData("--exclude 2001-01-01..2001-01-10 --exclude 2002-02 --exclude 2002-07-01", 730 - 10 - 28 - 1)]
    public async Task Both_ends_of_a_period_count(string options, int days)
    {
        Run run = await Run.Sunlog(["calibrate", Csv(new Synthetic(Years: 2).Record()), "--json", .. options.Split(' ')]);

        Assert.Equal(days, run.Json.GetProperty("days").GetProperty("used").GetInt32());
    }

    [Fact]
    public async Task A_year_in_another_unit_refuses_the_file_only_while_it_is_wanted()
    {
        string file = Csv(new Synthetic(Years: 3).Record().WithStep(new DateOnly(2003, 1, 1), 100));

        (await Run.Sunlog("check", file)).Refused();
        (await Run.Sunlog("check", file, "--to", "2002")).Succeeded();
    }

    [Theory]
    [InlineData("--from 2002-02-30", "a date that exists")]
    [InlineData("--exclude 2002-03-01..2002-02-01", "the earlier first")]
    [InlineData("--from 2002 --to 2001", "is after --to")]
    [InlineData("--from 2020", "has 2001-01-01 to 2002-12-31")]
    [InlineData("--derive-sunshine", "ten minutes or less")]
    public async Task What_cannot_be_had_is_refused(string options, string reason) =>
        (await Run.Sunlog(["calibrate", Csv(new Synthetic(Years: 2).Record()), .. options.Split(' ')])).Refused(reason);
}
