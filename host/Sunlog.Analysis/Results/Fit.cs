namespace Sunlog.Analysis;

/// <summary>The plain Ångström-Prescott line H/H0 = a + b n/N, as FAO-56 and crop models take it.</summary>
/// <param name="A">The intercept.</param>
/// <param name="B">The slope.</param>
/// <param name="AInterval">The 95 % interval of a.</param>
/// <param name="BInterval">The 95 % interval of b.</param>
public sealed record StraightLine(double A, double B, Interval AInterval, Interval BInterval);

/// <summary>A model's coefficients for one group of a record, and how far to trust them.</summary>
public sealed class Fit
{
    private readonly Plan _plan;
    private readonly Trial _trial;

    internal Fit(Plan plan, Model model, Group group, Fit? wholePeriod, CancellationToken cancellation)
    {
        _plan = plan;
        Scope = group;
        Model = model.Name;
        Sample = plan.SampleOf(group);
        Basis basis = plan.Options.Basis;
        _trial = new Trial(model, Sample, basis, cancellation);
        Line = model == Catalogue.Linear && basis == default ? LineOf(_trial) : PlainLine(cancellation);

        // The folds of auto may each choose other terms; intervals are for the terms that were chosen.
        Trial settled = model is not AutoModel ? _trial
            : new Trial(Relation is AutoRelation own ? new AutoModel(own.Candidate) : Catalogue.Linear, Sample, basis, cancellation);
        OrderedDictionary<string, double> coefficients = new(Relation.Coefficients);
        Dictionary<string, Interval> intervals = model.IsFitted ? settled.Intervals() : coefficients.Keys.ToDictionary(name => name, _ => Unknown);
        if (Relation is AutoRelation)
        {
            coefficients.Insert(0, "a", Line.A);
            coefficients.Insert(1, "b", Line.B);
            (intervals["a"], intervals["b"]) = (Line.AInterval, Line.BInterval);
        }

        (Coefficients, Intervals) = (coefficients, intervals);
        Fitted = Scored.Of(Relation, Sample.Points, Sample.Step);
        (Point[] targets, TimeStep targetStep) = plan.Targets(group, Sample);
        Validated = plan.Validating.Length == 0 ? HeldOut : Scored.Of(Relation, targets, targetStep);
        Calibration = Fitted.Statistics(On);
        Validation = Validated.Statistics(On);
        if (wholePeriod is not null && (group.Year is null || plan.Validating.Length > 0 || wholePeriod.Validated.IsDated))
        {
            WholePeriod = wholePeriod.Validated.Where(point => group.Holds(point.Date) || (group.Year is not null && plan.Validating.Length > 0)).Statistics(On);
        }
    }

    /// <summary><c>all</c>, or the name of the season, month or year.</summary>
    public string Group => Scope.Name;

    /// <summary>The model that was asked for.</summary>
    public string Model { get; }

    /// <summary>By name. For <c>auto</c>, a and b are those of the straight line, and its own terms follow.</summary>
    public IReadOnlyDictionary<string, double> Coefficients { get; }

    /// <summary>The 95 % interval of each coefficient, from leaving out whole years or blocks.</summary>
    public IReadOnlyDictionary<string, Interval> Intervals { get; }

    /// <summary>The plain line on the same points, whatever the model; NaN where they cannot give one.</summary>
    public StraightLine Line { get; }

    /// <summary>On the points that were fitted.</summary>
    public Statistics Calibration { get; }

    /// <summary>On points that the fit had not seen.</summary>
    public Statistics Validation { get; }

    /// <summary>Which points those were.</summary>
    public ValidationMethod ValidationMethod => _plan.MethodOf(Sample);

    internal Group Scope { get; }

    internal Sample Sample { get; }

    internal Relation Relation => _trial.Relation;

    /// <summary>What <c>auto</c> chose; null for other models.</summary>
    internal string? Chosen => Model == AutoModel.Instance.Name ? NameOfChoice(Relation) : null;

    /// <summary>The fitted points, with what the model calculates for them.</summary>
    internal Scored Fitted { get; }

    /// <summary>The points behind <see cref="Validation"/>.</summary>
    internal Scored Validated { get; }

    /// <summary>Each block of the fitted period as predicted from the others, even where other years validate.</summary>
    internal Scored HeldOut => _trial.HeldOut;

    internal string? HoldOutProblem => HeldOut.Points.Length == 0 ? _trial.HoldOutProblem : null;

    /// <summary>The whole-period model, validated on this group's part of the record.</summary>
    internal Statistics? WholePeriod { get; }

    internal IReadOnlyList<(int Year, Statistics Statistics)> ValidationByYear =>
        field ??= Validated.IsDated ? [.. Validated.By(point => point.Date.Year).Select(year => (year.Key, year.Scored.Statistics(On)))] : [];

    /// <summary>For a pooled fit, each station as predicted from the others; otherwise empty.</summary>
    internal IReadOnlyList<(string Station, Statistics Statistics)> ByStationLeftOut => field ??= Sample.Method == ValidationMethod.HeldOutStations
        ? [.. HeldOut.By(point => point.Station).Select(station => (_plan.Stations[station.Key].Record.Name, station.Scored.Statistics(On)))]
        : [];

    internal Statistics? LeaveOneStationOut => Sample.Method == ValidationMethod.HeldOutStations ? HeldOut.Statistics(On) : null;

    /// <summary>K against s, for drawing over <see cref="Fitted"/>.</summary>
    internal IReadOnlyList<(double Fraction, double Clearness)> Curve => Relation.Curve(Sample.Points);

    private static Interval Unknown => new(double.NaN, double.NaN);

    private Quantity On => _plan.Options.StatisticsOn;

    internal static string NameOfChoice(Relation relation) => relation is AutoRelation own ? own.Candidate.Name : relation.Model.Name;

    private static StraightLine LineOf(Trial trial)
    {
        Dictionary<string, Interval> intervals = trial.Intervals();
        return new StraightLine(trial.Relation.Coefficients["a"], trial.Relation.Coefficients["b"], intervals["a"], intervals["b"]);
    }

    private StraightLine PlainLine(CancellationToken cancellation)
    {
        try
        {
            return LineOf(new Trial(Catalogue.Linear, Sample, default, cancellation));
        }
        catch (InputException)
        {
            // A published set can be scored on points that are too few to fit.
            return new StraightLine(double.NaN, double.NaN, Unknown, Unknown);
        }
    }
}
