namespace Sunlog.Analysis;

/// <summary>The sums of a weighted least-squares problem. They add and subtract, so leaving a year out needs no pass over its days.</summary>
internal sealed class NormalEquations(int size)
{
    // The ridge on a held column, in points of average weight: enough to keep a term that the data say nothing about at zero.
    private const double Ridge = 0.05;

    // Below this share of its own size, a term is only the other terms over again.
    private const double LeastIndependentShare = 1e-12;

    // Rows this short are over before vector instructions could pay.
    private const int MostForPlainLoops = 6;

    // The lower triangle of [X y]'W[X y], row by row.
    private readonly double[] _sums = new double[(size + 1) * (size + 2) / 2];

    public int Count { get; private set; }

    public static double Dot(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> terms)
    {
        double sum = 0;
        for (int index = 0; index < coefficients.Length; index++)
        {
            sum += coefficients[index] * terms[index];
        }

        return sum;
    }

    public static NormalEquations Sum(IReadOnlyList<NormalEquations> parts)
    {
        var total = new NormalEquations(parts[0].Size);
        foreach (NormalEquations part in parts)
        {
            total.Add(part, 1);
        }

        return total;
    }

    /// <summary>Solves a symmetric system, given as a packed lower triangle, in place; false where its columns cannot be told apart.</summary>
    public static bool TrySolve(Span<double> triangle, Span<double> right)
    {
        if (Cholesky.Factor(triangle, right.Length, LeastIndependentShare) < right.Length)
        {
            return false;
        }

        Cholesky.Solve(triangle, right);
        return true;
    }

    public int Size => size;

    /// <summary>The weighted sum of the products of two terms; the index <see cref="Size"/> is the target.</summary>
    public double this[int row, int column] => _sums[Cholesky.Start(Math.Max(row, column)) + Math.Min(row, column)];

    public void Add(ReadOnlySpan<double> terms, double target, double weight = 1)
    {
        Count++;
        if (size <= MostForPlainLoops)
        {
            AddFew(terms[..size], target, weight);
            return;
        }

        Span<double> sums = _sums;
        for (int row = 0; row <= size; row++)
        {
            double scaled = weight * (row < size ? terms[row] : target);
            Vectors.AddScaled(sums, scaled, terms[..row]);
            sums[row] += scaled * (row < size ? terms[row] : target);
            sums = sums[(row + 1)..];
        }
    }

    public void Clear()
    {
        Array.Clear(_sums);
        Count = 0;
    }

    /// <summary>Adds other sums, or takes them away given a sign of −1.</summary>
    public void Add(NormalEquations other, int sign)
    {
        Vectors.AddScaled(_sums, sign, other._sums);
        Count += sign * other.Count;
    }

    /// <summary>The same with some terms of larger sums, which must be in rising order.</summary>
    public void AddTermsOf(NormalEquations larger, ReadOnlySpan<int> columns, int sign)
    {
        if (size == larger.Size)
        {
            Add(larger, sign);
            return;
        }

        Count += sign * larger.Count;
        double factor = sign;
        for (int row = 0; row <= size; row++)
        {
            int source = row < size ? columns[row] : larger.Size;
            ReadOnlySpan<double> products = larger._sums.AsSpan(Cholesky.Start(source), source + 1);
            ReadOnlySpan<int> earlier = columns[..row];
            Span<double> own = _sums.AsSpan(Cholesky.Start(row), earlier.Length);
            for (int column = 0; column < earlier.Length; column++)
            {
                own[column] += factor * products[earlier[column]];
            }

            _sums[Cholesky.Start(row) + row] += factor * products[source];
        }
    }

    /// <summary>Adds many rows, four at a time, which for many terms takes half as long.</summary>
    /// <param name="rows">Each has its terms and then its target, all times the root of its weight.</param>
    public void AddRows(ReadOnlySpan<double> rows)
    {
        int width = size + 1;
        for (; rows.Length >= 4 * width; rows = rows[(4 * width)..])
        {
            ReadOnlySpan<double> four = rows[..(4 * width)];
            for (int term = 0; term < width; term++)
            {
                ReadOnlySpan<double> own = [four[term], four[width + term], four[(2 * width) + term], four[(3 * width) + term]];
                Vectors.AddFourScaled(_sums.AsSpan(Cholesky.Start(term), term + 1), own, four);
            }

            Count += 4;
        }

        for (; rows.Length > 0; rows = rows[width..])
        {
            Add(rows[..size], rows[size]);
        }
    }

