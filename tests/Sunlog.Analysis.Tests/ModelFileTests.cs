using System.Text.Json.Nodes;

namespace Sunlog.Analysis.Tests;

public class ModelFileTests
{
    // Never edit these files: every later release must read them as they are. The later ones are made up, and have every factor once.
    private static readonly string Golden = File.ReadAllText(Repository.PathOf("tests/Sunlog.Analysis.Tests/Golden/model-1.json"));
    private static readonly string GoldenWeather = File.ReadAllText(Repository.PathOf("tests/Sunlog.Analysis.Tests/Golden/model-2.json"));
    private static readonly string GoldenBest = File.ReadAllText(Repository.PathOf("tests/Sunlog.Analysis.Tests/Golden/model-3.json"));

    private static readonly Observation[] FourDays =
    [
        new(default, null, 2) { MaxTemperature = 14.5, MinTemperature = 6, Rain = 3.2, Humidity = 88, Cloud = 7, Wind = 4.1 },
        new(default, null, 9) { MaxTemperature = 25, MinTemperature = 4.5, Rain = 0, Humidity = 52, Cloud = 1, Wind = 1.2 },
        new(default, null, 0) { MaxTemperature = 12, MinTemperature = 9.5, Rain = 21, Humidity = 96, Cloud = 8, Wind = 6 },
        new(default, null, null) { MaxTemperature = 17, MinTemperature = 7, Rain = 0.4 },
    ];

    // Worked out from the file by docs/specifications/model-file.md, in Python, for sunshine of 2, 9, 0 and 5 hours from the date given.
    [Theory]
    [InlineData("2001-04-10", 1, 19.593151, 18.306857, 20.557871)]
    [InlineData("2001-04-10", 2, 5.660612, 4.040051, 8.901736)]
    [InlineData("2030-08-20", 0, 11.649529, 9.228982, 14.415869)]
    [InlineData("2001-01-10", 0, 3.708998, 2.798741, 4.733037)]
    [InlineData("2001-01-10", 2, 1.504307, 0.578580, 2.545750)]
    [InlineData("1999-06-01", 3, 15.735908, 13.253467, 18.632089)]
    public void A_version_1_file_gives_the_same_estimates_for_ever(string from, int day, double radiation, double low, double high)
    {
        double[] hours = [2, 9, 0, 5];
        var start = DateOnly.Parse(from, null);
        var record = new StationRecord("x", new Site(45), [.. hours.Select((sunshine, index) => new Observation(start.AddDays(index), null, sunshine))]);

        Estimate value = SunshineModel.FromJson(Golden).Estimate(record).Values[day];

        double[] found = [value.Radiation.Value, value.Band.Value.Low, value.Band.Value.High];
        Assert.Equal([radiation, low, high], found, (one, other) => Math.Abs(one - other) < 1e-5);
    }

    // Worked out in the same way.
    [Theory]
    [InlineData("2001-04-10", 0, 10.442257, 8.528180, 12.675348)]
    [InlineData("2001-04-10", 1, 18.073918, 16.787625, 19.038639)]
    [InlineData("2030-08-20", 1, 19.138254, 17.764217, 20.168783)]
    [InlineData("2002-10-10", 2, 4.684920, 3.451539, 6.123865)]
    [InlineData("1999-06-01", 3, 20.721463, 17.411542, 23.203904)]
    public void A_version_2_file_gives_the_same_estimates_for_ever(string from, int day, double radiation, double low, double high)
    {
        Estimate value = SunshineModel.FromJson(GoldenWeather).Estimate(FourDaysFrom(DateOnly.Parse(from, null))).Values[day];

        double[] found = [value.Radiation.Value, value.Band.Value.Low, value.Band.Value.High];
        Assert.Equal([radiation, low, high], found, (one, other) => Math.Abs(one - other) < 1e-5);
    }

    // Worked out in the same way, at 1500 m.
    [Theory]
    [InlineData(0, 15.350901)]
    [InlineData(1, 22.910307)]
    [InlineData(2, 11.509358)]
    public void A_version_3_file_gives_the_same_estimates_for_ever(int day, double radiation)
    {
        StationRecord record = FourDaysFrom(new DateOnly(2001, 4, 10)) with { Site = new Site(45, 0, 1500) };

        Assert.Equal(radiation, SunshineModel.FromJson(GoldenBest).Estimate(record).Values[day].Radiation.Value, 1e-5);
    }

