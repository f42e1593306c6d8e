namespace Sunlog.Stations;

/// <summary>What importing another archive added.</summary>
/// <param name="Records">Logged records that were new, by kind.</param>
/// <param name="Imports">Imports of files that were new or newer.</param>
/// <param name="Corrections">Corrections and notes that were new, or newly undone.</param>
/// <param name="Stations">The stations that the other archive told of, as they are now.</param>
/// <param name="Notices">What the user should know, in sentences.</param>
internal sealed record MergeOutcome(
    IReadOnlyDictionary<RecordKind, long> Records, int Imports, int Corrections, IReadOnlyList<ImportOutcome> Stations, IReadOnlyList<string> Notices);

/// <summary>
/// Adds to an archive all that another has, in one transaction, and leaves the other as it is. Every rule here treats the two alike,
/// so the result is the same in either order and when repeated: records are united, and of two decisions the later counts.
/// </summary>
internal sealed class ArchiveMerge
{
    private readonly Archive _ours;
    private readonly Archive _theirs;
    private readonly CancellationToken _cancellation;
    private readonly StationMatching _matching;

    /// <summary>Our id for each of their logs.</summary>
    private readonly Dictionary<long, long> _logs = [];
    private readonly Dictionary<RecordKind, long> _added = Enum.GetValues<RecordKind>().ToDictionary(kind => kind, _ => 0L);

    private ArchiveMerge(Archive ours, Archive theirs, CancellationToken cancellation)
    {
        (_ours, _theirs, _cancellation) = (ours, theirs, cancellation);
        _matching = new StationMatching(ours, theirs);
    }

    public static MergeOutcome Run(string path, string otherPath, CancellationToken cancellation)
    {
        using var theirs = Archive.Open(otherPath);
        using var ours = Archive.OpenOrCreate(path);
        if (ours.Database.FullPath == theirs.Database.FullPath)
        {
            throw new InvalidDataException($"{otherPath} is the archive itself. Name the other technician's file.");
        }

        return ours.Database.Write(() => theirs.Database.Read(() => new ArchiveMerge(ours, theirs, cancellation).Merge()));
    }

    private MergeOutcome Merge()
    {
        IReadOnlyList<ArchivedStation> before = _ours.Stations.All();
        Dictionary<long, long> daysBefore = before.ToDictionary(station => station.Id, station => _ours.Extent(station).Days);
        HashSet<long> known = [.. _ours.Corrections.All().Select(correction => correction.Key)];
        Dictionary<long, Handover> counted = before.ToDictionary(station => station.Id, station => new Handover(_ours, station));
        _matching.AddTheirStations();
        foreach (LogEntry log in _theirs.Logs.All())
        {
            MergeLog(log, _logs[log.Id] = Counterpart(log));
        }

        OrderGenerations();
        var copy = new ImportCopy(_ours, _theirs, _matching);
        int imports = copy.Run();
        HashSet<long> news = MergeCorrections(copy.Counterparts);
        List<ArchivedStation> touched = _matching.Unite();
        int corrections = _ours.Corrections.All().Count(correction => correction.IsUsers && news.Contains(correction.Key));
        touched.ForEach(station => new Inheritance(_ours, station).ShareAmongCopies());
        _ours.Contacts.HandOutAddresses();

        IEnumerable<ImportOutcome> outcomes = touched.Select(station =>
        {
            long days = _ours.Extent(station).Days;
            long had = Math.Min(days, daysBefore.GetValueOrDefault(station.Id));
            return new ImportOutcome(station.Name, (int)(days - had), (int)had, 0, 0);
        });
        IEnumerable<string> ofStations = before.SelectMany(station => WhatBecameOf(station, counted[station.Id]));
        IEnumerable<string> ofCorrections = touched.SelectMany(station => DoubleCorrections(station, known));
        return new MergeOutcome(_added, imports, corrections, [.. outcomes], [.. ofStations, .. ofCorrections]);
    }

    /// <summary>Our copy of the same log: one with its number that no record contradicts. A flash that was put back has several.</summary>
    private long Counterpart(LogEntry log)
    {
        long board = ArchivedLog.Identify(_ours, log.Board, log.Number);
        var theirs = new ArchivedLog(_theirs, log.Id);
        LogEntry? same = _ours.Logs.All().Find(own =>
            own.Board == board && own.Number == log.Number && !_logs.ContainsValue(own.Id) && Agree(new ArchivedLog(_ours, own.Id), theirs));
        long generation = _ours.Database.Number("SELECT max(generation) + 1 FROM logs WHERE board = $1 AND log_id = $2", board, log.Number) ?? 0;
        return same?.Id ?? _ours.Logs.Add(board, log.Number, generation, log.FirstSeen);
    }

    private bool Agree(ArchivedLog ours, ArchivedLog theirs) => Enum.GetValues<RecordKind>().All(kind => theirs.Pages(kind).All(page =>
    {
        _cancellation.ThrowIfCancellationRequested();
        Dictionary<long, Record> own = ours.Records(kind, StretchOf(page)).ToDictionary(record => record[Layout.Sequence]);
        return page.TrueForAll(record => !own.TryGetValue(record[Layout.Sequence], out Record? other) || ArchivedLog.Same(record, other));
    }));

    private static Stretch StretchOf(List<Record> page) => new(page[0][Layout.Sequence], page[^1][Layout.Sequence] + 1);

