using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Sunlog.Cli.Tests;

/// <summary>One headless Chromium from PATH for all browser tests, started by the first that asks for a tab.</summary>
public sealed class Chromium : IAsyncDisposable
{
    public const string Collection = "Browser";

    /// <summary>Without these Chromium calls home, which only makes noise on a closed network.</summary>
    private static readonly string[] Flags =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>Opens an address or a <c>file:</c> URL in a fresh profile. A width under 600 is that of a phone.</summary>
    public async Task<Tab> OpenAsync(string url, int width = 1280, int height = 900, bool dark = false)
    {
        string program = Needs.Program("chromium", "chromium-browser", "google-chrome", "chrome.exe");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Flags });
        IBrowserContext context = await _browser.NewContextAsync(new()
        {
            ViewportSize = new() { Width = width, Height = height },
            IsMobile = width < 600,
            DeviceScaleFactor = width < 600 ? 2 : 1,
            ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
        });
        var tab = new Tab(await context.NewPageAsync());
        await tab.Page.GotoAsync(url);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}

/// <summary>Tests in it share the browser, and run one at a time.</summary>
[CollectionDefinition(Chromium.Collection)]
public sealed class SharedChromium : ICollectionFixture<Chromium>;

/// <summary>An open page, and what it has done that a user would not see.</summary>
public sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.PageError += (_, error) => Problems.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                Problems.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Script errors, and the console's errors and warnings.</summary>
    public ConcurrentQueue<string> Problems { get; } = [];

    /// <summary>The URL of everything it asked for.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Whether the page is wider than the window.</summary>
    public Task<bool> ScrollsSidewaysAsync() => Page.EvaluateAsync<bool>("width => document.documentElement.scrollWidth > width", Page.ViewportSize.Width);

    /// <summary>Saves a picture of the whole page, if SUNLOG_PICTURES names a folder for it.</summary>
    public async Task SavePictureAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("SUNLOG_PICTURES") is { Length: > 0 } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Combine(Repository.PathOf(folder), name), FullPage = true });
        }
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();
}
