namespace Sunlog.Files;

/// <summary>Dates and times of day in their common spellings.</summary>
internal static class Dates
{
    private static readonly string[] RomanMonths = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"];

    /// <summary>Where months are expected, they may also be written as IV or 4月.</summary>
    public static int MonthInColumn(ReadOnlySpan<char> cell) =>
        Lexicon.MonthOf(cell) is > 0 and int named ? named
        : cell is [.. var digits, '月' or '월'] && Numbers.TryParseWhole(digits, out int month) && month <= 12 ? month
        : Array.IndexOf(RomanMonths, cell.TrimEnd('.').ToString()) + 1;

    /// <summary>What a cell would be as a date with its day first; null if it is none.</summary>
    public static Stamp? Parse(ReadOnlySpan<char> cell) => TryParse(cell, DateOrder.DayFirst, out Stamp stamp, out _) ? stamp : null;

    /// <summary>Whether a cell is ISO 8601's start/end.</summary>
    public static bool IsInterval(ReadOnlySpan<char> cell) =>
        cell.Length > 20 && cell.IndexOf('/') is >= 10 and int slash && TryParseIsoDate(cell[(slash + 1)..], out _);

    /// <summary>Reads a date, with its time and zone if it has them. Of an interval it reads the start.</summary>
    /// <param name="cell">The text.</param>
    /// <param name="order">How to take a date whose first number is not a year of four digits.</param>
    /// <param name="stamp">The date, which may not exist.</param>
    /// <param name="orderMatters">Whether another order could give another date.</param>
    public static bool TryParse(ReadOnlySpan<char> cell, DateOrder order, out Stamp stamp, out bool orderMatters)
    {
        (stamp, orderMatters) = (default, false);
        cell = IsInterval(cell) ? cell[..cell.IndexOf('/')] : cell;
        if (cell.Length is < 5 or > 48)
        {
            return false;
        }

        if (TryParseIsoDate(cell, out stamp))
        {
            return TryAddTime(cell[Math.Min(cell.Length, 11)..], ref stamp);
        }

        if (TryParseCompact(cell, out stamp))
        {
            return true;
        }

        Span<int> numbers = stackalloc int[3], widths = stackalloc int[3];
        int count = 0, at = 0, named = -1;
        while (count < 3 && at < cell.Length)
        {
            int start = at;
            if (char.IsAsciiDigit(cell[at]))
            {
                numbers[count] = Digits(cell, ref at, 4);
                widths[count++] = at - start;
                if (at < cell.Length && (char.IsAsciiDigit(cell[at]) || cell[at] == ':'))
                {
                    return false;
                }
            }
            else if (cell[at] is '-' or '/' or '.' or ',' or ' ' or '年' or '月' or '년' or '월')
            {
                at++;
            }
            else
            {
                while (at < cell.Length && char.IsLetter(cell[at]))
                {
                    at++;
                }

                if (named < 0 && Lexicon.MonthOf(cell[start..at]) is > 0 and int month)
                {
                    (named, numbers[count], widths[count]) = (count, month, 2);
                    count++;
                }
                else if (!Lexicon.Means(Phrase.Fold(cell[start..at]), Term.DateFiller))
                {
                    return false;
                }
            }
        }

        return cell[0] != '-' && TryArrange(numbers[..count], widths, named, order, out stamp, out orderMatters)
            && TryAddTime(cell[at..].TrimStart("日일.,T_ "), ref stamp);
    }

    /// <summary>Adds a time such as 13:30, 1:30 PM or 13:30:00+01:00 to a date. No time at all is accepted too.</summary>
    public static bool TryAddTime(ReadOnlySpan<char> text, ref Stamp stamp)
    {
        if (text.IsEmpty)
        {
            return true;
        }

        int at = 0;
        int hour = Digits(text, ref at, 2);
        if (at == 0)
        {
            return false;
        }

        int minute = Sexagesimal(text, ref at);
        int second = Sexagesimal(text, ref at);
        if (at >= 7 && text[at..] is ['.', ..])
        {
            at++;
            Digits(text, ref at, 9);
        }

        ReadOnlySpan<char> rest = text[at..].TrimStart();
        int half = rest switch
        {
            ['a' or 'A' or 'p' or 'P', '.', 'm' or 'M', '.', ..] => 4,
            ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..] => 2,
            ['a' or 'A' or 'p' or 'P'] => 1,
            _ => 0,
        };
        if (half > 0 && hour <= 12)
        {
            hour = (hour % 12) + (rest[0] is 'p' or 'P' ? 12 : 0);
            rest = rest[half..].TrimStart();
        }

