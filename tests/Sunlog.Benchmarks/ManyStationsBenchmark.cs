using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

/// <summary>The stations stand about 50 km apart, so that each has neighbours. Each lacks 2 % of its radiation, of its sunshine and of its humidity.</summary>
internal sealed class ManyStationsBenchmark() : WholeProcess("many-stations", "The native sunlog on 10 and 100 synthetic stations of 40 years with weather")
{
    private const double MissingShare = 0.02;

    protected override void Run(string sunlog)
    {
        foreach (int count in (int[])[10, 100])
        {
            Write($"{count}.csv", $"station,latitude,longitude,{WeatherHeadings}", Enumerable.Range(0, count).SelectMany(RowsOf));
        }

        void CompareSizes(string command, params string[] more) => Compare(
            rounds: 1,
            ($"{command} 10", [sunlog, command, "10.csv", .. more]),
            ($"{command} 100", [sunlog, command, "100.csv", .. more]));

        CompareSizes("estimate", "--out", "out.csv");
        CompareSizes("calibrate", "--model", "weather");
        CompareSizes("study", "--out", "study");
    }

    private static IEnumerable<string> RowsOf(int seed)
    {
        double latitude = 43 + (0.5 * (seed / 10));
        double longitude = 0.6 * (seed % 10);
        var random = new Random(seed);
        double? Mostly(double? value) => random.NextDouble() < MissingShare ? null : value;
        return new Synthetic(seed, 40, latitude) { Bend = 0.2, SeasonEffect = 0.04 }.Record().WithWeather(seed: seed).Observations
            .Select(day => day with { Radiation = Mostly(day.Radiation), Sunshine = Mostly(day.Sunshine), Humidity = Mostly(day.Humidity) })
            .Select(day => $"S{seed},{latitude},{longitude:0.#},{WeatherRow(day)}");
    }
}
