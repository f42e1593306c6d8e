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

    [Fact]
    public async Task The_examples_can_be_written_twice_but_never_over_a_file_of_the_user()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("farm.csv"), "mine");
        (await Run.Sunlog("demo", "--examples", folder.Root)).Refused("farm.csv", "would be lost");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));

        (await Run.Sunlog("demo", "--examples", folder.PathOf("examples"))).Succeeded();
        (await Run.Sunlog("demo", "--examples", folder.PathOf("examples"))).Succeeded();
        Assert.Equal(6, Directory.GetFiles(folder.PathOf("examples")).Length);
        Assert.All(Directory.GetFiles(folder.PathOf("examples")), file =>
            Assert.All(File.ReadLines(file).Skip(1), row => Assert.StartsWith("Synthetic ", row, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_synthetic_network_goes_into_no_archive_that_exists()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("stations.db"), "");
        Run demo = await Run.Sunlog("demo", "--serve", "--archive", folder.PathOf("stations.db"), "--listen", "127.0.0.1:0", "--no-browser");
        demo.Refused("only into a new archive");
    }

    [Theory]
    [InlineData("--examples a --out b", "Give one of them")]
    [InlineData("--examples a --serve", "Give one of them")]
    [InlineData("--archive a.db", "go with --serve")]
    public async Task Options_of_different_demos_are_refused(string options, string message) =>
        (await Run.Sunlog(["demo", .. options.Split(' ')])).Refused(message);
}
