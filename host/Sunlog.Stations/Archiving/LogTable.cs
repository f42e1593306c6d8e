namespace Sunlog.Stations;

/// <summary>What one board wrote between two wipes.</summary>
/// <param name="Id">In this archive.</param>
/// <param name="Board">Its serial number; 0 if only a copy of its flash was read.</param>
/// <param name="Number">The one that the logger drew for it.</param>
/// <param name="StationId">Where the logger stands now.</param>
/// <param name="FirstSeen">A <see cref="Moment"/>.</param>
internal sealed record LogEntry(long Id, long Board, long Number, long? StationId, long FirstSeen)
{
    /// <summary>Tells loggers apart, also those whose board is not known.</summary>
    public long Logger => Board == StationStatus.UnknownBoard ? -Number : Board;
}

/// <summary>The archive's logs. They are listed in the order in which they were first seen, here or in an archive that was imported.</summary>
internal sealed class LogTable(Database database)
{
    /// <summary>As the index <c>clock_steps</c> has it, which a query must repeat to use it.</summary>
    public const string IsClockStep = "cause IN (3, 4)";

    public List<LogEntry> All() => Where("");

    public LogEntry One(long id) => Where("WHERE id = $1", id).Single();

    public List<LogEntry> At(long station) => Where("WHERE id IN (SELECT log FROM postings WHERE station = $1)", station);

    /// <summary>The logs of a log's board, itself among them.</summary>
    public List<LogEntry> OfBoard(LogEntry log) => Where("WHERE board = $1", log.Board).FindAll(other => other.Logger == log.Logger);

    /// <summary>Of the logs at a station, the one that was at work there last, even if its logger has since gone on to another.</summary>
    public LogEntry? Latest(long station) => At(station) switch
    {
        [var only] => only,
        var logs => logs.OrderBy(log => LastAtWork(log, station)).ThenBy(LastHeardOf).LastOrDefault(),
    };

    /// <summary>The last good pull of the loggers that stand at a station or, if all have gone on, of those that logged there.</summary>
    public DateTimeOffset? LastPull(long station)
    {
        long? seconds = database.Number("SELECT max(pulled_at) FROM log_details JOIN logs ON id = log WHERE station = $1", station)
            ?? database.Number("SELECT max(pulled_at) FROM log_details JOIN postings USING (log) WHERE station = $1", station);
        return seconds is null ? null : DateTimeOffset.FromUnixTimeSeconds(seconds.Value);
    }

    /// <summary>Call it within a write.</summary>
    public long Add(long board, long number, long generation, long firstSeen)
    {
        database.Insert("OR IGNORE INTO logs (board, log_id, generation)", board, number, generation);
        long id = database.Number("SELECT id FROM logs WHERE board = $1 AND log_id = $2 AND generation = $3", board, number, generation)!.Value;
        database.Insert("OR IGNORE INTO log_details (log, first_seen)", id, firstSeen);
        return id;
    }

    public List<Record> Settings(long log) => database.Records(RecordKind.Settings, "WHERE log = $1 ORDER BY sequence", log);

    /// <summary>Those under which it has logged.</summary>
    public List<Record> PostedSettings(long log) => database
        .Records(RecordKind.Settings, "WHERE log = $1 AND revision IN (SELECT revision FROM postings WHERE log = $1) ORDER BY revision", log)
        .FindAll(SettingRules.IsComplete);

    public Record? Newest(long log, RecordKind kind) => database.Records(kind, "WHERE log = $1 ORDER BY sequence DESC LIMIT 1", log).FirstOrDefault();

    /// <summary>The newest settings under which a log was at a station.</summary>
    public Record? SettingsAt(long log, long station) => database.Records(
        RecordKind.Settings,
        "WHERE log = $1 AND revision IN (SELECT revision FROM postings WHERE log = $1 AND station = $2) ORDER BY revision DESC LIMIT 1",
        log, station).FirstOrDefault(SettingRules.IsComplete);

    public List<Record> ClockSteps(long log) => database.Records(
        RecordKind.Health, $"WHERE log = $1 AND sequence IN (SELECT sequence FROM health WHERE log = $1 AND {IsClockStep}) ORDER BY sequence", log);

    /// <summary>
    /// The time of its newest interval there, but not long after it was last heard of, since its clock may be ahead.
    /// A logger that stands there without a sure record yet is at work whenever it is heard of.
    /// </summary>
    private long LastAtWork(LogEntry log, long station)
    {
        Record? newest = database
            .Records(RecordKind.Interval, "WHERE log = $1 AND +station = $2 ORDER BY sequence DESC LIMIT 1", log.Id, station)
            .FirstOrDefault();
        bool isSure = newest is not null && (newest[IntervalField.Flags] & (int)RecordFlags.GuessedTime) == 0;
        if (isSure)
        {
            return Math.Min(newest![IntervalField.Start] * Moment.PerSecond, LastHeardOf(log) + Moment.PerDay);
        }

        const string lastDay = "SELECT max(date) FROM days WHERE log = $1 AND +station = $2";
        return log.StationId == station ? LastHeardOf(log) : (database.Number(lastDay, log.Id, station) ?? 0) * Moment.PerDay;
    }

    private long LastHeardOf(LogEntry log) =>
        database.Number("SELECT reached_at FROM contacts WHERE log = $1", log.Id)
        ?? (Newest(log.Id, RecordKind.Health)?[HealthField.Time] ?? 0) * Moment.PerSecond;

    private List<LogEntry> Where(string clause, params object?[] values) => database.Query(
        $"SELECT id, board, log_id, station, first_seen FROM logs JOIN log_details ON log = id {clause} ORDER BY first_seen, board, log_id, generation",
        row => new LogEntry(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetValue(3) as long?, row.GetInt64(4)),
        values);
}
