namespace Sunlog.Stations;

/// <summary>How much of an archive is intact.</summary>
/// <param name="Stations">How many.</param>
/// <param name="Records">By kind.</param>
/// <param name="ImportedDays">Those that were replaced are among them.</param>
/// <param name="Corrections">With the notes, and those that were undone.</param>
internal sealed record Inventory(long Stations, IReadOnlyDictionary<RecordKind, long> Records, long ImportedDays, long Corrections)
{
    public static Inventory Nothing { get; } = new(0, new Dictionary<RecordKind, long>(), 0, 0);

    public bool IsEmpty => Stations + Records.Values.Sum() + ImportedDays == 0;

    public string InWords =>
        $"{Spelling.Count(Stations, "station")}, {Spelling.Count(Records.Values.Sum(), "logged record")} "
        + $"({Spelling.Count(Records.GetValueOrDefault(RecordKind.Day), "day")}), "
        + $"{Spelling.Count(ImportedDays, "imported day")} and {Spelling.Count(Corrections, "correction")}";
}

/// <summary>What a check of an archive's file, of its tables' references and of every record's CRC found.</summary>
/// <param name="Intact">What can be read.</param>
/// <param name="Damage">In sentences; none if the archive is whole.</param>
/// <param name="HasCrcs">False for an archive that only an earlier release has written to.</param>
internal sealed record Verification(Inventory Intact, IReadOnlyList<string> Damage, bool HasCrcs)
{
    public bool IsWhole => Damage.Count == 0;

    public static Verification Of(string path, CancellationToken cancellation)
    {
        List<string> damage = [];
        using Archive? archive = TryOpen(() => Archive.Open(path), damage) ?? TryOpen(() => Archive.OpenDamaged(path), []);
        return archive is null ? new Verification(Inventory.Nothing, damage, HasCrcs: false) : Of(archive, damage, cancellation);
    }

    private static Archive? TryOpen(Func<Archive> open, List<string> damage)
    {
        try
        {
            return open();
        }
        catch (Exception failure) when (ArchiveFailure.IsDamage(failure))
        {
            damage.Add("The file has lost its end, or the start that says where its tables are.");
            return null;
        }
    }

    private static Verification Of(Archive archive, List<string> damage, CancellationToken cancellation)
    {
        const string structure = "structure";
        var remains = new Remains(archive, cancellation);
        bool isSound = remains.Rows(structure, "PRAGMA main.integrity_check(1)") is [["ok"]];
        int orphans = remains.Rows(structure, "PRAGMA main.foreign_key_check").Count;
        var intact = new Inventory(
            remains.Rows("stations").Count,
            Enum.GetValues<RecordKind>().ToDictionary(kind => kind, kind => remains.Records(kind).Sum(page => (long)page.Records.Count)),
            remains.Runs().Sum(each => (long)each.Run.Length),
            remains.Rows("corrections", $"SELECT id FROM corrections NOT INDEXED WHERE kind != '{CorrectionKind.Fallback.Word()}'").Count);

        damage.AddRange(isSound ? [] : ["SQLite finds the file's structure broken."]);
        damage.AddRange(orphans == 0 ? [] : [$"{Spelling.Count(orphans, "row")} belong to a station, log or import that is gone."]);
        damage.AddRange(remains.Torn.Except([structure]).Select(table => $"A part of the table \"{table}\" cannot be read."));
        damage.AddRange(remains.Altered.Select(table =>
            $"The CRC of {Spelling.Count(table.Value, "row")} of the table \"{table.Key}\" is wrong."));
        return new Verification(intact, damage, HasCrcs: !archive.Database.IsOld);
    }
}
