using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Sunlog.Cli.Tests;

/// <summary>Backups and damage as a user meets them, and what only a process of its own can show.</summary>
public sealed class KeepingCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string ArchivePath => _folder.PathOf("stations.db");

    [Fact]
    public async Task The_commands_in_the_damaged_message_lead_to_an_archive_that_works()
    {
        await ImportAsync("Hill", 3);
        await ImportAsync("Dale", 2);
        byte[] bytes = File.ReadAllBytes(ArchivePath);
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(3.25))] ^= 1;
        File.WriteAllBytes(ArchivePath, bytes);

        (await Run.Sunlog("export", "--archive", ArchivePath, "--station", "Hill")).Refused("damaged", $"sunlog verify --archive {ArchivePath}");
        Run verify = await Run.Sunlog("verify", "--archive", ArchivePath);
        Assert.Equal(1, verify.ExitCode);
        Assert.Contains("2 imported days", verify.Out, StringComparison.Ordinal);
        foreach (Match command in Regex.Matches(verify.Out, "^  sunlog (.*)$", RegexOptions.Multiline))
        {
            await Run.Sunlog(command.Groups[1].Value.Trim().Replace("saved.db", _folder.PathOf("saved.db"), StringComparison.Ordinal).Split(' '));
        }

        JsonElement after = (await Run.Sunlog("verify", "--archive", ArchivePath, "--json")).Json;
        Assert.Equal((true, 2), (after.GetProperty("whole").GetBoolean(), after.GetProperty("importedDays").GetInt32()));
        Assert.Equal(bytes, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder.Root, "*.replaced-*"))));
    }

    [Fact]
    public async Task The_pages_give_a_backup_that_restores()
    {
        await ImportAsync("Hill", 3);
        await using (Served served = await Served.StartAsync(settings => settings with { Archive = ArchivePath }))
        {
            Assert.Contains("href=\"/backup\"", (await served.GetAsync("/")).Html, StringComparison.Ordinal);
            File.WriteAllBytes(_folder.PathOf("download.db"), await served.Client.GetByteArrayAsync("/backup"));
        }

        Run restore = await Run.Sunlog("restore", _folder.PathOf("download.db"), "--archive", _folder.PathOf("new.db"), "--json");
        Assert.Equal(3, restore.Json.GetProperty("importedDays").GetInt32());
        (await Run.Sunlog("backup", "--archive", ArchivePath, "--out", _folder.PathOf("Hill.csv"))).Refused("would be lost");
        (await Run.Sunlog("backup", "--archive", ArchivePath, "--out", ArchivePath)).Refused("the archive itself");
    }

    [Fact]
    public async Task A_change_that_the_file_has_no_room_for_fails_and_leaves_the_file_alone_whole()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It limits a file's size with bash.");
        await ImportAsync("Hill", 20_000);
        string limit = $"trap '' XFSZ; ulimit -f {new FileInfo(ArchivePath).Length / 1024}; export DOTNET_EnableWriteXorExecute=0";
        using var import = new SunlogProcess(ImportOf("Dale", 8000), shellPrelude: limit);
        Run refused = await import.Ended();
        Assert.Equal((1, true), (refused.ExitCode, refused.Error.Contains("the disk is full", StringComparison.Ordinal)));

        File.Copy(ArchivePath, _folder.PathOf("copy.db"));
        Assert.Equal(20_000, (await Run.Sunlog("verify", "--archive", _folder.PathOf("copy.db"), "--json")).Json.GetProperty("importedDays").GetInt32());
    }

    [Fact]
    public async Task An_archive_that_another_program_has_open_is_not_replaced()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Other systems have other locks.");
        await ImportAsync("Hill", 3);
        (await Run.Sunlog("backup", "--archive", ArchivePath, "--out", _folder.PathOf("backup.db"))).Succeeded();
        using var open = Sunlog.Stations.Archive.Open(ArchivePath);
        using var restore = new SunlogProcess(["restore", _folder.PathOf("backup.db"), "--archive", ArchivePath]);
        Assert.Contains("is in use", (await restore.Ended()).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_server_refuses_an_empty_password_and_leaves_nothing_when_its_terminal_is_closed()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs bash and kill.");
        string[] serve = ["serve", "--listen", "127.0.0.1:0", "--no-browser"];
        using var unguarded = new SunlogProcess(serve, shellPrelude: "export SUNLOG_PASSWORD=");
        (await unguarded.Ended()).Refused("SUNLOG_PASSWORD is empty");

        using var server = new SunlogProcess(serve, shellPrelude: $"export TMPDIR={_folder.Root}");
        await server.Listening();
        Assert.Single(Directory.GetDirectories(_folder.Root, "sunlog-*"));
        Process.Start("bash", ["-c", $"kill -HUP {server.Id}; sleep 2; kill -TERM {server.Id} 2>/dev/null"]).Dispose();
        (await server.Ended()).Succeeded();
        Assert.Empty(Directory.GetDirectories(_folder.Root, "sunlog-*"));
    }

    public void Dispose() => _folder.Dispose();

    private async Task ImportAsync(string station, int days) => (await Run.Sunlog(ImportOf(station, days))).Succeeded();

    /// <summary>Synthetic days at the equator, whose radiation is their count and a quarter, or 20.25.</summary>
    private string[] ImportOf(string station, int days)
    {
        IEnumerable<string> rows = Enumerable.Range(0, days).Select(day => $"{new DateOnly(1960, 1, 1).AddDays(day):O},{Math.Min(days, 20)}.25,{day % 9}");
        string file = _folder.Write($"{station}.csv", string.Join('\n', rows.Prepend("date,radiation_mj_m2,sunshine_h")));
        return ["import", file, "--station", station, "--lat", "0", "--accept-implausible", "--archive", ArchivePath];
    }
}