    [Fact]
    public void A_file_is_written_back_with_nothing_lost() => Assert.All([Golden, GoldenWeather, GoldenBest], text =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(text), JsonNode.Parse(SunshineModel.FromJson(text).ToJson()))));

    // The first release refuses any version but 1.
    [Theory]
    [InlineData("linear", 1)]
    [InlineData("auto", 1)]
    [InlineData("hargreaves", 2)]
    [InlineData("weather", 2)]
    public void Only_a_model_that_uses_weather_needs_version_2(string model, int version)
    {
        string saved = Calibration.Run(new Synthetic(Years: 0.2).Record().WithWeather(), new AnalysisOptions { Model = model }).ToModel().ToJson();

        Assert.Equal(version, (int)JsonNode.Parse(saved)["version"]);
    }

    [Theory]
    [InlineData("\"rangeAround\"", "\"snow\"", "\"snow\" is not")]
    [InlineData("\"temperature+rain\"", "\"rain\"", "holds temperature")]
    [InlineData("\"temperature+rain\"", "\"temperature\"", "no other equation serves")]
    [InlineData("\"restsOn\": \"temperature\"", "\"restsOn\": \"cloud\"", "restsOn\" must be")]
    [InlineData("\"range\": -0.01", "\"fall\": -0.01", "drift\" must be")]
    [InlineData("\"clearness\"", "\"cloud\"", "by\" must be")]
    public void A_damaged_weather_file_is_refused_with_the_place(string from, string to, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => SunshineModel.FromJson(GoldenWeather.Replace(from, to, StringComparison.Ordinal))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Every_model_estimates_the_same_after_saving()
    {
        StationRecord record = new Synthetic(Years: 1) { Bend = 0.3 }.Record().WithWeather() with { Site = new Site(45, 7, 300) };
        var options = new AnalysisOptions
        {
            Grouping = Grouping.Season,
            Geometry = Geometry.Spencer,
            Basis = new Basis(true, true),
            Climate = HottelClimate.MidlatitudeWinter,
        };

        Assert.All(Catalogue.All, entry =>
        {
            var calibration = Calibration.Run(record, options with { Model = entry.Name });
            IReadOnlyList<Estimate> values = SunshineModel.FromJson(calibration.ToModel().ToJson()).Estimate(record.SunshineOnly()).Values;
            Assert.Equal(
                calibration.Fits[0].Fitted().Calculated,
                values.Where(value => value.Date.Month is >= 4 and <= 9).Select(value => value.Radiation.Value));
        });
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 4", "Use a newer Sunlog")]
    [InlineData("sunlog-model", "other", "not a Sunlog model file")]
    [InlineData("\"parts\"", "\"parts", "line")]
    [InlineData("\"rootS\"", "\"root\"", "takes terms")]
    [InlineData("\"cooper\"", "\"copper\"", "\"geometry\" must be one of")]
    [InlineData("\"upTo\": 0,", "\"upTo\": 1e999,", "upTo\" must be a finite number")]
    [InlineData("\"year\": 2002", "\"year\": 2004", "must be 2002")]
    public void A_damaged_file_is_refused_with_the_place(string from, string to, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => SunshineModel.FromJson(Golden.Replace(from, to, StringComparison.Ordinal))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Any_value_of_another_kind_gives_estimates_or_a_plain_message(int version)
    {
        static IEnumerable<JsonNode> Within(JsonNode node) =>
            (node switch { JsonObject members => members.Select(member => member.Value), JsonArray items => items, _ => [] })
                .OfType<JsonNode>()
                .SelectMany(child => Within(child).Prepend(child));

        string text = version == 1 ? Golden : GoldenWeather;
        StationRecord record = version == 1 ? new Synthetic(Years: 1).Record().Where(day => day.Date.Day == 1).SunshineOnly() : FourDaysFrom(new(2001, 5, 1));
        foreach (int place in Enumerable.Range(0, Within(JsonNode.Parse(text)).Count()))
        {
            foreach (string other in new[] { "null", "[]", "{}", "\"x\"", "-1e308" })
            {
                var root = JsonNode.Parse(text);
                Within(root).ElementAt(place).ReplaceWith(JsonNode.Parse(other));
                Exception thrown = Record.Exception(() => SunshineModel.FromJson(root.ToJsonString()).Estimate(record));
                Assert.True(thrown is null or InputException, $"{other} at {place}");
            }
        }
    }

    private static StationRecord FourDaysFrom(DateOnly start) =>
        new("x", new Site(45), [.. FourDays.Select((day, index) => day with { Date = start.AddDays(index) })]);
}
