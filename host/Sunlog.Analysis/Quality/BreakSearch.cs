using MathNet.Numerics.Statistics;

namespace Sunlog.Analysis;

/// <summary>
/// Cuts a series of measured-to-expected ratios into quarters, then merges neighbours until every step that is left is
/// both large and beyond what the record's own month-to-month and year-to-year swings explain.
/// </summary>
internal sealed class BreakSearch : IDisposable
{
    public const double SmallestStep = 0.04;

    private const int ShortestDays = 60;
    private const int FirstCutDays = 90;
    private const int MostOfAYear = 300;

    // A well-kept pyranometer and the air above it wander about this much between years. A short record cannot show it, so it is assumed.
    private const double UsualYearlySwing = 0.011;
    private const double UsualSwingCountsAsYears = 2;

    // Beyond this the swings are the instrument's. Taken for noise, the many breaks of a badly kept record would hide each other.
    private const double MostYearlySwing = 0.025;

    private readonly Points _points;
    private readonly RentedArray<Running> _before;
    private readonly List<int> _cuts = [0];
    private readonly Range[] _years;
    private readonly double _weightPerMonth;
    private readonly double _monthlySwing;

    public BreakSearch(Points points, ReadOnlySpan<double> ratios, ReadOnlySpan<double> scatter)
    {
        _points = points;
        _before = new(points.Length + 1);
        Span<Running> before = _before.Span;
        before[0] = default;
        for (int index = 0; index < points.Length; index++)
        {
            // Sunny days show the sensor's level far better than overcast ones, and a low sun shows it badly.
            double weight = Math.Max(points[index].Sky.SunHeight, 0.01) / (scatter[index] * scatter[index]);
            double reach = 4 * scatter[index];
            before[index + 1] = new Running(
                before[index].Days + points[index].Days,
                before[index].Weight + weight,
                before[index].Sum + (weight * Math.Clamp(ratios[index], 1 - reach, 1 + reach)),
                before[index].UnclippedSum + (weight * ratios[index]));
        }

        _weightPerMonth = before[^1].Weight / before[^1].Days * 30.4;
        _years = [.. Means.Years(points).Where(year => Days(year) >= 120)];
        Range[] months = [.. Means.Months(points)];
        _monthlySwing = Deviation([.. months.Zip(months.Skip(1), (one, next) =>
            (Level(next) - Level(one)) * Math.Sqrt(2 / ((1 / Months(one)) + (1 / Months(next)))))]);
    }

    /// <summary>The standard deviation of a series, from the differences between its neighbours, which are spoilt; wild ones are reined in.</summary>
    public static double Deviation(double[] differences)
    {
        if (differences.Length == 0)
        {
            return 0;
        }

        for (int index = 0; index < differences.Length; index++)
        {
            differences[index] = Math.Abs(differences[index]);
        }

        double limit = 4 * ArrayStatistics.OrderStatisticInplace(differences, (differences.Length / 2) + 1);
        return Math.Sqrt(differences.Sum(size => Math.Min(size, limit) * Math.Min(size, limit)) / differences.Length / 2);
    }

    public IReadOnlyList<Break> Run()
    {
        for (int index = 1; index < _points.Length; index++)
        {
            if (Days(_cuts[^1]..index) >= FirstCutDays && Days(index.._points.Length) >= ShortestDays)
            {
                _cuts.Add(index);
            }
        }

        _cuts.Add(_points.Length);
        for (int cut = 1; cut < _cuts.Count - 1; cut++)
        {
            Settle(cut);
        }

        while (WeakestFalseCut() is > 0 and int cut)
        {
            _cuts.RemoveAt(cut);
            Settle(cut - 1);
            Settle(cut);
        }

        return [.. Enumerable.Range(1, _cuts.Count - 2)
            .Select(cut => new Break(_points[_cuts[cut]].Date, 100 * ((UnclippedLevel(cut) / UnclippedLevel(cut - 1)) - 1)))];
    }

    /// <summary>For each point, the level of its stretch of the record.</summary>
    public void WriteLevels(Span<double> levels)
    {
        for (int stretch = 0; stretch < _cuts.Count - 1; stretch++)
        {
            levels[_cuts[stretch].._cuts[stretch + 1]].Fill(UnclippedLevel(stretch));
        }
    }

    public void Dispose() => _before.Dispose();

