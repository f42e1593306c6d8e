using System.Security.Cryptography;

namespace Sunlog.Files;

/// <summary>One file that was read.</summary>
/// <param name="path">As the user gave it.</param>
/// <param name="open">Opens its bytes again.</param>
internal sealed class Input(string path, Func<Stream> open)
{
    private bool? _hasTooManyLines;

    /// <summary>A member of a zip file has that file's path, a slash and its own.</summary>
    public string Path => path;

    /// <summary>The file's name without its folder and without .gz.</summary>
    public string Name => System.IO.Path.GetFileName(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>The name without its extension.</summary>
    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Name);

    public long Length
    {
        get
        {
            using Stream stream = open();
            return stream.Length;
        }
    }

    /// <summary>The gzip file that it is unpacked from, whose checksum is the one that a user can compare.</summary>
    public Input? Packing { get; init; }

    public bool IsMember { get; set; }

    /// <summary>Finds files by their names in the same zip file; null in a folder.</summary>
    public Func<Func<string, bool>, IEnumerable<Input>>? Siblings { get; set; }

    /// <summary>Files that were named with it and hold no measurements.</summary>
    public IReadOnlyList<Input> Companions { get; set; } = [];

    /// <summary>Sentences on format, columns, units, and the rows used and skipped.</summary>
    public List<string> Account { get; } = [];

    /// <summary>The names of the stations that it has values for.</summary>
    public HashSet<string> Stations { get; } = [];

    /// <summary>For a workbook whose sheet was not named: those with rows of data.</summary>
    public IReadOnlyList<string> Sheets { get; set; } = [];

    public bool HasTooManyLines => _hasTooManyLines ??= Length > Limits.Rows && Count(Start().Contains((byte)'\n') ? '\n' : '\r') > Limits.Rows;

    /// <summary>Lower-case hexadecimal. Worked out on first use, because most commands never show it.</summary>
    public string Sha256 => field ??= Packing?.Sha256 ?? Hash();

    public Stream Open() => open();

    /// <summary>Its first bytes, or all if it has fewer.</summary>
    public byte[] Start(int count = TextDecoding.SampleBytes)
    {
        using Stream stream = open();
        byte[] start = new byte[count];
        return start[..stream.ReadAtLeast(start, count, throwOnEndOfStream: false)];
    }

    /// <summary>Its bytes from some place on. Each block is valid until the next.</summary>
    public IEnumerable<ArraySegment<byte>> Blocks(long from = 0)
    {
        using Stream stream = open();
        byte[] block = new byte[1 << 14];
        if (from > 0)
        {
            stream.Position = from;
        }

        for (int count; (count = stream.Read(block)) > 0;)
        {
            yield return new(block, 0, count);
        }
    }

    /// <summary>The files of some names that were named with this one, or lie in the same zip file or folder.</summary>
    public IEnumerable<Input> Beside(Func<string, bool> isWanted) =>
        Companions.Where(companion => isWanted(companion.Name)).Concat((Siblings ?? InFolder)(isWanted));

    /// <summary>A copy in memory, of a workbook unless the refusal of a large one says otherwise.</summary>
    public Input InMemory(string? refusal = null)
    {
        refusal ??= $"{path} is larger than the limit of {Limits.HeldBytes >> 20} MiB for a workbook. Save the sheet as CSV.";
        var held = new MemoryStream();
        foreach (ArraySegment<byte> block in Blocks())
        {
            held.Write(held.Length + block.Count <= Limits.HeldBytes ? block : throw new InputException(refusal));
        }

        return new Input(path, () => new MemoryStream(held.GetBuffer(), 0, (int)held.Length, writable: false)) { Packing = Packing };
    }

    /// <summary>Checks that the file exists and is within the limits. A pipe is taken into memory, since files are read more than once.</summary>
    public static Input Of(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder. Name the files in it.");
        }

        using FileStream stream = OpenFile(path);
        if (!stream.CanSeek)
        {
            return new Input(path, () => stream).InMemory($"{path}: a pipe may bring at most {Limits.HeldBytes >> 20} MiB. Save the data as a file.");
        }

        return stream.Length <= Limits.FileBytes
            ? new Input(path, () => OpenFile(path))
            : throw new InputException($"{path} is larger than the limit of {Limits.FileBytes >> 30} GiB. Split it by year and name all the parts.");
    }

    private static FileStream OpenFile(string path)
    {
        try
        {
            // Shared for writing, because a spreadsheet or a logger's software may have the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1 << 16);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: there is no such file.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be opened: {exception.Message}", exception);
        }
    }

    private IEnumerable<Input> InFolder(Func<string, bool> isWanted)
    {
        var folder = new DirectoryInfo(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);

        // A pipe has no length, and would wait for a writer.
        return folder.EnumerateFiles("*", new EnumerationOptions())
            .Where(file => isWanted(file.Name) && file.Length > 0)
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .Select(file => Of(file.FullName));
    }

    private long Count(char end) => Blocks().Sum(block => (long)block.AsSpan().Count((byte)end));

    private string Hash()
    {
        using Stream stream = open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
