namespace Sunlog.Analysis;

/// <summary>The options applied to one station or several: the step, the groups, and which points are fitted and which validate.</summary>
internal sealed class Design
{
    private readonly Model _model;

    /// <param name="stations">One, or several to pool, as <see cref="Screening.Of"/> gave them.</param>
    /// <param name="options">Their model plays no part.</param>
    /// <param name="model">The points are those that it can use.</param>
    public Design(IReadOnlyList<Screening> stations, AnalysisOptions options, Model model)
    {
        _model = model;
        Stations = Screening.For(stations, model, options);
        Options = options;
        Name = stations.Count == 1 ? stations[0].Name : "pooled";
        Resolution coarsest = stations.Max(station => station.Record.Resolution);
        Step = options.Step ?? coarsest.Step();
        RequireFitting(coarsest);

        Points units = UnitsOf(Stations);
        Fitting = FittedAmong(units);
        Validating = HasChosenYears ? units.FindAll(point => Options.Validates(point.Year)) : [];
        if (Fitting.Length == 0 || (options.ValidationYears is not null && Validating.Length == 0))
        {
            throw new InputException(units.Length == 0
                ? NothingUsable()
                : $"{Name}: no usable {UnitStep.Points()} are left to {(Fitting.Length == 0 ? "fit" : "validate on")}. "
                    + $"The record has {Years(units)}; choose --fit and --validate among those.");
        }
    }

    private Design(Design other, AnalysisOptions options)
    {
        (_model, Stations, Name, Step) = (other._model, other.Stations, other.Name, other.Step);
        (Fitting, Validating) = (other.Fitting, other.Validating);
        Options = options;
        RequireFitting(Stations.Max(station => station.Record.Resolution));
    }

    public IReadOnlyList<Screening> Stations { get; }

    public AnalysisOptions Options { get; }

    public string Name { get; }

    /// <summary>The stations that get a result of their own beside the pooled one.</summary>
    public IReadOnlyList<Screening> EachAlone => Stations.Count > 1 && !Options.PooledOnly ? Stations : [];

    public TimeStep Step { get; }

    public int DaysRead => Stations.Sum(station => station.Record.Observations.Count);

    public int DaysUsed => Stations.Sum(station => station.Used.Length);

    /// <summary>The days or months of the fitted years.</summary>
    public Points Fitting { get; }

    /// <summary>The days or months of the validation years; empty where blocks are held out instead.</summary>
    public Points Validating { get; }

    /// <summary>The calendar months that have fitted points, in order.</summary>
    public IReadOnlyList<int> FittedMonths => field ??= [.. Means.Months(Fitting).Select(month => Fitting[month.Start].Month).Distinct().Order()];

    /// <summary>Whether the points have years, which a table of long-term means does not.</summary>
    public bool IsDated => Stations.All(station => station.IsDated);

    /// <summary>What the records' rows are called.</summary>
    public string Rows => Stations.All(station => station.IsDaily) ? "days" : "rows";

    private bool HasChosenYears => (Options.FitYears ?? Options.ValidationYears) is not null;

    /// <summary>What <see cref="Fitting"/> and <see cref="Validating"/> hold.</summary>
    private TimeStep UnitStep => Step is TimeStep.Daily or TimeStep.DayOfYear ? TimeStep.Daily : IsDated ? TimeStep.Monthly : TimeStep.Climatology;

    public static string Years(Points points) => Spelling.Ranges(Means.YearsOf(points));

    public IReadOnlyList<Group> Groups() => Options.Grouping switch
    {
        Grouping.Season => [.. Options.Seasons.Select(season => new Group(season.Name, season.Months))],
        Grouping.Month => [.. Enumerable.Range(1, 12).Select(month => new Group(Spelling.MonthName(month), [month]))],
        Grouping.Year => [.. Means.YearsOf(Fitting).Select(year => new Group($"{year}", Year: year))],
        _ => [Group.All],
    };

    /// <summary>The last day that the day or month of this date stands for.</summary>
    public DateOnly LastDayOf(DateOnly date) => UnitStep == TimeStep.Daily
        ? date
        : new DateOnly(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));

    /// <summary>The same points in other groups, with no result for each station alone.</summary>
    public Design Pooled(Grouping grouping) => new(this, Options with { Grouping = grouping, PooledOnly = true });

    /// <summary>Those of a group's points that have a measurement, as a simple model of that needs.</summary>
    public Sample SampleWith(Predictors measurement, Group group)
    {
        // A model that can do with sunshine alone has all the days that the line has, and those lie together already.
        bool isOfLine = measurement == Predictors.Sunshine && _model.CanUse(measurement);
        Points having = isOfLine ? FittedAmong(UnitsOf(Stations.Select(station => station.OnSunshine))) : Fitting.Having(measurement);
        return new(group.Among(having), Step, Options.FitOn);
    }

    public Sample SampleOf(Group group) => new(group.Among(Fitting), Step, Options.FitOn);

    /// <summary>The points on which a group's model is validated.</summary>
    public (Points Points, TimeStep Step) Targets(Group group, Sample sample)
    {
        if (Validating.Length == 0)
        {
            return (sample.Targets, sample.TargetStep);
        }

        // A yearly model has no days of its own among the other years, so it is tried on all of them.
        Points points = group.Months is null ? Validating : group.Among(Validating);
        return Step == TimeStep.DayOfYear ? (Means.OverYears(points, Step), Step) : (points, UnitStep);
    }

    /// <summary>Whether a model of long-term daily means was scored on single days, which says nothing of those means.</summary>
    public bool ScoresMeansOnDays(TimeStep scored) => Step == TimeStep.DayOfYear && scored == TimeStep.Daily;

    /// <summary>A finding about the result as a whole.</summary>
    public Finding Finding(string kind, string message) => new(kind, Stations is [Screening only] ? only.Name : "", message);

    public ValidationMethod MethodOf(Sample sample) => Validating.Length == 0 ? sample.Method : ValidationMethod.OtherYears;

    private Points UnitsOf(IEnumerable<Screening> stations) =>
        Points.Join([.. stations.Select(station => UnitStep == TimeStep.Daily ? station.Used : station.Months)]);

    private Points FittedAmong(Points units) => HasChosenYears ? units.FindAll(point => Options.Fits(point.Year)) : units;

    private void RequireFitting(Resolution resolution)
    {
        if (resolution != Resolution.Daily && Step != TimeStep.Climatology && Step != resolution.Step())
        {
            throw new InputException(
                $"{Name} holds means of {resolution.Step().Points()}, which cannot give the {Step.Word()} step. "
                + $"Use --step {resolution.Step().Word()}.");
        }

        if (!IsDated && (HasChosenYears || Options.Grouping == Grouping.Year))
        {
            throw new InputException($"{Name} holds long-term means with no years, so --fit, --validate and --group year do not apply.");
        }

        if (Step == TimeStep.Climatology && Options.Grouping == Grouping.Month && Stations.Count == 1)
        {
            throw new InputException(
                "At the climatology step a month is a single point, and no line can be fitted to it. "
                + "For twelve monthly models use another --step.");
        }
    }

    private string NothingUsable() => Stations.Any(station => station.Used.Length > 0)
        ? $"{Name}: too few days for a monthly mean: every month lacks 11 days or more, or 5 in a row. Use --step daily, or --keep-incomplete-months."
        : $"{Name}: too few days: none of the {DaysRead} read can be used ({string.Join("; ", Stations.Select(station => station.RemovedInWords()))})."
            + (_model.UsesWeather ? $" The {_model.Name} model needs radiation with {_model.Requirement}; temperature means both extremes." : "");
}