    private int WeakestFalseCut()
    {
        int weakest = 0;
        double least = double.MaxValue;
        for (int cut = 1; cut < _cuts.Count - 1; cut++)
        {
            double gain = Gain(_cuts[cut - 1], _cuts[cut], _cuts[cut + 1]);
            if (gain < least && !IsReal(_cuts[cut - 1].._cuts[cut], _cuts[cut].._cuts[cut + 1]))
            {
                (weakest, least) = (cut, gain);
            }
        }

        return weakest;
    }

    /// <summary>Moves a cut to where it best divides the points between its neighbours.</summary>
    private void Settle(int cut)
    {
        if (cut < 1 || cut >= _cuts.Count - 1)
        {
            return;
        }

        int start = _cuts[cut - 1], end = _cuts[cut + 1];
        int first = start + 1, last = end - 1;
        while (first < end && Days(start..first) < ShortestDays)
        {
            first++;
        }

        while (last > start && Days(last..end) < ShortestDays)
        {
            last--;
        }

        // Gain times the whole weight, with its divisions put off: this loop sees each day some hundred times.
        ReadOnlySpan<Running> running = _before.Span;
        Running origin = running[start];
        double weight = Weight(start..end), sum = running[end].Sum - origin.Sum;
        double most = 0;
        for (int index = first; index <= last; index++)
        {
            double before = running[index].Weight - origin.Weight;
            double excess = ((running[index].Sum - origin.Sum) * weight) - (sum * before);
            double balance = before * (weight - before);
            if (excess * excess > most * balance)
            {
                (_cuts[cut], most) = (index, excess * excess / balance);
            }
        }
    }

    /// <summary>How much a cut lowers the weighted sum of squares.</summary>
    private double Gain(int start, int cut, int end)
    {
        double before = Weight(start..cut), after = Weight(cut..end);
        double step = Level(cut..end) - Level(start..cut);
        return step * step * before * after / (before + after);
    }

    private bool IsReal(Range before, Range after)
    {
        double step = Math.Abs(Level(after) - Level(before));
        if (step < SmallestStep)
        {
            return false;
        }

        double yearly = YearlyVariance(after.Start.Value);
        double Variance(Range stretch) => (yearly / Math.Max(1, Months(stretch) / 12)) + (_monthlySwing * _monthlySwing / Months(stretch));
        return step >= StandardErrorsNeeded(before, after) * Math.Sqrt(Variance(before) + Variance(after));
    }

    /// <summary>Chance has many tries at a stretch of months or in a long record, and few at whole years of a short one.</summary>
    private double StandardErrorsNeeded(Range before, Range after) =>
        Math.Min(Days(before), Days(after)) < MostOfAYear
            ? 4
            : Math.Clamp(3 + ((_years.Length - 4) / 6.0), 3, 4);

    /// <summary>The variance of whole years' levels, from the pairs of years that the cut under test does not touch.</summary>
    private double YearlyVariance(int cut)
    {
        List<double> differences = [];
        for (int year = 1; year < _years.Length; year++)
        {
            if (cut <= _years[year - 1].Start.Value || cut >= _years[year].End.Value)
            {
                differences.Add(Level(_years[year]) - Level(_years[year - 1]));
            }
        }

        const double Usual = UsualYearlySwing * UsualYearlySwing;
        double seen = Math.Pow(Deviation([.. differences]), 2) - (_monthlySwing * _monthlySwing / 12);
        double pooled = ((UsualSwingCountsAsYears * Usual) + (differences.Count * seen)) / (UsualSwingCountsAsYears + differences.Count);
        return Math.Clamp(pooled, Usual, MostYearlySwing * MostYearlySwing);
    }

    private int Days(Range stretch) => Before(stretch.End).Days - Before(stretch.Start).Days;

    private double Weight(Range stretch) => Before(stretch.End).Weight - Before(stretch.Start).Weight;

    /// <summary>How many average months of evidence a stretch holds.</summary>
    private double Months(Range stretch) => Weight(stretch) / _weightPerMonth;

    private double Level(Range stretch) => (Before(stretch.End).Sum - Before(stretch.Start).Sum) / Weight(stretch);

    private double UnclippedLevel(int stretch) =>
        (Before(_cuts[stretch + 1]).UnclippedSum - Before(_cuts[stretch]).UnclippedSum) / Weight(_cuts[stretch].._cuts[stretch + 1]);

    private ref readonly Running Before(Index point) => ref _before.Span[point];

    /// <summary>The sums of all the points before one.</summary>
    private readonly record struct Running(int Days, double Weight, double Sum, double UnclippedSum);
}
