using System.Globalization;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Cli.Tests;

public sealed class SolarCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Hours_add_up_to_their_days_and_peak_at_the_sun_s_noon()
    {
        string[] site = [Station(years: 0.1), "--lat", "-35", "--lon", "138.6", "--utc-offset", "9.5", "--tilt", "30"];
        Dictionary<string, string>[] days = await Table(site);
        Dictionary<string, string>[] hours = await Table([.. site, "--step", "hourly"]);

        Assert.Equal(24 * days.Length, hours.Length);
        foreach ((Dictionary<string, string> day, Dictionary<string, string>[] own) in days.Zip(hours.Chunk(24)))
        {
            Assert.All((string[])["radiation", "diffuse", "tilted"], part =>
                Assert.Equal(Number(day[$"{part}_mj_m2"]), own.Sum(hour => Number(hour[$"{part}_w_m2"])) * 0.0036, 0.001));

            // Noon is at about 12:25 in January.
            Assert.Equal($"{day["date"]}T12:00:00+09:30", own.MaxBy(hour => Number(hour["radiation_w_m2"]))["time"]);
            Assert.Equal(day["source"] == "measured" ? "spread" : "estimated", own[0]["source"]);
        }
    }

    [Fact]
    public async Task Without_a_longitude_hours_are_solar_time_and_the_user_is_told()
    {
        Run run = (await Run.Sunlog("estimate", Station(0.1), "--lat", "-35", "--step", "hourly", "--out", _folder.PathOf("out.csv"))).Succeeded();

        Assert.Contains("apparent solar time", run.Error, StringComparison.Ordinal);
        Assert.Contains("They are smooth", run.Error, StringComparison.Ordinal);
        Assert.StartsWith("2003-01-01T00:00:00,", File.ReadLines(_folder.PathOf("out.csv")).ElementAt(1), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_logger_s_hours_are_those_of_its_export()
    {
        string flash = _folder.PathOf("flash"), archive = _folder.PathOf("stations.db"), export = _folder.PathOf("export.csv");
        string sky = _folder.Write("sky.csv", "time,ghi,dni\n" + string.Concat(Enumerable.Range(0, 96).Select(hour =>
            $"{new DateTime(2024, 6, 1).AddHours(hour):s}Z,{(hour % 24 is >= 7 and <= 16 ? 100 + (hour * 137 % 400) : 0)},0\n")));
        using (SunlogProcess simulator = await SunlogProcess.Simulate(flash, 50, 8, 1, "--replay", sky))
        {
            (await Run.Sunlog("pull", simulator.Address, "--archive", archive)).Succeeded();
        }

        (await Run.Sunlog("export", "--archive", archive, "--rows", "hours", "--out", export)).Succeeded();
        Dictionary<string, string> logged = Read(export).ToDictionary(hour => hour["time"], hour => hour["radiation_w_m2"]);

        Dictionary<string, string>[] hours = await Table("--archive", archive, "--step", "hourly");

        Dictionary<string, string>[] lit = [.. hours.Where(hour => hour["source"] == "measured" && Number(hour["radiation_w_m2"]) > 0)];
        Assert.True(lit.Length >= 30);
        Assert.All(lit, hour => Assert.Equal(Number(logged[hour["time"]]), Number(hour["radiation_w_m2"]), 0.1));
    }

    [Theory]
    [InlineData("Z", "--lon 8 --utc-offset 1", "2024-06-02T11:00:00+01:00")]
    [InlineData("", "--lon 8", "2024-06-02T10:00:00+00:00")]
    [InlineData("", "--alt 0", "2024-06-02T10:00:00")]
    public async Task A_file_s_rows_give_their_hours_with_their_diffuse_light(string zone, string options, string time)
    {
        Dictionary<string, string>[] hours = await Table([Minutes(zone), "--lat", "50", "--step", "hourly", .. options.Split(' ')]);

        // A cloud has the hour from 10:00 of the stamps.
        Dictionary<string, string> dull = hours.Single(hour => hour["time"] == time);
        Assert.Equal(("120", "100", "measured"), (dull["radiation_w_m2"], dull["diffuse_w_m2"], dull["source"]));
    }

    [Fact]
    public async Task Hours_that_are_out_of_step_with_the_sun_are_told()
    {
        async Task<string> Warnings(string longitude) => (await Run.Sunlog(
            "estimate", Minutes("Z"), "--lat", "50", "--lon", longitude, "--tilt", "30", "--out", _folder.PathOf("out.csv"))).Succeeded().Error;

        Assert.DoesNotContain("when the sun is down", await Warnings("8"), StringComparison.Ordinal);
        Assert.Contains("when the sun is down", await Warnings("-22"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_epw_file_has_8760_hours_and_reads_back_as_its_days()
    {
        string epw = _folder.PathOf("year.epw");
        string[] site = [Station(years: 3), "--lat", "-35", "--lon", "138.6", "--model", "fao56"];
        Dictionary<string, Dictionary<string, string>> days = (await Table(site)).ToDictionary(day => day["date"]);

        // The second run replaces the first's file.
        (await Run.Sunlog(["estimate", .. site, "--out", epw])).Succeeded();
        Run run = (await Run.Sunlog(["estimate", .. site, "--epw-year", "2004", "--out", epw])).Succeeded();

        string[][] lines = [.. File.ReadLines(epw).Select(line => line.Split(','))];
        Assert.Equal(["LOCATION", "STATION", "-", "-", "Sunlog", "999999", "-35", "138.6", "9", "0.0"], lines[0]);
        Assert.Equal(8 + 8760, lines.Length);
        Assert.All(lines[8..], row => Assert.Equal((35, "2004", "60", "999"), (row.Length, row[0], row[4], row[21])));
        Assert.Contains("wind speed has the missing code on all days. SAM", run.Error, StringComparison.Ordinal);
        Assert.All(await Table(epw, "--diffuse"), day =>
            Assert.Equal(Number(days[day["date"]]["radiation_mj_m2"]), Number(day["radiation_mj_m2"]), 0.02));
    }

    [Fact]
    public async Task A_short_gap_in_an_epw_year_is_filled_and_told()
    {
        string epw = _folder.PathOf("year.epw");

        Run run = await Run.Sunlog("estimate", Station(1), "--lat", "-35", "--lon", "138.6", "--exclude", "2003-03-04..2003-03-06", "--out", epw);

        Assert.Contains("lacking on 3 days (2003-03-04 to 2003-03-06)", run.Succeeded().Error, StringComparison.Ordinal);
        Assert.InRange(Number(File.ReadLines(epw).Single(line => line.StartsWith("2003,3,5,13,", StringComparison.Ordinal)).Split(',')[13]), 100, 1100);
    }

    [Fact]
    public async Task An_epw_year_that_was_all_measured_expects_no_error_of_an_estimate()
    {
        string path = _folder.PathOf("partly.csv");
        IEnumerable<Observation> days = new Synthetic(Years: 2).Record().Observations
            .Select(day => day.Date.Year == 2002 ? day with { Radiation = null } : day);
        File.WriteAllLines(path, ["date,radiation_mj_m2,sunshine_h", .. days.Select(day => $"{day.Date:O},{day.Radiation},{day.Sunshine}")]);
        async Task<string> NotesOf(string year) =>
            (await Run.Sunlog("estimate", path, "--lat", "45", "--lon", "5", "--epw-year", year, "--out", _folder.PathOf("year.epw"))).Succeeded().Error;

        Assert.DoesNotContain("Expect a root mean square error", await NotesOf("2001"), StringComparison.Ordinal);
        Assert.Contains("Expect a root mean square error", await NotesOf("2002"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("out.csv", "--tilt 91", "--tilt takes degrees")]
    [InlineData("out.csv", "--tilt NaN", "--tilt takes degrees")]
    [InlineData("out.csv", "--tilt 30 --azimuth -15", "180 south")]
    [InlineData("out.csv", "--tilt 30 --albedo 20", "share from 0 to 1")]
    [InlineData("out.csv", "--azimuth 90", "Add --tilt")]
    [InlineData("out.csv", "--epw-year 2003", "--from and --to")]
    [InlineData("out.csv", "--step hourly --et0", "--et0")]
    [InlineData("out.xlsx", "--step hourly", "CSV or EPW")]
    [InlineData("out.WTH", "--tilt 30", "no place")]
    [InlineData("out.epw", "--step monthly", "holds hours")]
    [InlineData("out.epw", "--alt 0", "--lon")]
    [InlineData("out.epw", "--lon 138 --epw-year 1999", "These years have it: 2003")]
    [InlineData("out.epw", "--lon 138 --to 2003-10", "November to December")]
    public async Task What_cannot_be_done_is_refused_and_nothing_is_written(string file, string options, string cause)
    {
        (await Run.Sunlog(["estimate", Station(1), "--lat", "-35", .. options.Split(' '), "--out", _folder.PathOf(file)])).Refused(cause);

        Assert.False(File.Exists(_folder.PathOf(file)));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<string, string>[] Read(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private async Task<Dictionary<string, string>[]> Table(params string[] arguments)
    {
        (await Run.Sunlog(["estimate", .. arguments, "--out", _folder.PathOf("out.csv")])).Succeeded();
        return Read(_folder.PathOf("out.csv"));
    }

    /// <summary>Five synthetic June days at 50° N 8° E, in rows of ten minutes that are stamped in UTC.</summary>
    private string Minutes(string zone)
    {
        string Row(DateTime start)
        {
            double height = Math.Max(0, 0.29 + (0.595 * Math.Cos((start.TimeOfDay.TotalHours - 11.35) * Math.PI / 12)));
            return start.Hour == 10 ? $"{start:s}{zone},120,100\n" : $"{start:s}{zone},{900 * height:F0},{180 * height:F0}\n";
        }

        IEnumerable<string> rows = Enumerable.Range(0, 5 * 144).Select(row => Row(new DateTime(2024, 6, 1).AddMinutes(10 * row)));
        return _folder.Write("minutes.csv", "time,radiation_w_m2,diffuse_w_m2\n" + string.Concat(rows));
    }

    /// <summary>A synthetic station at 35° S from 2003 on, which lacks radiation on every seventh day.</summary>
    private string Station(double years)
    {
        StationRecord station = new Synthetic(1, years + 0.001, -35) { Start = new DateOnly(2003, 1, 1) }.Record().WithWeather();
        return _folder.Write("station.csv", "date,radiation_mj_m2,sunshine_h,tmax_c,tmin_c\n" + string.Concat(station.Observations.Select(day =>
            $"{day.Date:O},{(day.Date.DayOfYear % 7 == 0 ? null : day.Radiation):F3},{day.Sunshine:F2},{day.MaxTemperature},{day.MinTemperature}\n")));
    }
}
