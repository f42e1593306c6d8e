using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Sunlog.Stations;

namespace Sunlog.Cli.Tests;

/// <summary>The demo's loggers, with a shorter past, and their archive.</summary>
public sealed class SmallNetwork : IAsyncDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly DemoNetwork _loggers = new();

    public SmallNetwork() => _loggers.Start(_folder.PathOf("first.db"), days: 35, _ => _ => { }, CancellationToken.None);

    /// <summary>A copy for one test to change.</summary>
    public string NewArchive()
    {
        string path = _folder.PathOf($"{Guid.NewGuid():N}.db");
        File.Copy(_folder.PathOf("first.db"), path);
        return path;
    }

    public async ValueTask DisposeAsync()
    {
        await _loggers.DisposeAsync();
        _folder.Dispose();
    }
}

[Collection(Chromium.Collection)]
public sealed class NetworkJourneyTests(Chromium chromium, SmallNetwork network) : IClassFixture<SmallNetwork>
{
    private const string Sick = DemoNetwork.SickName, Reason = "<b>dust</b> & \"sand\"";

    private readonly string _archive = network.NewArchive();

    [Fact]
    public async Task A_technician_finds_the_sick_station_pulls_watches_corrects_undoes_exports_and_studies()
    {
        using SunlogProcess server = await new SunlogProcess(["serve", "--archive", _archive, "--no-browser", "--listen", "127.0.0.1:0"]).Listening();
        await using Tab tab = await chromium.OpenAsync(server.Address, dark: true);
        IPage page = tab.Page;
        ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });
        ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name });

        JsonElement alerts = JsonSerializer.Deserialize<JsonElement>((await Run.Sunlog("alerts", "--archive", _archive, "--json")).Out).GetProperty("alerts");
        Assert.Equal([$"{Sick} dirty-dome"], alerts.EnumerateArray().Select(alert => $"{alert.GetProperty("station")} {alert.GetProperty("kind")}"));
        Assert.Equal(5, await page.Locator(".stations tbody tr").CountAsync());
        Assert.Matches($@"(?s)^{Sick}.*Dirty dome since {alerts[0].GetProperty("since")}", await page.Locator(".stations tbody tr").First.InnerTextAsync());
        string logged = await ExportAsync();
        Dictionary<string, string> yesterday = LastRow(logged);
        string[] shown = [.. await page.Locator(".stations tbody tr:first-child td.number").AllInnerTextsAsync()];
        Assert.Equal(Number(yesterday["radiation_mj_m2"]), Number(shown[0]), 0.0501);
        Assert.Equal(Number(yesterday["sunshine_h"]), Number(shown[1]), 0.0501);
        Assert.Equal(Number(yesterday["clearness_index"]), Number(shown[2]), 0.0051);
        await tab.RequireFitAsync();

        await tab.PressAsync(Link(Sick));
        await page.Locator(".events", new() { HasText = "Dome cleaned" }).WaitForAsync();
        string[] plots = [.. await page.Locator(".plot .name").AllInnerTextsAsync()];
        Assert.Equal(["Radiation", "Sunshine", "Measured", "Irradiance", "Lowest", "Night"], plots.Select(title => title.Split(' ')[0]));
        await tab.RequireFitAsync();

        await tab.PressAsync(Button("Pull now"));
        await page.GetByText("The last pull brought").WaitForAsync();
        await tab.PressAsync(Link("Live values"));
        Assert.Matches(@"^−?\d+$", await page.InnerTextAsync("#irradiance"));
        await tab.RequireFitAsync();
        await tab.PressAsync(Link("Days and corrections"));

        await tab.TypeAsync(page.GetByLabel("What to do"), "Multiply");
        await page.Locator(".correct").GetByLabel("First day").FillAsync(yesterday["date"]);
        await tab.TypeAsync(page.GetByLabel("Factor", new() { Exact = true }), "1.5");
        await tab.TypeAsync(page.GetByLabel("Reason or note"), Reason);
        await page.Keyboard.PressAsync("Enter");
        await page.Locator(".corrections li", new() { HasText = Reason }).WaitForAsync();
        Assert.Equal(0, await page.Locator("b").CountAsync());
        Assert.Equal(1.5 * Number(yesterday["radiation_mj_m2"]), Number(RowOf(await ExportAsync(), yesterday["date"])["radiation_mj_m2"]), 0.002);

        string from = await page.Locator(".period [name=from]").InputValueAsync();
        Assert.Equal(await ExportAsync("--from", from), await tab.DownloadAsync(Button("Download")));
        await tab.PressAsync(Button("Undo").First);
        await page.GetByText("Undone.", new() { Exact = true }).WaitForAsync();
        Assert.Equal(yesterday, RowOf(await ExportAsync(), yesterday["date"]));

        await tab.PressAsync(Button("Run the study"));
        string result = await page.InnerTextAsync("#to-quote");
        string[] paragraphs = [.. await page.Locator("#answer > p").AllInnerTextsAsync()];
        string printed = (await Run.Sunlog("study", "--archive", _archive, "--station", Sick, "--out", $"{_archive}-study")).Succeeded().Out;
        Assert.Contains(paragraphs, paragraph => paragraph.Contains("RMSE", StringComparison.Ordinal));
        Assert.All([result, .. paragraphs], paragraph => Assert.Contains(Decimals(paragraph), Decimals(printed), StringComparison.Ordinal));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_request_cannot_name_the_address_that_is_contacted()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        await using Served served = await Served.StartAsync(settings => settings with { Archive = _archive });
        string address = $"address=tcp://{other.LocalEndpoint}";

        await served.PostAsync($"{PageOf("Polder")}/pull?{address}", address);
        await Served.UntilAsync(async () => (await served.GetAsync(PageOf("Polder"))).Text.Contains("The last pull brought", StringComparison.Ordinal));

        Assert.False(other.Pending());
    }

    [Fact]
    public async Task A_read_only_server_shows_everything_and_offers_and_takes_no_change()
    {
        await using Served served = await Served.StartAsync(settings => settings with { Archive = _archive, Hosts = ["stations.example"] });
        string station = PageOf(Sick);

        Got[] pages = [await served.GetAsync("/"), await served.GetAsync(station)];
        Assert.All(pages, page => Assert.DoesNotContain("method=\"post\"", page.Says(200, Sick, "Dirty dome").Html, StringComparison.Ordinal));
        Assert.Equal(await ExportAsync(), (await served.GetAsync($"{station}/export")).Html);
        foreach (string change in new[] { "/pull", $"{station}/pull", $"{station}/corrections", $"{station}/corrections/1/undo", $"{station}/study" })
        {
            (await served.PostAsync(change, "kind=note&from=2020-01-01&why=a")).Says(403, "read-only");
        }
    }

    [Fact]
    public async Task Bad_input_is_told_and_what_was_typed_is_kept()
    {
        await using Served served = await Served.StartAsync(settings => settings with { Archive = _archive });
        string station = PageOf("Polder");

        Got refused = (await served.PostAsync($"{station}/corrections", "kind=scale&from=2020-01-01&scale=much&why=new+cable"))
            .Says(400, "Nothing was recorded", "as a number");
        Assert.Contains("value=\"new cable\"", refused.Html, StringComparison.Ordinal);
        (await served.PostAsync($"{station}/corrections", "kind=scale&from=2020-01-01&scale=NaN&why=a")).Says(400, "Nothing was recorded");
        (await served.PostAsync($"{station}/corrections/1/undo")).Says(404, "Polder has no such correction");
        (await served.PostAsync($"{station}/study", "sites=sites.csv")).Says(400, "reads no other file");
        (await served.GetAsync($"{station}?from=2024-02-30")).Says(400, "is not a date");
        (await served.GetAsync($"{station}?from=2024-02-02&to=2024-02-01")).Says(400, "is after the last");
        (await served.GetAsync($"{station}?from=1800-01-01&to=2199-12-31&intervals=all")).Says(200, "Irradiance in each interval");
        (await served.GetAsync($"{station}?from=1990-01-01&to=1990-01-01")).Says(200, "Nothing was logged");
        (await served.GetAsync("/stations/99")).Says(404, "no such station");
        Assert.Empty(served.Log);
    }

    [Fact]
    public async Task An_archive_without_stations_says_how_to_get_the_first()
    {
        using var folder = new ScratchFolder();
        Archive.OpenOrCreate(folder.PathOf("new.db")).Dispose();
        await using Served served = await Served.StartAsync(settings => settings with { Archive = folder.PathOf("new.db") });

        (await served.GetAsync("/")).Says(200, "No stations yet", "sunlog pull");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Decimals(string text) => string.Join(' ', Regex.Matches(text, @"\d+\.\d+"));

    private static Dictionary<string, string> LastRow(string csv) => RowOf(csv, Regex.Matches(csv, @"(?m)^\d{4}-\d\d-\d\d")[^1].Value);

    private static Dictionary<string, string> RowOf(string csv, string date)
    {
        string[] lines = csv.Split('\n', StringSplitOptions.TrimEntries);
        return lines[0].Split(',').Zip(lines.Single(line => line.StartsWith(date, StringComparison.Ordinal)).Split(',')).ToDictionary();
    }

    private async Task<string> ExportAsync(params string[] more) =>
        (await Run.Sunlog(["export", "--archive", _archive, "--station", Sick, .. more])).Succeeded().Out;

    private string PageOf(string name)
    {
        using var archive = Archive.Open(_archive);
        return $"/stations/{archive.Stations.One(name).Id}";
    }
}
