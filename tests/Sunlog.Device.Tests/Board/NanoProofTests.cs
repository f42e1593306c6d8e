using System.Text;
using System.Xml.Linq;
using Sunlog.Nano;

namespace Sunlog.Device.Tests;

/// <summary>What can be checked of the nanoFramework projects without nanoFramework's tools.</summary>
public class NanoProofTests
{
    private const string GoodRun = "Ready.\r\nBytes,day,610A\r\nBytes,day,620A\r\nTest passed,Sunlog.Nano.NanoTests.Day.0,52\r\nDone.\r\n";

    [Fact]
    public void What_nanoclr_must_produce_is_what_dotnet_produces() => Assert.True(
        ExpectedFile.Text() == File.ReadAllText(ExpectedFile.Location),
        $"The firmware's output has changed. If that is meant, run `{ExpectedFile.Command}`, and then the tests on nanoCLR (docs/reference/firmware.md).");

    [Theory]
    [InlineData("day", "day 1 25626 ", "interval 144 ", "health 3 ", "settings 0 ", " -3345000 -7066000 ")]
    [InlineData("recovery", "error storage", "card=1", " 4 -999 ")]
    [InlineData(
        "modbus", "results 0 0", "results 3 0", "results 4 0", "results 6 0", "results 7 0", "results 8 0",
        "error modbus", "error sensitivity", "m0000000.sl1")]
    [InlineData("protocol", "longitude=-18000000", "#99999 ok", "error locked", "error checksum", "error too-long")]
    [InlineData("readout", "text/html", "application/json", "text/csv", " 404 ", "dirty-dome")]
    [InlineData("calling", "error range", "sent settings 0 1 0", "sent interval ", "no-connection", "calls-failing", "address=192.0.2.207", "call-result=0")]
    public void The_scenarios_reach_what_they_are_meant_to(string scenario, params string[] parts)
    {
        string transcript = Encoding.Latin1.GetString(Scenario.Run(scenario).ToBytes());
        Assert.All(parts, part => Assert.Contains(part, transcript));
    }

    [Theory]
    [InlineData("firmware/Sunlog.Esp32")]
    [InlineData("tests/Sunlog.Nano.Tests")]
    public void A_project_compiles_the_whole_logger_against_its_pinned_packages(string folder)
    {
        string path = Repository.PathOf($"{folder}/{Path.GetFileName(folder)}.nfproj");
        NanoProject project = NanoProject.Load(path);

        IEnumerable<string> tree = new[] { "shared", "firmware/Sunlog.Logger", folder }
            .SelectMany(root => Directory.EnumerateFiles(Repository.PathOf(root), "*.cs", SearchOption.AllDirectories))
            .Where(file => !Path.GetRelativePath(Repository.Root, file).Split(Path.DirectorySeparatorChar).Contains("obj"));
        Assert.Equal(tree.Order(), project.Sources.Order());

        IEnumerable<string> pinned = XDocument.Load(Repository.PathOf($"{folder}/packages.config")).Descendants("package")
            .Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}");
        Assert.Equal(pinned, project.Libraries.Select(library => library.PackagePath.Split(Path.DirectorySeparatorChar)[0]).Distinct());
        Assert.Contains(Path.GetRelativePath(Repository.Root, path).Replace('/', '\\'), File.ReadAllText(Repository.PathOf("nf.sln")));
    }

    [Fact]
    public void The_runner_expects_every_test_of_the_project()
    {
        IReadOnlyList<string> names = NanoProject.Load(NanoProject.Tests).TestNames();
        Assert.Equal(Scenario.Names.Length + 4, names.Count);
        Assert.Contains("The_firmware_holds_at_most_44_KiB", names);
    }

    [Fact]
    public void A_run_in_which_all_is_well_passes() => Assert.Empty(Judge(GoodRun).Failures);

    [Theory]
    [InlineData("Test passed", "Test failed", "Test failed")]
    [InlineData("Test passed", "Test skipped", "Test skipped")]
    [InlineData("Done.", "Test failed,Other.0,why", "why")]
    [InlineData(".Day.", ".Days.", "Did not pass: Day")]
    [InlineData("620A", "630A", "from line 2")]
    [InlineData("620A", "620", "day differs")]
    [InlineData(GoodRun, "Link failure\n", "Did not pass: Day")]
    public void Anything_less_fails_although_nanoclr_exits_with_zero(string good, string bad, string complaint) =>
        Assert.Contains(Judge(GoodRun.Replace(good, bad)).Failures, failure => failure.Contains(complaint));

    [Fact]
    public void A_crash_fails() => Assert.NotEmpty(Judge(GoodRun, exitCode: 139).Failures);

    [Theory]
    [InlineData("Test failed,Sunlog.Nano.NanoTests.Forced_collections_change_no_live_array.0,1 changed\n", true)]
    [InlineData("Test passed,Sunlog.Nano.NanoTests.Forced_collections_change_no_live_array.0,52\n", false)]
    [InlineData("Test failed,Sunlog.Nano.NanoTests.Day.0,why\n", false)]
    [InlineData("Link failure\n", false)]
    public void With_inlining_the_forced_collections_must_fail(string output, bool isAsExpected)
    {
        Verdict verdict = Judge(GoodRun);
        verdict.JudgeControl(new Outcome(0, output, ""));
        Assert.Equal(isAsExpected, verdict.Failures.Count == 0);
    }

    private static Verdict Judge(string output, int exitCode = 0) =>
        new(new Outcome(exitCode, output, ""), ["Day"], new Dictionary<string, byte[]> { ["day"] = "a\nb\n"u8.ToArray() });
}
