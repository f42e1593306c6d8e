using System.Net;
using Microsoft.Playwright;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;

namespace Sunlog.Cli.Tests;

[Collection(Chromium.Collection)]
public sealed class PhonePageTests(Chromium chromium) : IDisposable
{
    private const int Hour = 3600;

    /// <summary>2024-06-01 00:00 at UTC+1.</summary>
    private const long Midnight = 1717196400;

    private TcpServer? _server;

    [Fact]
    public async Task A_phone_sees_the_day_and_its_curve_and_asks_nobody_else()
    {
        Simulation logger = Logger(14.5);
        await using Tab tab = await OpenAsync(logger.Station);
        await tab.Page.WaitForSelectorAsync("#ghi[d]");
        await tab.SavePictureAsync("phone.png");

        var now = new Snapshot();
        now.Take(logger.Station);
        Assert.Equal(["Field 7", "2024-06-02 14:30:00 UTC+01:00", "Clearness index now", "Today, 2024-06-02"], await TextsAsync(tab, "#station, #time, #of, #day"));
        Assert.Equal(now[LiveField.ClearnessNow] / 1e4, await NumberAsync(tab, "#k"), 0.0051);
        Assert.Equal(now[LiveField.Irradiance] / 10.0, await NumberAsync(tab, "#g"), 0.51);
        Assert.Equal(now[LiveField.Radiation] / 1e3, await NumberAsync(tab, "tr:has-text('Radiation H') td >> nth=0"), 0.0051);
        Assert.Equal(now[LiveField.ExpectedYesterday] / 1e3, await NumberAsync(tab, "tr:has-text('Expected H') td >> nth=1"), 0.0051);

        // The curve ends at 14:30 on an axis of 24 hours.
        LocatorBoundingBoxResult curve = await tab.Page.Locator("#ghi").BoundingBoxAsync(), axis = await tab.Page.Locator("#grid").BoundingBoxAsync();
        Assert.Equal(14.5, 24 * (curve.X + curve.Width - axis.X) / axis.Width, 0.2);
        Assert.InRange(curve.Height / axis.Height, 0.3, 1);
        Assert.True(await tab.Page.IsVisibleAsync("#synthetic"));
        Assert.False(await tab.ScrollsSidewaysAsync());
        Assert.Empty(tab.Problems);
        Assert.All(tab.Requests, url => Assert.StartsWith($"http://{_server.Endpoint}/", url));

        IDownload download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.ClickAsync("text=Download"));
        Assert.Equal("Field-7-days.csv", download.SuggestedFilename);
        Assert.StartsWith("2024-06-01,", File.ReadAllLines(await download.PathAsync())[1]);
    }

    [Fact]
    public async Task It_shows_yesterday_at_night_follows_the_logger_and_says_when_that_is_gone()
    {
        Simulation logger = Logger(2);
        await using Tab tab = await OpenAsync(logger.Station, dark: true);
        await tab.Page.WaitForSelectorAsync("text=Yesterday, 2024-06-01");
        Assert.Equal(["Clearness index yesterday", "Night. Day length 16.2 h."], await TextsAsync(tab, "#of, #sun"));
        Assert.Equal(await NumberAsync(tab, "tr:has-text('Clearness') td >> nth=1"), await NumberAsync(tab, "#k"));

        logger.RunUntil(Midnight + (33 * Hour));
        await tab.Page.WaitForSelectorAsync("text=Today, 2024-06-02");
        Assert.False(await tab.Page.IsVisibleAsync("#lost"));

        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Page.WaitForSelectorAsync("#lost");
        await tab.Page.Context.SetOfflineAsync(false);
        await tab.Page.WaitForSelectorAsync("#lost", new() { State = WaitForSelectorState.Hidden });
    }

    [Theory]
    [InlineData("<img src=x onerror=alert(1)>\"'", 85, "Polar day.")]
    [InlineData("WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", -85, "Polar night.")]
    public async Task Odd_names_and_places_fit_the_narrowest_phone(string name, double latitude, string sun)
    {
        await using Tab tab = await OpenAsync(Logger(12, name, latitude).Station, width: 320);
        await tab.Page.WaitForSelectorAsync("#top[d]", new() { State = WaitForSelectorState.Attached });

        Assert.Equal((name, name), (await tab.Page.TextContentAsync("h1"), await tab.Page.TitleAsync()));
        Assert.EndsWith(sun, await tab.Page.TextContentAsync("#sun"));
        Assert.DoesNotMatch("NaN|undefined|null|Infinity", await tab.Page.InnerTextAsync("body"));
        Assert.False(await tab.ScrollsSidewaysAsync());
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task An_unconfigured_logger_says_so_and_shows_no_values()
    {
        await using Tab tab = await OpenAsync(new Station(Board(52.1)));
        await tab.Page.WaitForSelectorAsync("#faults :text('Not set up')");

        Assert.False(await tab.Page.IsVisibleAsync("#data"));
        Assert.Empty(tab.Problems);
    }

    /// <summary>Also the source of the display's picture in the manual.</summary>
    [Fact]
    public async Task A_dirty_dome_is_shown_on_the_page()
    {
        var dirty = new Simulation(new VirtualBoard(new Dimmed(Sky(52.1)), new MemoryVolume()));
        dirty.Commission("Field 7", 52.1, 5.18, 1, (SettingField.ModelA, 2000), (SettingField.ModelB, 5500));
        dirty.RunUntil(Midnight + (((3 * 24) + 11) * Hour));
        await using Tab tab = await OpenAsync(dirty.Station);
        await tab.Page.WaitForSelectorAsync("#faults :text('dirty dome')");

        await tab.Page.SetViewportSizeAsync(580, 100);
        await tab.Page.GotoAsync("about:blank");
        Station[] stations = [Logger(14.5).Station, Logger(2).Station, dirty.Station, new(Board(52.1))];
        await tab.Page.SetContentAsync($"<meta name=viewport content='width=580'><body style='margin:8px;line-height:0'>{string.Concat(stations.Select(Picture))}");
        await tab.SavePictureAsync("display.png");
    }

    public void Dispose() => _server?.Dispose();

    private static SyntheticSky Sky(double latitude) => new(3, latitude, 5.18, Midnight, long.MaxValue);

    private static VirtualBoard Board(double latitude) => new(Sky(latitude), new MemoryVolume());

    /// <summary>A logger with a model, at some hour of its second day.</summary>
    private static Simulation Logger(double hour, string name = "Field 7", double latitude = 52.1)
    {
        var simulation = new Simulation(Board(latitude));
        simulation.Commission(name, latitude, 5.18, 1, (SettingField.ModelA, 2000), (SettingField.ModelB, 5500));
        simulation.RunUntil(Midnight + (long)((24 + hour) * Hour));
        return simulation;
    }

    private static string Picture(Station station)
    {
        var display = new Display(station);
        display.Render();
        IEnumerable<string> lit = Enumerable.Range(0, 128 * 64).Where(i => (display.Frame[(i / 1024 * 128) + (i % 128)] >> (i / 128 % 8) & 1) == 1).Select(i => $"M{i % 128} {i / 128}h1v1h-1z");
        return $"<svg width=272 height=144 viewBox='-4 -4 136 72' style='background:#000;margin:5px;border-radius:6px'><path fill='#cfeaff' d='{string.Concat(lit)}'/></svg>";
    }

    private static Task<IReadOnlyList<string>> TextsAsync(Tab tab, string selector) => tab.Page.Locator(selector).AllTextContentsAsync();

    private static async Task<double> NumberAsync(Tab tab, string selector) => double.Parse(await tab.Page.TextContentAsync(selector), System.Globalization.CultureInfo.InvariantCulture);

    private Task<Tab> OpenAsync(Station station, int width = 375, bool dark = false)
    {
        _server = TcpServer.ForWeb(new IPEndPoint(IPAddress.Loopback, 0), station);
        return chromium.OpenAsync($"http://{_server.Endpoint}/", width, 667, dark);
    }

    /// <summary>A sky as seen through a dome that lets 65 % pass.</summary>
    private sealed class Dimmed(ISky sky) : ISky
    {
        public long Start => sky.Start;

        public long End => sky.End;

        public bool IsSynthetic => true;

        public Light At(long second) => sky.At(second) with { Global = 0.65 * sky.At(second).Global };
    }
}
