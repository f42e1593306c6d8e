using System.Diagnostics;
using System.Globalization;
using Sunlog.Files;

namespace Sunlog.Benchmarks;

/// <summary>Run it alone: the memory shown is the peak of the whole process. The first size also pays for compiling the code.</summary>
internal sealed class ReadingBenchmark() : Benchmark("reading", "One-minute rows summed to days, beside a bare loop that splits the lines and parses them.")
{
    public override void Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sunlog-benchmark-");
        try
        {
            Console.WriteLine("years       rows    MB   days  seconds  us/row  bare loop  ratio  peak MB");
            foreach (int years in new[] { 1, 2, 5, 10 })
            {
                string path = Path.Combine(folder.FullName, "minutes.csv");
                int rows = WriteSyntheticMinutes(path, years);

                var watch = Stopwatch.StartNew();
                int days = StationFiles.Read([path], new ReadOptions { Place = new(52, 0) }).Stations[0].Observations.Count;
                double seconds = watch.Elapsed.TotalSeconds;
                long peak = Process.GetCurrentProcess().PeakWorkingSet64;

                // Sunlog's rows are garbage now, and must not count towards the next run's peak.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                watch.Restart();
                BareLoop(path);
                double bare = watch.Elapsed.TotalSeconds;
                Console.WriteLine($"{years,5} {rows,10} {new FileInfo(path).Length / 1e6,5:F0} {days,6} {seconds,8:F2} {seconds * 1e6 / rows,7:F2} {bare,10:F2} {seconds / bare,6:F2} {peak / 1e6,8:F0}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static int WriteSyntheticMinutes(string path, int years)
    {
        var start = new DateTime(2001, 1, 1);
        int rows = (int)(start.AddYears(years) - start).TotalMinutes;
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("time,ghi,dni,temperature");
        for (int minute = 0; minute < rows; minute++)
        {
            DateTime time = start.AddMinutes(minute);
            double declination = 0.409 * Math.Sin(Math.Tau * (284 + time.DayOfYear) / 365), latitude = double.DegreesToRadians(52);
            double height = (Math.Sin(latitude) * Math.Sin(declination)) - (Math.Cos(latitude) * Math.Cos(declination) * Math.Cos(Math.Tau * time.TimeOfDay.TotalDays));
            double direct = height > 0.05 && random.NextDouble() < 0.45 ? 700 : 0;
            file.WriteLine($"{time:s}Z,{Math.Max(0, height) * (300 + direct):F1},{direct:F1},{10 + (8 * height):F1}");
        }

        return rows;
    }

    private static double BareLoop(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',')).Sum(cells =>
            DateTimeOffset.Parse(cells[0], CultureInfo.InvariantCulture).Day + double.Parse(cells[1], CultureInfo.InvariantCulture) + double.Parse(cells[2], CultureInfo.InvariantCulture));
}
