namespace Sunlog.Analysis;

/// <summary>
/// The papers' analyses of radiation against sunshine, at one station or several pooled.
/// A part that the record cannot support holds the reason in place of a result.
/// </summary>
internal sealed class LineStudy
{
    private const int FewestMonthsForGroups = 6;
    private const int FewestDaysForYears = 547;
    private const int FewestMeans = 8;

    // The ranking fits some eighty models; every other analysis fits one.
    private const double RankingWeight = 8;

    private readonly CancellationToken _cancellation;

    /// <summary>Runs the analyses side by side, telling <paramref name="progress"/> the share done from any thread.</summary>
    /// <exception cref="InputException">Not even the straight line can be fitted.</exception>
    public LineStudy(IReadOnlyList<StationRecord> records, AnalysisOptions options, Action<double> progress, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Options = options;
        Stations = Screening.Of(records, options, cancellation);
        Line = new Calibration(Stations, options with { PooledOnly = false }, cancellation);
        Pairs = PairsOf(Line);
        var alone = new Comparison?[IsPooled ? Stations.Count : 0];
        Job RankingAt(int index) => new(RankingWeight / alone.Length, () => alone[index] = RankAlone(Stations[index]));
        Job[] eachAlone = [.. Enumerable.Range(0, alone.Length).Select(RankingAt)];
        Job ranking = new(RankingWeight, Rank);
        Job groups = new(3, FitGroups);
        Job[] others =
        [
            new(1, () => Checks = NetworkCheck.Of(Stations, cancellation)),
            new(1, () => Climates = [.. Stations.Select(station => Totals.Of(station, options))]),
            new(1, () => Errors = ErrorsOf(Line.Whole)),
            new(1, () => Steps = [.. Enum.GetValues<TimeStep>().Select(AtStep).OfType<Calibration>()]),
            new(1, () => SteadyPeriods = SteadyPeriod.Of(Design, cancellation)),
        ];

        // Each of a pool's phases keeps every core busy, and their memory would add up.
        Run(IsPooled ? [eachAlone, [ranking], [groups], others] : [[ranking, groups, .. others]], progress);
        StationRankings = alone;
        ClearSkies = [.. Stations.Select(station => ClearSkyYear.Of(station, options)).OfType<ClearSkyYear>()];
    }

    public AnalysisOptions Options { get; }

    public IReadOnlyList<Screening> Stations { get; }

    public bool IsPooled => Stations.Count > 1;

    public Design Design => Line.Design;

    /// <summary>The straight line over the whole period. Of the calibrations, it alone also fits each of several stations.</summary>
    public Calibration Line { get; }

    /// <summary>Which a and b predict H best, on the basis of the study.</summary>
    public PairChoice? Pairs { get; }

    /// <summary>One for each station.</summary>
    public IReadOnlyList<QualityCheck> Checks { get; private set; } = [];

    /// <summary>One for each station.</summary>
    public IReadOnlyList<Totals> Climates { get; private set; } = [];

    /// <summary>One for each station whose Hc is known.</summary>
    public IReadOnlyList<ClearSkyYear> ClearSkies { get; }

    /// <summary>The line at every step that the record supports, <see cref="Line"/> among them.</summary>
    public IReadOnlyList<Calibration> Steps { get; private set; } = [];

    /// <summary>For one station with breaks, the line between each break and the next.</summary>
    public IReadOnlyList<SteadyPeriod> SteadyPeriods { get; private set; } = [];

    public Attempt<Calibration> Seasonal { get; private set; }

    public Attempt<Calibration> Monthly { get; private set; }

    public Attempt<Calibration> Yearly { get; private set; }

    public Attempt<RankingStudy> Ranking { get; private set; }

    /// <summary>For several stations, the ranking at each alone, or null where it has none; otherwise empty.</summary>
    public IReadOnlyList<Comparison?> StationRankings { get; }

    /// <summary>How a, b and a + b vary over the stations' own lines; empty for fewer than two of those.</summary>
    public IReadOnlyList<CoefficientSpread> OverStations => CoefficientSpread.Of([.. Line.Stations.Select(own => own.Whole.OwnLine())]);

    /// <summary>The line's errors on data that it had not seen; null where nothing could be held out.</summary>
    public ErrorProfile? Errors { get; private set; }

    /// <summary>The same for the first model of the ranking, where that is really better than the line.</summary>
    public ErrorProfile? BetterErrors { get; private set; }

    /// <summary>Those of the line and of the checks. On derived sunshine the check says all that the line does, and more.</summary>
    public IEnumerable<Finding> Findings => Line.Stations.Prepend(Line)
        .SelectMany(calibration => calibration.Findings)
        .Where(finding => finding.Kind != RecordFindings.DerivedKind)
        .Concat(Checks.SelectMany(check => check.Findings))
        .Distinct();

