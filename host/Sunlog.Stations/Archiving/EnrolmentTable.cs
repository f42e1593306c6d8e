namespace Sunlog.Stations;

/// <summary>A key with which a board may call.</summary>
/// <param name="Board">Its serial number.</param>
/// <param name="EnrolledAt">A <see cref="Moment"/>, which also tells a board's keys apart.</param>
/// <param name="Key">Null in the row that says when the board's keys were revoked.</param>
/// <param name="Minutes">Between calls.</param>
/// <param name="Turn">The one that its next message must name.</param>
/// <param name="CalledAt">The end of its last good call, by this computer's clock.</param>
internal sealed record EnrolledKey(long Board, long EnrolledAt, CallKey? Key, long Minutes, long Turn, DateTimeOffset? CalledAt)
{
    public const long FirstTurn = 1;

    /// <summary>When a board last had a good call, or else was enrolled, given its keys with the newest last.</summary>
    public static DateTimeOffset DueSince(List<EnrolledKey> keys) => keys.Max(key => key.CalledAt) ?? Moment.TimeOf(keys[^1].EnrolledAt);
}

/// <summary>
/// The loggers' keys. They stay in this archive and its backups: no export, import or download carries them.
/// A board has two while it is not known whether it took a new one. Change them within a write.
/// </summary>
internal sealed class EnrolmentTable(Database database)
{
    /// <summary>Those that are in force.</summary>
    public List<EnrolledKey> All() => Where("key IS NOT NULL");

    /// <summary>The newest last.</summary>
    public List<EnrolledKey> Of(long board) => Where("board = $1 AND key IS NOT NULL", board);

    /// <summary>A key as it is now; null if it has been revoked or replaced.</summary>
    public EnrolledKey? Current(EnrolledKey key) => Of(key.Board).Find(other => other.EnrolledAt == key.EnrolledAt);

    public EnrolledKey Add(long board, CallKey? key, long minutes)
    {
        long now = Moment.After(database.Number("SELECT max(enrolled_at) FROM enrolments") ?? 0);
        var added = new EnrolledKey(board, now, key, minutes, EnrolledKey.FirstTurn, null);
        Save(added);
        return added;
    }

    public void Save(EnrolledKey key) => database.Insert(
        "OR REPLACE INTO enrolments",
        key.Board, key.EnrolledAt, key.Key?.Bytes.ToArray(), key.Minutes, key.Turn, key.CalledAt is { } time ? Moment.Of(time) : null);

    public void Drop(EnrolledKey key) => Erase("board = $1 AND enrolled_at = $2", key.Board, key.EnrolledAt);

    /// <summary>For when the board is known to have this key.</summary>
    public void DropEarlier(EnrolledKey key) => Erase("board = $1 AND enrolled_at < $2", key.Board, key.EnrolledAt);

    /// <summary>Returns whether the board had a key. A row stays, so that restoring an older backup does not bring the key back.</summary>
    public bool Revoke(long board)
    {
        bool hadKey = Of(board).Count > 0;
        DropEarlier(Add(board, null, 0));
        database.Execute("DELETE FROM calls WHERE log IN (SELECT id FROM logs WHERE board = $1)", board);
        return hadKey;
    }

    /// <summary>Whether a logger that stands at a station calls here.</summary>
    public bool IsCalledFrom(long station) =>
        database.Number("SELECT 1 FROM enrolments JOIN logs USING (board) WHERE key IS NOT NULL AND station = $1", station) is not null;

    public void EraseAll() => Erase("true");

    /// <summary>Every row, for <see cref="TakeOver"/>.</summary>
    public List<EnrolledKey> WithRevocations() => Where("true");

    /// <summary>Takes each board's rows from another state of the archive, unless its own are later.</summary>
    public void TakeOver(List<EnrolledKey> rows)
    {
        foreach (IGrouping<long, EnrolledKey> board in rows.GroupBy(row => row.Board))
        {
            if (!(database.Number("SELECT max(enrolled_at) FROM enrolments WHERE board = $1", board.Key) > board.Max(row => row.EnrolledAt)))
            {
                Erase("board = $1", board.Key);
                board.ToList().ForEach(Save);
            }
        }
    }

    /// <summary>SQLite would otherwise leave the bytes in the page.</summary>
    private void Erase(string condition, params object?[] values)
    {
        database.Number("PRAGMA secure_delete = ON");
        database.Execute($"DELETE FROM enrolments WHERE {condition}", values);
    }

    private List<EnrolledKey> Where(string condition, params object?[] values) => database.Query(
        $"SELECT board, enrolled_at, key, minutes, turn, called_at FROM enrolments WHERE {condition} ORDER BY enrolled_at",
        row => new EnrolledKey(
            row.GetInt64(0),
            row.GetInt64(1),
            row[2] is byte[] { Length: CallWire.KeyBytes } key ? new CallKey(key) : null,
            row.GetInt64(3),
            row.GetInt64(4),
            row[5] is long called ? Moment.TimeOf(called) : null),
        values);
}
