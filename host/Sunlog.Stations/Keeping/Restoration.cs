namespace Sunlog.Stations;

/// <summary>A backup that was put in an archive's place.</summary>
/// <param name="Restored">What the archive holds now.</param>
/// <param name="FormerPath">Where the file that had the place is kept; null if there was none.</param>
internal sealed record Restoration(Inventory Restored, string? FormerPath)
{
    /// <summary>The bytes that every SQLite connection locks (sqlite.org/fileformat2.html, section 1.4).</summary>
    private const long LockPosition = 0x4000_0000;
    private const long LockBytes = 512;

    /// <summary>Wherever it is stopped, the archive is the former one or the backup.</summary>
    public static Restoration Run(string copyPath, string path, CancellationToken cancellation)
    {
        using var draft = new Draft(path);
        string fullPath = ArchiveFile.FinalPath(path);
        if (ArchiveFile.FinalPath(copyPath) == fullPath)
        {
            throw new InvalidDataException($"{copyPath} is the archive itself. Name the backup to restore.");
        }

        using (var copy = Archive.Open(copyPath))
        {
            draft.CopyFrom(copy);
        }

        Inventory restored = draft.Check(cancellation, copyPath);
        if (KeysOf(path) is [_, ..] keys)
        {
            using var archive = Archive.Open(draft.Path);
            archive.Database.Write(() => archive.Enrolments.TakeOver(keys));
        }

        bool exists = File.Exists(fullPath);
        string formerPath = FreeName(fullPath);
        using FileStream? claim = exists ? Claim(path) : null;
        foreach (string suffix in ArchiveFile.SideFiles.Where(suffix => File.Exists(fullPath + suffix)))
        {
            File.Move(fullPath + suffix, formerPath + suffix);
        }

        draft.Finish(exists ? formerPath : null);
        return new Restoration(restored, exists ? formerPath : null);
    }

    /// <summary>
    /// The loggers have the keys that they were given last, whatever the backup says. Closing the archive also takes in what
    /// a killed command left beside it, so that the file which is kept is whole by itself.
    /// </summary>
    private static List<EnrolledKey> KeysOf(string path)
    {
        try
        {
            using var archive = Archive.Open(path);
            return archive.Enrolments.WithRevocations();
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            // It is missing, damaged or beside another's log. Whatever there is, is kept together.
            return [];
        }
    }

    private static string FreeName(string fullPath)
    {
        string name = $"{fullPath}.replaced-{DateTime.UtcNow:yyyyMMdd-HHmmss}";
        return Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? name : $"{name}-{number}")
            .First(free => !ArchiveFile.SideFiles.Append("").Any(suffix => File.Exists(free + suffix)));
    }

    /// <summary>Refuses a file that another program has open. Windows does that by itself, and macOS cannot be asked.</summary>
    private static FileStream? Claim(string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
        try
        {
            file.Lock(LockPosition, LockBytes);
            return file;
        }
        catch (IOException busy)
        {
            file.Dispose();
            throw new IOException(
                $"{path} is in use, and was left as it is. Stop `sunlog serve` and any other command, and restore it then.", busy);
        }
    }
}
