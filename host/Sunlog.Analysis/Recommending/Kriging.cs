namespace Sunlog.Analysis;

/// <summary>What the neighbours' two kinds of evidence share: weights by simple kriging, and doubt of a neighbour that stands apart.</summary>
internal static class Kriging
{
    /// <summary>Turns the correlations with the target into weights, and returns the share of the target's variance that they explain.</summary>
    /// <param name="among">The neighbours' covariances, packed as a lower triangle. It is overwritten.</param>
    /// <param name="withTarget">Each one's correlation with the target.</param>
    public static double Weigh(Span<double> among, Span<double> withTarget)
    {
        Span<double> correlations = stackalloc double[withTarget.Length];
        withTarget.CopyTo(correlations);
        if (!NormalEquations.TrySolve(among, withTarget))
        {
            withTarget.Clear();
        }

        return Vectors.Dot(withTarget, correlations);
    }

    /// <summary>
    /// The variance to add to a neighbour whose level stands apart from the median of the others' and zero.
    /// It is next to nothing within the usual spread, and silences a faulty instrument.
    /// </summary>
    public static double Doubt(ReadOnlySpan<double> levels, int neighbour, double usualSpread)
    {
        Span<double> others = stackalloc double[levels.Length];
        levels.CopyTo(others);
        others[neighbour] = 0;
        double apart = (levels[neighbour] - Spread.Median(others)) / usualSpread;
        return apart * apart * apart * apart;
    }
}
