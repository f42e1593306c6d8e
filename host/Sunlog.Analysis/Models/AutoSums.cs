namespace Sunlog.Analysis;

/// <summary>Each block's sums over all of <see cref="AutoTerms"/>, from which any candidate is fitted and scored without its days.</summary>
internal sealed class AutoSums
{
    // A year counts half as much for each year of distance.
    private const double Memory = 0.5;

    // The pull of a year's offsets toward zero, in years of data.
    private const double Shrinkage = 0.1;

    private readonly Basis _basis;
    private readonly NormalEquations[] _onRadiation;
    private readonly NormalEquations[] _line;
    private readonly NormalEquations _allOnRadiation;
    private readonly NormalEquations _allLine;
    private readonly int[] _years;
    private readonly int[][] _daysByMonth;
    private readonly double _latitude;

    // Each block's products of the drifting terms with all terms and with each other, and a year's weight by its distance.
    private readonly double[][][] _driftingRows;
    private readonly double[][] _driftingTriangles;
    private readonly double[] _memory;

    public AutoSums(Sample sample, Basis basis)
    {
        int count = sample.Blocks.Length;
        _basis = basis;
        _latitude = sample.Targets[0].Sky.Site.Latitude;
        _years = [.. sample.Blocks.Select(block => sample.Targets[block.Start].Year)];
        _onRadiation = new NormalEquations[count];
        _line = new NormalEquations[count];
        _daysByMonth = new int[count][];
        double[] row = new double[AutoTerms.Names.Length];
        for (int block = 0; block < count; block++)
        {
            (_onRadiation[block], _line[block], _daysByMonth[block]) = (new NormalEquations(row.Length), new NormalEquations(2), new int[12]);
            foreach (ref readonly Point point in sample.Targets.AsSpan(sample.Blocks[block]))
            {
                // Weighting K by the square of its base is least squares on H, which is what the user gets.
                double scale = basis.Base(point);
                AutoTerms.Fill(row, basis.Fraction(point), point);
                _onRadiation[block].Add(row, point.Radiation / scale, scale * scale);
                _line[block].Add(row, point.Radiation / scale);
                _daysByMonth[block][point.Month - 1] += point.Days;
            }
        }

        (_allOnRadiation, _allLine) = (NormalEquations.Sum(_onRadiation), NormalEquations.Sum(_line));
        int[] drifting = [.. Enumerable.Range(0, AutoTerms.Drifting)];
        _driftingRows = Array.ConvertAll(_onRadiation, sums => Array.ConvertAll(drifting, sums.Row));
        _driftingTriangles = Array.ConvertAll(_onRadiation, sums => sums.LeadingTriangle(AutoTerms.Drifting).ToArray());
        _memory = [.. Enumerable.Range(0, _years.Max() - _years.Min() + 1).Select(distance => Math.Pow(Memory, distance))];
    }

    public int Count(int block) => _line[block].Count;

    public bool CoversTheYear(int[] blocks, int rounds) =>
        Sky.CoversTheYear(_latitude, month => blocks.Sum(block => _daysByMonth[block][month - 1]), rounds);

    public AutoRelation? Fit(AutoCandidate candidate, int[] blocks)
    {
        if (Only(_allOnRadiation, _onRadiation, blocks).Solve(candidate.Columns, freeColumns: 2) is not { } values)
        {
            return null;
        }

        int first = _years[blocks[0]];
        Drift? drift = candidate.Drifts ? new Drift(first, Offsets(values, blocks, [.. Enumerable.Range(first, _years[blocks[^1]] - first + 1)])) : null;
        return new AutoRelation(_basis, candidate, values, drift);
    }

    /// <summary>The squared error on H of each held-out block: first for the straight line, then for each candidate.</summary>
    public double[][] HeldOutErrors(AutoCandidate[] candidates, int[] fitted, int[] heldOut)
    {
        double[] Errors(double[]? values, double[][]? offsets) => [.. heldOut.Select((block, index) =>
            values is null ? double.PositiveInfinity : _onRadiation[block].SquaredError(offsets is null ? values : Shifted(values, offsets[index])))];

        NormalEquations rest = Only(_allOnRadiation, _onRadiation, fitted);
        int[] years = [.. heldOut.Select(block => Math.Clamp(_years[block], _years[fitted[0]], Math.Max(_years[fitted[0]], _years[fitted[^1]])))];
        Dictionary<int[], double[]?> solved = [];
        List<double[]> errors = [Errors(Only(_allLine, _line, fitted).Solve([0, 1]), null)];
        foreach (AutoCandidate candidate in candidates)
        {
            if (!solved.TryGetValue(candidate.Columns, out double[]? values))
            {
                solved[candidate.Columns] = values = rest.Solve(candidate.Columns, freeColumns: 2);
            }

            errors.Add(Errors(values, candidate.Drifts && values is not null ? Offsets(values, fitted, years) : null));
        }

        return [.. errors];
    }

    private static NormalEquations Only(NormalEquations all, NormalEquations[] parts, int[] blocks) =>
        all.Without([.. parts.Where((_, block) => Array.BinarySearch(blocks, block) < 0)]);

    private static double[] Shifted(double[] values, double[] offsets)
    {
        double[] shifted = [.. values];
        for (int term = 0; term < offsets.Length; term++)
        {
            shifted[term] += offsets[term];
        }

        return shifted;
    }

    /// <summary>For each year, the leading terms fitted to what the steady model leaves over in the years around it.</summary>
    private double[][] Offsets(double[] values, int[] blocks, int[] years)
    {
        const int Order = AutoTerms.Drifting;
        double[] moments = new double[blocks.Length * Order];
        for (int place = 0; place < blocks.Length; place++)
        {
            for (int row = 0; row < Order; row++)
            {
                double[] products = _driftingRows[blocks[place]][row];
                moments[(place * Order) + row] = products[^1] - Vectors.Dot(values, products);
            }
        }

        return Array.ConvertAll(years, year =>
        {
            Span<double> triangle = stackalloc double[Cholesky.Start(Order)];
            double[] right = new double[Order];
            for (int place = 0; place < blocks.Length; place++)
            {
                double weight = _memory[Math.Abs(_years[blocks[place]] - year)];
                Vectors.AddScaled(triangle, weight + (Shrinkage / blocks.Length), _driftingTriangles[blocks[place]]);
                Vectors.AddScaled(right, weight, moments.AsSpan(place * Order, Order));
            }

            return NormalEquations.TrySolve(triangle, right) ? right : new double[Order];
        });
    }
}
