using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

/// <summary>A folder that <c>sunlog study</c> wrote.</summary>
public sealed record Written(string Folder)
{
    public string Html => Read("report.html");

    /// <summary>The page's words, without markup.</summary>
    public string Text => WordsOf(Html[Html.IndexOf("<body>", StringComparison.Ordinal)..]);

    /// <summary>The words before the list of contents.</summary>
    public string Opening => WordsOf(Html[Html.IndexOf("<body>", StringComparison.Ordinal)..Html.IndexOf("<nav", StringComparison.Ordinal)]);

    public JsonElement Results => JsonSerializer.Deserialize<JsonElement>(Read("results.json"));

    public JsonElement Recommendation => Results.GetProperty("recommendation");

    public string Url => new Uri(Path.Combine(Folder, "report.html")).AbsoluteUri;

    public string[] Files =>
        [.. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, file).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];

    public string[] Figures => [.. Files.Where(file => file.StartsWith("figures/", StringComparison.Ordinal)).Select(Path.GetFileNameWithoutExtension)];

    public string Read(string path) => File.ReadAllText(Path.Combine(Folder, path));

    /// <summary>A column of a table that has no quoted cells.</summary>
    public string[] Column(string table, string key)
    {
        string[][] rows = [.. Read($"tables/{table}.csv").TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], key)])];
    }

    /// <summary>In the row whose first cell is given.</summary>
    public string Cell(string table, string row, string key) =>
        Column(table, key)[Array.IndexOf(Column(table, Read($"tables/{table}.csv").Split(',')[0]), row)];

    public string[] Labels(string figure) =>
        [.. XDocument.Parse(Read($"figures/{figure}.svg")).Descendants().Where(each => each.Name.LocalName == "text").Select(each => each.Value)];

    /// <summary>What must hold for every report.</summary>
    public Written Sound()
    {
        string html = Html, text = Text;
        Assert.InRange(new FileInfo(Path.Combine(Folder, "report.html")).Length, 10_000, 3_000_000);
        Assert.DoesNotMatch(@"NaN|Infinity|∞|<script|<img|<link|<iframe", html);
        Assert.All(
            Regex.Matches(html, "<a href=\"#([^\"]+)\"|url\\(#([^)]+)\\)"),
            link => Assert.Contains($" id=\"{link.Groups[1]}{link.Groups[2]}\"", html, StringComparison.Ordinal));
        string[] ids = [.. Regex.Matches(html, "<[^<>]* id=\"([^\"]+)\"").Select(id => id.Groups[1].Value)];
        Assert.Equal(ids.Distinct(), ids);

        // Each figure and table is a file, is listed, and is cited in the text; the numbers run without a gap.
        string[] captioned = [.. Regex.Matches(html, "<span class=\"file\">([^<]+)").Select(file => file.Groups[1].Value)];
        Assert.Equal(captioned, Results.GetProperty("files").EnumerateArray().Select(file => file.GetString()));
        Assert.Subset(Files.ToHashSet(), captioned.ToHashSet());
        foreach (string kind in new[] { "Figure ", "Table ", "Table A" })
        {
            string[] labels = [.. Regex.Matches(html, $@"<strong>({kind}\d+)\.</strong>").Select(label => label.Groups[1].Value)];
            Assert.Equal(Enumerable.Range(1, labels.Length).Select(number => $"{kind}{number}"), labels);
            Assert.All(labels, label => Assert.True(Regex.Count(text, $@"{label}\b") >= 2, $"{label} is never cited."));
        }

        Assert.All(Figures, figure => Assert.NotEmpty(Labels(figure)));
        return this;
    }

    private static string WordsOf(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", "")).Replace('\u00A0', ' ');
}

/// <summary>Writes synthetic stations to a file, and studies it.</summary>
public abstract class StudyTest : IDisposable
{
    protected const string MarkupName = "<b>A</b><script>x()</script>{{ 1 }}";
    protected const string FormulaName = "=1+1 &amp; \"q\"_{z}";
    protected const string PathName = "../../WAGENINGEN HAARWEG WEATHER MAST";

    protected static string Yemen => Repository.PathOf("docs/examples/yemen.csv");

    private protected ScratchFolder Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void Says(string text, params string[] parts) => Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Four stations some 30 km apart, of which the second and the fourth have a pyranometer.</summary>
    protected static StationRecord[] Network() =>
    [
        .. from seed in Enumerable.Range(0, 4)
           let record = new Synthetic(seed, Years: 2, Latitude: 45 + (0.2 * seed)).Record()
           let placed = record with { Site = record.Site with { Longitude = 8 + (0.3 * (seed % 2)) } }
           select seed % 2 == 0 ? placed.SunshineOnly() : placed,
    ];

    /// <summary>A plain file with the columns that any of the records has.</summary>
    protected string Csv(params StationRecord[] records)
    {
        (string Heading, Func<StationRecord, Observation, string> Cell)[] all =
        [
            ("station", (record, _) => $"\"{record.Name.Replace("\"", "\"\"")}\""),
            ("latitude", (record, _) => $"{record.Site.Latitude}"),
            ("longitude", (record, _) => $"{record.Site.Longitude}"),
            ("date", (_, day) => $"{day.Date:O}"),
            ("radiation_mj_m2", (_, day) => $"{day.Radiation:F3}"),
            ("sunshine_h", (_, day) => $"{day.Sunshine:F3}"),
            ("tmax_c", (_, day) => $"{day.MaxTemperature}"),
            ("tmin_c", (_, day) => $"{day.MinTemperature}"),
            ("cloud_okta", (_, day) => $"{day.Cloud}"),
        ];
        (StationRecord Record, Observation Day)[] rows = [.. records.SelectMany(record => record.Observations, (record, day) => (record, day))];
        var columns = Array.FindAll(all, column => rows.Any(row => column.Cell(row.Record, row.Day) != ""));
        IEnumerable<string> lines = rows.Select(row => string.Join(',', columns.Select(column => column.Cell(row.Record, row.Day))));
        return Scratch.Write("station.csv", string.Join('\n', [string.Join(',', columns.Select(column => column.Heading)), .. lines, ""]));
    }

    protected async Task<Written> StudyAsync(params string[] arguments)
    {
        (await Run.Sunlog(["study", .. arguments, "--out", Scratch.PathOf("out")])).Succeeded();
        return new Written(Scratch.PathOf("out")).Sound();
    }

    /// <summary>Three stations and a season whose names would do harm as markup, as a formula or as a path.</summary>
    protected Task<Written> StudyAwkwardNamesAsync() => StudyAsync(
        Csv([.. new[] { MarkupName, FormulaName, PathName }.Select((name, index) => new Synthetic(index, Years: 2).Record() with { Name = name })]),
        "--season", "<i>dry</i>=1-5", "--season", "+wet\u0007=6-12");
}
