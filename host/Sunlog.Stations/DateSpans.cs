namespace Sunlog.Stations;

/// <summary>Arithmetic on spans of dates. A span that ends before it begins is empty.</summary>
internal static class DateSpans
{
    /// <summary>So many dates that end with this one.</summary>
    public static DateSpan Ending(DateOnly last, int days) => new(last.Moved(1 - days), last);

    public static DateSpan Only(DateOnly date) => new(date, date);

    /// <summary>A date some days later, held within the calendar.</summary>
    public static DateOnly Moved(this DateOnly date, int days) => DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + days, 0, DateOnly.MaxValue.DayNumber));

    /// <summary>The same dates in order, with spans that touch or overlap joined.</summary>
    public static List<DateSpan> Union(IEnumerable<DateSpan> spans)
    {
        List<DateSpan> rising = [];
        foreach (DateSpan span in spans.Where(span => span.From <= span.To).OrderBy(span => span.From))
        {
            if (rising.Count == 0 || span.To > rising[^1].To)
            {
                rising.Add(span);
            }
        }

        return DateSpan.Join(rising);
    }

    /// <summary>The dates of one list that the other lacks. Both are in order, as <see cref="Union"/> gives them.</summary>
    public static List<DateSpan> Except(List<DateSpan> spans, List<DateSpan> taken)
    {
        List<DateSpan> left = [];
        int next = 0;
        foreach (DateSpan span in spans)
        {
            while (next < taken.Count && taken[next].To < span.From)
            {
                next++;
            }

            int from = span.From.DayNumber;
            foreach (DateSpan gap in taken.Skip(next).TakeWhile(span.Touches))
            {
                left.AddRange(from < gap.From.DayNumber ? [new DateSpan(DateOnly.FromDayNumber(from), gap.From.Moved(-1))] : []);
                from = gap.To.DayNumber + 1;
            }

            left.AddRange(from <= span.To.DayNumber ? [span with { From = DateOnly.FromDayNumber(from) }] : []);
        }

        return left;
    }

    public static DateSpan Within(this DateSpan span, DateSpan other) =>
        new(span.From > other.From ? span.From : other.From, span.To < other.To ? span.To : other.To);

    public static DateSpan Shifted(this DateSpan span, int days) => new(span.From.Moved(days), span.To.Moved(days));

    /// <summary>As the span itself prints, but with words for an end that is open.</summary>
    public static string Words(this DateSpan span) => (span.From == DateOnly.MinValue, span.To == DateOnly.MaxValue) switch
    {
        (true, true) => "all dates",
        (true, false) => $"all dates up to {span.To.Iso()}",
        (false, true) => $"all dates from {span.From.Iso()}",
        _ => span.ToString(),
    };
}
