using System.Buffers.Binary;
using System.Collections.ObjectModel;
using System.IO.Compression;
using System.IO.Enumeration;

namespace Sunlog.Files;

/// <summary>Opens gzip and zip files. They are measured and checked first, and then unpacked as they are read, never to the disk.</summary>
internal sealed class Packed(string file)
{
    // A zip file's list of members is held in memory, and its own count of them may be a lie.
    private const int ListingBytes = 4 << 20;
    private const int GzipTrailerBytes = 8;
    private const int GzipFrameBytes = 18;

    private long _room = Limits.UnpackedBytes;

    /// <summary>The file itself, what a gzip file holds, or the members of a zip file. A path such as data.zip/SS_*.txt picks members.</summary>
    public static List<Input> Open(string path)
    {
        string file = FileAbove(path) ?? path;
        var input = Input.Of(file);
        try
        {
            var packed = new Packed(file);
            string? pattern = file == path ? null : path[(file.Length + 1)..].Replace('\\', '/');
            return IsZip(input) && !IsWorkbook(file) ? packed.Members(input, pattern) ?? [input]
                : pattern is null ? [packed.WithoutGzip(input)]
                : throw new InputException($"{path}: there is no such file.");
        }
        catch (Exception exception) when (exception is InvalidDataException or NotSupportedException or IOException)
        {
            string cause = exception.Message.TrimEnd('.');
            throw new InputException($"{file} is damaged, or packed in a way that is not read ({cause}). Fetch it again, or unpack it.", exception);
        }
    }

    /// <summary>For an option that takes one file.</summary>
    public static Input OpenOne(string path) => Open(path) switch
    {
        [var only] => only,
        var several => throw new InputException($"{path} holds {several.Count} files. Name one, as in {several[0].Path}."),
    };

    private static string? FileAbove(string path)
    {
        string above = path;
        while (!Path.Exists(above) && above.AsSpan().LastIndexOfAny('/', Path.DirectorySeparatorChar) is > 0 and int end)
        {
            above = above[..end];
        }

        return File.Exists(above) ? above : null;
    }

    private static bool IsZip(Input input) => input.Start(4) is [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6];

    private static bool IsWorkbook(string name) => Path.GetExtension(name).ToLowerInvariant() is ['.', 'x', 'l', 's', ..] or ".ods";

    /// <summary>Folders, and what macOS puts beside each file, are no files of the user's.</summary>
    private static bool IsFile(ZipArchiveEntry entry) => entry.Length > 0 && !Path.GetFileName(entry.FullName).StartsWith('.');

