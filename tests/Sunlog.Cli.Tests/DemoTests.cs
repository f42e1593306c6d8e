using System.Text.Json;

namespace Sunlog.Cli.Tests;

public class DemoTests
{
    [Fact]
    public async Task The_demo_ends_in_a_report_on_days_that_went_through_the_logger_and_calls_them_synthetic()
    {
        using var folder = new ScratchFolder();
        using var process = new SunlogProcess(["demo"], folder.Root);
        Run demo = (await process.Ended()).Succeeded();
        Assert.Contains("synthetic data", demo.Out, StringComparison.Ordinal);
        Assert.Contains("synthetic", File.ReadAllText(folder.PathOf("sunlog-demo/report.html")), StringComparison.Ordinal);

        // Four years, of which the two-day outage touches three days.
        JsonElement result = (await Run.Sunlog("calibrate", "--archive", folder.PathOf("sunlog-demo/sunlog-demo.db"), "--json")).Json;
        Assert.Equal(1461 - 3, result.GetProperty("days").GetProperty("used").GetInt32());
        JsonElement coefficients = result.GetProperty("fits")[0].GetProperty("coefficients");
        Assert.Contains($"{coefficients.GetProperty("b").GetDouble():0.000}", demo.Out, StringComparison.Ordinal);

        // A believable sky lies among Europe's stations.
        Assert.InRange(coefficients.GetProperty("a").GetDouble(), 0.14, 0.26);
        Assert.InRange(coefficients.GetProperty("b").GetDouble(), 0.48, 0.62);
    }
}
