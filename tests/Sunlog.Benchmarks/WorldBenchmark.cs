using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

/// <summary>With SUNLOG_STATIONS set to a folder like that of the world stations, the model that ships is tried on those instead.</summary>
internal sealed class WorldBenchmark() : Benchmark("world", "The best estimate's RMSE over FAO-56's, at stations that it has not seen")
{
    public const string Folder = "../shared/data/world";

    private const Predictors Sunshine = Predictors.Sunshine;
    private const Predictors Weather = Predictors.Temperature | Predictors.Rain;

    public override void Run()
    {
        WorldTrial trial = Environment.GetEnvironmentVariable("SUNLOG_STATIONS") is { } further
            ? new WorldTrial(WorldStations.Read(further), _ => WorldModel.Shipped)
            : WorldTrial.LeavingCountriesOut(WorldStations.Read(Repository.PathOf(Folder)));

        Console.WriteLine($"  {"The station has",-46} count median  worst  band  error/expected  level ±  level held");
        Print("sunshine", trial.Alone(Sunshine));
        TrialScore[] withWeather = trial.Alone(Sunshine | Weather);
        Print("sunshine, temperature and rain", withWeather);
        Print("  of those, within 20° of the equator", [.. withWeather.Where(score => Math.Abs(score.Station.Site.Latitude) < 20)]);
        Print("temperature and rain", trial.Alone(Weather));
        Print("temperature", trial.Alone(Predictors.Temperature));
        Print("temperature, rain and humidity", trial.Alone(Weather | Predictors.Humidity));
        Print("temperature, rain and cloud", trial.Alone(Weather | Predictors.Cloud));
        Print("monthly means of sunshine", trial.OnMeans(Sunshine));
        Print("monthly means of temperature and rain", trial.OnMeans(Weather));
        Print("sunshine, and 90 days of radiation", trial.WithCampaign(Sunshine, 90));
        Print("sunshine, and 365 days of radiation", trial.WithCampaign(Sunshine, 365));
        Print("sunshine, and radiation in 4 months of 5", trial.WithGaps(Sunshine, amongNeighbours: false));
        Print("  and neighbours", trial.WithGaps(Sunshine, amongNeighbours: true));
        foreach ((string name, Predictors kept) in new[] { ("sunshine", Sunshine), ("temperature and rain", Weather) })
        {
            foreach (IGrouping<string, TrialScore> network in trial.AmongNeighbours(kept).GroupBy(score => score.Station.Country()))
            {
                Print($"{name}, and neighbours in {network.Key}", [.. network]);
            }
        }
    }

    private static void Print(string name, TrialScore[] scores)
    {
        if (scores.Length == 0)
        {
            return;
        }

        double median = WorldTrial.Median(scores.Select(score => score.Ratio));
        double worst = scores.Max(score => score.Ratio);
        double band = 100 * scores.Average(score => score.Coverage);
        double overExpected = WorldTrial.Median(scores.Select(score => score.ErrorOverExpected));
        double reach = 100 * scores.Average(score => score.LevelReach);
        double held = 100 * scores.Average(score => score.LevelCoverage);
        Console.WriteLine($"  {name,-46} {scores.Length,5} {median,6:0.000} {worst,6:0.00} {band,3:0} % {overExpected,15:0.00} {reach,6:0.0} % {held,9:0} %");
    }
}

internal sealed class RefitWorld() : Benchmark("refit-world", "Fits the model world to the world stations, and rewrites its file in the source")
{
    public override void Run()
    {
        WorldModel model = WorldStations.Fit(WorldStations.Read(Repository.PathOf(WorldBenchmark.Folder))).Without(country: null);
        using FileStream file = File.Create(Repository.PathOf("host/Sunlog.Analysis/World/world.json"));
        WorldFile.Write(file, model);
        file.WriteByte((byte)'\n');
    }
}
