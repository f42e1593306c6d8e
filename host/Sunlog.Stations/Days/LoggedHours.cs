namespace Sunlog.Stations;

/// <summary>A logger's intervals, summed to the hours of its station's days.</summary>
internal static class LoggedHours
{
    /// <param name="history">The station.</param>
    /// <param name="days">Those that are used.</param>
    /// <param name="period">The dates that are wanted.</param>
    public static MeasuredHours Of(StationHistory history, List<StationDay> days, DateSpan period)
    {
        ArchivedStation station = history.Station;
        Dictionary<DateOnly, HoursOfDay> measured = [];
        foreach (StationDay day in days.Where(day => period.Holds(day.Date) && day.Logged?.Radiation is not null))
        {
            HoursOfDay hours = measured[day.Date] = new HoursOfDay();
            List<LoggedInterval> intervals = [.. history.Intervals(new DateSpan(day.Date, day.Date)).Where(Counts)];
            foreach (LoggedInterval interval in DayBuilder.WithoutOverlaps(intervals))
            {
                double start = interval.Start.ToOffset(station.Zone).TimeOfDay.TotalSeconds;
                HoursOfDay.Add(hours.Global, start, start + interval.Seconds, Math.Max(0, interval.Mean ?? 0) * interval.ValidSeconds);
            }
        }

        return new MeasuredHours(station.UtcOffsetMinutes / 60.0, measured);
    }

    private static bool Counts(LoggedInterval interval) => (interval.Marks & (DayMarks.Excluded | DayMarks.Misdated)) == 0;
}
