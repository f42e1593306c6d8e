namespace Sunlog.Analysis;

/// <summary>The findings about a station's record, whatever is fitted to it.</summary>
internal static class RecordFindings
{
    public const string DerivedKind = "derived-sunshine";

    private const double LeastAgreement = 0.6;

    public static IReadOnlyList<string> Messages(this IEnumerable<Finding> findings) => [.. findings.Select(finding => finding.Message)];

    public static Finding Derived(Screening station, string more = "") => station.Finding(
        DerivedKind,
        "Sunshine was derived from radiation, not measured on its own, so the fit is partly circular "
        + "and its error looks smaller than a sunshine recorder would give." + more);

    /// <summary>Signs that radiation and sunshine are not of the same days, where they touch a period.</summary>
    public static IEnumerable<Finding> OnPairing(Screening station, DateOnly first, DateOnly last)
    {
        foreach (Misdating[] stretches in station.Pairing.Misdated.GroupBy(stretch => stretch.Shift, (_, own) => own.ToArray()))
        {
            if (stretches.Any(stretch => stretch.Last >= first && stretch.First <= last))
            {
                DateSpan[] dates = Array.ConvertAll(stretches, stretch => new DateSpan(stretch.First, stretch.Last));
                string direction = stretches[0].Shift > 0 ? "later" : "earlier";
                string message = $"Radiation goes with the sunshine dated a day {direction}, not with that of its own date, in about "
                    + DateSpan.InWords(dates)
                    + ". One of the two is misdated there, which raises a and lowers b in a daily fit. Correct the dates, or leave them out with --exclude.";
                yield return station.Finding("misdated", message, dates);
            }
        }

        if (station.Pairing.Misdated.Count == 0 && station.Pairing.Agreement < LeastAgreement)
        {
            yield return station.Finding(
                "weak-relation",
                $"Radiation hardly follows sunshine: over the record K and s correlate by {station.Pairing.Agreement.Fixed(2)}, where 0.8 or more is usual. "
                    + "Check that both are of the same station and the same days.");
        }
    }

    /// <summary>What the search for breaks could not see.</summary>
    public static IEnumerable<Finding> OnSearch(Screening station)
    {
        if (!station.WasSearched)
        {
            yield return station.Finding(
                "not-searched",
                "Breaks and outliers were not looked for: that needs 30 days, or 24 dated months, with both radiation and sunshine.");
        }
        else if (Means.DaysOf(station.Used) < 700)
        {
            yield return station.Finding("short-search", "With under two years of usable data, only a large break can be told from the seasons.");
        }
    }
}
