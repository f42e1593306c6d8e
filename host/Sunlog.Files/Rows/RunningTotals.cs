namespace Sunlog.Files;

/// <summary>Columns that count up from row to row, and may start again at midnight or with the month.</summary>
internal static class RunningTotals
{
    private const int FewestRises = 8;
    private const int DaysLookedAt = 90;
    private const int DailyRowsLookedAt = 1000;

    /// <summary>Daily rows, which start again at most with each month.</summary>
    public static bool LookRunning(IEnumerable<Observation> days, Quantity quantity)
    {
        Observation[] first = [.. days.Where(quantity.IsOn).Take(DailyRowsLookedAt)];
        return LookRunning(
            first.OrderBy(day => day.Date.DayNumber).Select(day => quantity.Of(day) ?? double.NaN),
            fewestRestarts: 0,
            mostRestarts: first.DistinctBy(day => (day.Date.Year * 12) + day.Date.Month).Count());
    }

    /// <summary>Sub-daily rows, which start again at most with each day.</summary>
    public static bool LookRunning(IntervalLog log, int column)
    {
        DayRows[] days = log.Columns[column].IsRate ? [] : [.. log.Days().Take(DaysLookedAt).Select(day => day.Rows)];
        IEnumerable<double> values = days.SelectMany(rows => Enumerable.Range(0, rows.Count).Select(row => (double)rows[row][column]));
        return LookRunning(values, fewestRestarts: 1, mostRestarts: days.Length + 1);
    }

    public static Remedy RemedyFor(Quantity quantity) => Remedy.Of($"the {quantity.Name} is a running total", "--running-total", quantity.Option);

    /// <summary>Turns the running totals of sub-daily rows into what each row added.</summary>
    public static void Difference(IntervalLog log, Recipe recipe)
    {
        foreach (Quantity quantity in log.Columns.Select(column => column.Quantity).Where(quantity => recipe[quantity] is { IsRunning: true }))
        {
            int column = log.ColumnOf(quantity);
            (long Moment, double Total, double Added) last = (long.MinValue / 2, double.NaN, double.NaN);
            foreach ((int day, DayRows rows) in log.Days())
            {
                for (int row = 0; row < rows.Count; row++)
                {
                    long moment = ((long)day * Stamp.SecondsPerDay) + rows.Second(row);
                    double total = rows[row][column];
                    bool isRepeat = moment == last.Moment && total == last.Total;
                    bool follows = moment > last.Moment && moment - last.Moment <= 1.5 * recipe.Step;
                    last = (moment, total, isRepeat ? last.Added : Added(follows ? last.Total : double.NaN, total));
                    rows.Set(row, column, (float)last.Added);
                }
            }
        }
    }

    /// <summary>Likewise for daily rows.</summary>
    public static void Difference(Series series)
    {
        foreach (Quantity quantity in series.Recipe.Quantities.Where(quantity => series.Recipe[quantity]!.IsRunning && series.Recipe.Step is null))
        {
            if (series.Resolution != Resolution.Daily)
            {
                throw series.Recipe.Table.Refusal("its rows are months, and --running-total is for daily and finer rows.");
            }

            IEnumerable<Observation> rows = series.Entries.Select(entry => entry.Values).DistinctBy(day => day.Date);
            Dictionary<int, double?> totals = rows.ToDictionary(day => day.Date.DayNumber, quantity.Of);
            series.Change(day =>
            {
                double added = Added(totals.GetValueOrDefault(day.Date.DayNumber - 1) ?? double.NaN, quantity.Of(day) ?? double.NaN);
                return quantity.With(day, double.IsNaN(added) ? null : Math.Round(added, 8));
            });
        }
    }

    /// <summary>Whether values in order of time nearly always rise, and fall only far. Measurements of single rows fall as often as they rise.</summary>
    private static bool LookRunning(IEnumerable<double> values, int fewestRestarts, int mostRestarts)
    {
        (long rises, long restarts, long dips) = (0, 0, 0);
        double last = double.NaN;
        foreach (double value in values.Where(value => !double.IsNaN(value)))
        {
            rises += value > last ? 1 : 0;
            restarts += IsRestart(last, value) ? 1 : 0;
            dips += value < last && !IsRestart(last, value) ? 1 : 0;
            last = value;
        }

        return rises >= FewestRises && restarts >= fewestRestarts && restarts <= mostRestarts && rises >= 2.5 * restarts && dips <= 0.02 * rises;
    }

    private static bool IsRestart(double before, double total) => total <= before / 2 && before > 0;

    /// <summary>NaN where it cannot be known: after a gap, and where the total dips.</summary>
    private static double Added(double before, double total) =>
        total == 0 || IsRestart(before, total) ? total : total >= before ? total - before : double.NaN;
}
