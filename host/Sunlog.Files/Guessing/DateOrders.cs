namespace Sunlog.Files;

/// <summary>Decides from a whole column whether 01/02/03 has its day, its month or its year first.</summary>
internal static class DateOrders
{
    public static Recipe Decide(Recipe recipe)
    {
        Column column = recipe.Time!.Date!;
        Trial day = new(DateOrder.DayFirst, "day"), month = new(DateOrder.MonthFirst, "month"), year = new(DateOrder.YearFirst, "year");
        string example = "";
        bool differ = false, shortYears = false;
        foreach (RowReader row in recipe.Grid.Rows())
        {
            ReadOnlySpan<char> cell = recipe.Time.DateIn(row);
            if (day.See(cell, row.Line) is { } dayFirst)
            {
                bool differsHere = month.See(cell, row.Line) != dayFirst;
                shortYears |= year.See(cell, row.Line) != dayFirst;
                example = example.Length == 0 || (differsHere && !differ) ? $"line {row.Line}: {Wording.Quote(cell)}" : example;
                differ |= differsHere;
            }
        }

        InputException Ask(string question, params Trial[] orders) => new Impasse(
            $"{recipe.Table.Name}, {example} {question}, and no date in {column} settles it.",
            "Give the order with --date-order.",
            orders.Select(trial => Remedy.Of($"the {trial.First} comes first", "--date-order", ReadOptions.DateOrders[(int)trial.Order]))).Refusal();

        bool areBothWrong = Math.Min(day.Impossible, month.Impossible) * 20 > Math.Max(day.Impossible, month.Impossible);
        if (areBothWrong && differ && !shortYears)
        {
            throw recipe.Table.Refusal($"{column} mixes orders. The date in line {day.FirstImpossible} cannot have its day first, "
                + $"nor that in line {month.FirstImpossible} its month. Correct the dates.");
        }

        // Of two numbers of two digits, the year is the one that changes less often.
        Trial best = month.Impossible < day.Impossible ? month : day;
        if (shortYears && year.Impossible <= best.Impossible && year.YearChanges <= best.YearChanges)
        {
            best = year.Impossible < best.Impossible || year.YearChanges * 10 < best.YearChanges
                ? year
                : throw Ask("could have its year first or last", differ ? [day, month, year] : [day, year]);
        }
        else if (differ && day.Impossible == month.Impossible)
        {
            throw Ask("could have its day or its month first", day, month);
        }

        string century = shortYears ? "; years of two digits are taken as 1950 to 2049" : "";
        return recipe.Noting($"Dates have the {best.First} first{century}.") with { DateOrder = best.Order };
    }

    private sealed record Trial(DateOrder Order, string First)
    {
        private int _year;

        public int Impossible { get; private set; }

        public int? FirstImpossible { get; private set; }

        public int YearChanges { get; private set; }

        /// <summary>Null for a cell that is no date, or the same date in any order.</summary>
        public Stamp? See(ReadOnlySpan<char> cell, int line)
        {
            if (!Dates.TryParse(cell, Order, out Stamp stamp, out bool orderMatters) || !orderMatters)
            {
                return null;
            }

            (Impossible, FirstImpossible) = stamp.Exists ? (Impossible, FirstImpossible) : (Impossible + 1, FirstImpossible ?? line);
            (YearChanges, _year) = (YearChanges + (stamp.Year == _year ? 0 : 1), stamp.Year);
            return stamp;
        }
    }
}
