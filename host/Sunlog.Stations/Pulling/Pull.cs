namespace Sunlog.Stations;

/// <summary>What a pull did for one kind of record.</summary>
/// <param name="Added">New in the archive.</param>
/// <param name="Overwritten">Gone from the logger before they were collected.</param>
/// <param name="Unreadable">Torn by a power cut or damaged on the logger.</param>
internal sealed record Harvest(long Added, long Overwritten, long Unreadable)
{
    /// <summary>Not lost, but the logger failed to read them this time. The next pull asks again.</summary>
    public long Postponed { get; init; }
}

/// <summary>What a pull did.</summary>
/// <param name="Station">Where the logger stands.</param>
/// <param name="Status">The logger's state at the time; null for a folder.</param>
/// <param name="Harvests">By kind of record.</param>
/// <param name="Notices">What the user should know of the records, in sentences.</param>
/// <param name="Faults">What is wrong with the logger now.</param>
internal sealed record PullResult(
    ArchivedStation Station, StationStatus? Status, IReadOnlyDictionary<RecordKind, Harvest> Harvests,
    IReadOnlyList<string> Notices, IReadOnlyList<LoggerFault> Faults)
{
    public IReadOnlyList<string> Warnings => [.. Notices, .. Faults.Select(fault => fault.InWords)];
}

/// <summary>Brings the archive up to date with one log. It never changes the logger or the folder, and asks little, since a link may be slow.</summary>
/// <param name="source">The logger, or a folder that it wrote.</param>
/// <param name="archive">Where its records go.</param>
/// <param name="progress">Told the share done, from 0 to 1.</param>
internal sealed class Pull(IRecordSource source, Archive archive, Action<double>? progress = null)
{
    /// <summary>Settings first, since they say whose the others are; then by how much a loss would hurt.</summary>
    private static readonly RecordKind[] Order =
        [.. Enum.GetValues<RecordKind>().OrderBy(kind => kind switch { RecordKind.Settings => 0, RecordKind.Day => 1, RecordKind.Interval => 3, _ => 2 })];

    private readonly Placement _placement = new(archive);
    private readonly List<string> _notices = [];
    private Record? _inForce;
    private long _toDo;
    private long _done;

    /// <summary>The station of a folder that has no settings. It is asked for only if the archive does not know the log either.</summary>
    public Func<long>? FindStation { get; init; }

    /// <summary>The station whose logger has answered, once that is known.</summary>
    public long? StationId { get; private set; }

    public PullResult Run()
    {
        StationStatus status = source.Status();
        status = status with { Board = ArchivedLog.Identify(archive, status.Board, status.LogId) };
        List<LogEntry> ofBoard = archive.Logs.All().FindAll(known => known.Board == status.Board && known.StationId is not null);
        StationId = source.IsCopy ? null : ofBoard.LastOrDefault()?.StationId;
        if (status.State == LoggerState.Unconfigured)
        {
            throw Unconfigured(status, ofBoard.LastOrDefault());
        }

        var log = ArchivedLog.Of(archive, status);
        long? stationBefore = log.StationId;
        if (!Order.All(kind => Continues(log, kind, status)))
        {
            _notices.Add("The logger's records no longer continue the archive's: its storage was wiped in part or put back to an earlier state. "
                + "All of it was collected again.");
            log = ArchivedLog.Of(archive, status, startOver: true);
        }

        var before = new PullStart(stationBefore, ofBoard.Count > 0, Order.ToDictionary(kind => kind, log.Cursor));
        _toDo = Order.Sum(kind => Math.Max(0, status.End(kind) - before.Cursors[kind]));
        Dictionary<RecordKind, Harvest> harvests = new() { [RecordKind.Settings] = Collect(log, RecordKind.Settings, status) };
        Record settings = log.Newest(RecordKind.Settings) is { } newest && newest[Layout.Sequence] == status.End(RecordKind.Settings) - 1
            ? newest
            : source.Settings();
        _inForce = settings;
        before = before with { AtAddress = archive.Database.Write(() => Place(log, settings, status)) };
        foreach (RecordKind kind in Order.Skip(1))
        {
            harvests[kind] = Collect(log, kind, status);
        }

        List<LoggerFault> faults = source is StationClient client ? LoggerFault.All(status, client.Live(), settings) : [];
        (ArchivedStation station, List<ArchivedStation> parted) = archive.Database.Write(() => Conclude(log, status, faults));
        _notices.AddRange(new PullNotices(archive, log, station, before).All(source, settings, parted));
        progress?.Invoke(1);
        return new PullResult(station, source.IsCopy ? null : status, harvests, _notices, faults);
    }

