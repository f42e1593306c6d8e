namespace Sunlog.Analysis;

/// <summary>The least-squares fits to the first one, two, three … terms of some sums, from one factoring.</summary>
internal sealed class NestedFits : IDisposable
{
    private const int FreeTerms = 2;

    private readonly NormalEquations _sums;
    private readonly RentedArray<double> _factor;
    private readonly double[] _gains;

    /// <param name="sums">Their first term must be the constant.</param>
    /// <param name="most">How many terms the largest fit has.</param>
    /// <param name="ridge">How firmly each term after the first two is held toward zero, in points of average weight.</param>
    public NestedFits(NormalEquations sums, int most, Func<int, double> ridge)
    {
        _sums = sums;
        _factor = new(Cholesky.Start(most));
        Span<double> factor = _factor.Span;
        sums.LeadingTriangle(most).CopyTo(factor);
        double averageWeight = sums[0, 0] / sums.Count;
        for (int term = FreeTerms; term < most; term++)
        {
            factor[Cholesky.Start(term) + term] += averageWeight * ridge(term);
        }

        Rank = Cholesky.Factor(factor, most);
        _gains = WithTarget(Rank);
        Cholesky.SolveLower(factor, _gains);
    }

    /// <summary>How many of the leading terms can be told apart.</summary>
    public int Rank { get; }

    /// <summary>The weighted squared error of the fit to so many terms, the ridge's penalty included.</summary>
    public double SquaredError(int size) => Math.Max(0, _sums[_sums.Size, _sums.Size] - Vectors.Dot(_gains.AsSpan(0, size), _gains));

    /// <summary>The coefficients of so many terms.</summary>
    /// <param name="size">How many to fit.</param>
    /// <param name="explained">For each term, the part of its product with the target that something else accounts for.</param>
    public double[] Solve(int size, ReadOnlySpan<double> explained = default)
    {
        double[] values = WithTarget(size);
        Vectors.AddScaled(values, -1, explained);
        Cholesky.Solve(_factor.Span, values);
        return values;
    }

    public void Dispose() => _factor.Dispose();

    /// <summary>The products of the first terms with the target.</summary>
    private double[] WithTarget(int terms) => _sums.LeadingTriangle(_sums.Size + 1).Slice(Cholesky.Start(_sums.Size), terms).ToArray();
}
