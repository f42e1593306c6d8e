using Sunlog.Core;

namespace Sunlog.Files;

/// <summary>One quantity over one day, and the share of the day that its rows cover.</summary>
internal sealed class DayValue(Quantity quantity)
{
    // A mean or an extreme bears a gap of a few hours; a sum does not.
    private const double LeastCoveredForMean = 0.85;

    private double _sum;
    private double _tooHigh;
    private double _covered;
    private double _coveredTooHigh;

    public double Least { get; private set; } = double.MaxValue;

    public double Greatest { get; private set; } = double.MinValue;

    /// <summary>In a sum, a negative reading counts as zero.</summary>
    public void Add(double amount, double seconds, double sunShare, bool possible)
    {
        double covered = quantity.FollowsSun ? sunShare : seconds / Stamp.SecondsPerDay;
        if (possible)
        {
            _covered += covered;
            _sum += quantity.Combination == Combination.Sum ? Math.Max(0, amount) : amount / Stamp.SecondsPerDay;
            (Least, Greatest) = (Math.Min(Least, amount / seconds), Math.Max(Greatest, amount / seconds));
        }
        else if (amount > 0 && quantity.Combination == Combination.Sum)
        {
            (_tooHigh, _coveredTooHigh) = (_tooHigh + amount, _coveredTooHigh + covered);
        }
    }

    public double? Total(bool withImpossible, double completeness)
    {
        (double total, double covered) = withImpossible ? (_sum + _tooHigh, _covered + _coveredTooHigh) : (_sum, _covered);
        double needed = quantity.Combination == Combination.Sum ? completeness : Math.Min(completeness, LeastCoveredForMean);
        double value = quantity.Combination switch { Combination.Sum => total, Combination.Mean => total / covered, Combination.Least => Least, _ => Greatest };
        return covered > 0 && covered >= needed - 1e-9 ? value : null;
    }
}

/// <summary>A day that is being summed.</summary>
internal sealed class DaySum
{
    private readonly double _noon;
    private readonly double _joules;
    private (double Second, double Joules) _last = (-1, 0);

    public DaySum(double latitude, DateOnly date, double noon, DayValue[] values)
    {
        Values = values;
        Sun.Set(Convention.Cooper, latitude, date.DayOfYear);
        (_noon, _joules) = (noon, Sun.ExtraterrestrialMegajoules * 1e6);
    }

    public SunDay Sun { get; } = new();

    public DayValue[] Values { get; }

    /// <summary>The share of the day's H0 between two seconds of the day; in polar night, the share of its time.</summary>
    public double ShareBetween(double from, double to)
    {
        if (_joules < 1e3)
        {
            return (to - from) / Stamp.SecondsPerDay;
        }

        double before = from == _last.Second ? _last.Joules : JoulesAt(from);
        _last = (to, JoulesAt(to));
        return (_last.Joules - before) / _joules;
    }

    private double JoulesAt(double second) => Sun.JoulesFromNoon((second - _noon) * 2 * Math.PI / Stamp.SecondsPerDay);
}
