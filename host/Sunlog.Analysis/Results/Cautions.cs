namespace Sunlog.Analysis;

/// <summary>The warnings that go with a result.</summary>
internal static class Cautions
{
    public const string DerivedSunshine =
        "Sunshine was derived from radiation, not measured on its own, so the fit is partly circular and its error looks smaller than a sunshine recorder would give.";

    private const int MostDates = 4;
    private const int NotableMonths = 3;
    private const double DominantShare = 0.75;
    private const double SummitHours = 0.75;
    private const double LeastAgreement = 0.6;
    private const double NotableStuckShare = 0.01;

    /// <summary>About the data of one station. A pooled result leaves these to each station's own.</summary>
    public static IEnumerable<string> OnData(Plan plan)
    {
        if (plan.Stations is not [Screening station])
        {
            yield break;
        }

        if (station.Record.SunshineDerived)
        {
            yield return DerivedSunshine;
        }

        Point[] ends = [plan.Fitting[0], plan.Fitting[^1], .. plan.Validating.Take(1), .. plan.Validating.TakeLast(1)];
        DateOnly first = ends.Min(point => point.Date), last = ends.Max(point => point.Date);
        if (station.BreaksWithin(first, last) is [_, ..] spanned)
        {
            yield return $"The period spans {(spanned.Count == 1 ? "a break" : "breaks")} in the relation of radiation to sunshine: {string.Join(", ", spanned.Select(Describe))}. "
                + "One set of coefficients cannot hold on both sides; see `sunlog check`, and choose years with --fit and --validate.";
        }

        foreach (string mismatch in OnPairing(station, first, last))
        {
            yield return mismatch;
        }

        if (!plan.Options.DropDoubtful && StuckDays(station, plan.Fitting) is [DateOnly from, ..] stuck && stuck.Length >= NotableStuckShare * plan.Fitting.Sum(point => point.Days))
        {
            yield return $"{stuck.Length} days in the fitted years, the first on {from.Iso()}, have a value that repeats as from a stuck or dead sensor. "
                + "`sunlog check` lists them, and --drop-doubtful leaves them out.";
        }

        if (station.Removed.Count(finding => finding.Rule == QualityRule.PolarNight) is > 0 and int dark)
        {
            yield return $"{dark} rows fall in polar night, where K and s are undefined; they are left out.";
        }

        int impossible = station.Removed.Count(finding => finding.Rule is QualityRule.RadiationAboveExtraterrestrial or QualityRule.SunshineAboveDayLength);
        if (impossible > 0.05 * (station.Used.Length + impossible))
        {
            int slightly = station.Removed.Count(finding => finding.Rule == QualityRule.SunshineAboveDayLength && finding.Day.Sunshine < finding.Day.Sky.DayLength + SummitHours);
            yield return slightly > 0.9 * impossible
                ? $"{slightly} of the sunniest rows are left out for having a little more sunshine than N. Refraction and a low horizon do that on a summit; elsewhere, check the latitude."
                : $"{impossible} rows have more radiation than H0 or more sunshine than the day is long. Check the latitude and the units.";
        }
    }

    /// <summary>Signs that radiation and sunshine are not of the same days, where they touch a period.</summary>
    public static IEnumerable<string> OnPairing(Screening station, DateOnly first, DateOnly last)
    {
        foreach (Misdating[] stretches in station.Misdated.GroupBy(stretch => stretch.Shift, (_, own) => own.ToArray()))
        {
            if (stretches.Any(stretch => stretch.Last >= first && stretch.First <= last))
            {
                yield return $"Radiation goes with the sunshine dated a day {(stretches[0].Shift > 0 ? "later" : "earlier")}, not with that of its own date, in about "
                    + string.Join(", ", stretches.Take(MostDates).Select(stretch => $"{stretch.First.Iso()} to {stretch.Last.Iso()}"))
                    + (stretches.Length > MostDates ? $" and {stretches.Length - MostDates} more up to {stretches[^1].Last.Iso()}" : "")
                    + ". One of the two is misdated there, which raises a and lowers b in a daily fit. Correct the dates, or leave those years out with --fit and --validate.";
            }
        }

        if (station.Misdated.Count == 0 && station.Agreement < LeastAgreement)
        {
            yield return $"Radiation hardly follows sunshine: over the record K and s correlate by {station.Agreement.Fixed(2)}, where 0.8 or more is usual. "
                + "Check that both are of the same station and the same days.";
        }
    }

    public static IEnumerable<string> OnFit(Plan plan, Fit whole)
    {
        int days = plan.Fitting.Sum(point => point.Days);
        bool fitted = whole.Relation.Model.IsFitted, brief = whole.Sample.Method == ValidationMethod.HeldOutBlocks && plan.IsDated && fitted;
        int[] unseen = [.. Enumerable.Range(1, 12).Except(plan.FittedMonths).Where(month => plan.Stations.Any(station => Sky.IsLit(station.Record.Site.Latitude, month)))];
        if (brief && days < 300)
        {
            yield return $"Only {days} days were fitted. The coefficients may not hold in other seasons or years, and the intervals do not allow for that.";
        }
        else if (fitted && unseen.Length >= NotableMonths)
        {
            yield return $"The fit has no data for {Spelling.Months(unseen)}, and may not hold in those months.";
        }

        if (brief && days >= 300)
        {
            yield return "Fewer than three years were fitted, so the intervals cannot allow for differences between years.";
        }

        if (fitted && whole.Sample is { Method: ValidationMethod.HeldOutStations } pool && pool.Blocks.Max(block => block.End.Value - block.Start.Value) > DominantShare * pool.Targets.Length)
        {
            yield return $"The records differ so much in length that the {pool.Blocks.Length} stations count as {pool.EffectiveBlocks.Fixed(1)}: "
                + "the longest all but decides the pooled fit, and its intervals are wide. Fit common years with --fit.";
        }

        if (whole.HoldOutProblem is { } problem)
        {
            yield return $"There are no intervals and no held-out error. {problem}";
        }

        if (whole.Line is { B: <= 0 } or { A: < 0 } || whole.Line.A + whole.Line.B > 1)
        {
            yield return $"{(plan.Options.Basis == default ? "" : "On H0 and N, the plain line's ")}a = {whole.Line.A.Fixed(3)} and b = {whole.Line.B.Fixed(3)} are not physical over the whole range of sunshine: both should be positive, with a + b below 1.";
        }
    }

    public static IEnumerable<string> OnScoring(Plan plan, TimeStep scored) => plan.ScoresMeansOnDays(scored)
        ? ["A held-out year has only single days, so the errors are on those, not on the long-term daily means that this step is for. For errors on means, give --fit or --validate."]
        : [];

    public static string Describe(Break step) => $"{step.Date.Iso()} ({(step.ChangePercent > 0 ? "+" : "")}{step.ChangePercent.Fixed(1)} %)";

    private static DateOnly[] StuckDays(Screening station, Point[] fitted)
    {
        HashSet<int> years = [.. Means.Runs(fitted, point => point.Date.Year).Select(run => fitted[run.Start].Date.Year)];
        HashSet<DateOnly> stuck = [.. station.Doubts.Where(doubt => doubt.Rule != QualityRule.Outlier && years.Contains(doubt.Day.Date.Year)).Select(doubt => doubt.Day.Date)];
        return stuck.Count == 0 ? [] : [.. station.Used.Select(day => day.Date).Where(stuck.Contains)];
    }
}
