using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;
using Sunlog.Files;

namespace Sunlog.Cli.Tests;

public sealed class EstimateFormatTests : IDisposable
{
    private const string AwkwardName = "=Würz $WEATHER (x)!";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("out.WTH", 1999)]
    [InlineData("out.WTH", 1931)]
    [InlineData("out.met", 1999)]
    public async Task A_crop_model_s_file_reads_back(string name, int firstYear)
    {
        Observation[] days = Days(firstYear);
        string[] csv = File.ReadAllLines(await Estimate(days, "out.csv"));

        StationRecord back = StationFiles.Read([await Estimate(days, name)], new ReadOptions { Needs = SourceNeeds.Radiation }).Stations.Single();

        Assert.Equal(45, back.Site.Latitude);
        Assert.Equal(days.Select(day => day.Date), back.Observations.Select(day => day.Date));
        Assert.All(back.Observations.Zip(csv.Skip(1)), pair => Assert.Equal(Number(pair.Second.Split(',')[2]), pair.First.Radiation.Value, 0.0051));
        Assert.All(back.Observations.Zip(days), pair =>
        {
            Assert.Equal(
                (pair.Second.MaxTemperature, pair.Second.MinTemperature, pair.Second.Rain),
                (pair.First.MaxTemperature, pair.First.MinTemperature, pair.First.Rain));
            Assert.Equal(pair.Second.Wind.Value, pair.First.Wind.Value, 0.01);
            Assert.Equal(pair.Second.Humidity.Value, pair.First.Humidity.Value, 0.3);
        });
    }

    /// <summary>As from CSV, the reader passes over what is marked as estimated.</summary>
    [Fact]
    public async Task A_workbook_reads_back_as_the_csv_does()
    {
        var options = new ReadOptions { Place = new(45) };
        IReadOnlyList<Observation> ofCsv = StationFiles.Read([await Estimate(Days(1999), "out.csv")], options).Stations.Single().Observations;

        IReadOnlyList<Observation> ofBook = StationFiles.Read([await Estimate(Days(1999), "out.xlsx")], options).Stations.Single().Observations;

        Assert.Equal(731, ofBook.Count);
        Assert.Equal(ofCsv, ofBook);
    }

    [Fact]
    public async Task Dssat_has_every_date_and_each_value_under_its_heading()
    {
        Observation[] days = Days(1999);
        days[0] = days[0] with { Radiation = 3.456, MaxTemperature = -10.5, MinTemperature = -22.1, Rain = 112.3 };

        string[] lines = File.ReadAllLines(await Estimate([days[0], .. days[2..]], "out.txt", "--format", "dssat"));

        Assert.Equal("*WEATHER DATA : WURZ WEATHER X", lines[0]);
        Assert.Equal("@ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT", lines[3]);
        Assert.Matches(@"^  WURZ   45\.000 -120\.500   250  ( 9\.9|10\.0)  [12]\d\.\d -99\.0   2\.0$", lines[4]);
        Assert.Equal("@DATE  SRAD  TMAX  TMIN  RAIN  WIND  RHUM  DEWP", lines[5]);
        Assert.Equal("99001  3.46 -10.5 -22.1 112.3   216  70.0 -19.3", lines[6]);
        Assert.Equal("99002 -99.0 -99.0 -99.0 -99.0   -99 -99.0 -99.0", lines[7]);
        Assert.StartsWith("00366 ", lines[^1], StringComparison.Ordinal);
        Assert.All(lines[6..], line => Assert.Matches(@"^\d{5}( [ \d.-]{4}\d){7}$", line));
        Assert.Equal(731, lines.Length - 6);
    }

    [Fact]
    public async Task Apsim_has_its_constants_and_a_unit_and_a_value_for_each_name()
    {
        string[] lines = File.ReadAllLines(await Estimate(Days(1999), "out.met", "--et0"));

        Dictionary<string, string> constants = lines.Where(line => line.Contains('='))
            .Select(line => line.Split('=', '('))
            .ToDictionary(parts => parts[0].Trim(), parts => parts[1].Trim());
        string[][] rows = [.. lines.SkipWhile(line => line != "").Skip(1).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        Assert.Equal("[weather.met.weather]", lines[0]);
        Assert.Equal(45, Number(constants["latitude"]));
        Assert.Equal(10, Number(constants["tav"]), 0.1);
        Assert.Equal(19.7, Number(constants["amp"]), 0.2);
        Assert.Equal("year day radn maxt mint rain vp wind et0 estimated", string.Join(' ', rows[0]));
        Assert.Equal("() () (MJ/m^2) (oC) (oC) (mm) (hPa) (m/s) (mm) ()", string.Join(' ', rows[1]));
        Assert.All(rows[2..], row => Assert.Equal(10, row.Select(Number).Count(double.IsFinite)));
        Assert.Equal(Days(1999).Select(day => day.Radiation is null ? "1" : "0"), rows[2..].Select(row => row[^1]));
    }

    [Fact]
    public async Task Apsim_refuses_a_gap_and_names_a_stretch_that_works()
    {
        Observation[] days = Days(1999);
        days[40] = days[40] with { Rain = null };

        Run refused = await Run.Sunlog("estimate", Csv(days), "--out", _folder.PathOf("out.met"));

        refused.Refused("rain on 1 day (1999-02-10)");
        Assert.False(File.Exists(_folder.PathOf("out.met")));
        await Estimate(days, "out.met", Regex.Match(refused.Error, @"--from \S+ --to [\d-]+").Value.Split(' '));
    }

    [Fact]
    public async Task A_workbook_has_dates_and_numbers_and_no_formula()
    {
        string other = _folder.Write("other.csv", "station,latitude,date,sunshine_h\nother,45,1899-06-01,5\n");

        using ZipArchive book = await ZipFile.OpenReadAsync(await Estimate(Days(1999), "out.xlsx", other), TestContext.Current.CancellationToken);

        XDocument sheet = XDocument.Load(book.GetEntry("xl/worksheets/sheet1.xml").Open());
        XElement[] cells = [.. sheet.Descendants().Where(element => element.Name.LocalName is "c" or "f")];
        Assert.DoesNotContain(cells, cell => cell.Name.LocalName == "f");
        Assert.Equal(("36161", null), (cells[7].Value, cells[7].Attribute("t")));
        Assert.Contains(cells, cell => cell.Value == AwkwardName);
        Assert.Contains(cells, cell => cell.Value == "1899-06-01");
    }

    [Fact]
    public void A_workbook_is_whole_on_a_stream_that_cannot_seek()
    {
        var request = new FillRequest(new GivenModel(SunshineModel.Published("fao56")), new FillOptions(), FilledFormat.Xlsx);
        FilledFile file = request.Run(new Source([new Synthetic(Years: 0.1).Record()], [], []), CancellationToken.None).File;
        using var bytes = new MemoryStream();
        using (var forwardOnly = new GZipStream(bytes, CompressionLevel.Fastest, leaveOpen: true))
        {
            file.Write(forwardOnly);
        }

        bytes.Position = 0;
        using var book = new ZipArchive(new GZipStream(bytes, CompressionMode.Decompress));
        Assert.All(book.Entries, entry => Assert.NotNull(XDocument.Load(entry.Open()).Root));
    }

    [Fact]
    public async Task Et0_needs_no_sunshine_and_no_model_and_names_what_it_assumed()
    {
        string lyon = _folder.Write("lyon.csv", "date,radiation_mj_m2,tmax_c,tmin_c\n2001-07-15,22.29,26.6,14.8\n");

        Run run = (await Run.Sunlog("estimate", lyon, "--lat", "45.72", "--alt", "200", "--et0", "--out", _folder.PathOf("out.csv"))).Succeeded();

        Assert.Matches(
            @"^date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source,et0_mm,et0_assumed\n2001-07-15,,22.29,,,measured,4\.5[56]\d?,humidity\+wind\n$",
            File.ReadAllText(_folder.PathOf("out.csv")));
        Assert.Contains("2 m/s", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--et0", "ET0 needs the highest and the lowest temperature")]
    [InlineData("--format apsim", "lacks the highest temperature on 1 day")]
    [InlineData("--format dssat --step monthly", "takes days")]
    [InlineData("--derive-sunshine --ignore-measured", "does not go with")]
    public async Task What_a_record_cannot_give_is_refused(string options, string reason)
    {
        string file = _folder.Write("bare.csv", "date,radiation_mj_m2,sunshine_h\n2001-07-15,22.29,9\n");

        (await Run.Sunlog(["estimate", file, "--lat", "45", "--model", "fao56", "--out", _folder.PathOf("out"), .. options.Split(' ')])).Refused(reason);
    }

    [Fact]
    public async Task Radiation_alone_gives_a_model_and_that_gives_sunshine_marked_as_derived()
    {
        string file = Needs.Data("messy/nl1.xlsx"), model = _folder.PathOf("model.json"), output = _folder.PathOf("out.csv");

        JsonElement line = (await Run.Sunlog("calibrate", file, "--lat", "51.97", "--radiation-only", "--save", model, "--json")).Json;
        (await Run.Sunlog("estimate", file, "--lat", "51.97", "--model", model, "--derive-sunshine", "--out", output)).Succeeded();

        // De Bilt, 35 km away, has a = 0.181 and 4.8 hours a day.
        string[][] rows = [.. File.ReadLines(output).Skip(1).Select(row => row.Split(',')).Where(row => row[1] != "")];
        Assert.Equal(0.181, line.GetProperty("coefficients").GetProperty("a").GetDouble(), 0.03);
        Assert.Equal(4.8, rows.Average(row => Number(row[1])), 0.5);
        Assert.All(rows, row => Assert.Equal("derived", row[^1]));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Two synthetic years. The temperature swings by 10 °C about 10 °C, and every seventh day lacks its radiation.</summary>
    private static Observation[] Days(int firstYear) =>
    [
        .. new Synthetic(Years: 2.002) { Start = new DateOnly(firstYear, 1, 1) }.Record().Observations.Select(day =>
        {
            double mean = 10 - (10 * Math.Cos(Math.Tau * (day.Date.DayOfYear - 15) / 365));
            return day with
            {
                Radiation = day.Date.DayOfYear % 7 == 0 ? null : day.Radiation,
                MaxTemperature = Math.Round(mean + 4, 1),
                MinTemperature = Math.Round(mean - 4, 1),
                Rain = day.Date.Day % 4,
                Humidity = 69 + day.Date.Day % 20,
                Wind = 1.5 + day.Date.Day % 3,
            };
        }),
    ];

    private string Csv(Observation[] days) => _folder.Write(
        "station.csv",
        "station,latitude,longitude,altitude,date,radiation_mj_m2,sunshine_h,tmax_c,tmin_c,rain_mm,humidity_percent,wind_m_s\n"
        + string.Concat(days.Select(day =>
            $"{AwkwardName},45,-120.5,250,{day.Date:O},{day.Radiation:F3},{day.Sunshine:F2},"
            + $"{day.MaxTemperature},{day.MinTemperature},{day.Rain},{day.Humidity},{day.Wind}\n")));

    private async Task<string> Estimate(Observation[] days, string name, params string[] more)
    {
        (await Run.Sunlog(["estimate", Csv(days), .. more, "--model", "fao56", "--out", _folder.PathOf(name)])).Succeeded();
        return _folder.PathOf(name);
    }
}
