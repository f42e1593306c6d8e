using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

public sealed class CropFileTests : IDisposable
{
    private static readonly DateOnly June = new(2001, 6, 10);
    private static readonly StationRecord Year = new Synthetic(Years: 1).Record().WithWeather();

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Each_row_of_et0_names_its_humidity()
    {
        string file = _folder.Write("forms.csv", """
            date,radiation_mj_m2,tmax_c,tmin_c,humidity_percent,humidity_max_percent,humidity_min_percent,dewpoint_c,vapour_pressure_kpa
            2001-07-01,22,25,18,68,82,54,15,1.7
            2001-07-02,22,25,18,68,82,54,15,
            2001-07-03,22,25,18,68,82,54,,
            2001-07-04,22,25,18,68,,,,
            2001-07-05,22,25,18,,,,,
            """);

        await Estimate("out.csv", file, "--lat", "45", "--et0");

        Assert.Equal(["vapour-pressure", "dew-point", "extremes", "mean", "assumed"], Column("out.csv", "et0_humidity"));
    }

    [Fact]
    public async Task Thermometers_alone_give_et0_with_its_uncertainty()
    {
        Run run = await Estimate("out.csv", Csv(Year.SunshineOnly().Keeping(Predictors.Temperature)), "--et0");

        Assert.Equal(Enumerable.Repeat("temperature", 365), Column("out.csv", "rests_on"));
        Assert.All(Column("out.csv", "et0_mm").Zip(Column("out.csv", "et0_high_mm")), day => Assert.True(Number(day.First) < Number(day.Second)));
        Assert.Matches(@"ET0 averages .* ±\d+ % on the long-term mean", run.Error);
        Assert.DoesNotContain("a = 0.25", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_a_model_a_crop_file_keeps_fao56_and_takes_the_weather_only_where_sunshine_lacks()
    {
        await Estimate("named.met", Csv(Year.SunshineOnly()), "--model", "fao56");
        Run run = await Estimate("out.met", Csv(Year.SunshineOnly().Keeping(~Predictors.Sunshine, day => day.Date == June)));

        Assert.Matches(@"^2001 161 +\d+\.\d\d ", Assert.Single(Lines("out.met").Except(Lines("named.met"))));
        Assert.Contains("On 1 day without sunshine, the model best", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_advice_on_a_gap_works_and_the_filled_day_is_marked_in_every_format()
    {
        string file = Csv(Year.Where(day => day.Date != June).Edit(day => day.Date == June.AddDays(1) ? day with { Rain = null } : day));
        Run refused = await Run.Sunlog("estimate", file, "--out", _folder.PathOf("out.met"));
        string[] advice = Regex.Match(refused.Error, @"--fill-gaps \d+").Value.Split(' ');

        foreach (string name in (string[])["out.met", "out.WTH", "out.CLI", "out.csv", "out.csv"])
        {
            Assert.Contains("Filled 7 values on 2 days", (await Estimate(name, [file, .. advice])).Error, StringComparison.Ordinal);
        }

        Assert.Equal(["--fill-gaps", "2"], advice);
        Assert.Equal(["63", "8"], Lines("out.met").Where(line => line.StartsWith("2001")).Select(line => line[^2..].Trim()).Where(code => code != "0"));
        Assert.EndsWith("    63", Lines("out.WTH").Single(line => line.StartsWith("01161")), StringComparison.Ordinal);
        Assert.Equal(["radiation+tmax+tmin+rain+humidity+wind", "rain"], Column("out.filled.csv", "filled"));
        Assert.Equal(["days-around+zero", "zero"], Column("out.csv", "filled_from").Where(cell => cell != ""));
    }

    [Fact]
    public async Task A_rain_gauge_that_station_leaves_aside_still_lends()
    {
        string gauge = _folder.Write("gauge.csv", "station,latitude,longitude,date,rain_mm\ngauge,45.05,10,2001-06-10,17.5\ngauge,45.05,10,2001-06-11,3\n");

        Run run = await Estimate("out.WTH", Csv(Year.Where(day => day.Date != June)), gauge, "--station", "farm", "--fill-gaps", "1");

        Assert.Equal("  17.5", Lines("out.WTH").Single(line => line.StartsWith("01161"))[23..29]);
        Assert.Contains("1 from gauge", run.Error, StringComparison.Ordinal);
    }

    /// <summary>FAO-56's example 5 has 1.78 kPa, and by its table 2.3 air is saturated with 1.761 kPa at 15.5 °C and 1.818 at 16 °C.</summary>
    [Fact]
    public async Task Dssat_gets_a_dew_point_beside_a_mean_humidity_and_a_short_record_takes_tav_and_amp()
    {
        string file = _folder.Write("short.csv", "date,radiation_mj_m2,tmax_c,tmin_c,rain_mm,humidity_percent\n2001-07-01,22,25,18,0,68\n");

        Run run = await Estimate("SITE0101.WTH", file, "--lat", "45", "--tav", "11.5", "--amp", "19");

        Assert.Equal(["@DATE  SRAD  TMAX  TMIN  RAIN  RHUM  DEWP", "01182 22.00  25.0  18.0   0.0  68.0  15.7"], Lines("SITE0101.WTH")[^2..]);
        Assert.EndsWith("  11.5  19.0 -99.0 -99.0", Lines("SITE0101.WTH")[^3], StringComparison.Ordinal);
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
        Assert.Contains("give SITE as the weather station", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Values_that_dssat_takes_for_missing_are_named()
    {
        StationRecord cold = Year.Edit(day => day.Date == June
            ? day with { MaxTemperature = 0.04, MinTemperature = 0, Wind = 0 }
            : day with { MaxTemperature = day.MaxTemperature - 15, MinTemperature = day.MinTemperature - 15, Wind = 3 });

        Run run = await Estimate("out.WTH", Csv(cold));
        Run told = await Estimate("told.WTH", Csv(cold), "--tav", "-4");

        Assert.Matches(@"TAV is written as 0\.1 in place of the record's -\d", run.Error);
        Assert.Contains("DSSAT stops at 1 day (2001-06-10) on which TMAX and TMIN are both 0.0", run.Error, StringComparison.Ordinal);
        Assert.Contains("WIND of 0 for missing", run.Error, StringComparison.Ordinal);
        Assert.Equal(["   0.1", "  -4.0"], ((string[])["out.WTH", "told.WTH"]).Select(name => Lines(name)[4][30..36]));
        Assert.Contains("--tav 0.1", told.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Aquacrop_gets_a_line_a_day_below_eight_of_head_in_the_files_that_its_index_names()
    {
        string file = Csv(Year.Where(day => day.Date >= June).SunshineOnly());
        await Estimate("et0.csv", file, "--et0", "--model", "best");

        await Estimate("farm.CLI", file);
        await Estimate("farm", file, "--format", "aquacrop");

        Observation[] days = [.. Year.Observations.Where(day => day.Date >= June)];
        string[] names = Lines("farm.CLI")[2..];
        double[][] Values(string name) => [.. Lines(name)[8..].Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray())];
        Assert.Equal(["farm.Tnx", "farm.ETo", "farm.PLU", "MaunaLoa.CO2"], names);
        Assert.All(names[..3], name => Assert.Equal(["1", "10", "6", "2001"], Lines(name)[1..5].Select(line => line.Split(':')[0].Trim())));
        Assert.Equal(days.Select(day => new[] { day.MinTemperature.Value, day.MaxTemperature.Value }), Values("farm.Tnx"));
        Assert.Equal(days.Select(day => day.Rain.Value), Values("farm.PLU").Select(row => row.Single()));
        Assert.Equal(
            Column("et0.csv", "et0_mm").Select(Number), Values("farm.ETo").Select(row => row.Single()),
            (one, other) => Math.Abs(one - other) < 0.0056);
    }

    [Fact]
    public async Task Aquacrop_takes_months_with_their_total_rain_but_none_may_be_missing()
    {
        await Estimate("farm.CLI", Csv(Year), "--step", "monthly");
        Run holed = await Run.Sunlog("estimate", Csv(Year.Where(day => day.Date.Month != 6)), "--step", "monthly", "--out", _folder.PathOf("x.CLI"));

        IEnumerable<double> totals = Year.Observations.GroupBy(day => day.Date.Month, (_, days) => Math.Round(days.Sum(day => day.Rain.Value), 1));
        Assert.StartsWith("     3 ", Lines("farm.PLU")[1], StringComparison.Ordinal);
        Assert.Equal(totals, Lines("farm.PLU")[8..].Select(Number));
        holed.Refused("rain on 1 month (2001-06-01 to 2001-06-30)");
    }

    [Fact]
    public async Task Aquacrop_s_files_are_written_all_or_none_and_may_be_one_zip()
    {
        _folder.Write("farm.PLU", "My own rain\n");

        (await Run.Sunlog("estimate", Csv(Year), "--out", _folder.PathOf("farm.CLI"))).Refused("farm.PLU holds", "would be lost");
        Assert.Equal(["farm.PLU", "station.csv"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));

        await Estimate("farm.zip", Csv(Year), "--format", "aquacrop");
        await Estimate("farm.zip", Csv(Year), "--format", "aquacrop");
        using ZipArchive zip = await ZipFile.OpenReadAsync(_folder.PathOf("farm.zip"), TestContext.Current.CancellationToken);
        Assert.Equal(["FARM.CLI", "FARM.Tnx", "FARM.ETo", "FARM.PLU"], zip.Entries.Select(entry => entry.Name));
    }

    [Theory]
    [InlineData("out.csv", "--fill-gaps 1.5", "whole number")]
    [InlineData("out.csv", "--fill-gaps 400", "up to 31")]
    [InlineData("out.csv", "--fill-gaps 2 --step monthly", "does not go with")]
    [InlineData("out.csv", "--tav 10", "DSSAT or APSIM")]
    [InlineData("out.WTH", "--amp -3", "from 0 to 70")]
    [InlineData("my farm.CLI", "--et0", "only up to a space")]
    [InlineData("out.CLI", "--et0", "1902 to 2099")]
    public async Task What_a_crop_model_cannot_take_is_refused(string name, string options, string reason)
    {
        int year = reason.Contains("1902") ? 1901 : 2001;
        string file = _folder.Write("day.csv", $"date,radiation_mj_m2,tmax_c,tmin_c,rain_mm\n{year}-07-01,22,25,18,0\n");

        (await Run.Sunlog(["estimate", file, "--lat", "45", "--out", _folder.PathOf(name), .. options.Split(' ')])).Refused(reason);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string[] Lines(string name) => File.ReadAllLines(_folder.PathOf(name));

    private string[] Column(string name, string heading)
    {
        string[][] rows = Array.ConvertAll(Lines(name), line => line.Split(','));
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], heading)])];
    }

    private string Csv(StationRecord station) => _folder.Write(
        "station.csv",
        "station,latitude,longitude,altitude,date,radiation_mj_m2,sunshine_h,tmax_c,tmin_c,rain_mm,humidity_percent,wind_m_s\n"
        + string.Concat(station.Observations.Select(day => $"farm,45,10,50,{day.Date:O},{day.Radiation:F2},{day.Sunshine:F1},"
            + $"{day.MaxTemperature:F2},{day.MinTemperature:F2},{day.Rain},{day.Humidity},{day.Wind}\n")));

    private async Task<Run> Estimate(string name, params string[] arguments) =>
        (await Run.Sunlog(["estimate", .. arguments, "--out", _folder.PathOf(name)])).Succeeded();
}
