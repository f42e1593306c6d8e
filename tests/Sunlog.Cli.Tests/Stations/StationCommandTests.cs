using System.Text.Json;
using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Cli.Tests;

public sealed class StationCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string ArchivePath => _folder.PathOf("stations.db");

    [Fact]
    public async Task Extraterrestrial_radiation_matches_fao56_examples_8_and_9()
    {
        JsonElement sun = (await Run.Sunlog("sun", "--lat", "-20", "--date", "2023-09-03", "--geometry", "fao56", "--json")).Json;
        Assert.Equal(32.2, sun.GetProperty("extraterrestrial").GetDouble(), 0.05);
        Assert.Equal(11.7, sun.GetProperty("dayLength").GetDouble(), 0.05);
    }

    [Theory]
    [InlineData("sun --lat 91 --date 2024-01-01", "--lat")]
    [InlineData("sun --lat NaN --date 2024-01-01", "--lat")]
    [InlineData("sun --lat 0 --date 2023-02-29", "2023-02-29")]
    [InlineData("sun --lat 0 --date 2024-01-01 --geometry flat", "fao56")]
    [InlineData("sun --lat 0 --date 2024-01-01 --time 12:00", "--lon")]
    [InlineData("simulate --lat 0 --lon 200 --utc-offset 0 --state x", "longitude")]
    [InlineData("simulate --lat 0 --lon 0 --utc-offset 15 --state x", "-12 to 14")]
    [InlineData("simulate --lat 0 --lon 0 --utc-offset 0 --state x --listen 7450", "--listen")]
    [InlineData("pull 127.0.0.1:7450 --archive x.db", "tcp://HOST:PORT")]
    [InlineData("pull --archive x.db", "--all")]
    [InlineData("pull --all --archive no-such.db", "no-such.db")]
    [InlineData("config no-such-port colour=red", "sensitivity")]
    [InlineData("config no-such-port sensitivity=8,62", "1 to 10000")]
    [InlineData("config no-such-port sunshine=yes", "active-low")]
    [InlineData("clock no-such-port --to tomorrow", "--to")]
    [InlineData("status no-such-port --timeuot 5", "status has no option --timeuot. Did you mean --timeout?")]
    [InlineData("stations merge A B --archive x.db --force", "See sunlog stations merge --help")]
    public async Task Bad_usage_gets_exit_2_and_the_cause(string line, string cause) => (await Run.Sunlog(line.Split(' '))).Refused(cause);

    [Fact]
    public async Task A_file_that_is_no_archive_or_a_newer_one_is_left_alone()
    {
        string notes = _folder.Write("notes.db", "These are a technician's notes, and no database at all.");
        (await Run.Sunlog("pull", "no-such-port", "--archive", notes)).Refused("notes.db", "not a Sunlog archive");
        Assert.StartsWith("These are", File.ReadAllText(notes), StringComparison.Ordinal);

        using (var archive = Archive.OpenOrCreate(ArchivePath))
        {
            archive.Database.Execute("PRAGMA user_version = 99");
        }

        (await Run.Sunlog("stations", "--archive", ArchivePath)).Refused("version 99", "Update");
    }

    [Fact]
    public async Task Config_and_clock_change_a_logger_and_the_archive_tells_of_it()
    {
        using SunlogProcess simulator = await Simulate("one", "--days", "2", "--button");
        Run changed = await Run.Sunlog(
            "config", simulator.Address, "name=[red]Møn", "sensitivity=8.62", "wifi=join", "wifi-name=barn", "wifi-password=correct horse", "--json");
        Assert.Equal(8.62, changed.Json.GetProperty("settings").GetProperty("sensitivity").GetDouble());
        Assert.DoesNotContain("horse", changed.Out + changed.Error + (await Run.Sunlog("config", simulator.Address)).Succeeded().Out, StringComparison.Ordinal);

        JsonElement before = (await Run.Sunlog("pull", simulator.Address, "--archive", ArchivePath, "--json")).Json.GetProperty("stations")[0];
        Assert.Equal((new DateTime(2021, 1, 2, 23, 0, 0) - DateTime.UtcNow).TotalSeconds, before.GetProperty("clockErrorSeconds").GetDouble(), 600.0);
        (await Run.Sunlog("clock", simulator.Address, "--to", "2021-01-03T12:00:00+01:00")).Succeeded();
        JsonElement status = (await Run.Sunlog("status", simulator.Address, "--json")).Json;
        Assert.Equal(("[red]Møn", "2021-01-03T11:00:00Z"), (status.GetProperty("station").GetString(), status.GetProperty("time").GetString()));

        (await Run.Sunlog("pull", "--all", "--archive", ArchivePath)).Succeeded();
        JsonElement history = (await Run.Sunlog("stations", "--archive", ArchivePath, "--station", "[red]Møn", "--json")).Json;
        Assert.Equal([10, 8.62], history.GetProperty("settings").EnumerateArray().Select(change => change.GetProperty("sensitivity").GetDouble()));
        Assert.Equal("clock-set", history.GetProperty("health").EnumerateArray().Last().GetProperty("cause").GetString());

        // Nothing has been logged under the new name.
        Assert.Equal("one", history.GetProperty("stations")[0].GetProperty("name").GetString());
        Assert.Contains("[red]Møn", (await Run.Sunlog("stations", "rename", "one", "[red]Møn", "--archive", ArchivePath)).Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_the_button_a_change_over_the_network_fails_and_says_why()
    {
        using SunlogProcess simulator = await Simulate("one", "--days", "1");
        Run run = await Run.Sunlog("config", simulator.Address, "altitude=5");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("press the button", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Pull_all_collects_the_living_and_names_the_dead()
    {
        using SunlogProcess living = await Simulate("living", "--days", "1", "--button");
        string deadAddress;
        using (SunlogProcess dead = await Simulate("dead", "--days", "1"))
        {
            deadAddress = dead.Address;
            (await Run.Sunlog("pull", dead.Address, "--archive", ArchivePath)).Succeeded();
        }

        (await Run.Sunlog("pull", living.Address, "--archive", ArchivePath)).Succeeded();
        Run all = await Run.Sunlog("pull", "--all", "--archive", ArchivePath);
        Assert.Equal(1, all.ExitCode);
        Assert.Contains(deadAddress, all.Error, StringComparison.Ordinal);
        Assert.StartsWith("living: new days 0", all.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pull_that_is_killed_again_and_again_leaves_a_sound_archive_and_ends_complete()
    {
        using SunlogProcess simulator = await Simulate("one", "--days", "40", "--interval", "5", "--card", _folder.PathOf("card"));
        for (int kill = 0; kill < 4; kill++)
        {
            // The write-ahead log grows with each transaction.
            long Logged() => new FileInfo(ArchivePath + "-wal") is { Exists: true } log ? log.Length : 0;
            long size = Logged();
            using var pull = new SunlogProcess(["pull", simulator.Address, "--archive", ArchivePath]);
            SpinWait.SpinUntil(() => pull.HasExited || Logged() > size + 300_000);
        }

        JsonElement records = (await Run.Sunlog("pull", simulator.Address, "--archive", ArchivePath, "--json")).Json
            .GetProperty("stations")[0].GetProperty("records");
        Assert.InRange(records.GetProperty("interval").GetProperty("added").GetInt32(), 0, (40 * 288) - 1);
        using var archive = Archive.Open(ArchivePath);
        Assert.Equal(["ok"], archive.Database.Query("PRAGMA integrity_check", row => row.GetString(0)));
        Assert.Equal(
            Enumerable.Range(0, 40 * 288),
            archive.Database.Records(RecordKind.Interval, "ORDER BY sequence").Select(record => (int)record[Layout.Sequence]));
    }

    public void Dispose() => _folder.Dispose();

    private Task<SunlogProcess> Simulate(string name, params string[] more) =>
        SunlogProcess.Simulate(_folder.PathOf(name), 52, 5, 1, ["--name", name, .. more]);
}
