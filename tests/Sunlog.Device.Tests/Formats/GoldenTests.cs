using System.Text;
using Sunlog.Core;
using Sunlog.Files;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>
/// What version 1 stored and said, which every later release must still understand. The files are never changed.
/// They come from a synthetic station that had a change of settings, a torn write and an outage;
/// records-1.txt was decoded from flash-1 by a separate program, from the tables in docs/specifications/stored-format.md.
/// </summary>
public sealed class GoldenTests : IDisposable
{
    private const long EndOfLog = 2214273600;

    private static readonly string[] Expected = File.ReadAllLines(Golden("records-1.txt"));

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_version_1_flash_opens_whole_and_is_logged_on()
    {
        Simulation simulation = Start();
        Assert.Equal(
            ("Ñuñoa", "barn", "sample-only", 9500),
            (Text(SettingField.Name), Text(SettingField.WifiName), Text(SettingField.WifiPassword), simulation.Station.Settings[SettingField.Sensitivity]));
        IEnumerable<string> lines = Enum.GetValues<RecordKind>()
            .SelectMany(kind => ScriptedChannel.Type(simulation.Station, $"records {kind.Name()} 0")[..^1]);
        Assert.Equal(Expected, lines.Select(line => line.Split(" =")[0]));

        simulation.RunUntil(EndOfLog + Rig.Day);
        Assert.StartsWith("day 3 25628 ", ScriptedChannel.Type(simulation.Station, "records day 3")[0], StringComparison.Ordinal);

        string Text(int key) => simulation.Station.Settings.TextOf(key);
    }

    [Fact]
    public void The_logger_answers_version_1_requests_with_every_line_it_did()
    {
        Simulation simulation = Start();
        simulation.RunUntil(EndOfLog);
        string[] exchange = File.ReadAllLines(Golden("protocol-1.txt"));
        string[] replies = ScriptedChannel.Type(simulation.Station, string.Join('\n', exchange.Where(line => line[0] == '>').Select(line => line[2..])));

        // Pairs may be added, which changes the count of lines.
        static string WithoutCount(string line) => System.Text.RegularExpressions.Regex.Replace(line, @"lines=\d+", "lines");
        Assert.Subset(replies.Select(WithoutCount).ToHashSet(), exchange.Where(line => line[0] == '<').Select(line => WithoutCount(line[2..^8])).ToHashSet());
    }

    [Fact]
    public void The_host_reads_version_1_replies()
    {
        var line = new LineReader();
        var status = new NamedValues(StatusField.Names);
        List<string> records = [];
        foreach (string reply in File.ReadLines(Golden("protocol-1.txt")).Where(text => text.StartsWith("< #", StringComparison.Ordinal)))
        {
            Assert.Equal(LineState.Checked, Encoding.ASCII.GetBytes(reply[2..] + "\n").Select(line.Add).ToList()[^1]);
            if (line.Tag == 1)
            {
                Assert.True(status.Take(line));
            }
            else if (Enum.TryParse(reply.Split(' ')[2], ignoreCase: true, out RecordKind kind))
            {
                var record = new Core.Record(Layout.Of(kind));
                Assert.True(Wire.TakeRecord(line, kind, record));
                records.Add(Line(kind, record));
            }
        }

        Assert.Equal((EndOfLog, 49), (status[StatusField.Time], new StationStatus(status, default).End(RecordKind.Interval)));
        Assert.Equal(13, records.Intersect(Expected).Count());
    }

    [Fact]
    public void A_version_1_archive_opens_whole()
    {
        File.Copy(Golden("archive-1.db"), _folder.PathOf("old.db"));
        using var archive = Archive.Open(_folder.PathOf("old.db"));
        ArchivedStation station = archive.Stations.One(null);
        Assert.Equal(
            ("Ñuñoa", -33.45, -70.67, 520, -240),
            (station.Name, station.Latitude, station.Longitude, station.AltitudeMetres, station.UtcOffsetMinutes));
        Assert.Equal(
            Expected,
            Enum.GetValues<RecordKind>().SelectMany(kind => archive.Database.Records(kind, "ORDER BY sequence").Select(record => Line(kind, record))));
        Assert.Equal((5, new DateOnly(2040, 2, 26), new DateOnly(2040, 3, 1)), archive.Extent(station));

        // Once written to it must be like a new one, so a change of schema cannot go without a migration.
        using var fresh = Archive.OpenOrCreate(_folder.PathOf("new.db"));
        const string columns = "SELECT t.name || '.' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c ORDER BY 1";
        archive.Database.Write(() => 0);
        Assert.Equal(fresh.Database.Query(columns, row => row.GetString(0)).ToList(), archive.Database.Query(columns, row => row.GetString(0)).ToList());
    }

    public void Dispose() => _folder.Dispose();

    private static string Golden(string name) => Repository.PathOf($"tests/Sunlog.Device.Tests/Golden/{name}");

    private static string Line(RecordKind kind, Core.Record record) => $"{kind.Name()} {string.Join(' ', Rig.Fields(record))}";

    private Simulation Start()
    {
        foreach (string path in Directory.GetFiles(Golden("flash-1")))
        {
            File.Copy(path, _folder.PathOf(Path.GetFileName(path)));
        }

        return new Simulation(new VirtualBoard(new FormulaSky(EndOfLog, _ => (0, 0)), new FolderVolume(_folder.Root)) { SerialNumber = 33958637344859 });
    }
}
