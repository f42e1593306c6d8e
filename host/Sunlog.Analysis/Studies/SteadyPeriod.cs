namespace Sunlog.Analysis;

/// <summary>The straight line on the part of a record between two breaks.</summary>
/// <param name="From">The first point's date.</param>
/// <param name="To">The last point's last day.</param>
/// <param name="Count">The points fitted.</param>
/// <param name="Line">On the basis of the study.</param>
/// <param name="HeldOut">On H, with each year or stretch of the period held out in turn.</param>
internal sealed record SteadyPeriod(DateOnly From, DateOnly To, int Count, StraightLine Line, Statistics HeldOut)
{
    /// <summary>Empty for a pooled design and for a record without breaks. A period too short to fit is left out.</summary>
    public static IReadOnlyList<SteadyPeriod> Of(Design design, CancellationToken cancellation)
    {
        if (design.Stations is not [{ Breaks: [_, ..] breaks }])
        {
            return [];
        }

        Points points = design.Validating.Length == 0 ? design.Fitting : [.. design.Fitting.Concat(design.Validating).OrderBy(point => point.Date)];
        Range[] periods = [.. Means.SortedRuns(points.Length, index => breaks.Count(step => step.Date <= points[index].Date))];
        return periods.Length < 2 ? [] : Jobs.TryEach(periods, period => Fit(points[period], design, cancellation), cancellation).Results;
    }

    private static SteadyPeriod Fit(Points points, Design design, CancellationToken cancellation)
    {
        var sample = new Sample(points, design.Step, design.Options.FitOn);
        var folds = new CrossValidation(Catalogue.Linear, sample, design.Options.Basis, cancellation);
        Statistics heldOut = folds.HeldOut.Statistics(Response.Radiation);
        return new SteadyPeriod(points[0].Date, design.LastDayOf(points[^1].Date), sample.Points.Length, folds.Line, heldOut);
    }
}
