namespace Sunlog.Stations;

/// <summary>A log or an import of files, by its id. A record keeps this whichever station it is given to.</summary>
internal readonly record struct SourceId(long Id, bool IsImport)
{
    public static SourceId OfLog(long id) => new(id, IsImport: false);

    public static SourceId OfImport(long id) => new(id, IsImport: true);
}

/// <summary>What a record is known by, none of which a merge, a split or a correction changes.</summary>
/// <param name="Source">Its log or import.</param>
/// <param name="Date">As it was logged or imported.</param>
/// <param name="Revision">Of the logger's settings.</param>
/// <param name="Era">The stretch between two steps of the logger's clock.</param>
internal readonly record struct RecordOrigin(SourceId Source, DateOnly Date, long Revision = 0, long Era = 0);

/// <summary>The records of one source within some logged dates, revisions and eras, whether or not they have come yet.</summary>
internal sealed record RecordRange(SourceId Source, Stretch Dates, Stretch Revisions, Stretch Eras)
{
    public RecordRange(SourceId source, Stretch dates)
        : this(source, dates, Stretch.All, Stretch.All)
    {
    }

    public bool IsEmpty => Dates.IsEmpty || Revisions.IsEmpty || Eras.IsEmpty;

    public bool Holds(RecordOrigin origin) =>
        Dates.Holds(LoggedDay.NumberOf(origin.Date)) && Revisions.Holds(origin.Revision) && Eras.Holds(origin.Era);

    public RecordRange Within(RecordRange other) =>
        new(Source, Dates.Within(other.Dates), Revisions.Within(other.Revisions), Eras.Within(other.Eras));

    public IEnumerable<RecordRange> Except(RecordRange other)
    {
        RecordRange common = Within(other);
        return common.IsEmpty ? [this] :
        [
            .. Dates.Except(common.Dates).Select(dates => this with { Dates = dates }),
            .. Revisions.Except(common.Revisions).Select(revisions => this with { Dates = common.Dates, Revisions = revisions }),
            .. Eras.Except(common.Eras).Select(eras => common with { Eras = eras }),
        ];
    }
}

/// <summary>A set of records: those of a station, or those that a correction is for.</summary>
internal sealed class Scope(IEnumerable<RecordRange> ranges)
{
    private readonly Dictionary<SourceId, RecordRange[]> _ranges = ranges
        .Where(range => !range.IsEmpty)
        .Distinct()
        .GroupBy(range => range.Source)
        .ToDictionary(source => source.Key, source => source.ToArray());

    public static Scope Nothing { get; } = new([]);

    public IEnumerable<RecordRange> Ranges => _ranges.Values.SelectMany(own => own);

    public bool IsEmpty => _ranges.Count == 0;

    /// <summary>The logged dates on which it has anything.</summary>
    public List<DateSpan> Dates => DateSpans.Union(Ranges.Select(range => range.Dates.Dates));

    public bool Has(SourceId source) => _ranges.ContainsKey(source);

    public bool Holds(RecordOrigin origin)
    {
        foreach (RecordRange range in Of(origin.Source))
        {
            if (range.Holds(origin))
            {
                return true;
            }
        }

        return false;
    }

    public bool Covers(Scope other) => other.Except(this).IsEmpty;

    public bool Overlaps(Scope other) => !Within(other).IsEmpty;

    public Scope Where(Func<SourceId, bool> isKept) => new(Ranges.Where(range => isKept(range.Source)));

    public Scope With(Scope other) => new(Ranges.Concat(other.Ranges));

    public Scope Within(Scope other) => new(Ranges.SelectMany(range => other.Of(range.Source).Select(range.Within)));

    public Scope OnDates(Stretch dates) => new(Ranges.Select(range => range with { Dates = range.Dates.Within(dates) }));

    public Scope Except(Scope other) => new(Ranges.SelectMany(range =>
    {
        List<RecordRange> left = [range];
        foreach (RecordRange taken in other.Of(range.Source))
        {
            left = [.. left.SelectMany(part => part.Except(taken))];
        }

        return left;
    }));

    private RecordRange[] Of(SourceId source) => _ranges.GetValueOrDefault(source, []);
}
