namespace Sunlog.Analysis.Tests;

/// <summary>How the best estimate did at one station, on days whose radiation it had not seen.</summary>
/// <param name="Station">Which.</param>
/// <param name="Ratio">Its RMSE over the yardstick's: FAO-56's line with sunshine, and Hargreaves' 0.16 without.</param>
/// <param name="Coverage">The share of the measurements within the 90 % band.</param>
/// <param name="LevelCoverage">1 if the mean's error lay within its 90 % interval, else 0.</param>
/// <param name="LevelReach">Half the width of that interval, as a share.</param>
/// <param name="ErrorOverExpected">Its RMSE over the one that was announced.</param>
internal sealed record TrialScore(StationRecord Station, double Ratio, double Coverage, double LevelCoverage, double LevelReach, double ErrorOverExpected);

/// <summary>Hides radiation and measurements from real stations, and scores the best estimate on what was hidden.</summary>
/// <param name="stations">With measured radiation.</param>
/// <param name="worldFor">The model to try at a station, which must not have been fitted on it.</param>
internal sealed class WorldTrial(IReadOnlyList<StationRecord> stations, Func<StationRecord, WorldModel> worldFor)
{
    private const int FewestRows = 100;
    private const int Campaigns = 8;
    private const double SameNetworkKilometres = 1000;

    private static readonly AnalysisOptions Best = new() { Model = Recommender.Best };

    /// <summary>Each country is tried with a fit to the others.</summary>
    public static WorldTrial LeavingCountriesOut(IReadOnlyList<StationRecord> stations)
    {
        WorldFit fit = WorldStations.Fit(stations);
        Dictionary<string, WorldModel> models = stations.Select(WorldStations.Country).Distinct().ToDictionary(country => country, fit.Without);
        return new WorldTrial(stations, station => models[station.Country()]);
    }

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    /// <summary>With no radiation at all.</summary>
    public TrialScore[] Alone(Predictors kept) => Each(station => Score(station, kept, _ => false, []));

    /// <summary>The same from monthly means.</summary>
    public TrialScore[] OnMeans(Predictors kept) => Each(station => Score(MeasuredDays.MonthlyRecord(station, Best), kept, _ => false, []));

    /// <summary>With so many days of radiation in a row: the mean of several such campaigns, spread over the record.</summary>
    public TrialScore[] WithCampaign(Predictors kept, int days) => Each(station =>
    {
        IReadOnlyList<Observation> rows = station.Observations;
        TrialScore? From(int start) => Score(station, kept, date => date >= rows[start].Date && date <= rows[start + days - 1].Date, []);
        IEnumerable<int> starts = Enumerable.Range(0, Campaigns).Select(place => place * (rows.Count - days) / (Campaigns - 1));
        TrialScore[] scores = rows.Count < days + FewestRows ? [] : [.. starts.Select(From).OfType<TrialScore>()];
        return scores.Length == 0 ? null : new TrialScore(
            station,
            scores.Average(score => score.Ratio),
            scores.Average(score => score.Coverage),
            scores.Average(score => score.LevelCoverage),
            scores.Average(score => score.LevelReach),
            scores.Average(score => score.ErrorOverExpected));
    });

    /// <summary>With radiation in all but every fifth month, alone or among its country's other stations.</summary>
    public TrialScore[] WithGaps(Predictors kept, bool amongNeighbours) =>
        Each(station => Score(station, kept, date => ((12 * date.Year) + date.Month) % 5 != 0, amongNeighbours ? NetworkOf(station, kept) : []));

    /// <summary>With no radiation of its own, among its country's other stations.</summary>
    public TrialScore[] AmongNeighbours(Predictors kept) =>
        Each(station => NetworkOf(station, kept) is { Length: >= 2 } network ? Score(station, kept, _ => false, network) : null);

    private static double Yardstick(Point row, Predictors kept)
    {
        double clearness = kept.Has(Predictors.Sunshine) ? 0.25 + (0.5 * row.Fraction) : 0.16 * Math.Sqrt(row.Weather.TemperatureRange);
        return clearness * row.Sky.Extraterrestrial;
    }

    private TrialScore[] Each(Func<StationRecord, TrialScore?> score) => [.. Jobs.Each(stations, score, CancellationToken.None).OfType<TrialScore>()];

    private StationRecord[] NetworkOf(StationRecord station, Predictors kept) =>
    [
        .. stations.Where(other => other.Name != station.Name && other.Country() == station.Country())
            .Where(other => Distance.Kilometres(station.Site, other.Site) < SameNetworkKilometres)
            .Select(other => other.Keeping(kept)),
    ];

    private TrialScore? Score(StationRecord station, Predictors kept, Func<DateOnly, bool> hasRadiation, StationRecord[] network)
    {
        Point[] truth = [.. MeasuredDays.Of(station, Best).Having(kept).Where(row => !hasRadiation(row.Date))];
        if (Means.DaysOf(truth) < (network.Length == 0 ? FewestRows : FewestRows / 2))
        {
            return null;
        }

        StationRecord known = station.Keeping(kept).Edit(day => hasRadiation(day.Date) ? day : day with { Radiation = null });
        FilledRecord filled = new Recommender(network, Best, worldFor(station)).For(known).Fill(new FillOptions { DoubtsOwnRecord = false });
        Dictionary<DateOnly, Estimate> estimates = filled.Rows.ToDictionary(row => row.Date, row => row.Value);
        double Rmse(Func<Point, double> estimate) => Math.Sqrt(truth.Average(row => Math.Pow(estimate(row) - row.Radiation, 2)));
        bool IsCovered(Point row) => estimates[row.Date].Band is { } band && band.Low <= row.Radiation && row.Radiation <= band.High;
        double Estimated(Point row) => estimates[row.Date].Radiation.Value;

        double levelError = (truth.Sum(row => row.Radiation) / truth.Sum(Estimated)) - 1;
        Expectation expected = filled.Expected;
        return new TrialScore(
            station,
            Rmse(Estimated) / Rmse(row => Yardstick(row, kept)),
            (double)truth.Count(IsCovered) / truth.Length,
            Math.Abs(levelError) <= expected.LongTermReach ? 1 : 0,
            expected.LongTermReach,
            Rmse(Estimated) / (expected.DailyRmse ?? expected.MonthlyRmse));
    }
}
