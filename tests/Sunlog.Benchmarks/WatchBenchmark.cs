using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

/// <summary>With SUNLOG_STATIONS set to a folder like that of the world stations, those are tried instead.</summary>
internal sealed class WatchBenchmark() : Benchmark("neighbour-watch", "Alarms and odd levels in real networks, and planted faults found within 30 days")
{
    public override void Run()
    {
        string source = Environment.GetEnvironmentVariable("SUNLOG_STATIONS") ?? Repository.PathOf(WorldBenchmark.Folder);
        IReadOnlyList<StationRecord> stations = WorldStations.Read(source);
        foreach (IGrouping<string, StationRecord> country in stations.GroupBy(WorldStations.Country))
        {
            var trial = new WatchTrial([.. country]);
            if (trial.StationYears < 2)
            {
                continue;
            }

            (string Station, SensorChange Change)[] alarms = trial.Alarms();
            Console.WriteLine($"  {country.Key}: {alarms.Length} alarms in {trial.StationYears:0} station-years");
            foreach ((string station, SensorChange change) in alarms)
            {
                Console.WriteLine($"      {station} {change.Since:O} to {change.Until:O}: {100 * change.Share:+0;-0} %, {change.Sensor.Word()}");
            }

            (ChangedSensor, double)[] faults =
                [(ChangedSensor.Pyranometer, 0.15), (ChangedSensor.SunshineRecorder, 0.15), (ChangedSensor.SunshineRecorder, 0.3)];
            foreach ((ChangedSensor sensor, double loss) in faults)
            {
                PlantedScore score = trial.Plant(sensor, 1 - loss, trialsEach: 30);
                string blame = $"right sensor {score.RightSensor}, the wrong one without doubt {score.SurelyWrong}";
                Console.WriteLine($"    {sensor.Word()} loses {100 * loss:0} %: found {score.Found} of {score.Planted}; {blame}");
            }
        }

        Screening[] screened = Screening.Of(stations, new AnalysisOptions(), CancellationToken.None);
        IEnumerable<Finding> alone = screened.SelectMany(station => NetworkCheck.Levels([station], CancellationToken.None));
        Console.WriteLine($"  Odd levels, each station alone: {string.Join(", ", alone.Select(finding => finding.Station))}");
        var odd = NetworkCheck.Levels(screened, CancellationToken.None).Select(finding => finding.Station);
        Console.WriteLine($"  Odd levels, among neighbours: {string.Join(", ", odd)}");
    }
}
