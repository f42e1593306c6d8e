using System.Globalization;
using System.Net;
using System.Text.Json;
using Sunlog.Analysis;
using Sunlog.Files;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Cli.Tests.Files;

/// <summary>Import, export and the archive as a source, around three days that a simulated logger measured under a synthetic sky.</summary>
public sealed class ArchiveCommandTests : IDisposable
{
    private const string Header = "date,radiation_mj_m2,sunshine_h\n";
    private const string Name = "=Roof";

    private readonly ScratchFolder _folder = new();

    private string ArchivePath => _folder.PathOf("sunlog.db");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Importing_again_changes_nothing_and_the_origin_is_kept()
    {
        string file = _folder.Write("old.csv", "Datum;Strahlung (J/cm2);Sonnenschein\n13.06.2001;2050;7,5\n");

        Assert.Contains("old: 1 day added", (await Import(file, "--lat", "52")).Succeeded().Out);
        Assert.Contains("0 days added, 1 already there", (await Import(file)).Succeeded().Out);

        // H0 and N of 13 June at 52° N, from numpy.
        Assert.Equal(
            "date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags\n"
            + "2001-06-13,20.5,7.5,41.564,16.439,0.4932,,imported\n",
            await Export());
        using var archive = Archive.Open(ArchivePath);
        (string origin, string sha256, string account) = Assert.Single(
            archive.Database.Query("SELECT origin, sha256, account FROM imports", row => (row.GetString(0), row.GetString(1), row.GetString(2))));
        Assert.Equal((file, "65f5a07b9cc6b61f7d1c666b8311849fb5887270e3c1fd9613986552c13a7908"), (origin, sha256));
        Assert.Contains("J/cm2", account);
    }

    [Fact]
    public async Task Other_values_for_an_imported_day_need_replace()
    {
        (await Import(_folder.Write("first.csv", Header + "2001-06-13,20,7\n"), "--lat", "52")).Succeeded();
        string second = _folder.Write("second.csv", Header + "2001-06-13,21,\n2001-06-14,10,1\n");

        (await Import(second, "--lat", "52")).Refused("2001-06-13", "first.csv", "--replace");
        Assert.DoesNotContain("2001-06-14", await Export());
        Assert.Equal(1, (await Import(second, "--lat", "52", "--replace", "--json")).Json.GetProperty("stations")[0].GetProperty("replaced").GetInt32());
        Assert.Contains("2001-06-13,21,7,", await Export());
    }

    [Fact]
    public async Task Replace_withdraws_what_the_same_file_brought_when_it_was_misread()
    {
        string file = _folder.Write("dates.csv", Header + "05/06/2001,20,7\n");

        (await Import(file, "--lat", "52", "--date-order", "mdy")).Succeeded();
        (await Import(file, "--date-order", "dmy", "--replace")).Succeeded();
        Assert.Equal(["2001-06-05"], Cells(await Export()).Select(row => row[0]));
    }

    [Fact]
    public async Task An_import_never_changes_a_logged_value()
    {
        LogThreeDays();
        string[][] logged = Cells(await Export());

        Run run = await Import(_folder.Write("old.csv", Header + "2024-05-31,20,7\n2024-06-02,11.111,1.1\n"), "--station", Name, "--replace");
        Assert.Contains("The logger has 1 of these days too", run.Succeeded().Out);
        string[][] joined = Cells(await Export());
        Assert.Equal(["2024-05-31", "20", "7"], joined[0][..3]);
        Assert.Equal(logged, joined[1..]);
        (await Import(_folder.PathOf("old.csv"), "--station", Name, "--lat", "45")).Refused("another site");
    }

    [Fact]
    public async Task A_refused_import_leaves_no_archive()
    {
        (await Import(_folder.Write("months.csv", "year,month,H,n\n2001,6,20,7\n"), "--lat", "52")).Refused("monthly means");
        (await Import(_folder.Write("days.csv", Header + "2001-06-13,20,7\n"))).Refused("--lat");
        (await Import(_folder.PathOf("days.csv"), "--latitude", "52")).Refused("no option --latitude");
        (await Import(_folder.PathOf("days.csv"), "--lat", "95")).Refused("--lat 95");
        (await Import(_folder.PathOf("days.csv"), "--lat", "52", "--sunshine-unit", "furlong")).Refused("--sunshine-unit furlong", "0.1h");
        Assert.False(File.Exists(ArchivePath));
    }

