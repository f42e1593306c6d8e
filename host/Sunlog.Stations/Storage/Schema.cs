namespace Sunlog.Stations;

/// <summary>The archive's tables. A logger's records are kept as the whole numbers it sent.</summary>
internal static class Schema
{
    public const int Version = 3;

    /// <summary>"SunL": tells an archive from other SQLite files.</summary>
    public const int ApplicationId = 0x53756E4C;

    public static IReadOnlyList<RecordKind> KindsOfVersion1 { get; } =
        [RecordKind.Day, RecordKind.Interval, RecordKind.Health, RecordKind.Settings];

    /// <summary>The tables of the first version, which each later one builds on.</summary>
    public static string Version1 => $"""
        CREATE TABLE stations (
            id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE,
            latitude REAL NOT NULL, longitude REAL, altitude_m REAL, utc_offset_min INTEGER,
            address TEXT, pulled_at INTEGER);
        CREATE TABLE logs (
            id INTEGER PRIMARY KEY, board INTEGER NOT NULL, log_id INTEGER NOT NULL, generation INTEGER NOT NULL,
            station INTEGER REFERENCES stations,
            UNIQUE (board, log_id, generation));
        CREATE TABLE cursors (
            log INTEGER NOT NULL REFERENCES logs, kind INTEGER NOT NULL, next INTEGER NOT NULL,
            PRIMARY KEY (log, kind)) WITHOUT ROWID;
        {string.Join('\n', KindsOfVersion1.Select(RecordTable))}
        CREATE INDEX days_by_date ON days (station, date);
        CREATE INDEX intervals_by_start ON intervals (station, start);
        CREATE TABLE imports (
            id INTEGER PRIMARY KEY, station INTEGER NOT NULL REFERENCES stations,
            origin TEXT NOT NULL, sha256 TEXT NOT NULL, account TEXT NOT NULL, imported_at INTEGER NOT NULL);
        CREATE TABLE imported_days (
            station INTEGER NOT NULL REFERENCES stations, date INTEGER NOT NULL, import INTEGER NOT NULL REFERENCES imports,
            radiation_mj_m2 REAL, sunshine_h REAL, coverage REAL, flags INTEGER NOT NULL,
            PRIMARY KEY (station, date, import)) WITHOUT ROWID;
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = 1;
        """;

    public static string Table(RecordKind kind) => kind switch
    {
        RecordKind.Day => "days",
        RecordKind.Interval => "intervals",
        RecordKind.Health => "health",
        RecordKind.Modbus => "modbus",
        _ => "settings",
    };

    /// <summary>A column for each field of a record, in order, then one for its text if it has any.</summary>
    public static string[] Columns(RecordKind kind) => kind switch
    {
        RecordKind.Day =>
        [
            "sequence", "date", "radiation_kj_m2", "sunshine_mh", "extraterrestrial_kj_m2", "day_length_mh", "clearness",
            "radiation_coverage", "sunshine_coverage", "flags", "sunshine_input", "revision",
        ],
        RecordKind.Interval =>
        [
            "sequence", "start", "length_s", "mean_cw_m2", "minimum_dw_m2", "maximum_dw_m2", "sunny_s", "valid_s", "bright_s",
            "radiation_coverage", "sunshine_coverage", "flags", "revision",
        ],
        RecordKind.Health =>
        [
            "sequence", "time", "cause", "detail", "restarts", "missed_samples", "flash_errors", "card_errors",
            "night_samples", "night_offset_cw_m2", "supply_mv",
        ],
        RecordKind.Modbus =>
        [
            "sequence", "revision", "given", "baud", "parity", "stop_bits",
            "global_sensor", "global_address", "global_function", "global_register", "global_type", "global_scale",
            "direct_sensor", "direct_address", "direct_function", "direct_register", "direct_type", "direct_scale",
        ],
        _ => [.. Enumerable.Range(0, SettingField.Name + 1)
            .Select(field => field == SettingField.LogId ? "log_id" : SettingField.Names.At(field).Replace('-', '_'))],
    };

    /// <summary>The columns as a list for SQL.</summary>
    public static string ColumnList(RecordKind kind) => string.Join(", ", Columns(kind).Select(column => $"[{column}]"));

    public static string RecordTable(RecordKind kind) =>
        $"CREATE TABLE {Table(kind)} (log INTEGER NOT NULL REFERENCES logs, station INTEGER REFERENCES stations, "
        + string.Concat(Columns(kind).Select((column, field) =>
            $"[{column}] {(field < Layout.Of(kind).FieldCount ? "INTEGER" : "TEXT")} NOT NULL, "))
        + "PRIMARY KEY (log, sequence)) WITHOUT ROWID;";
}
