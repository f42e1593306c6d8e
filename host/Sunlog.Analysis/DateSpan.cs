namespace Sunlog.Analysis;

/// <summary>Consecutive days; both ends count.</summary>
internal readonly record struct DateSpan(DateOnly From, DateOnly To)
{
    public static DateSpan Always => new(DateOnly.MinValue, DateOnly.MaxValue);

    /// <summary>How many days.</summary>
    public int Length => To.DayNumber - From.DayNumber + 1;

    public static DateSpan MonthOf(DateOnly date) =>
        new(new DateOnly(date.Year, date.Month, 1), new DateOnly(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month)));

    /// <summary>Dates in order, with neighbours joined.</summary>
    public static List<DateSpan> Join(IEnumerable<DateSpan> spans)
    {
        List<DateSpan> joined = [];
        foreach (DateSpan span in spans)
        {
            if (joined.Count > 0 && span.From.DayNumber <= joined[^1].To.DayNumber + 1)
            {
                joined[^1] = joined[^1] with { To = span.To };
            }
            else
            {
                joined.Add(span);
            }
        }

        return joined;
    }

    /// <summary>The first few, and how many follow.</summary>
    public static string InWords(IReadOnlyList<DateSpan> spans)
    {
        const int Listed = 4;
        string rest = spans.Count > Listed ? $" and {spans.Count - Listed} more up to {spans[^1].To.Iso()}" : "";
        return string.Join(", ", spans.Take(Listed)) + rest;
    }

    public bool Holds(DateOnly date) => date >= From && date <= To;

    public bool Touches(DateSpan other) => other.To >= From && other.From <= To;

    public override string ToString() => From == To ? From.Iso() : $"{From.Iso()} to {To.Iso()}";
}
