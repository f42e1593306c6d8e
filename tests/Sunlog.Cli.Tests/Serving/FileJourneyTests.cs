using System.CommandLine.Parsing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Sunlog.Cli.Tests;

[Collection(Chromium.Collection)]
public sealed class FileJourneyTests(Chromium chromium) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_dropped_file_is_asked_about_and_gives_the_same_files_as_the_commands_that_the_page_shows()
    {
        // Mean W/m² under a heading that does not say so, no latitude, and a gap in the radiation on the first of each month.
        string table = Served.Csv(
            "date,radiation,sunshine_h", day => $"{day.Date:O},{(day.Date.Day == 1 ? null : day.Radiation / 0.0864):0.0},{day.Sunshine:0.0}");
        _folder.Write("station.csv", table);
        using SunlogProcess server = await new SunlogProcess(["serve", "--no-browser", "--listen", "127.0.0.1:0"]).Listening();
        await using Tab tab = await chromium.OpenAsync(server.Address);
        IPage page = tab.Page;

        await DropAsync(page, "station.csv", table);
        await page.GetByRole(AriaRole.Heading, new() { Name = "Where is the station?" }).WaitForAsync();
        await tab.TypeAsync(page.GetByLabel("The latitude"), "45");
        await page.Keyboard.PressAsync("Enter");

        ILocator answer = page.Locator(".answers a", new() { HasText = "Radiation unit: W/m2" });
        await answer.WaitForAsync();
        await Expect(page.Locator(".legend").First).ToContainTextAsync("above H₀");
        await tab.PressAsync(answer);
        await page.GetByRole(AriaRole.Heading, new() { Name = "Ready to study" }).WaitForAsync();
        await Expect(page.Locator(".legend").First).Not.ToContainTextAsync("above H₀");
        await Expect(page.Locator(".rows th.radiation")).ToContainTextAsync("W/m2");

        // A changed choice shows at once, without leaving the page.
        await tab.TypeAsync(page.GetByLabel("Altitude"), "120");
        await page.Keyboard.PressAsync("Tab");
        await page.Locator("#verdict", new() { HasText = "120 m" }).WaitForAsync();
        await tab.RequireFitAsync();

        await tab.PressAsync(page.GetByRole(AriaRole.Button, new() { Name = "Run the study" }));
        string[] commands = (await page.InnerTextAsync("#commands")).Split('\n');
        await tab.RequireFitAsync();
        Assert.Equal("sunlog study station.csv --lat 45 --alt 120 --radiation-unit W/m2 --out study", commands[0]);
        Assert.Equal(["study", "calibrate", "estimate"], commands.Select(command => command.Split(' ')[1]));
        foreach (string command in commands)
        {
            using var process = new SunlogProcess(CommandLineParser.SplitCommandLine(command).Skip(1).ToList(), _folder.Root);
            (await process.Ended()).Succeeded();
        }

        (string, string)[] downloads = [("The report", "study/report.html"), ("The model", "model.json"), ("The filled record", "filled.csv")];
        foreach ((string link, string written) in downloads)
        {
            Assert.Equal(
                File.ReadAllText(_folder.PathOf(written)),
                await tab.DownloadAsync(page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true })));
        }

        Assert.Equal(24, File.ReadLines(_folder.PathOf("filled.csv")).Count(line => line.Contains("estimated", StringComparison.Ordinal)));
        string shown = await page.InnerTextAsync("#to-quote");
        await tab.PressAsync(page.GetByRole(AriaRole.Link, new() { Name = "Read the report" }));
        await page.Locator("#answer").WaitForAsync();
        Assert.EndsWith("/report.html", page.Url, StringComparison.Ordinal);
        Assert.Equal(shown, await page.InnerTextAsync("#to-quote"));
        Assert.Empty(tab.Problems);
        Assert.All(tab.Requests, url => Assert.StartsWith(server.Address, url, StringComparison.Ordinal));
    }

    public void Dispose() => _folder.Dispose();

    private static Task<System.Text.Json.JsonElement?> DropAsync(IPage page, string name, string text) => page.EvaluateAsync(
        """
        ([name, text]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """,
        new[] { name, text });
}
