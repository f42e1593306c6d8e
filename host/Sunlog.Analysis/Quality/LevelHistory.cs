namespace Sunlog.Analysis;

/// <summary>A lasting step in the radiation that is measured for the same sunshine.</summary>
/// <param name="Date">The first day at the new level.</param>
/// <param name="ChangePercent">The new level against the one before.</param>
public sealed record Break(DateOnly Date, double ChangePercent)
{
    /// <summary>A break is dated to within some weeks.</summary>
    private const int NearDays = 30;

    /// <summary>What happened at the station at about that time; null if nothing is known.</summary>
    internal string? Nearby { get; private init; }

    internal string InWords => $"{Date.Iso()} ({(ChangePercent > 0 ? "+" : "")}{ChangePercent.Fixed(1)} %{(Nearby is null ? "" : $"; near {Nearby}")})";

    internal Break Among(IEnumerable<StationEvent> events)
    {
        int Distance(StationEvent happening) => Math.Abs(happening.Date.DayNumber - Date.DayNumber);
        string[] near = [.. events.Where(each => Distance(each) <= NearDays).OrderBy(Distance).Take(3).Select(each => $"{each.Date.Iso()}: {each.Text}")];
        return near.Length == 0 ? this : this with { Nearby = string.Join(", and ", near) };
    }
}

/// <summary>Measured radiation against what the day's sunshine leads one to expect, through the record.</summary>
internal sealed class LevelHistory
{
    private const int FewestDays = 30;
    private const int SunshineClasses = 8;
    private const int FewestDifferences = 10;

    // Haze lingers for days, so even the steadiest days must not weigh more than this scatter allows.
    private const double LeastScatter = 0.03;

    private const double OutlierDeviations = 5;
    private const double OutlierClearness = 0.15;

    public LevelHistory(Points points, Resolution resolution)
    {
        if (resolution == Resolution.Climatology || points.Length < (resolution == Resolution.Daily ? FewestDays : 24))
        {
            return;
        }

        WasSearched = true;
        using RentedArray<double> levels = new(points.Length), expected = new(points.Length), ratios = new(points.Length), scatter = new(points.Length);
        levels.Span.Fill(1);

        // A step bends the curve that it is measured against, so the curve is fitted again with the steps taken out.
        for (int pass = 0; pass < 2 && (pass == 0 || Breaks.Count > 0); pass++)
        {
            Expect(points, levels.Span, resolution, expected.Span);
            for (int index = 0; index < points.Length; index++)
            {
                ratios.Span[index] = points[index].Radiation / expected.Span[index];
            }

            ScatterBySunshine(points, ratios.Span, scatter.Span);
            using var search = new BreakSearch(points, ratios.Span, scatter.Span);
            Breaks = search.Run();
            search.WriteLevels(levels.Span);
        }

        Outliers = FarFromExpected(points, expected.Span, levels.Span, scatter.Span);
    }

    /// <summary>False for a record that is too short.</summary>
    public bool WasSearched { get; }

    public IReadOnlyList<Break> Breaks { get; } = [];

    /// <summary>The points that are far from the H expected at the level of their time.</summary>
    public IReadOnlyList<Point> Outliers { get; } = [];

    private static List<Point> FarFromExpected(Points points, ReadOnlySpan<double> expected, ReadOnlySpan<double> levels, ReadOnlySpan<double> scatter)
    {
        List<Point> outliers = [];
        for (int index = 0; index < points.Length; index++)
        {
            double usual = expected[index] * levels[index];
            double miss = Math.Abs(points[index].Radiation - usual);
            if (miss > OutlierDeviations * scatter[index] * usual && miss > OutlierClearness * points[index].Sky.Extraterrestrial)
            {
                outliers.Add(points[index]);
            }
        }

        return outliers;
    }

    /// <summary>Writes each point's expected H at a level of 1.</summary>
    private static void Expect(Points points, ReadOnlySpan<double> levels, Resolution resolution, Span<double> expected)
    {
        // Within one or two years a free annual wave could pass for a step; the sun's height cannot.
        int days = Means.DaysOf(points);
        int size = days > 2 * 365 ? 12 : days > 180 ? 6 : 4;
        var equations = new NormalEquations(size);
        double[] row = new double[12];
        for (int index = 0; index < points.Length; index++)
        {
            Fill(row, points[index], resolution);
            equations.Add(row, points[index].Clearness / levels[index], points[index].Sky.Extraterrestrial);
        }

        double[] shape = equations.Solve([.. Enumerable.Range(0, size)], freeColumns: 1) ?? [points.Average(point => point.Clearness)];
        for (int index = 0; index < points.Length; index++)
        {
            Fill(row, points[index], resolution);
            expected[index] = Math.Max(NormalEquations.Dot(shape, row), 0.02) * points[index].Sky.Extraterrestrial;
        }
    }

    private static void Fill(Span<double> row, in Point point, Resolution resolution)
    {
        double s = point.Fraction, height = point.Sky.SunHeight, cosine = point.Sky.SeasonCosine, sine = point.Sky.SeasonSine;
        ReadOnlySpan<double> terms =
        [
            1, s, Math.Sqrt(s), s == 0 && resolution == Resolution.Daily ? 1 : 0, height, height * s,
            cosine, sine, s * cosine, s * sine, (cosine * cosine) - (sine * sine), 2 * sine * cosine,
        ];
        terms.CopyTo(row);
    }

    /// <summary>Writes each point's usual scatter, from differences between successive days of like sunshine, which a step hardly touches.</summary>
    private static void ScatterBySunshine(Points points, ReadOnlySpan<double> ratios, Span<double> scatter)
    {
        int classes = Math.Clamp(points.Length / 40, 1, SunshineClasses);
        using var room = new RentedArray<int>(points.Length);
        Span<int> classOf = room.Span;
        for (int index = 0; index < points.Length; index++)
        {
            classOf[index] = Math.Min((int)(Math.Sqrt(points[index].Fraction) * classes), classes - 1);
        }

        double[][] differences = new double[classes][];
        for (int own = 0; own < classes; own++)
        {
            differences[own] = DifferencesWithin(own, classOf, ratios);
        }

        double[] all = differences.Any(own => own.Length < FewestDifferences) ? [.. differences.SelectMany(own => own)] : [];
        double[] usual = Array.ConvertAll(differences, own => BreakSearch.Deviation(own.Length >= FewestDifferences ? own : [.. all]));
        double[] ofClass = Array.ConvertAll(usual, own => double.Hypot(own, LeastScatter));
        for (int index = 0; index < scatter.Length; index++)
        {
            scatter[index] = ofClass[classOf[index]];
        }
    }

    /// <summary>Between each ratio of a class and the one before it.</summary>
    private static double[] DifferencesWithin(int own, ReadOnlySpan<int> classOf, ReadOnlySpan<double> ratios)
    {
        double[] differences = new double[Math.Max(0, classOf.Count(own) - 1)];
        int previous = classOf.IndexOf(own);
        for (int index = 0; index < differences.Length; index++)
        {
            int next = previous + 1 + classOf[(previous + 1)..].IndexOf(own);
            differences[index] = ratios[next] - ratios[previous];
            previous = next;
        }

        return differences;
    }
}
