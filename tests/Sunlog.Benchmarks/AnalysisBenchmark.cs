using System.Diagnostics;
using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

internal sealed class AnalysisBenchmark() : Benchmark("analysis", "Processor time of each analysis for 10 and 100 synthetic stations of 40 years.")
{
    private const int Rounds = 10;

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
            // This run pays for compiling the code.
            job(stations);

            // The same stations go ten at a time and all at once, in turn, so that both sides meet the same data and the same load on the machine.
            (double Ten, double Hundred)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (stations.Chunk(10).Average(some => Seconds(job, some)), Seconds(job, stations)))];
            double ten = rounds.Average(round => round.Ten);
            double hundred = rounds.Average(round => round.Hundred);
            double[] ratios = Array.ConvertAll(rounds, round => round.Hundred / round.Ten);
            Console.WriteLine($"  {name,-16} 10: {ten:F3} s   100: {hundred:F3} s   100 over 10: {hundred / ten:F1} (single rounds {ratios.Min():F1} to {ratios.Max():F1})");
        }
    }

    private static double Seconds(Action<StationRecord[]> job, StationRecord[] records)
    {
        GC.Collect();
        TimeSpan start = Process.GetCurrentProcess().TotalProcessorTime;
        job(records);
        return (Process.GetCurrentProcess().TotalProcessorTime - start).TotalSeconds;
    }
}
