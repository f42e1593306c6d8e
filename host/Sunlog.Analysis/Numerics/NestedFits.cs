namespace Sunlog.Analysis;

/// <summary>The least-squares fits to the first one, two, three … of a list of columns, from one factoring.</summary>
internal sealed class NestedFits
{
    private const int FreeColumns = 2;

    private readonly NormalEquations _sums;
    private readonly int[] _columns;
    private readonly double[] _factor;
    private readonly double[] _gains;

    /// <param name="sums">Their first term must be the constant.</param>
    /// <param name="columns">Places among their terms, in rising order.</param>
    /// <param name="ridge">How firmly each column after the first two is held toward zero, in points of average weight.</param>
    public NestedFits(NormalEquations sums, int[] columns, Func<int, double> ridge)
    {
        _sums = sums;
        _columns = columns;
        _factor = sums.Triangle(columns);
        double averageWeight = sums[0, 0] / sums.Count;
        for (int row = FreeColumns; row < columns.Length; row++)
        {
            _factor[Cholesky.Start(row) + row] += averageWeight * ridge(columns[row]);
        }

        Rank = Cholesky.Factor(_factor, columns.Length);
        _gains = Array.ConvertAll(columns[..Rank], column => sums[sums.Size, column]);
        Cholesky.SolveLower(_factor, _gains);
    }

    /// <summary>How many of the leading columns can be told apart.</summary>
    public int Rank { get; }

    /// <summary>The weighted squared error of the fit to so many columns, the ridge's penalty included.</summary>
    public double SquaredError(int size) => Math.Max(0, _sums[_sums.Size, _sums.Size] - Vectors.Dot(_gains.AsSpan(0, size), _gains));

    /// <summary>The coefficients of all terms of the sums, with zero beyond so many columns.</summary>
    /// <param name="size">How many columns to fit.</param>
    /// <param name="explained">For each term, the part of its product with the target that something else accounts for.</param>
    public double[] Solve(int size, double[]? explained = null)
    {
        Span<double> right = stackalloc double[size];
        for (int index = 0; index < size; index++)
        {
            right[index] = _sums[_sums.Size, _columns[index]] - (explained?[_columns[index]] ?? 0);
        }

        Cholesky.Solve(_factor, right);
        double[] all = new double[_sums.Size];
        for (int index = 0; index < size; index++)
        {
            all[_columns[index]] = right[index];
        }

        return all;
    }
}