    /// <summary>Adds a multiple of other sums, and leaves <see cref="Count"/> as it is.</summary>
    public void AddScaled(NormalEquations other, double factor) => Vectors.AddScaled(_sums, factor, other._sums);

    /// <summary>Makes a part of these sums count by a weight in place of 1.</summary>
    public void Reweigh(NormalEquations part, double weight) => AddScaled(part, weight - 1);

    /// <summary>One term's products with every term, and last with the target.</summary>
    public double[] Row(int term) => [.. Enumerable.Range(0, size + 1).Select(column => this[term, column])];

    /// <summary>The packed lower triangle of the first terms.</summary>
    public ReadOnlySpan<double> LeadingTriangle(int terms) => _sums.AsSpan(0, Cholesky.Start(terms));

    public void CopyFrom(NormalEquations other)
    {
        other._sums.CopyTo(_sums, 0);
        Count = other.Count;
    }

    public NormalEquations Without(params ReadOnlySpan<NormalEquations> parts)
    {
        var rest = new NormalEquations(size);
        rest.CopyFrom(this);
        foreach (NormalEquations part in parts)
        {
            rest.Add(part, -1);
        }

        return rest;
    }

    /// <summary>The coefficients of all terms, zero for those not among the columns; null where the columns cannot be told apart.</summary>
    /// <param name="columns">The terms to fit; the first must be the constant if any is held.</param>
    /// <param name="freeColumns">Columns after this many are held toward zero by a slight ridge.</param>
    public double[]? Solve(int[] columns, int freeColumns = int.MaxValue)
    {
        int order = columns.Length;
        Span<double> matrix = stackalloc double[Cholesky.Start(order)];
        Span<double> right = stackalloc double[order];
        for (int row = 0; row < order; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                matrix[Cholesky.Start(row) + column] = this[columns[row], columns[column]];
            }

            matrix[Cholesky.Start(row) + row] += row < freeColumns ? 0 : Ridge * this[0, 0] / Count;
            right[row] = this[size, columns[row]];
        }

        if (Count == 0 || !TrySolve(matrix, right))
        {
            return null;
        }

        double[] all = new double[size];
        for (int index = 0; index < order; index++)
        {
            all[columns[index]] = right[index];
        }

        return all;
    }

    /// <summary>The weighted sum of one term times the residuals that these coefficients leave.</summary>
    public double ResidualMoment(int term, ReadOnlySpan<double> coefficients)
    {
        double moment = this[size, term];
        for (int column = 0; column < coefficients.Length; column++)
        {
            moment -= this[term, column] * coefficients[column];
        }

        return moment;
    }

    /// <summary>The weighted sum of squared residuals that these coefficients leave.</summary>
    public double SquaredError(ReadOnlySpan<double> coefficients)
    {
        double error = this[size, size] - (2 * Vectors.Dot(coefficients, _sums.AsSpan(Cholesky.Start(size))));
        for (int term = 0; term < coefficients.Length; term++)
        {
            ReadOnlySpan<double> products = _sums.AsSpan(Cholesky.Start(term));
            double withEarlier = Vectors.Dot(coefficients[..term], products);
            error += coefficients[term] * ((2 * withEarlier) + (coefficients[term] * products[term]));
        }

        return error;
    }

    private void AddFew(ReadOnlySpan<double> terms, double target, double weight)
    {
        double[] sums = _sums;
        int next = 0;
        for (int row = 0; row < terms.Length; row++)
        {
            double scaled = weight * terms[row];
            for (int column = 0; column <= row; column++)
            {
                sums[next++] += scaled * terms[column];
            }
        }

        double scaledTarget = weight * target;
        foreach (double term in terms)
        {
            sums[next++] += scaledTarget * term;
        }

        sums[next] += scaledTarget * target;
    }
}
