namespace Sunlog.Analysis;

/// <summary>Measured points beside the H that a model calculated for them, MJ/m² per day.</summary>
internal sealed record Scored(Point[] Points, double[] Calculated, TimeStep Step)
{
    /// <summary>Whether the points belong to years, rather than being means over them.</summary>
    public bool IsDated => Step is TimeStep.Daily or TimeStep.Monthly;

    public static Scored Of(Relation relation, Point[] points, TimeStep step)
    {
        double[] calculated = new double[points.Length];
        relation.Predict(points, calculated);
        return new Scored(points, calculated, step);
    }

    public Statistics Statistics(Quantity on)
    {
        double[] calculated = new double[Points.Length], measured = new double[Points.Length];
        for (int index = 0; index < Points.Length; index++)
        {
            double scale = Scale(index, on);
            (calculated[index], measured[index]) = (Calculated[index] / scale, Points[index].Radiation / scale);
        }

        return Analysis.Statistics.Of(calculated, measured);
    }

    /// <summary>Calculated minus measured.</summary>
    public double Error(int index, Quantity on = Quantity.Radiation) => (Calculated[index] - Points[index].Radiation) / Scale(index, on);

    public Scored Where(Func<Point, bool> keep) => Pick([.. Enumerable.Range(0, Points.Length).Where(index => keep(Points[index]))]);

    /// <summary>The points that share a key, such as a year, a month or a station, in order of key.</summary>
    public IEnumerable<(int Key, Scored Scored)> By(Func<Point, int> key) =>
        Enumerable.Range(0, Points.Length).GroupBy(index => key(Points[index])).OrderBy(group => group.Key).Select(group => (group.Key, Pick([.. group])));

    private double Scale(int index, Quantity on) => on == Quantity.Clearness ? Points[index].Sky.Extraterrestrial : 1;

    private Scored Pick(int[] indexes) => new(Array.ConvertAll(indexes, index => Points[index]), Array.ConvertAll(indexes, index => Calculated[index]), Step);
}
