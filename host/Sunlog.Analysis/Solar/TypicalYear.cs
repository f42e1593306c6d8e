namespace Sunlog.Analysis;

/// <summary>The month of one year that stands for its calendar month. February has 28 days.</summary>
/// <param name="Days">A row for every date, whether or not anything is known of it.</param>
/// <param name="Candidates">Among how many years it was chosen.</param>
internal sealed record ChosenMonth(FilledRow[] Days, int Candidates)
{
    public int Year => Days[0].Date.Year;
}

/// <summary>Chooses twelve months by the Finkelstein-Schafer statistic, after the Sandia method (Hall et al. 1978).</summary>
internal static class TypicalYear
{
    /// <summary>As for a monthly mean (WMO-No. 1203).</summary>
    public const int MostMissingDays = 10;

    private const int MostFinalists = 5;

    // Sandia's weights in 24ths. Those of the dew point's three indices, and of the wind's two, go to their means.
    private static readonly (Func<FilledRow, double?> Of, double Weight)[] Indices =
    [
        (Radiation, 12),
        (day => day.Weather.MaxTemperature, 1),
        (day => day.Weather.MinTemperature, 1),
        (Temperature, 2),
        (day => ActualVapour.Of(day.Weather)?.Kilopascals, 4),
        (day => day.Weather.Wind, 4),
    ];

    /// <param name="record">Of days.</param>
    /// <param name="year">The one year to take every month from; null for the most typical of each.</param>
    /// <exception cref="InputException">Some month has too few days with radiation in every year.</exception>
    public static ChosenMonth[] Choose(FilledRecord record, int? year)
    {
        Dictionary<DateOnly, FilledRow> rows = record.Rows.ToDictionary(row => row.Date);
        Dictionary<DateOnly, Observation> weather = record.Station.AllDays.ToDictionary(day => day.Date);
        FilledRow RowOf(DateOnly date) => rows.TryGetValue(date, out FilledRow row)
            ? row
            : new(new Estimate(date, null, null, null, ValueSource.Missing), weather.GetValueOrDefault(date));
        FilledRow[] DaysOf(DateOnly first) =>
            [.. Enumerable.Range(0, DateTime.DaysInMonth(1, first.Month)).Select(day => RowOf(first.AddDays(day)))];

        ILookup<int, FilledRow[]> usable = rows.Keys.Select(date => date.FirstOfMonth()).Distinct().Order()
            .Select(DaysOf)
            .Where(month => Gaps(month, Radiation) <= MostMissingDays)
            .ToLookup(month => month[0].Date.Month);
        bool IsWanted(FilledRow[] days) => year is null || days[0].Date.Year == year;
        FilledRow[][][] pools = [.. Enumerable.Range(1, 12).Select(month => usable[month].Where(IsWanted).ToArray())];
        int[] lacking = [.. Enumerable.Range(1, 12).Where(month => pools[month - 1].Length == 0)];
        return lacking.Length == 0 ? Array.ConvertAll(pools, MostTypical) : throw Refusal(record, year, lacking, usable);
    }

    /// <summary>The mean distance between a sample's cumulative distribution and that of all years, at the sample's values.</summary>
    /// <param name="sample">In rising order.</param>
    /// <param name="all">Likewise.</param>
    public static double FinkelsteinSchafer(double[] sample, double[] all) =>
        sample.Average(value => Math.Abs(ShareUpTo(sample, value) - ShareUpTo(all, value)));

    private static ChosenMonth MostTypical(FilledRow[][] years)
    {
        // A year with gaps gives way, unless that would leave little to choose from. No program runs without temperature.
        FilledRow[][] candidates = Whole(years, Temperature, isVital: true);
        foreach ((Func<FilledRow, double?> index, _) in Indices)
        {
            candidates = Whole(candidates, index, isVital: false);
        }

        double[][] longTerm = Array.ConvertAll(Indices, index => Sorted(years.SelectMany(days => days), index.Of));
        double Distance(FilledRow[] days, int index) => Sorted(days, Indices[index].Of) is { Length: > 0 } sample
            ? Indices[index].Weight * FinkelsteinSchafer(sample, longTerm[index])
            : Indices[index].Weight * Math.Sign(longTerm[index].Length) / 2;

        // Sandia's five finalists are of about 23 years. From a shorter record, five would leave the statistic no say.
        int finalists = Math.Min(MostFinalists, (candidates.Length + 3) / 4);
        double meanRadiation = longTerm[0].Average();
        FilledRow[] best = candidates
            .OrderBy(days => Enumerable.Range(0, Indices.Length).Sum(index => Distance(days, index)))
            .Take(finalists)
            .MinBy(days => Math.Abs(days.Average(Radiation)!.Value - meanRadiation))!;
        return new ChosenMonth(best, candidates.Length);
    }

    /// <summary>The years without a gap in an index, or else with few, as long as a third of them remain; of a vital one, any.</summary>
    private static FilledRow[][] Whole(FilledRow[][] years, Func<FilledRow, double?> index, bool isVital)
    {
        int third = (years.Length + 2) / 3;
        FilledRow[][] whole = Array.FindAll(years, days => Gaps(days, index) == 0);
        if (whole.Length >= third)
        {
            return whole;
        }

        FilledRow[][] nearlyWhole = Array.FindAll(years, days => Gaps(days, index) <= MostMissingDays);
        return nearlyWhole.Length >= (isVital ? 1 : third) ? nearlyWhole : years;
    }

    private static InputException Refusal(FilledRecord record, int? year, int[] lacking, ILookup<int, FilledRow[]> usable)
    {
        IEnumerable<KeyValuePair<int, int>> monthsOfYears = usable.SelectMany(month => month).CountBy(days => days[0].Date.Year);
        int[] wholeYears = [.. monthsOfYears.Where(count => count.Value == 12).Select(count => count.Key)];
        string months = lacking.Length == 12 ? "any month" : Spelling.Months(lacking);
        string when = year is null ? "in any year" : $"of {year}";
        string wayOut = wholeYears.Length > 0 ? $" These years have it: {Spelling.Ranges(wholeYears)}." : "";
        return new InputException($"{record.Station.Name}: a weather file needs radiation on all but {MostMissingDays} days of each month, "
            + $"and the record does not have that for {months} {when}.{wayOut}");
    }

    private static double? Radiation(FilledRow day) => day.Value.Radiation;

    private static double? Temperature(FilledRow day) => (day.Weather.MaxTemperature + day.Weather.MinTemperature) / 2;

    private static int Gaps(FilledRow[] days, Func<FilledRow, double?> index) => days.Count(day => index(day) is null);

    private static double[] Sorted(IEnumerable<FilledRow> days, Func<FilledRow, double?> index) =>
        [.. days.Select(index).OfType<double>().Order()];

    private static double ShareUpTo(double[] sorted, double value)
    {
        int found = Array.BinarySearch(sorted, Math.BitIncrement(value));
        return (found < 0 ? ~found : Array.IndexOf(sorted, sorted[found])) / (double)sorted.Length;
    }
}
