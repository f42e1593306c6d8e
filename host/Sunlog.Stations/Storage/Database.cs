using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sunlog.Stations;

/// <summary>
/// One SQLite file, for one thread. Every change is one transaction, so a killed program leaves the last whole state.
/// Changes go through a <see cref="WriteAheadLog"/>, so that readers and a writer never wait for each other.
/// Values are bound to $1, $2 and so on.
/// </summary>
internal sealed class Database : IDisposable
{
    private const string CountTables = "SELECT count(*) FROM sqlite_schema";

    private readonly Dictionary<string, SqliteCommand> _commands = [];
    private readonly bool _isNew;
    private readonly bool _isForgiving;
    private SqliteConnection? _connection;

    /// <summary>When the file was last written, if it is read without locks.</summary>
    private DateTime? _unlockedAt;

    /// <summary>What kept a connection with locks from being made.</summary>
    private SqliteException? _obstacle;
    private bool _hasWritten;

    /// <param name="path">As the user gave it.</param>
    /// <param name="create">Whether a missing file is made.</param>
    /// <param name="isForgiving">Whether what is left of a damaged file is read.</param>
    public Database(string path, bool create, bool isForgiving = false)
    {
        Path = path;
        _isForgiving = isForgiving;
        _isNew = !File.Exists(path);
        if (_isNew && !create)
        {
            throw new FileNotFoundException($"{path}: there is no such archive. `sunlog pull` and `sunlog import` make one.");
        }

        FullPath = path.Length > 0 ? ArchiveFile.FinalPath(path) : throw new InvalidDataException("The archive needs a file name.");
        WriteAheadLog.RequireOwn(path, FullPath);
        try
        {
            Explained(() => Connect(create));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>With links followed.</summary>
    public string FullPath { get; }

    public bool HasTables => Number(CountTables) > 0;

    /// <summary>Whether the file is of an earlier version, and what this one adds is only in memory.</summary>
    public bool IsOld { get; set; }

    /// <summary>Brings an old file up to date. It runs at the start of the first write, in the same transaction.</summary>
    public Action Migrate { get; set; } = () => { };

    private bool IsInTransaction => raw.sqlite3_get_autocommit(_connection!.Handle) == 0;

    private bool UsesLog => Query("PRAGMA journal_mode", row => row.GetString(0)) is ["wal"];

    /// <summary>Whether changes lie beside the file, which only a connection with locks would see.</summary>
    private bool HasPendingChanges => ArchiveFile.Journals.Any(suffix => new FileInfo(FullPath + suffix) is { Exists: true, Length: > 0 });

    private long Bytes => Number("PRAGMA page_count")!.Value * Number("PRAGMA page_size")!.Value;

    /// <summary>Runs work as one transaction, after any other writer's.</summary>
    public T Write<T>(Func<T> work)
    {
        if (IsInTransaction)
        {
            return work();
        }

        if (_obstacle is not null)
        {
            throw ArchiveFailure.Of(Path, _obstacle);
        }

        bool wasOld = IsOld;
        T result;
        try
        {
            result = Transact("BEGIN IMMEDIATE", () => Change(work));
        }
        catch
        {
            IsOld = wasOld;
            throw;
        }

        if (!_hasWritten)
        {
            _hasWritten = true;
            TryToRun("PRAGMA journal_mode = WAL");
        }

        return result;
    }

    public void Write(Action work) => Write(() =>
    {
        work();
        return 0;
    });

    /// <summary>Runs work that sees one state of the archive, whatever is written meanwhile.</summary>
    public T Read<T>(Func<T> work) => IsInTransaction ? work() : Transact("BEGIN", work);

    /// <summary>Returns the number of rows changed.</summary>
    public int Execute(string sql, params object?[] values) => Explained(Command(sql, values).ExecuteNonQuery);

    /// <summary>Inserts one row, as in <c>Insert("INTO logs (board)", 1)</c>.</summary>
    public int Insert(string target, params object?[] values) =>
        Execute($"INSERT {target} VALUES ({string.Join(", ", values.Select((_, index) => $"${index + 1}"))})", values);

    public List<long> Numbers(string sql, params object?[] values) => Query(sql, row => row.GetInt64(0), values);

    public List<object[]> Rows(string sql, params object?[] values) =>
        Query(sql, row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue).ToArray(), values);

    /// <summary>Gives SQL a function of any number of arguments.</summary>
    public void Define(string name, Func<object?[], long> function) => _connection!.CreateFunction(name, function, isDeterministic: true);

    public long? Number(string sql, params object?[] values) => Query(sql, row => row.GetValue(0) as long?, values).FirstOrDefault();

    /// <summary>All rows are read at once, so that a caller who is slow with them holds no lock.</summary>
    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values) => Explained(() =>
    {
        using SqliteDataReader row = Command(sql, values).ExecuteReader();
        List<T> rows = [];
        while (row.Read())
        {
            rows.Add(read(row));
        }

        return _unlockedAt is null || _unlockedAt == File.GetLastWriteTimeUtc(FullPath)
            ? rows
            : throw new IOException($"{Path}: the archive was changed while it was being read. Run the command again.");
    });

