namespace Sunlog.Files;

/// <summary>The dates that the user wants read. A monthly mean is taken only if its whole month is wanted.</summary>
internal sealed record DateSelection
{
    public static DateSelection All { get; } = new();

    public DateSpan Period { get; init; } = DateSpan.Always;

    public IReadOnlyList<DateSpan> Excluded { get; init; } = [];

    /// <summary>The days of 2005-06-21, of 2005-06 or of 2005; null for anything else. 01/02/2005 would mean two different days.</summary>
    public static DateSpan? ParseDate(string text)
    {
        DateOnly? As(string form) =>
            DateOnly.TryParseExact(text.Trim(), form, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date : null;
        return (As("yyyy-M-d"), As("yyyy-M"), As("yyyy")) switch
        {
            ({ } day, _, _) => new DateSpan(day, day),
            (_, { } month, _) => DateSpan.MonthOf(month),
            (_, _, { } year) => new DateSpan(year, new DateOnly(year.Year, 12, 31)),
            _ => null,
        };
    }

    /// <summary>One date, or two with two dots between them and the earlier first.</summary>
    public static DateSpan? ParseSpan(string text)
    {
        string[] ends = text.Split("..");
        return ends.Length <= 2 && ParseDate(ends[0]) is { } first && ParseDate(ends[^1]) is { } last && first.From <= last.To
            ? new DateSpan(first.From, last.To)
            : null;
    }

    public IReadOnlyList<Observation> Of(IReadOnlyList<Observation> rows, Resolution resolution)
    {
        if (Period == DateSpan.Always && Excluded.Count == 0)
        {
            return rows;
        }

        if (Period.From > Period.To)
        {
            throw new InputException($"--from {Period.From.Iso()} is after --to {Period.To.Iso()}.");
        }

        return resolution == Resolution.Climatology
            ? throw new InputException("Long-term means have no dates, so --from, --to and --exclude do not apply.")
            : [.. rows.Where(row => Holds(resolution == Resolution.Daily ? new DateSpan(row.Date, row.Date) : DateSpan.MonthOf(row.Date)))];
    }

    private bool Holds(DateSpan row) => Period.Holds(row.From) && Period.Holds(row.To) && !Excluded.Any(row.Touches);
}
