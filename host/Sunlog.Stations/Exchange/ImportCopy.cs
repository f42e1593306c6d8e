namespace Sunlog.Stations;

/// <summary>Copies another archive's imports of files. Of one that both have, the state that was changed last counts.</summary>
/// <param name="ours">Written to.</param>
/// <param name="theirs">Only read.</param>
/// <param name="matching">Has our station for each of theirs.</param>
internal sealed class ImportCopy(Archive ours, Archive theirs, StationMatching matching)
{
    private readonly ILookup<long, long> _theirStations = StationsByImport(theirs);

    /// <summary>Our id for each of their imports.</summary>
    public Dictionary<long, long> Counterparts { get; } = [];

    /// <summary>Returns how many were new or newer.</summary>
    public int Run()
    {
        int copied = 0;
        foreach (object[] row in theirs.Database.Rows(
            "SELECT id, station, origin, sha256, account, imported_at, made_at, changed_at FROM imports JOIN import_details ON import = id"))
        {
            (long import, long station, object sha256, object madeAt, long changedAt) = ((long)row[0], (long)row[1], row[3], row[6], (long)row[7]);
            long? own = ours.Database.Number("SELECT id FROM imports JOIN import_details ON import = id WHERE sha256 = $1 AND made_at = $2", sha256, madeAt);
            long? ownChange = ours.Database.Number("SELECT changed_at FROM import_details WHERE import = $1", own);
            if (ownChange == changedAt)
            {
                JoinHolders(import, own!.Value);
            }

            // An archive that was saved from damage may have only a part of it.
            if (ownChange > changedAt || (ownChange == changedAt && DaysOf(ours, own!.Value) >= DaysOf(theirs, import)))
            {
                Counterparts[import] = own!.Value;
                continue;
            }

            own ??= ours.Database.Number(
                "INSERT INTO imports (station, origin, sha256, account, imported_at) VALUES ($1, $2, $3, $4, $5) RETURNING id",
                [matching.StandIn(station), .. row[2..6]]);
            ours.Database.Insert("OR REPLACE INTO import_details", own, madeAt, changedAt);
            CopyDays(import, Counterparts[import] = own!.Value);
            copied++;
        }

        return copied;
    }

    private static long DaysOf(Archive archive, long import) =>
        archive.Database.Number("SELECT sum(last_date - first_date + 1) FROM imported_runs WHERE import = $1", import) ?? 0;

    private static ILookup<long, long> StationsByImport(Archive archive) => archive.Database
        .Query("SELECT DISTINCT import, station FROM imported_runs", row => (Import: row.GetInt64(0), Station: row.GetInt64(1)))
        .ToLookup(row => row.Import, row => row.Station);

    /// <summary>Stations that hold the same days of the same import are one.</summary>
    private void JoinHolders(long import, long own)
    {
        foreach (long station in _theirStations[import])
        {
            long? date = theirs.Database.Number("SELECT min(first_date) FROM imported_runs WHERE station = $1 AND import = $2", station, import);
            foreach (long holder in ours.Database.Numbers(
                "SELECT station FROM imported_runs WHERE import = $1 AND first_date <= $2 AND last_date >= $2", own, date))
            {
                matching.Join(holder, matching.StandIn(station));
            }
        }
    }

    private void CopyDays(long import, long own)
    {
        ours.Database.Execute("DELETE FROM imported_runs WHERE import = $1", own);
        foreach (long station in _theirStations[import])
        {
            IEnumerable<ImportedRun> runs = new RunTable(theirs.Database).Of(import, station);
            new RunTable(ours.Database).Add(matching.StandIn(station), runs.Select(run => run with { Import = own }));
        }
    }
}
