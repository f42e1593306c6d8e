namespace Sunlog.Analysis;

/// <summary>Every analysis of one station, or of several pooled. A part that the record cannot support holds the reason in place of a result.</summary>
internal sealed class Study
{
    private const int FewestMonthsForGroups = 6;
    private const int FewestDaysForYears = 547;
    private const int FewestMeans = 8;

    // The ranking fits some eighty models; every other analysis fits one.
    private const double RankingWeight = 8;

    private readonly CancellationToken _cancellation;

    /// <summary>Runs the analyses side by side, telling <paramref name="progress"/> the share done from any thread.</summary>
    /// <exception cref="InputException">Not even the straight line can be fitted.</exception>
    public Study(IReadOnlyList<StationRecord> records, AnalysisOptions options, Action<double> progress, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Options = options with { Model = Catalogue.Linear.Name, Grouping = Grouping.All, Coefficients = null, PooledOnly = true };
        Stations = Screening.Of(records, Options, cancellation);
        Line = new Calibration(Stations, Options with { PooledOnly = false }, cancellation);
        Pairs = PairsOf(Line);
        var alone = new Comparison?[IsPooled ? Stations.Count : 0];
        (double Weight, Action Run)[] jobs =
        [
            (RankingWeight, Rank),
            (1, () => Checks = Jobs.Each(Stations, station => new QualityCheck(station), cancellation)),
            (1, () => Climates = [.. Stations.Select(station => Totals.Of(station, Options))]),
            (1, () => Errors = Line.Whole.Validated.Points.Length > 0 ? new ErrorProfile(Line.Whole.Model, Line.Whole.Validated, Options.Seasons) : null),
            (3, FitGroups),
            (1, () => Steps = [.. Enum.GetValues<TimeStep>().Select(AtStep).OfType<Calibration>()]),
            (1, () => SteadyPeriods = SteadyPeriod.Of(Design, cancellation)),
            .. Enumerable.Range(0, alone.Length).Select<int, (double, Action)>(index =>
                (RankingWeight / alone.Length, () => alone[index] = Jobs.Try(() => RankAlone(Stations[index])).Result)),
        ];
        double done = 1, all = jobs.Sum(job => job.Weight) + 1;
        progress(done / all);
        Jobs.Each(
            jobs,
            job =>
            {
                job.Run();
                lock (jobs)
                {
                    progress((done += job.Weight) / all);
                }

                return job.Run;
            },
            cancellation);
        StationRankings = alone;
    }

    public AnalysisOptions Options { get; }

    public IReadOnlyList<Screening> Stations { get; }

    public bool IsPooled => Stations.Count > 1;

    public Design Design => Line.Design;

    /// <summary>The straight line over the whole period: the study's answer. Of the calibrations, it alone also fits each of several stations.</summary>
    public Calibration Line { get; }

    /// <summary>Which a and b predict H best, on the basis of the study.</summary>
    public PairChoice? Pairs { get; }

    /// <summary>One for each station.</summary>
    public IReadOnlyList<QualityCheck> Checks { get; private set; } = [];

    /// <summary>One for each station.</summary>
    public IReadOnlyList<Totals> Climates { get; private set; } = [];

    /// <summary>The line at every step that the record supports, <see cref="Line"/> among them.</summary>
    public IReadOnlyList<Calibration> Steps { get; private set; } = [];

    /// <summary>For one station with breaks, the line between each break and the next.</summary>
    public IReadOnlyList<SteadyPeriod> SteadyPeriods { get; private set; } = [];

    public Attempt<Calibration> Seasonal { get; private set; }

    public Attempt<Calibration> Monthly { get; private set; }

    public Attempt<Calibration> Yearly { get; private set; }

    public Attempt<Comparison> Ranking { get; private set; }

    /// <summary>What each further measurement gains; empty for a record with no weather.</summary>
    public IReadOnlyList<Gain> Gains { get; private set; } = [];

