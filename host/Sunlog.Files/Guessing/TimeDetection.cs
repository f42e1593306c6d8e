namespace Sunlog.Files;

/// <summary>Finds the columns that say when a row's values were measured.</summary>
internal static class TimeDetection
{
    /// <summary>By heading, confirmed by what the column holds; failing that, the first column that holds dates.</summary>
    public static TimeColumns? Detect(Grid grid)
    {
        if (Months(grid) is [_, ..] months && !grid.Columns.Any(column => column.Stem.Are(Term.Date) && grid.Mostly(column, IsDate)))
        {
            Column? year = grid.Columns.FirstOrDefault(column => IsHeaded(column, Term.Year, "y") && HoldsYears(grid, column, months));
            if (DayOfMonth(grid) is { } day)
            {
                return new TimeColumns { Year = year, Day = day, Spread = months };
            }

            if (year is not null || grid.Called(Term.Day, Term.DayOfYear) is not { } days || !grid.Mostly(days, Numbers.IsWhole))
            {
                return new TimeColumns { Year = year, Spread = months };
            }
        }

        return InRows(grid) is { } found ? WithClock(WithHours(found, grid), grid) : null;
    }

    /// <summary>Twelve neighbouring columns for the months, by name, initial or number; none if the table has no such.</summary>
    public static IReadOnlyList<Column> Months(Grid grid)
    {
        string letters = string.Concat(grid.Columns.Select(column => column.Name is [var letter] ? char.ToUpperInvariant(letter) : ' '));
        int initials = letters.IndexOf("FMAMJJASOND", StringComparison.Ordinal);
        return initials > 0 ? [.. grid.Columns.Skip(initials - 1).Take(12)]
            : NamedMonths(grid) is [_, ..] named ? named
            : FromAnyMonth(grid) is [_, ..] turned ? turned
            : grid.Called(Term.Month) is null ? Run(grid, 12, column => Numbers.TryParseWhole(column.Name, out int month) ? month : 0)
            : [];
    }

    /// <summary>Twelve columns without headings, after one of years or of names. They are the months only if the user says so.</summary>
    public static IReadOnlyList<Column> UnheadedMonths(Grid grid)
    {
        bool fits = grid is { Header: null, Columns: [var first, ..] and { Count: 13 } }
            && (NamedTime.IsYear(grid, first) || grid.Mostly(first, cell => cell.Any(char.IsLetter) && !IsMonth(cell)));
        return fits ? [.. grid.Columns.Skip(1)] : [];
    }

    /// <summary>Whether a column counts hours with decimals. Read so, the 0.30 and 1.00 of a clock would not be evenly spaced.</summary>
    public static bool HoldsDecimalHours(Grid grid, Column column)
    {
        double[] hours = [.. grid.NumbersIn(column).Distinct().Order()];
        if (hours is not [>= 0, _, _, .., <= 24] || hours.All(double.IsInteger))
        {
            return false;
        }

        // A stamp is at the start, middle or end of its row, to the minute.
        double[] minutes = Array.ConvertAll(hours, hour => Math.Round(hour * 60));
        double step = minutes[1] - minutes[0];
        return step > 0 && 60 % step == 0 && 2 * minutes[0] % step == 0
            && minutes.Zip(minutes.Skip(1)).All(pair => pair.Second - pair.First == step);
    }

    /// <summary>Adds the columns for the months, days or hours, where the rows have no finer time themselves.</summary>
    public static TimeColumns WithSpread(TimeColumns time, Grid grid) => time switch
    {
        { Date: null, Month: null, DayOfYear: null, Day: null } when grid.Header is null => time with { Spread = UnheadedMonths(grid) },
        { Date: null, Month: null, DayOfYear: null } => time with { Spread = Months(grid) },
        { Date: null, Day: null, DayOfYear: null } => time with { Spread = Days(grid) },
        _ => WithHours(time, grid),
    };

    public static bool IsDate(string cell) => Dates.Parse(cell) is { Year: >= 1800 and <= 2200, Month: > 0 };

    public static bool IsMonth(string cell) => Numbers.TryParseWhole(cell, out int month) ? month is >= 1 and <= 12 : Dates.MonthInColumn(cell) > 0;

    /// <summary>Whether a column holds Unix seconds or milliseconds, which are no date in any other spelling.</summary>
    public static TimePart? UnixForm(Grid grid, Column column)
    {
        bool Holds(double least, double most) =>
            grid.Mostly(column, cell => Numbers.TryParse(cell, out double count) && count > least && count < most && Dates.Parse(cell) is not { Exists: true });

        // From 1973 to 2100; ten digits that start with 19 or 20 are a date and its hour, however wrong.
        bool startsWithYear = grid.Sample.All(row => row[column].Length == 10 && Dates.Parse(row[column]) is { Year: >= 1900, Month: >= 1 and <= 12 });
        return Holds(1e8, 4.1e9) && !startsWithYear ? TimePart.Unix : Holds(3e11, 4.1e12) ? TimePart.UnixMs : null;
    }