    private static string Count(long count, RecordKind kind) => count == 1 ? $"1 {kind.Name()} record was" : $"{count} {kind.Name()} records were";

    /// <summary>How many numbers of some stretches lie in a range.</summary>
    private static long Overlap(IEnumerable<Stretch> stretches, Stretch range) =>
        stretches.Select(stretch => stretch.Within(range)).Sum(common => Math.Max(0, common.End - common.Start));

    private StationException Unconfigured(StationStatus status, LogEntry? known)
    {
        if (known is not null)
        {
            archive.Database.Write(() => archive.Contacts.NoteWiped(known.Id, status, new ArchivedLog(archive, known.Id).Cursor(RecordKind.Health)));
        }

        return new StationException(
            $"The logger at {source.Origin} {(known is null ? "is unconfigured" : "has been wiped since the last pull")} "
            + "and logs nothing. Set it up with `sunlog config`.");
    }

    /// <summary>Whether the logger has reached the cursor, and the archive's newest record is the logger's too, if it still has it.</summary>
    private bool Continues(ArchivedLog log, RecordKind kind, StationStatus status)
    {
        // Another pull may have got ahead of our status, so a logger that seems to be behind is asked again.
        long cursor = log.Cursor(kind);
        Record? newest = log.Newest(kind);
        if (!source.IsCopy && status.End(kind) < cursor && source.Status().End(kind) < cursor)
        {
            return false;
        }

        return newest is null || source.Records(kind, newest[Layout.Sequence], 1).Records
            .All(record => record[Layout.Sequence] != newest[Layout.Sequence] || ArchivedLog.Same(record, newest));
    }

    /// <summary>Finds the log's station, and notes its address. Returns the log that answered there last, if that is on the network.</summary>
    private long? Place(ArchivedLog log, Record settings, StationStatus status)
    {
        // Otherwise the station follows from the settings that its records were logged under.
        if (status.End(RecordKind.Interval) + status.End(RecordKind.Day) == 0)
        {
            _placement.PostIdle(log.Id, settings);
        }

        if (log.StationId is null && !archive.Logs.Settings(log.Id).Append(settings).Any(SettingRules.IsComplete))
        {
            archive.Postings.Put(new Posting(log.Id, 0, FindStation?.Invoke() ?? throw new InvalidDataException(
                $"{source.Origin} has no settings, which the first firmware did not put on the card, and the archive has not seen its logger. "
                + "Pull the logger or a copy of its flash first, or say whose records these are: "
                + "--station NAME, with --lat, --lon and --utc-offset if it is new.")));
            archive.Postings.Refile(log.Id);
        }

        StationId = log.StationId ?? StationId;
        if (source.IsCopy)
        {
            return null;
        }

        // Every logger has the same address as an access point, and one cable serves many.
        bool isNetwork = StationAddress.IsOnNetwork(source.Origin) && settings[SettingField.Wifi] != (int)WifiMode.AccessPoint;
        long? former = archive.Database.Number("SELECT log FROM addresses WHERE address = $1 AND is_network ORDER BY reached_at DESC LIMIT 1", source.Origin);
        long latest = archive.Database.Number("SELECT max(reached_at) FROM addresses") ?? 0;
        archive.Contacts.NoteAddress(log.Id, isNetwork, source.Origin, Math.Max(Moment.Of(status.ReceivedAt), latest + 1));
        if (former != log.Id || log.StationId is not { } id || archive.Stations.One(id).Address != source.Origin)
        {
            archive.Contacts.HandOutAddresses();
        }

        return isNetwork ? former : null;
    }