    /// <summary>The share of a line's points whose radiation was not measured, by the look of it or by the source's own word.</summary>
    public double ComputedShare(Calibration line, IReadOnlyList<Finding> ofReading)
    {
        Finding? Computed(Screening station) => ofReading.Concat(station.Misleading)
            .FirstOrDefault(finding => finding.Kind == MisleadingData.ComputedKind && finding.Station == station.Name);

        Finding?[] computed = [.. Stations.Select(Computed)];
        bool Covers(Finding found, DateOnly date) => found.Dates.Count == 0 || found.Dates.Any(dates => dates.Holds(date));
        bool IsComputed(Point point) => computed[point.Station] is { } found && Covers(found, point.Date);
        Points fitted = line.Design.Fitting;
        return computed.All(found => found is null) ? 0 : (double)fitted.Count(IsComputed) / fitted.Length;
    }

    /// <summary>The share of the fitted days whose sunshine seems to be a false zero.</summary>
    public double FalseZeroShare()
    {
        HashSet<int> years = [.. Means.YearsOf(Design.Fitting)];
        bool Counts(FlaggedDay doubt) => doubt.IsFalseZero && years.Contains(doubt.Day.Year);
        int zeros = Options.DropDoubtful ? 0 : Stations.Sum(station => station.Doubts.Count(Counts));
        return (double)zeros / Means.DaysOf(Design.Fitting);
    }

    public PairChoice? PairsOf(Calibration line) =>
        Options.Basis == default ? line.Pairs : PairChoice.Of(line.Design, line.Whole, Options.Basis, _cancellation);

    /// <summary>The line of one station alone; null if it has none.</summary>
    public Calibration? LineAt(StationRecord station) =>
        (IsPooled ? Line.Stations : [Line]).FirstOrDefault(own => ReferenceEquals(own.Design.Stations[0].Record, station));

    /// <summary>One phase after another, and the jobs of each side by side.</summary>
    private void Run(Job[][] phases, Action<double> progress)
    {
        double done = 1;
        double all = done + phases.SelectMany(phase => phase).Sum(job => job.Weight);
        progress(done / all);
        void RunAndTell(Job job)
        {
            job.Run();
            lock (phases)
            {
                done += job.Weight;
                progress(done / all);
            }
        }

        foreach (Job[] phase in phases)
        {
            Heap.TrimAfter(Stations.Count);
            Jobs.For(phase.Length, index => RunAndTell(phase[index]), _cancellation);
        }

        Heap.TrimAfter(Stations.Count);
    }

    private ErrorProfile? ErrorsOf(Fit fit) =>
        fit.Validated.Points.Length > 0 ? new ErrorProfile(fit.Model, fit.Validated, Options.Seasons) : null;

    private void Rank()
    {
        Ranking = Jobs.Try(() => new RankingStudy(Stations, Options, Design.Pooled(Grouping.All), _cancellation));
        if (Ranking.Result?.Comparison is { WinnerBeatsLine: true } ranked)
        {
            BetterErrors = new ErrorProfile(ranked.Ranking[0].Model, ranked.Winning, Options.Seasons);
        }

        Ranking.Result?.Comparison.Shed();
    }

    /// <summary>One grouping at a time, since each takes a copy of all the days.</summary>
    private void FitGroups()
    {
        Seasonal = Grouped(Grouping.Season);
        Monthly = Grouped(Grouping.Month);
        Yearly = Grouped(Grouping.Year);
    }

    private Comparison? RankAlone(Screening station) =>
        Jobs.Try(() => Comparison.Alone(station, Options, LineAt(station.Record)?.Design, _cancellation)).Result;

    private Attempt<Calibration> Grouped(Grouping grouping)
    {
        string? lack = grouping == Grouping.Year ? LackOfYears() : LackOfMonths(grouping);
        return lack is null ? Jobs.Try(() => Line.GroupedBy(grouping, _cancellation)) : new(null, lack);
    }

    /// <summary>Why yearly models would say nothing, or null.</summary>
    private string? LackOfYears()
    {
        if (!Design.IsDated)
        {
            return "Long-term means have no years.";
        }

        int days = Design.Fitting.DistinctBy(point => point.Date.DayNumber).Take(FewestDaysForYears).Sum(point => point.Days);
        return days < FewestDaysForYears ? "Less than a year and a half was fitted." : null;
    }

    /// <summary>Why seasonal or monthly models would say nothing, or null.</summary>
    private string? LackOfMonths(Grouping grouping)
    {
        int months = Design.FittedMonths.Count;
        if (months < FewestMonthsForGroups)
        {
            return $"The fitted data fall in only {months} of the twelve months.";
        }

        int each = Line.Whole.Sample.Points.Length / months;
        return grouping == Grouping.Month && each < FewestMeans ? $"Each month has too few points for a line of its own ({each})." : null;
    }

    private Calibration? AtStep(TimeStep step)
    {
        if (step == Design.Step)
        {
            return Line;
        }

        Calibration Calibrate() => new(Stations, Options with { Step = step }, _cancellation);
        if (step == TimeStep.DayOfYear || Jobs.Try(Calibrate).Result is not { } other)
        {
            return null;
        }

        int means = other.Whole.Sample.Points.Length;
        bool averagesNothing = step == TimeStep.Climatology && other.Design.Fitting.Length <= means;
        return means < FewestMeans || averagesNothing ? null : other;
    }

    /// <summary>An analysis, and how long it takes beside the others.</summary>
    private sealed record Job(double Weight, Action Run);
}
