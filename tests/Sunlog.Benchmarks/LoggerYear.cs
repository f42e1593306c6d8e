using System.Diagnostics;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;

namespace Sunlog.Benchmarks;

internal sealed class LoggerYear() : Benchmark("logger-year", "A synthetic year at 1 Hz through the logger, on a folder as its flash and in memory")
{
    public const long Start = 1609459200;
    public const long Year = 365L * Calendar.SecondsPerDay;

    public static Simulation Commissioned(IVolume flash)
    {
        var simulation = new Simulation(new VirtualBoard(new SyntheticSky(1, 52.1, 5.18, Start, long.MaxValue), flash));
        simulation.Commission("synthetic", 52.1, 5.18, 0);
        return simulation;
    }

    public override void Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sunlog-benchmark-");
        foreach ((string name, IVolume flash) in new (string, IVolume)[] { ("folder", new FolderVolume(folder.FullName)), ("memory", new MemoryVolume()) })
        {
            var watch = Stopwatch.StartNew();
            Commissioned(flash).RunUntil(Start + Year);
            Console.WriteLine($"  {name}: {watch.Elapsed.TotalSeconds:0.00} s, {Year / watch.Elapsed.TotalSeconds / 1e6:0.0} million times real speed");
        }

        folder.Delete(recursive: true);
    }
}
