namespace Sunlog.Analysis;

/// <summary>A model's coefficients for one group of a record, and how far to trust them.</summary>
public sealed class Fit
{
    private readonly Design _design;
    private readonly Model _model;
    private readonly bool _leavesStationsOut;
    private FitDetail? _detail;

    internal Fit(Design design, Model model, Group group, Fit? wholePeriod, CancellationToken cancellation)
    {
        _design = design;
        _model = model;
        Scope = group;
        Model = model.Name;
        _detail = new FitDetail(design, model, group, cancellation);
        Relation = Folds.Relation;
        _leavesStationsOut = Sample.Method == ValidationMethod.HeldOutStations;
        Basis basis = design.Options.Basis;

        // A published set can be scored on points that are too few to fit a line to.
        Sample sunny = model.UsesWeather ? design.SampleWith(Predictors.Sunshine, group) : Sample;
        Line = IsLine && basis == default
            ? Folds.Line
            : Jobs.Try(() => new CrossValidation(Catalogue.Linear, sunny, default, cancellation).Line).Result ?? StraightLine.Unknown;

        // The folds of auto may each choose other terms; intervals are for the terms that were chosen.
        CrossValidation settled = model is not AutoModel ? Folds
            : new CrossValidation(Relation is AutoRelation own ? new AutoModel(own.Candidate) : Catalogue.Linear, Sample, basis, cancellation);
        OrderedDictionary<string, double> coefficients = new(Relation.Coefficients);

        // The weather model's terms overlap too much for any one of them to mean something.
        Dictionary<string, Interval> intervals = model.IsFitted && model is not WeatherModel
            ? settled.Intervals()
            : coefficients.Keys.ToDictionary(name => name, _ => Interval.Unknown);
        if (Relation is AutoRelation || (Relation is WeatherRelation && double.IsFinite(Line.A)))
        {
            coefficients.Insert(0, "a", Line.A);
            coefficients.Insert(1, "b", Line.B);
            (intervals["a"], intervals["b"]) = (Line.AInterval, Line.BInterval);
        }

        (Coefficients, Intervals) = (coefficients, intervals);
        (PointCount, DayCount) = (Sample.Points.Length, Means.DaysOf(Sample.Points));
        (ValidationMethod, ValidatedStep) = (design.MethodOf(Sample), Validated.Step);
        Calibration = Fitted().Statistics(On);
        Validation = Validated.Statistics(On);
        if (wholePeriod is not null && (group.Year is null || design.Validating.Length > 0 || wholePeriod.Validated.IsDated))
        {
            bool isTriedOnAll = group.Year is not null && design.Validating.Length > 0;
            WholePeriod = isTriedOnAll ? wholePeriod.Validation : wholePeriod.Validated.Statistics(On, group);
        }

        // Each grouping of a pool would hold one more copy of every station's days. Only saving a model needs them again.
        if (wholePeriod is not null && design.Stations.Count > 1)
        {
            _ = (ValidationByYear, ByStationLeftOut, LeaveOneStationOut);
            _detail = null;
        }
    }

    /// <summary><c>all</c>, or the name of the season, month or year.</summary>
    public string Group => Scope.Name;

    /// <summary>The model that was asked for.</summary>
    public string Model { get; }

    /// <summary>By name. For <c>auto</c> and <c>weather</c>, a and b are those of the straight line, if there is one, and their own terms follow.</summary>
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
    public ValidationMethod ValidationMethod { get; }

    internal Group Scope { get; }

    /// <summary>Whether the straight line was asked for, to be fitted.</summary>
    internal bool IsLine => _model == Catalogue.Linear;

    internal Sample Sample => Detail.Sample;

    internal CrossValidation Folds => Detail.Folds;

    /// <summary>How many points were fitted.</summary>
    internal int PointCount { get; }

    /// <summary>How many days those stand for.</summary>
    internal int DayCount { get; }

    internal TimeStep ValidatedStep { get; }

    internal Relation Relation { get; private set; }

    /// <summary>What <c>auto</c> or <c>weather</c> chose; null for other models.</summary>
    internal string? Chosen => Model == AutoModel.Instance.Name || Relation is WeatherRelation ? Relation.Name : null;

    /// <summary>The points behind <see cref="Validation"/>.</summary>
    internal Predictions Validated => Detail.Validated;

    /// <summary>Each block of the fitted period as predicted from the others, even where other years validate.</summary>
    internal Predictions HeldOut => Detail.HeldOut;

    internal string? HoldOutProblem => HeldOut.Points.Length == 0 ? Folds.HoldOutProblem : null;

    /// <summary>The whole-period model, validated on this group's part of the record.</summary>
    internal Statistics? WholePeriod { get; }

    internal IReadOnlyList<(int Year, Statistics Statistics)> ValidationByYear =>
        field ??= Validated.IsDated ? Validated.By(point => point.Year, (year, places) => (year, Validated.Statistics(On, places))) : [];

    /// <summary>For a pooled fit, each station as predicted from the others; otherwise empty.</summary>
    internal IReadOnlyList<(string Station, Statistics Statistics)> ByStationLeftOut => field ??= _leavesStationsOut
        ? HeldOut.By(point => point.Station, (station, places) => (_design.Stations[station].Name, HeldOut.Statistics(On, places)))
        : [];

    internal Statistics? LeaveOneStationOut => _leavesStationsOut ? field ??= HeldOut.Statistics(On) : null;

    /// <summary>K against s, for drawing over <see cref="Fitted"/>.</summary>
    internal IReadOnlyList<(double Fraction, double Clearness)> Curve => Relation.Curve(Sample.Points);

    /// <summary>Null for other models.</summary>
    internal WeatherValidation? Weather => Relation is WeatherRelation ? new(_design, Folds) : null;

    private Response On => _design.Options.StatisticsOn;

    private FitDetail Detail => _detail ??= new FitDetail(_design, _model, Scope, CancellationToken.None);

    /// <summary>Lets go of a slow model's sums and folds, which for each of many stations would outweigh its days.</summary>
    internal void Shed()
    {
        if (_model.IsSlow)
        {
            Relation = Relation.Settled(() => Folds.Relation);
            _detail?.Shed();
        }
    }

    /// <summary>The fitted points, with what the model calculates for them.</summary>
    internal Predictions Fitted() => Predictions.Of(Relation, Sample.Points, Sample.Step);

    /// <summary>The 90 % bands of its estimates; for the weather model, those of each equation.</summary>
    internal Func<Predictors, IReadOnlyList<Band>> BandsByInputs()
    {
        if (Weather?.Bands() is { } ofEquations)
        {
            return inputs => ofEquations.GetValueOrDefault(inputs, []);
        }

        IReadOnlyList<Band> bands = Band.Of(HeldOut, byClearness: Relation.Model.UsesWeather);
        return _ => bands;
    }
}
