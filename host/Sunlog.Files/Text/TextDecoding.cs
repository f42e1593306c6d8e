using System.Text.Unicode;

namespace Sunlog.Files;

/// <summary>How a file's bytes become text.</summary>
/// <param name="Encoding">Decodes what follows the byte-order mark.</param>
/// <param name="Name">For the user.</param>
/// <param name="MarkLength">Bytes of byte-order mark.</param>
/// <param name="Guessed">Whether the file is in a code page that nothing names.</param>
internal sealed record TextDecoding(Encoding Encoding, string Name, int MarkLength = 0, bool Guessed = false)
{
    /// <summary>How many of a file's first bytes <see cref="Detect"/> should be shown.</summary>
    public const int SampleBytes = 1 << 16;

    // Western first, since another is taken only where it gives more words that are known.
    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 949, 932, 936, 950];

    /// <summary>A byte-order mark decides; then the name that the user gave; then the bytes.</summary>
    public static TextDecoding Detect(ReadOnlySpan<byte> sample, string? encodingName, string path, Func<string, int> knownWords)
    {
        TextDecoding? named = encodingName is null ? null : Named(encodingName);
        return sample switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, "UTF-8", 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, "UTF-32", 4),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, "UTF-16", 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, "UTF-16", 2),
            _ when named is not null => named,
            [not 0, 0, not 0, 0, ..] => new(Encoding.Unicode, "UTF-16"),
            [0, not 0, 0, not 0, ..] => new(Encoding.BigEndianUnicode, "UTF-16"),
            _ when IsBinary(sample[..Math.Min(sample.Length, 256)]) =>
                throw new InputException($"{path} is neither text nor an Excel workbook. Save it as CSV."),
            _ => Unmarked(sample, knownWords),
        };
    }

    public TextReader Open(Input input)
    {
        Stream stream = input.Open();
        stream.Position = MarkLength;
        return new StreamReader(stream, Encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14);
    }

    /// <summary>The whole lines among a file's last few thousand bytes.</summary>
    public string[] LastLines(Input input)
    {
        using Stream stream = input.Open();
        stream.Position = Math.Max(0, stream.Length - 4096);
        return new StreamReader(stream, Encoding, detectEncodingFromByteOrderMarks: false).ReadToEnd().Split('\n', '\r')[1..];
    }

    /// <summary>Some programs pad a line with NULs. Those come after a first line of text, and with no other control characters.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> start) =>
        start.IndexOf((byte)0) is >= 0 and int nul && (!start[..nul].Contains((byte)'\n') || start.ContainsAnyInRange((byte)1, (byte)8));

    private static TextDecoding Unmarked(ReadOnlySpan<byte> sample, Func<string, int> knownWords)
    {
        // The sample may end in the middle of a character.
        ReadOnlySpan<byte> lines = sample.Length < SampleBytes ? sample : sample[..(sample.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
        Encoding lenient = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());
        if (Utf8.IsValid(lines))
        {
            return new(lenient, "UTF-8");
        }

        byte[] start = lines[..Math.Min(lines.Length, SampleBytes / 8)].ToArray();
        Encoding best = CodePages.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
            .MaxBy(page => knownWords((page.CodePage == CodePages[0] ? lenient : page).GetString(start)))!;
        return best.CodePage == CodePages[0] ? new(lenient, "Windows-1252 where not UTF-8", Guessed: true) : new(best, $"CP{best.CodePage}", Guessed: true);
    }

    private static TextDecoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string plain = name.Trim().ToLowerInvariant();
        try
        {
            string number = plain.Replace("windows", "").Replace("cp", "").TrimStart('-');
            return new(
                int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int codePage)
                    ? Encoding.GetEncoding(codePage)
                    : Encoding.GetEncoding(plain switch { "utf8" => "utf-8", "utf16" => "utf-16", "latin-1" => "latin1", _ => plain }),
                name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding {name} is not known. Give a name such as utf-8, cp1252, cp949 or shift_jis.", exception);
        }
    }

    /// <summary>Reads bytes that are not UTF-8 as Windows-1252, which serves both a Western file and a stray byte in a title.</summary>
    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Pending();

        private sealed class Pending : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                bool moved = _next > 0;
                _next -= moved ? 1 : 0;
                return moved;
            }
        }
    }
}
