using System.Buffers.Binary;
using Microsoft.Data.Sqlite;

namespace Sunlog.Stations;

/// <summary>
/// The file of changes that SQLite keeps beside the archive (sqlite.org/fileformat2.html, section 4). SQLite lays it over whatever
/// file has the archive's name, which ruins a backup that was copied there. So each commit draws a stamp and keeps the one before,
/// and a log is the file's own only if it holds the file's stamp.
/// </summary>
internal static class WriteAheadLog
{
    /// <summary>The first stamp stands for a file that had none.</summary>
    public const string StampTable = $"""
        CREATE TABLE state (stamp TEXT NOT NULL, previous TEXT NOT NULL);
        INSERT INTO state VALUES ('{Unstamped}', '');
        """;

    public const string Restamp = $"UPDATE state SET previous = stamp, stamp = '{Prefix}' || hex(randomblob(12))";

    private const string Prefix = "\u0001sunlog state ";
    private const string Unstamped = Prefix + "none";

    private const int HeaderBytes = 32;
    private const int FrameHeaderBytes = 24;
    private const int MostPageBytes = 65536;

    /// <summary>Where the first page counts the changes to it.</summary>
    private const int CounterPosition = 24;

    /// <summary>Refuses a file beside which lies the log of another. Call it before SQLite sees the two.</summary>
    public static void RequireOwn(string path, string fullPath)
    {
        if (IsForeign(fullPath))
        {
            throw ArchiveFailure.ForeignLog(path);
        }
    }

    private static bool IsForeign(string fullPath)
    {
        if (new FileInfo(fullPath + "-wal") is not { Exists: true, Length: > HeaderBytes } || !File.Exists(fullPath))
        {
            return false;
        }

        try
        {
            using var log = new FileStream(fullPath + "-wal", FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            byte[] header = HeaderOf(log);
            if (StampOf(fullPath) is not { } stamp || Continues(log, header, stamp, fullPath))
            {
                return false;
            }

            // A running program may have folded the log in and begun it again meanwhile.
            return StampOf(fullPath) == stamp && HeaderOf(log).SequenceEqual(header);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The log has gone, or SQLite will say what is wrong with it.
            return false;
        }
    }

    private static byte[] HeaderOf(Stream file)
    {
        byte[] header = new byte[HeaderBytes];
        file.Position = 0;
        file.ReadExactly(header);
        return header;
    }

    /// <summary>Null if the file cannot be read alone, as after a kill while the log was folded in.</summary>
    private static string? StampOf(string fullPath)
    {
        SqliteConnection connection = ArchiveFile.Connection(ArchiveFile.AsItStands(fullPath), SqliteOpenMode.ReadOnly);
        try
        {
            connection.Open();
            using var hasTable = new SqliteCommand("SELECT 1 FROM sqlite_schema WHERE name = 'state'", connection);
            using var stamp = new SqliteCommand("SELECT stamp FROM state", connection);
            return hasTable.ExecuteScalar() is null ? Unstamped : stamp.ExecuteScalar() as string;
        }
        catch (SqliteException)
        {
            return null;
        }
        finally
        {
            ArchiveFile.Close(connection);
        }
    }

    private static bool Continues(Stream log, byte[] header, string stamp, string fullPath)
    {
        byte[] wanted = Encoding.UTF8.GetBytes(stamp);
        byte[] anyStamp = Encoding.UTF8.GetBytes(Prefix);
        Traces seen = default;
        Traces committed = default;
        foreach (byte[] frame in Frames(log, header))
        {
            ReadOnlySpan<byte> page = frame.AsSpan(FrameHeaderBytes);
            seen = new Traces(
                seen.HasAnyStamp || page.IndexOf(anyStamp) >= 0,
                seen.HasOwnStamp || page.IndexOf(wanted) >= 0,
                seen.FirstCounter ?? (Word(frame, 0) == 1 ? Word(page, CounterPosition) : null));
            if (seen.HasOwnStamp && stamp != Unstamped)
            {
                return true;
            }

            bool isCommit = Word(frame, 4) != 0;
            committed = isCommit ? seen : committed;
        }

        // Release 0.2.0 made no stamps. All that tells its files apart is that a log begins at most one count after its own.
        bool isOfOtherStamps = committed is { HasAnyStamp: true, HasOwnStamp: false };
        return !isOfOtherStamps && (committed.FirstCounter is null || committed.FirstCounter <= CounterOf(fullPath) + 1);
    }

    /// <summary>Each in the same buffer. Those with another salt are left from before the log was last begun.</summary>
    private static IEnumerable<byte[]> Frames(Stream log, byte[] header)
    {
        byte[] frame = new byte[FrameHeaderBytes + Math.Clamp(Word(header, 8), 512, MostPageBytes)];
        bool HasSalt() => frame.AsSpan(8, 8).SequenceEqual(header.AsSpan(16, 8));
        while (log.ReadAtLeast(frame, frame.Length, throwOnEndOfStream: false) == frame.Length && HasSalt())
        {
            yield return frame;
        }
    }

    private static uint CounterOf(string fullPath)
    {
        using Stream file = ArchiveFile.OpenRead(fullPath);
        return Word(HeaderOf(file), CounterPosition);
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int position) => BinaryPrimitives.ReadUInt32BigEndian(bytes[position..]);

    private readonly record struct Traces(bool HasAnyStamp, bool HasOwnStamp, uint? FirstCounter);
}
