namespace Sunlog.Files;

/// <summary>The time as the user names it: exactly those columns, each holding what --date-form says, or else its heading and its values.</summary>
internal static class NamedTime
{
    public static TimeColumns Of(Grid grid, IReadOnlyList<Column> columns, IReadOnlyList<TimePart>? form)
    {
        if (form is not null && form.Count != columns.Count)
        {
            throw grid.Table.Refusal($"--date-form has {Spelling.Count(form.Count, "word")} for {Spelling.Count(columns.Count, "column")} of time. "
                + "Name the columns with --date-column, and give one word for each.");
        }

        form ??= ByHeadings(grid, columns) ?? ByValues(grid, columns);
        var time = TimeColumns.Of(form.Zip<TimePart, Column?>(columns));
        bool isWhole = time.Date is not null ? (time.Year ?? time.Month ?? time.DayOfYear) is null
            : time.DayOfYear is not null ? (time.Month ?? time.Day) is null
            : time.Day is not null ? time.Month is not null || TimeDetection.Months(grid).Count > 0
            : time.Clock is null;
        return isWhole && time.Used.Count == columns.Count && (time.Minute is null || time.Clock is not null)
            ? time
            : throw grid.Table.Refusal($"{string.Join(", ", form.Select(part => part.Word()))} do not make one date. Check --date-column and --date-form.");
    }

    public static bool IsYear(Grid grid, Column column) =>
        grid.Mostly(column, cell => Numbers.TryParseWhole(cell, out int year) && year is >= 1800 and <= 2200);

    /// <summary>What some columns would be read as, to follow "If".</summary>
    public static string Describe(Grid grid, Column[] columns) =>
        $"{string.Join(", ", columns.AsEnumerable())} are {string.Join(", ", ByValues(grid, columns).Select(part => part.Word()))}";

    /// <summary>Null unless the headings of just these columns, and of any months beside them, make a date of them all.</summary>
    private static TimePart[]? ByHeadings(Grid grid, IReadOnlyList<Column> columns)
    {
        var named = new Grid(grid.Table, grid.Header, [.. columns.Union(TimeDetection.Months(grid))], grid.FirstDataLine);
        return TimeDetection.Detect(named) is { Date: null } time && time.Used.ToHashSet().SetEquals(columns)
            ? [.. columns.Select(column => time.Used.Zip(time.Form).First(part => part.First == column).Second)]
            : null;
    }

    private static TimePart[] ByValues(Grid grid, IReadOnlyList<Column> columns)
    {
        Row[] rows = [.. grid.Head.Where(row => row.IsData)];
        bool Within(Column column, int most) =>
            rows.All(row => !Numbers.TryParseWhole(row[column], out int value) || (value >= 1 && value <= most));
        bool IsMonth(Column column) => grid.Mostly(column, TimeDetection.IsMonth) && Within(column, 12);
        bool IsWhole(Column column) => grid.Mostly(column, Numbers.IsWhole);
        bool IsYear(Column column) => NamedTime.IsYear(grid, column);

        // Of two numbers of two digits, the day changes more often than the year.
        int Changes(Column column) => rows.Zip(rows.Skip(1)).Count(pair => pair.First[column] != pair.Second[column]);
        bool IsDayBefore(Column day, Column month, Column year) => IsMonth(month) && Within(day, 31) && IsWhole(year)
            && Changes(day) > 2 * Math.Max(Changes(month), Changes(year));

        // Twelve rows or more that never pass 12 are months. Before a day of the month they are not years of two digits either.
        TimePart[] date = columns switch
        {
            [var only] when IsMonth(only) => [TimePart.Month],
            [var only] when IsYear(only) => [TimePart.Year],
            [var only] when IsWhole(only) && Within(only, 366) => [TimePart.Doy],
            [var first, ..] when columns.Count == 1 || (!IsWhole(first) && !IsMonth(first)) || grid.Mostly(first, TimeDetection.IsDate) => [TimePart.Date],
            [var first, var second] when !first.Stem.Are(Term.Year) && IsMonth(first) && Within(second, 31) => [TimePart.Month, TimePart.Day],
            [_, var second] when IsMonth(second) && (rows.Length >= 12 || !IsWhole(second)) => [TimePart.Year, TimePart.Month],
            [var first, var second] when !IsYear(first) && !Within(second, 366) => [TimePart.Doy],
            [_, _] => [TimePart.Year, TimePart.Doy],
            [_, var second, var third, ..] when IsMonth(second) && IsYear(third) => [TimePart.Day, TimePart.Month, TimePart.Year],
            [_, _, var third, ..] when IsYear(third) => [TimePart.Month, TimePart.Day, TimePart.Year],
            [var first, var second, var third, ..] when IsDayBefore(first, second, third) => [TimePart.Day, TimePart.Month, TimePart.Year],
            [var first, var second, var third, ..] when !IsMonth(second) && IsDayBefore(second, first, third) => [TimePart.Month, TimePart.Day, TimePart.Year],
            [_, var second, var third, ..] when IsMonth(second) && Within(third, 31) && IsWhole(third) => [TimePart.Year, TimePart.Month, TimePart.Day],
            _ => [TimePart.Year, TimePart.Doy],
        };
        TimePart[] clock = [TimePart.Time, TimePart.Minute];
        return columns.Count <= date.Length + clock.Length
            ? [.. date, .. clock.Take(columns.Count - date.Length)]
            : throw grid.Table.Refusal("--date-column names more columns than a date and a time have. Say what each holds with --date-form.");
    }
}
