using System.Text.Json;

namespace Sunlog.Cli.Tests.Files;

public sealed class InspectTests : IDisposable
{
    private const string June = "Datum;Strahlung (J/cm2);Sonnenschein;Bemerkung\n12/06/2001;2050;7,5;gut\n13/06/2001;980;1;\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Inspect_shows_the_columns_and_the_first_days_without_a_latitude()
    {
        Run run = (await Run.Sunlog("inspect", _folder.Write("june.csv", June))).Succeeded();

        Assert.Matches(@"2\s+Strahlung \(J/cm2\)\s+radiation in J/cm2\s+2050", run.Out);
        Assert.Matches(@"2001-06-12\s+20.5\s+7.5", run.Out);
        Assert.Contains("Without --lat", run.Error);
    }

    [Fact]
    public async Task A_saved_recipe_reads_next_months_file()
    {
        (string recipe, string estimates) = (_folder.PathOf("recipe.json"), _folder.PathOf("out.csv"));
        string july = _folder.Write("july.csv", June.Replace("12/06", "01/07").Replace("13/06", "02/07"));
        (await Run.Sunlog("inspect", _folder.Write("june.csv", June), "--lat", "52", "--save-recipe", recipe)).Succeeded();

        (await Run.Sunlog("estimate", july, "--recipe", recipe, "--model", "fao56", "--out", estimates)).Succeeded();

        Assert.StartsWith("2001-07-01,7.5,20.5,", File.ReadAllLines(estimates)[1]);
        (await Run.Sunlog("inspect", july, "--recipe", recipe, "--save-recipe", estimates)).Refused("holds estimates");
    }

    [Fact]
    public async Task A_refused_file_gives_one_json_document_with_the_advice()
    {
        Run run = await Run.Sunlog("inspect", _folder.Write("j.csv", "date,H,n\n2001-06-12,20500,7\n2001-06-13,9800,1\n"), "--lat", "52", "--json");

        JsonElement advice = JsonElement.Parse(run.Out).GetProperty("advice")[0].GetProperty("options");
        Assert.Equal(2, run.ExitCode);
        Assert.Equal(["--radiation-unit", "kJ/m2"], advice.EnumerateArray().Select(word => word.GetString()));
    }
}