        int? offset = rest.IsEmpty ? null : OffsetOf(rest);
        stamp = stamp with { Second = (hour * 3600) + (minute * 60) + second, Offset = offset };
        return (rest.IsEmpty || offset is not null) && minute < 60 && second < 60 && stamp.Second <= Stamp.SecondsPerDay;
    }

    /// <summary>Reads a count since the start of 1970, UTC, of which so many make a second.</summary>
    public static bool TryParseUnix(ReadOnlySpan<char> cell, int perSecond, out Stamp stamp)
    {
        const double Year2200 = 7.3e9;
        bool isTime = Numbers.TryParse(cell, out double count) && Math.Abs(count / perSecond) < Year2200;
        stamp = Stamp.At(new Stamp(1970, 1, 1).Moment + (isTime ? (long)Math.Round(count / perSecond) : 0)) with { Offset = 0 };
        return isTime;
    }

    /// <summary>Seconds ahead of UTC for Z, UTC, +01:00, -0530 or UTC+8; null for anything else.</summary>
    public static int? OffsetOf(ReadOnlySpan<char> zone)
    {
        bool named = zone.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) || zone.StartsWith("GMT", StringComparison.OrdinalIgnoreCase);
        zone = named ? zone[3..].TrimStart() : zone;
        if (zone is "Z" or "z" || (named && zone.IsEmpty))
        {
            return 0;
        }

        if (zone is not ['+' or '-', >= '0' and <= '9', ..])
        {
            return null;
        }

        int at = 1;
        int hours = Digits(zone, ref at, 2), minutes = Sexagesimal(zone, ref at);
        return at == zone.Length && hours <= 14 && minutes < 60 ? (zone[0] == '-' ? -60 : 60) * ((hours * 60) + minutes) : null;
    }

    public static int FullYear(int year, int width) => width == 4 ? year : year < 50 ? 2000 + year : 1900 + year;

    private static bool TryArrange(ReadOnlySpan<int> numbers, ReadOnlySpan<int> widths, int named, DateOrder order, out Stamp stamp, out bool orderMatters)
    {
        (stamp, orderMatters) = (default, false);
        if (numbers.Length == 2)
        {
            // Jan-01 is how a spreadsheet shows January 2001.
            int yearAt = widths[0] == 4 ? 0 : 1;
            stamp = new Stamp(FullYear(numbers[yearAt], widths[yearAt]), numbers[1 - yearAt], null);
            return widths[1 - yearAt] <= 2 && (widths[yearAt] == 4 || (named == 0 && widths[1] == 2)) && stamp.Year >= 1000;
        }

        if (numbers.Length < 3 || widths[1] > 2 || named == 2)
        {
            return false;
        }

        if (widths[0] == 4)
        {
            stamp = new Stamp(numbers[0], numbers[1], numbers[2]);
            return widths[2] <= 2 && stamp.Year >= 1000;
        }

        orderMatters = named < 0 || (named == 1 && widths[2] <= 2);
        int year = FullYear(numbers[2], widths[2]);
        stamp = order == DateOrder.YearFirst && named != 0 && widths[2] <= 2 ? new Stamp(FullYear(numbers[0], 2), numbers[1], numbers[2])
            : named == 0 || (named < 0 && order == DateOrder.MonthFirst) ? new Stamp(year, numbers[0], numbers[1])
            : new Stamp(year, numbers[1], numbers[0]);
        return widths[0] <= 2 && widths[2] is 2 or 4 && stamp.Year >= 1000;
    }

    /// <summary>The commonest spelling, 2024-01-31 alone or before a time, without the search that the others need.</summary>
    private static bool TryParseIsoDate(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        if (cell is not [>= '1' and <= '9', _, _, _, '-', _, _, '-', _, _, .. [] or ['T' or ' ', >= '0' and <= '9', ..]])
        {
            return false;
        }

        (int yearAt, int monthAt, int dayAt) = (0, 5, 8);
        stamp = new Stamp(Digits(cell, ref yearAt, 4), Digits(cell, ref monthAt, 2), Digits(cell, ref dayAt, 2));
        return (yearAt, monthAt, dayAt) == (4, 7, 10);
    }

    /// <summary>Dates with no separators, told apart by their number of digits, and ISO's 2024-031.</summary>
    private static bool TryParseCompact(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        int width = 0;
        while (width < cell.Length && char.IsAsciiDigit(cell[width]))
        {
            width++;
        }

        if (width == 5 && Numbers.TryParse(cell, out double serial) && serial < 80000)
        {
            // A spreadsheet's serial number: days since 30 December 1899.
            stamp = Stamp.At(new Stamp(1899, 12, 30).Moment + (long)Math.Round(serial * Stamp.SecondsPerDay));
            return true;
        }

        if (width == 4 && cell is [not '0', _, _, _, '-', _, _, _] && Numbers.TryParseWhole(cell[5..], out int ordinal))
        {
            stamp = Stamp.Ordinal(int.Parse(cell[..4], CultureInfo.InvariantCulture), ordinal);
            return true;
        }

        cell = cell[width..] is ".0" ? cell[..width] : cell;
        int at = 0;
        int year = Digits(cell, ref at, 4);
        if (width < 6 || year < 1000)
        {
            return false;
        }

        if (width < 8)
        {
            stamp = width == 6 ? new Stamp(year, Digits(cell, ref at, 2), null) : Stamp.Ordinal(year, Digits(cell, ref at, 3));
            return width == cell.Length;
        }

        stamp = new Stamp(year, Digits(cell, ref at, 2), Digits(cell, ref at, 2));
        return width % 2 == 0 && TryAddTime(cell[at..].TrimStart("T:_- "), ref stamp);
    }

    /// <summary>Two digits after an optional colon; 0 where there are none.</summary>
    private static int Sexagesimal(ReadOnlySpan<char> text, ref int at)
    {
        int start = text[at..] is [':', ..] ? at + 1 : at;
        if (start + 2 > text.Length || !Numbers.IsDigits(text.Slice(start, 2)))
        {
            return 0;
        }

        at = start;
        return Digits(text, ref at, 2);
    }

    private static int Digits(ReadOnlySpan<char> text, ref int at, int most)
    {
        int value = 0;
        for (; most > 0 && at < text.Length && char.IsAsciiDigit(text[at]); most--)
        {
            value = (value * 10) + (text[at++] - '0');
        }

        return value;
    }
}
