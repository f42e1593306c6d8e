namespace Sunlog.Analysis;

/// <summary>Turns days into the points of the coarser steps.</summary>
internal static class Means
{
    private const int YearsOfDates = 10_000;

    public static DateOnly FirstOfMonth(this DateOnly date) => date.AddDays(1 - date.Day);

    public static IEnumerable<Range> Stations(Points points) => SortedRuns(points.Length, index => points[index].Station);

    public static IEnumerable<Range> Years(Points points) => SortedRuns(points.Length, index => StationYear(points[index]));

    public static IEnumerable<Range> Quarters(Points days) => SortedRuns(days.Length, index => (4 * StationYear(days[index])) + ((days[index].Month - 1) / 3));

    public static IEnumerable<Range> Months(Points days) => SortedRuns(days.Length, index => (12 * StationYear(days[index])) + days[index].Month);

    /// <summary>How many days the points stand for.</summary>
    public static int DaysOf(ReadOnlySpan<Point> points)
    {
        int days = 0;
        foreach (ref readonly Point point in points)
        {
            days += point.Days;
        }

        return days;
    }

    /// <summary>The stretches of places that share a key.</summary>
    public static IEnumerable<Range> Runs(int count, Func<int, int> keyAt)
    {
        for (int start = 0, end; start < count; start = end)
        {
            int current = keyAt(start);
            for (end = start + 1; end < count && keyAt(end) == current; end++)
            {
            }

            yield return start..end;
        }
    }

    /// <summary>The <see cref="Runs"/> of keys that never fall, found in strides: a pool's days are too many to visit for each question.</summary>
    public static IEnumerable<Range> SortedRuns(int count, Func<int, int> keyAt)
    {
        int current = 0;
        bool IsInRun(int index) => index < count && keyAt(index) == current;

        for (int start = 0, last; start < count; start = last + 1)
        {
            current = keyAt(start);
            int stride = 1;
            for (last = start; IsInRun(last + stride); stride *= 2)
            {
                last += stride;
            }

            for (stride /= 2; stride > 0; stride /= 2)
            {
                last += IsInRun(last + stride) ? stride : 0;
            }

            yield return start..(last + 1);
        }
    }

    /// <summary>The mean of each month of each year.</summary>
    public static Points Monthly(Points days, bool keepIncomplete) =>
        [.. Months(days).Where(month => keepIncomplete || IsComplete(days.AsSpan(month))).Select(month => OfMonth(days.AsSpan(month)))];

    /// <summary>The years that have points, in order.</summary>
    public static int[] YearsOf(Points points) => [.. Years(points).Select(year => points[year.Start].Year).Distinct().Order()];

    /// <summary>The least and the greatest s, passing over points without sunshine.</summary>
    public static (double Least, double Most) FractionRange(Points points)
    {
        double least = double.NaN, most = double.NaN;
        foreach (ref readonly Point point in points.AsSpan())
        {
            double fraction = point.Fraction;
            least = fraction < least || double.IsNaN(least) ? fraction : least;
            most = fraction > most || double.IsNaN(most) ? fraction : most;
        }

        return (least, most);
    }

    public static Point OfMonth(ReadOnlySpan<Point> days) => Of(days, days[0].Date.FirstOfMonth());

    public static bool IsComplete(ReadOnlySpan<Point> daysOfOneMonth)
    {
        Span<DateOnly> dates = stackalloc DateOnly[daysOfOneMonth.Length];
        for (int index = 0; index < dates.Length; index++)
        {
            dates[index] = daysOfOneMonth[index].Date;
        }

        return IsComplete(dates);
    }

    /// <summary>Whether fewer than 11 days of a month are missing, and fewer than 5 in a row (WMO-No. 1203).</summary>
    public static bool IsComplete(ReadOnlySpan<DateOnly> daysOfOneMonth)
    {
        int length = DateTime.DaysInMonth(daysOfOneMonth[0].Year, daysOfOneMonth[0].Month);
        int eve = daysOfOneMonth[0].FirstOfMonth().DayNumber - 1;
        int previous = 0, longestGap = 0;
        foreach (DateOnly date in daysOfOneMonth)
        {
            int day = date.DayNumber - eve;
            longestGap = Math.Max(longestGap, day - previous - 1);
            previous = day;
        }

        return length - daysOfOneMonth.Length < 11 && Math.Max(longestGap, length - previous) < 5;
    }

    /// <summary>Each station's calendar months or calendar days, averaged over the years.</summary>
    public static Points OverYears(Points points, TimeStep step, Range without = default)
    {
        int perMonth = step == TimeStep.DayOfYear ? 31 : 1;
        (int firstStation, int lastStation) = points.Length == 0 ? (0, 0) : (points[0].Station, points[^1].Station);
        var means = new MeanPoint[(lastStation - firstStation + 1) * 12 * perMonth];
        for (int index = 0; index < points.Length; index++)
        {
            if (index < without.Start.Value || index >= without.End.Value)
            {
                ref readonly Point point = ref points[index];
                int month = ((point.Station - firstStation) * 12) + point.Month - 1;
                means[(month * perMonth) + (perMonth == 1 ? 0 : point.Date.Day - 1)].Add(point);
            }
        }

        // The year 4 has a 29 February.
        int year = step == TimeStep.DayOfYear ? 4 : 1;
        List<Point> averaged = [];
        for (int slot = 0; slot < means.Length; slot++)
        {
            if (means[slot].Days > 0)
            {
                averaged.Add(means[slot].At(new DateOnly(year, (slot / perMonth % 12) + 1, (slot % perMonth) + 1)));
            }
        }

        return [.. averaged];
    }

    public static Point Of(ReadOnlySpan<Point> points, DateOnly date)
    {
        var mean = default(MeanPoint);
        foreach (ref readonly Point point in points)
        {
            mean.Add(point);
        }

        return mean.At(date);
    }

    private static int StationYear(in Point point) => (point.Station * YearsOfDates) + point.Year;
}