    /// <summary>For several stations, the ranking at each alone, or null where it has none; otherwise empty.</summary>
    public IReadOnlyList<Comparison?> StationRankings { get; }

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

    /// <summary>The share of the fitted points whose radiation was not measured, by the look of it or by the source's own word.</summary>
    public double ComputedShare(IReadOnlyList<Finding> ofReading)
    {
        Finding? Computed(Screening station) =>
            ofReading.Concat(station.Misleading).FirstOrDefault(finding => finding.Kind == MisleadingData.ComputedKind && finding.Station == station.Name);

        Finding?[] computed = [.. Stations.Select(Computed)];
        bool Covers(Finding found, DateOnly date) => found.Dates.Count == 0 || found.Dates.Any(dates => dates.Holds(date));
        bool IsComputed(Point point) => computed[point.Station] is { } found && Covers(found, point.Date);
        return (double)Design.Fitting.Count(IsComputed) / Design.Fitting.Length;
    }

    /// <summary>The share of the fitted days whose sunshine seems to be a false zero.</summary>
    public double FalseZeroShare()
    {
        HashSet<int> years = [.. Means.YearsOf(Design.Fitting)];
        int zeros = Options.DropDoubtful ? 0 : Stations.Sum(station => station.Doubts.Count(doubt => doubt.IsFalseZero && years.Contains(doubt.Day.Date.Year)));
        return (double)zeros / Means.DaysOf(Design.Fitting);
    }

    public PairChoice? PairsOf(Calibration line) => Options.Basis == default ? line.Pairs : PairChoice.Of(line.Design, line.Whole, Options.Basis, _cancellation);

    private void Rank()
    {
        Ranking = Jobs.Try(() => new Comparison(Stations, Options, Design.Pooled(Grouping.All), _cancellation));
        BetterErrors = Ranking.Result is { WinnerBeatsLine: true } ranked ? new ErrorProfile(ranked.Ranking[0].Model, ranked.Winning, Options.Seasons) : null;
        Gains = WeatherGains.Of(Ranking.Result?.Weather, _cancellation);
    }

    /// <summary>One grouping at a time, since each takes a copy of all the days.</summary>
    private void FitGroups()
    {
        Seasonal = Grouped(Grouping.Season);
        Monthly = Grouped(Grouping.Month);
        Yearly = Grouped(Grouping.Year);
    }

    private Comparison RankAlone(Screening station)
    {
        Design? ofLine = Line.Stations.FirstOrDefault(own => own.Design.Stations[0] == station)?.Design;
        return new Comparison([station], Options, ofLine, _cancellation);
    }

    private Attempt<Calibration> Grouped(Grouping grouping) =>
        Lack(grouping) is { } lack ? new(null, lack) : Jobs.Try(() => Line.GroupedBy(grouping, _cancellation));

    /// <summary>Why models for these groups would say nothing, or null.</summary>
    private string? Lack(Grouping grouping)
    {
        if (grouping == Grouping.Year)
        {
            return !Design.IsDated ? "Long-term means have no years."
                : Design.Fitting.DistinctBy(point => point.Date.DayNumber).Take(FewestDaysForYears).Sum(point => point.Days) < FewestDaysForYears ? "Less than a year and a half was fitted."
                : null;
        }

        int months = Design.FittedMonths.Count, each = Line.Whole.Sample.Points.Length / months;
        return months < FewestMonthsForGroups ? $"The fitted data fall in only {months} of the twelve months."
            : grouping == Grouping.Month && each < FewestMeans ? $"Each month has too few points for a line of its own ({each})."
            : null;
    }

    private Calibration? AtStep(TimeStep step) => step == Design.Step ? Line
        : step == TimeStep.DayOfYear ? null
        : Jobs.Try(() => new Calibration(Stations, Options with { Step = step }, _cancellation)).Result is { } other
            && other.Whole.Sample.Points.Length >= FewestMeans
            && (step != TimeStep.Climatology || other.Design.Fitting.Length > other.Whole.Sample.Points.Length) ? other
        : null;
}
