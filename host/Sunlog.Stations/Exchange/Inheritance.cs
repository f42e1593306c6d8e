namespace Sunlog.Stations;

/// <summary>Carries corrections over to imported days that continue, replace or repeat their records. Use it within a write.</summary>
internal sealed class Inheritance(Archive archive, ArchivedStation station)
{
    private readonly List<Correction> _standing = archive.Corrections.Standing(station.Id);

    private IEnumerable<Correction> Heritable => _standing.Where(correction => correction is { IsUsers: true, Log: null });

    /// <summary>
    /// A station's files are one series, which a new file goes on with. So it gets each correction on the dates for which that
    /// is for all earlier files, and on those whose value it takes over. Call this before the file is stored.
    /// </summary>
    /// <param name="superseded">The days that counted so far, of those that the file has.</param>
    /// <param name="corrected">The dates that the file brings already corrected, as an export does. They get none.</param>
    public List<(Correction Correction, List<DateSpan> Dates)> OfNextFile(List<ImportedDay> superseded, List<DateSpan> corrected)
    {
        Scope files = Heritable.Any() ? new Scope(archive.Imports(station).Ranges()) : Scope.Nothing;
        List<DateSpan> DatesOf(Correction correction)
        {
            List<DateSpan> ofAll = DateSpans.Except(files.Within(correction.Scope).Dates, files.Except(correction.Scope).Dates);
            IEnumerable<DateSpan> takenOver = superseded.Where(day => correction.Scope.Holds(day.Origin)).Select(day => DateSpans.Only(day.Date));
            return DateSpans.Except(DateSpans.Union(ofAll.Concat(takenOver)), corrected);
        }

        return [.. Heritable.Select(correction => (correction, DatesOf(correction)))];
    }

    public void Bequeath(IEnumerable<(Correction Correction, List<DateSpan> Dates)> corrections, SourceId import)
    {
        foreach ((Correction correction, List<DateSpan> dates) in corrections)
        {
            archive.Corrections.Targets.Add(correction, new Scope(dates.Select(span => new RecordRange(import, Stretch.Of(span)))));
        }
    }

    /// <summary>
    /// An imported day with the very values of another record of its date is a copy of that: the same file in two archives,
    /// or a logger's export. It gets the other's corrections, or it would bring back what they put right.
    /// </summary>
    public void ShareAmongCopies()
    {
        if (!Heritable.Any() || !archive.Imports(station).Exist)
        {
            return;
        }

        List<(RecordOrigin Copy, RecordOrigin Original)> copies = Copies();
        foreach (Correction correction in Heritable)
        {
            IEnumerable<RecordOrigin> heirs = copies
                .Where(pair => correction.Scope.Holds(pair.Original) && !correction.Scope.Holds(pair.Copy))
                .Select(pair => pair.Copy);
            foreach (IGrouping<SourceId, RecordOrigin> import in heirs.GroupBy(heir => heir.Source))
            {
                Bequeath([(correction, DateSpans.Union(import.Select(heir => DateSpans.Only(heir.Date))))], import.Key);
            }
        }
    }

    /// <summary>Records that a merge has ranked apart are of two instruments, whatever their values.</summary>
    private List<(RecordOrigin Copy, RecordOrigin Original)> Copies()
    {
        var ranks = new Corrector(_standing.FindAll(correction => !correction.IsUsers));
        List<ImportedDay> imported = archive.Imports(station).All(DateSpan.Always, withFurther: false).FindAll(day => !day.IsCorrected);
        ILookup<DateOnly, (RecordOrigin Origin, Observation Values)> records = imported.Select(day => (day.Origin, day.Values))
            .Concat(new StationHistory(archive, station, raw: true).AsLogged())
            .ToLookup(record => record.Values.Date);
        return
        [
            .. from day in imported
               from other in records[day.Date]
               where other.Origin != day.Origin && other.Values.HasSunOf(day.Values)
               where ranks.On(other.Origin).Rank == ranks.On(day.Origin).Rank
               select (day.Origin, other.Origin),
        ];
    }
}
