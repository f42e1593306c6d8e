namespace Sunlog.Stations;

/// <summary>What a message is answered with.</summary>
/// <param name="Turn">For the next.</param>
/// <param name="IsTaken">Whether it was stored.</param>
/// <param name="Wanted">The next sequence number of each kind.</param>
internal sealed record CallOutcome(long Turn, bool IsTaken, long[] Wanted)
{
    /// <summary>What the user should know, in sentences.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

/// <summary>Stores signed messages, as docs/specifications/protocol.md specifies for a collector. It is for one thread.</summary>
internal sealed class CallIntake
{
    /// <summary>A logger's first call after a start is due before it has joined its network, which is no failure worth keeping.</summary>
    private const int JoiningSeconds = 120;

    private static readonly RecordKind[] Kinds = Enum.GetValues<RecordKind>();

    /// <summary>By board: the cursors that its logger seemed to be behind, and the turn of the message that will tell.</summary>
    private readonly Dictionary<long, (long Turn, long Log, long[] Cursors)> _doubts = [];

    /// <summary>
    /// The answer to a message out of turn, which changes nothing. A logger's flash can only have been put back across a restart,
    /// and its first message after one is out of turn. So the newest record of each kind is asked for again, to be compared.
    /// </summary>
    public static CallOutcome Recheck(Archive archive, EnrolledKey key, StationStatus status)
    {
        long? log = archive.Database.Number(
            "SELECT id FROM logs WHERE log_id = $1 AND board IN ($2, $3) ORDER BY board = $2 DESC, generation DESC LIMIT 1",
            status.LogId, status.Board, StationStatus.UnknownBoard);
        long Newest(RecordKind kind) => log is null ? 0 : archive.Logs.Newest(log.Value, kind)?[Layout.Sequence] ?? 0;
        return new CallOutcome(key.Turn, IsTaken: false, Array.ConvertAll(Kinds, Newest));
    }

    /// <summary>Null if the key has been revoked. Call it within a write, and answer only when that is committed.</summary>
    public CallOutcome? Take(Archive archive, EnrolledKey signer, CallMessage message)
    {
        if (archive.Enrolments.Current(signer) is not { } key)
        {
            return null;
        }

        if (message.Turn != key.Turn)
        {
            return Recheck(archive, key, message.Status);
        }

        key = key with { Turn = key.Turn + 1 };
        archive.Enrolments.DropEarlier(key);
        CallOutcome outcome = message.Status.LogId == 0 ? TakeUnconfigured(archive, key, message.Status) : TakeRecords(archive, key, message);
        bool isComplete = outcome.IsTaken && (message.Status.LogId == 0 || HasAll(outcome.Wanted, message.Status));
        archive.Enrolments.Save(isComplete ? key with { CalledAt = message.Status.ReceivedAt } : key);
        return outcome;
    }

    private static bool HasAll(long[] cursors, StationStatus status) => Array.TrueForAll(Kinds, kind => cursors[(int)kind] >= status.End(kind));

    private static bool IsBehind(long[] cursors, StationStatus status) => Array.Exists(Kinds, kind => status.End(kind) < cursors[(int)kind]);

    private static bool Contradicts(ArchivedLog log, SentRecords sent)
    {
        Dictionary<long, Record> held = log.Records(sent.Kind, new Stretch(sent.From, sent.Batch.Next))
            .ToDictionary(record => record[Layout.Sequence]);
        return sent.Batch.Records.Any(record => held.TryGetValue(record[Layout.Sequence], out Record? own) && !ArchivedLog.Same(record, own));
    }

    /// <summary>A logger without settings has no log. Its board's last station is told.</summary>
    private static CallOutcome TakeUnconfigured(Archive archive, EnrolledKey key, StationStatus status)
    {
        if (archive.Logs.All().FindLast(log => log.Board == status.Board && log.StationId is not null) is { } known)
        {
            archive.Contacts.NoteWiped(known.Id, status, new ArchivedLog(archive, known.Id).Cursor(RecordKind.Health));
        }

        return new CallOutcome(key.Turn, IsTaken: true, new long[Kinds.Length]);
    }

