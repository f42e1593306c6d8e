namespace Sunlog.Files;

/// <summary>Settles which columns hold the time: the options first, then the format, then the headings.</summary>
internal static class TimeChoice
{
    /// <summary>What <c>--date-column</c> takes for a table whose rows are simply in order.</summary>
    public const string NoColumn = "none";

    // A common year and a leap year, for the rows of a typical year.
    private const int CommonYear = 2001;
    private const int LeapYear = 2000;

    public static Recipe Choose(Recipe recipe, ReadOptions options)
    {
        Grid grid = recipe.Grid;
        recipe = options.DateColumn is { } names
            ? Named(recipe, names, options)
            : recipe with { Time = recipe.Time ?? Detected(grid, options), TimeWasGuessed = recipe.Time is null };
        recipe = WithYear(recipe, options);

        TimeColumns time = recipe.Time!;
        StampPosition? stamp = options.Stamp ?? recipe.Stamp;
        int? offset = options.StampOffsetHours is { } hours ? (int)Math.Round(hours * 3600) : recipe.StampOffset;
        stamp ??= time.Date is { } span && grid.Mostly(span, cell => Dates.IsInterval(cell)) ? StampPosition.Start : null;
        foreach (Column column in new[] { time.Date, time.Clock }.OfType<Column>())
        {
            string heading = column.Text;
            int zone = heading.Replace("GMT", "UTC", StringComparison.OrdinalIgnoreCase).IndexOf("UTC", StringComparison.OrdinalIgnoreCase);
            offset ??= zone < 0 ? null : Dates.OffsetOf(heading.AsSpan(zone).TrimEnd(")] "));
            stamp ??= column.Words.Have(Term.IntervalEnd) && (column == time.Clock || grid.HasTimes(column)) ? StampPosition.End : null;
        }

        bool rowsAreGiven = (options.HeaderRow ?? options.RowsFrom) is not null;
        if (!rowsAreGiven && time.Date is { } dates && grid.Preamble.Where(row => Dates.Parse(row[dates]) is not null).ToList() is { Count: >= 3 } above)
        {
            throw grid.Table.Refusal($"rows of data start in line {above[0].Line}, above the header in line {grid.Header?.Line}. "
                + "Say which table is meant with --header-row, --rows-from and --rows-to.");
        }

        return recipe with { Stamp = stamp, StampOffset = offset, DateOrder = options.DateOrder ?? recipe.DateOrder };
    }

    private static TimeColumns Detected(Grid grid, ReadOptions options)
    {
        TimeColumns? time = TimeDetection.Detect(grid) ?? (grid.Called(Term.Date) is { } date ? new TimeColumns { Date = date } : null);
        if (time is not null)
        {
            return options.DateForm is null ? time : NamedTime.Of(grid, time.Used, options.DateForm) with { Spread = time.Spread };
        }

        Remedy[] remedies = grid.Head.Count(row => row.IsData) is 12 or 13
            ? [Remedy.Of("its twelve rows are January to December", "--date-column", NoColumn)]
            : [];
        throw grid.Table.Refusal(
            $"no column is known to hold dates. {ColumnChoice.Listing(grid)}",
            "Name it with --date-column, or several joined by commas; if the header is another line, give that with --header-row.",
            [.. ByValues(grid), .. remedies, .. AsMonths(grid)]);
    }

    private static Remedy[] AsMonths(Grid grid)
    {
        const string Months = "columns 2 to 13 are January to December";
        if (TimeDetection.UnheadedMonths(grid).Count == 0)
        {
            return [];
        }

        return NamedTime.IsYear(grid, grid.Columns[0])
            ? [Remedy.Of($"{Months} of the year in column 1", "--date-column", "1")]
            : [new($"{Months} at the station in column 1", new("--date-column", NoColumn), new("--station-column", "1"))];
    }

    /// <summary>The fewest neighbouring columns of whole numbers around a year that tell the rows apart.</summary>
    private static IEnumerable<Remedy> ByValues(Grid grid)
    {
        Column? year = grid.Columns.FirstOrDefault(column => NamedTime.IsYear(grid, column));
        Column[] Run(int first, int count) =>
            [.. grid.Columns.Skip(first).Take(first < 0 ? 0 : count).TakeWhile(each => grid.Mostly(each, Numbers.IsWhole))];
        IEnumerable<Column[]> runs =
            year is null ? [] : [.. Enumerable.Range(2, 4).Select(count => Run(year.Index, count)), Run(year.Index - 2, 3)];
        return runs.Where(run => run.Length > 1 && run.Contains(year) && grid.MostRowsPerValue(run) == 1)
            .OrderBy(run => run[0] == year).Take(1).Select(run =>
            Remedy.Of(NamedTime.Describe(grid, run), "--date-column", string.Join(',', run.Select(grid.NameInList))));
    }

