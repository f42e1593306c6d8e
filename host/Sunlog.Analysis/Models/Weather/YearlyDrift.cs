namespace Sunlog.Analysis;

/// <summary>A block that a fit may see, and how much it counts.</summary>
internal readonly record struct WeightedBlock(BlockSums Days, double Weight);

/// <summary>Fits the slow change of an equation's leading terms, each year from the years around it.</summary>
/// <param name="years">In order, each year once.</param>
/// <param name="order">How many of the leading terms drift.</param>
internal sealed class YearlyDrift(WeightedBlock[] years, int order)
{
    public const int MostTerms = 3;

    // The pull of a year's offsets toward zero, in years of data.
    private const double Shrinkage = 0.05;

    // The drift and the steady terms are fitted in turn, each to what the other leaves over.
    private const int Rounds = 3;

    /// <summary>What a year's weight is multiplied by for each year of distance: from a steady instrument to a restless one.</summary>
    private static readonly double[] Memories = [0.7, 0.5, 0.25];

    private readonly int _first = years[0].Days.Year;
    private readonly int _span = years[^1].Days.Year - years[0].Days.Year + 1;

    // A year's cells are the packed triangle of the leading terms, then their products with the residuals.
    private readonly int _triangle = Cholesky.Start(order);
    private readonly int _width = Cholesky.Start(order) + order;

    /// <summary>The steady coefficients and the drift; no drift where it does not help to predict a year from the others.</summary>
    public (double[] Values, Drift? Drift) Fit(NestedFits fits, int size)
    {
        double[] values = fits.Solve(size);
        double[] cells = Cells(values);
        (double gain, double memory) = Memories.Max(each => (HeldOutGain(cells, each), each));
        if (!(gain > 0))
        {
            return (values, null);
        }

        for (int round = 0; round < Rounds; round++)
        {
            values = fits.Solve(size, Explained(Offsets(cells, memory, ownWeight: 1)));
            cells = Cells(values);
        }

        return (values, new Drift(_first, [.. Offsets(cells, memory, ownWeight: 1).Chunk(order)]));
    }

    private double[] Cells(double[] values)
    {
        double[] cells = new double[_span * _width];
        foreach ((BlockSums days, double weight) in years)
        {
            Span<double> own = cells.AsSpan((days.Year - _first) * _width, _width);
            for (int term = 0; term < order; term++)
            {
                double[] row = days.LeadingRows[term];
                Vectors.AddScaled(own[Cholesky.Start(term)..], weight, row.AsSpan(0, term + 1));
                own[_triangle + term] = weight * (row[^1] - Vectors.Dot(values, row));
            }
        }

        return cells;
    }

    /// <summary>How much the squared error falls if each year takes the offsets that the other years give it.</summary>
    private double HeldOutGain(double[] cells, double memory)
    {
        double[] offsets = Offsets(cells, memory, ownWeight: 0);
        double gain = 0;
        for (int year = 0; year < _span; year++)
        {
            ReadOnlySpan<double> own = cells.AsSpan(year * _width, _width);
            ReadOnlySpan<double> offset = offsets.AsSpan(year * order, order);
            for (int term = 0; term < order; term++)
            {
                ReadOnlySpan<double> row = own.Slice(Cholesky.Start(term), term + 1);
                double withEarlier = Vectors.Dot(row[..term], offset);
                gain += offset[term] * ((2 * (own[_triangle + term] - withEarlier)) - (row[term] * offset[term]));
            }
        }

        return gain;
    }

    /// <summary>Each year's offsets, one year after the other.</summary>
    private double[] Offsets(double[] cells, double memory, double ownWeight)
    {
        // Weights that fall by a factor each year can be summed in one pass from either end.
        using var room = new RentedArray<double>(2 * cells.Length);
        room.Span.Clear();
        Span<double> earlier = room.Span[..cells.Length];
        Span<double> later = room.Span[cells.Length..];
        double[] pull = new double[_triangle];
        for (int year = 0; year < _span; year++)
        {
            Vectors.AddScaled(pull, Shrinkage / years.Length, cells.AsSpan(year * _width, _triangle));
        }

        for (int cell = _width; cell < cells.Length; cell++)
        {
            int mirrored = cells.Length - 1 - cell;
            earlier[cell] = memory * (earlier[cell - _width] + cells[cell - _width]);
            later[mirrored] = memory * (later[mirrored + _width] + cells[mirrored + _width]);
        }

        Span<double> around = earlier;
        Vectors.AddScaled(around, 1, later);
        Vectors.AddScaled(around, ownWeight, cells);
        double[] offsets = new double[_span * order];
        for (int year = 0; year < _span; year++)
        {
            Span<double> own = around.Slice(year * _width, _width);
            Vectors.AddScaled(own, 1, pull);
            if (Cholesky.Factor(own, order) == order)
            {
                Cholesky.Solve(own, own[_triangle..]);
                own[_triangle..].CopyTo(offsets.AsSpan(year * order));
            }
        }

        return offsets;
    }

    /// <summary>Each term's product with the part of the target that the offsets account for.</summary>
    private double[] Explained(double[] offsets)
    {
        double[] explained = new double[years[0].Days.LeadingRows[0].Length];
        foreach ((BlockSums days, double weight) in years)
        {
            for (int term = 0; term < order; term++)
            {
                Vectors.AddScaled(explained, weight * offsets[((days.Year - _first) * order) + term], days.LeadingRows[term]);
            }
        }

        return explained;
    }
}
