namespace Sunlog.Files;

/// <summary>Recognises monthly values that carry a full date, and turns monthly totals into mean days.</summary>
internal static class MonthlyMeans
{
    public static void Settle(List<Series> table)
    {
        table = table.FindAll(series => series.Entries.Count > 0);
        if (table is not [{ Recipe: var recipe }, ..])
        {
            return;
        }

        Quantity[] totalled = [.. recipe.Quantities.Where(quantity => recipe[quantity]!.Unit!.IsPerMonth)];
        bool totals = totalled.Length > 0;
        bool datedMonths = table.All(series => series.Resolution == Resolution.Daily && OneRowEachMonth(series.Entries.Select(entry => entry.Values)))
            && table.Any(series => series.Entries.Count >= (totals ? 1 : 4));
        if (!datedMonths && table.All(series => series.Resolution == Resolution.Daily))
        {
            if (totals)
            {
                throw new InputException($"{recipe.Table.Name} does not have one row for each month, so its unit cannot be per month. "
                    + $"Check --{totalled[0].Option}-unit.");
            }

            return;
        }

        bool areTotals = totalled.Any(quantity => !quantity.IsWeather) || (totals && !table.Exists(series => series.HasSolar));
        recipe.Table.Input.Account.Add(areTotals ? "Each row is a month; totals are divided by its days." : "Each row is the mean day of a month.");
        foreach (Series series in table)
        {
            series.Resolution = datedMonths ? Resolution.Monthly : series.Resolution;
            series.Change(month => MeanDay(month, totalled));
        }

        if (recipe[Quantity.Rain] is { Unit: { IsPerMonth: false } unit } rain)
        {
            var doubt = new Doubt(
                Quantity.Rain,
                $"{rain.Column} could be each month's total or its mean day.",
                $"For totals, give --rain-unit {unit.PerMonth().Name}.");
            table.ForEach(series => series.Drop(doubt));
        }
    }

    private static Observation MeanDay(Observation month, Quantity[] totalled)
    {
        int days = DateTime.DaysInMonth(month.Date.Year, month.Date.Month);
        Observation first = month with { Date = month.Date.AddDays(1 - month.Date.Day) };
        return totalled.Aggregate(first, (mean, quantity) => quantity.With(mean, quantity.Of(mean) / days));
    }

    /// <summary>Whether all dates are the first of their month, or all its middle, or all its last.</summary>
    private static bool OneRowEachMonth(IEnumerable<Observation> rows) =>
        rows.All(row => row.Date.Day == 1)
        || rows.All(row => row.Date.AddDays(1).Day == 1)
        || (rows.All(row => row.Date.Day is >= 10 and <= 17) && rows.DistinctBy(row => row.Date.AddDays(-row.Date.Day)).Count() == rows.Count()
            && rows.Count(row => row.Date.Day is >= 14 and <= 17) >= 0.8 * rows.Count());
}