    private static Recipe Named(Recipe recipe, string names, ReadOptions options)
    {
        Grid grid = recipe.Grid;
        bool isOneColumn = ColumnChoice.Find(grid, names) is not null;
        if (!isOneColumn && names.Equals(NoColumn, StringComparison.OrdinalIgnoreCase))
        {
            bool namesValues = Quantity.Catalogue.Any(quantity => options[quantity].Column is not null);
            bool rowsAreStations = grid.Header is null && options.StationColumn is not null && !namesValues;
            IReadOnlyList<Column> months = rowsAreStations ? TimeDetection.UnheadedMonths(grid) : TimeDetection.Months(grid);
            Resolution counted = grid.Head.Count(row => row.IsData) <= 13 ? Resolution.Monthly : Resolution.Daily;
            return recipe with { Time = new TimeColumns { Spread = months, Counted = months.Count > 0 ? null : counted } };
        }

        string[] parts = isOneColumn ? [names] : names.Split(',', StringSplitOptions.TrimEntries);
        Column[] columns = [.. parts.Select(name => ColumnChoice.Find(grid, name) ?? throw ColumnChoice.NoSuchColumn(grid, "--date-column", name))];
        if (options.DateForm is null && recipe.Time is { } known && known.Used.SequenceEqual(columns))
        {
            return recipe;
        }

        TimeColumns time = TimeDetection.WithSpread(NamedTime.Of(grid, columns, options.DateForm), grid);

        // Without the rest of their time such rows could only be refused as duplicates.
        TimeColumns completed = options.DateForm is null && grid.MostRowsPerValue(columns) >= 3 ? TimeDetection.WithClock(time, grid) : time;
        bool monthsRepeat = time is { Month: not null, Year: null } && options.Year is null && grid.Called(Term.Year) is { } years
            && grid.Head.Where(row => row.IsData).DistinctBy(row => row[years]).Count(row => Numbers.IsDigits(row[years])) > 1;
        completed = monthsRepeat ? completed with { Year = grid.Called(Term.Year) } : completed;
        recipe = recipe with { Time = completed };
        return completed.Used.Except(columns).FirstOrDefault() is { } added
            ? recipe.Noting($"The columns that --date-column names repeat from row to row, so {added} is read with them.")
            : recipe;
    }

    private static Recipe WithYear(Recipe recipe, ReadOptions options)
    {
        (Grid grid, TimeColumns time) = (recipe.Grid, recipe.Time!);
        bool cellLacksYear = time is { Date: { } date, DateForm: TimePart.Date }
            && grid.Mostly(date, cell => !cell.Any(char.IsWhiteSpace) || cell.Length < 13)
            && grid.Mostly(date, cell => Dates.Parse(cell) is null or { Day: null } && Dates.Parse($"{cell} {LeapYear}") is { Day: not null });
        bool hasDays = cellLacksYear || time.Counted == Resolution.Daily
            || (time.Date is null && ((time.Day ?? time.DayOfYear) is not null || time.Spread.Count > 12));
        if (options.Year is not { } year)
        {
            // Jan-01 is also how a spreadsheet shows January 2001, and then no month comes twice.
            bool isMonthAndYear = cellLacksYear && grid.Mostly(time.Date!, cell => Dates.Parse(cell) is not null)
                && grid.Sample.DistinctBy(row => Dates.Parse(row[time.Date])?.Month).Count() * 2 > grid.Sample.Count;
            return !hasDays || time.Year is not null || time.FixedYear is not null || isMonthAndYear ? recipe : throw grid.Table.Refusal(
                "the year is missing from its dates. Give it with --year.",
                "",
                [Remedy.Of("the rows are one typical year", "--year", NoColumn)]);
        }

        if (time.Date is not null && !cellLacksYear)
        {
            throw grid.Table.Refusal($"the dates in {time.Date} have their year. Leave out --year.");
        }

        time = time with { Year = null, DateLacksYear = cellLacksYear, FixedYear = year };
        if (year != Stamp.NoYear || !hasDays)
        {
            return recipe with { Time = time };
        }

        int typical = HasLeapDay(recipe with { Time = time with { FixedYear = LeapYear } }) ? LeapYear : CommonYear;
        return recipe.Noting($"The rows have no year, and are dated as {typical}.") with { Time = time with { FixedYear = typical } };
    }

    private static bool HasLeapDay(Recipe inLeapYear)
    {
        bool byNumber = inLeapYear.Time is { DayOfYear: not null } or { Counted: not null };
        DateOnly last = byNumber ? new(LeapYear, 12, 31) : new(LeapYear, 2, 29);
        bool Reaches(DateOrder? order) => new RowClock(inLeapYear with { DateOrder = order }).Stamps().Any(stamp => stamp.Date == last);
        return Reaches(inLeapYear.DateOrder) || Reaches(DateOrder.MonthFirst);
    }
}