    private (ArchivedStation Station, List<ArchivedStation> Parted) Conclude(ArchivedLog log, StationStatus status, List<LoggerFault> faults)
    {
        if (!source.IsCopy)
        {
            archive.Contacts.Note(log.Id, Contact.Of(status), faults.Select(fault => fault.Name));
        }

        var arrival = Arrival.Of(archive, log, status.ReceivedAt, _inForce);
        (ArchivedStation here, List<ArchivedStation> parted) = (arrival.Station!, arrival.Parted);
        return (source.IsCopy ? here : archive.Stations.Save(here with { Failure = null }), parted);
    }

    private Harvest Collect(ArchivedLog log, RecordKind kind, StationStatus status)
    {
        long cursor = log.Cursor(kind);
        var first = new Lazy<long>(() => source.Records(kind, status.End(kind), 1).First);

        // A card that was out or a read that failed may give up now what it withheld before.
        List<Stretch> unread = [];
        IEnumerable<Stretch> holes = log.Holes(kind).Where(hole => status.Card != CardState.Absent || hole.End > first.Value);
        long added = holes.Sum(hole => Fetch(log, kind, hole, unread, countsAsProgress: false));
        added += Fetch(log, kind, new Stretch(cursor, status.End(kind)), unread, countsAsProgress: true);

        IReadOnlyList<Stretch> lacking = log.Holes(kind);
        long LostIn(Stretch range) => Overlap(lacking, range) - unread.Sum(stretch => Overlap(lacking, stretch.Within(range)));
        long lost = LostIn(new Stretch(cursor, long.MaxValue));
        long overwritten = lost == 0 ? 0 : LostIn(new Stretch(cursor, first.Value));
        long unreadable = lost - overwritten;
        long postponed = unread.Sum(stretch => Overlap(lacking, stretch));
        if (postponed > 0)
        {
            _notices.Add($"{Count(postponed, kind)} not collected, since the logger could not read its storage just now. Pull again: it asks for them again.");
        }

        if (overwritten > 0)
        {
            _notices.Add(source.IsCopy
                ? $"{Count(overwritten, kind)} logged before the oldest in {source.Origin}. The logger or another card may still have them."
                : $"{Count(overwritten, kind)} overwritten on the logger before being collected. Pull more often, or fit an SD card.");
        }

        if (unreadable > 0)
        {
            _notices.Add(source.IsCopy
                ? $"{Count(unreadable, kind)} missing or unreadable in {source.Origin}: torn by a power cut, damaged, or never copied there."
                : $"{Count(unreadable, kind)} unreadable on the logger: torn by a power cut, or damaged.");
        }

        return new Harvest(added, overwritten, unreadable) { Postponed = postponed };
    }

    private long Fetch(ArchivedLog log, RecordKind kind, Stretch stretch, List<Stretch> unread, bool countsAsProgress)
    {
        long added = 0;
        for (long from = stretch.Start; from < stretch.End;)
        {
            Batch batch = source.Records(kind, from, stretch.End - from);
            long next = batch.Next > from
                ? Math.Min(batch.Next, stretch.End)
                : throw new StationException($"The logger at {source.Origin} has fewer records than it said. Pull again.");
            added += _placement.Store(log, kind, [.. batch.Records.Where(record => record[Layout.Sequence] < next)], next, _inForce);
            if (batch.IsUnread)
            {
                unread.Add(new Stretch(from, next));
            }

            _done += countsAsProgress ? next - from : 0;
            progress?.Invoke(Math.Min(1, _done / Math.Max(1.0, _toDo)));
            from = next;
        }

        return added;
    }
}
