namespace Sunlog.Analysis;

internal static class FittedLines
{
    /// <summary>A linear fit's a and b on the base and day length that were asked for; <see cref="Fit.Line"/> is always on H0 and N.</summary>
    public static StraightLine OwnLine(this Fit fit) => StraightLine.Of(fit.Coefficients, fit.Intervals);
}
