namespace Sunlog.Analysis;

/// <summary>A block that a fit may see, and how much it counts.</summary>
internal readonly record struct WeightedBlock(EquationBlock Days, double Weight);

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

    /// <summary>The steady coefficients and the drift; no drift where it does not help to predict a year from the others.</summary>
    /// <param name="fits">Of all the years.</param>
    /// <param name="steady">Their solution without drift.</param>
    public (double[] Values, Drift? Drift) Fit(NestedFits fits, double[] steady)
    {
        using var room = new RentedArray<Year>(_span);
        Span<Year> calendar = room.Span;
        calendar.Clear();
        Symmetric3 pull = PlaceProducts(calendar);
        PlaceMoments(calendar, steady);

        (double Gain, double Memory) best = default;
        foreach (double memory in Memories)
        {
            PlaceOffsets(calendar, pull, memory, ownWeight: 0);
            double gain = GainOf(calendar);
            best = gain > best.Gain ? (gain, memory) : best;
        }

        if (best.Gain == 0)
        {
            return (steady, null);
        }

        double[] values = steady;
        Span<double> explained = stackalloc double[steady.Length];
        PlaceOffsets(calendar, pull, best.Memory, ownWeight: 1);
        for (int round = 0; round < Rounds; round++)
        {
            Explain(calendar, explained);
            values = fits.Solve(steady.Length, explained);
            PlaceMoments(calendar, values);
            PlaceOffsets(calendar, pull, best.Memory, ownWeight: 1);
        }

        double[][] offsets = new double[_span][];
        for (int year = 0; year < _span; year++)
        {
            (double x, double y, double z) = calendar[year].Offset;
            offsets[year] = [.. ((ReadOnlySpan<double>)[x, y, z])[..order]];
        }

        return (values, new Drift(_first, offsets));
    }

    /// <summary>How much the squared error falls if each year takes its offset.</summary>
    private static double GainOf(ReadOnlySpan<Year> calendar)
    {
        double gain = 0;
        foreach (ref readonly Year year in calendar)
        {
            gain += (2 * year.Offset.Dot(year.Moments)) - year.Products.Quadratic(year.Offset);
        }

        return gain;
    }

    /// <summary>Weights that fall by a factor each year can be summed in one pass from either end.</summary>
    private static void PlaceOffsets(Span<Year> calendar, Symmetric3 pull, double memory, double ownWeight)
    {
        Symmetric3 products = default;
        Triple moments = default;
        foreach (ref Year year in calendar)
        {
            year.ProductsSoFar = products + (ownWeight * year.Products);
            year.MomentsSoFar = moments + (ownWeight * year.Moments);
            products = memory * (products + year.Products);
            moments = memory * (moments + year.Moments);
        }

        (products, moments) = (default, default);
        for (int place = calendar.Length - 1; place >= 0; place--)
        {
            ref Year year = ref calendar[place];
            year.Offset = (year.ProductsSoFar + products + pull).Solve(year.MomentsSoFar + moments);
            products = memory * (products + year.Products);
            moments = memory * (moments + year.Moments);
        }
    }

    /// <summary>Returns the pull toward zero. A term that does not drift has that alone, and so gets no offset.</summary>
    private Symmetric3 PlaceProducts(Span<Year> calendar)
    {
        var pull = new Symmetric3(new Triple(0, order > 1 ? 0 : 1, order > 2 ? 0 : 1), 0, 0, 0);
        foreach ((EquationBlock days, double weight) in years)
        {
            double At(int row, int column) => row < order ? weight * days.LeadingRows[row][column] : 0;
            var products = new Symmetric3(new Triple(At(0, 0), At(1, 1), At(2, 2)), At(1, 0), At(2, 0), At(2, 1));
            calendar[days.Year - _first].Products = products;
            pull += Shrinkage / years.Length * products;
        }

        return pull;
    }

    private void PlaceMoments(Span<Year> calendar, double[] values)
    {
        foreach ((EquationBlock days, double weight) in years)
        {
            double[][] rows = days.LeadingRows;
            double Of(int term) => term < order ? weight * (rows[term][^1] - Vectors.Dot(values, rows[term])) : 0;
            calendar[days.Year - _first].Moments = new Triple(Of(0), Of(1), Of(2));
        }
    }

    /// <summary>Writes each term's product with the part of the target that the offsets account for.</summary>
    private void Explain(ReadOnlySpan<Year> calendar, Span<double> explained)
    {
        explained.Clear();
        foreach ((EquationBlock days, double weight) in years)
        {
            Triple offset = calendar[days.Year - _first].Offset;
            for (int term = 0; term < order; term++)
            {
                Vectors.AddScaled(explained, weight * offset[term], days.LeadingRows[term].AsSpan(0, explained.Length));
            }
        }
    }

    /// <summary>One year of the calendar. A year without days has sums of zero, and takes its offset from the others.</summary>
    private struct Year
    {
        /// <summary>Of the drifting terms with each other.</summary>
        public Symmetric3 Products;

        /// <summary>Of those terms with what the steady ones leave over.</summary>
        public Triple Moments;

        /// <summary>The same two with the earlier years in them.</summary>
        public Symmetric3 ProductsSoFar;
        public Triple MomentsSoFar;

        public Triple Offset;
    }
}