    /// <summary>Stores what joins on to the archive's records, and moves the cursors. Returns notices of records that will not come.</summary>
    private static List<string> Store(Archive archive, ArchivedLog log, CallMessage message)
    {
        var placement = new Placement(archive);
        List<string> notices = [];
        foreach ((RecordKind kind, long from, Batch batch) in message.Sent)
        {
            long cursor = log.Cursor(kind);
            bool hasSettings = log.Cursor(RecordKind.Settings) >= message.Status.End(RecordKind.Settings);
            if (from <= cursor && (kind == RecordKind.Settings || hasSettings))
            {
                placement.Store(log, kind, [.. batch.Records], batch.Next);
                long lacking = batch.Next - cursor - batch.Records.Count(record => record[Layout.Sequence] >= cursor);
                if (lacking > 0)
                {
                    notices.Add($"Of its {kind.Name()} records, {lacking} did not come: overwritten or damaged on the logger.");
                }
            }
        }

        return notices;
    }

    private static void NoteContact(Archive archive, ArchivedLog log, CallMessage message, bool isComplete)
    {
        // The logger's status tells of the call before this one. That stays the latest until this one has brought everything.
        StationStatus status = message.Status;
        CallState? calls = status.Calls;
        if (isComplete && calls is not null)
        {
            bool wasStarting = calls.Latest == CallResult.NoNetwork && status.Values[StatusField.Uptime] < JoiningSeconds;
            if (calls.Failure is { } failure && !wasStarting)
            {
                archive.Contacts.NoteRecovery(log.Id, new CallRecovery(failure, status.ReceivedAt));
            }

            calls = calls with { Latest = CallResult.Good, LastGood = status.ReceivedAt };
        }

        var live = new NamedValues(LiveField.Names) { [LiveField.Faults] = message.Faults & ~(1L << (int)Fault.CallsFailing) };
        Record? settings = log.Newest(RecordKind.Settings) is { } newest && SettingRules.IsComplete(newest) ? newest : null;
        IEnumerable<string> faults = LoggerFault.All(status, live, settings).Select(fault => fault.Name);
        archive.Contacts.Note(log.Id, Contact.Of(status) with { Calls = calls }, faults);
    }

    private CallOutcome TakeRecords(Archive archive, EnrolledKey key, CallMessage message)
    {
        StationStatus status = message.Status;
        ArchivedLog.Identify(archive, status.Board, status.LogId);
        var log = ArchivedLog.Of(archive, status);
        long[] cursors = Array.ConvertAll(Kinds, log.Cursor);
        bool wasPutBack = message.Sent.Any(sent => Contradicts(log, sent)) || IsStillBehind(log, message);
        if (!wasPutBack && IsBehind(cursors, status))
        {
            // A pull may have got ahead while the message was under way. The next is written after this answer, and settles it.
            _doubts[key.Board] = (key.Turn, log.Id, cursors);
            return Recheck(archive, key, status);
        }

        List<string> notices = wasPutBack ? ["The logger's records no longer continue the archive's, and are all collected again."] : [];
        log = wasPutBack ? ArchivedLog.Of(archive, status, startOver: true) : log;
        long? stationBefore = log.StationId;
        notices.AddRange(Store(archive, log, message));
        cursors = Array.ConvertAll(Kinds, log.Cursor);
        NoteContact(archive, log, message, HasAll(cursors, status));
        if (HasAll(cursors, status) && Arrival.Of(archive, log, status.ReceivedAt) is { Station: { } station } arrival)
        {
            archive.Stations.Save(station with { Failure = null });
            if (arrival.Parted.Count > 0)
            {
                notices.Add($"It logged the same hours as another of its name and site, and is kept as \"{station.Name}\".");
            }
        }

        if (log.StationId is { } id && id != stationBefore)
        {
            notices.AddRange(Unreached.Warnings(archive, archive.Stations.One(id), log));
        }

        return new CallOutcome(key.Turn, IsTaken: true, cursors) { Notices = notices };
    }

    private bool IsStillBehind(ArchivedLog log, CallMessage message) =>
        _doubts.Remove(message.Status.Board, out (long Turn, long Log, long[] Cursors) doubt)
        && (doubt.Turn, doubt.Log) == (message.Turn, log.Id)
        && IsBehind(doubt.Cursors, message.Status);
}
