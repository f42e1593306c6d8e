namespace Sunlog.Analysis;

/// <summary>The findings that go with a calibration or a comparison.</summary>
internal static class ResultFindings
{
    public const string LosesKind = "loses-to-default";

    private const int NotableMonths = 3;
    private const double DominantShare = 0.75;
    private const double SummitHours = 0.75;
    private const double NotableStuckShare = 0.01;
    private const double NotableLoss = 0.005;

    /// <summary>About the data of one station. A pooled result leaves these to each station's own.</summary>
    public static IEnumerable<Finding> OnData(Design design)
    {
        if (design.Stations is not [Screening station])
        {
            yield break;
        }

        if (station.Record.SunshineDerived)
        {
            yield return RecordFindings.Derived(station);
        }

        Point[] ends = [design.Fitting[0], design.Fitting[^1], .. design.Validating.Take(1), .. design.Validating.TakeLast(1)];
        DateOnly first = ends.Min(point => point.Date), last = ends.Max(point => point.Date);
        foreach (Finding misleading in OnMisleading(design, station))
        {
            yield return misleading;
        }

        if (station.BreaksWithin(first, last) is [_, ..] spanned)
        {
            yield return station.Finding(
                "break",
                $"The period spans {(spanned.Count == 1 ? "a break" : "breaks")} in the relation of radiation to sunshine: "
                + $"{string.Join(", ", spanned.Select(step => step.InWords))}. "
                    + "One set of coefficients cannot hold on both sides; see `sunlog check`, and choose years with --fit and --validate.",
                spanned[0].Date,
                spanned[^1].Date);
        }

        foreach (Finding mismatch in RecordFindings.OnPairing(station, first, last))
        {
            yield return mismatch;
        }

        DateOnly[] stuck = design.Options.DropDoubtful ? [] : StuckDays(station, design.Fitting);
        if (stuck is [DateOnly from, ..] && stuck.Length >= NotableStuckShare * Means.DaysOf(design.Fitting))
        {
            yield return station.Finding(
                "stuck",
                $"{stuck.Length} days in the fitted years, the first on {from.Iso()}, have a value that repeats as from a stuck or dead sensor. "
                    + "`sunlog check` lists them, and --drop-doubtful leaves them out.",
                from,
                stuck[^1]);
        }

        if (station.Removed.Count(flag => flag.Rule == QualityRule.PolarNight) is > 0 and int dark)
        {
            yield return station.Finding("polar-night", $"{dark} rows fall in polar night, where K and s are undefined; they are left out.");
        }

        int impossible = station.Removed.Count(flag => flag.Rule is QualityRule.RadiationAboveExtraterrestrial or QualityRule.SunshineAboveDayLength);
        if (impossible > 0.05 * (station.Used.Length + impossible))
        {
            static bool IsSlightlyOver(FlaggedDay flag) =>
                flag.Rule == QualityRule.SunshineAboveDayLength && flag.Day.Sunshine < flag.Day.Sky.DayLength + SummitHours;
            int slightly = station.Removed.Count(IsSlightlyOver);
            yield return station.Finding(
                "impossible-values",
                slightly > 0.9 * impossible
                    ? $"{slightly} of the sunniest rows are left out for having a little more sunshine than N. "
                        + "Refraction and a low horizon do that on a summit; elsewhere, check the latitude."
                    : $"{impossible} rows have more radiation than H0 or more sunshine than the day is long. Check the latitude and the units.");
        }
    }

