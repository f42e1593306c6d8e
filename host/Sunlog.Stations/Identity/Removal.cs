namespace Sunlog.Stations;

/// <summary>Removes a station at which nothing was logged. Use it within a write.</summary>
internal sealed class Removal(Archive archive)
{
    private readonly Database _database = archive.Database;

    public bool HasMeasurements(long station) =>
        _database.Number(
            "SELECT 1 FROM days WHERE station = $1 UNION ALL SELECT 1 FROM intervals WHERE station = $1 LIMIT 1", station) is not null;

    /// <summary>Whether it has nothing, and no logger stands there that could bring anything.</summary>
    public bool IsDeserted(ArchivedStation station) =>
        !HasMeasurements(station.Id) && !archive.Imports(station).Exist
            && !archive.Logs.At(station.Id).Exists(log => log.StationId == station.Id);

    /// <summary>Its imported days go with it. A logger's settings and health records stay, with its other station if it has one.</summary>
    public void Remove(ArchivedStation station)
    {
        archive.Imports(station).Withdraw(null);
        archive.Postings.Clear(station.Id);
        foreach (Correction correction in archive.Corrections.All().Where(correction => correction.StationId == station.Id))
        {
            Rehouse(correction, station);
        }

        // An import that has lost its days stays as the record of that, at any station.
        if (_database.Number("SELECT min(id) FROM stations WHERE id != $1", station.Id) is { } other)
        {
            _database.Execute("UPDATE imports SET station = $2 WHERE station = $1", station.Id, other);
        }
        else
        {
            _database.Execute("DELETE FROM correction_targets; DELETE FROM import_details; DELETE FROM imports");
        }

        archive.Stations.Delete(station.Id);
        archive.Contacts.HandOutAddresses();
    }

    private void Rehouse(Correction correction, ArchivedStation station)
    {
        if (archive.Corrections.StationsOf(correction).Find(holder => holder.Id != station.Id) is { } home)
        {
            _database.Execute("UPDATE corrections SET station = $2 WHERE key = $1", correction.Key, home.Id);
            return;
        }

        _database.Execute("DELETE FROM correction_targets WHERE correction = $1", correction.Key);
        _database.Execute("DELETE FROM corrections WHERE key = $1", correction.Key);
    }
}