    /// <summary>Adds the time of day, if a column has it.</summary>
    public static TimeColumns WithClock(TimeColumns time, Grid grid)
    {
        Column? date = time.Date;
        if (time.Clock is not null || time.Spread.Count > 0 || (date ?? time.Day ?? time.DayOfYear) is null)
        {
            return time;
        }

        // Where the date repeats, a time of day follows it under almost any heading, or has a word for time in its own.
        bool repeats = grid.MostRowsPerValue(time.Used) > 1;
        bool Follows(Column column) => repeats && column.Index == date?.Index + 1
            && Vocabulary.SunshineRank(column) == 0 && grid.Mostly(column, cell => cell.Contains(':'));
        bool Ticks(Column column) => repeats && date is not null && column.Words.Have(Term.Clock) && !Vocabulary.NamesMeasurement(column)
            && grid.Sample.DistinctBy(row => (row[date], row[column])).Count() == grid.Sample.Count;

        // HR is also humidity. A bare number is the hour only if it tells the rows of a date apart, or is the same in all.
        bool IsConstant(Column column) => grid.Sample.DistinctBy(row => row[column]).Count() == 1
            && Numbers.TryParseWhole(grid.Sample[0][column], out int hour) && (hour <= 24 || grid.Sample[0][column].Length > 2);
        bool TellsApart(Column column) => repeats && grid.Head.Any(row => Numbers.TryParseWhole(row[column], out int count) && count is <= 24 or > 100);
        bool IsDecimal(Column column) => repeats && HoldsDecimalHours(grid, column);
        bool IsClock(Column column) => grid.Mostly(column, Numbers.IsWhole)
            ? TellsApart(column) || IsConstant(column)
            : grid.Mostly(column, cell => (cell.Contains(':') && !IsDate(cell)) || cell.EndsWith("UTC", StringComparison.Ordinal));

        Column? clock = grid.Columns.FirstOrDefault(column =>
            column != date && (column.Stem.Are(Term.Clock) || Follows(column) || Ticks(column)) && (IsClock(column) || IsDecimal(column)));
        Column? minute =
            clock is null ? null : grid.Columns.FirstOrDefault(column => column.Index == clock.Index + 1 && column.Stem.Are(Term.Minute));
        return time with { Clock = clock, Minute = minute };
    }

    private static TimeColumns? InRows(Grid grid)
    {
        Column? Whole(Term term, int least, int most, string? initial = null) => grid.Columns.FirstOrDefault(column =>
            IsHeaded(column, term, initial)
                && grid.Mostly(column, cell => Numbers.TryParseWhole(cell, out int value) && value >= least && value <= most));

        Column? date = grid.Columns.FirstOrDefault(column => column.Stem.Are(Term.Date) && grid.Mostly(column, IsDate))
            ?? grid.Columns.FirstOrDefault(column =>
                (column.Stem.Are(Term.Date) || column.Words.Have(Term.UnixTime)) && UnixForm(grid, column) is not null);
        Column? day = Whole(Term.Day, 1, 31);
        Column? year = Whole(Term.Year, 1800, 2200, "y") ?? (grid.Called(Term.Month) is null ? null : Whole(Term.Year, 0, 99))
            ?? grid.Columns.FirstOrDefault(column =>
                column.Stem.Are(Term.Year) && grid.Sample is [var first, ..] && Numbers.IsDigits(first[column]));
        Column? month =
            grid.Columns.FirstOrDefault(column => IsHeaded(column, Term.Month, year is null ? null : "m") && grid.Mostly(column, IsMonth));
        if (year is not null && month is not null)
        {
            day ??= Whole(Term.Day, 1, 31, "d");
        }

        Column? dayOfYear = Whole(Term.DayOfYear, 1, 366) ?? (month is null ? Whole(Term.Day, 1, 366) : null);
        bool dateIsMonth = date is not null && grid.Mostly(date, cell => Dates.Parse(cell) is { Day: null });
        IReadOnlyList<Column> days = Days(grid);
        bool yearless = grid.Called(Term.Year) is null;

        return date is not null ? new() { Date = date, Day = dateIsMonth ? day : null, Spread = dateIsMonth ? days : [] }
            : year is not null && month is not null && day is not null ? new() { Year = year, Month = month, Day = day }
            : year is not null && dayOfYear is not null ? new() { Year = year, DayOfYear = dayOfYear }
            : grid.Columns.FirstOrDefault(column => HoldsDates(grid, column)) is { } unnamed ? new() { Date = unnamed }
            : year is not null && month is not null ? new() { Year = year, Month = month, Spread = days }
            : yearless && month is not null ? new() { Month = month, Day = grid.MostRowsPerValue([month]) > 1 ? day : null, Spread = days }
            : yearless && dayOfYear is not null && dayOfYear.Stem.Joined != "date" ? new() { DayOfYear = dayOfYear }
            : null;
    }

