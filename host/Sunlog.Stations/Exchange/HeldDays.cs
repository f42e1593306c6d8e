namespace Sunlog.Stations;

/// <summary>What a station's imports hold for each date, to compare a new file with.</summary>
internal sealed class HeldDays
{
    /// <summary>As the files gave them.</summary>
    private readonly Dictionary<DateOnly, ImportedDay> _stored = [];

    /// <summary>As an export shows them.</summary>
    private readonly Lazy<Dictionary<DateOnly, Observation>> _corrected;

    public HeldDays(Archive archive, ArchivedStation station)
    {
        var corrector = new Corrector(archive.Corrections.Standing(station.Id));
        List<ImportedDay> all = archive.Imports(station).All(DateSpan.Always);
        foreach (ImportedDay day in all.OrderByDescending(day => corrector.On(day.Origin).Rank))
        {
            _stored[day.Date] = _stored.TryGetValue(day.Date, out ImportedDay older) ? day.Over(older) : day;
        }

        _corrected = new(() => new ImportReading(station, corrector).Days(all)
            .Where(day => !day.IsExcluded)
            .DistinctBy(day => day.Date)
            .ToDictionary(day => day.Date, day => day.Values));
    }

    public bool Has(ImportedDay day) => Counterpart(day) is not null;

    public bool IsContradictedBy(ImportedDay day) => Counterpart(day)?.Contradicts(day.Values) == true;

    /// <summary>The quantities that a day would add.</summary>
    public Quantity[] Lacking(ImportedDay day) => Counterpart(day)?.Lacking(day.Values) ?? [];

    public IEnumerable<ImportedDay> SupersededBy(ImportedDay day) => _stored.TryGetValue(day.Date, out ImportedDay older) ? [older] : [];

    /// <summary>A corrected row of an export is the same day as the one that is corrected to it here.</summary>
    private Observation? Counterpart(ImportedDay day)
    {
        bool isStored = _stored.TryGetValue(day.Date, out ImportedDay stored);
        if (day.IsCorrected && !(isStored && stored.IsCorrected))
        {
            return _corrected.Value.TryGetValue(day.Date, out Observation shown) ? shown : null;
        }

        return isStored ? stored.Values : null;
    }
}
