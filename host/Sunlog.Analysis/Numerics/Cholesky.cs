namespace Sunlog.Analysis;

/// <summary>
/// Cholesky's factor L of a symmetric matrix, in place on its lower triangle packed row by row.
/// The first k rows of L are the factor of the first k columns, so one factoring serves a whole ladder of nested models.
/// </summary>
internal static class Cholesky
{
    /// <summary>Below this share of its own size, a column is only the earlier ones over again.</summary>
    public const double LeastIndependentShare = 1e-10;

    /// <summary>Where a row begins; also the length of a triangle of so many rows.</summary>
    public static int Start(int row) => row * (row + 1) / 2;

    /// <summary>Returns how many of the leading columns can be told apart. Only those are factored.</summary>
    public static int Factor(Span<double> triangle, int order, double leastShare = LeastIndependentShare)
    {
        for (int row = 0; row < order; row++)
        {
            Span<double> earlier = triangle.Slice(Start(row), row);
            if (row % 2 == 1)
            {
                // All but its last cell were solved together with the row above.
                ReadOnlySpan<double> above = triangle.Slice(Start(row - 1), row);
                earlier[^1] = (earlier[^1] - Vectors.Dot(above[..^1], earlier)) / above[^1];
            }
            else if (row + 1 < order)
            {
                SolveLower(triangle, earlier, triangle.Slice(Start(row + 1), row));
            }
            else
            {
                SolveLower(triangle, earlier);
            }

            ref double diagonal = ref triangle[Start(row) + row];
            double independent = diagonal - Vectors.Dot(earlier, earlier);
            if (!(independent > leastShare * diagonal))
            {
                return row;
            }

            diagonal = Math.Sqrt(independent);
        }

        return order;
    }

    /// <summary>Turns the right-hand side into the solution, for as many leading columns as it is long.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> right)
    {
        SolveLower(factor, right);
        for (int row = right.Length - 1; row >= 0; row--)
        {
            right[row] /= factor[Start(row) + row];
            Vectors.AddScaled(right, -right[row], factor.Slice(Start(row), row));
        }
    }

    /// <summary>A cell of a packed symmetric matrix.</summary>
    public static double At(double[] triangle, int row, int column) => triangle[Start(Math.Max(row, column)) + Math.Min(row, column)];

    /// <summary>The inverse of a packed matrix that is positive definite, packed alike.</summary>
    public static double[] Inverse(double[] triangle, int order)
    {
        double[] factor = [.. triangle];
        if (Factor(factor, order, leastShare: 0) < order)
        {
            throw new ArgumentException("The matrix is not positive definite.", nameof(triangle));
        }

        double[] inverse = new double[triangle.Length];
        for (int row = 0; row < order; row++)
        {
            double[] unit = new double[order];
            unit[row] = 1;
            Solve(factor, unit);
            unit.AsSpan(0, row + 1).CopyTo(inverse.AsSpan(Start(row)));
        }

        return inverse;
    }

    /// <summary>Solves L z = right. For normal equations, each z² is what its column takes off the squared error.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> right)
    {
        for (int row = 0; row < right.Length; row++)
        {
            ReadOnlySpan<double> cells = factor.Slice(Start(row), row + 1);
            right[row] = (right[row] - Vectors.Dot(cells[..row], right)) / cells[row];
        }
    }

    /// <summary>The same for two at once. Each step waits for the division before it, so the second costs next to nothing.</summary>
    private static void SolveLower(ReadOnlySpan<double> factor, Span<double> one, Span<double> other)
    {
        for (int row = 0; row < one.Length; row++)
        {
            ReadOnlySpan<double> cells = factor.Slice(Start(row), row + 1);
            one[row] = (one[row] - Vectors.Dot(cells[..row], one)) / cells[row];
            other[row] = (other[row] - Vectors.Dot(cells[..row], other)) / cells[row];
        }
    }
}
