namespace Sunlog.Stations;

/// <summary>What a user says of a station's site. What is null stays as it is.</summary>
internal sealed record SiteChange(double? Latitude = null, double? Longitude = null, double? AltitudeMetres = null, int? UtcOffsetMinutes = null)
{
    public ArchivedStation Apply(ArchivedStation station) =>
        station.At(new ArchivedStation(0, "", Latitude ?? station.Latitude, Longitude, AltitudeMetres, UtcOffsetMinutes));
}

/// <summary>The user's word on which station is which. Each edit is one transaction, and changes no record but for whose it is.</summary>
internal sealed class StationEdits(Archive archive)
{
    private const int LongestName = 100;

    private readonly Placement _placement = new(archive);
    private readonly Separation _separation = new(archive);
    private readonly Joining _joining = new(archive);

    public ArchivedStation Rename(string name, string newName) => Edit(name, station =>
        archive.Stations.Save(station with { Name = Vacant(newName, station.Id), NamedAt = Moment.After(station.NamedAt) }));

    public ArchivedStation Retire(string name, bool isRetired) => Edit(name, station =>
        archive.Stations.Save(station with { IsRetired = isRetired, RetiredAt = Moment.After(station.RetiredAt) }));

    /// <summary>Corrects a site. A station that the same logger began there, when its settings were put right, is joined to it.</summary>
    public (Joined Result, List<ArchivedStation> Absorbed) CorrectSite(string name, SiteChange change) => Edit(name, station =>
    {
        ArchivedStation corrected = archive.Stations.Save(change.Apply(station) with { SitedAt = Moment.After(station.SitedAt) });
        List<ArchivedStation> joined =
        [
            .. archive.Logs.At(station.Id).SelectMany(log => archive.Postings.Of(log.Id)).Select(posting => posting.Station).Distinct()
                .Select(archive.Stations.One)
                .Where(other => other.Id != station.Id && other.IsNear(corrected) && !other.IsNear(station)),
        ];
        List<string> warnings = [.. joined.SelectMany(other => _joining.Join(other, archive.Stations.One(station.Id)).Warnings)];
        return (new Joined(archive.Stations.One(station.Id), warnings), joined);
    });

    /// <summary>Makes one station of two, with the name and site of the second.</summary>
    public Joined Merge(string name, string into) => Edit(name, station =>
    {
        ArchivedStation target = archive.Stations.One(into);
        return station.Id == target.Id
            ? throw new InvalidDataException($"{station.Name} cannot be merged into itself.")
            : _joining.Join(station, target);
    });

    /// <summary>Removes a station that was made by mistake. Returns the files whose days went with it.</summary>
    public IReadOnlyList<string> Remove(string name) => Edit(name, station =>
    {
        var removal = new Removal(archive);
        if (removal.HasMeasurements(station.Id))
        {
            string own = StationWords.Argument(station.Name);
            throw new InvalidDataException($"{station.Name} has logged records, which are never removed. "
                + $"If they are another station's: {archive.Command($"stations merge {own} --into NAME")}. "
                + $"To set it aside: {archive.Command($"stations retire {own}")}");
        }

        IReadOnlyList<string> files = archive.Imports(station).Files();
        removal.Remove(station);
        return files;
    });

    /// <summary>Takes apart a station whose loggers logged the same hours. Returns the stations that were split off.</summary>
    public List<ArchivedStation> SplitOverlapping(string name) => Edit(name, station =>
    {
        List<ArchivedStation> homes = _separation.Separate(station.Id);
        return homes.Count > 0 ? homes : throw new InvalidDataException(
            $"{station.Name} has no two loggers that logged the same hours, other than those that were merged on purpose. "
            + $"Say where to split it, with --from DATE or --board NUMBER. {BoardsInWords(station)}");
    });

    /// <summary>Makes a station of all that one board logged there.</summary>
    public ArchivedStation SplitBoard(string name, long board, string? newName, SiteChange change) => Edit(name, station =>
    {
        List<LogEntry> logs = archive.Logs.At(station.Id);
        LogEntry log = logs.FindLast(log => log.Board == board)
            ?? throw new InvalidDataException($"Board {StationWords.Board(board)} has not logged at {station.Name}. {BoardsInWords(station)}");
        if (logs.TrueForAll(other => other.Logger == log.Logger) && !archive.Imports(station).Exist)
        {
            throw new InvalidDataException($"{station.Name} has nothing but that board's records. To split it at a date, give --from.");
        }

        ArchivedStation site = _separation.SiteOf(log, station.Id);
        ArchivedStation added = archive.Stations.Add(
            Named(change.Apply(site), newName) with { SitedAt = change == new SiteChange() ? 0 : Moment.After() });
        _separation.MoveLogger(log, station.Id, added.Id, Moment.After());
        KeepKnown(station);
        _placement.Refresh(station.Id);
        return _placement.Refresh(added.Id, renumber: true);
    });

