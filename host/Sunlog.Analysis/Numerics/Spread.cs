namespace Sunlog.Analysis;

/// <summary>A range that holds the true value with a stated confidence. Both ends are NaN where it cannot be worked out.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High)
{
    internal static Interval Unknown => new(double.NaN, double.NaN);
}

/// <summary>A mean over years, and the standard deviation between them; NaN where there are too few years.</summary>
internal readonly record struct Spread(double Mean, double Deviation)
{
    public static Spread Of(IReadOnlyList<double> values)
    {
        double mean = values.Sum() / values.Count;
        return new Spread(mean, values.Count > 1 ? Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1)) : double.NaN);
    }

    /// <summary>It sorts the values in place. MathNet's needs an array, and this is asked for on every day of a network.</summary>
    public static double Median(Span<double> values)
    {
        values.Sort();
        return (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
    }

    /// <summary>How many standard errors the second set of blocks' errors lies below the first.</summary>
    public static double PairedT(double[] first, double[] second)
    {
        Spread difference = Of([.. first.Zip(second, (one, other) => one - other)]);
        return difference.Mean / difference.Deviation * Math.Sqrt(first.Length);
    }

    public Spread Times(double factor) => new(Mean * factor, Deviation * factor);
}
