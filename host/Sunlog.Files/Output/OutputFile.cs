namespace Sunlog.Files;

/// <summary>One of the files that are written together.</summary>
internal sealed record OutputPart(string Path, Action<Stream> Write);

/// <summary>Writes a file whole or not at all, and never over an input or a file of another kind.</summary>
internal static class OutputFile
{
    public static void WriteText(string path, IEnumerable<string> inputs, Action<TextWriter> write) => Write(path, inputs, AsText(write));

    /// <summary>UTF-8 without a byte-order mark, with line feeds.</summary>
    public static Action<Stream> AsText(Action<TextWriter> write) => stream =>
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 13, leaveOpen: true) { NewLine = "\n" };
        write(text);
    };

    public static void Write(string path, IEnumerable<string> inputs, Action<Stream> write) => Write([new OutputPart(path, write)], inputs);

    /// <summary>Writes beside each target, and renames only when all are on disk and none is refused. Missing folders are made.</summary>
    public static void Write(IReadOnlyList<OutputPart> parts, IEnumerable<string> inputs)
    {
        foreach (OutputPart part in parts)
        {
            Check(part.Path, inputs);
        }

        List<Draft> drafts = [];
        try
        {
            foreach (OutputPart part in parts)
            {
                using FileStream? device = OpenDeviceOrPipe(part.Path);
                if (device is not null)
                {
                    part.Write(device);
                    continue;
                }

                var draft = new Draft(part.Path, Resolve(part.Path));
                drafts.Add(draft);
                draft.Guarded(() => Prepare(draft, part.Write));
            }

            drafts.ForEach(draft => draft.Guarded(() => File.Move(draft.Temporary, draft.Target, overwrite: true)));
        }
        finally
        {
            drafts.FindAll(draft => File.Exists(draft.Temporary)).ForEach(draft => File.Delete(draft.Temporary));
        }
    }

    /// <summary>Refuses a path that is a folder, an input or an archive. Long work calls this before it starts.</summary>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"\"{path}\" is not the name of a file. Name the file to write.");
        }

        if (!File.Exists(path) || IsDevice(path))
        {
            return;
        }

        string target = Resolve(path);
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

        // A member of a zip file has a path below that file's.
        char separator = Path.DirectorySeparatorChar;
        if (inputs.Any(input => (Resolve(input) + separator).StartsWith(target + separator, comparison)))
        {
            throw new InputException($"{path} is one of the inputs and would be lost. Write to another file.");
        }

        if (HoldsBytes(target) && StartsWith(target, "SQLite format 3"u8))
        {
            throw new InputException($"{path} is an archive or another database and would be lost. Write to another file.");
        }
    }

    private static void Prepare(Draft draft, Action<Stream> write)
    {
        using (FileStream stream = Create(draft.Named, Path.GetDirectoryName(draft.Target)!, draft.Temporary))
        {
            write(stream);
            stream.Flush(flushToDisk: true);
        }

        if (HoldsBytes(draft.Target) && OutputKind.Of(draft.Target) is var held && held != OutputKind.Of(draft.Temporary))
        {
            throw new InputException($"{draft.Named} holds {held}, which is not what this command writes, and would be lost. "
                + "Write to another file, or delete it first.");
        }

        if (!OperatingSystem.IsWindows() && File.Exists(draft.Target))
        {
            File.SetUnixFileMode(draft.Temporary, File.GetUnixFileMode(draft.Target));
        }
    }

    private static bool HoldsBytes(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    /// <summary>Null for an ordinary file. A named pipe looks like an empty one until it is opened, which waits for its reader.</summary>
    private static FileStream? OpenDeviceOrPipe(string path)
    {
        if (!IsDevice(path) && (!File.Exists(path) || HoldsBytes(Resolve(path))))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (IsDevice(path) || !stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    // Renaming a file over /dev/stdout or /dev/null would replace the device.
    private static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal)
        : Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    private static FileStream Create(string path, string folder, string draft)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be written: no file can be made in {folder}. Choose another folder.", exception);
        }
    }

    /// <summary>The full path with every link in it followed, so that two names of one file compare equal.</summary>
    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <param name="Named">The path as the user gave it.</param>
    /// <param name="Target">Where that leads.</param>
    private sealed record Draft(string Named, string Target)
    {
        public string Temporary { get; } = Path.Combine(Path.GetDirectoryName(Target)!, $".sunlog-{Path.GetRandomFileName()}.tmp");

        /// <summary>Tells of a step's failure under the user's name for the file.</summary>
        public void Guarded(Action step)
        {
            try
            {
                step();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
            {
                // .NET tells of a file that outgrows its limit as of a bad argument.
                bool isTooLarge = failure is ArgumentOutOfRangeException;
                string cause = isTooLarge ? "It is larger than the file system allows." : failure.Message.Replace(Temporary, Named);
                throw new IOException($"{Named} could not be written, and is as it was. {cause}", failure);
            }
        }
    }

    private static bool StartsWith(string path, ReadOnlySpan<byte> signature)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        Span<byte> start = stackalloc byte[signature.Length];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual(signature);
    }
}