    public static IEnumerable<Finding> OnFit(Design design, Fit whole)
    {
        int days = whole.DayCount;
        bool fitted = whole.Relation.Model.IsFitted, brief = whole.Sample.Method == ValidationMethod.HeldOutBlocks && design.IsDated && fitted;
        bool IsLit(int month) => design.Stations.Any(station => Sky.IsLit(station.Record.Site.Latitude, month));
        int[] unseen = [.. Enumerable.Range(1, 12).Except(design.FittedMonths).Where(IsLit)];
        if (brief && days < 300)
        {
            yield return design.Finding(
                "few-days",
                $"Only {days} days were fitted. The coefficients may not hold in other seasons or years, and the intervals do not allow for that.");
        }
        else if (fitted && unseen.Length >= NotableMonths)
        {
            yield return design.Finding("unseen-months", $"The fit has no data for {Spelling.Months(unseen)}, and may not hold in those months.");
        }

        if (brief && days >= 300)
        {
            yield return design.Finding("few-years", "Fewer than three years were fitted, so the intervals cannot allow for differences between years.");
        }

        if (fitted && whole.Sample is { Method: ValidationMethod.HeldOutStations } pool && pool.BlockSizes.Max() > DominantShare * pool.Targets.Length)
        {
            yield return design.Finding(
                "dominant-station",
                $"The records differ so much in length that the {pool.Blocks.Length} stations count as {pool.EffectiveBlocks.Fixed(1)}: "
                    + "the longest all but decides the pooled fit, and its intervals are wide. Fit common years with --fit.");
        }

        if (whole.HoldOutProblem is { } problem)
        {
            yield return design.Finding("not-validated", $"There are no intervals and no held-out error. {problem}");
        }

        if (whole.Line is { B: <= 0 } or { A: < 0 } || whole.Line.A + whole.Line.B > 1)
        {
            yield return design.Finding(
                "unphysical-line",
                (design.Options.Basis == default ? "" : "On H0 and N, the plain line's ")
                + $"a = {whole.Line.A.Fixed(3)} and b = {whole.Line.B.Fixed(3)} are not physical over the whole range of sunshine: "
                + "both should be positive, with a + b below 1.");
        }
    }

    /// <summary>Says so where the plain line that was fitted predicts H worse than FAO-56's default.</summary>
    public static IEnumerable<Finding> OnPairs(Design design, PairChoice? choice)
    {
        bool isComputed = design.Stations is [Screening only] && OnMisleading(design, only).Any(finding => finding.Kind == MisleadingData.ComputedKind);
        if (choice is null || isComputed || choice.Asked.Rmse < (1 + NotableLoss) * choice.Default.Rmse)
        {
            yield break;
        }

        ScoredPair best = choice.Best;
        string advice = best == choice.Default
            ? "Keep to the default."
            : $"Use {best.Description} (--fit-on {best.Origin.Word()}): a = {best.Line.A.Fixed(3)} and b = {best.Line.B.Fixed(3)}, with {best.Rmse.Fixed(3)}.";
        yield return design.Finding(
            LosesKind,
            $"On data that it had not seen, {choice.Asked.Description} predicts H worse than FAO-56's default a = 0.25 and b = 0.50: "
                + $"its RMSE is {choice.Asked.Rmse.Fixed(3)} MJ/m² per day against {choice.Default.Rmse.Fixed(3)}. {advice}");
    }

    public static IEnumerable<Finding> OnScoring(Design design, TimeStep scored) => design.ScoresMeansOnDays(scored)
        ? [design.Finding("means-scored-on-days", "A held-out year has only single days, so the errors are on those, "
            + "not on the long-term daily means that this step is for. For errors on means, give --fit or --validate.")]
        : [];

    public static IEnumerable<Finding> UnfittedGroups(Design design, (Group Item, string Problem)[] failures) => failures
        .GroupBy(failure => failure.Problem, failure => failure.Item.Name)
        .Select(groups => design.Finding("unfitted-group", $"No fit for {string.Join(", ", groups)}. {groups.Key}"));

    public static Finding UnfittedStation((Screening Item, string Problem) failure) =>
        new("unfitted-station", "", $"{failure.Item.Name} has no result of its own. {failure.Problem}");

    /// <summary>What would fool a fit, where it touches a year that is fitted or validated on.</summary>
    private static IEnumerable<Finding> OnMisleading(Design design, Screening station)
    {
        if (station.Misleading.Count == 0 || !station.IsDated)
        {
            return station.Misleading;
        }

        HashSet<int> years = [.. Means.YearsOf(design.Fitting), .. Means.YearsOf(design.Validating)];
        bool Touches(DateSpan dates) => years.Any(year => year >= dates.From.Year && year <= dates.To.Year);
        return station.Misleading.Where(finding => finding.Dates.Any(Touches));
    }

    private static DateOnly[] StuckDays(Screening station, Points fitted)
    {
        HashSet<int> years = [.. Means.YearsOf(fitted)];
        bool Counts(FlaggedDay doubt) => doubt is { IsStuck: true, IsFalseZero: false } && years.Contains(doubt.Day.Year);
        HashSet<DateOnly> stuck = [.. station.Doubts.Where(Counts).Select(doubt => doubt.Day.Date)];
        return stuck.Count == 0 ? [] : [.. station.Used.Select(day => day.Date).Where(stuck.Contains)];
    }
}
