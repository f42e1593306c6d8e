namespace Sunlog.Stations;

/// <summary>Where imported days came from.</summary>
/// <param name="Files">The files' paths, a line each.</param>
/// <param name="Sha256">Their checksums, a line each.</param>
/// <param name="Account">How they were read.</param>
/// <param name="Time">When.</param>
internal sealed record ImportOrigin(string Files, string Sha256, string Account, DateTimeOffset Time);

/// <summary>
/// A station's days from files. They have their own tables, so they cannot touch a logged record. A value that is replaced
/// stays under its import, and the newer one counts. Change them within a write.
/// </summary>
internal sealed class ImportedDays(Database database, long station)
{
    private const string Own = "SELECT import FROM imported_runs WHERE station = $1";

    private static readonly Quantity[] OfTheSun = [Quantity.Radiation, Quantity.Sunshine];

    private readonly RunTable _runs = new(database);

    public bool Exist => database.Number($"{Own} LIMIT 1", station) is not null;

    /// <summary>The days of each import, the oldest import first.</summary>
    public List<ImportedDay> All(DateSpan span, bool withFurther = true)
    {
        ILookup<long, ImportedRun> runs = _runs.At(station, span).ToLookup(run => run.Import);
        IEnumerable<long> imports = runs.Count > 1 ? Imports().Select(import => import.Id) : runs.Select(import => import.Key);
        return [.. imports.SelectMany(import => runs[import]).SelectMany(run => run.Days(span, withFurther ? Quantity.Archived : OfTheSun))];
    }

    /// <summary>The quantities besides radiation and sunshine of which the station has any value.</summary>
    public List<Quantity> FurtherQuantities()
    {
        List<ImportedRun> runs = _runs.At(station, DateSpan.Always);
        return [.. Quantity.Archived.Except(OfTheSun).Where(quantity => runs.Exists(run => run.Has(quantity.Heading)))];
    }

    /// <summary>The files of every import, oldest first.</summary>
    public IReadOnlyList<string> Files() => [.. Imports().SelectMany(import => import.Files.Split('\n')).Distinct()];

    /// <summary>The station's share of each import. A share lasts until the next begins, where a split has parted them.</summary>
    public IEnumerable<RecordRange> Ranges() => database.Query(
        $"""
        SELECT import, start, end FROM (
            SELECT import, station, iif(before IS NULL, $2, first_date) AS start,
                lead(first_date, 1, $3) OVER (PARTITION BY import ORDER BY first_date) AS end
            FROM (
                SELECT import, station, first_date, lag(station) OVER (PARTITION BY import ORDER BY first_date) AS before
                FROM imported_runs WHERE import IN ({Own}))
            WHERE before IS NOT station)
        WHERE station = $1
        """,
        row => new RecordRange(SourceId.OfImport(row.GetInt64(0)), new Stretch(row.GetInt64(1), row.GetInt64(2))),
        station, Stretch.All.Start, Stretch.All.End);

    /// <summary>Removes what these very files brought before, for when they were read wrongly; or without an origin, all.</summary>
    public void Withdraw(ImportOrigin? origin)
    {
        const string theirs = "FROM imported_runs WHERE station = $1 AND import IN (SELECT id FROM imports WHERE sha256 = coalesce($2, sha256))";
        NoteChange(database.Numbers($"SELECT DISTINCT import {theirs}", station, origin?.Sha256));
        database.Execute($"DELETE {theirs}", station, origin?.Sha256);
    }

    /// <summary>Hands the days from a date on to another station.</summary>
    public void Move(DateOnly first, long target)
    {
        var earlier = new DateSpan(DateOnly.MinValue, first.Moved(-1));
        var later = new DateSpan(first, DateOnly.MaxValue);
        List<ImportedRun> runs = _runs.At(station, later);
        NoteChange(runs.Select(run => run.Import).Distinct());
        database.Execute("DELETE FROM imported_runs WHERE station = $1 AND last_date >= $2", station, LoggedDay.NumberOf(first));
        _runs.Add(station, runs.Where(run => run.First < first).Select(run => run.Within(earlier)));
        _runs.Add(target, runs.Select(run => run.Within(later)));
    }

    /// <summary>Stores days, in order of date, as a new import. Returns its id.</summary>
    public long Add(ImportOrigin origin, List<ImportedDay> days)
    {
        long import = database.Number(
            "INSERT INTO imports (station, origin, sha256, account, imported_at) VALUES ($1, $2, $3, $4, $5) RETURNING id",
            station, origin.Files, origin.Sha256, origin.Account, origin.Time.ToUnixTimeSeconds())!.Value;
        database.Insert("INTO import_details", import, Moment.After(database.Number("SELECT max(made_at) FROM import_details") ?? 0), 0);
        _runs.Add(station, ImportedRun.Of(import, days));
        return import;
    }

    private List<(long Id, string Files)> Imports() => database.Query(
        $"SELECT id, origin FROM imports JOIN import_details ON import = id WHERE id IN ({Own}) ORDER BY made_at, sha256",
        row => (row.GetInt64(0), row.GetString(1)),
        station);

    /// <summary>The import itself stays, so that an older copy of the archive cannot bring its former state back.</summary>
    private void NoteChange(IEnumerable<long> imports)
    {
        foreach (long import in imports)
        {
            database.Execute("UPDATE import_details SET changed_at = max(changed_at + 1, $2) WHERE import = $1", import, Moment.After());
        }
    }
}
