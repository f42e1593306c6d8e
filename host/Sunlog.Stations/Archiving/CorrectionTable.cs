namespace Sunlog.Stations;

/// <summary>
/// Corrections and notes, oldest first. Each names its records, and a station has those that are for records of its own.
/// One that is undone stays, so that importing an older copy of the archive cannot bring it back.
/// </summary>
internal sealed class CorrectionTable(Archive archive)
{
    private const long LeastId = 100_000;
    private const long Ids = 900_000;

    private readonly Database _database = archive.Database;

    public TargetTable Targets => new(_database);

    /// <summary>With those that merges made.</summary>
    public List<Correction> All() => Where("");

    /// <summary>The user's, also the undone, that are for records of a station or were recorded there for none.</summary>
    public List<Correction> At(long station) => Touching(station).FindAll(correction => correction.IsUsers);

    /// <summary>Those of a station that stand, with those that merges made. If two technicians recorded the same, it is there once.</summary>
    public List<Correction> Standing(long station)
    {
        List<Correction> standing = [];
        foreach (Correction correction in Touching(station).Where(correction => correction.Stands))
        {
            if (!standing.Exists(earlier => earlier.IsTwinOf(correction) && earlier.Scope.Covers(correction.Scope)))
            {
                standing.Add(correction);
            }
        }

        return standing;
    }

    /// <summary>The stations that have records which a correction is for; or else the one at which it was recorded.</summary>
    public List<ArchivedStation> StationsOf(Correction correction)
    {
        IEnumerable<long> near = correction.Scope.Ranges.Select(range => range.Source).Distinct().SelectMany(archive.StationsWith);
        List<long> stations = [.. near.Distinct().Where(station => archive.RecordsOf(station).Overlaps(correction.Scope))];
        long home = correction.StationId;
        return [.. stations.DefaultIfEmpty(home).OrderBy(station => station != home).Select(archive.Stations.One)];
    }

    /// <summary>The records of its station that a correction's dates and words name.</summary>
    /// <param name="correction">Its own scope is not looked at.</param>
    /// <param name="earlier">The corrections that have given the records their present dates.</param>
    public Scope Aim(Correction correction, IEnumerable<Correction> earlier)
    {
        Scope records = archive.RecordsOf(correction.StationId);
        if (correction.Log is not null || correction.Board is not null)
        {
            // A log that had to be collected again is there twice under its number.
            long? number = correction.Log is { } id ? archive.Logs.One(id).Number : null;
            bool IsMeant(LogEntry log) => (number ?? log.Number) == log.Number && (correction.Board ?? log.Board) == log.Board;
            records = records.Where(source => !source.IsImport && IsMeant(archive.Logs.One(source.Id)));
        }

        if (correction.Era is { } era)
        {
            records = new Scope(records.Ranges.Select(range => range with { Eras = Stretch.Only(era) }));
        }

        return new Shifts(earlier).On(correction.Dates, records);
    }

    /// <summary>Stores a correction that is new, with its scope. Call it within a write.</summary>
    public Correction Record(Correction correction)
    {
        long latest = _database.Number("SELECT max(recorded_at) FROM corrections") ?? 0;
        Correction recorded = Put(correction with { RecordedAt = Moment.TimeOf(Moment.After(latest)), Key = Random.Shared.NextInt64() });
        Targets.Add(recorded, recorded.Scope);
        return recorded;
    }

    /// <summary>Stores a correction that has its key and time, without its scope.</summary>
    public Correction Put(Correction correction)
    {
        long id = LeastId + (correction.Key % Ids);
        while (_database.Number("SELECT 1 FROM corrections WHERE id = $1", id) is not null)
        {
            id++;
        }

        _database.Insert(
            "INTO corrections",
            id, correction.Key, correction.StationId, correction.Kind.Word(),
            LoggedDay.NumberOf(correction.Dates.From), LoggedDay.NumberOf(correction.Dates.To),
            correction.Value, correction.Log, correction.Era, correction.Revision, correction.Why,
            Moment.Of(correction.RecordedAt), correction.UndoneAt is { } undone ? Moment.Of(undone) : null, correction.Board);
        return correction with { Id = id };
    }

    /// <summary>Undoes a correction, and any twin that would otherwise take its place.</summary>
    /// <param name="id">As the user knows it.</param>
    /// <param name="station">If it is given, the correction goes on standing for the records of other stations.</param>
    public Correction Undo(long id, long? station = null) => _database.Write(() =>
    {
        Correction correction = Where("WHERE id = $1", id).Find(found => found.IsUsers)
            ?? throw new InvalidDataException($"{_database.Path}: there is no correction {id}. `sunlog correct --list` gives their ids.");
        if (correction.UndoneAt is { } before)
        {
            throw new InvalidDataException($"Correction {id} was already undone at {StationWords.Utc(before)}.");
        }

        bool TakesItsPlace(Correction other) =>
            other.Stands && other.IsTwinOf(correction) && other.Board == correction.Board && other.Scope.Overlaps(correction.Scope);
        DateTimeOffset now = Moment.TimeOf(Moment.After());
        foreach (Correction twin in All().Where(other => other.Id == id || TakesItsPlace(other)))
        {
            if (station is { } only && StationsOf(twin).Exists(holder => holder.Id != only))
            {
                Targets.Add(twin, twin.Scope.Within(archive.RecordsOf(only)), isWithdrawn: true);
            }
            else
            {
                MarkUndone(twin, now);
            }
        }

        return correction with { UndoneAt = now };
    });

    public void MarkUndone(Correction correction, DateTimeOffset time) => _database.Execute(
        "UPDATE corrections SET undone_at = min(coalesce(undone_at, $2), $2) WHERE key = $1", correction.Key, Moment.Of(time));

    private List<Correction> Touching(long station)
    {
        if (_database.Number("SELECT 1 FROM corrections LIMIT 1") is null)
        {
            return [];
        }

        List<Correction> near = Where($"WHERE station = $1 OR key IN ({TargetTable.KeysNear("$1")})", station);
        Scope records = near.Count == 0 ? Scope.Nothing : archive.RecordsOf(station);
        return near.FindAll(correction =>
            records.Overlaps(correction.Scope) || (correction.StationId == station && StationsOf(correction)[0].Id == station));
    }

    private List<Correction> Where(string clause, params object?[] values)
    {
        CorrectionKind KindOf(string word) => Spelling.Parse<CorrectionKind>(word) ?? throw ArchiveFailure.Damaged(_database.Path);
        List<Correction> bare = _database.Query(
            $"""
            SELECT kind, first_date, last_date, value, why, id, key, station, log, era, revision, recorded_at, undone_at, board
            FROM corrections {clause} ORDER BY recorded_at, key
            """,
            row => new Correction(
                KindOf(row.GetString(0)),
                new DateSpan(LoggedDay.DateOf(row.GetInt64(1)), LoggedDay.DateOf(row.GetInt64(2))),
                row.GetDouble(3),
                row.GetString(4))
            {
                Id = row.GetInt64(5),
                Key = row.GetInt64(6),
                StationId = row.GetInt64(7),
                Log = row.GetValue(8) as long?,
                Era = row.GetValue(9) as long?,
                Revision = row.GetValue(10) as long?,
                RecordedAt = Moment.TimeOf(row.GetInt64(11)),
                UndoneAt = row.GetValue(12) is long undone ? Moment.TimeOf(undone) : null,
                Board = row.GetValue(13) as long?,
            },
            values);
        return bare.ConvertAll(correction => correction with { Scope = Targets.Of(correction.Key) });
    }
}
