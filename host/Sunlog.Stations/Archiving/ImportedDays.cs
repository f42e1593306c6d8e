using Sunlog.Core;

namespace Sunlog.Stations;

/// <summary>A day from a station file, in MJ/m² and hours.</summary>
internal sealed record ImportedDay(DateOnly Date, double? Radiation, double? Sunshine, double? Coverage, RecordFlags Flags);

/// <summary>Where imported days came from.</summary>
/// <param name="Files">The files' paths, a line each.</param>
/// <param name="Sha256">Their checksums, a line each.</param>
/// <param name="Account">How they were read.</param>
/// <param name="Time">When.</param>
internal sealed record ImportOrigin(string Files, string Sha256, string Account, DateTimeOffset Time);

/// <summary>
/// Days from station files. They have their own table, so they cannot touch a logged record. A value that is corrected
/// stays in the table under its import, and the newer one counts.
/// </summary>
internal sealed class ImportedDays(Database database, long station)
{
    private static readonly int Epoch = LoggedDay.DateOf(0).DayNumber;

    /// <summary>Each date once, with the newest value of each quantity.</summary>
    public Dictionary<DateOnly, ImportedDay> Current()
    {
        Dictionary<DateOnly, ImportedDay> days = [];
        foreach (ImportedDay day in database.Query(
            "SELECT date, radiation_mj_m2, sunshine_h, coverage, flags FROM imported_days WHERE station = $1 ORDER BY date, import",
            row => new ImportedDay(LoggedDay.DateOf(row.GetInt64(0)), row.GetValue(1) as double?, row.GetValue(2) as double?, row.GetValue(3) as double?, (RecordFlags)row.GetInt32(4)),
            station))
        {
            ImportedDay? older = days.GetValueOrDefault(day.Date);
            bool olderCounts = (day.Radiation is null && older?.Radiation is not null) || (day.Sunshine is null && older?.Sunshine is not null);
            days[day.Date] = !olderCounts ? day : new ImportedDay(
                day.Date, day.Radiation ?? older!.Radiation, day.Sunshine ?? older!.Sunshine, new[] { day.Coverage, older!.Coverage }.Min(), day.Flags | older.Flags);
        }

        return days;
    }

    /// <summary>The files of every import, oldest first.</summary>
    public IReadOnlyList<string> Files() =>
        [.. database.Query("SELECT origin FROM imports WHERE station = $1 ORDER BY id", row => row.GetString(0), station).SelectMany(files => files.Split('\n')).Distinct()];

    /// <summary>Removes what these very files brought before, for when they were read wrongly. Call it within a write.</summary>
    public void Withdraw(ImportOrigin origin)
    {
        database.Execute("DELETE FROM imported_days WHERE station = $1 AND import IN (SELECT id FROM imports WHERE station = $1 AND sha256 = $2)", station, origin.Sha256);
        database.Execute("DELETE FROM imports WHERE station = $1 AND sha256 = $2", station, origin.Sha256);
    }

    /// <summary>Stores days under their origin; no days leave no trace. Call it within a write.</summary>
    public void Add(ImportOrigin origin, IReadOnlyList<ImportedDay> days)
    {
        if (days.Count == 0)
        {
            return;
        }

        long? import = database.Number(
            "INSERT INTO imports (station, origin, sha256, account, imported_at) VALUES ($1, $2, $3, $4, $5) RETURNING id",
            station, origin.Files, origin.Sha256, origin.Account, origin.Time.ToUnixTimeSeconds());
        foreach (ImportedDay day in days)
        {
            database.Execute(
                "INSERT INTO imported_days (station, date, import, radiation_mj_m2, sunshine_h, coverage, flags) VALUES ($1, $2, $3, $4, $5, $6, $7)",
                station, day.Date.DayNumber - Epoch, import, day.Radiation, day.Sunshine, day.Coverage, (int)day.Flags);
        }
    }
}
