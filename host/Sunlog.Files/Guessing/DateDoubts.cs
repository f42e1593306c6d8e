namespace Sunlog.Files;

/// <summary>Dates that each read well alone, and that only the whole column shows to be something else.</summary>
internal static class DateDoubts
{
    /// <summary>
    /// A spreadsheet that expects the other order converts the dates of days 1 to 12, with day and month swapped, and leaves the rest
    /// as text. They are swapped back if that brings the rows nearer to being in order.
    /// </summary>
    public static Recipe Unswap(Recipe recipe)
    {
        if (recipe.Time is not { Date: { } column, DateForm: TimePart.Date, DateLacksYear: false } time)
        {
            return recipe;
        }

        (int converted, int texts) = (0, 0);
        (int Day, long Leaps) asRead = (0, 0), swapped = (0, 0);
        foreach (RowReader row in recipe.Grid.Rows())
        {
            if (!Dates.TryParse(row[column], DateOrder.DayFirst, out Stamp stamp, out bool isText))
            {
                continue;
            }

            Stamp other = stamp with { Month = stamp.Day ?? 0, Day = stamp.Month };
            if (isText ? stamp.Exists == other.Exists : !stamp.Exists || !other.Exists)
            {
                return recipe;
            }

            (converted, texts) = isText ? (converted, texts + 1) : (converted + 1, texts);
            Stamp sound = stamp.Exists ? stamp : other;
            asRead = Follow(asRead, sound);
            swapped = Follow(swapped, isText ? sound : other);
        }

        string finding =
            $"in {column} a spreadsheet has swapped the day and the month of {Spelling.Count(converted, "date")}, and left the {texts} "
            + "with a day above 12 as text. They are swapped back, which puts the rows in order.";
        return texts > 0 && swapped.Leaps < asRead.Leaps
            ? recipe.Warning("swapped-dates", finding) with { Time = time with { HasSwappedDates = true } }
            : recipe;
    }

    /// <summary>Days that never pass 31 are rather those of a month that is not known than of the year.</summary>
    public static Recipe DoubtDayOfYear(Recipe recipe)
    {
        if (recipe is not { Time.DayOfYear: { } column, Options.DateForm: null, ValuesKnown: false } || column.Stem.Are(Term.DayOfYear))
        {
            return recipe;
        }

        List<double> days = [];
        foreach (double day in recipe.Grid.AllNumbersIn(column).Where(double.IsInteger).TakeWhile(_ => days.LastOrDefault() <= 31))
        {
            days.AddRange(day == days.LastOrDefault() ? [] : [day]);
        }

        string problem = $"{column} never passes 31, as the day of a month does, but no column is known to hold the month.";
        string form = string.Join(',', recipe.Time.Form.Select(part => part.Word()));
        return days switch
        {
            [] or [.., > 31] => recipe,
            _ when days.Distinct().Count() == days.Count => recipe.Warning("doubtful-date", $"{problem} The days are taken as January's."),
            _ => throw recipe.Table.Refusal(
                problem,
                "Name the columns with --date-column; if there is a column for each month, check their headings.",
                [Remedy.Of("all rows are of January", "--date-form", form)]),
        };
    }

    /// <summary>Years of two digits are 1950 to 2049, unless the rows run from 49 straight into 50: then the record began before 1950.</summary>
    public static Recipe Century(Recipe recipe)
    {
        var clock = new RowClock(recipe);
        bool isShort = recipe.Time is { FixedYear: null, DateForm: not (TimePart.Unix or TimePart.UnixMs) } && recipe.Grid.Rows()
            .Select(row => clock.TryRead(row, out Stamp stamp) && stamp.Exists ? !clock.Written(row).Contains($"{stamp.Year}") : (bool?)null)
            .FirstOrDefault(isSo => isSo is not null) == true;
        List<int> years = [];
        foreach (Stamp stamp in isShort ? clock.Stamps() : [])
        {
            years.AddRange(stamp.Year == years.LastOrDefault() ? [] : [stamp.Year]);
        }

        // The rows may run backwards.
        if (Misplaced(years).Concat(Misplaced([.. Enumerable.Reverse(years)])).Order().FirstOrDefault() is not (> 0 and int first))
        {
            return recipe;
        }

        string note = $"But the rows run on from 49 to 50, so the years from {first % 100:00} to 49 are taken as {first - 100} to 1949.";
        return recipe.Noting(note) with { Time = recipe.Time! with { FirstMisplacedYear = first } };
    }

    /// <summary>The first year of each run of years after 2000 that goes straight on in the century before.</summary>
    private static IEnumerable<int> Misplaced(List<int> years)
    {
        // Years that follow one another in a record are nearer than this, even across a gap.
        const int LongestGap = 10;
        for (int index = 1, start = 0; index < years.Count; index++)
        {
            int step = years[index] - years[index - 1];
            if (step + 100 is > 0 and <= LongestGap && years[start] >= 2000)
            {
                yield return years[start];
            }

            start = step is >= 0 and <= LongestGap ? start : index;
        }
    }

    private static (int Day, long Leaps) Follow((int Day, long Leaps) before, Stamp next) =>
        (next.Date.DayNumber, before.Leaps + (before.Day == 0 ? 0 : Math.Abs(next.Date.DayNumber - before.Day)));
}
