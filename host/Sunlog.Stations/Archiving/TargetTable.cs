namespace Sunlog.Stations;

/// <summary>
/// Which records each correction is for. Rows are only ever added, so two archives unite theirs. A range of revisions without an end
/// follows the logger until it is moved to another station, which may be known only later or in another archive.
/// </summary>
internal sealed class TargetTable(Database database)
{
    private const string Columns =
        "log, import, first_date, end_date, first_revision, end_revision, first_era, end_era, known_revision, follows_board, is_withdrawn";

    private readonly LogTable _logs = new(database);
    private readonly PostingTable _postings = new(database);

    /// <summary>The keys of the corrections that may be for records of a station.</summary>
    public static string KeysNear(string station) => $"""
        SELECT correction FROM correction_targets WHERE log IN (
            SELECT id FROM logs WHERE board IN (SELECT board FROM logs WHERE id IN (SELECT log FROM postings WHERE station = {station})))
        UNION SELECT correction FROM correction_targets WHERE import IN (SELECT import FROM imported_runs WHERE station = {station})
        """;

    public Scope Of(long key)
    {
        ILookup<bool, Target> targets = Rows(key).ToLookup(target => target.IsWithdrawn);
        return Resolved([.. targets[false]]).Except(Resolved([.. targets[true]]));
    }

    /// <summary>Adds records to a correction, or withdraws it from them for good. Call it within a write.</summary>
    public void Add(Correction correction, Scope scope, bool isWithdrawn = false)
    {
        foreach (RecordRange range in scope.Ranges)
        {
            var target = new Target(range, 0, FollowsBoard: false, isWithdrawn);
            if (!range.Source.IsImport)
            {
                LogEntry log = _logs.One(range.Source.Id);
                bool isBoardsLatest = _logs.OfBoard(log)[^1].Number == log.Number;
                long known = _postings.Of(log.Id).LastOrDefault()?.Revision ?? 0;
                target = target with { KnownRevision = known, FollowsBoard = isBoardsLatest && correction.Log is null };
            }

            Put(correction.Key, target);
        }
    }

    /// <summary>Takes over what another archive has for a correction. Call it within a write.</summary>
    public void CopyFrom(TargetTable theirs, long key, Func<SourceId, SourceId> ours)
    {
        IEnumerable<Target> translated = theirs.Rows(key)
            .Select(target => target with { Range = target.Range with { Source = ours(target.Range.Source) } });
        foreach (Target target in translated.Except(Rows(key)))
        {
            Put(key, target);
        }
    }

    private Scope Resolved(List<Target> targets)
    {
        HashSet<SourceId> named = [.. targets.Select(target => target.Range.Source)];
        return new Scope(targets.SelectMany(target => target.Range.Source.IsImport ? [target.Range] : Followed(target, named)));
    }

    /// <summary>A target in its own log, in a later copy of that, and in the logs that its board began at the same post after a wipe.</summary>
    private IEnumerable<RecordRange> Followed(Target target, HashSet<SourceId> named)
    {
        RecordRange range = target.Range;
        LogEntry log = _logs.One(range.Source.Id);
        RecordRange last = UntilMoved(range, log, target.KnownRevision);
        yield return last;

        foreach (LogEntry later in _logs.OfBoard(log).SkipWhile(other => other.Id != log.Id).Skip(1))
        {
            bool goesOn = target.FollowsBoard && last.Revisions.End == Stretch.All.End && last.Eras.End == Stretch.All.End;
            if (later.Number == log.Number && !named.Contains(SourceId.OfLog(later.Id)))
            {
                last = UntilMoved(range, later, target.KnownRevision);
                yield return last;
            }
            else if (later.Number != log.Number && goesOn && BeginsWhereItEnded(later, last.Source.Id))
            {
                long first = _postings.Of(later.Id).FirstOrDefault()?.Revision ?? 0;
                last = UntilMoved(new RecordRange(range.Source, range.Dates), later, first);
                yield return last;
            }
        }
    }

    private RecordRange UntilMoved(RecordRange range, LogEntry log, long knownRevision)
    {
        long? lastHere = range.Revisions.End == Stretch.All.End ? _postings.LastBeforeMove(log.Id, knownRevision) : null;
        Stretch revisions = lastHere is null ? range.Revisions : range.Revisions with { End = lastHere.Value + 1 };
        return range with { Source = SourceId.OfLog(log.Id), Revisions = revisions };
    }

    private bool BeginsWhereItEnded(LogEntry later, long earlier)
    {
        if (_logs.PostedSettings(later.Id) is not [var first, ..] || _logs.PostedSettings(earlier) is not [.., var last])
        {
            return false;
        }

        (ArchivedStation before, ArchivedStation after) = (ArchivedStation.Of(last), ArchivedStation.Of(first));
        return before.IsNear(after) && StationName.Same(before.Name, after.Name);
    }

    private void Put(long key, Target target)
    {
        (SourceId source, Stretch dates, Stretch revisions, Stretch eras) = target.Range;
        database.Insert(
            $"INTO correction_targets (correction, {Columns})",
            key, source.IsImport ? null : source.Id, source.IsImport ? source.Id : null,
            dates.Start, dates.End, revisions.Start, revisions.End, eras.Start, eras.End,
            target.KnownRevision, target.FollowsBoard, target.IsWithdrawn);
    }

    private List<Target> Rows(long key) => database.Query(
        $"SELECT {Columns} FROM correction_targets WHERE correction = $1",
        row =>
        {
            Stretch From(int column) => new(row.GetInt64(column), row.GetInt64(column + 1));
            SourceId source = row.IsDBNull(0) ? SourceId.OfImport(row.GetInt64(1)) : SourceId.OfLog(row.GetInt64(0));
            return new Target(new RecordRange(source, From(2), From(4), From(6)), row.GetInt64(8), row.GetBoolean(9), row.GetBoolean(10));
        },
        key);

    /// <param name="Range">As it was known then.</param>
    /// <param name="KnownRevision">The log's newest then. Only a later move ends the range.</param>
    /// <param name="FollowsBoard">Whether it goes on after a wipe.</param>
    /// <param name="IsWithdrawn">Whether the correction was undone for these records.</param>
    private sealed record Target(RecordRange Range, long KnownRevision, bool FollowsBoard, bool IsWithdrawn);
}
