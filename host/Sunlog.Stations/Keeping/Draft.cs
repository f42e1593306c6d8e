namespace Sunlog.Stations;

/// <summary>An archive that is written beside its place, and gets its name only when it is whole and on the disk.</summary>
internal sealed class Draft : IDisposable
{
    private readonly string _name;
    private readonly string _target;

    public Draft(string path)
    {
        bool isFileName = !string.IsNullOrWhiteSpace(path) && !Directory.Exists(path) && !System.IO.Path.EndsInDirectorySeparator(path);
        _name = isFileName ? path : throw new InvalidDataException($"\"{path}\" is not the name of a file. Name the file to write.");
        _target = ArchiveFile.FinalPath(path);
        Path = _target + ".partial";
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(_target)!);

        // A killed command leaves its draft.
        Dispose();
    }

    public string Path { get; }

    /// <summary>Fills the draft with one state of an archive, whatever is written to that meanwhile.</summary>
    public void CopyFrom(Archive archive)
    {
        try
        {
            CreateLike(archive.Database.FullPath);
            archive.Database.Execute("VACUUM INTO $1", Path);
            using var copy = new Database(Path, create: false);

            // Its pages lie otherwise than the original's, so no log of that may pass for its own.
            long? version = copy.Number("PRAGMA user_version");
            if (version >= 3)
            {
                copy.Execute(WriteAheadLog.Restamp);
            }

            // Release 0.1.0 keeps its archives without a log, so that they open from read-only media.
            if (version >= 2)
            {
                copy.Execute("PRAGMA journal_mode = WAL");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && !ArchiveFailure.IsDamage(failure))
        {
            throw new IOException(
                $"{_name} could not be written, and is as it was. Check that its disk has room and its folder is yours to write.", failure);
        }
    }

    /// <summary>Returns what it holds.</summary>
    /// <param name="cancellation">Stops the check.</param>
    /// <param name="original">The archive of which it is a copy, and which is to blame for damage.</param>
    public Inventory Check(CancellationToken cancellation, string? original = null)
    {
        var verification = Verification.Of(Path, cancellation);
        return verification.IsWhole ? verification.Intact : throw ArchiveFailure.Damaged(original ?? _name);
    }

    /// <summary>Puts it in its place in one step.</summary>
    /// <param name="formerPath">Where the file that has the place is kept, if it is.</param>
    public void Finish(string? formerPath = null)
    {
        using (var file = new FileStream(Path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite))
        {
            file.Flush(flushToDisk: true);
        }

        if (formerPath is null)
        {
            File.Move(Path, _target, overwrite: true);
        }
        else
        {
            File.Replace(Path, _target, formerPath);
        }
    }

    public void Dispose()
    {
        foreach (string suffix in ArchiveFile.SideFiles.Append("").Where(suffix => File.Exists(Path + suffix)))
        {
            File.Delete(Path + suffix);
        }
    }

    /// <summary>A copy holds the loggers' keys, so it is no more open than the file that it replaces, or else than its original.</summary>
    private void CreateLike(string original)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            string model = File.Exists(_target) ? _target : original;
            options.UnixCreateMode = File.GetUnixFileMode(model) | UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(Path, options).Dispose();
    }
}
