using Sunlog.Core;

namespace Sunlog.Stations;

/// <summary>Everything collected from loggers, in one SQLite file. No logged record is ever changed or removed.</summary>
internal sealed class Archive : IDisposable
{
    private Archive(Database database)
    {
        Database = database;
        Stations = new StationTable(database);
    }

    public Database Database { get; }

    public StationTable Stations { get; }

    public static Archive Open(string path) => new(new Database(path, create: false));

    public static Archive OpenOrCreate(string path) => new(new Database(path, create: true));

    /// <summary>Each date once, in order. Of two loggers' records of a date, the one with sure time and more coverage counts.</summary>
    public IReadOnlyList<LoggedDay> Days(ArchivedStation station) =>
    [
        .. Database.Records(
            RecordKind.Day,
            $"WHERE station = $1 ORDER BY date, flags & {(int)RecordFlags.NoSamples}, flags & {(int)RecordFlags.GuessedTime}, "
            + "radiation_coverage + sunshine_coverage DESC, log DESC, sequence DESC",
            station.Id).DistinctBy(day => day[DayField.Date]).Select(LoggedDay.From),
    ];

    /// <summary>Each start once, in order, chosen as days are. They are read as they are enumerated.</summary>
    public IEnumerable<LoggedInterval> Intervals(ArchivedStation station) =>
        Database.Records(
            RecordKind.Interval,
            $"WHERE station = $1 ORDER BY start, flags & {(int)(RecordFlags.GuessedTime | RecordFlags.DayClosed)}, valid_s DESC, log DESC, sequence DESC",
            station.Id).DistinctBy(interval => interval[IntervalField.Start]).Select(LoggedInterval.From);

    /// <summary>The station's health records or its settings, oldest first.</summary>
    public IReadOnlyList<Record> History(ArchivedStation station, RecordKind kind) => [.. Database.Records(kind, "WHERE station = $1 ORDER BY log, sequence", station.Id)];

    public void Dispose() => Database.Dispose();
}
