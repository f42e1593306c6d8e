namespace Sunlog.Stations;

/// <summary>Sums a day from intervals, as the logger does, but from those of any logger and either pass of a clock.</summary>
internal static class DayBuilder
{
    /// <summary>Of intervals that overlap, the most trustworthy; in order of time.</summary>
    public static List<LoggedInterval> WithoutOverlaps(IEnumerable<LoggedInterval> intervals)
    {
        List<LoggedInterval> kept = [];
        foreach (LoggedInterval interval in intervals.OrderBy(Distrust))
        {
            if (!kept.Exists(other => other.Start < interval.End && interval.Start < other.End))
            {
                kept.Add(interval);
            }
        }

        return [.. kept.OrderBy(interval => interval.Start)];
    }

    /// <summary>Less is better: a sure time, then one that the user gave, the pass that the logger counted, the rank, and more samples.</summary>
    public static (bool, bool, bool, bool, bool, double, int) Distrust(LoggedInterval interval) => (
        interval.Marks.HasFlag(DayMarks.Excluded),
        StationDay.IsOfDoubtfulDate(interval.Flags, interval.Marks),
        !interval.Marks.HasFlag(DayMarks.Redated),
        interval.Flags.HasFlag(RecordFlags.DayClosed),
        interval.ValidSeconds == 0,
        interval.Rank,
        -interval.ValidSeconds);

    /// <summary>Null if the intervals that can be trusted give no value.</summary>
    public static LoggedDay? Sum(ArchivedStation station, DateOnly date, IEnumerable<LoggedInterval> ofTheDay)
    {
        List<LoggedInterval> trusted = [.. ofTheDay.Where(interval => !StationDay.IsOfDoubtfulDate(interval.Flags, interval.Marks))];
        bool isExcluded = trusted.TrueForAll(interval => interval.Marks.HasFlag(DayMarks.Excluded));
        List<LoggedInterval> intervals = WithoutOverlaps(trusted.Where(interval => interval.Marks.HasFlag(DayMarks.Excluded) == isExcluded));
        SunTrack sun = Daylight.TrackOf(station, date);
        double radiationCoverage = Coverage(sun, intervals, interval => interval.RadiationCoverage);
        double sunshineCoverage = Coverage(sun, intervals, interval => interval.SunshineCoverage);
        double megajoules = intervals.Sum(interval => interval.Mean * interval.ValidSeconds ?? 0) / 1e6;
        double hours = intervals.Sum(interval => interval.SunnySeconds ?? 0) / 3600.0;
        var day = new LoggedDay(date, radiationCoverage > 0 ? Math.Round(megajoules, 3) : null, sunshineCoverage > 0 ? Math.Round(hours, 3) : null, 0, 0, null)
        {
            RadiationCoverage = radiationCoverage,
            SunshineCoverage = sunshineCoverage,
            Flags = intervals.Aggregate(RecordFlags.None, (flags, interval) => flags | interval.Flags) & ~RecordFlags.DayClosed,
            Rank = intervals.Select(interval => interval.Rank).DefaultIfEmpty().Max(),
            Marks = intervals.Aggregate(DayMarks.Rebuilt, (marks, interval) => marks | interval.Marks),
        };
        return day.HasValue ? UnderSun(day, station.Latitude) : null;
    }

    /// <summary>A day with the H0, N and K of its date at a latitude.</summary>
    public static LoggedDay UnderSun(LoggedDay day, double latitude)
    {
        var sun = new SunDay();
        sun.Set(Convention.Cooper, latitude, day.Date.DayOfYear);
        double extraterrestrial = sun.ExtraterrestrialMegajoules;
        double? clearness = extraterrestrial > 0 ? day.Radiation / extraterrestrial : null;
        return day with { Extraterrestrial = extraterrestrial, DayLength = sun.DayLengthHours, Clearness = clearness };
    }

    /// <summary>In polar night there is nothing to miss, so any valid sample covers the day.</summary>
    private static double Coverage(SunTrack sun, List<LoggedInterval> intervals, Func<LoggedInterval, double> share)
    {
        double whole = sun.Day.ExtraterrestrialMegajoules * 1e6;
        double covered = intervals.Sum(
            interval => share(interval) * sun.Joules(interval.Start.ToUnixTimeMilliseconds(), interval.End.ToUnixTimeMilliseconds()));
        if (whole > 1)
        {
            return Math.Min(1, Math.Round(covered / whole, 4));
        }

        return intervals.Exists(interval => share(interval) > 0) ? 1 : 0;
    }
}
