namespace Sunlog.Web;

/// <summary>The ends of an axis, and the values on it that are named.</summary>
internal sealed record PlotAxis(double Least, double Most, IReadOnlyList<(double Value, string Label)> Ticks)
{
    /// <summary>The days of a leap year from 0, for laying all years over each other.</summary>
    public static PlotAxis Year { get; } = new(0, 366, [.. Enumerable.Range(1, 12).Select(month =>
        (new DateOnly(2000, month, 15).DayOfYear - 0.5, Spelling.MonthName(month)[..3]))]);

    /// <summary>Round ends that hold these values, in about four steps.</summary>
    public static PlotAxis Holding(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        (double least, double most) = (finite.Min(), finite.Max());
        double step = RoundStep(most > least ? (most - least) / 5 : Math.Max(1, Math.Abs(most)));
        double first = Math.Floor(least / step);
        int steps = (int)Math.Max(1, Math.Ceiling(most / step) - first);
        int decimals = Math.Clamp((int)Math.Ceiling(-Math.Log10(step)), 0, 6);
        double[] ticks = [.. Enumerable.Range(0, steps + 1).Select(index => (first + index) * step)];
        return new PlotAxis(ticks[0], ticks[^1], [.. ticks.Select(tick => (tick, Label(tick, decimals)))]);
    }

    /// <summary>From the start of one day to the end of another, in day numbers.</summary>
    public static PlotAxis Period(DateSpan period)
    {
        (DateOnly from, DateOnly to) = period;
        int length = period.Length;
        IEnumerable<DateOnly> days = Enumerable.Range(from.DayNumber, length).Select(DateOnly.FromDayNumber);
        IEnumerable<(double, string)> Named(Func<DateOnly, bool> chosen, string format, double within = 0) =>
            days.Where(chosen).Select(day => (day.DayNumber + within, day.ToString(format, CultureInfo.InvariantCulture)));

        int years = (int)RoundStep(Math.Max(1, length / 365.25 / 10));
        IEnumerable<(double, string)> ticks = length switch
        {
            1 => Enumerable.Range(1, 7).Select(part => (from.DayNumber + (part / 8.0), $"{3 * part:00}:00")),
            <= 10 => Named(_ => true, "d MMM", within: 0.5),
            <= 70 => Named(day => day.DayOfWeek == DayOfWeek.Monday, "d MMM", within: 0.5),
            <= 370 => Named(day => day.Day == 1, "MMM"),
            <= 900 => Named(day => day.Day == 1 && day.Month % 3 == 1, "MMM ’yy"),
            _ => Named(day => day.DayOfYear == 1 && day.Year % years == 0, "yyyy"),
        };
        return new PlotAxis(from.DayNumber, to.DayNumber + 1, [.. ticks]);
    }

    /// <summary>How far along a value is, from 0 to 1. One beyond an end stays at that end.</summary>
    public double Share(double value) => Math.Clamp((value - Least) / (Most - Least), 0, 1);

    /// <summary>The least of 1, 2 or 5 times a power of ten that is at least this.</summary>
    private static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static string Label(double tick, int decimals) => Math.Abs(tick) switch
    {
        >= 1e6 => $"{tick / 1e6:0.#}M",
        >= 1e4 => $"{tick / 1e3:0.#}k",
        _ => Prose.Number(tick, decimals),
    };
}
