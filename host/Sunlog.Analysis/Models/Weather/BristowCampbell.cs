namespace Sunlog.Analysis;

/// <summary>
/// K = τ (1 − exp(−b ΔT^c / m)), where m is the mean of the calendar months' mean range, as in R's sirad.
/// τ, b and c are fitted by Gauss-Newton steps, on narrow bins of ΔT rather than on the points.
/// </summary>
internal sealed class BristowCampbell() : TemperatureForm(
    "bristow-campbell",
    "tau (1 − exp(−b ΔT^c / meanRange)), with ΔT = Tmax less the mean of today's and tomorrow's Tmin",
    "Bristow and Campbell 1984",
    Predictors.Temperature,
    ["tau", "b", "c", "meanRange"])
{
    // Thermometers are read to 0.1 °C, so ΔT falls on these.
    private const double BinDegrees = 0.05;
    private const int Bins = 800;
    private const int MostSteps = 200;

    protected override Func<int?, double[]?> Summarise(Sample sample)
    {
        var total = new Tally();
        total.Add(sample, .., 1);

        // A fold differs little from the whole, so it starts from there.
        double[]? whole = Search(total.Filled(), [0.75, 0, 1.5]);
        return without =>
        {
            Tally rest = total.Copy();
            if (without is int block)
            {
                rest.Add(sample, sample.Blocks[block], -1);
            }

            if (whole is null || Search(rest.Filled(), whole) is not [double tau, double logRate, double power])
            {
                return null;
            }

            double meanRange = rest.MeanRange;
            return [tau, Math.Exp(logRate) * meanRange / Math.Pow(Bin.UsualDegrees, power), power, meanRange];
        };
    }

    protected override double Evaluate(double[] values, in Point point)
    {
        (double tau, double b, double c, double meanRange) = (values[0], values[1], values[2], values[3]);
        return tau * (1 - Math.Exp(-b * Math.Pow(Difference(point.Weather), c) / meanRange));
    }

    private static double Difference(DayWeather day)
    {
        double nights = (day.MinTemperature + day.After(Predictors.Temperature).MinTemperature) / 2;
        return Math.Max(0, day.MaxTemperature - nights);
    }

    /// <summary>Finds τ, the logarithm of the exponent at the usual ΔT, and c. τ is a share of H0, so it is held at 1 rather than pass it.</summary>
    private static double[]? Search(Bin[] bins, double[] start)
    {
        double[] at = start;
        NormalEquations slopes = Linearised(bins, at);
        for (int count = 0; count < MostSteps && bins.Length > at.Length; count++)
        {
            if (Step(slopes, room: 1 - at[0]) is not { } step)
            {
                return null;
            }

            if (Descend(bins, at, step, slopes[3, 3]) is not var (next, nextSlopes))
            {
                return at[2] > 0 ? at : null;
            }

            (at, slopes) = (next, nextSlopes);
        }

        return null;
    }

    /// <summary>Where the best step would take τ past 1, it goes to 1 and the other two make the best of that.</summary>
    private static double[]? Step(NormalEquations slopes, double room)
    {
        double[]? free = slopes.Solve([0, 1, 2]);
        if (free is not null && free[0] <= room)
        {
            return free;
        }

        double[] right = [slopes.ResidualMoment(1, [room]), slopes.ResidualMoment(2, [room])];
        double[] triangle = [slopes[1, 1], slopes[2, 1], slopes[2, 2]];
        return NormalEquations.TrySolve(triangle, right) ? [room, .. right] : null;
    }

    /// <summary>Halves a step until it lowers the squared error; null once it is too small to matter.</summary>
    private static (double[] At, NormalEquations Slopes)? Descend(Bin[] bins, double[] from, double[] step, double error)
    {
        for (double share = 1; share * step.Max(Math.Abs) > 1e-6; share /= 2)
        {
            double[] at = [Math.Min(1, from[0] + (share * step[0])), from[1] + (share * step[1]), from[2] + (share * step[2])];
            NormalEquations slopes = Linearised(bins, at);
            if (slopes[3, 3] < error)
            {
                return (at, slopes);
            }
        }

        return null;
    }

    /// <summary>The residuals against their slopes in the three unknowns.</summary>
    private static NormalEquations Linearised(Bin[] bins, double[] at)
    {
        var sums = new NormalEquations(at.Length);
        foreach (Bin bin in bins)
        {
            double exponent = Math.Exp(at[1] + (at[2] * bin.LogDifference));
            double blocked = Math.Exp(-exponent);
            double slope = at[0] * blocked * exponent;
            sums.Add([1 - blocked, slope, slope * bin.LogDifference], bin.Clearness - (at[0] * (1 - blocked)), bin.Weight);
        }

        return sums;
    }

    /// <summary>Days of about one ΔT: the logarithm of that over the usual one, and their mean K.</summary>
    private readonly record struct Bin(double LogDifference, double Clearness, double Weight)
    {
        public const double UsualDegrees = 8;
    }

    private sealed class Tally
    {
        private (int Count, double Weight, double Differences, double Clearness)[] _bins = new (int, double, double, double)[Bins];
        private (int Count, double Ranges)[] _months = new (int, double)[12];

        public double MeanRange => _months.Where(month => month.Count > 0).Average(month => month.Ranges / month.Count);

        public Tally Copy() => new() { _bins = [.. _bins], _months = [.. _months] };

        public void Add(Sample sample, Range points, int sign)
        {
            foreach (ref readonly Point point in sample.Targets.AsSpan(points))
            {
                if (!point.Measured.Has(Predictors.Temperature))
                {
                    continue;
                }

                double difference = Difference(point.Weather);
                double weight = sign * sample.Weight(point, default);
                ref var bin = ref _bins[Math.Min(Bins - 1, (int)Math.Round(difference / BinDegrees))];
                bin = (bin.Count + sign, bin.Weight + weight, bin.Differences + (weight * difference), bin.Clearness + (weight * point.Clearness));
                ref var month = ref _months[point.Month - 1];
                month = (month.Count + sign, month.Ranges + (sign * point.Weather.TemperatureRange));
            }
        }

        /// <summary>At ΔT = 0 the formula gives 0 whatever its coefficients, so the first bin has no say.</summary>
        public Bin[] Filled() =>
        [
            .. _bins.Skip(1)
                .Where(bin => bin.Count > 0)
                .Select(bin => new Bin(Math.Log(bin.Differences / bin.Weight / Bin.UsualDegrees), bin.Clearness / bin.Weight, bin.Weight)),
        ];
    }
}
