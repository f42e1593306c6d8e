using System.Runtime.CompilerServices;

namespace Sunlog.Analysis;

/// <summary>Measured points beside the H that a model calculated for them, MJ/m² per day.</summary>
internal sealed record Predictions(Points Points, double[] Calculated, TimeStep Step)
{
    /// <summary>Whether the points belong to years, rather than being means over them.</summary>
    public bool IsDated => Step is TimeStep.Daily or TimeStep.Monthly;

    public static Predictions Of(Relation relation, Points points, TimeStep step)
    {
        double[] calculated = new double[points.Length];
        relation.Predict(points, calculated);
        return new Predictions(points, calculated, step).Estimated();
    }

    /// <summary>What H is divided by to give the quantity.</summary>
    public static double Scale(in Point point, Response on) => on == Response.Clearness ? point.Sky.Extraterrestrial : 1;

    public Statistics Statistics(Response on) => Analysis.Statistics.Of(new AllPairs(Points, Calculated, on));

    /// <summary>Of the points in these places.</summary>
    public Statistics Statistics(Response on, ReadOnlySpan<int> places) => Analysis.Statistics.Of(new SomePairs(new(Points, Calculated, on), places));

    /// <summary>Of the points that a group holds.</summary>
    public Statistics Statistics(Response on, Group group) => Statistics(on, group.PlacesAmong(Points));

    /// <summary>Calculated minus measured.</summary>
    public double Error(int index, Response on = Response.Radiation) => (Calculated[index] - Points[index].Radiation) / Scale(Points[index], on);

    /// <summary>The RMSE of H on the points that have these measurements.</summary>
    public double RmseWhere(Predictors measured) => ErrorWhere(measured).Rmse;

    /// <summary>The same with their number. A point without an estimate does not count.</summary>
    public (double Rmse, int Count) ErrorWhere(Predictors measured)
    {
        double squares = 0;
        int count = 0;
        for (int index = 0; index < Points.Length; index++)
        {
            if (!double.IsNaN(Calculated[index]) && Points[index].Measured.Has(measured))
            {
                double error = Calculated[index] - Points[index].Radiation;
                squares += error * error;
                count++;
            }
        }

        return (Math.Sqrt(squares / count), count);
    }

    /// <summary>Without the points that had too few measurements for an estimate.</summary>
    public Predictions Estimated() =>
        Array.Exists(Calculated, double.IsNaN) ? Pick([.. Enumerable.Range(0, Points.Length).Where(index => !double.IsNaN(Calculated[index]))]) : this;

    public Predictions Where(Func<Point, bool> keep) => Pick([.. Enumerable.Range(0, Points.Length).Where(index => keep(Points[index]))]);

    /// <summary>Sums up each set of points that share a small key, such as a year, a month or a station, given their places. In order of key.</summary>
    public List<T> By<T>(Func<Point, int> key, Func<int, ReadOnlySpan<int>, T> summary)
    {
        using var keyRoom = new RentedArray<int>(Points.Length);
        using var placeRoom = new RentedArray<int>(Points.Length);
        Span<int> keys = keyRoom.Span;
        Span<int> places = placeRoom.Span;
        int least = 0, most = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = key(Points[index]);
            least = Math.Min(least, keys[index]);
            most = Math.Max(most, keys[index]);
        }

        // A counting sort: each key's slot holds its count, then its start, and at last its end.
        int[] slots = new int[most - least + 1];
        foreach (int each in keys)
        {
            slots[each - least]++;
        }

        for (int slot = 0, start = 0; slot < slots.Length; slot++)
        {
            (slots[slot], start) = (start, start + slots[slot]);
        }

        for (int index = 0; index < keys.Length; index++)
        {
            places[slots[keys[index] - least]++] = index;
        }

        List<T> summaries = [];
        for (int slot = 0, start = 0; slot < slots.Length; start = slots[slot++])
        {
            if (slots[slot] > start)
            {
                summaries.Add(summary(least + slot, places[start..slots[slot]]));
            }
        }

        return summaries;
    }

    /// <summary>The days averaged over each complete month; none at other steps.</summary>
    public Predictions MonthlyMeans()
    {
        Range[] months = Step == TimeStep.Daily ? [.. Means.Months(Points).Where(month => Means.IsComplete(Points.AsSpan(month)))] : [];
        return new Predictions(
            Array.ConvertAll(months, month => Means.OfMonth(Points.AsSpan(month))),
            Array.ConvertAll(months, month => Calculated[month].Average()),
            TimeStep.Monthly);
    }

    private Predictions Pick(int[] indexes) =>
        new(Array.ConvertAll(indexes, index => Points[index]), Array.ConvertAll(indexes, index => Calculated[index]), Step);

    private readonly struct AllPairs(Points points, double[] calculated, Response on) : IValuePairs
    {
        public int Count => points.Length;

        public (double Calculated, double Measured) this[int index]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                ref readonly Point point = ref points[index];
                return on == Response.Clearness ? (calculated[index] / point.Sky.Extraterrestrial, point.Clearness) : (calculated[index], point.Radiation);
            }
        }
    }

    private readonly ref struct SomePairs(AllPairs all, ReadOnlySpan<int> places) : IValuePairs
    {
        private readonly ReadOnlySpan<int> _places = places;

        public int Count => _places.Length;

        public (double Calculated, double Measured) this[int index] => all[_places[index]];
    }
}
