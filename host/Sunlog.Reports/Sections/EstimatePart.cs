namespace Sunlog.Reports;

/// <summary>"To estimate radiation": the recommended model, its error and its command. It words the recommendation, and decides nothing.</summary>
internal static class EstimatePart
{
    private const string Id = "to-estimate";
    private const string Title = "To estimate radiation";
    private const string Headline = $"The model “{Recommender.Best}”";

    public static AnswerPart Of(Study study, string command)
    {
        StationEstimate[] estimable = [.. study.Estimates.Where(estimate => estimate.Expected is not null)];
        if (estimable.Length == 0)
        {
            const string Nothing = "There is no sunshine, pair of temperature extremes or cloud to estimate from.";
            return new AnswerPart(Id, Title, [Paragraph(Nothing, Unread(study, "--sunshine-column"), "The report gives what was measured.")]);
        }

        AnswerPart part = study.IsNetwork ? OfNetwork(estimable) : OfStation(estimable[0]);
        bool hasOtherYears = (study.Options.FitYears ?? study.Options.ValidationYears) is not null;
        string closing = Paragraph(
            estimable[0].Rows.Measured == 0 ? Unread(study, "--radiation-column") : null,
            If(hasOtherYears, "It is calibrated on all years, whichever you chose for the line."),
            "The filled record gives every estimate its 90\u00A0% band.");
        string[] paragraphs = [.. part.Paragraphs.SkipLast(1), $"{part.Paragraphs[^1]} {closing}"];
        return part with { Headline = Headline, Paragraphs = paragraphs, Command = command };
    }

    /// <summary>A measurement under a heading that Sunlog does not know must not pass for one that the station lacks.</summary>
    private static string? Unread(Study study, string option) =>
        study.Records is [{ UnreadColumns.Count: > 0 } only] ? only.UnreadHint(option).Trim() : null;

    private static AnswerPart OfStation(StationEstimate estimate)
    {
        Expectation expected = estimate.Expected!;
        string error = expected.DailyRmse is { } day ? OnDay(Number(day, 1)) : OnMonth(Number(expected.MonthlyRmse, 1));
        string[] paragraphs = [$"{expected.Reason} {expected.InWords}", Paragraph(MeanYear(estimate), Rows(estimate))];
        return new AnswerPart(Id, Title, paragraphs) { Values = [error] };
    }

    private static string? MeanYear(StationEstimate estimate)
    {
        if (estimate.Radiation.MeanYear is not { } year)
        {
            return null;
        }

        double reach = year.Reach * year.Days;
        bool hasBand = reach >= 0.5;
        string total = hasBand ? PlusMinus(year.Total, reach, 0) : Number(year.Total);
        return Paragraph(
            $"The mean year brings {total} MJ/m², which is {Number(year.Mean, 1)} a day.",
            If(hasBand && estimate.Rows.Measured > 0, "That ± is the estimates' alone, and leaves out the pyranometer's own error."));
    }

    private static string Rows(StationEstimate estimate)
    {
        (int measured, int estimated, int missing) = estimate.Rows;
        string rows = estimate.Station.Resolution.Step().Values();
        string lacking = missing == 0 ? "" : $", and {Number(missing)} can have none";
        return (measured, estimated) switch
        {
            (0, _) => $"No radiation was measured, so it is estimated for {Count(estimated, rows)}{lacking}.",
            (_, 0) => $"Radiation is measured on {Count(measured, rows)}{lacking}, so no estimate enters the totals.",
            _ => $"Radiation is measured on {Count(measured, rows)} and estimated for {Number(estimated)}{lacking}.",
        };
    }

    private static AnswerPart OfNetwork(StationEstimate[] estimates)
    {
        Expectation[] expected = [.. estimates.Select(estimate => estimate.Expected!)];
        IEnumerable<string> kinds = expected.GroupBy(each => each.Evidence & ~Evidence.SameDay).OrderBy(kind => kind.Key).Select(OfKind);
        bool usesSameDay = expected.Any(each => each.Evidence.HasFlag(Evidence.SameDay));
        string closing = Paragraph(
            If(usesSameDay, "Where neighbours measured radiation on the same day, that corrects the day's estimate."),
            "The report's table of the network gives each station's error.");
        return new AnswerPart(Id, Title, [Paragraph([.. kinds]), closing]) { Values = [ErrorOf(expected)] };
    }

    private static string OfKind(IGrouping<Evidence, Expectation> kind)
    {
        string restsOn = kind.Key switch
        {
            Evidence.Own => "a fit to the station's own radiation",
            Evidence.World => "“world”, Sunlog's model for any site",
            Evidence.World | Evidence.Neighbours => "Sunlog's model for any site, corrected by the neighbours",
            Evidence.World | Evidence.Own => "Sunlog's model for any site, corrected by the station's own radiation",
            _ => "Sunlog's model for any site, corrected by the neighbours and the station's own radiation",
        };
        string level = Span(kind.Select(each => 100 * each.LongTermReach), 0);
        return $"At {Count(kind.Count(), "stations")} it rests on {restsOn}: {ErrorOf([.. kind])}, and ±{level}\u00A0% on the long-term mean.";
    }

    private static string ErrorOf(Expectation[] expected) => expected.All(each => each.DailyRmse is not null)
        ? OnDay(Span(expected.Select(each => each.DailyRmse!.Value), 1))
        : OnMonth(Span(expected.Select(each => each.MonthlyRmse), 1));

    private static string OnDay(string error) => $"RMSE {error} MJ/m² on a day";

    private static string OnMonth(string error) => $"RMSE {error} {Daily} on a month";

    private static string Span(IEnumerable<double> values, int decimals)
    {
        string least = Number(values.Min(), decimals);
        string most = Number(values.Max(), decimals);
        return least == most ? least : $"{least} to {most}";
    }
}
