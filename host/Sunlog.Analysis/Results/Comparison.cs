namespace Sunlog.Analysis;

/// <summary>One model's place in a <see cref="Comparison"/>.</summary>
public sealed class RankedModel
{
    internal RankedModel(Model entry, Relation relation, Statistics heldOut, double[] squaredErrors) =>
        (Entry, Relation, HeldOut, SquaredErrors) = (entry, relation, heldOut, squaredErrors);

    /// <summary>Its name, as <see cref="AnalysisOptions.Model"/> takes it.</summary>
    public string Model => Entry.Name;

    /// <summary>On data that it had not seen: the same points for every model.</summary>
    public Statistics HeldOut { get; }

    internal Model Entry { get; }

    /// <summary>Its fit to all the fitted years; with groups, that of the first.</summary>
    internal Relation Relation { get; }

    /// <summary>Summed over each independent block.</summary>
    internal double[] SquaredErrors { get; }
}

/// <summary>Every form and published set, ranked on held-out data.</summary>
public sealed class Comparison
{
    // A smaller gain in RMSE is not worth leaving the line for, however sure it is.
    private const double LeastGainPercent = 2;

    private readonly Contest _contest;

    private Comparison(IReadOnlyList<Screening> stations, AnalysisOptions options, CancellationToken cancellation)
    {
        Plan = new Plan(stations, options);
        List<string> warnings = [.. Cautions.OnData(Plan)];
        _contest = new Contest(Plan, warnings, cancellation);
        warnings.AddRange(Cautions.OnScoring(Plan, _contest.Step));

        // Auto is the slowest, so it starts first; among equals the catalogue's order, simplest first, decides.
        Model[] models = [.. Catalogue.All, .. options.Coefficients is null ? [] : new[] { Catalogue.Find(options) }];
        Model[] started = [.. models.OrderBy(model => model is not AutoModel)];
        Attempt<RankedModel>[] attempts = Work.Each(started, model => _contest.Score(model, cancellation), cancellation);
        Ranking = [.. attempts.Select(attempt => attempt.Result).OfType<RankedModel>()
            .OrderBy(model => Math.Round(model.HeldOut.Badness(options.RankBy), 10)).ThenBy(model => Array.IndexOf(models, model.Entry))];
        Failed = [.. attempts.Zip(started).Where(pair => pair.First.Result is null).Select(pair => (pair.Second.Name, pair.First.Problem!))];

        RankedModel winner = Ranking[0];
        Linear = Ranking.First(model => model.Entry == Catalogue.Linear);
        GainPercent = 100 * (1 - (winner.HeldOut.Rmse / Linear.HeldOut.Rmse));
        WinnerBeatsLine = GainPercent >= LeastGainPercent && PairedT(Linear.SquaredErrors, winner.SquaredErrors) > _contest.CriticalT;
        Stations = options.PooledOnly ? [] : Work.EachAlone(stations, station => new Comparison([station], options, cancellation), warnings, cancellation);
        Warnings = warnings;
    }

    /// <summary>The station's name, or <c>pooled</c>.</summary>
    public string Name => Plan.Name;

    /// <summary>Best first. A model that cannot be fitted to the record is left out.</summary>
    public IReadOnlyList<RankedModel> Ranking { get; }

    /// <summary>Whether the first model's RMSE is below the straight line's by at least 2 %, and by more than chance.</summary>
    public bool WinnerBeatsLine { get; }

    /// <summary>For a pooled comparison, each station alone; otherwise empty.</summary>
    public IReadOnlyList<Comparison> Stations { get; }

    /// <summary>What a user should know before publishing the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Plan Plan { get; }

    internal ValidationMethod Method => Plan.MethodOf(_contest.FirstSample);

    /// <summary>What the scored points are.</summary>
    internal TimeStep ScoredStep => _contest.Step;

    internal RankedModel Linear { get; }

    /// <summary>The held-out points with what the first model calculated for them.</summary>
    internal Scored Winning => field ??= _contest.HeldOut(Ranking[0].Entry);

    internal IReadOnlyList<(string Model, string Reason)> Failed { get; }

    /// <summary>How far the winner's RMSE is below the straight line's.</summary>
    internal double GainPercent { get; }

    /// <summary>The outcome in a sentence.</summary>
    internal string Verdict => (Ranking[0].Model, GainPercent.Fixed(1)) switch
    {
        _ when Ranking[0] == Linear => "No model does better than the straight line.",
        var (winner, gain) when WinnerBeatsLine => $"{winner} is better than the straight line: its held-out RMSE is {gain} % lower, which is more than chance.",
        var (winner, _) when GainPercent <= 0 => $"{winner} ranks first, but is not really better than the straight line, whose held-out RMSE is no higher.",
        var (winner, gain) =>
            $"{winner} ranks first, but is not really better than the straight line: {gain} % less RMSE is {Reservation}.",
    };

    /// <summary>Why a gain does not count, where the winner does not beat the line.</summary>
    internal string Reservation => GainPercent < LeastGainPercent ? "too little to matter" : "within chance";

    /// <summary>Compares the models at one station. <see cref="AnalysisOptions.Model"/> plays no part.</summary>
    /// <exception cref="InputException">Not even the straight line can be fitted; the message says why.</exception>
    public static Comparison Run(StationRecord record, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        Run([record], options, cancellation);

    /// <summary>Compares the models on several stations pooled, leaving out each station in turn, and at each alone.</summary>
    /// <exception cref="InputException">Not even the straight line can be fitted; the message says why.</exception>
    public static Comparison Run(IReadOnlyList<StationRecord> records, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        return Run(Work.Screen(records, options, cancellation), options, cancellation);
    }

    /// <summary>Compares at stations that were screened once for several analyses.</summary>
    internal static Comparison Run(IReadOnlyList<Screening> stations, AnalysisOptions options, CancellationToken cancellation) =>
        new(stations, options, cancellation);

    /// <summary>How many standard errors the second set of blocks' errors lies below the first.</summary>
    internal static double PairedT(double[] first, double[] second)
    {
        var difference = Spread.Of([.. first.Zip(second, (one, other) => one - other)]);
        return difference.Mean / difference.Deviation * Math.Sqrt(first.Length);
    }

    /// <summary>A model's K against s over the fitted points, for drawing.</summary>
    internal IReadOnlyList<(double Fraction, double Clearness)> Curve(RankedModel model) => model.Relation.Curve(_contest.FirstSample.Points);
}
