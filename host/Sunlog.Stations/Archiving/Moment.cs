namespace Sunlog.Stations;

/// <summary>When something was done to an archive, in microseconds since 1970. Where two archives differ, the later deed counts.</summary>
internal static class Moment
{
    public const long PerSecond = 1_000_000;
    public const long PerDay = PerSecond * Calendar.SecondsPerDay;

    private static readonly Lock Gate = new();
    private static long _latest;

    /// <summary>The present, but later than any moment given before and than this one, which another computer's clock may have made.</summary>
    public static long After(long earlier = 0)
    {
        lock (Gate)
        {
            _latest = Math.Max(_latest + 1, Of(DateTimeOffset.UtcNow));
            return Math.Max(_latest, earlier + 1);
        }
    }

    public static long Of(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    public static DateTimeOffset TimeOf(long moment) => DateTimeOffset.UnixEpoch.AddTicks(moment * TimeSpan.TicksPerMicrosecond);
}
