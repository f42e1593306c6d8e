using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

public sealed class SolarStudyTests : StudyTest
{
    [Fact]
    public async Task P50_is_the_study_s_mean_year_and_p90_carries_the_error_of_an_estimate()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 6, Latitude: -35).Record().SunshineOnly()));

        JsonElement resource = study.Results.GetProperty("resource"), year = resource.GetProperty("horizontal");
        JsonElement mean = study.Results.GetProperty("recommendation").GetProperty("meanYear");
        double reach = (mean.GetProperty("band90")[1].GetDouble() / mean.GetProperty("dailyRadiation").GetDouble()) - 1;
        Assert.Equal(mean.GetProperty("totalRadiation").GetDouble() / 3.6, year.GetProperty("p50").GetDouble(), 1e-6);
        Assert.Equal(100 * reach / 1.645, year.GetProperty("modelLevel").GetProperty("deviationPercent").GetDouble(), 1e-6);
        Assert.True(year.GetProperty("p90").GetDouble() < 0.95 * year.GetProperty("p50").GetDouble());
        Assert.Equal(13, study.Column("solar-months", "tilted_kwh_m2").Length);
        Says(study.Text, "° facing north", "from the spread between years", "from the model's level");
    }

    [Fact]
    public async Task The_narrow_band_of_a_measured_year_says_what_it_leaves_out()
    {
        StationRecord station = new Synthetic(Years: 4).Record().Edit(day => day.Date.Day == 5 ? day with { Radiation = null } : day);

        Says((await StudyAsync(Csv(station))).Text, "leaves out the pyranometer's own error");
    }

    [Fact]
    public async Task A_part_of_a_year_has_no_resource()
    {
        Written study = await StudyAsync(Csv(new Synthetic(Years: 0.6).Record()));

        Assert.Equal(JsonValueKind.Null, study.Results.GetProperty("resource").ValueKind);
        Says(study.Text, "needs every calendar month to be complete");
    }

    [Fact]
    public async Task The_browser_shows_the_months_and_the_figure()
    {
        await using Served served = await Served.StartAsync();
        Got dropped = await served.DropAsync(("station.csv", Served.PlainCsv));

        Got result = await served.StudyAsync(dropped.Path, "lat=45");

        result.Says(200, "For a solar design", "facing south", "P90", "December");
        Assert.Contains("Tilt from the horizontal", (await served.GetAsync($"{result.Path}/tilts.svg")).Html, StringComparison.Ordinal);
    }
}
