using MathNet.Numerics.RootFinding;

namespace Sunlog.Analysis;

/// <summary>
/// K = a exp(b f(s)) or, with an offset, a + b exp(c f(s)), by least squares. For a given exponent the other coefficients
/// follow directly, so the search is over one number, and it runs on narrow bins of s rather than on the points.
/// </summary>
internal sealed class ExponentForm(
    string name, string formula, string source, Func<double, double> argument, bool hasOffset = false, bool needsSunshine = false)
    : Form(name, formula, source, hasOffset ? 3 : 2, needsSunshine)
{
    // Narrow enough to move no coefficient in its fifth decimal.
    private const int Bins = 1024;

    private const double Nearby = 0.02;

    private static readonly double[] PositiveExponents = [0.01, 0.25, 1, 3, 12];
    private static readonly double[] Exponents = [-4, -1, .. PositiveExponents];

    protected override Func<int?, double[]> Summarise(int blocks, BlockReader read)
    {
        var total = new Bin[Bins];
        for (int block = 0; block < blocks; block++)
        {
            read(block, (s, ratio, weight) => Add(total, s, ratio, weight));
        }

        // Leaving out one block hardly moves the exponent, so the whole sample's tells where to look first.
        double near = double.NaN;
        var rest = new Bin[Bins];
        return without =>
        {
            total.CopyTo(rest, 0);
            if (without is int block)
            {
                read(block, (s, ratio, weight) => Add(rest, s, ratio, -weight));
            }

            double[] values = Search(WithoutEmpty(rest), without is null ? double.NaN : near);
            near = without is null ? values[^1] : near;
            return values;
        };
    }

    protected override double Evaluate(double[] values, double s) =>
        hasOffset ? values[0] + (values[1] * Math.Exp(values[2] * argument(s))) : values[0] * Math.Exp(values[1] * argument(s));

    /// <summary>Moves the bins that hold points to the front.</summary>
    private static Memory<Bin> WithoutEmpty(Bin[] bins)
    {
        int filled = 0;
        foreach (Bin bin in bins)
        {
            bins[filled] = bin;
            filled += bin.Count > 0 ? 1 : 0;
        }

        return bins.AsMemory(0, filled);
    }

    private void Add(Bin[] bins, double s, double ratio, double weight)
    {
        // Finer toward s = 0, where powers bend most. The first bin is for s = 0 alone, whose logarithm cannot be summed.
        ref Bin bin = ref bins[(int)Math.Ceiling(Math.Sqrt(Math.Min(s, 1)) * (Bins - 1))];
        double arguments = s == 0 ? argument(0) : bin.Arguments + (weight * argument(s));
        bin = new Bin(bin.Count + Math.Sign(weight), bin.Weight + weight, arguments, bin.Ratios + (weight * ratio));
    }

    private double[] Search(Memory<Bin> bins, double near)
    {
        if (bins.Length < Size)
        {
            throw Undetermined();
        }

        double[] grid = hasOffset ? PositiveExponents : Exponents;
        double[] close = [Math.Max(grid[0], near - Nearby), Math.Min(grid[^1], near + Nearby)];
        return (double.IsNaN(near) ? null : BestAmong(bins, close)) ?? BestAmong(bins, grid) ?? throw new InputException(
            $"The fit of the {Name} model does not converge: no exponent from {grid[0].Fixed(2)} to {grid[^1].Fixed(0)} is best. "
            + "The data do not bend this way; use another form.");
    }

    /// <summary>The coefficients at the first least error between two neighbours of a grid of exponents; null if there is none.</summary>
    private double[]? BestAmong(Memory<Bin> bins, double[] grid)
    {
        Dictionary<double, (double Offset, double Factor, double Slope)> tried = [];
        (double Offset, double Factor, double Slope) At(double exponent) =>
            tried.TryGetValue(exponent, out var known) ? known : tried[exponent] = Profile(bins.Span, exponent);

        for (int index = 1; index < grid.Length; index++)
        {
            (double low, double high) = (grid[index - 1], grid[index]);
            if (At(low).Slope < 0 && At(high).Slope >= 0 && Brent.TryFindRoot(trial => At(trial).Slope, low, high, 1e-9, 100, out double exponent))
            {
                (double offset, double factor, _) = At(exponent);
                return hasOffset ? [offset, factor, exponent] : [factor, exponent];
            }
        }

        return null;
    }

    /// <summary>The best other coefficients for an exponent, and half the slope of the squared error in that exponent.</summary>
    private (double Offset, double Factor, double Slope) Profile(ReadOnlySpan<Bin> bins, double exponent)
    {
        double weight = 0, ratios = 0, terms = 0, squares = 0, products = 0, slopes = 0, slopeTerms = 0, slopeRatios = 0;
        foreach (Bin bin in bins)
        {
            double x = bin.Arguments / bin.Weight, term = Math.Exp(exponent * x), slope = term == 0 ? 0 : x * term;
            weight += bin.Weight;
            ratios += bin.Ratios;
            terms += bin.Weight * term;
            squares += bin.Weight * term * term;
            products += term * bin.Ratios;
            slopes += bin.Weight * slope;
            slopeTerms += bin.Weight * slope * term;
            slopeRatios += slope * bin.Ratios;
        }

        double factor = hasOffset ? (products - (terms * ratios / weight)) / (squares - (terms * terms / weight)) : products / squares;
        double offset = hasOffset ? (ratios - (factor * terms)) / weight : 0;
        return (offset, factor, factor * ((offset * slopes) + (factor * slopeTerms) - slopeRatios) / weight);
    }

    private readonly record struct Bin(int Count, double Weight, double Arguments, double Ratios);
}
