using Sunlog.Analysis;
using Sunlog.Files;

namespace Sunlog.Benchmarks;

/// <summary>Needs Debian's python3-pandas, and De Bilt's file.</summary>
internal sealed class SpeedBenchmark() : WholeProcess("speed", "The native sunlog beside a pandas script, on 40 years of days")
{
    protected override void Run(string sunlog)
    {
        string knmi = Repository.PathOf("../shared/data/knmi/etmgeg_260.txt");
        IReadOnlyList<Observation> days = StationFiles.Read([knmi], new ReadOptions { Place = new(52.1) }).Stations[0].Observations;
        Write("plain.csv", Headings, days.Select(Row));
        Write("weather.csv", WeatherHeadings, days.Select(WeatherRow));
        Write("unmeasured.csv", WeatherHeadings, days.Select(day => WeatherRow(day with { Radiation = null })));
        Write("gaps.csv", WeatherHeadings, days.Select(day => WeatherRow(day.Date.Year % 5 == 0 ? day with { Radiation = null } : day)));

        string[] Pandas(string file) => ["/usr/bin/python3", Repository.PathOf("tests/Sunlog.Benchmarks/one_line.py"), file, "52.1"];
        string[] Sunlog(string command, string file, params string[] more) => [sunlog, command, file, "--lat", "52.1", .. more];
        Console.WriteLine("  Radiation and sunshine:");
        Compare(
            rounds: 11,
            ("pandas", Pandas("plain.csv")),
            ("calibrate", Sunlog("calibrate", "plain.csv")),
            ("study", Sunlog("study", "plain.csv", "--out", "study")));
        Console.WriteLine("  With six columns of weather:");
        Compare(
            rounds: 11,
            ("pandas", Pandas("weather.csv")),
            ("study", Sunlog("study", "weather.csv", "--out", "study")),
            ("estimate, no radiation", Sunlog("estimate", "unmeasured.csv", "--out", "out.csv")),
            ("estimate, 8 years missing", Sunlog("estimate", "gaps.csv", "--out", "out.csv")),
            ("estimate, no gaps", Sunlog("estimate", "weather.csv", "--out", "out.csv")));
    }
}
