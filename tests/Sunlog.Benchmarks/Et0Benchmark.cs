using Sunlog.Analysis;
using Sunlog.Analysis.Tests;

namespace Sunlog.Benchmarks;

/// <summary>Each station's radiation is estimated by a <c>world</c> that was fitted without its country.</summary>
internal sealed class Et0Benchmark() : Benchmark("et0", "ET0 from fewer instruments, against ET0 from all, at the world stations")
{
    private static readonly FillOptions WithEt0 = new() { Et0 = true, MeasuredWillDo = true };

    public override void Run()
    {
        IReadOnlyList<StationRecord> all = WorldStations.Read(Repository.PathOf(WorldBenchmark.Folder));
        WorldFit fit = WorldStations.Fit(all);
        StationRecord[] stations = [.. all.Select(station => station.Where(IsComplete)).Where(station => station.Observations.Count >= 250)];
        Dictionary<string, WorldModel> worlds = stations.Select(station => station.Country()).Distinct().ToDictionary(country => country, fit.Without);

        PrintAssumption("the dew point as the lowest temperature, °C", stations, day => day.MinTemperature - ActualVapour.Of(day)?.DewPoint);
        PrintAssumption("the wind as 2 m/s", stations, day => Evapotranspiration.UsualWind - day.Wind);
        Console.WriteLine($"  {"The station has",-32} count  RMSE mm  expected  sum off: median, lowest, highest   band  level ±  level held");
        const Predictors Air = Predictors.Temperature | Predictors.Humidity | Predictors.Wind;
        foreach (Predictors kept in (Predictors[])[Predictors.Temperature, Predictors.Temperature | Predictors.Sunshine, Air, Air | Predictors.Sunshine])
        {
            Et0Score[] scores = Array.ConvertAll(stations, station => Score(station, kept, worlds[station.Country()]));
            double Median(Func<Et0Score, double> of) => WorldTrial.Median(scores.Select(of));
            double held = scores.Average(score => Math.Abs(score.Bias / (1 + score.Bias)) <= score.Expected.LongTermReach ? 1 : 0);
            Console.WriteLine(
                $"  {kept.Words(),-32} {scores.Length,5} {Median(score => score.Rmse),8:0.00} {Median(score => score.Expected.RowRmse),9:0.00}"
                + $" {Median(score => Math.Abs(score.Bias)),16:P1} {scores.Min(score => score.Bias),7:P0} {scores.Max(score => score.Bias),8:P0}"
                + $" {scores.Average(score => score.Coverage),6:P0} {Median(score => score.Expected.LongTermReach),8:P0} {held,11:P0}");
        }
    }

    private static bool IsComplete(Observation day) =>
        (day.Radiation + day.Sunshine + day.MaxTemperature + day.MinTemperature + day.Humidity + day.Wind) is not null;

    private static void PrintAssumption(string name, StationRecord[] stations, Func<Observation, double?> error)
    {
        double daily = Math.Sqrt(stations.Average(station => station.Observations.Average(day => error(day) * error(day))).Value);
        double lasting = Math.Sqrt(stations.Average(station => Math.Pow(station.Observations.Average(error).Value, 2)));
        Console.WriteLine($"  RMSE of {name}: {daily:0.00} on a day, {lasting:0.00} in the long term");
    }

    private static Et0Score Score(StationRecord station, Predictors kept, WorldModel world)
    {
        IReadOnlyList<FilledRow> truth = FilledRecord.Of(SunshineModel.Published("fao56"), station, WithEt0).Rows;
        StationRecord poorer = station.Keeping(kept).SunshineOnly();
        FilledRecord filled = new Recommender([poorer], new AnalysisOptions { Model = World.Name }, world).For(poorer).Fill(WithEt0);
        (Et0 Estimated, double Measured)[] days =
        [
            .. filled.Rows.Zip(truth).Where(pair => pair.First.Et0?.Band is not null && pair.Second.Et0 is not null)
                .Select(pair => (pair.First.Et0.Value, pair.Second.Et0.Value.Millimetres)),
        ];
        return new Et0Score(
            Math.Sqrt(days.Average(day => Math.Pow(day.Estimated.Millimetres - day.Measured, 2))),
            (days.Sum(day => day.Estimated.Millimetres) / days.Sum(day => day.Measured)) - 1,
            days.Average(day => day.Measured >= day.Estimated.Band.Value.Low && day.Measured <= day.Estimated.Band.Value.High ? 1 : 0),
            Et0Expectation.Of(filled));
    }

    private sealed record Et0Score(double Rmse, double Bias, double Coverage, Et0Expectation Expected);
}
