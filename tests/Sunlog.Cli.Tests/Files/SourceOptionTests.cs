using System.Text.Json;

namespace Sunlog.Cli.Tests.Files;

/// <summary>The SOURCE of an analysis, from the command line.</summary>
public sealed class SourceOptionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_imported_file_calibrates_as_the_file_itself_does()
    {
        string archive = _folder.PathOf("sunlog.db");
        (await Run.Sunlog("import", Needs.Data("knmi/etmgeg_260.txt"), "--lat", "52°6'N", "--station", "De Bilt", "--archive", archive)).Succeeded();

        Run run = await Run.Sunlog("calibrate", "--archive", archive, "--json");
        JsonElement line = run.Json.GetProperty("fits")[0].GetProperty("coefficients");
        Assert.Equal(0.18148, line.GetProperty("a").GetDouble(), 6e-6);
        Assert.Equal(0.57550, line.GetProperty("b").GetDouble(), 6e-6);
        Assert.Contains("De Bilt: 0 logged days, 14610 with values imported from \"etmgeg_260.txt\"", run.Error);
        (await Run.Sunlog("calibrate", "--archive", archive, "--radiation-unit", "J/cm2")).Refused("--radiation-unit does not go with --archive");
    }

    [Fact]
    public async Task Estimates_cannot_be_calibrated_on()
    {
        (string model, string estimates) = (_folder.PathOf("model.json"), _folder.PathOf("estimates.csv"));
        (await Run.Sunlog("calibrate", Needs.Data("knmi/etmgeg_260.txt"), "--lat", "52.1", "--save", model)).Succeeded();
        (await Run.Sunlog("estimate", Needs.Data("messy/solskenstid.csv"), "--model", model, "--out", estimates)).Succeeded();

        (await Run.Sunlog("calibrate", estimates, "--lat", "56.1")).Refused("no day with radiation", "130 estimated, not measured");
    }

    [Fact]
    public async Task Reading_options_reach_the_reader_and_a_pattern_finds_the_files()
    {
        _folder.Write("a.txt", "when;kind;x;y\n01/02/2001;real;100;-5\n01/02/2001;test;1;1\n");
        _folder.Write("b.txt", "when;kind;x;y\n02/02/2001;real;200;90\n");
        string archive = _folder.PathOf("sunlog.db");

        Run import = await Run.Sunlog(
            "import", _folder.PathOf("*.txt"), "--archive", archive, "--lat", "-33.9", "--date-column", "when", "--date-order", "dmy", "--where", "kind=real",
            "--radiation-column", "x", "--radiation-unit", "W/m2", "--sunshine-column", "4", "--sunshine-unit", "min", "--missing", "-5");
        Assert.Contains("1 not matching --where", import.Succeeded().Error);
        string days = (await Run.Sunlog("export", "--archive", archive)).Succeeded().Out;
        Assert.Contains("\n2001-02-01,8.64,,", days);
        Assert.Contains("\n2001-02-02,17.28,1.5,", days);
    }

    [Fact]
    public async Task No_source_is_bad_usage() => (await Run.Sunlog("calibrate")).Refused("station files", "--archive");
}