    private static bool IsHeaded(Column column, Term term, string? initial) => column.Stem.Are(term) || column.Stem.Joined == initial;

    /// <summary>The column that numbers the rows of a table with a column for each month, as yearbooks print a year.</summary>
    public static Column? DayOfMonth(Grid grid) => grid.Columns.FirstOrDefault(column => column.Stem.Are(Term.Day)
        && grid.Mostly(column, Numbers.IsWhole) && grid.Sample.DistinctBy(row => row[column]).Count() > 1
        && !grid.Head.Any(row => Numbers.TryParseWhole(row[column], out int day) && day > 31));

    /// <summary>Eleven months in order settle a twelfth whose name is not known.</summary>
    private static List<Column> NamedMonths(Grid grid)
    {
        int[] months = [.. grid.Columns.Select(column => Dates.MonthInColumn(column.Name))];
        int Misses(int first) => months.Skip(first).Take(12).Select((month, index) => month == index + 1 ? 0 : month == 0 ? 1 : 2).Sum();
        return Enumerable.Range(0, Math.Max(0, months.Length - 11)).Where(first => Misses(first) <= 1).ToArray() is [var start, ..]
            && (months[start] > 0 || !grid.Columns[start].Stem.Are(Term.Year, Term.Day))
            && (months[start + 11] > 0 || !grid.Columns[start + 11].Words.Have(Term.Summary, Term.Total, Term.Mean))
            ? [.. grid.Columns.Skip(start).Take(12)]
            : [];
    }

    /// <summary>Normals may run from July to June. Beside a year they could be of two years, and are not taken.</summary>
    private static List<Column> FromAnyMonth(Grid grid)
    {
        Column[] named = [.. grid.Columns.Where(column => Lexicon.MonthOf(column.Name) > 0)];
        List<Column> months = [.. named.DistinctBy(column => Lexicon.MonthOf(column.Name)).OrderBy(column => Lexicon.MonthOf(column.Name))];
        bool hasYears = grid.Columns.Any(column => column.Stem.Are(Term.Year) && named.Any(month => month.Index > column.Index));
        return named.Length == 12 && months.Count == 12 && !hasYears ? months : [];
    }

    /// <summary>Hours from 1 to 24 are named by their end, and those from 0 to 23 by their start.</summary>
    private static TimeColumns WithHours(TimeColumns time, Grid grid)
    {
        bool hasDays = (time.Day ?? time.DayOfYear) is not null
            || (time.Date is { } date && grid.Mostly(date, cell => Dates.Parse(cell) is not { Day: null }));
        if (!hasDays || time.Spread.Count > 0 || time.Clock is not null || grid.HasTimes(time.Date))
        {
            return time;
        }

        static int Hour(Column column) => Numbers.TryParseWhole(column.Name.Replace(":00", "").Trim('h', 'H'), out int hour) ? hour : -1;
        List<Column> hours = Run(grid, 24, grid.Columns.Any(column => Hour(column) == 0) ? column => Hour(column) + 1 : Hour);
        return hours.Count > 0 && !grid.Columns.Any(Vocabulary.NamesMeasurement) ? time with { Spread = hours } : time;
    }

    private static List<Column> Days(Grid grid) =>
        Run(grid, 31, column => Numbers.TryParseWhole(column.Words.Joined.TrimStart('d', 'a', 'y'), out int number) ? number : 0);

    /// <summary>After December, "Year" is usually the year's total or mean.</summary>
    private static bool HoldsYears(Grid grid, Column column, IReadOnlyList<Column> months)
    {
        bool IsTotal(Row row) => Numbers.TryParse(row[column], out double total)
            && Math.Abs(total - months.Sum(month => Numbers.TryParse(row[month], out double value) ? value : 0)) < 0.015 * total;

        return column.Index < months[0].Index
            ? grid.Sample.Any(row => Numbers.IsWhole(row[column]))
            : grid.Sample.All(row => Numbers.TryParseWhole(row[column], out int year) && year is >= 1800 and <= 2200)
                && 2 * grid.Sample.Count(IsTotal) <= grid.Sample.Count;
    }

    // Under an unknown heading a bare number is a date only as YYYYMMDD: a shorter one could be a station's number or a measurement.
    private static bool HoldsDates(Grid grid, Column column) =>
        grid.Mostly(column, cell => IsDate(cell)
            && (column.Words.List.Any(word => word is "date" or "datum") || !Numbers.TryParse(cell, out double number) || number > 1e7));

    /// <summary>Neighbouring columns that are numbered from 1 to a count.</summary>
    private static List<Column> Run(Grid grid, int count, Func<Column, int> number)
    {
        List<Column> run = [.. grid.Columns.SkipWhile(column => number(column) != 1).TakeWhile((column, index) => number(column) == index + 1)];
        return run.Count == count ? run : [];
    }
}
