namespace Sunlog.Analysis;

/// <summary>
/// All that can be said of a source: each station's recommended estimate, the one pair to quote, and the papers' analyses of the stations
/// that measure both radiation and sunshine. A part that the records cannot support holds the reason in place of a result.
/// </summary>
internal sealed class Study
{
    /// <summary>With more of its radiation computed than this, a fit only finds the formula again.</summary>
    public const double MostComputedShare = 0.1;

    private const double EstimatesShare = 0.15;
    private const double LineShare = 0.8;

    // The checks of the line say the same of its stations, in more detail.
    private static readonly string[] CheckedKinds = ["unusable-radiation", "unusable-sunshine", "dark-days", MisleadingData.LowSunshineKind];

    private readonly IReadOnlyList<Finding> _ofReading;
    private readonly CancellationToken _cancellation;

    /// <param name="records">Each needs radiation, sunshine, both temperatures or cloud.</param>
    /// <param name="ofReading">The findings of reading them.</param>
    /// <param name="options">The model and the grouping play no part.</param>
    /// <param name="progress">Is told the share done, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">No station gives any radiation, or the options ask for a line that cannot be fitted.</exception>
    public Study(
        IReadOnlyList<StationRecord> records,
        IReadOnlyList<Finding> ofReading,
        AnalysisOptions options,
        Action<double> progress,
        CancellationToken cancellation)
    {
        (Records, _ofReading, _cancellation) = (records, ofReading, cancellation);
        Options = options with { Model = Catalogue.Linear.Name, Grouping = Grouping.All, Coefficients = null, PooledOnly = true };
        (StationEstimate[] Results, (StationRecord Item, string Problem)[] Failures) estimated = ([], []);
        Attempt<LineStudy> line = default;
        Action[] halves =
        [
            () => estimated = Estimate(),
            () => line = FitLine(share => progress(EstimatesShare + (LineShare * share))),
        ];

        // Each half keeps every core busy with a network, and their memory would add up.
        if (IsNetwork)
        {
            Array.ForEach(halves, half => half());
        }
        else
        {
            Jobs.For(halves.Length, half => halves[half](), cancellation);
        }

        (Line, LineProblem) = line;
        if (Line is null && estimated.Results.Length == 0)
        {
            throw new InputException(estimated.Failures[0].Problem);
        }

        Ranking = Line?.Ranking ?? RankWithoutSunshine();
        (Quote, FitProblem) = Line is null ? new Attempt<QuotedPair>(null, null) : FittedPair(Line.Line, Line.Pairs);
        Quote ??= QuotedPair.MeanOf(estimated.Results.Select(estimate => estimate.Quote).OfType<QuotedPair>());
        Estimates = Jobs.Each(estimated.Results, WithOwnPair, cancellation);
        Findings =
        [
            .. Line?.Findings ?? [],
            .. Estimates.SelectMany(FindingsOn),
            .. estimated.Failures.Select(failure => new Finding("not-estimated", failure.Item.Name, failure.Problem)),
        ];
        progress(1);
    }

    public AnalysisOptions Options { get; }

    /// <summary>Every station of the source.</summary>
    public IReadOnlyList<StationRecord> Records { get; }

    public bool IsNetwork => Records.Count > 1;

    /// <summary>One for each station that has any radiation, measured or estimated.</summary>
    public IReadOnlyList<StationEstimate> Estimates { get; }

    public IReadOnlyList<Resource> Resources => [.. Estimates.Select(estimate => estimate.Resource).OfType<Resource>()];

    /// <summary>Of the stations that measure both radiation and sunshine; null where no line can be fitted.</summary>
    public LineStudy? Line { get; }

    /// <summary>Why there is no <see cref="Line"/>.</summary>
    public string? LineProblem { get; }

    /// <summary>That of <see cref="Line"/>; without sunshine, of the models that need none.</summary>
    public Attempt<RankingStudy> Ranking { get; }

    /// <summary>Null where there is neither a sound fit nor a line that matches the estimate.</summary>
    public QuotedPair? Quote { get; }

    /// <summary>Why the line that was fitted is not quoted.</summary>
    public string? FitProblem { get; }

    public IReadOnlyList<Finding> Findings { get; }

    private static bool HasSunshine(StationRecord station) => station.Observations.Any(row => (row.Sunshine ?? row.SunshineFraction) is not null);

    private (StationEstimate[], (StationRecord, string)[]) Estimate()
    {
        // As sunlog estimate does it, which calibrates on every year.
        AnalysisOptions options = Options with { Model = Recommender.Best, FitYears = null, ValidationYears = null };
        var recommender = new Recommender(Records, options);
        return Jobs.TryEach(Records, station => StationEstimate.Of(recommender.For(station), options, !IsNetwork), _cancellation);
    }

    private Attempt<LineStudy> FitLine(Action<double> progress)
    {
        StationRecord[] paired = [.. Records.Where(station => station.HasRadiation && HasSunshine(station))];
        if (paired.Length == 0)
        {
            return new(null, WhyUnpaired());
        }

        // Whoever says how the line is to be fitted must hear that it cannot be.
        bool isAsked = Options.Step is not null || (Options.FitYears ?? Options.ValidationYears) is not null || Options.Basis != default;
        LineStudy Fit() => new(paired, Options, progress, _cancellation);
        return isAsked ? new(Fit(), null) : Jobs.Try(Fit);
    }

    private string WhyUnpaired() => Records switch
    {
        [var only] when only.HasRadiation => $"The record has no sunshine.{only.UnreadHint("--sunshine-column")}",
        [var only] => $"The record has no measured radiation.{only.UnreadHint("--radiation-column")}",
        _ => "No station has both measured radiation and sunshine.",
    };

    private Attempt<RankingStudy> RankWithoutSunshine()
    {
        static bool HasTemperatures(Observation row) => row is { Radiation: not null, MaxTemperature: not null, MinTemperature: not null };
        StationRecord[] stations = [.. Records.Where(station => !HasSunshine(station) && station.Observations.Any(HasTemperatures))];
        return stations.Length == 0
            ? new(null, LineProblem)
            : Jobs.Try(() => new RankingStudy(Screening.Of(stations, Options, _cancellation), Options, null, _cancellation));
    }

    private Attempt<QuotedPair> FittedPair(Calibration line, PairChoice? pairs) => Line!.ComputedShare(line, _ofReading) > MostComputedShare
        ? new(null, "The fitted line is not to be relied on, as it only finds the formula by which the radiation was computed.")
        : QuotedPair.Of(line, pairs);

    private StationEstimate WithOwnPair(StationEstimate estimate)
    {
        if (!IsNetwork)
        {
            return estimate with { Quote = Quote };
        }

        QuotedPair? own = Line?.LineAt(estimate.Station) is { } line ? FittedPair(line, Line.PairsOf(line)).Result : null;
        return estimate with { Quote = own ?? estimate.Quote };
    }

    private IEnumerable<Finding> FindingsOn(StationEstimate estimate)
    {
        if (Line?.Stations.Any(station => ReferenceEquals(station.Record, estimate.Station)) == true)
        {
            return estimate.Findings.Where(finding => !CheckedKinds.Contains(finding.Kind));
        }

        IEnumerable<Finding> onRadiation = estimate.Station.HasRadiation ? RecommendationFindings.OnOwnRecord(estimate.Station, Options) : [];
        return estimate.Findings.UnionBy(onRadiation, finding => finding.Message);
    }
}