    [Fact]
    public async Task Every_export_reads_back_as_the_logged_days()
    {
        LogThreeDays();
        Source archived = ArchiveSource.Read(ArchivePath, new ReadOptions(), default);
        IReadOnlyList<Observation> logged = archived.Stations[0].Observations;
        Assert.Equal(3, logged.Count);
        Assert.True(archived.Synthetic);
        Assert.Contains("3 days flagged synthetic", Assert.Single(archived.Warnings));

        foreach (string rows in new[] { "days", "hours", "intervals" })
        {
            foreach (string extension in new[] { "csv", "json", "dat" })
            {
                string file = _folder.PathOf($"{rows}.{extension}");
                await Export("--rows", rows, "--out", file);

                Source source = StationFiles.Read([file], new ReadOptions { Place = new(52) });
                Assert.Equal(logged.Select(day => day.Date), source.Stations[0].Observations.Select(day => day.Date));
                Assert.True(source.Synthetic);
                Assert.All(logged.Zip(source.Stations[0].Observations), pair =>
                {
                    Assert.Equal(pair.First.Radiation.Value, pair.Second.Radiation.Value, 0.002);
                    Assert.Equal(pair.First.Sunshine.Value, pair.Second.Sunshine.Value, 0.002);
                });
            }
        }
    }

    [Fact]
    public async Task Intervals_are_in_station_time_with_the_sensitivity_in_force()
    {
        LogThreeDays();

        string[][] rows = Cells(await Export("--rows", "intervals", "--from", "2024-06-02", "--to", "2024-06-02"));
        Assert.Equal(144, rows.Length);
        Assert.Equal("2024-06-02T00:00:00+05:45", rows[0][0]);
        Assert.Equal(VirtualSensors.NanovoltsPerWatt / 1000.0, double.Parse(rows[0][8], CultureInfo.InvariantCulture));
        Assert.Equal("2024-06-02T13:00:00+05:45", Cells(await Export("--rows", "hours", "--from", "2024-06-02"))[13][0]);
    }

    [Fact]
    public async Task A_station_s_name_stays_text_in_toa5_and_json()
    {
        LogThreeDays();

        string[] toa5 = (await Export("--format", "toa5")).Split("\r\n");
        Assert.StartsWith("\"TOA5\",\"'=Roof\",", toa5[0]);
        Assert.StartsWith("\"2024-06-02 00:00:00\",0,", toa5[4]);
        Assert.Equal(Name, JsonElement.Parse(await Export("--format", "json")).GetProperty("station").GetProperty("name").GetString());
    }

    [Fact]
    public async Task Export_never_writes_over_the_archive()
    {
        (await Import(_folder.Write("two.csv", "station,lat,date,H,n\nA,52,2001-06-13,20,7\nB,40,2001-06-13,25,9\n"))).Succeeded();

        (await Run.Sunlog("export", "--archive", ArchivePath)).Refused("--station", "\"A\", \"B\"");
        (await Run.Sunlog("export", "--archive", ArchivePath, "--station", "A", "--out", ArchivePath)).Refused("would be lost");
        Assert.Equal(
            [("A", 52), ("B", 40)],
            ArchiveSource.Read(ArchivePath, new ReadOptions(), default).Stations.Select(station => (station.Name, station.Site.Latitude)));
    }

    [Fact]
    public async Task Days_with_a_guessed_date_are_left_out_of_an_analysis()
    {
        LogThreeDays();
        using (var archive = Archive.Open(ArchivePath))
        {
            archive.Database.Execute(
                "UPDATE days SET crc = NULL, flags = flags | $1 WHERE date = (SELECT min(date) FROM days)", (int)Core.RecordFlags.GuessedTime);
        }

        Source source = ArchiveSource.Read(ArchivePath, new ReadOptions(), default);
        Assert.Equal(2, source.Stations[0].Observations.Count);
        Assert.Contains("1 left out, flagged guessed-time", source.Inputs[0].Account[0]);
        Assert.Contains("guessed-time", Cells(await Export())[0][^1]);
    }

    private static string[][] Cells(string csv) => [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','))];

    private Task<Run> Import(params string[] arguments) => Run.Sunlog(["import", "--archive", ArchivePath, .. arguments]);

    private async Task<string> Export(params string[] arguments) => (await Run.Sunlog(["export", "--archive", ArchivePath, .. arguments])).Succeeded().Out;

    private void LogThreeDays()
    {
        long start = new DateTimeOffset(2024, 6, 1, 0, 0, 0, TimeSpan.FromHours(5.75)).ToUnixTimeSeconds(), end = start + (3 * 86400) + 60;
        var simulation = new Simulation(new VirtualBoard(new SyntheticSky(1, 52, 85, start, end), new MemoryVolume()));
        simulation.Commission(Name, 52, 85, 5.75);
        simulation.RunUntil(end);
        using var server = TcpServer.ForCommands(new IPEndPoint(IPAddress.Loopback, 0), simulation.Station);
        using var client = new StationClient(StationAddress.Parse($"tcp://{server.Endpoint}"), CancellationToken.None);
        using var archive = Archive.OpenOrCreate(ArchivePath);
        new Pull(client, archive).Run();
    }
}