    /// <summary>Folds the log into the file, which is then whole even if a reader outlives us and is killed.</summary>
    /// <exception cref="IOException">The disk did not take that, so the file must not be copied alone.</exception>
    public void Dispose()
    {
        bool isFolded = !_hasWritten || _connection is null || TryToRun("PRAGMA wal_checkpoint(PASSIVE)") is null or raw.SQLITE_BUSY;
        Disconnect();
        if (_isNew && new FileInfo(FullPath) is { Exists: true, Length: 0 } unbegun)
        {
            unbegun.Delete();
        }

        if (!isFolded && HasPendingChanges)
        {
            throw ArchiveFailure.Unfolded(Path);
        }
    }

    private T Change<T>(Func<T> work)
    {
        long bytesBefore = Bytes;
        int changesBefore = raw.sqlite3_total_changes(_connection!.Handle);
        if (IsOld)
        {
            IsOld = false;
            Migrate();
        }

        T result = work();
        if (raw.sqlite3_total_changes(_connection.Handle) != changesBefore)
        {
            Execute(WriteAheadLog.Restamp);
        }

        long bytes = Bytes;
        if (bytes > bytesBefore && UsesLog && !FileRoom.TryReserve(_connection, FullPath, bytesBefore, bytes))
        {
            GiveBackRoom();
            throw ArchiveFailure.Full(Path);
        }

        return result;
    }

    /// <summary>Folding in any change cuts the file to its pages, and so frees what was reserved in vain.</summary>
    private void GiveBackRoom()
    {
        TryToRun("ROLLBACK");
        TryToRun($"PRAGMA application_id = {Schema.ApplicationId}");
    }

    private void Disconnect()
    {
        foreach (SqliteCommand command in _commands.Values)
        {
            command.Dispose();
        }

        _commands.Clear();
        if (_connection is not null)
        {
            ArchiveFile.Close(_connection);
            _connection = null;
        }
    }

    /// <summary>Where the log cannot be made, as on read-only media or a full disk, the file is read as it stands.</summary>
    private bool Connect(bool create)
    {
        Open(FullPath, create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite);
        try
        {
            // Beside a write-protected file SQLite would leave a write-protected log, which would stop the next pull.
            if (raw.sqlite3_db_readonly(_connection!.Handle, "main") == 0 || HasPendingChanges)
            {
                Command(CountTables, []).ExecuteScalar();
                return true;
            }
        }
        catch (SqliteException failure) when (!create && !HasPendingChanges
            && failure.SqliteErrorCode is raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_IOERR or raw.SQLITE_FULL)
        {
            _obstacle = failure.SqliteErrorCode is raw.SQLITE_IOERR or raw.SQLITE_FULL ? failure : null;
        }

        Disconnect();
        _unlockedAt = File.GetLastWriteTimeUtc(FullPath);
        Open(ArchiveFile.AsItStands(FullPath), SqliteOpenMode.ReadOnly);
        return false;
    }

    private void Open(string source, SqliteOpenMode mode)
    {
        _connection = ArchiveFile.Connection(source, mode);
        _connection.Open();
        Command("PRAGMA temp_store = MEMORY", []).ExecuteNonQuery();
        if (_isForgiving)
        {
            // Without this SQLite reads nothing of a file that has lost its end.
            Command("PRAGMA writable_schema = ON", []).ExecuteNonQuery();
        }
    }

    private T Transact<T>(string begin, Func<T> work)
    {
        Execute(begin);
        try
        {
            T result = work();
            Execute("COMMIT");
            return result;
        }
        catch
        {
            // After a failed write SQLite leaves its journal to the next reader, and the file alone would not be whole until then.
            TryToRun("ROLLBACK");
            TryToRun(CountTables);
            throw;
        }
    }

    /// <summary>For a statement whose failure must not hide how the work itself went. Returns SQLite's code for it, if any.</summary>
    private int? TryToRun(string sql)
    {
        try
        {
            Command(sql, []).ExecuteNonQuery();
            return null;
        }
        catch (SqliteException failure)
        {
            return failure.SqliteErrorCode;
        }
    }

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            throw ArchiveFailure.Of(Path, failure);
        }
    }

    private SqliteCommand Command(string sql, object?[] values)
    {
        if (!_commands.TryGetValue(sql, out SqliteCommand? command))
        {
            _commands[sql] = command = new SqliteCommand(sql, _connection);
        }

        command.Parameters.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }
}
