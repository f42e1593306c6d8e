namespace Sunlog.Analysis;

/// <summary>The part of a record that one set of coefficients is for.</summary>
internal sealed record Group(string Name, IReadOnlyList<int>? Months = null, int? Year = null)
{
    private readonly int _monthBits = Months?.Aggregate(0, (bits, month) => bits | (1 << month)) ?? ~0;

    public static Group All { get; } = new("all");

    public IReadOnlyList<int>? Months { get; } = Months;

    public bool Holds(DateOnly date) => Holds(date.Year, date.Month);

    public bool Holds(in Point point) => Holds(point.Year, point.Month);

    /// <summary>Those of the points that it holds.</summary>
    public Points Among(Points points) => Points.Join([.. RunsAmong(points).Select(run => points[run])]);

    /// <summary>Where its points are among these.</summary>
    public int[] PlacesAmong(Points points)
    {
        Range[] runs = [.. RunsAmong(points)];
        int[] places = new int[runs.Sum(run => points[run].Length)];
        int next = 0;
        foreach (Range run in runs)
        {
            for (int place = run.Start.Value; place < run.End.Value; place++)
            {
                places[next++] = place;
            }
        }

        return places;
    }

    private IEnumerable<Range> RunsAmong(Points points) => (Months is null ? Means.Years(points) : Means.Months(points)).Where(run => Holds(points[run.Start]));

    private bool Holds(int year, int month) => (_monthBits & (1 << month)) != 0 && (Year ?? year) == year;
}
