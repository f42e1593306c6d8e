namespace Sunlog.Analysis;

/// <summary>A model fitted to a station's record, or to several pooled, and validated on data that it has not seen.</summary>
public sealed class Calibration
{
    /// <summary>Calibrates stations that were screened once for several analyses.</summary>
    internal Calibration(IReadOnlyList<Screening> stations, AnalysisOptions options, CancellationToken cancellation)
        : this(new Design(stations, options, Catalogue.Find(options)), null, cancellation)
    {
    }

    private Calibration(Design design, Calibration? ungrouped, CancellationToken cancellation)
    {
        AnalysisOptions options = design.Options;
        Model model = Catalogue.Find(options);
        Design = design;

        // The stations come first, as they let go of their sums and the pool does not.
        (Stations, var failed) = Jobs.TryEach(Design.EachAlone, station => Alone(station, options, cancellation), cancellation);
        Heap.TrimAfter(Stations.Count);
        Whole = ungrouped?.Whole ?? new Fit(Design, model, Group.All, null, cancellation);
        (Fits, var unfitted) = Jobs.TryEach(
            Design.Groups(), group => group == Group.All ? Whole : new Fit(Design, model, group, Whole, cancellation), cancellation);
        Finding[] ofGroups = [.. ResultFindings.UnfittedGroups(Design, unfitted)];
        if (Fits.Count == 0)
        {
            throw new InputException(string.Join(" ", ofGroups.Messages()));
        }

        bool hasPairs = double.IsFinite(Whole.Line.A) && !model.UsesWeather;
        Pairs = ungrouped?.Pairs ?? (hasPairs ? PairChoice.Of(Design, Whole, default, cancellation) : null);
        Findings =
        [
            .. ResultFindings.OnData(Design),
            .. ResultFindings.OnFit(Design, Whole),
            .. WeatherFindings.OnFit(Design, Whole),
            .. ResultFindings.OnPairs(Design, model.IsFitted ? Pairs : null),
            .. ResultFindings.OnScoring(Design, Whole.Validated.Step),
            .. ofGroups,
            .. failed.Select(ResultFindings.UnfittedStation),
        ];
    }

    /// <summary>The station's name, or <c>pooled</c>.</summary>
    public string Name => Design.Name;

    /// <summary>The rows of the record, in all its years.</summary>
    public int DaysRead => Design.DaysRead;

    /// <summary>Those of them that passed the quality rules.</summary>
    public int DaysUsed => Design.DaysUsed;

    /// <summary>One for each group.</summary>
    public IReadOnlyList<Fit> Fits { get; }

    /// <summary>For a pooled calibration, each station fitted alone; otherwise empty.</summary>
    public IReadOnlyList<Calibration> Stations { get; }

    /// <summary>What a user should know before publishing the result.</summary>
    public IReadOnlyList<string> Warnings => Findings.Messages();

    internal IReadOnlyList<Finding> Findings { get; }

    internal Design Design { get; }

    /// <summary>The fit to the whole period, whatever the grouping.</summary>
    internal Fit Whole { get; }

    /// <summary>Which plain a and b predict H best over the whole period.</summary>
    internal PairChoice? Pairs { get; }

    /// <summary>The line of b on a, for yearly and monthly models.</summary>
    internal CoefficientLine? BOnA => Design.Options.Grouping is Grouping.Year or Grouping.Month ? CoefficientLine.Of(this) : null;

    /// <summary>Calibrates one station.</summary>
    /// <exception cref="InputException">The record or the options cannot give a fit; the message says why.</exception>
    public static Calibration Run(StationRecord record, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        Run([record], options, cancellation);

    /// <summary>Calibrates several stations pooled, and each alone.</summary>
    /// <exception cref="InputException">The records or the options cannot give a fit; the message says why.</exception>
    public static Calibration Run(IReadOnlyList<StationRecord> records, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        return new(Screening.Of(records, options, cancellation), options, cancellation);
    }

    /// <summary>The calibrated model, for estimating and for saving.</summary>
    public SunshineModel ToModel() => ToModel([]);

    /// <summary>The same model for each season, month or year. It shares this one's points and its fit to the whole period.</summary>
    internal Calibration GroupedBy(Grouping grouping, CancellationToken cancellation) => new(Design.Pooled(grouping), this, cancellation);

    internal SunshineModel ToModel(IReadOnlyList<ModelInput> inputs)
    {
        DateOnly last = Design.Fitting.Max(point => point.Date);
        bool onClearSky = Whole.Relation.Basis.ClearSky;
        ModelPart[] parts = [.. Fits.Append(Whole).Distinct().Select(fit => new ModelPart(fit.Scope, fit.Relation, fit.BandsByInputs()))];
        return new SunshineModel(Whole.Model, parts)
        {
            Step = Design.Step,
            Geometry = Design.Options.Geometry,
            Climate = onClearSky && Design.Stations.DistinctBy(station => station.Climate).Count() == 1 ? Design.Stations[0].Climate : null,
            NeedsGivenClearSky = onClearSky && Design.Stations.All(station => station.Climate is null),
            Sites = [.. Design.Stations.Select(station => (station.Name, station.Record.Site))],
            Period = Design.IsDated ? (Design.Fitting.Min(point => point.Date), Design.LastDayOf(last)) : null,
            Months = Design.FittedMonths.Count < 12 ? Design.FittedMonths : null,
            Inputs = inputs,
            Line = double.IsFinite(Whole.Line.A) ? (Whole.Line.A, Whole.Line.B) : null,
        };
    }

    private static Calibration Alone(Screening station, AnalysisOptions options, CancellationToken cancellation)
    {
        var own = new Calibration([station], options, cancellation);
        foreach (Fit fit in own.Fits.Append(own.Whole))
        {
            fit.Shed();
        }

        return own;
    }
}
