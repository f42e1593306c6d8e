using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

/// <summary>Backups, damage, and side files that do not belong to the archive.</summary>
public sealed class KeepingTests : IDisposable
{
    private const int PageBytes = 4096;

    private readonly Collector _collector = new();
    private readonly Collector _copy = new();
    private readonly Rig _rig = new Rig().RunSparsely(3);

    public KeepingTests()
    {
        _collector.Pull(_rig);
        _collector.ImportDays("File", "2024-06-01,20,20,-3\n");
        _collector.Correct(new Correction(CorrectionKind.Scale, June(1, 1), 0.5, "dome"), "Pole");
    }

    [Fact]
    public void The_CRC_is_Castagnoli_s() => Assert.Equal(0xE3069283, RowCrc.Of([BitConverter.ToInt64("12345678"u8)], "9\0\0"u8));

    [Fact]
    public void A_backup_during_a_write_has_the_state_before_it_and_replaces_only_an_earlier_backup()
    {
        string before = _collector.Describe();
        _collector.Read(archive => archive.Database.Write(() =>
        {
            new StationEdits(archive).Rename("Pole", "Unfinished");
            return BackUp();
        }));
        Assert.Equal(before, _copy.Describe());

        _collector.Correct(new Correction(CorrectionKind.Note, June(1, 1), 0, "goes with its station"), "File");
        BackUp();
        _collector.Edit(edits => edits.Remove("File"));
        _collector.Pull(_rig.RunSparsely(1));
        Assert.Equal(4, BackUp().Records[RecordKind.Day]);
        _copy.Pull(_rig.RunSparsely(1));
        Assert.Contains("would be lost", Assert.Throws<InvalidDataException>(BackUp).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_file_has_room_for_a_change_before_that_is_committed()
    {
        using var archive = Archive.Open(_collector.Path);
        long before = new FileInfo(_collector.Path).Length;
        _ = archive.Database.Read(() => (archive.Stations.All(), _collector.Pull(_rig.RunSparsely(5))));

        // The reader has kept the log from being folded in.
        Assert.InRange(archive.Database.Number("PRAGMA page_count").Value * PageBytes, before + 1, new FileInfo(_collector.Path).Length);
    }

    [Fact]
    public void A_killed_command_s_log_is_taken_in_by_its_own_file_and_refused_beside_an_older_copy_which_restore_deals_with()
    {
        BackUp();
        using Collector overwritten = KilledAfterPull(), killed = KilledAfterPull();
        Assert.Equal(5, killed.Days("Pole").Count);

        File.Copy(_copy.Path, overwritten.Path, overwrite: true);
        Assert.Contains("belongs to another state", Assert.Throws<InvalidDataException>(overwritten.Names).Message, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllBytes(_copy.Path), File.ReadAllBytes(overwritten.Path));

        var restoration = Restoration.Run(_copy.Path, overwritten.Path, default);
        Assert.Equal(_copy.Describe(), overwritten.Describe());
        Assert.True(File.Exists(restoration.FormerPath + "-wal"));
    }

    [Fact]
    public void Restore_keeps_what_it_replaces_with_a_killed_command_s_changes_and_refuses_a_damaged_backup()
    {
        BackUp();
        using Collector killed = KilledAfterPull();
        var restoration = Restoration.Run(_copy.Path, killed.Path, default);
        Assert.Equal((3, 4), (killed.Days("Pole").Count, Verification.Of(restoration.FormerPath, default).Intact.Records[RecordKind.Day]));

        _copy.Read(archive => archive.Database.Execute("UPDATE days SET radiation_kj_m2 = radiation_kj_m2 + 1"));
        var refusal = Assert.Throws<InvalidDataException>(() => Restoration.Run(_copy.Path, killed.Path, default));
        Assert.Contains("damaged", refusal.Message, StringComparison.Ordinal);
        Assert.True(Verification.Of(killed.Path, default).IsWhole);
    }

    [Theory]
    [InlineData("UPDATE days SET radiation_kj_m2 = radiation_kj_m2 + 1 WHERE sequence = 1", "days")]
    [InlineData("UPDATE settings SET name = 'Mole'", "settings")]
    [InlineData("UPDATE imported_runs SET days = zeroblob(length(days))", "imported_runs")]
    public void A_changed_value_is_never_read_as_a_number_and_is_named(string change, string table)
    {
        _collector.Read(archive => archive.Database.Execute(change));
        Assert.Contains("sunlog verify", Assert.Throws<InvalidDataException>(_collector.Describe).Message, StringComparison.Ordinal);
        Assert.Contains($"\"{table}\"", Assert.Single(Verification.Of(_collector.Path, default).Damage), StringComparison.Ordinal);
        Assert.Throws<InvalidDataException>(BackUp);
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(_copy.Path)));
    }

    [Fact]
    public void Whichever_page_is_lost_that_is_found_and_the_way_out_ends_with_every_record()
    {
        BackUp();
        byte[] whole = File.ReadAllBytes(_copy.Path);
        int saved = 0;
        for (int page = 0; page < whole.Length / PageBytes; page++)
        {
            using Collector damaged = new(), rescued = new();
            File.WriteAllBytes(damaged.Path, [.. whole[..(page * PageBytes)], .. new byte[PageBytes], .. whole[((page + 1) * PageBytes)..]]);
            var found = Verification.Of(damaged.Path, default);
            Assert.False(found.IsWhole, $"page {page}");
            if (!found.Intact.IsEmpty)
            {
                Salvage.Save(damaged.Path, rescued.Path, default);
                Restoration.Run(rescued.Path, damaged.Path, default);
                damaged.Pull(_rig);
                Assert.Equal(_collector.Export("Pole", "intervals", raw: true), damaged.Export("Pole", "intervals", raw: true));
                damaged.Import(_copy);
                Assert.Equal(_collector.Export("Pole"), damaged.Export("Pole"));
                Assert.Equal(_collector.Export("File"), damaged.Export("File"));
                saved++;
            }
        }

        // Only the pages that say where the tables are cannot be done without.
        Assert.InRange((whole.Length / PageBytes) - saved, 1, 5);
    }

    [Fact]
    public void What_is_left_of_a_file_that_has_lost_its_end_is_saved()
    {
        _collector.Pull(_rig.RunSparsely(10));
        byte[] whole = File.ReadAllBytes(_collector.Path);
        File.WriteAllBytes(_collector.Path, whole[..^(3 * PageBytes)]);
        Inventory saved = Salvage.Save(_collector.Path, _copy.Path, default);
        Assert.Equal(13, saved.Records[RecordKind.Day]);
        Assert.InRange(saved.Records[RecordKind.Interval], 10 * 144, (13 * 144) - 1);
    }

    public void Dispose()
    {
        _collector.Dispose();
        _copy.Dispose();
    }

    private Inventory BackUp() => Backup.Make(_collector.Path, _copy.Path, default);

    /// <summary>The files as a kill leaves them when one more day has been committed, but not folded in.</summary>
    private Collector KilledAfterPull()
    {
        var killed = new Collector();
        using var archive = Archive.Open(_collector.Path);
        using var client = new StationClient(DirectLink.To(_rig.RunSparsely(1)), CancellationToken.None, Collector.Brisk);
        new Pull(client, archive).Run();
        foreach (string suffix in new[] { "", "-wal" })
        {
            using Stream file = ArchiveFile.OpenRead(_collector.Path + suffix);
            using FileStream copy = File.Create(killed.Path + suffix);
            file.CopyTo(copy);
        }

        return killed;
    }
}
