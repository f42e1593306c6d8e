namespace Sunlog.Analysis;

/// <summary>Which estimate is best at a station, what error to expect of it, and why. Every front end asks this, from one thread.</summary>
internal sealed class Recommendation
{
    private const int RowsForExpectation = 500;

    private readonly LocalModel _local;
    private readonly AnalysisOptions _options;
    private readonly Lazy<SoundRows> _rows;

    public Recommendation(string name, StationRecord station, Lazy<SoundRows> rows, LocalModel local, AnalysisOptions options)
    {
        (Name, Station, _rows, _local, _options) = (name, station, rows, local, options);
        Model = ModelOf([], period: null);
    }

    /// <summary><c>best</c>, or <c>world</c> where the user wants that alone.</summary>
    public string Name { get; }

    public StationRecord Station { get; }

    /// <summary>For all the record's rows; null if none has sunshine, both temperatures or cloud.</summary>
    public Expectation? Expected => field ??= ExpectedOn(_ => true);

    /// <summary>How many days of the station's own radiation calibrate it.</summary>
    public int OwnDays => Means.DaysOf(_local.Measured.AsSpan());

    /// <summary>All the station's days or means, one for each row that <see cref="Fill"/> gives at the station's own step.</summary>
    public Points Rows => _rows.Value.Points;

    private SunshineModel Model { get; }

    /// <summary>The neighbours that have a say in an estimate, nearest first.</summary>
    public IReadOnlyList<Neighbour> NeighboursOf(Expectation expected) =>
        (expected.Evidence & (Evidence.Neighbours | Evidence.SameDay)) == 0 ? [] : _local.Lending(expected.RestsOn);

    /// <summary>What a user should know before using an estimate. Faults in the station's own record are left to its check.</summary>
    public IEnumerable<Finding> FindingsOn(Expectation expected) => RecommendationFindings.On(Station, expected, _local);

    /// <summary>The faults in the station's own radiation that would pass into the estimate.</summary>
    public IEnumerable<Finding> FindingsOnOwnRecord() => _local.HasOwnRadiation ? RecommendationFindings.OnOwnRecord(Station, _options) : [];

    /// <summary>The record with its gaps filled. Where anything was estimated, it says what error to expect and what to beware of.</summary>
    /// <exception cref="InputException">No row has what the model or the options need.</exception>
    public FilledRecord Fill(FillOptions options)
    {
        var filled = FilledRecord.Of(Model, Station, options, _rows.Value);
        if (ExpectedOn(EstimatedIn(filled)) is not { } expected)
        {
            return filled;
        }

        IEnumerable<Finding> onRecord = options.DoubtsOwnRecord ? FindingsOnOwnRecord() : [];
        return filled with { Expected = expected, Findings = [.. filled.Findings.Concat(FindingsOn(expected)).Concat(onRecord).Distinct()] };
    }

    /// <summary>The model for saving: its equations and bands, without the neighbours' days.</summary>
    public SunshineModel ToModel(IReadOnlyList<ModelInput> inputs)
    {
        Points own = _local.Measured;
        bool hasPeriod = own.Length > 0 && Station.Resolution != Resolution.Climatology;
        return ModelOf(inputs, hasPeriod ? (own[0].Date, own[^1].Date.AddDays(own[^1].Days - 1)) : null);
    }

    private SunshineModel ModelOf(IReadOnlyList<ModelInput> inputs, (DateOnly, DateOnly)? period) =>
        new(Name, [new ModelPart(Group.All, _local.Relation, _local.BandsOf)])
        {
            Step = Station.Resolution.Step(),
            Geometry = _options.Geometry,
            Sites = Name == World.Name ? [] : [(Station.Name, Station.Site)],
            Period = period,
            Inputs = inputs,
            Local = _local,
        };

    /// <summary>Whether one of <see cref="Rows"/> was estimated, itself or as a part of its month.</summary>
    private Func<int, bool> EstimatedIn(FilledRecord filled)
    {
        static bool IsEstimated(FilledRow row) => row.Value.RestsOn != Predictors.None;
        if (filled.Resolution == Station.Resolution)
        {
            return index => IsEstimated(filled.Rows[index]);
        }

        HashSet<DateOnly> months = [.. filled.Rows.Where(IsEstimated).Select(month => month.Date)];
        return index => months.Contains(Rows[index].Date.FirstOfMonth());
    }

    private Expectation? ExpectedOn(Func<int, bool> isWanted)
    {
        Points rows = Rows;
        bool IsEstimable(int index) => !rows[index].Sky.IsDark && WeatherModel.Instance.CanUse(rows[index].Measured);
        int[] wanted = [.. Enumerable.Range(0, rows.Length).Where(index => isWanted(index) && IsEstimable(index))];
        if (wanted.Length == 0)
        {
            return null;
        }

        Predictors commonest = MeasuredDays.Commonest(wanted.Select(index => rows[index].Measured));
        int[] alike = Array.FindAll(wanted, index => rows[index].Measured == commonest);
        int count = Math.Min(RowsForExpectation, alike.Length);
        Point[] sample = [.. Enumerable.Range(0, count).Select(place => rows[alike[(int)((long)place * alike.Length / count)]].WithinDayLength())];
        LocalEstimate[] estimates = Array.ConvertAll(sample, row => _local.Refine(row, _local.Relation.Predict(row)));

        LocalEquation equation = _local.For(commonest)!;
        Accuracy accuracy = equation.Accuracy;
        double top = Math.Sqrt(sample.Average(row => Math.Pow(WorldStation.Top(row), 2)));
        double narrowing = Math.Sqrt(estimates.Average(estimate => estimate.BandWidth * estimate.BandWidth));
        var expected = new Expectation(
            equation.Equation.Inputs,
            estimates.Aggregate(Evidence.None, (all, estimate) => all | estimate.Evidence),
            estimates.Average(estimate => estimate.Radiation),
            Station.Resolution == Resolution.Daily ? accuracy.Day * narrowing * top : null,
            accuracy.Month * top,
            accuracy.Level,
            Reason: "");
        return expected with { Reason = Reasons.For(expected, this) };
    }
}