    private static bool Matches(string pattern, ZipArchiveEntry entry) =>
        FileSystemName.MatchesSimpleExpression(pattern, entry.FullName) || FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(entry.FullName));

    /// <summary>Null for a workbook, which is a zip file too.</summary>
    private List<Input>? Members(Input zip, string? pattern)
    {
        using var bytes = new ReopeningStream(zip.Open, zip.Length);
        ReadOnlyCollection<ZipArchiveEntry> entries = List(bytes);
        if (entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        ZipArchiveEntry[] files = [.. entries.Where(IsFile).OrderBy(entry => entry.FullName, StringComparer.Ordinal)];
        ZipArchiveEntry[] chosen = [.. files.Where(entry => pattern is null || Matches(pattern, entry))];
        if (chosen.Length == 0)
        {
            string names = Wording.List([.. files.Select(entry => entry.FullName)]);
            throw new InputException(files.Length == 0 ? $"{file} is empty." : $"{file} has no member {Wording.Quote(pattern)}. It has {names}.");
        }

        // The declared sizes can be trusted: a member is cut off at its own, and then fails its checksum.
        List<Input> members = [.. Array.ConvertAll(chosen, Reserved).Select(entry => Member(entry, bytes))];
        Dictionary<ZipArchiveEntry, Input> opened = chosen.Zip(members).ToDictionary();
        IEnumerable<Input> Beside(Func<string, bool> isWanted) => files
            .Where(entry => isWanted(Path.GetFileName(entry.FullName)))
            .Select(entry => opened.GetValueOrDefault(entry) ?? (opened[entry] = Member(Reserved(entry), bytes)));

        members.ForEach(member => (member.IsMember, member.Siblings) = (true, Beside));
        return members;
    }

    private ReadOnlyCollection<ZipArchiveEntry> List(ReopeningStream bytes)
    {
        ReadOnlyCollection<ZipArchiveEntry>? entries;
        try
        {
            bytes.Allowance = ListingBytes;
            entries = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true).Entries;
        }
        catch (InvalidDataException) when (bytes.Allowance == 0)
        {
            entries = null;
        }

        bytes.Allowance = long.MaxValue;
        return entries?.Count <= Limits.Members
            ? entries
            : throw new InputException($"{file} has more than the limit of {Limits.Members} members. Unpack it, and name the files that you need.");
    }

    private Input Member(ZipArchiveEntry entry, Stream zip)
    {
        string path = $"{file}/{string.Concat(entry.FullName.Select(letter => char.IsControl(letter) ? '?' : letter))}";
        if (entry.IsEncrypted)
        {
            throw new InputException($"{path} is locked with a password. Unpack it first.");
        }

        var member = new Input(path, () => new ReopeningStream(entry.Open, entry.Length, zip));
        if (!IsWhole(member, new Checksum(entry.Length, entry.Crc32)))
        {
            throw new InputException($"{path} is damaged: it does not match its checksum. Fetch {file} again.");
        }

        // A workbook is read back and forth.
        return IsWorkbook(path) ? member.InMemory() : WithoutGzip(member);
    }

    private static bool IsWhole(Input member, Checksum declared)
    {
        try
        {
            return Checksum.Of(member.Blocks()) == declared;
        }
        catch (InvalidDataException exception)
        {
            throw new InputException($"{member.Path} is damaged, or packed in a way that is not read. Fetch it again, or unpack it.", exception);
        }
    }

    private Input WithoutGzip(Input input)
    {
        if (input.Start(2) is not [0x1F, 0x8B])
        {
            return input;
        }

        // A gzip file gives its unpacked length only at its end, and only below 4 GiB.
        Stream Unpack() => new GZipStream(input.Open(), CompressionMode.Decompress);
        long length = new Input(input.Path, Unpack).Blocks().Sum(block => Reserve(block.Count));
        var unpacked = new Input(input.Path, () => new ReopeningStream(Unpack, length)) { Packing = input };
        if (input.Length < GzipFrameBytes || !EndsWhole(input, unpacked))
        {
            throw new InputException($"{input.Path} is cut off before its end. Fetch it again.");
        }

        return IsWorkbook(unpacked.Name) ? unpacked.InMemory() : unpacked;
    }

    /// <summary>The last bytes are the checksum and length of the last part; files that were joined with cat have several parts.</summary>
    private static bool EndsWhole(Input gzip, Input unpacked)
    {
        byte[] trailer = [.. gzip.Blocks(from: gzip.Length - GzipTrailerBytes).SelectMany(block => block)];
        var last = new Checksum(BinaryPrimitives.ReadUInt32LittleEndian(trailer.AsSpan(4)), BinaryPrimitives.ReadUInt32LittleEndian(trailer));
        long before = unpacked.Length - last.Length;
        return before == 0 || (before > 0 && last.Length > 0 && Checksum.Of(unpacked.Blocks(from: before)) == last);
    }

    private ZipArchiveEntry Reserved(ZipArchiveEntry entry)
    {
        Reserve(entry.Length);
        return entry;
    }

    private long Reserve(long bytes)
    {
        _room -= bytes;
        return bytes >= 0 && _room >= 0 ? bytes : throw new InputException(
            $"{file} unpacks to more than the limit of {Limits.UnpackedBytes >> 30} GiB. Unpack it, and name the files that you need.");
    }
}
