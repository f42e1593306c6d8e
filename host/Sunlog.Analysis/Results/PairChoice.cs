namespace Sunlog.Analysis;

/// <summary>Where a pair of a and b comes from.</summary>
internal enum PairOrigin
{
    /// <summary>Fitted on K.</summary>
    Clearness,

    /// <summary>Fitted on H.</summary>
    Radiation,

    /// <summary>FAO-56's 0.25 and 0.50.</summary>
    Fao56,
}

/// <summary>A pair of a and b, with its error in H on data that it had not seen.</summary>
internal sealed class ScoredPair
{
    private readonly Design _design;
    private readonly CrossValidation _folds;

    /// <param name="origin">Where the pair comes from.</param>
    /// <param name="design">Which points validate.</param>
    /// <param name="folds">Of the line or the default, on all the fitted points.</param>
    public ScoredPair(PairOrigin origin, Design design, CrossValidation folds)
    {
        (Origin, _design, _folds) = (origin, design, folds);
        Line = origin == PairOrigin.Fao56 ? new StraightLine(0.25, 0.5, Interval.Unknown, Interval.Unknown) : folds.Line;

        Points targets = design.Targets(Group.All, folds.Sample).Points;
        double count = 0, squares = 0, errors = 0, measured = 0;
        foreach ((Relation fit, Range block) in design.Validating.Length > 0 ? [(folds.Relation, Range.All)] : folds.HeldOutFits)
        {
            foreach (ref readonly Point point in targets.AsSpan(block))
            {
                double error = fit.Predict(point) - point.Radiation;
                count++;
                squares += error * error;
                errors += error;
                measured += point.Radiation;
            }
        }

        Rmse = Math.Sqrt(squares / count);
        BiasPercent = 100 * errors / measured;
    }

    public PairOrigin Origin { get; }

    public Basis Basis => _folds.Relation.Basis;

    public StraightLine Line { get; }

    /// <summary>MJ/m² per day; NaN where nothing can be held out.</summary>
    public double Rmse { get; }

    /// <summary>By how much the estimates' total is too high.</summary>
    public double BiasPercent { get; }

    public string Description => Origin switch
    {
        PairOrigin.Clearness => "the line fitted on K",
        PairOrigin.Radiation => "the line fitted on H",
        _ => "FAO-56's default",
    };

    /// <summary>Worked out anew each time, so that a hundred stations need not keep theirs.</summary>
    public Predictions Validated()
    {
        (Points targets, TimeStep step) = _design.Targets(Group.All, _folds.Sample);
        return _design.Validating.Length > 0 ? Predictions.Of(_folds.Relation, targets, step) : _folds.HeldOutBy(fold => fold);
    }
}

/// <summary>
/// Which a and b predict H best: those fitted on K, those fitted on H, or FAO-56's default.
/// A fit on K weighs a winter day like a summer day, and so can lose to a default that was never fitted.
/// </summary>
/// <param name="Pairs">In the order of <see cref="PairOrigin"/>, all scored on the same points.</param>
/// <param name="Asked">The fit that the options ask for.</param>
internal sealed record PairChoice(IReadOnlyList<ScoredPair> Pairs, ScoredPair Asked)
{
    public ScoredPair Default => Pairs[^1];

    public ScoredPair Best => Pairs.Prepend(Asked).MinBy(pair => pair.Rmse)!;

    public bool AskedLoses => Asked.Rmse > Default.Rmse;

    /// <summary>The fit that was asked for, unless it loses to the default.</summary>
    public ScoredPair Recommended => AskedLoses ? Best : Asked;

    /// <summary>Null where no line can be scored on points of its own step.</summary>
    /// <param name="design">The points.</param>
    /// <param name="whole">Their fit over the whole period, whose work is shared where it can be.</param>
    /// <param name="basis">Of the fitted pairs.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static PairChoice? Of(Design design, Fit whole, Basis basis, CancellationToken cancellation)
    {
        bool isSameLine = whole.IsLine && whole.Relation.Basis == basis;
        CrossValidation Line(Response on)
        {
            Sample sample = on == whole.Sample.FitOn ? whole.Sample : new Sample(design.Fitting, design.Step, on);
            return isSameLine && sample == whole.Sample ? whole.Folds : new CrossValidation(Catalogue.Linear, sample, basis, cancellation);
        }

        ScoredPair[] Scored() =>
        [
            new(PairOrigin.Clearness, design, Line(Response.Clearness)),
            new(PairOrigin.Radiation, design, Line(Response.Radiation)),
            new(PairOrigin.Fao56, design, new CrossValidation(Catalogue.Find("fao56"), whole.Sample, default, cancellation)),
        ];

        ScoredPair[]? pairs = Jobs.Try(Scored).Result;
        if (pairs is null || !pairs.All(pair => double.IsFinite(pair.Rmse)))
        {
            return null;
        }

        PairOrigin asked = design.Options.FitOn == Response.Radiation ? PairOrigin.Radiation : PairOrigin.Clearness;
        bool meansOnDays = design.ScoresMeansOnDays(whole.ValidatedStep);
        return meansOnDays ? null : new PairChoice(pairs, pairs.Single(pair => pair.Origin == asked));
    }
}
