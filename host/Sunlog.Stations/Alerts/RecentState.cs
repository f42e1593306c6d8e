namespace Sunlog.Stations;

/// <summary>
/// What alerts are judged on: the end of a station's record, and how its logger was last found. Its size does not grow with the
/// station's age.
/// </summary>
internal sealed class RecentState
{
    /// <summary>A year for the station's usual relation, and a month to hold against it.</summary>
    private const int DaysRead = 400;

    private const int HealthRead = 90;
    private const int IntervalsRead = 12;

    public RecentState(StationHistory history)
    {
        History = history;
        Archive archive = history.Archive;
        Log = archive.Logs.Latest(Station.Id) is { } latest ? history.Logs.FirstOrDefault(log => log.Log.Id == latest.Id) : null;
        if (Log is not null)
        {
            long id = Log.Log.Id;
            Intervals = history.LastIntervals(Log, IntervalsRead);
            DateTimeOffset? endOfDay = history.LastDay(Log) is { } day ? DateTimeOffset.FromUnixTimeSeconds(Station.Midnight(day.Date)).AddDays(1) : null;
            LoggedUntil = Intervals.LastOrDefault()?.End ?? endOfDay;
            Settings = Log.Settings.LastOrDefault();
            Contact = archive.Contacts.Of(id);
            Faults = archive.Contacts.Faults(id);
            Health = archive.Database.Records(
                RecordKind.Health, (_, record) => LoggedHealth.From(record), $"WHERE log = $1 ORDER BY sequence DESC LIMIT {HealthRead}", id);
            Health.Reverse();

            // Days are collected before intervals, so a pull that broke off leaves them ahead.
            LoggedUntil = endOfDay > LoggedUntil && Log.Clock.Eras.Count == 1 ? endOfDay : LoggedUntil;
        }

        DateOnly? last = LoggedUntil is { } until ? Station.DateOf(until) : LastImported();
        Days = last is null ? [] : history.Days(DateSpans.Ending(last.Value, DaysRead), withWeather: false);
    }

    public StationHistory History { get; }

    public ArchivedStation Station => History.Station;

    /// <summary>Null for a station that has only imported days.</summary>
    public LogReading? Log { get; }

    /// <summary>Whether the logger is still here, and has not gone on to another station.</summary>
    public bool HasLogger => Log?.Log.StationId == Station.Id;

    /// <summary>The end of the newest record, by the logger's clock.</summary>
    public DateTimeOffset? LoggedUntil { get; }

    public Record? Settings { get; }

    public Contact? Contact { get; }

    public Dictionary<string, DateTimeOffset> Faults { get; } = [];

    public List<StationDay> Days { get; }

    public List<LoggedInterval> Intervals { get; } = [];

    public List<LoggedHealth> Health { get; } = [];

    /// <summary>The items at the end of a list that all meet a condition, oldest first.</summary>
    public static List<T> Run<T>(IEnumerable<T> items, Func<T, bool> holds) => [.. items.Reverse().TakeWhile(holds).Reverse()];

    /// <summary>The date from which a fault was found at every contact; null if it was not at the last.</summary>
    public DateOnly? Reported(string fault) => Faults.TryGetValue(fault, out DateTimeOffset since) ? Station.DateOf(since) : null;

    /// <summary>The day that a health record tells of: the one that has just ended, if it is of midnight.</summary>
    public DateOnly? DateOf(LoggedHealth? health) => health?.Time is { } time
        ? Station.DateOf(health.Cause == HealthCause.Midnight ? time.AddHours(-12) : time)
        : null;

    public Alert Raise(string kind, DateOnly since, string message) => new(Station.Name, kind, since, message);

    private DateOnly? LastImported() =>
        History.Archive.Database.Number("SELECT max(last_date) FROM imported_runs WHERE station = $1", Station.Id) is { } date
            ? LoggedDay.DateOf(date)
            : null;
}
