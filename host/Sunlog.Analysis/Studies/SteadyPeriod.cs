namespace Sunlog.Analysis;

/// <summary>The straight line on the part of a record between two breaks.</summary>
/// <param name="From">The first point's date.</param>
/// <param name="To">The last point's last day.</param>
/// <param name="Count">The points fitted.</param>
/// <param name="Line">On the basis of the study.</param>
/// <param name="HeldOut">On H, with each year or stretch of the period held out in turn.</param>
internal sealed record SteadyPeriod(DateOnly From, DateOnly To, int Count, StraightLine Line, Statistics HeldOut)
{
    /// <summary>Empty for a pooled plan and for a record without breaks. A period too short to fit is left out.</summary>
    public static IReadOnlyList<SteadyPeriod> Of(Plan plan, CancellationToken cancellation)
    {
        if (plan.Stations is not [{ Breaks: [_, ..] breaks }])
        {
            return [];
        }

        Point[] points = [.. plan.Fitting.Concat(plan.Validating).OrderBy(point => point.Date)];
        Range[] periods = [.. Means.Runs(points, point => breaks.Count(step => step.Date <= point.Date))];
        return periods.Length < 2 ? [] : [.. Work.Each(periods, period => Fit(points[period], plan, cancellation), cancellation).Select(attempt => attempt.Result).OfType<SteadyPeriod>()];
    }

    private static SteadyPeriod Fit(Point[] points, Plan plan, CancellationToken cancellation)
    {
        var sample = new Sample(points, plan.Step);
        var trial = new Trial(Catalogue.Linear, sample, plan.Options.Basis, cancellation);
        Dictionary<string, Interval> intervals = trial.Intervals();
        var line = new StraightLine(trial.Relation.Coefficients["a"], trial.Relation.Coefficients["b"], intervals["a"], intervals["b"]);
        return new SteadyPeriod(points[0].Date, plan.LastDayOf(points[^1].Date), sample.Points.Length, line, trial.HeldOut.Statistics(Quantity.Radiation));
    }
}
