namespace Sunlog.Analysis;

/// <summary>The one pair of a and b that a study gives for a paper, or for a program that takes nothing else.</summary>
/// <param name="Line">With its 95 % intervals, which FAO-56's default has not.</param>
/// <param name="Basis">What H and n are divided by.</param>
/// <param name="Step">What it holds for.</param>
/// <param name="Origin">Null for the line that matches the recommended estimate, which is no calibration.</param>
internal sealed record QuotedPair(StraightLine Line, Basis Basis, TimeStep Step, PairOrigin? Origin)
{
    // The days of a few weeks are too much alike for a line, whatever its interval says.
    private const int FewestDays = 30;
    private const int FewestMeans = 6;
    private const double DeviationsTo95Percent = 1.96;

    // At one level, sites still differ in how they divide it between a and b. These are the standard deviations over world's stations.
    private const double SiteDeviationOfA = 0.027;
    private const double SiteDeviationOfB = 0.045;

    /// <summary>Of the pair on data that it had not seen, in H; null for a line that matches the estimate.</summary>
    public Statistics? HeldOut { get; init; }

    /// <summary>As JSON and the tables spell the origin.</summary>
    public string OriginWord => Origin?.Word() ?? "estimate";

    /// <summary>The fitted line or, where that loses to FAO-56's default, the best pair; or why neither may be quoted.</summary>
    public static Attempt<QuotedPair> Of(Calibration line, PairChoice? pairs)
    {
        Fit fit = line.Whole;
        AnalysisOptions options = line.Design.Options;
        if (fit.DayCount < FewestDays || !double.IsFinite(fit.Line.AInterval.High))
        {
            return new(null, "The measured radiation is too little for a line of its own with an interval.");
        }

        ScoredPair? instead = pairs is { AskedLoses: true } ? pairs.Best : null;
        Statistics heldOut = (instead?.Validated() ?? fit.Validated).Statistics(Response.Radiation);
        if (heldOut.Nse <= 0)
        {
            return new(null, "The fitted line is not to be relied on: on data that it had not seen, it did no better than the measured mean.");
        }

        PairOrigin asked = options.FitOn == Response.Radiation ? PairOrigin.Radiation : PairOrigin.Clearness;
        var pair = new QuotedPair(instead?.Line ?? fit.OwnLine(), instead?.Basis ?? options.Basis, line.Design.Step, instead?.Origin ?? asked);
        return new(pair with { HeldOut = heldOut }, null);
    }

    /// <summary>The line that comes nearest to estimates, by least squares on H. Null for too few with sunshine, or an unphysical line.</summary>
    /// <param name="filled">Only its estimated rows count.</param>
    /// <param name="points">Its rows with their skies.</param>
    public static QuotedPair? Matching(FilledRecord filled, Points points)
    {
        var equations = new NormalEquations(2);
        for (int index = 0; index < points.Length; index++)
        {
            ref readonly Point point = ref points[index];
            Estimate value = filled.Rows[index].Value;
            if (value.RestsOn.Has(Predictors.Sunshine) && !point.Sky.IsTwilight)
            {
                double top = point.Sky.Extraterrestrial;
                equations.Add([top, top * Math.Min(point.Fraction, 1)], value.Radiation!.Value);
            }
        }

        int fewest = filled.Resolution == Resolution.Daily ? FewestDays : FewestMeans;
        if (equations.Count < fewest || filled.Expected is not { } expected || equations.Solve([0, 1]) is not [double a, double b])
        {
            return null;
        }

        Interval Around(double value, double betweenSites)
        {
            double reach = DeviationsTo95Percent * double.Hypot(value * expected.LevelDeviation, betweenSites);
            return new Interval(value - reach, value + reach);
        }

        var line = new StraightLine(a, b, Around(a, SiteDeviationOfA), Around(b, SiteDeviationOfB));
        bool isPhysical = a >= 0 && b > 0 && a + b <= 1;
        return isPhysical ? new QuotedPair(line, default, filled.Resolution.Step(), null) : null;
    }

    /// <summary>The mean of matching lines at their commonest step. Their levels err together, so the intervals do not narrow.</summary>
    public static QuotedPair? MeanOf(IEnumerable<QuotedPair> matching)
    {
        if (matching.GroupBy(pair => pair.Step, pair => pair.Line).MaxBy(same => same.Count()) is not { } lines)
        {
            return null;
        }

        Interval Mean(Func<StraightLine, Interval> of) => new(lines.Average(line => of(line).Low), lines.Average(line => of(line).High));
        var mean = new StraightLine(
            lines.Average(line => line.A), lines.Average(line => line.B), Mean(line => line.AInterval), Mean(line => line.BInterval));
        return new QuotedPair(mean, default, lines.Key, null);
    }
}
