using System.Text.RegularExpressions;

namespace Sunlog.Stations;

/// <summary>
/// From any earlier version to this one. A command that merely reads makes what is new in memory, and leaves the file as it is;
/// the first write changes the file, in its own transaction.
/// </summary>
internal sealed partial class Migration(Archive archive)
{
    private readonly Database _database = archive.Database;

    /// <summary>Makes the tables of a new file, or has an old one look like this version's.</summary>
    public void Prepare(bool create)
    {
        if (create && !_database.HasTables)
        {
            _database.Write(() =>
            {
                // Asked again under the lock: another pull may be making the same archive.
                if (!_database.HasTables)
                {
                    _database.Execute(Schema.Version1);
                    InFile();
                }
            });
        }

        if (_database.Number("PRAGMA application_id") != Schema.ApplicationId)
        {
            throw ArchiveFailure.NotAnArchive(_database.Path);
        }

        _database.Migrate = InFile;
        _database.Read(InMemory);
    }

    /// <summary>A temporary table cannot refer to one in the file.</summary>
    private static string Temporary(string tables) => Reference().Replace(tables, "").Replace("CREATE TABLE", "CREATE TEMP TABLE");

    [GeneratedRegex(@" REFERENCES \w+( \(\w+\))?")]
    private static partial Regex Reference();

    private long FileVersion()
    {
        long? version = _database.Number("PRAGMA user_version");
        return version is >= 1 and <= Schema.Version ? version.Value : throw new InvalidDataException(
            $"{_database.Path}: the archive has version {version}, and this sunlog reads up to version {Schema.Version}. Update sunlog.");
    }

    private long InMemory()
    {
        long version = FileVersion();
        _database.IsOld = version < Schema.Version;
        if (_database.IsOld)
        {
            _database.Execute(version == 1 ? Temporary(Version2.Tables) + Version2.Contents : Version3.CopyOfCorrections);
            _database.Execute(Temporary(Version3.Tables) + Version3.RunsOfVersion2 + Version3.Contents);
            AimCorrections();
        }

        return version;
    }

    private void InFile()
    {
        foreach (object[] made in _database.Rows("SELECT type, name FROM temp.sqlite_schema WHERE type IN ('table', 'view')"))
        {
            _database.Execute($"DROP {made[0]} temp.[{made[1]}]");
        }

        // Another program may have done it since the file was opened.
        long version = FileVersion();
        if (version < 2)
        {
            _database.Execute(Version2.Tables + Version2.Indexes + Version2.Contents);
        }

        if (version < 3)
        {
            _database.Define(Version3.CrcFunction, RecordRows.CrcOf);
            _database.Execute(WriteAheadLog.StampTable + Version3.Tables + Version3.Runs + Version3.Crcs + Version3.Contents);
            new RunTable(_database).Migrate();
            _database.Execute("DROP TABLE imported_values; DROP TABLE imported_days; PRAGMA user_version = 3");
            AimCorrections();
        }
    }

    /// <summary>A correction of version 2 was for its station's dates, as the shifts that stood before it had left them.</summary>
    private void AimCorrections()
    {
        CorrectionTable corrections = archive.Corrections;
        foreach (IGrouping<long, Correction> station in corrections.All().GroupBy(correction => correction.StationId))
        {
            List<Correction> earlier = [];
            foreach (Correction correction in station)
            {
                Scope scope = earlier.Find(correction.IsTwinOf)?.Scope ?? corrections.Aim(correction, earlier);
                corrections.Targets.Add(correction, scope);
                if (correction.Stands)
                {
                    earlier.Add(correction with { Scope = scope });
                }
            }
        }
    }
}
