using System.CommandLine.Parsing;
using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;
using Sunlog.Files;
using Sunlog.Web;

namespace Sunlog.Cli.Tests;

/// <summary>What the pages give for a station without a pyranometer.</summary>
public sealed class StudyDownloadTests : IDisposable
{
    private const string Site = "lat=45&lon=8&alt=200";

    private static readonly string WeatherCsv = "date,sunshine_h,tmax_c,tmin_c,rain_mm\n" + string.Concat(
        new Synthetic(Years: 2).Record().WithWeather().Observations
            .Select(day => $"{day.Date:O},{day.Sunshine:0.0},{day.MaxTemperature},{day.MinTemperature},{day.Rain}\n"));

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Every_format_is_made_on_request_and_is_what_its_command_writes()
    {
        _folder.Write("station.csv", WeatherCsv);
        await using Served served = await Served.StartAsync();
        Got study = await served.StudyAsync((await served.DropAsync(("station.csv", WeatherCsv))).Path, Site);
        Assert.Empty(Directory.GetFiles(Served.FolderOf(study.Path), "filled*", SearchOption.AllDirectories));

        string[] queries = [.. Enum.GetValues<FilledFormat>().Select(format => $"format={format.Word()}"), "format=csv&et0=on&gaps=2"];
        foreach (string query in queries)
        {
            Got page = (await served.GetAsync($"{study.Path}/filled?{query}")).Says(200, "Download filled");
            byte[] downloaded = await served.Client.GetByteArrayAsync(Regex.Match(page.Html, "href=\"([^\"]+)\" download").Groups[1].Value);

            string[] command = [.. CommandLineParser.SplitCommandLine(CommandsOf(page)).Skip(1)];
            using var process = new SunlogProcess(command, _folder.Root);
            (await process.Ended()).Succeeded();
            Assert.Equal(Contents(File.ReadAllBytes(_folder.PathOf(command[^1]))), Contents(downloaded));
            Assert.Contains("best", command);
            Assert.DoesNotContain("--", page.Text.Replace(CommandsOf(page), ""), StringComparison.Ordinal);
        }

        Assert.Contains("et0_mm", File.ReadLines(_folder.PathOf("filled.csv")).First(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_cannot_be_made_names_the_control_that_it_lacks()
    {
        await using Served served = await Served.StartAsync();
        Got study = await served.StudyAsync((await served.DropAsync(("station.csv", WeatherCsv))).Path, "lat=45");

        (await served.GetAsync($"{study.Path}/filled?format=epw")).Says(200, "This file cannot be made", "“Longitude”");
        (await served.GetAsync($"{study.Path}/download/filled.epw")).Says(400, "“Longitude”");
        (await served.GetAsync($"{study.Path}/filled?format=pdf")).Says(404);
    }

    [Fact]
    public async Task A_published_model_that_was_chosen_fills_the_record_and_the_page_says_so()
    {
        await using Served served = await Served.StartAsync();

        Got study = await served.StudyAsync((await served.DropAsync(("station.csv", WeatherCsv))).Path, "lat=45&model=fao56");

        study.Says(200, "You chose the model “fao56”", "--model fao56 --out filled.csv");
        string[] first = (await served.GetAsync($"{study.Path}/download/filled.csv")).Html.Split('\n')[1].Split(',');
        (double top, double length) = Synthetic.Sun(45, new DateOnly(2001, 1, 1));
        Assert.Equal(top * (0.25 + (0.5 * double.Parse(first[1], null) / length)), double.Parse(first[2], null), 1e-3);
    }

    [Fact]
    public async Task A_table_of_sites_among_the_dropped_files_places_the_stations()
    {
        await using Served served = await Served.StartAsync();
        const string Sites = "station,latitude,longitude\nupper,45.2,8\nlower,45,8\n";

        Got dropped = await served.DropAsync(("upper.csv", WeatherCsv), ("where.csv", Sites), ("lower.csv", Served.PlainCsv));

        dropped.Says(200, "Ready to study", "2 stations, of which 1 measured radiation");
        (await served.StudyAsync(dropped.Path, dropped.Path.Split('?')[1])).Says(200, "corrected by the neighbours", "--sites where.csv");
    }

    [Fact]
    public async Task No_page_on_the_way_names_an_option()
    {
        string table = Served.Csv("date,radiation,sunshine_h", day => $"{day.Date:O},{day.Radiation / 0.0864:0},{(day.Date.Day == 9 ? 0 : day.Sunshine):0.0}");
        await using Served served = await Served.StartAsync();
        Got dropped = await served.DropAsync(("station.csv", table));

        Got[] pages =
        [
            dropped,
            (await served.GetAsync($"{dropped.Path}?lat=45")).Says(200, "Radiation unit: W/m2"),
            (await served.GetAsync($"{dropped.Path}?lat=north")).Says(200, "cannot be studied", "“Latitude"),
            (await served.StudyAsync(dropped.Path, "lat=45&radiation-unit=W/m2&validate=1990")).Says(200, "choose “Fit” and “Validate”"),
            (await served.StudyAsync(dropped.Path, "lat=45&radiation-unit=W/m2")).Says(200, "again with “Drop doubtful”"),
        ];

        Assert.All(pages, page => Assert.DoesNotMatch("--[a-z]|sunlog (?!serve)[a-z]", Regex.Replace(page.Html, "<pre[^>]*>[^<]*", "")));
    }

    [Theory]
    [InlineData("If so, add --radiation-unit W/m2.", "If so, add “Radiation unit: W/m2”.")]
    [InlineData("Add it as in --lat 52.1 or --lat -33.9.", "Add it as in “Latitude: 52.1” or “Latitude: -33.9”.")]
    [InlineData("Pick one with --station NAME, or use --site NAME=LAT,LON.", "Pick one with “Station”, or use “Site” as NAME=LAT,LON.")]
    [InlineData("--drop-doubtful leaves them out; see `sunlog check`.", "“Drop doubtful” leaves them out; see the report.")]
    [InlineData("It holds means. --tilt works on months. Add --tilt. Check --from and --to.", "It holds means. Check “From” and “To”.")]
    [InlineData("The column \"--lat\" of a--b.csv is empty.", "The column \"--lat\" of a--b.csv is empty.")]
    public void An_option_becomes_the_label_of_its_control(string message, string told) => Assert.Equal(told, ControlNames.In(message));

    public void Dispose() => _folder.Dispose();

    private static string CommandsOf(Got page) => WebUtility.HtmlDecode(Regex.Match(page.Html, "<pre[^>]*>([^<]*)").Groups[1].Value);

    /// <summary>A zip file's own bytes, and a workbook's properties, hold the time at which it was written.</summary>
    private static string[] Contents(byte[] file)
    {
        if (file is not [(byte)'P', (byte)'K', ..])
        {
            return [Convert.ToHexString(file)];
        }

        using var zip = new ZipArchive(new MemoryStream(file));
        return [.. zip.Entries.Where(entry => entry.FullName != "docProps/core.xml").Select(entry => $"{entry.FullName} {entry.Crc32}")];
    }
}
