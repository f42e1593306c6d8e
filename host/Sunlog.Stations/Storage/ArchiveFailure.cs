using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sunlog.Stations;

/// <summary>Failures of the archive's file or its disk, in the user's terms.</summary>
internal static class ArchiveFailure
{
    private const string DamageMark = "damaged";

    public static Exception Of(string path, SqliteException failure) => failure.SqliteErrorCode switch
    {
        raw.SQLITE_NOTADB => ArchiveFile.WasArchive(path) ? Damaged(path, failure) : NotAnArchive(path),
        raw.SQLITE_CORRUPT => Damaged(path, failure),
        raw.SQLITE_FULL => Full(path, failure),
        raw.SQLITE_IOERR when failure.SqliteExtendedErrorCode == raw.SQLITE_IOERR_SHMSIZE => Full(path, failure),
        raw.SQLITE_CANTOPEN => new InvalidDataException(
            $"{path}: cannot be opened as a file. Check that its folder exists and is yours to write.", failure),
        raw.SQLITE_READONLY => new IOException(
            $"{path}: the archive or its folder may not be written. Change the permissions, or use a copy elsewhere.", failure),
        raw.SQLITE_IOERR => new IOException(
            $"{path}: the disk failed to read or write. Check that it is connected and has room, and run the command again.", failure),
        raw.SQLITE_BUSY => new IOException($"{path}: another program keeps the archive locked. Close it and run the command again.", failure),
        _ => new IOException($"{path}: the archive cannot be used. {failure.Message}", failure),
    };

    public static InvalidDataException NotAnArchive(string path) => new($"{path}: this is not a Sunlog archive. It was left as it is.");

    public static InvalidDataException Damaged(string path, Exception? cause = null)
    {
        string archive = $"--archive {StationWords.Argument(path)}";
        string message = $"{path}: the archive is damaged. `sunlog verify {archive}` says what can be saved, "
            + $"and `sunlog restore COPY {archive}` puts a backup in its place.";
        return new InvalidDataException(message, cause) { Data = { [DamageMark] = true } };
    }

    /// <summary>Whether a failure comes of what the file holds or of a part of it that the disk cannot read.</summary>
    public static bool IsDamage(Exception failure) =>
        failure.Data.Contains(DamageMark)
        || failure.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_ERROR }
        || failure.InnerException is SqliteException { SqliteExtendedErrorCode: raw.SQLITE_IOERR_READ };

    /// <summary>Whether a change failed for the disk or the locks, and not for what it was.</summary>
    public static bool IsOfDisk(Exception failure) =>
        failure is IOException && failure.InnerException is not SqliteException { SqliteErrorCode: raw.SQLITE_CONSTRAINT or raw.SQLITE_ERROR };

    public static IOException Full(string path, Exception? cause = null) =>
        new($"{path}: the disk is full. The archive keeps what it had; make room and run the command again.", cause);

    public static IOException Unfolded(string path) => new(
        $"{path}: the disk failed while the changes were moved into the file, which is now unusable without {path}-wal. "
        + "Nothing is lost. Keep the two together, make room, "
        + $"and run `sunlog verify --archive {StationWords.Argument(path)}`, which joins them.");

    public static InvalidDataException ForeignLog(string path) => new(
        $"{path}-wal belongs to another state of {path}, as when a copy was put in the archive's place. Nothing was changed. "
        + $"To go on with the file as it is, stop all that uses it and move {path}-wal and {path}-shm away. "
        + $"`sunlog restore COPY --archive {StationWords.Argument(path)}` does all of that.");
}
