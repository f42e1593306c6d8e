using MathNet.Numerics.Distributions;

namespace Sunlog.Analysis;

/// <summary>Calculated and measured values, wherever they are kept.</summary>
internal interface IValuePairs
{
    int Count { get; }

    (double Calculated, double Measured) this[int index] { get; }
}

/// <summary>How calculated values c agree with measured ones m, with e = c − m. What is undefined is NaN.</summary>
public sealed class Statistics
{
    private Statistics()
    {
    }

    /// <summary>How many pairs.</summary>
    public int Count { get; private init; }

    /// <summary>Mean bias error: the mean of e.</summary>
    public double Mbe { get; private init; }

    /// <summary>Mean absolute bias error: the mean of |e|.</summary>
    public double Mabe { get; private init; }

    /// <summary>Root mean square error.</summary>
    public double Rmse { get; private init; }

    /// <summary>Mean percentage error: 100 times the mean of e/m.</summary>
    public double Mpe { get; private init; }

    /// <summary>Mean absolute percentage error.</summary>
    public double Mape { get; private init; }

    /// <summary>Relative percentage error: 100 (Σm − Σc)/Σm, so positive where the model is too low.</summary>
    public double Rpe { get; private init; }

    /// <summary>Pearson's correlation.</summary>
    public double R { get; private init; }

    /// <summary>Nash-Sutcliffe efficiency.</summary>
    public double Nse { get; private init; }

    /// <summary>Willmott's index of agreement.</summary>
    public double D { get; private init; }

    /// <summary>Stone's t. Above <see cref="CriticalT"/>, the bias is significant.</summary>
    public double T { get; private init; }

    /// <summary>Student's two-sided 5 % point for <see cref="T"/>.</summary>
    public double CriticalT => Count > 1 ? Student.CriticalT(Count - 1) : double.NaN;

    /// <summary>The two-tailed p of Welch's test of c against m. It ignores the pairing and so misses biases that <see cref="T"/> finds.</summary>
    public double P { get; private init; }

    /// <summary>Whether RPE is within the ±10 % that the literature accepts.</summary>
    internal bool RpeAcceptable => Math.Abs(Rpe) <= 10;

    internal double this[Statistic statistic] => statistic switch
    {
        Statistic.Mbe => Mbe,
        Statistic.Mabe => Mabe,
        Statistic.Rmse => Rmse,
        Statistic.Mpe => Mpe,
        Statistic.Mape => Mape,
        Statistic.Rpe => Rpe,
        Statistic.R => R,
        Statistic.Nse => Nse,
        Statistic.D => D,
        Statistic.T => T,
        _ => P,
    };

    /// <summary>Compares two series of the same length, pair by pair.</summary>
    public static Statistics Of(ReadOnlySpan<double> calculated, ReadOnlySpan<double> measured)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(calculated.Length, measured.Length);
        return Of(new SpanPairs(calculated, measured));
    }

    internal static Statistics Of<TPairs>(TPairs pairs)
        where TPairs : IValuePairs, allows ref struct
    {
        double count = pairs.Count, meanCalculated = 0, meanMeasured = 0;
        for (int index = 0; index < pairs.Count; index++)
        {
            (double calculated, double measured) = pairs[index];
            meanCalculated += calculated;
            meanMeasured += measured;
        }

        (meanCalculated, meanMeasured) = (meanCalculated / count, meanMeasured / count);
        double bias = meanCalculated - meanMeasured;
        double absolute = 0, squared = 0, aboutBias = 0, relative = 0, absoluteRelative = 0;
        double spreadCalculated = 0, spreadMeasured = 0, together = 0, potential = 0;
        for (int index = 0; index < pairs.Count; index++)
        {
            (double calculated, double measured) = pairs[index];
            double error = calculated - measured, share = error / measured;
            double c = calculated - meanCalculated, m = measured - meanMeasured;
            double reach = Math.Abs(calculated - meanMeasured) + Math.Abs(m);
            absolute += Math.Abs(error);
            squared += error * error;
            aboutBias += (error - bias) * (error - bias);
            relative += share;
            absoluteRelative += Math.Abs(share);
            spreadCalculated += c * c;
            spreadMeasured += m * m;
            together += c * m;
            potential += reach * reach;
        }

        return new Statistics
        {
            Count = pairs.Count,
            Mbe = bias,
            Mabe = absolute / count,
            Rmse = Math.Sqrt(squared / count),
            Mpe = Ratio(100 * relative, count),
            Mape = Ratio(100 * absoluteRelative, count),
            Rpe = Ratio(-100 * bias, meanMeasured),
            R = Ratio(together, Math.Sqrt(spreadCalculated * spreadMeasured)),
            Nse = 1 - Ratio(squared, spreadMeasured),
            D = 1 - Ratio(squared, potential),
            T = Math.Sqrt(Ratio((count - 1) * bias * bias, aboutBias / count)),
            P = Welch(bias, spreadCalculated / (count - 1) / count, spreadMeasured / (count - 1) / count, count),
        };
    }

    /// <summary>Smaller is better; a model whose statistic is undefined comes last.</summary>
    internal double Badness(Statistic statistic) => this[statistic] switch
    {
        double.NaN => double.PositiveInfinity,
        double value => statistic is Statistic.R or Statistic.Nse or Statistic.D or Statistic.P ? -value : Math.Abs(value),
    };

    private static double Ratio(double top, double bottom) => double.IsFinite(top / bottom) ? top / bottom : double.NaN;

    private static double Welch(double difference, double oneVariance, double otherVariance, double count)
    {
        double variance = oneVariance + otherVariance;
        double freedom = Ratio(variance * variance * (count - 1), (oneVariance * oneVariance) + (otherVariance * otherVariance));
        return freedom > 0 ? 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(difference) / Math.Sqrt(variance)) : double.NaN;
    }

    private readonly ref struct SpanPairs(ReadOnlySpan<double> calculated, ReadOnlySpan<double> measured) : IValuePairs
    {
        private readonly ReadOnlySpan<double> _calculated = calculated, _measured = measured;

        public int Count => _measured.Length;

        public (double Calculated, double Measured) this[int index] => (_calculated[index], _measured[index]);
    }
}
