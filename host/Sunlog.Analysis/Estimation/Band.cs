using MathNet.Numerics.Distributions;

namespace Sunlog.Analysis;

/// <summary>For s or K up to a bound, the offsets in K between which 90 % of held-out measurements lay.</summary>
internal readonly record struct BandClass(double UpTo, double Low, double High);

/// <summary>The 90 % band of a model's estimates. It goes by the sky, since a half-sunny day is far less certain than a cloudless one.</summary>
/// <param name="Step">The points that it was measured on, and holds for.</param>
/// <param name="Classes">From the dullest to the clearest.</param>
internal sealed record Band(TimeStep Step, IReadOnlyList<BandClass> Classes)
{
    private const int MostClasses = 10;
    private const int PointsPerClass = 150;
    private const int FewestForQuantiles = 40;
    private const int FewestPoints = 5;

    /// <summary>Whether the classes are of the estimated K, as for a model that may have no s.</summary>
    public bool ByClearness { get; init; }

    /// <summary>The bands that held-out errors support: at their own step and, from days, for monthly means too.</summary>
    public static IReadOnlyList<Band> Of(Predictions heldOut, bool byClearness)
    {
        Band?[] bands = [One(heldOut, byClearness), One(heldOut.MonthlyMeans(), byClearness)];
        return [.. bands.OfType<Band>()];
    }

    /// <summary>The band around an estimate, MJ/m² per day: it holds the estimate, and stays within 0 to H0.</summary>
    public Interval Around(double estimate, in Point point, double width = 1)
    {
        double top = point.Sky.Extraterrestrial;
        double sky = SkyOf(estimate, point, ByClearness);
        int place = 0;
        while (place < Classes.Count - 1 && !(sky <= Classes[place].UpTo))
        {
            place++;
        }

        double low = estimate + (width * Classes[place].Low * top);
        double high = estimate + (width * Classes[place].High * top);
        return new Interval(Math.Clamp(low, 0, estimate), Math.Clamp(high, estimate, top));
    }

    /// <summary>The same band, so many times as wide.</summary>
    public Band Times(double width) => this with { Classes = [.. Classes.Select(each => new BandClass(each.UpTo, width * each.Low, width * each.High))] };

    private static double SkyOf(double estimate, in Point point, bool byClearness) => byClearness ? estimate / point.Sky.Extraterrestrial : point.Fraction;

    private static Band? One(Predictions heldOut, bool byClearness)
    {
        int count = heldOut.Points.Length;
        if (count < FewestPoints)
        {
            return null;
        }

        double[] skies = [.. heldOut.Points.Select((point, index) => SkyOf(heldOut.Calculated[index], point, byClearness))];
        double[] offsets = [.. Enumerable.Range(0, count).Select(index => -heldOut.Error(index, Response.Clearness))];
        Array.Sort(skies, offsets);
        int size = Math.Max(PointsPerClass, count / MostClasses);
        List<BandClass> classes = [];
        for (int start = 0, end; start < count; start = end)
        {
            // Equal values of s, such as all the sunless days, stay in one class; so does a short remainder.
            for (end = start + size; end < count && skies[end] == skies[end - 1]; end++)
            {
            }

            end = count - end < size / 2 ? count : end;
            classes.Add(ClassOf(end == count ? 1 : skies[end - 1], offsets[start..end]));
        }

        return new Band(heldOut.Step, classes) { ByClearness = byClearness };
    }

    private static BandClass ClassOf(double upTo, double[] offsets)
    {
        if (offsets.Length < FewestForQuantiles)
        {
            double reach = StudentT.InvCDF(0, 1, offsets.Length - 1, 0.95) * Math.Sqrt(offsets.Average(offset => offset * offset));
            return new BandClass(upTo, -reach, reach);
        }

        // A new value falls below rank p (n + 1) with probability p.
        Array.Sort(offsets);
        double At(double share)
        {
            double rank = (share * (offsets.Length + 1)) - 1;
            return Interpolation.Linear(offsets[(int)rank], offsets[(int)rank + 1], rank % 1);
        }

        return new BandClass(upTo, At(0.05), At(0.95));
    }
}
