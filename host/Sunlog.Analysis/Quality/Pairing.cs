using MathNet.Numerics.Statistics;

namespace Sunlog.Analysis;

/// <summary>Days on which radiation goes with the sunshine of another date.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Last">The last.</param>
/// <param name="Shift">The sunshine's date less the radiation's: 1 or −1.</param>
internal readonly record struct Misdating(DateOnly First, DateOnly Last, int Shift);

/// <summary>Whether radiation and sunshine belong to the same days. A sum that is read off in the morning is often entered under that morning's date.</summary>
internal sealed class Pairing(Points days)
{
    private const int FewestDays = 25;
    private const int DaysInQuarter = 92;

    // Weather lasts, so the days before and after always correlate somewhat.
    private const double LeastCorrelation = 0.6;
    private const double LeastLead = 0.15;

    /// <summary>The calendar quarters in which K follows a neighbouring day's s much better than its own, joined where they touch.</summary>
    public IReadOnlyList<Misdating> Misdated { get; } = FindMisdated(days);

    /// <summary>Over all the days; NaN for too few.</summary>
    public double Agreement { get; } = days.Length < FewestDays ? double.NaN : AgreementOf(days);

    /// <summary>Pearson's r of K with s.</summary>
    public static double AgreementOf(Points points) => Correlation.Pearson(points.Select(point => point.Clearness), points.Select(point => point.Fraction));

    private static List<Misdating> FindMisdated(Points days)
    {
        List<Misdating> stretches = [];
        int previous = 0;
        foreach (Range quarter in Means.Quarters(days))
        {
            int shift = ShiftIn(days, quarter);
            DateOnly last = days[quarter.End.Value - 1].Date;
            if (shift != 0 && shift == previous)
            {
                stretches[^1] = stretches[^1] with { Last = last };
            }
            else if (shift != 0)
            {
                stretches.Add(new Misdating(days[quarter.Start].Date, last, shift));
            }

            previous = shift;
        }

        return stretches;
    }

    private static int ShiftIn(Points days, Range quarter)
    {
        List<int> flanked = new(DaysInQuarter);
        for (int index = Math.Max(1, quarter.Start.Value); index < Math.Min(days.Length - 1, quarter.End.Value); index++)
        {
            if (days[index + 1].Date.DayNumber - days[index - 1].Date.DayNumber == 2)
            {
                flanked.Add(index);
            }
        }

        if (flanked.Count < FewestDays)
        {
            return 0;
        }

        double At(int shift) => Correlation.Pearson(flanked.Select(index => days[index].Clearness), flanked.Select(index => days[index + shift].Fraction));
        double needed = Math.Max(LeastCorrelation, At(0) + LeastLead);
        if (needed >= 1)
        {
            return 0;
        }

        (double before, double after) = (At(-1), At(1));
        return Math.Max(before, after) > needed ? Math.Sign(after - before) : 0;
    }
}
