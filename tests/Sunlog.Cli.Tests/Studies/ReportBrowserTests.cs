using Microsoft.Playwright;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

[Collection(Chromium.Collection)]
public sealed class ReportBrowserTests(Chromium chromium) : StudyTest
{
    /// <summary>A4 less the page's margins, in CSS pixels.</summary>
    private const int PrintedWidth = 665;

    /// <summary>The words in figures that stick out of their figure or lie on other words.</summary>
    private const string MisplacedLabels = """
        () => [...document.querySelectorAll("svg")].flatMap(svg => {
          const frame = svg.getBoundingClientRect(), labels = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
          const shared = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
          return labels.filter(([, box]) => box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1
            || labels.some(([, other]) => other !== box && shared(box, other))).map(([text]) => `${svg.parentNode.id}: ${text}`);
        })
        """;

    [Theory]
    [InlineData("one station")]
    [InlineData("yemen")]
    [InlineData("network")]
    [InlineData("awkward names")]
    public async Task The_report_asks_for_nothing_and_fits_a_phone_a_screen_and_a_printed_page(string input)
    {
        Written study = await (input switch
        {
            "yemen" => StudyAsync(Yemen),
            "network" => StudyAsync(Csv(Network())),
            "one station" => StudyAsync(Csv(new Synthetic(Years: 14) { Bend = 0.3 }.Record().WithStep(new DateOnly(2008, 1, 1), 1.15))),
            _ => StudyAwkwardNamesAsync(),
        });

        foreach (int width in new[] { 360, 1280, PrintedWidth })
        {
            await using Tab tab = await chromium.OpenAsync(study.Url, width);
            await tab.Page.EmulateMediaAsync(new() { Media = width == PrintedWidth ? Media.Print : Media.Screen });

            Assert.False(await tab.ScrollsSidewaysAsync(), $"The page is wider than {width}.");
            double[] heights = await tab.Page.EvaluateAsync<double[]>(
                "() => [...document.querySelectorAll('svg')].map(svg => svg.getBoundingClientRect().height)");
            Assert.Equal(study.Figures.Length, heights.Length);
            Assert.All(heights, height => Assert.InRange(height, 50, 950));
            Assert.Empty(await tab.Page.EvaluateAsync<string[]>(MisplacedLabels));
            Assert.Equal([study.Url], tab.Requests);
            Assert.Empty(tab.Problems);
        }
    }

    [Fact]
    public async Task Names_are_shown_as_they_were_given()
    {
        await using Tab tab = await chromium.OpenAsync((await StudyAwkwardNamesAsync()).Url);

        Assert.Equal([MarkupName, FormulaName, PathName], await tab.Page.Locator("#table-stations td:first-child").AllInnerTextsAsync());
        Assert.Equal("<i>dry</i> (Jan–May)", await tab.Page.Locator("#table-seasonal-models td").First.InnerTextAsync());
        Assert.Equal(0, await tab.Page.Locator("script, b, i").CountAsync());
    }

    [Fact]
    public async Task The_first_screen_holds_the_estimate_its_command_and_the_pair()
    {
        await using Tab tab = await chromium.OpenAsync((await StudyAsync(Yemen)).Url, width: 1000, height: 720);

        LocatorBoundingBoxResult last = await tab.Page.Locator("#to-quote + p").BoundingBoxAsync();
        Assert.InRange(last.Y + last.Height, 300, 720);
        Assert.Matches("(?s)To estimate radiation.*RMSE.*sunlog estimate.*To quote.*a = .*b = ", await tab.Page.InnerTextAsync("#answer"));
    }
}
