namespace Sunlog.Stations;

/// <summary>
/// The archive's copy of what one logger wrote between two wipes. Records and the cursor behind them are stored
/// in one transaction, and storing a record again changes nothing, so any number of pulls may overlap or be killed.
/// </summary>
internal sealed class ArchivedLog(Archive archive, long id)
{
    private readonly Database _database = archive.Database;

    public long Id => id;

    /// <summary>The station at which the logger stood when it was last pulled; null for a log that is new.</summary>
    public long? StationId => _database.Number("SELECT station FROM logs WHERE id = $1", id);

    /// <summary>The copy that a logger's records go on in, or with <paramref name="startOver"/> an empty one, for when they no longer continue that.</summary>
    public static ArchivedLog Of(Archive archive, StationStatus logger, bool startOver = false) => archive.Database.Write(() =>
    {
        long generation = archive.Database.Number("SELECT max(generation) FROM logs WHERE board = $1 AND log_id = $2", logger.Board, logger.LogId) ?? 0;
        long seen = Moment.After(archive.Database.Number("SELECT max(first_seen) FROM log_details") ?? 0);
        return new ArchivedLog(archive, archive.Logs.Add(logger.Board, logger.LogId, startOver ? generation + 1 : generation, seen));
    });

    /// <summary>
    /// A copy of the flash does not name its board, and is known by the log's own number. So a log that came in that way
    /// gets its board when that is first told, and a later copy is given the board that the archive knows.
    /// </summary>
    public static long Identify(Archive archive, long board, long logId)
    {
        Database database = archive.Database;
        if (board == StationStatus.UnknownBoard)
        {
            return database.Number("SELECT board FROM logs WHERE log_id = $1 ORDER BY id DESC LIMIT 1", logId) ?? board;
        }

        const string unnamed = "WHERE log_id = $1 AND board = $2";
        if (database.Number($"SELECT 1 FROM logs {unnamed}", logId, StationStatus.UnknownBoard) is not null)
        {
            database.Write(() => database.Execute($"UPDATE OR IGNORE logs SET board = $3 {unnamed}", logId, StationStatus.UnknownBoard, board));
        }

        return board;
    }

    public static bool Same(Record one, Record other) => one.Values.AsSpan().SequenceEqual(other.Values);

    /// <summary>The first sequence number that has not been asked for.</summary>
    public long Cursor(RecordKind kind) => _database.Number("SELECT next FROM cursors WHERE log = $1 AND kind = $2", id, (int)kind) ?? 0;

    public Record? Newest(RecordKind kind) => archive.Logs.Newest(id, kind);

    /// <summary>All records of a kind, in order, some thousands at a time.</summary>
    public IEnumerable<List<Record>> Pages(RecordKind kind)
    {
        long from = 0;
        while (_database.Records(kind, "WHERE log = $1 AND sequence >= $2 ORDER BY sequence LIMIT 4096", id, from) is [.., var last] page)
        {
            from = last[Layout.Sequence] + 1;
            yield return page;
        }
    }

    public List<Record> Records(RecordKind kind, Stretch stretch) =>
        _database.Records(kind, "WHERE log = $1 AND sequence >= $2 AND sequence < $3 ORDER BY sequence", id, stretch.Start, stretch.End);

    /// <summary>What is lacking before the cursor.</summary>
    public IReadOnlyList<Stretch> Holes(RecordKind kind) => _database.Query(
        $"""
        SELECT start, sequence FROM (
            SELECT lag(sequence, 1, -1) OVER (ORDER BY sequence) + 1 AS start, sequence
            FROM (SELECT sequence FROM {Schema.Table(kind)} WHERE log = $1 UNION ALL SELECT next FROM cursors WHERE log = $1 AND kind = $2))
        WHERE start < sequence
        """,
        row => new Stretch(row.GetInt64(0), row.GetInt64(1)), id, (int)kind);

    /// <summary>The length of the intervals, from a sequence number on, that have all of these flags.</summary>
    public long SecondsFlagged(long from, RecordFlags flags) =>
        _database.Number("SELECT sum(length_s) FROM intervals WHERE log = $1 AND sequence >= $2 AND flags & $3 = $3", id, from, (int)flags) ?? 0;

    /// <summary>Stores records, each at the station that the log's postings give it, and moves the cursor. Returns how many were new.</summary>
    public int Store(RecordKind kind, IEnumerable<Record> records, long next) => _database.Write(() =>
    {
        string columns = Schema.ColumnList(kind);
        string bound = string.Join(", ", Schema.Columns(kind).Select((column, index) => $"${index + 3} AS [{column}]"));
        string insert = $"""
            INSERT OR IGNORE INTO {Schema.Table(kind)} (log, crc, station, {columns})
            SELECT log, $2, {PostingTable.StationOf(kind)}, {columns} FROM (SELECT $1 AS log, {bound}) AS r
            """;
        int added = records.Select(RecordRows.Cells).Sum(cells => _database.Execute(insert, [id, RecordRows.CrcOf(cells), .. cells]));
        _database.Execute("INSERT INTO cursors VALUES ($1, $2, $3) ON CONFLICT DO UPDATE SET next = max(next, $3)", id, (int)kind, next);
        return added;
    });

    /// <summary>Call it within a write.</summary>
    public void NotePulled(long seconds) => _database.Execute("UPDATE log_details SET pulled_at = max(coalesce(pulled_at, 0), $2) WHERE log = $1", id, seconds);
}
