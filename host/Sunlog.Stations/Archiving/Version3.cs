namespace Sunlog.Stations;

/// <summary>What version 3 of the archive changes. As in version 2, nothing in it is random or of the present.</summary>
internal static class Version3
{
    public const string CrcFunction = "record_crc";

    public const string Tables = """
        ALTER TABLE corrections ADD COLUMN board INTEGER;
        CREATE TABLE correction_targets (
            correction INTEGER NOT NULL REFERENCES corrections (key), log INTEGER REFERENCES logs, import INTEGER REFERENCES imports,
            first_date INTEGER NOT NULL, end_date INTEGER NOT NULL, first_revision INTEGER NOT NULL, end_revision INTEGER NOT NULL,
            first_era INTEGER NOT NULL, end_era INTEGER NOT NULL,
            known_revision INTEGER NOT NULL, follows_board INTEGER NOT NULL, is_withdrawn INTEGER NOT NULL);
        CREATE INDEX targets_by_correction ON correction_targets (correction);
        CREATE INDEX targets_by_log ON correction_targets (log);
        CREATE INDEX targets_by_import ON correction_targets (import);
        CREATE TABLE enrolments (
            board INTEGER NOT NULL, enrolled_at INTEGER NOT NULL, key BLOB, minutes INTEGER NOT NULL, turn INTEGER NOT NULL, called_at INTEGER,
            PRIMARY KEY (board, enrolled_at)) WITHOUT ROWID;
        CREATE TABLE calls (log INTEGER PRIMARY KEY REFERENCES logs, minutes INTEGER NOT NULL, good_at INTEGER, result INTEGER);
        CREATE TABLE moves (log INTEGER NOT NULL REFERENCES logs, revision INTEGER NOT NULL, PRIMARY KEY (log, revision)) WITHOUT ROWID;

        """;

    public const string Runs = """
        CREATE TABLE imported_runs (
            id INTEGER PRIMARY KEY, station INTEGER NOT NULL REFERENCES stations, import INTEGER NOT NULL REFERENCES imports,
            first_date INTEGER NOT NULL, last_date INTEGER NOT NULL, headings TEXT NOT NULL, crc INTEGER NOT NULL, days BLOB NOT NULL);
        CREATE INDEX runs_by_station ON imported_runs (station, last_date, first_date, import);
        CREATE INDEX runs_by_import ON imported_runs (import, first_date, station);

        """;

    /// <summary>For reading a file of version 2, whose own table cannot be given a column.</summary>
    public const string CopyOfCorrections = "CREATE TEMP TABLE corrections AS SELECT * FROM main.corrections";

    /// <summary>For reading an older file: where its imported days are. <see cref="RunTable"/> fetches their values.</summary>
    public const string RunsOfVersion2 =
        "CREATE TEMP VIEW imported_runs AS SELECT station, import, date AS first_date, date AS last_date FROM main.imported_days;";

    /// <summary>A logger was moved where a revision ends at another station than the one before it.</summary>
    public const string Contents = """
        INSERT INTO moves
            SELECT log, revision FROM (
                SELECT log, revision, station, lag(station) OVER (PARTITION BY log ORDER BY revision) AS before
                FROM (SELECT log, revision, station, max(date) FROM postings GROUP BY log, revision))
            WHERE before != station;
        """;

    public static string Crcs => string.Concat(Enum.GetValues<RecordKind>().Select(kind => $"""
        ALTER TABLE {Schema.Table(kind)} ADD COLUMN crc INTEGER;
        UPDATE {Schema.Table(kind)} SET crc = {CrcFunction}({Schema.ColumnList(kind)});

        """));
}
