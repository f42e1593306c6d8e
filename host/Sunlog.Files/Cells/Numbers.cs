namespace Sunlog.Files;

/// <summary>Numbers as people write them, whatever the machine's locale.</summary>
internal static class Numbers
{
    private const int LongestNumber = 64;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    private static readonly string[] MissingWords =
    [
        "NA", "N/A", "N.A.", "NaN", "-NaN", "null", "none", "nil", "missing", "M", "ND", "N/D", "S/D", "n.d.", "<NA>", "\\N",
        "#N/A", "#NV", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!",
    ];

    /// <summary>Whether a cell is empty or holds one of the usual words or signs for no value.</summary>
    public static bool IsMissingWord(ReadOnlySpan<char> cell) => cell.Trim("-–—*/?. ").IsEmpty || cell.IsOneOf(MissingWords);

    /// <summary>In any letter case.</summary>
    public static bool IsOneOf(this ReadOnlySpan<char> cell, string[] words)
    {
        foreach (string word in words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a number, of either sign, is one that services and loggers write for no value.</summary>
    public static bool IsMissingCode(double value) =>
        Math.Abs(value) is 99 or 99.9 or 99.99 or 999 or 999.9 or 999.99 or 9999 or 9999.9 or 9999.99 or 99999 or 99999.9 or 999999
            or 6999 or 7999 or 888 or 8888 or 32766 or 32767 or 32768;

    /// <summary>Whether the one mark in a number such as 1,234 or 12.500 could as well divide thousands as decimals.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> cell) =>
        cell.Length is >= 5 and <= 7 && cell[^4] is '.' or ',' && cell[0] != '0' && IsDigits(cell[..^4]) && IsDigits(cell[^3..]);

    /// <summary>The decimal mark that a number shows beyond doubt, if any.</summary>
    public static char? DecimalMarkOf(ReadOnlySpan<char> cell)
    {
        int last = cell.LastIndexOfAny('.', ',');
        return last < 0 || IsAmbiguous(cell) || cell.Count(cell[last]) > 1 || !TryParse(cell, out _) ? null : cell[last];
    }

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    public static bool IsWhole(string cell) => TryParseWhole(cell, out _);

    /// <summary>Reads a whole number, also when a data frame has written it as 2001.0.</summary>
    public static bool TryParseWhole(ReadOnlySpan<char> cell, out int value) =>
        int.TryParse(cell is [.., '.' or ',', '0'] ? cell[..^2] : cell, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    /// <summary>Whether a cell is a number or a duration.</summary>
    public static bool IsValue(string cell) => TryParse(cell, out _) || TryParseDuration(cell, out _);

    /// <summary>NaN for a cell that is no number.</summary>
    public static double Parse(ReadOnlySpan<char> cell) => TryParse(cell, out double value) ? value : double.NaN;

    /// <summary>Reads a finite number with a decimal point or comma, and with or without marks between thousands.</summary>
    /// <param name="cell">The text.</param>
    /// <param name="value">The number.</param>
    /// <param name="decimalMark">Settles a number that <see cref="IsAmbiguous"/>; without it the mark is taken as decimal.</param>
    public static bool TryParse(ReadOnlySpan<char> cell, out double value, char? decimalMark = null)
    {
        bool thousands = decimalMark is { } mark && IsAmbiguous(cell) && cell[^4] != mark;
        if (!thousands && (TryParsePlain(cell, out value) || double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)))
        {
            return double.IsFinite(value);
        }

        value = 0;
        if (cell.Length > LongestNumber)
        {
            return false;
        }

        int point = cell.LastIndexOfAny('.', ',');
        point = point < 0 || thousands || cell.Count(cell[point]) > 1 ? cell.Length : point;
        Span<char> plain = stackalloc char[LongestNumber];
        int length = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            char character = cell[at];
            if (at == point)
            {
                plain[length++] = '.';
            }
            else if (character is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
            {
                plain[length++] = character switch { '−' or '－' => '-', >= '０' and <= '９' => (char)(character - '０' + '0'), '．' => '.', _ => character };
            }
            else if (at == 0 || at > point || (point - at) % 4 != 0 || !IsDigits(cell.Slice(at + 1, 3)) || !char.IsAsciiDigit(cell[at - 1]))
            {
                return false;
            }
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>Reads a duration written 7:30, 7:30:15 or 7h30 as seconds.</summary>
    public static bool TryParseDuration(ReadOnlySpan<char> cell, out int seconds)
    {
        int mark = cell.IndexOfAny(':', 'h');
        ReadOnlySpan<char> rest = cell[(mark + 1)..];
        (int hours, int minute, int second) = (0, 0, 0);
        bool isDuration = mark is >= 1 and <= 3 && rest is [_, _] or [_, _, ':', _, _] && TryParseWhole(cell[..mark], out hours)
            && TryParseWhole(rest[..2], out minute) && (rest.Length == 2 || TryParseWhole(rest[3..], out second));
        seconds = (hours * 3600) + (minute * 60) + second;
        return isDuration && minute < 60 && second < 60;
    }

    /// <summary>Nearly every cell is like -12.5. Its digits and the power of ten are exact, so one division rounds as the general parser does.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> cell, out double value)
    {
        bool isNegative = cell is ['-', ..];
        ReadOnlySpan<char> text = isNegative ? cell[1..] : cell;
        (long digits, int point) = (0, -1);
        value = 0;
        if (text is [] or ['.'] || text.Length > PowersOfTen.Length)
        {
            return false;
        }

        for (int at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                digits = (digits * 10) + (text[at] - '0');
            }
            else if (text[at] == '.' && point < 0)
            {
                point = at;
            }
            else
            {
                return false;
            }
        }

        value = (isNegative ? -1.0 : 1.0) * digits / PowersOfTen[point < 0 ? 0 : text.Length - 1 - point];
        return true;
    }
}
