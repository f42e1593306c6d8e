using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

/// <summary>The yardstick is <c>inspect</c>, which reads and checks the file as <c>import</c> does, and stores nothing.</summary>
internal sealed class ImportBenchmark() : WholeProcess("import", "100 synthetic stations of 40 years with weather, imported beside being only read")
{
    protected override void Run(string sunlog)
    {
        const string header = "station,latitude,date,radiation_mj_m2,sunshine_h,tmax_c,tmin_c,rain_mm,humidity_percent,cloud_okta,wind_m_s";
        Write("network.csv", header, Enumerable.Range(0, 100).SelectMany(RowsOf));
        Compare(
            rounds: 3,
            ("inspect", [sunlog, "inspect", "network.csv"]),
            ("import", ["sh", "-c", "rm -f network.db; exec \"$0\" import network.csv --archive network.db", sunlog]));
        double fileMegabytes = new FileInfo(PathOf("network.csv")).Length / 1e6;
        double archiveMegabytes = new FileInfo(PathOf("network.db")).Length / 1e6;
        Console.WriteLine($"  the file has {fileMegabytes:0} MB, the archive {archiveMegabytes:0} MB");
    }

    private static IEnumerable<string> RowsOf(int seed)
    {
        int latitude = (seed * 37 % 100) - 45;
        var random = new Random(seed);
        foreach (Observation day in new Synthetic(seed, 40, latitude).Record().Observations)
        {
            double lowest = 5 + (10 * random.NextDouble());
            string temperatures = $"{lowest + 3 + day.Sunshine:0.#},{lowest:0.#}";
            string others = $"{Math.Max(0, random.Next(-100, 80)) / 10.0},{random.Next(40, 100)},{random.Next(9)},{random.Next(5, 70) / 10.0}";
            yield return $"S{seed},{latitude},{Row(day)},{temperatures},{others}";
        }
    }
}
