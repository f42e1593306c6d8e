namespace Sunlog.Analysis;

/// <summary>What was measured in each clock hour of one day, J/m².</summary>
internal sealed class HoursOfDay
{
    public const int Count = 24;

    public float[] Global { get; } = new float[Count];

    public float[] Diffuse { get; } = new float[Count];

    /// <summary>
    /// Whether hours are those of a day's total, MJ/m². They are not where it came from another file, or where a logger,
    /// which keeps days far longer than intervals, had only the day's last ones.
    /// </summary>
    public static bool AddUpTo(float[] hours, double total) => total > 0 && Math.Abs((hours.Sum() / 1e6) - total) <= 0.1 * total;

    /// <summary>Adds what came evenly between two seconds of the day to the hours in which it came.</summary>
    public static void Add(float[] hours, double from, double to, double joules)
    {
        for (int hour = (int)(from / 3600); hour < Count && hour * 3600 < to; hour++)
        {
            double seconds = Math.Min(to, (hour + 1) * 3600) - Math.Max(from, hour * 3600);
            hours[hour] += (float)(joules * seconds / (to - from));
        }
    }
}

/// <summary>The hours of those days that a source has in rows of an hour or less.</summary>
/// <param name="UtcOffsetHours">The zone of the station's days; null where they go by a clock whose zone is not known.</param>
/// <param name="Days">By the station's date.</param>
internal sealed record MeasuredHours(double? UtcOffsetHours, IReadOnlyDictionary<DateOnly, HoursOfDay> Days);
