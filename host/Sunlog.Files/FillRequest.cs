namespace Sunlog.Files;

/// <summary>A source's filled records, their file, and all findings about both.</summary>
internal sealed record FillOutcome(IReadOnlyList<FilledRecord> Records, FilledFile File, IReadOnlyList<Finding> Findings);

/// <summary>An estimate from a source to a file, for the command and the page alike.</summary>
internal sealed record FillRequest(ModelChoice Model, FillOptions Options, FilledFormat Format)
{
    /// <summary>What to read the source with.</summary>
    public SourceNeeds Needs =>
        (IsForCrops ? Quantities.AndTemperatures : Quantities) with { KeepsHours = IsSolar, KeepsFlagged = Format == FilledFormat.Dssat };

    /// <summary>Further stations that may lend to the gaps, and are not written.</summary>
    public IReadOnlyList<StationRecord> Neighbours { get; init; } = [];

    private bool HasEt0 => Options.Et0 || Format == FilledFormat.Aquacrop;

    private bool IsForCrops => HasEt0 || FilledFile.IsForCrops(Format);

    private bool IsSolar => SolarFile.IsAsked(Options.Solar, Format);

    private SourceNeeds Quantities => this switch
    {
        { Options.DeriveSunshine: true } => SourceNeeds.Radiation,
        { Model.IsRecommended: true } => SourceNeeds.AnyPredictor,
        { Model.UsesWeather: true } => SourceNeeds.Weather,
        _ => MeasuredWillDo ? SourceNeeds.Anything : SourceNeeds.Sunshine,
    };

    private bool MeasuredWillDo => IsForCrops || IsSolar || Options.GapDays > 0;

    /// <exception cref="InputException">No station can be filled, or the format cannot hold them.</exception>
    public FillOutcome Run(Source source, CancellationToken cancellation)
    {
        FillOptions options = Options with { Et0 = false, MeasuredWillDo = MeasuredWillDo, NeedsEveryDay = FilledFile.IsForCrops(Format) };
        Func<StationRecord, FilledRecord> estimate = Model.Among(source.Stations, options);
        StationRecord[] lenders = [.. source.Stations.UnionBy(Neighbours, station => station.Name)];
        FilledRecord Complete(StationRecord station)
        {
            FilledRecord record = estimate(station);
            record = options.GapDays > 0 ? GapFiller.Fill(record, lenders) : record;
            return HasEt0 ? record.WithEt0() : record;
        }

        var (records, failures) = Jobs.TryEach(source.Stations, Complete, cancellation);
        if (records.Length == 0)
        {
            throw new InputException(failures[0].Problem);
        }

        bool namesStations = source.Stations.Count > 1;
        var daysOf = new Lazy<Func<StationRecord, FilledRecord>>(() => Model.Among(source.Stations, options with { Monthly = false }));
        FilledFile file = IsSolar
            ? SolarFile.Of(Format, records, months => daysOf.Value(months.Station), namesStations)
            : FilledFile.Of(Format, records, namesStations);
        IEnumerable<Finding> leftOut = failures.Select(failure => new Finding("not-estimated", failure.Item.Name, $"Left out. {failure.Problem}"));
        return new FillOutcome(records, file, [.. records.SelectMany(record => record.Findings), .. leftOut, .. file.Findings]);
    }
}
