using System.Globalization;
using Sunlog.Simulator;

namespace Sunlog.Cli.Tests;

/// <summary>A recorded sky goes through the logger, TCP, the archive and the export, and comes out as the file's own sums.</summary>
public sealed class ReplayTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Lyngbys_june_gives_the_sums_of_its_file()
    {
        string path = Needs.Data("dtu/dtu_2016_06.csv");
        List<string[]> days = await Replay(path, 55.79064, 12.52505, 1);
        AssertSums(MinutesOf(path), 1, days, wholeDays: 29);
        Assert.Equal(["2016-06-02", "26.985", "13.650"], days[1][..3].Select(cell => cell.PadRight(6, '0')));
    }

    [Theory]
    [InlineData(-33.93, 18.6, 2, "2024-02-27")]
    [InlineData(-21.14, -175.2, 13, "2023-12-29")]
    [InlineData(-14.33, -170.7, -11, "2024-12-29")]
    [InlineData(27.7, 85.3, 5.75, "2024-09-20")]
    [InlineData(80, -85.9, -6, "2024-06-19")]
    [InlineData(80, 15, 1, "2024-03-05")]
    [InlineData(80, 15, 1, "2024-12-19")]
    public async Task Any_site_gives_the_sums_of_its_file(double latitude, double longitude, double utcOffset, string start)
    {
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable.Range(0, 5 * 1440).Select(minute => DateTime.Parse(start, CultureInfo.InvariantCulture).AddMinutes(minute)).Select(time =>
        {
            double sine = SineElevation(time.AddSeconds(30), latitude, longitude), direct = sine > 0 && random.Next(3) > 0 ? 950 * Math.Pow(sine, 0.4) : 0;
            return $"{time:s}Z,{(sine > 0 ? (direct + 180) * sine : -2):0.00},{direct:0.0}";
        });
        string path = _folder.Write("synthetic.csv", string.Join('\n', rows.Prepend("time,ghi,dni")));
        AssertSums(MinutesOf(path), utcOffset, await Replay(path, latitude, longitude, utcOffset), wholeDays: 4);
    }

    [Theory]
    [InlineData("psu17001.dat", 40.72, -77.93, -5)]
    [InlineData("slv15365.dat", 37.70, -105.92, -7)]
    [InlineData("tbl17005.dat", 40.125, -105.237, -7)]
    public async Task A_surfrad_day_gives_the_sums_of_its_file(string name, double latitude, double longitude, int utcOffset)
    {
        string path = Needs.Data($"surfrad/{name}");
        double[][] rows = [.. File.ReadLines(path).Skip(2).Select(line => Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), Number)).Where(row => row[4] >= -utcOffset)];
        string[] day = (await Replay(path, latitude, longitude, utcOffset, "--finish-day"))[^1];
        Assert.Equal($"{rows[0][0]}-{rows[0][2]:00}-{rows[0][3]:00}", day[0]);
        Assert.Equal(rows.Where(row => row[9] == 0).Sum(row => Math.Max(0, row[8])) * 60 / 1e6, Number(day[1]), 0.03);
        Assert.Equal(rows.Count(row => row[13] == 0 && row[12] > 120) / 60.0, Number(day[2]), 0.02);
    }

    [Fact]
    public async Task A_second_run_goes_on_where_the_log_ends_and_empty_readings_are_gaps()
    {
        static string Hours(int from, int count) =>
            "time,ghi,dni\n" + string.Concat(Enumerable.Range(from, count).Select(hour => $"{new DateTime(2024, 6, 1).AddHours(hour):s}Z,{(hour is >= 30 and < 36 ? "," : "250,800")}\n"));

        await Replay(_folder.Write("first.csv", Hours(0, 12)), 90, 0, 0);
        List<string[]> days = await Replay(_folder.Write("second.csv", Hours(6, 42)), 90, 0, 0);
        Assert.Equal([(21.6, 24, 1), (16.2, 18, 0.75)], days.Select(day => (Number(day[1]), Number(day[2]), Number(day[6]))));
        Assert.Equal("radiation-failed sunshine-failed", days[1][7]);
    }

    [Fact]
    public void A_replay_tells_how_much_of_its_time_no_row_covers()
    {
        // Five rows of a minute in ten minutes.
        var sky = new ReplayedSky(new long[] { 0, 60, 120, 480, 540 }.Select(start => new SkyRow(start, 100, 0)));

        Assert.Equal((60, 0.5), (sky.StepSeconds, sky.UncoveredShare));
    }

    [Fact]
    public async Task A_gap_in_one_sensor_leaves_the_other_to_estimate_with()
    {
        static string Cells(int hour) => hour switch { 10 or 11 => ",800", 34 or 35 => "250,", _ => "250,800" };
        await Replay(_folder.Write("sky.csv", "time,ghi,dni\n" + string.Concat(Enumerable.Range(0, 48).Select(hour => $"{new DateTime(2024, 6, 1).AddHours(hour):s}Z,{Cells(hour)}\n"))), 90, 0, 0);

        (await Run.Sunlog("estimate", "--archive", _folder.PathOf("stations.db"), "--model", "fao56", "--out", _folder.PathOf("filled.csv"))).Succeeded();

        string[][] rows = [.. File.ReadLines(_folder.PathOf("filled.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(("24", "estimated"), (rows[0][1], rows[0][5]));
        Assert.Equal(("", "21.6", "measured"), (rows[1][1], rows[1][2], rows[1][5]));
    }

    [Theory]
    [InlineData("time,ghi\n2024-06-01T00:00:00Z,1\n", "line 1", "dni")]
    [InlineData("time,ghi,dni\n2024-06-01T00:00:00Z,1,1\n2024-06-01T00:01:00Z,sunny,1\n", "line 3", "sunny")]
    [InlineData("time,ghi,dni\n2024-06-01T00:00:00Z,1,1\n2024-06-31T00:01:00Z,1,1\n", "line 3", "2024-06-31")]
    [InlineData("time,ghi,dni\n2024-06-01T00:01:00Z,1,1\n2024-06-01T00:00:00Z,1,1\n", "line 3", "order")]
    [InlineData("time,ghi,dni\n2024-06-01T00:00:00Z,1,1\n2024-06-01T00:01:00Z,1,5,1\n", "line 3", "more values")]
    [InlineData("time,ghi,dni\n2024-06-01T00:00:00Z,1,1\n", "two rows", "replay")]
    public async Task A_bad_replay_is_refused_by_file_line_and_cause_before_anything_is_written(string text, string place, string cause)
    {
        (await Run.Sunlog("simulate", "--replay", _folder.Write("sky.csv", text), "--lat", "0", "--lon", "0", "--utc-offset", "0", "--state", _folder.PathOf("flash"))).Refused("sky.csv", place, cause);
        Assert.False(Directory.Exists(_folder.PathOf("flash")));
    }

    public void Dispose() => _folder.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<(DateTime Time, string Global, string Direct)> MinutesOf(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','))
        .Select(cells => (DateTime.Parse(cells[0], CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal), cells[1], cells[2]));

    /// <summary>The Astronomical Almanac's short formulas, which share nothing with the logger's.</summary>
    private static double SineElevation(DateTime utc, double latitude, double longitude)
    {
        double days = (utc - new DateTime(2000, 1, 1, 12, 0, 0)).TotalDays, anomaly = double.DegreesToRadians(357.528 + (0.9856003 * days));
        double ecliptic = double.DegreesToRadians(280.460 + (0.9856474 * days) + (1.915 * Math.Sin(anomaly)) + (0.020 * Math.Sin(2 * anomaly))), tilt = double.DegreesToRadians(23.436);
        double declination = Math.Asin(Math.Sin(tilt) * Math.Sin(ecliptic)), north = double.DegreesToRadians(latitude);
        double hourAngle = double.DegreesToRadians(280.46062 + (360.98564737 * days) + longitude) - Math.Atan2(Math.Cos(tilt) * Math.Sin(ecliptic), Math.Cos(ecliptic));
        return (Math.Sin(north) * Math.Sin(declination)) + (Math.Cos(north) * Math.Cos(declination) * Math.Cos(hourAngle));
    }

    private static void AssertSums(IEnumerable<(DateTime Time, string Global, string Direct)> minutes, double utcOffset, List<string[]> exported, int wholeDays)
    {
        var whole = minutes.GroupBy(minute => $"{minute.Time.AddHours(utcOffset):yyyy-MM-dd}").Where(day => day.Count() == 1440).ToList();
        Assert.Equal(wholeDays, whole.Count);
        Assert.All(whole, day =>
        {
            string[] row = exported.Single(cells => cells[0] == day.Key);
            double radiation = day.Where(minute => minute.Global != "").Sum(minute => Math.Max(0, Number(minute.Global))) * 60 / 1e6;
            Assert.Equal(radiation, Number(row[1]), Math.Max(0.002 * radiation, 0.03));
            Assert.Equal(day.Count(minute => minute.Direct != "" && Number(minute.Direct) > 120) / 60.0, Number(row[2]), 0.02);
        });
    }

    private async Task<List<string[]>> Replay(string path, double latitude, double longitude, double utcOffset, params string[] more)
    {
        using (SunlogProcess simulator = await SunlogProcess.Simulate(_folder.PathOf("flash"), latitude, longitude, utcOffset, ["--replay", path, .. more]))
        {
            (await Run.Sunlog("pull", simulator.Address, "--archive", _folder.PathOf("stations.db"))).Succeeded();
        }

        (await Run.Sunlog("export", "--archive", _folder.PathOf("stations.db"), "--out", _folder.PathOf("days.csv"))).Succeeded();
        return [.. File.ReadLines(_folder.PathOf("days.csv")).Skip(1).Select(line => line.Split(','))];
    }
}
