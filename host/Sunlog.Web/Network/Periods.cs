using static Sunlog.Stations.DateSpans;

namespace Sunlog.Web;

/// <summary>The period that a station's page shows, and the links to others.</summary>
internal static class Periods
{
    private const int MonthDays = 31;

    /// <summary>No record is older or newer, and it keeps a step to either side within the calendar.</summary>
    private static readonly DateSpan Possible = new(new DateOnly(1800, 1, 1), new DateOnly(2199, 12, 31));

    public static string Link(this DateSpan period, string page) => $"{page}?from={period.From.Iso()}&to={period.To.Iso()}";

    /// <summary>All of a station's dates. For one that is still logging they reach to today, which has intervals but no day yet.</summary>
    public static DateSpan Whole(DateOnly? first, DateOnly? last, DateOnly today)
    {
        // Days that a wrong clock put into the future must not hide the present.
        bool isCurrent = last is null || (first <= today && last > today.AddDays(-MonthDays));
        DateOnly end = isCurrent ? today : last!.Value;
        return new DateSpan(first ?? end, end);
    }

    /// <summary>From the fields <c>from</c> and <c>to</c>; without them, the last month.</summary>
    public static DateSpan Asked(FormFields fields, DateSpan whole)
    {
        DateOnly to = Date(fields, "to") ?? whole.To;
        return Between(Date(fields, "from") ?? Ending(to, MonthDays).From, to);
    }

    public static DateSpan Between(DateOnly from, DateOnly to) =>
        from <= to ? new DateSpan(from, to) : throw new InputException($"The first day, {from.Iso()}, is after the last, {to.Iso()}.");

    public static DateOnly? Date(FormFields fields, string name)
    {
        if (fields[name] is not { } text)
        {
            return null;
        }

        bool isDate = DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date);
        return isDate && date >= Possible.From && date <= Possible.To
            ? date
            : throw new InputException($"{Wording.Quote(text)} is not a date from {Possible.From.Year} to {Possible.To.Year}, written as 2024-06-21.");
    }

    public static View Describe(DateSpan period, DateSpan whole, string page)
    {
        (string Label, DateSpan Period)[] usual =
        [
            ("Day", Ending(whole.To, 1)),
            ("Week", Ending(whole.To, 7)),
            ("Month", Ending(whole.To, MonthDays)),
            ("Quarter", Ending(whole.To, 92)),
            ("Year", Ending(whole.To, 365)),
            ("All", whole),
        ];
        int length = period.Length;
        return new()
        {
            ["from"] = period.From.Iso(),
            ["to"] = period.To.Iso(),
            ["link"] = period.Link(page),
            ["earlier"] = period.From > whole.From ? Ending(period.From.AddDays(-1), length).Link(page) : null,
            ["later"] = period.To < whole.To ? Ending(period.To.AddDays(length), length).Link(page) : null,
            ["usual"] = usual
                .Select(each => new View { ["label"] = each.Label, ["link"] = each.Period.Link(page), ["shown"] = each.Period == period })
                .ToList(),
        };
    }
}
