namespace Sunlog.Files;

/// <summary>Settles from a table's rows what one row cannot: the form of its times, their spacing, and the width of a row.</summary>
internal static class Survey
{
    private const int SurveyedStamps = 200;
    private const int LongestSubDailyStep = 12 * 3600;

    public static Recipe Complete(Recipe recipe)
    {
        recipe = DateDoubts.DoubtDayOfYear(DateDoubts.Unswap(Forms(recipe)));
        recipe = WithSurplus(Spacing(recipe)) with { LeastCells = LeastCells(recipe.Grid) };
        if (recipe.Time!.SpreadsHours)
        {
            return recipe with { Step = 3600, Stamp = recipe.Stamp ?? StampPosition.Start };
        }

        return recipe.Step is null ? UtcMidnights.Settle(DateDoubts.Century(recipe), recipe.Options) : recipe;
    }

    /// <summary>The recipe with what the reader found open settled.</summary>
    public static Recipe Answer(Recipe recipe, OpenQuestion question)
    {
        if (question.Quantity is not { } quantity)
        {
            return DateOrders.Decide(recipe);
        }

        ValueColumn values = recipe[quantity]!;
        return recipe.With(quantity, values with { DecimalMark = DecimalMarks.Decide(recipe.Grid, values.Column, question.Cell, question.Line) });
    }

    private static Recipe Forms(Recipe recipe)
    {
        (Grid grid, TimeColumns time) = (recipe.Grid, recipe.Time!);
        if (time is { Date: { } date, DateForm: TimePart.Date } && recipe.Options.DateForm is null)
        {
            time = time with { DateForm = TimeDetection.UnixForm(grid, date) ?? TimePart.Date };
        }

        if (time is { Clock: { } clock, ClockForm: TimePart.Time, Minute: null })
        {
            string[] numbers = [.. grid.Head.Select(row => row[clock]).Where(cell => Numbers.IsDigits(cell) && cell.Length <= 4)];
            time = time with { ClockForm = TimeDetection.HoldsDecimalHours(grid, clock) ? TimePart.Hour : ClockForm(numbers) };
        }

        var pattern = new Phrase(time.Date?.Name + time.Date?.Below);
        DateOrder? headed = pattern.Have(Term.MonthFirst) ? DateOrder.MonthFirst : pattern.Have(Term.DayFirst) ? DateOrder.DayFirst : null;
        recipe = recipe with { Time = time, DateOrder = recipe.DateOrder ?? headed };

        bool shortYears = (time.DateForm >= TimePart.Yyddd && grid.Mostly(time.Date!, cell => cell.Length <= 6))
            || (time.Year is { } years && grid.Mostly(years, cell => cell.Length is 1 or 2));
        int first = (time.FirstMisplacedYear ?? 2050) - 100;
        return shortYears ? recipe.Noting($"Years of two digits are taken as {first} to {first + 99}.") : recipe;
    }

    /// <summary>Hours and minutes never end in 60 to 99, and minutes of the day soon do.</summary>
    private static TimePart ClockForm(string[] numbers)
    {
        int[] values = Array.ConvertAll(numbers, cell => int.Parse(cell, CultureInfo.InvariantCulture));
        return values.Count(value => value % 100 >= 60) > 0.1 * values.Length && values.Max() <= 24 * 60 ? TimePart.MinuteOfDay
            : numbers.Any(cell => cell.Length > 2) ? TimePart.Hhmm
            : TimePart.Time;
    }

    /// <summary>A program that writes more cells than headings does so in every row. So do decimal commas, but then no number has a point.</summary>
    private static Recipe WithSurplus(Recipe recipe)
    {
        Grid grid = recipe.Grid;
        Row[] rows = [.. grid.Head.Where(row => row.IsData)];
        bool isSteady = rows.Length >= 3 && rows[..^1].All(row => row.Cells.Length == rows[0].Cells.Length);
        int surplus = isSteady ? rows[0].Cells.Length - grid.Columns.Count : 0;
        bool hasNumbers = rows.Any(row => row.Cells.Skip(grid.Columns.Count).Any(cell => Numbers.TryParse(cell, out _)));
        bool commasAreSeparators = grid.Table.Separator != ',' || rows.Any(row => row.Cells.Any(cell => Numbers.DecimalMarkOf(cell) == '.'));
        return surplus > 0 && hasNumbers && commasAreSeparators && grid.Table.Separator is not null
            ? recipe.Noting($"Every row ends in {Spelling.Count(surplus, "cell")} without a heading, which are not read.") with { SurplusCells = surplus }
            : recipe;
    }

    /// <summary>Looks at the first stamps for the spacing of the rows, and for a 24:00 that shows them to mark ends.</summary>
    private static Recipe Spacing(Recipe recipe)
    {
        var clock = new RowClock(recipe);
        IEnumerable<Stamp> stamps = clock.Stamps();
        bool isTimed = stamps.Take(3).Any(stamp => stamp.Second is not null);
        Stamp[] first = isTimed ? [.. stamps.DistinctBy(stamp => stamp.Moment).Take(SurveyedStamps)] : [];
        if (clock.Question is { } question)
        {
            return Spacing(Answer(recipe, question));
        }

        recipe = first.Any(stamp => stamp.Second == Stamp.SecondsPerDay) ? recipe with { Stamp = recipe.Stamp ?? StampPosition.End } : recipe;
        long[] sorted = [.. first.Select(stamp => stamp.Moment).Order()];
        long[] gaps = [.. sorted.Skip(1).Select((moment, index) => moment - sorted[index]).Order()];
        long median = gaps.Length == 0 ? long.MaxValue : gaps[(gaps.Length - 1) / 2];
        return recipe with { Step = median <= LongestSubDailyStep ? (int)median : null };
    }

    /// <summary>Some programs leave off empty cells at the end of a row. The first rows show whether this one does.</summary>
    private static int LeastCells(Grid grid)
    {
        Row[] head = [.. grid.Head.Where(row => row.Cells.Length > 1)];
        int named = (grid.Columns.LastOrDefault(column => column.Name.Length > 0) ?? grid.Columns[^1]).Index + 1;
        return grid.Table.Separator is not null && 10 * head.Count(row => row.Cells.Length < named) <= head.Length ? named : 0;
    }
}
