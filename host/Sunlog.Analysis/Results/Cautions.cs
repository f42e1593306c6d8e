namespace Sunlog.Analysis;

/// <summary>The warnings that go with a result.</summary>
internal static class Cautions
{
    public const string DerivedSunshine =
        "Sunshine was derived from radiation, not measured on its own, so the fit is partly circular and its error looks smaller than a sunshine recorder would give.";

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
        if (station.Breaks.Where(step => step.Date > first && step.Date <= last).ToList() is [_, ..] spanned)
        {
            yield return $"The period spans {(spanned.Count == 1 ? "a break" : "breaks")} in the relation of radiation to sunshine: {string.Join(", ", spanned.Select(Describe))}. "
                + "One set of coefficients cannot hold on both sides; see `sunlog check`, and choose years with --fit and --validate.";
        }

        if (station.Removed.Count(finding => finding.Rule == QualityRule.PolarNight) is > 0 and int dark)
        {
            yield return $"{dark} rows fall in polar night, where K and s are undefined; they are left out.";
        }

        int impossible = station.Removed.Count(finding => finding.Rule is QualityRule.RadiationAboveExtraterrestrial or QualityRule.SunshineAboveDayLength);
        if (impossible > 0.05 * (station.Used.Length + impossible))
        {
            yield return $"{impossible} rows have more radiation than H0 or more sunshine than the day is long. Check the latitude and the units.";
        }
    }

    public static IEnumerable<string> OnFit(Plan plan, Fit whole)
    {
        if (whole.Sample.Method == ValidationMethod.HeldOutBlocks && plan.IsDated && whole.Relation.Model.IsFitted)
        {
            int days = plan.Fitting.Sum(point => point.Days);
            yield return days < 300
                ? $"Only {days} days were fitted. The coefficients may not hold in other seasons or years, and the intervals do not allow for that."
                : "Fewer than three years were fitted, so the intervals cannot allow for differences between years.";
        }

        if (whole.HoldOutProblem is { } problem)
        {
            yield return $"There are no intervals and no held-out error. {problem}";
        }

        if (whole.Line is { B: <= 0 } or { A: < 0 } || whole.Line.A + whole.Line.B > 1)
        {
            yield return $"a = {whole.Line.A.Fixed(3)} and b = {whole.Line.B.Fixed(3)} are not physical over the whole range of sunshine: both should be positive, with a + b below 1.";
        }
    }

    public static string Describe(Break step) => $"{step.Date.Iso()} ({(step.ChangePercent > 0 ? "+" : "")}{step.ChangePercent.Fixed(1)} %)";
}
