using System.Diagnostics;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

internal sealed class AnalysisBenchmark() : Benchmark("analysis", "Processor time of each analysis for 1, 10 and 100 synthetic stations of 40 years.")
{
    public override void Run()
    {
        StationRecord[] stations = [.. Enumerable.Range(0, 100).Select(seed => new Synthetic(seed, 40, seed - 45) { Bend = 0.2, SeasonEffect = 0.04 }.Record())];
        (string Name, Action<StationRecord[]> Job)[] jobs =
        [
            ("calibrate", records => Calibration.Run(records)),
            ("calibrate auto", records => Calibration.Run(records, new AnalysisOptions { Model = "auto" })),
            ("compare", records => Comparison.Run(records)),
        ];
        foreach ((string name, Action<StationRecord[]> job) in jobs)
        {
            // The largest goes first, so that the short runs do not pay for compiling the code.
            double hundred = Seconds(job, stations, runs: 2), ten = Seconds(job, stations[..10], runs: 4), one = Seconds(job, stations[..1], runs: 5);
            Console.WriteLine($"  {name,-16} 1: {one:F3} s   10: {ten:F3} s   100: {hundred:F3} s   100 over 10: {hundred / ten:F1}");
        }
    }

    private static double Seconds(Action<StationRecord[]> job, StationRecord[] records, int runs) => Enumerable.Range(0, runs).Min(_ =>
    {
        GC.Collect();
        TimeSpan start = Process.GetCurrentProcess().TotalProcessorTime;
        job(records);
        return (Process.GetCurrentProcess().TotalProcessorTime - start).TotalSeconds;
    });
}
