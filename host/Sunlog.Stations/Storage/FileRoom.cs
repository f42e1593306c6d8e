using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sunlog.Stations;

/// <summary>
/// Room in the archive's own file for a change that is about to be committed to the log. Folding the log in then only overwrites,
/// so a disk that fills refuses the commit, and never leaves the file half new.
/// </summary>
internal static class FileRoom
{
    private const int SizeHint = 5;
    private const int ChunkSize = 6;
    private const int LeastPageBytes = 512;

    /// <summary>Lengthens the file, through SQLite's own descriptor. Call it while holding the write lock.</summary>
    /// <param name="connection">In the transaction.</param>
    /// <param name="fullPath">Its file.</param>
    /// <param name="committedBytes">The size of the database before the transaction.</param>
    /// <param name="bytes">Its size afterwards.</param>
    public static bool TryReserve(SqliteConnection connection, string fullPath, long committedBytes, long bytes)
    {
        // A killed 0.2.0 leaves the file shorter than its log. Another program may be folding pages into that very gap.
        if (new FileInfo(fullPath).Length < committedBytes)
        {
            return true;
        }

        // SQLite passes over the hint unless a chunk size is set.
        nint handle = connection.Handle!.DangerousGetHandle();
        int chunk = LeastPageBytes;
        return Control(handle, 0, ChunkSize, ref chunk) == raw.SQLITE_OK && Control(handle, 0, SizeHint, ref bytes) == raw.SQLITE_OK;
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int Control(nint database, nint name, int operation, ref int value);

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int Control(nint database, nint name, int operation, ref long value);
}
