namespace Sunlog.Stations;

/// <summary>Makes a checked copy of an archive, which may be in use.</summary>
internal static class Backup
{
    /// <summary>Returns what the copy holds.</summary>
    public static Inventory Make(string path, string copyPath, CancellationToken cancellation)
    {
        using var archive = Archive.Open(path);
        RequireExpendable(copyPath, archive);
        using var draft = new Draft(copyPath);
        draft.CopyFrom(archive);
        Inventory copied = draft.Check(cancellation, path);
        draft.Finish();
        return copied;
    }

    /// <summary>Writes a checked copy without the loggers' keys to a stream, by way of a folder that only this user can read.</summary>
    public static void Write(string path, Stream output, CancellationToken cancellation)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sunlog-backup-");
        try
        {
            string copyPath = Path.Combine(folder.FullName, "backup.db");
            Make(path, copyPath, cancellation);
            EraseKeys(copyPath);
            using FileStream copy = File.OpenRead(copyPath);
            copy.CopyTo(output);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The file is then written afresh, so that no page keeps a stray copy of a key.</summary>
    private static void EraseKeys(string path)
    {
        using var archive = Archive.Open(path);
        if (archive.Enrolments.WithRevocations().Count > 0)
        {
            archive.Database.Write(archive.Enrolments.EraseAll);
            archive.Database.Execute("VACUUM");
        }
    }

    /// <summary>Only an earlier backup is replaced: an archive that has nothing which this one lacks.</summary>
    private static void RequireExpendable(string copyPath, Archive archive)
    {
        string fullPath = copyPath.Length == 0 ? "" : ArchiveFile.FinalPath(copyPath);
        string? fault = null;
        if (ArchiveFile.SideFiles.Append("").Any(suffix => fullPath == archive.Database.FullPath + suffix))
        {
            fault = "is the archive itself";
        }
        else if (File.Exists(fullPath) && new FileInfo(fullPath).Length > 0)
        {
            fault = ArchiveFile.IsDatabase(fullPath) ? FaultOfEarlier(copyPath, archive) : "is not an archive, and would be lost";
        }

        if (fault is null && ArchiveFile.Journals.Any(suffix => new FileInfo(fullPath + suffix) is { Exists: true, Length: > 0 }))
        {
            fault = "is in use, or has another archive's side files beside it";
        }

        if (fault is not null)
        {
            throw new InvalidDataException($"{copyPath} {fault}. Write the backup to another file.");
        }
    }

    private static string? FaultOfEarlier(string copyPath, Archive archive)
    {
        using var earlier = Archive.Open(copyPath);
        Dictionary<string, long> own = Contents(archive);

        // A station that has been removed since took its corrections along.
        HashSet<string> removed =
        [
            .. earlier.Stations.All().Where(station => archive.Stations.Named(station.Name) is null)
                .SelectMany(station => earlier.Corrections.All().Where(correction => correction.StationId == station.Id))
                .Select(correction => $"correction {correction.Key}"),
        ];
        bool isContained = Contents(earlier).All(item => removed.Contains(item.Key) || own.GetValueOrDefault(item.Key, -1) >= item.Value);
        return isContained ? null : $"holds records or corrections that {archive.Database.Path} lacks, and they would be lost";
    }

    /// <summary>Each log, import and correction, under a name that copies of an archive share, and how far it has come.</summary>
    private static Dictionary<string, long> Contents(Archive archive) => archive.Database.Query(
        """
        SELECT format('log %d %d', log_id, kind), max(next) FROM cursors JOIN logs ON id = log GROUP BY 1
        UNION ALL SELECT format('import %s %d', sha256, made_at), max(changed_at) FROM imports JOIN import_details ON import = id GROUP BY 1
        UNION ALL SELECT format('correction %d', key), 0 FROM corrections
        """,
        row => (row.GetString(0), row.GetInt64(1))).ToDictionary();
}
