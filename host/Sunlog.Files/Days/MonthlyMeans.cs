using Sunlog.Analysis;

namespace Sunlog.Files.Days;

/// <summary>Recognises monthly values that carry a full date, and turns monthly totals into mean days.</summary>
internal static class MonthlyMeans
{
    public static void Settle(List<Series> table, ReadOptions options)
    {
        table = table.FindAll(series => series.Entries.Count > 0);
        if (table is not [{ Origin: var origin }, ..])
        {
            return;
        }

        bool totals = options.MonthlyTotals || origin.Layout.MonthlyTotals;
        bool datedMonths = table.All(series => series.Resolution == Resolution.Daily && OneRowEachMonth(series.Entries)) && table.Any(series => series.Entries.Count >= (totals ? 1 : 4));
        if (!datedMonths && table.All(series => series.Resolution == Resolution.Daily))
        {
            if (options.MonthlyTotals)
            {
                throw new InputException($"{origin.Layout.Table.Name} does not have one row for each month, so --monthly-totals does not apply.");
            }

            return;
        }

        origin.Account.Add(totals ? "Each value is a month's total, and is divided by the month's days." : "Each value is the mean day of a month.");
        foreach (Series series in table)
        {
            series.Resolution = datedMonths ? Resolution.Monthly : series.Resolution;
            for (int index = 0; index < series.Entries.Count; index++)
            {
                Observation month = series.Entries[index].Values;
                double days = totals ? DateTime.DaysInMonth(month.Date.Year, month.Date.Month) : 1;
                double radiationDays = origin.Radiation is { Unit.IsRate: true } ? 1 : days;
                month = month with
                {
                    Date = month.Date.AddDays(1 - month.Date.Day),
                    Radiation = month.Radiation / radiationDays,
                    ClearSky = month.ClearSky / radiationDays,
                    Sunshine = month.Sunshine / days,
                };
                series.Entries[index] = series.Entries[index] with { Values = month };
            }
        }
    }

    /// <summary>Whether all dates are the first of their month, or all its middle, or all its last.</summary>
    private static bool OneRowEachMonth(List<Entry> entries) =>
        entries.TrueForAll(entry => entry.Values.Date.Day == 1)
        || entries.TrueForAll(entry => entry.Values.Date.AddDays(1).Day == 1)
        || (entries.TrueForAll(entry => entry.Values.Date.Day is >= 10 and <= 17) && entries.DistinctBy(entry => entry.Values.Date.AddDays(-entry.Values.Date.Day)).Count() == entries.Count
            && entries.Count(entry => entry.Values.Date.Day is >= 14 and <= 17) >= 0.8 * entries.Count);
}
