namespace Sunlog.Cli.Tests;

public sealed class DssatRoundTripTests : IDisposable
{
    private const string Head = """
        *WEATHER DATA : Invented

        @ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT  CCO2
          MADE   41.000  -93.000   280  10.5  28.0   1.8  10.0 352.0

        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_file_keeps_its_head_its_mast_and_the_columns_that_dssat_reads()
    {
        (string[] lines, string said) = await Rewrite("""
            @DATE  SRAD  TMAX  TMIN  RAIN  DEWP  WIND   PAR  EVAP  DCO2
            98150  21.5  27.0  14.5   0.0  11.2   310  43.1   6.0   355
            98151  14.0  22.0  15.0   8.5  13.9   455  29.0   3.1   356
            """);

        Assert.Equal(Head.Split('\n')[2..4], lines[3..5]);
        Assert.Equal(["@DATE  SRAD  TMAX  TMIN  RAIN  WIND  DEWP   PAR", "98150 21.50  27.0  14.5   0.0   310  11.2  43.1"], lines[5..7]);
        Assert.Contains("columns of the old one: \"EVAP\", \"DCO2\". DSSAT reads \"DCO2\"", said, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Flagged_values_go_back_to_dssat_with_their_letters_and_to_no_other_format()
    {
        const string Days = "@DATE  SRAD  TMAX  TMIN  RAIN\n98150 21.50A 27.0  14.5   0.0N\n98151 14.00   2.0B-15.0   8.5\n98152 15.00  20.0  10.0   0.0\n";

        (string[] lines, string said) = await Rewrite(Days);
        (string[] table, _) = await Rewrite(Days, "out.csv");

        Assert.Equal(Days.TrimEnd().Split('\n'), lines[5..]);
        Assert.Contains("flags 3 values with a letter", said, StringComparison.Ordinal);
        Assert.Equal(["estimated", "measured", "measured"], table[1..].Select(row => row.Split(',')[5]));
    }

    [Theory]
    [InlineData("", "RHUM")]
    [InlineData("! Written by Sunlog.\n", "RHUM  DEWP")]
    public async Task Rhum_gets_a_dew_point_only_where_it_is_known_to_be_the_mean(string remark, string headings)
    {
        (string[] lines, string said) = await Rewrite($"{remark}@DATE  SRAD  TMAX  TMIN  RAIN  RHUM\n98150  21.5  27.0  14.5   0.0  88.0\n");

        Assert.EndsWith($"RAIN  {headings}", lines[5], StringComparison.Ordinal);
        Assert.DoesNotContain("warning", said, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_option_overrules_the_file_s_own_climate_which_also_goes_to_apsim_and_back()
    {
        (string[] met, _) = await Rewrite("@DATE  SRAD  TMAX  TMIN  RAIN\n98150  21.5  27.0  14.5   0.0\n", "out.met", "--amp", "25");
        (await Run.Sunlog("estimate", _folder.PathOf("out.met"), "--out", _folder.PathOf("BACK.WTH"))).Succeeded();

        Assert.Equal(["tav = 10.50 (oC)", "amp = 25.00 (oC)"], met.Where(line => line.EndsWith("(oC)") && line.Contains('=')));
        Assert.Equal("  10.5  25.0", File.ReadAllLines(_folder.PathOf("BACK.WTH"))[4][30..42]);
    }

    [Theory]
    [InlineData("35364 35365", "2035 2035")]
    [InlineData("36001 36002", "1936 1936")]
    [InlineData("49365 50001", "1949 1950")]
    [InlineData("35365 36001", "2035 2036")]
    [InlineData("99365 00001", "1999 2000")]
    public async Task Years_of_two_digits_are_those_that_dssat_would_run(string dates, string years)
    {
        string days = string.Concat(dates.Split(' ').Select(date => $"{date}   6.5   4.0  -4.5   0.0\n"));

        (string[] lines, _) = await Rewrite($"@DATE  SRAD  TMAX  TMIN  RAIN\n{days}", "out.met");

        Assert.Equal(years.Split(' '), lines[^2..].Select(line => line[..4]));
    }

    private async Task<(string[] Lines, string Said)> Rewrite(string days, string name = "MADE.WTH", params string[] more)
    {
        Run run = (await Run.Sunlog(["estimate", _folder.Write("old.WTH", Head + days), "--out", _folder.PathOf(name), .. more])).Succeeded();
        return (File.ReadAllLines(_folder.PathOf(name)), run.Error);
    }
}
