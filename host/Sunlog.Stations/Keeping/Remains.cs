namespace Sunlog.Stations;

/// <summary>Reads all that can be read of an archive that may be damaged, and notes what cannot.</summary>
internal sealed class Remains(Archive archive, CancellationToken cancellation)
{
    private const int PageRecords = 4096;

    /// <summary>How many ids are tried for logs, if their table is unreadable.</summary>
    private const int MostUnknownLogs = 1000;

    private readonly Database _database = archive.Database;

    /// <summary>By table, how many rows fail their CRC.</summary>
    public Dictionary<string, long> Altered { get; } = [];

    /// <summary>The tables of which a part cannot be read at all.</summary>
    public SortedSet<string> Torn { get; } = new(StringComparer.Ordinal);

    /// <summary>The rows of a small table, up to the first that cannot be read.</summary>
    public List<object[]> Rows(string table, string? sql = null)
    {
        List<object[]> rows = [];
        Try(table, () => _database.Query(sql ?? $"SELECT * FROM {table}", row =>
        {
            rows.Add([.. Enumerable.Range(0, row.FieldCount).Select(row.GetValue)]);
            return 0;
        }));
        return rows;
    }

    /// <summary>The intact records of a kind, some thousands of one log at a time.</summary>
    public IEnumerable<(long Log, List<Record> Records)> Records(RecordKind kind)
    {
        List<long> logs = [.. Rows("logs", "SELECT id FROM logs NOT INDEXED").Select(row => row[0]).OfType<long>()];
        IEnumerable<long> tried = Torn.Contains("logs") ? logs.Union(Enumerable.Range(1, MostUnknownLogs).Select(id => (long)id)) : logs;
        return tried.SelectMany(log => Pages(kind, log).Select(page => (log, page)));
    }

    /// <summary>The intact runs of imported days, each with its station.</summary>
    public IEnumerable<(long Station, ImportedRun Run)> Runs()
    {
        const string table = "imported_runs";
        List<(long, ImportedRun)> found = [];
        IEnumerable<object[]> keys = _database.IsOld
            ? Rows("stations", "SELECT id FROM stations")
            : Rows(table, $"SELECT id FROM {table} INDEXED BY runs_by_station").Concat(Rows(table, $"SELECT id FROM {table} NOT INDEXED"));
        foreach (long key in keys.Select(row => row[0]).OfType<long>().Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            found.Clear();
            Try(table, () => found.AddRange(_database.IsOld ? RunsOfOldStation(key) : Run(key)));
            foreach ((long, ImportedRun) run in found)
            {
                yield return run;
            }
        }
    }

    private IEnumerable<(long, ImportedRun)> RunsOfOldStation(long station) =>
        new RunTable(_database).At(station, DateSpan.Always).Select(run => (station, run));

    private IEnumerable<(long, ImportedRun)> Run(long id)
    {
        const string sql = $"SELECT {RunTable.Columns}, station FROM imported_runs WHERE id = $1";
        List<(object Station, ImportedRun? Run)> rows = _database.Query(sql, row => (row["station"], RunTable.Read(row)), id);
        if (rows is [(long station, { } run)])
        {
            return [(station, run)];
        }

        NoteAltered("imported_runs");
        return [];
    }

    private IEnumerable<List<Record>> Pages(RecordKind kind, long log)
    {
        string table = Schema.Table(kind);
        long skipped = 0;
        for (long from = 0; from <= Layout.Of(kind).Most(Layout.Sequence);)
        {
            cancellation.ThrowIfCancellationRequested();
            List<Record> page = [];
            int rows = 0;
            bool Take(long _, Record record, bool isIntact)
            {
                rows++;
                if (isIntact)
                {
                    page.Add(record);
                }

                return isIntact;
            }

            const string clause = "WHERE log = $1 AND sequence >= $2 ORDER BY sequence LIMIT $3";
            bool isRead = Try(table, () => _database.UncheckedRecords(kind, Take, clause, log, from, PageRecords));
            NoteAltered(table, rows - page.Count);
            yield return page;
            if (isRead && rows < PageRecords)
            {
                yield break;
            }

            // Steps over what cannot be read grow, so that a lost table ends soon and a lost page costs few of its neighbours.
            long next = Math.Max(from + rows, page.Select(record => record[Layout.Sequence] + 1).DefaultIfEmpty().Max());
            skipped = next > from ? 0 : skipped + 1 + (skipped / 32);
            from = next > from ? next : from + 1 + (skipped / 32);
        }
    }

    private void NoteAltered(string table, long count = 1)
    {
        if (count > 0)
        {
            Altered[table] = Altered.GetValueOrDefault(table) + count;
        }
    }

    private bool Try(string table, Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (Exception failure) when (ArchiveFailure.IsDamage(failure))
        {
            Torn.Add(table);
            return false;
        }
    }
}
