using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

public sealed class ReportTests : StudyTest
{
    [Fact]
    public async Task De_bilt_opens_with_its_reference_values_and_has_every_figure()
    {
        string file = Needs.Data("knmi/etmgeg_260.txt");
        Written study = await StudyAsync(file, "--lat", "52.1");

        Says(study.Opening, "a = 0.181 ± ", "b = 0.576 ± ", "held-out data is 1.45 MJ/m²", "14,610 days of 1980–2019", "derived from radiation");
        Assert.DoesNotContain("ynthetic", study.Text, StringComparison.Ordinal);
        Says(study.Text, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))), "--lat 52.1 --out DIR", "The record has no gaps.");
        Assert.Equal(
            [
                "annual-cycle", "b-on-a", "clearness", "monthly-models", "radiation-by-month", "radiation-by-year", "ranking", "residuals",
                "rpe", "validation-by-month", "validation-by-year", "validation", "weather-gains", "yearly-levels", "yearly-models",
                "yield-by-tilt",
            ],
            study.Figures);
        Assert.Equal(0.18148, Number(study.Column("coefficients", "a")[0]), 1e-5);
        Assert.Equal(40, study.Column("validation-by-year", "year").Length);
        Assert.Equal(14610, study.Column("residuals-by-sunshine", "count").Sum(Number));
        Assert.Subset(
            study.Labels("validation").ToHashSet(),
            new HashSet<string> { "Measured H (MJ/m² per day)", "Calculated H (MJ/m² per day)", "RMSE 1.45", "1:1", "20" });
    }

    [Fact]
    public async Task The_results_are_those_of_the_single_commands()
    {
        string[] source = [Csv(new Synthetic(Years: 4).Record()), "--fit", "2001-2003", "--geometry", "spencer"];
        JsonElement results = (await StudyAsync(source)).Results;

        async Task Same(string part, string member, params string[] command) =>
            Assert.True(JsonElement.DeepEquals(
                (await Run.Sunlog([.. command, "--json"])).Json.GetProperty(member),
                results.GetProperty(part).GetProperty(member)), part);
        await Same("calibration", "fits", ["calibrate", .. source]);
        await Same("monthly", "fits", ["calibrate", .. source, "--group", "month"]);
        await Same("comparison", "ranking", ["compare", .. source]);
        await Same("check", "completeness", "check", source[0], "--geometry", "spencer");
        Assert.True(JsonElement.DeepEquals(
            (await Run.Sunlog(["calibrate", .. source, "--model", "cubic", "--json"])).Json.GetProperty("fits")[0].GetProperty("coefficients"),
            results.GetProperty("fittedModels").EnumerateArray()
                .Single(model => model.GetProperty("model").GetString() == "cubic").GetProperty("coefficients")));
        Assert.Equal(("sunlog-study", 1), (results.GetProperty("format").GetString(), results.GetProperty("version").GetInt32()));
    }

    [Fact]
    public async Task Residuals_by_sunshine_match_a_sum_worked_out_apart()
    {
        StationRecord record = new Synthetic(Years: 4) { Bend = 0.3 }.Record();
        Written study = await StudyAsync(Csv(record), "--validate", "2004");

        double a = Number(study.Column("coefficients", "a")[0]);
        double[] errors = [.. record.Observations.Where(day => day is { Date.Year: 2004, Sunshine: 0, Radiation: > 0 })
            .Select(day => (a * Synthetic.Sun(45, day.Date).H0) - day.Radiation.Value)];
        Assert.Equal(
            ("0", errors.Length),
            (study.Column("residuals-by-sunshine", "relative_sunshine")[0], Number(study.Column("residuals-by-sunshine", "count")[0])));
        Assert.Equal(errors.Average(), Number(study.Column("residuals-by-sunshine", "mbe_mj_m2")[0]), 1e-3);
        Assert.InRange(Math.Abs(Number(study.Column("residuals-by-sunshine", "best_model_mbe_mj_m2")[0])), 0, errors.Average() / 2);
        double worst = study.Column("residuals-by-sunshine", "mbe_mj_m2").Select(Number).MaxBy(Math.Abs);
        Assert.Matches($@"By sunshine, the line's bias is largest [^:]+: \+{worst:F2} MJ", study.Text);
        Says(study.Text, "2004, which took no part in the fit");
    }

    [Fact]
    public async Task A_break_is_on_the_first_page_and_the_report_has_the_coefficients_since()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 8).Record().WithStep(new DateOnly(2005, 1, 1), 1.15)));

        Says(study.Opening, "The record is not uniform");
        Says(study.Text, "After the last break");
        Assert.Contains("Break", study.Labels("yearly-levels"));
        double[] levels = [.. study.Column("steady-periods", "a_plus_b").Select(Number)];
        Assert.Equal([0.74, 0.74 * 1.15], levels, (planted, found) => Math.Abs(planted - found) < 0.015);
    }

    [Fact]
    public async Task A_break_between_fit_and_validation_is_not_said_to_lie_in_the_fit()
    {
        Written study = await StudyAsync(
            Csv(new Synthetic(Years: 8).Record().WithStep(new DateOnly(2005, 1, 1), 1.15)),
            "--fit", "2001-2003", "--validate", "2007-2008", "--step", "monthly");

        Says(study.Opening, "The fitted years hold no break");
        Says(study.Text, "the data of 2007-01-01 to 2008-12-31 give");
    }

    [Fact]
    public async Task Long_term_daily_means_are_not_ranked_by_single_days()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 4).Record()), "--step", "day-of-year");

        Says(study.Opening, "A held-out year has only single days");
        Assert.DoesNotContain("FAO-56's default", study.Opening, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pool_that_one_station_dominates_says_so()
    {
        Written study = await StudyAsync(Csv(new Synthetic(1, Years: 8).Record(), new Synthetic(2, Years: 1).Record(), new Synthetic(3, Years: 1).Record()));

        // Kish: (8 + 1 + 1)² / (64 + 1 + 1).
        Says(study.Opening, "the 3 stations count as 1.5");
        Says(study.Text, "Kish's formula, 1.5");
    }

    [Fact]
    public async Task A_few_weeks_of_a_year_are_listed_but_do_not_enter_b_on_a()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 4.08) { Start = new(2000, 12, 3) }.Record()));

        Assert.Equal(["2000", "2001", "2002", "2003", "2004"], study.Column("yearly-models", "year"));
        Assert.Equal(["12", "4"], study.Column("b-on-a", "count")[..2]);
        Says(study.Text, "With under 120 days, 2000 is in the table only.");
    }

    [Fact]
    public async Task Sixty_days_get_what_they_support_and_a_sentence_on_the_rest()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 60.5 / 365.25) { Start = new(2020, 5, 1) }.Record()));

        Assert.Equal(["clearness", "radiation-by-month", "ranking", "residuals", "rpe", "validation-by-month", "validation"], study.Figures);
        Says(study.Opening, "Only 60 days were fitted");
        Says(study.Text, "too few for an annual cycle", "no seasonal, monthly or yearly models", "too short to follow a + b");
        Assert.Equal(
            ["seasonal", "monthly", "yearly"],
            study.Results.GetProperty("omitted").EnumerateArray().Select(part => part.GetProperty("part").GetString()));
    }

    [Theory]
    [InlineData(10, 45)]
    [InlineData(35, -30)]
    [InlineData(400, 0)]
    [InlineData(1100, 79)]
    [InlineData(1100, -89)]
    public async Task Any_length_at_any_latitude_gives_a_sound_report(int days, double latitude)
    {
        Written study = await StudyAsync(Csv(new Synthetic(3, (days + 0.5) / 365.25, latitude).Record()));

        Assert.Equal(Math.Abs(latitude) > 70, study.Opening.Contains("polar night", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("yyyy-MM", "monthly means")]
    [InlineData("MM", "long-term monthly means")]
    public async Task Means_are_called_means(string format, string words)
    {
        string file = Scratch.Write("means.csv", "month,radiation_mj_m2,sunshine_h\n" + string.Concat(new Synthetic(Years: 10).Record().Observations
            .GroupBy(day => day.Date.ToString(format, CultureInfo.InvariantCulture))
            .Select(month => $"{month.Key},{month.Average(day => day.Radiation):F2},{month.Average(day => day.Sunshine):F2}\n")));

        Written study = await StudyAsync(file, "--lat", "45");

        Says(study.Opening, $"Quote this pair for {words} at this station");
        Assert.DoesNotContain("single day", study.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--step monthly --statistics-on clearness", "measured K = H/H₀")]
    [InlineData("--step day-of-year --fit 2001-2002", "long-term daily means of 2003–2004")]
    [InlineData("--step climatology --season only=6-8", "only (Jun–Aug)")]
    [InlineData("--day-length natural-horizon --drop-doubtful", "H/H₀ = a + b n/Nnh")]
    public async Task The_report_follows_the_options(string options, string words) =>
        Says((await StudyAsync([Csv(new Synthetic(Years: 4).Record()), .. options.Split(' ')])).Text, words);

    [Fact]
    public async Task On_the_clear_sky_base_the_plain_line_is_given_too() =>
        Says(
            (await StudyAsync(Csv(new Synthetic(Years: 3).Record().WithStep(default, 0.8)), "--base", "clear-sky", "--alt", "0")).Text,
            "FAO-56 and crop models take the plain line");

    [Fact]
    public async Task Yemen_has_each_station_beside_the_pooled_line_on_the_clear_sky_base()
    {
        Written study = await StudyAsync(Yemen, "--base", "clear-sky");

        Says(study.Opening, "H/H₀ = a + b n/N a = 0.250 b = 0.500", "It is FAO-56's default");
        Says(study.Text, "H/Hc = a + b n/N with a = 0.446 ± ", "b = 0.538 ± ");
        Assert.Equal(["Sana'a", "El Boun", "Hodeidah", "El Khaber", "Taiz", "El Macha"], study.Column("stations", "station"));
        Assert.Contains("Hodeidah", study.Labels("stations"));
        Assert.Equal(6, study.Results.GetProperty("stationComparisons").GetArrayLength());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    public async Task Many_stations_of_which_one_is_too_short_give_a_sound_report(int count)
    {
        Written study = await StudyAsync(Csv([.. Enumerable.Range(0, count).Select(seed => new Synthetic(seed, seed == 1 ? 0.015 : 0.4, seed - 50).Record())]));

        Assert.Equal(count, study.Column("stations", "station").Length);
        Assert.Equal("", study.Column("stations", "a")[1]);
        Says(study.Opening, "synthetic 1 has no result of its own");
    }

    [Fact]
    public async Task A_line_that_explains_nothing_is_not_recommended()
    {
        var random = new Random(1);
        StationRecord record = new Synthetic(Years: 0.2, Latitude: 0).Record().Edit(day => day with { Radiation = 10 + (10 * random.NextDouble()) });

        Says((await StudyAsync(Csv(record))).Opening, "not to be relied on");
    }

    [Fact]
    public async Task Synthetic_days_are_called_synthetic_before_the_answer()
    {
        string file = Scratch.Write("export.csv", "date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags\n"
            + string.Concat(new Synthetic(Years: 0.2).Record().Observations
                .Select(day => $"{day.Date:O},{day.Radiation:F3},{day.Sunshine:F3},,,,1,synthetic\n")));

        Written study = await StudyAsync(file, "--lat", "45");

        Assert.Matches("(?s)Synthetic data.*To estimate radiation", study.Opening);
        Assert.True(study.Results.GetProperty("synthetic").GetBoolean());
    }

    [Fact]
    public async Task Names_stay_text_in_tables_figures_and_file_names()
    {
        Written study = await StudyAwkwardNamesAsync();

        Says(study.Opening, MarkupName, FormulaName, PathName);
        Says(study.Read("tables/stations.csv"), "\"'=1+1 &amp; \"\"q\"\"_{z}\"");
        Says(study.Read("tables/seasonal-models.csv"), "\n'+wet");
        Assert.Contains(FormulaName, study.Labels("stations").Select(label => label.Replace("\u200B", "")));
        Assert.DoesNotContain('\u0007', study.Html);
        Assert.All(study.Files, file => Assert.Matches(@"^(report\.html|results\.json|tables/[a-z-]+\.csv|figures/[a-z-]+\.svg)$", file));
    }
}
