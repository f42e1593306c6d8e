namespace Sunlog.Stations;

/// <summary>
/// What version 2 of the archive adds to version 1.
/// A column named <c>…_at</c> or <c>first_seen</c> is a <see cref="Moment"/>, except <c>pulled_at</c>, which is in seconds.
/// </summary>
internal static class Version2
{
    public const string Indexes = $"""
        CREATE INDEX clock_steps ON health (log, sequence) WHERE {LogTable.IsClockStep};
        CREATE INDEX health_by_time ON health (station, time);

        """;

    public static string Tables => $"""
        {string.Join('\n', Enum.GetValues<RecordKind>().Except(Schema.KindsOfVersion1).Select(Schema.RecordTable))}
        CREATE TABLE station_details (
            station INTEGER PRIMARY KEY REFERENCES stations, first_seen INTEGER NOT NULL,
            named_at INTEGER NOT NULL DEFAULT 0, sited_at INTEGER NOT NULL DEFAULT 0,
            is_retired INTEGER NOT NULL DEFAULT 0, retired_at INTEGER NOT NULL DEFAULT 0, failure TEXT);
        CREATE TABLE station_keys (key TEXT PRIMARY KEY, station INTEGER NOT NULL REFERENCES stations) WITHOUT ROWID;
        CREATE TABLE log_details (log INTEGER PRIMARY KEY REFERENCES logs, first_seen INTEGER NOT NULL, pulled_at INTEGER);
        CREATE TABLE postings (
            log INTEGER NOT NULL REFERENCES logs, revision INTEGER NOT NULL, date INTEGER NOT NULL, time INTEGER NOT NULL,
            station INTEGER NOT NULL REFERENCES stations, decided_at INTEGER NOT NULL,
            PRIMARY KEY (log, revision, date)) WITHOUT ROWID;
        CREATE INDEX postings_by_station ON postings (station);
        CREATE TABLE addresses (
            log INTEGER NOT NULL REFERENCES logs, is_network INTEGER NOT NULL, address TEXT NOT NULL, reached_at INTEGER NOT NULL,
            PRIMARY KEY (log, is_network)) WITHOUT ROWID;
        CREATE TABLE contacts (
            log INTEGER PRIMARY KEY REFERENCES logs, reached_at INTEGER NOT NULL,
            clock_error_s INTEGER, health_end INTEGER NOT NULL, card INTEGER NOT NULL, supply_mv INTEGER);
        CREATE TABLE faults (
            log INTEGER NOT NULL REFERENCES logs, name TEXT NOT NULL, first_seen INTEGER NOT NULL, PRIMARY KEY (log, name)) WITHOUT ROWID;
        CREATE TABLE import_details (import INTEGER PRIMARY KEY REFERENCES imports, made_at INTEGER NOT NULL, changed_at INTEGER NOT NULL);
        CREATE TABLE imported_values (
            import INTEGER NOT NULL REFERENCES imports, date INTEGER NOT NULL, quantity TEXT NOT NULL, value REAL NOT NULL,
            PRIMARY KEY (import, date, quantity)) WITHOUT ROWID;
        CREATE TABLE corrections (
            id INTEGER PRIMARY KEY, key INTEGER NOT NULL UNIQUE, station INTEGER NOT NULL REFERENCES stations, kind TEXT NOT NULL,
            first_date INTEGER NOT NULL, last_date INTEGER NOT NULL, value REAL NOT NULL,
            log INTEGER REFERENCES logs, era INTEGER, revision INTEGER,
            why TEXT NOT NULL, recorded_at INTEGER NOT NULL, undone_at INTEGER);
        CREATE INDEX corrections_by_station ON corrections (station);

        """;

    /// <summary>Nothing here is random or of the present, so that copies of one archive still match when each has been migrated.</summary>
    public static string Contents => $"""
        INSERT INTO station_details (station, first_seen) SELECT id, id FROM stations;
        INSERT INTO log_details SELECT logs.id, logs.id, pulled_at FROM logs LEFT JOIN stations ON stations.id = logs.station;
        INSERT OR IGNORE INTO postings SELECT log, revision, 0, 0, station, 0 FROM settings WHERE station IS NOT NULL;
        INSERT OR IGNORE INTO postings
            SELECT id, coalesce((SELECT max(revision) + 1 FROM settings WHERE log = logs.id), 0), 0, 0, station, 0 FROM logs
            WHERE station IS NOT NULL
                AND station IS NOT (SELECT station FROM settings WHERE log = logs.id AND station IS NOT NULL ORDER BY revision DESC LIMIT 1);
        INSERT INTO station_keys
            SELECT format('%s@%.2f,%.2f', name, latitude, longitude), id FROM stations WHERE id NOT IN (SELECT station FROM postings);
        INSERT INTO addresses
            SELECT max(logs.id), address LIKE 'tcp://%' AND address NOT LIKE '{StationAddress.AccessPoint}%',
                address, coalesce(pulled_at, 0) * {Moment.PerSecond}
            FROM stations JOIN logs ON logs.station = stations.id WHERE address IS NOT NULL GROUP BY stations.id;
        INSERT INTO import_details SELECT id, (max(imported_at) OVER (ORDER BY id)) * {Moment.PerSecond} + id, 0 FROM imports;
        """;
}