    private void MergeLog(LogEntry log, long id)
    {
        var ours = new ArchivedLog(_ours, id);
        var theirs = new ArchivedLog(_theirs, log.Id);
        _matching.MergePostings(id, _theirs.Postings.Of(log.Id));
        _theirs.Database.Numbers("SELECT revision FROM moves WHERE log = $1", log.Id).ForEach(revision => _ours.Postings.NoteMove(id, revision));

        // Settings first, since they say whose the health records are.
        foreach (RecordKind kind in Enum.GetValues<RecordKind>().OrderBy(kind => kind != RecordKind.Settings))
        {
            foreach (List<Record> page in theirs.Pages(kind))
            {
                _cancellation.ThrowIfCancellationRequested();
                HashSet<long> held = [.. ours.Records(kind, StretchOf(page)).Select(record => record[Layout.Sequence])];
                _added[kind] += ours.Store(kind, page.Where(record => !held.Contains(record[Layout.Sequence])), 0);
            }

            ours.Store(kind, [], theirs.Cursor(kind));
        }

        new Placement(_ours).NoteMoves(id);
        _ours.Postings.Refile(id);
        _ours.Database.Execute("UPDATE log_details SET first_seen = min(first_seen, $2) WHERE log = $1", id, log.FirstSeen);
        if (_theirs.Database.Number("SELECT pulled_at FROM log_details WHERE log = $1", log.Id) is { } pulled)
        {
            ours.NotePulled(pulled);
        }

        if (_theirs.Contacts.Of(log.Id) is { } contact && !(_ours.Contacts.Of(id)?.Time >= contact.Time))
        {
            _ours.Contacts.Put(id, contact, _theirs.Contacts.Faults(log.Id));
        }

        foreach ((bool isNetwork, string address, long reached) in _theirs.Database.Query(
            "SELECT is_network, address, reached_at FROM addresses WHERE log = $1", row => (row.GetBoolean(0), row.GetString(1), row.GetInt64(2)), log.Id))
        {
            _ours.Contacts.NoteAddress(id, isNetwork, address, reached);
        }
    }

    /// <summary>A pull goes on in a log's last generation, which must be the one that was seen last.</summary>
    private void OrderGenerations()
    {
        foreach (LogEntry[] generations in _ours.Logs.All().GroupBy(log => (log.Board, log.Number), (_, logs) => logs.ToArray()).Where(logs => logs.Length > 1))
        {
            Array.ForEach(generations, log => _ours.Database.Execute("UPDATE logs SET generation = -1 - id WHERE id = $1", log.Id));
            foreach ((int generation, LogEntry log) in generations.Index())
            {
                _ours.Database.Execute("UPDATE logs SET generation = $2 WHERE id = $1", log.Id, generation);
            }
        }
    }

    /// <summary>Returns the keys of those that are new, or newly undone.</summary>
    private HashSet<long> MergeCorrections(Dictionary<long, long> imports)
    {
        SourceId Ours(SourceId source) => source with { Id = source.IsImport ? imports[source.Id] : _logs[source.Id] };
        CorrectionTable corrections = _ours.Corrections;
        Dictionary<long, Correction> own = corrections.All().ToDictionary(correction => correction.Key);
        HashSet<long> news = [];
        foreach (Correction correction in _theirs.Corrections.All())
        {
            Correction? held = own.GetValueOrDefault(correction.Key);
            if (held is null)
            {
                long? log = correction.Log is { } theirs ? _logs[theirs] : null;
                corrections.Put(correction with { StationId = _matching.StandIn(correction.StationId), Log = log });
            }
            else if (correction.UndoneAt is { } undone)
            {
                corrections.MarkUndone(held, undone);
            }

            corrections.Targets.CopyFrom(_theirs.Corrections.Targets, correction.Key, Ours);
            if (held is null || (held.Stands && !correction.Stands))
            {
                news.Add(correction.Key);
            }
        }

        return news;
    }

    private IEnumerable<string> WhatBecameOf(ArchivedStation station, Handover counted)
    {
        ArchivedStation? now = _ours.Stations.All().FirstOrDefault(other => other.Id == _matching.SurvivorOf(station.Id));
        if (now is null)
        {
            yield return $"\"{station.Name}\" has no records left, and is gone.";
            yield break;
        }

        if (now.Name != station.Name)
        {
            yield return $"\"{station.Name}\" is now {(now.Id == station.Id ? "called" : "a part of")} \"{now.Name}\".";
        }

        if (counted.ChangedIn(new Handover(_ours, now)) is [_, ..] changed)
        {
            yield return $"{station.Name}: on {Handover.InWords(changed)} the values of another logger or file count now. "
                + "The earlier ones are kept behind them.";
        }
    }

    /// <summary>Two technicians may each have put the same fault right, in slightly different ways.</summary>
    private IEnumerable<string> DoubleCorrections(ArchivedStation station, HashSet<long> known)
    {
        HashSet<long> theirs = [.. _theirs.Corrections.All().Select(correction => correction.Key)];
        List<Correction> standing = _ours.Corrections.Standing(station.Id);
        return from own in standing
               where !theirs.Contains(own.Key)
               from other in standing
               where !known.Contains(other.Key) && !own.IsTwinOf(other) && own.Scope.Overlaps(other.Scope)
               where (own.Scales && other.Scales) || (own.ShiftDays != 0 && other.ShiftDays != 0)
               select $"{station.Name}: correction {own.Id} ({own.InWords}) and the other archive's {other.Id} ({other.InWords}) both apply now. "
                   + "If they are for the same fault, undo one.";
    }
}
