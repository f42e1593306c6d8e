namespace Sunlog.Files;

/// <summary>Recognises monthly values that carry a full date, and turns monthly totals into mean days.</summary>
internal static class MonthlyMeans
{
    public static void Settle(List<Series> table)
    {
        SettleWeatherAlone(table.FindAll(series => series is { Entries: [], Weather: [_, ..], Resolution: Resolution.Daily }));
        table = table.FindAll(series => series.Entries.Count > 0);
        if (table is not [{ Recipe: var recipe }, ..])
        {
            return;
        }

        Quantity[] totalled = [.. Quantity.Daily.Where(quantity => recipe[quantity] is { Unit.IsPerMonth: true })];
        bool totals = totalled.Length > 0;
        bool datedMonths = table.All(series => series.Resolution == Resolution.Daily && OneRowEachMonth(series.Entries.Select(entry => entry.Values)))
            && table.Any(series => series.Entries.Count >= (totals ? 1 : 4));
        if (!datedMonths && table.All(series => series.Resolution == Resolution.Daily))
        {
            if (totals)
            {
                throw new InputException($"{recipe.Table.Name} does not have one row for each month, so its unit cannot be per month. Check --radiation-unit and --sunshine-unit.");
            }

            return;
        }

        recipe.Table.Input.Account.Add(totals ? "Each row is a month; totals are divided by its days." : "Each row is the mean day of a month.");
        foreach (Series series in table)
        {
            series.Resolution = datedMonths ? Resolution.Monthly : series.Resolution;
            for (int index = 0; index < series.Entries.Count; index++)
            {
                Observation month = series.Entries[index].Values;
                foreach (Quantity quantity in totalled)
                {
                    month = quantity.With(month, quantity.Of(month) / DateTime.DaysInMonth(month.Date.Year, month.Date.Month));
                }

                month = month with { Date = month.Date.AddDays(1 - month.Date.Day) };
                series.Entries[index] = series.Entries[index] with { Values = month };
            }
        }
    }

    private static void SettleWeatherAlone(List<Series> table)
    {
        foreach (Series series in table)
        {
            int fewest = series.Recipe.Quantities.Any(quantity => series.Recipe[quantity]!.Unit!.IsPerMonth) ? 1 : 4;
            series.Resolution = series.Weather.Count >= fewest && OneRowEachMonth(series.Weather) ? Resolution.Monthly : Resolution.Daily;
        }
    }

    /// <summary>Whether all dates are the first of their month, or all its middle, or all its last.</summary>
    private static bool OneRowEachMonth(IEnumerable<Observation> rows) =>
        rows.All(row => row.Date.Day == 1)
        || rows.All(row => row.Date.AddDays(1).Day == 1)
        || (rows.All(row => row.Date.Day is >= 10 and <= 17) && rows.DistinctBy(row => row.Date.AddDays(-row.Date.Day)).Count() == rows.Count()
            && rows.Count(row => row.Date.Day is >= 14 and <= 17) >= 0.8 * rows.Count());
}