    /// <summary>Makes a station of all from a date on, as when a logger was moved without being told.</summary>
    public ArchivedStation SplitAt(string name, DateOnly first, string? newName, SiteChange change) => Edit(name, station =>
    {
        (_, DateOnly? earliest, DateOnly? latest) = archive.Extent(station);
        if (!(first > earliest && first <= latest))
        {
            throw new InvalidDataException($"A split at {first.Iso()} would leave one part without days: {station.Name} has "
                + (earliest is null ? "none." : $"{new DateSpan(earliest.Value, latest!.Value)}."));
        }

        // Both parts go on under one logger's settings, which can therefore speak for neither.
        long now = Moment.After(Math.Max(station.NamedAt, station.SitedAt));
        archive.Stations.Save(station with { NamedAt = now, SitedAt = now });
        ArchivedStation added = archive.Stations.AddKeyed(
            Named(change.Apply(station), newName) with { FirstSeen = 0, NamedAt = now, SitedAt = now });
        archive.Postings.Move(PostingsFrom(station, first, added.Id));
        archive.Imports(station).Move(first, added.Id);
        archive.Contacts.HandOutAddresses();
        _placement.Refresh(station.Id);
        return _placement.Refresh(added.Id);
    });

    private T Edit<T>(string name, Func<ArchivedStation, T> edit) => archive.Database.Write(() => edit(archive.Stations.One(name)));

    /// <summary>The postings that send a station's records from a date on to another. A logger that had gone by then stays where it was.</summary>
    private List<Posting> PostingsFrom(ArchivedStation station, DateOnly first, long target)
    {
        long date = LoggedDay.NumberOf(first);
        List<Posting> moved = [];
        foreach (LogEntry log in archive.Logs.At(station.Id))
        {
            const string laterDay = "SELECT 1 FROM days WHERE log = $1 AND +station = $2 AND date >= $3 LIMIT 1";
            bool hasLaterInterval = archive.Logs.Newest(log.Id, RecordKind.Interval)?[IntervalField.Start] >= station.Midnight(first);
            if (!hasLaterInterval && archive.Database.Number(laterDay, log.Id, station.Id, date) is null)
            {
                continue;
            }

            List<Posting> all = archive.Postings.Of(log.Id);
            long now = Moment.After(all.Max(posting => posting.DecidedAt));
            IEnumerable<Posting> inForce = all.Where(posting => posting.Date <= date).GroupBy(posting => posting.Revision, (_, own) => own.Last())
                .Select(posting => posting with { Date = date, Time = station.Midnight(first) });
            moved.AddRange(inForce.Concat(all.Where(posting => posting.Date > date))
                .Where(posting => posting.Station == station.Id)
                .Select(posting => posting with { Station = target, DecidedAt = now }));
        }

        return moved;
    }

    /// <summary>A station that has lost its last logger needs a key, by which a copy of the archive will know it.</summary>
    private void KeepKnown(ArchivedStation station)
    {
        if (archive.Postings.At(station.Id).Count == 0)
        {
            archive.Stations.AddKey(station.Id);
        }
    }

    private ArchivedStation Named(ArchivedStation station, string? name) => name is null
        ? station with { Name = StationTable.Unnumbered(station.Name) }
        : station with { Name = Vacant(name, 0), NamedAt = Moment.After() };

    private string Vacant(string name, long owner)
    {
        if (name.Trim().Length == 0 || name.Length > LongestName || name.Any(char.IsControl))
        {
            throw new InvalidDataException($"A station's name is 1 to {LongestName} characters, without control characters.");
        }

        return archive.Stations.FreeName(name.Trim(), owner) == name.Trim() ? name.Trim() : throw new InvalidDataException(
            $"The archive already has a station \"{name.Trim()}\". Choose another name, or join the two with `sunlog stations merge`.");
    }

    private string BoardsInWords(ArchivedStation station)
    {
        string[] boards = [.. archive.Logs.At(station.Id).Select(log => StationWords.Board(log.Board)).Distinct()];
        return boards.Length == 0 ? "It has no logger." : $"Its boards: {string.Join(", ", boards)}.";
    }
}
