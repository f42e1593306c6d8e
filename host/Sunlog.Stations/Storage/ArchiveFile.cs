using Microsoft.Data.Sqlite;

namespace Sunlog.Stations;

/// <summary>
/// The archive as plain bytes. Under POSIX, closing any descriptor of a file drops all of the process's locks on it, and
/// another process would then take SQLite's log for abandoned. So such a descriptor stays open until no connection is.
/// </summary>
internal static class ArchiveFile
{
    private static readonly Lock Gate = new();
    private static readonly List<Lingering> Unclosed = [];
    private static int _connections;

    /// <summary>The endings of the side files that may hold changes.</summary>
    public static IReadOnlyList<string> Journals { get; } = ["-wal", "-journal"];

    public static IReadOnlyList<string> SideFiles { get; } = [.. Journals, "-shm"];

    private static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    public static Stream OpenRead(string path) => new Lingering(path);

    /// <summary>Whether a file is an SQLite database. A pipe has no length, and so is never read.</summary>
    public static bool IsDatabase(string path)
    {
        try
        {
            if (new FileInfo(FinalPath(path)) is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            using Stream stream = OpenRead(path);
            Span<byte> start = stackalloc byte[Signature.Length];
            return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(Signature);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Whoever reads it next says what is wrong with it.
            return false;
        }
    }

    /// <summary>Whether a file that SQLite does not take for a database has an archive's tables near its start.</summary>
    public static bool WasArchive(string path)
    {
        using Stream stream = OpenRead(path);
        byte[] start = new byte[1 << 18];
        ReadOnlySpan<byte> read = start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        return read.IndexOf("log INTEGER NOT NULL REFERENCES logs"u8) >= 0 && read.Contains((byte)0);
    }

    /// <summary>SQLite keeps its log beside the file that a link leads to.</summary>
    public static string FinalPath(string path)
    {
        var file = new FileInfo(path);
        return (file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) ?? file : file).FullName;
    }

    /// <summary>The source with which SQLite reads a file without locks, and without its side files.</summary>
    public static string AsItStands(string fullPath)
    {
        string slashed = fullPath.Replace(Path.DirectorySeparatorChar, '/');
        string escaped = slashed.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        return $"file://{(escaped.StartsWith('/') ? "" : "/")}{escaped}?immutable=1";
    }

    /// <summary>A connection that is yet to be opened, and must end with <see cref="Close"/>.</summary>
    public static SqliteConnection Connection(string source, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = source,
            Mode = mode,
            Pooling = false,
            ForeignKeys = true,
            DefaultTimeout = 120,
        };
        var connection = new SqliteConnection(settings.ToString());
        lock (Gate)
        {
            _connections++;
        }

        return connection;
    }

    /// <summary>Connections close one at a time: of two that closed at once, each could leave it to the other to remove the log.</summary>
    public static void Close(IDisposable connection)
    {
        lock (Gate)
        {
            connection.Dispose();
            _connections--;
            CloseWhatMay();
        }
    }

    private static void CloseWhatMay()
    {
        if (_connections == 0 || OperatingSystem.IsWindows())
        {
            Unclosed.ForEach(stream => stream.CloseNow());
            Unclosed.Clear();
        }
    }

    private sealed class Lingering(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
    {
        public void CloseNow() => base.Dispose(true);

        protected override void Dispose(bool disposing)
        {
            if (!disposing)
            {
                base.Dispose(false);
                return;
            }

            lock (Gate)
            {
                Unclosed.Add(this);
                CloseWhatMay();
            }
        }
    }
}
