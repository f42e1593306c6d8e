using System.Buffers;

namespace Sunlog.Files;

/// <summary>CSV that opens cleanly in a spreadsheet: decimal points, ISO dates, empty cells for no value, and text that stays text.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    // The digits of a number that is rounded the quick way, its sign and its point.
    private const int QuickLength = 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"");
    private static readonly SearchValues<char> Controls =
        SearchValues.Create([.. Enumerable.Range(0, 256).Select(code => (char)code).Where(char.IsControl)]);

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

    private bool _inRow;

    /// <summary>Text that a spreadsheet would run as a formula, with an apostrophe before it.</summary>
    public static string Inert(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

    /// <summary>A name may come from any file, and must not steer the terminal of whoever prints this one.</summary>
    public static string WithoutControls(string text) =>
        text.AsSpan().ContainsAny(Controls) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>A whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    public CsvWriter Text(string? text)
    {
        text = Inert(WithoutControls(text ?? ""));
        return Cell(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
    }

    /// <summary>A number rounded to at most this many decimals; an empty cell for null, NaN or infinity.</summary>
    public CsvWriter Number(double? value, int decimals = 6)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Cell([]);
        }

        ReadOnlySpan<char> quick = SpellQuickly(number, decimals, stackalloc char[QuickLength]);
        return Cell(quick.IsEmpty ? Spell(number, decimals) : quick);
    }

    public CsvWriter Date(DateOnly date)
    {
        Span<char> text = stackalloc char["yyyy-mm-dd".Length];
        date.TryFormat(text, out _, "O", CultureInfo.InvariantCulture);
        return Cell(text);
    }

    public void EndRow()
    {
        output.Write('\n');
        _inRow = false;
    }

    /// <summary>A number without exponent, trailing zeros or a negative zero.</summary>
    public static string Spell(double number, int decimals)
    {
        string text = number.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        text = decimals > 0 ? text.TrimEnd('0').TrimEnd('.') : text;
        return text == "-0" ? "0" : text;
    }

    /// <summary>What <see cref="Spell"/> gives, by way of a whole number. Empty where that might round the other way.</summary>
    private static ReadOnlySpan<char> SpellQuickly(double number, int decimals, Span<char> buffer)
    {
        // Below 10¹¹ the product is off by less than 10⁻⁴, which matters only beside a half.
        double scaled = decimals < PowersOfTen.Length ? Math.Abs(number) * PowersOfTen[decimals] : double.NaN;
        double rounded = Math.Round(scaled);
        if (!(scaled < 1e11 && Math.Abs(scaled - rounded) < 0.499))
        {
            return [];
        }

        long digits = (long)rounded;
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        int start = buffer.Length;
        for (int place = 0; place <= decimals || digits > 0; place++, digits /= 10)
        {
            if (place == decimals && decimals > 0)
            {
                buffer[--start] = '.';
            }

            buffer[--start] = (char)('0' + (digits % 10));
        }

        if (number < 0 && rounded > 0)
        {
            buffer[--start] = '-';
        }

        return buffer[start..];
    }

    private CsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (_inRow)
        {
            output.Write(',');
        }

        output.Write(text);
        _inRow = true;
        return this;
    }
}
