namespace Sunlog.Stations;

/// <summary>Writes all that is intact in a damaged archive to a new one. The next pull asks the loggers for what is lacking.</summary>
internal sealed class Salvage(Remains remains, Archive target)
{
    /// <summary>The tables that are not copied row by row.</summary>
    private static readonly string[] Apart = ["state", "imported_runs", .. Enum.GetValues<RecordKind>().Select(Schema.Table)];

    private readonly Database _database = target.Database;

    /// <summary>Returns what the new archive has.</summary>
    public static Inventory Save(string path, string newPath, CancellationToken cancellation)
    {
        if (Path.Exists(newPath))
        {
            throw new InvalidDataException($"{newPath} exists, and would be lost. Name a new file.");
        }

        using var draft = new Draft(newPath);
        using (var damaged = Archive.OpenDamaged(path))
        using (var target = Archive.OpenOrCreate(draft.Path))
        {
            target.Database.Write(new Salvage(new Remains(damaged, cancellation), target).Copy);
        }

        Inventory saved = draft.Check(cancellation);
        draft.Finish();
        return saved;
    }

    private void Copy()
    {
        _database.Execute("PRAGMA defer_foreign_keys = ON");
        List<string> tables = _database.Query("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0));
        foreach (string table in tables.Except(Apart))
        {
            long? columns = _database.Number("SELECT count(*) FROM pragma_table_info($1)", table);
            remains.Rows(table).FindAll(row => row.Length == columns).ForEach(row => _database.Insert($"OR IGNORE INTO {table}", row));
        }

        RecoverLogs();
        DropOrphans(tables.Except(Apart));
        CopyRecords();
        foreach ((long station, ImportedRun run) in remains.Runs())
        {
            const string hasBoth = "SELECT 1 FROM stations, imports WHERE stations.id = $1 AND imports.id = $2";
            new RunTable(_database).Add(station, _database.Number(hasBoth, station, run.Import) is null ? [] : [run]);
        }
    }

    /// <summary>A log whose own row is lost is known by its settings, as a copy of a flash is. Lost details begin afresh.</summary>
    private void RecoverLogs()
    {
        foreach ((long log, List<Record> settings) in remains.Records(RecordKind.Settings).Where(page => page.Records.Count > 0))
        {
            long number = settings[^1][SettingField.LogId];
            _database.Insert("OR IGNORE INTO logs (id, board, log_id, generation)", log, StationStatus.UnknownBoard, number, 0);
        }

        _database.Execute("""
            INSERT OR IGNORE INTO station_details (station, first_seen) SELECT id, id FROM stations;
            INSERT OR IGNORE INTO log_details (log, first_seen) SELECT id, id FROM logs;
            INSERT OR IGNORE INTO import_details SELECT id, imported_at * 1000000 + id, 0 FROM imports;
            UPDATE logs SET station = (
                SELECT station FROM postings JOIN stations ON stations.id = station
                WHERE log = logs.id ORDER BY revision DESC, date DESC LIMIT 1);
            """);
    }

    /// <summary>Tables were made after those that they refer to, so one pass in that order does it.</summary>
    private void DropOrphans(IEnumerable<string> tables)
    {
        foreach (string table in tables)
        {
            foreach (object[] key in _database.Rows("SELECT [from], [table], coalesce([to], 'id') FROM pragma_foreign_key_list($1)", table))
            {
                _database.Execute($"DELETE FROM {table} WHERE [{key[0]}] IS NOT NULL AND [{key[0]}] NOT IN (SELECT [{key[2]}] FROM {key[1]})");
            }
        }
    }

    private void CopyRecords()
    {
        var placement = new Placement(target);
        HashSet<long> logs = [.. _database.Numbers("SELECT id FROM logs")];
        foreach (RecordKind kind in Enum.GetValues<RecordKind>().OrderBy(kind => kind != RecordKind.Settings))
        {
            foreach ((long log, List<Record> records) in remains.Records(kind).Where(page => logs.Contains(page.Log)))
            {
                placement.Store(new ArchivedLog(target, log), kind, records, records.Count == 0 ? 0 : records[^1][Layout.Sequence] + 1);
            }
        }
    }
}
