using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

/// <summary>The first golden archive is release 0.1.0's: two simulated loggers called Farm that it took for one, and two imports.</summary>
public sealed class MigrationTests : IDisposable
{
    private static readonly string Golden = Repository.PathOf("tests/Sunlog.Device.Tests/Golden/archive-1-namesakes.db");

    private readonly Collector _collector = new();

    public MigrationTests()
    {
        File.Copy(Golden, _collector.Path);
    }

    private string[] Files => [.. Directory.GetFiles(Path.GetDirectoryName(_collector.Path)).Select(Path.GetFileName)];

    [Fact]
    public void Reading_gives_what_the_release_gave_and_leaves_the_file_as_it_is()
    {
        Assert.Contains("2021-01-01,4.02,7,6.48,7.586,0.6204,1,synthetic\n", _collector.Export("Farm"), StringComparison.Ordinal);
        Assert.Equal([(21, 7), (10, 1)], _collector.StationDays("Hill").Select(day => (day.Values.Radiation, day.Values.Sunshine)));
        Assert.Contains(_collector.Read(archive => Overview.Of(archive, DateTimeOffset.UtcNow))[0].Alerts, alert => alert.Kind == "two-loggers");
        Assert.Contains(_collector.Analysed("Farm").Findings, finding => finding.Kind == "two-loggers");
        using var other = new Collector();
        other.Import(_collector);

        Assert.Equal(["Farm", "Farm (2)", "Hill"], other.Names());
        AssertUntouched();
    }

    [Fact]
    public void A_version_2_archive_opens_whole_with_every_kind_of_correction_and_is_the_same_when_migrated()
    {
        File.Copy(Golden.Replace("1-namesakes", "2", StringComparison.Ordinal), _collector.Path, overwrite: true);

        // Logged as 2.565 at a sensitivity of 10 that was 12.5; excluded; imported as 3 on the 3rd, then moved and doubled.
        Assert.Equal(
            [(1, 2.052, null), (5, 6, 4.5)],
            _collector.StationDays("Farm").Where(day => day.Counts)
                .Select(day => (day.Date.Day, Math.Round(day.Values.Radiation.Value, 3), day.Values["tmax_c"])));
        Assert.Equal(
            ["certificate", "snow", "typed", "shade", "cleaned"],
            _collector.Read("Farm", history => history.Corrections).Select(correction => correction.Why));
        Assert.Equal(4.02, _collector.Days("Mast")[0].Radiation);
        Assert.Equal("tcp://127.0.0.1:17911", Assert.Single(_collector.Read(Round.Addresses)).Text);

        string seen = _collector.Describe();
        _collector.Read(archive => archive.Database.Write(() => 0));
        Assert.Equal(seen, _collector.Describe());
        Assert.True(Verification.Of(_collector.Path, default) is { IsWhole: true, HasCrcs: true });
    }

    [Fact]
    public void A_version_3_archive_opens_whole_with_its_merge_its_split_and_its_key()
    {
        File.Copy(Golden.Replace("1-namesakes", "3", StringComparison.Ordinal), _collector.Path, overwrite: true);
        IEnumerable<(int, double?)> Counted(string station) =>
            _collector.StationDays(station).Where(day => day.Counts).Select(day => (day.Date.Day, day.Values.Radiation));
        Assert.True(Verification.Of(_collector.Path, default).IsWhole);

        // One board logged 5.598 and an excluded day. The other, which was merged in, logged 3.927, 3.52 and 8.524 and is doubled.
        Assert.Equal([(1, 5.598), (2, 7.04), (3, 17.048)], Counted("Farm"));

        // A file had 20, 10 and 15. Its scale of 1.5 was undone for the part that was split off, whose last day was then moved.
        Assert.Equal([(1, 30), (2, 10), (5, 15)], Counted("Hill").Concat(Counted("Top")));
        Assert.EndsWith(",30,95,45,18,2.06,8,40", _collector.Export("Hill").TrimEnd(), StringComparison.Ordinal);
        Assert.Equal(31, Assert.Single(_collector.Read(archive => archive.Enrolments.All())).Key.Bytes[^1]);
    }

    [Fact]
    public void The_first_write_migrates_and_changes_nothing_that_can_be_seen()
    {
        (string seen, List<long[]> intervals) = (_collector.Describe(), _collector.Rows(RecordKind.Interval));
        _collector.Read(archive => archive.Database.Write(() => 0));

        Assert.Equal(3, _collector.Read(archive => archive.Database.Number("PRAGMA user_version")));
        Assert.Equal(seen, _collector.Describe());
        Assert.Equal(intervals, _collector.Rows(RecordKind.Interval));
        Assert.Equal(["stations.db"], Files);
    }

    [Fact]
    public void Loggers_that_the_release_merged_are_taken_apart_and_an_unsplit_copy_does_not_join_them_again()
    {
        using Collector unsplit = _collector.Copy();
        _collector.Edit(edits => edits.SplitOverlapping("Farm"));
        using Collector merged = ArchiveMergeTests.InEitherOrder(_collector, unsplit);

        Assert.Equal([2.565, 4.02], [merged.Days("Farm")[0].Radiation, merged.Days("Farm (2)")[0].Radiation]);
        Assert.Equal([52.1, 52.13, 48], merged.Read(archive => archive.Stations.All().Select(station => station.Latitude).ToList()));
    }

    [Fact]
    public void A_migration_that_is_killed_half_written_leaves_version_1()
    {
        using var killed = new Collector();
        using (var archive = Archive.Open(_collector.Path))
        {
            // With no cache, pages reach the file before the commit, as those of a large archive do.
            archive.Database.Execute("PRAGMA cache_size = 1; PRAGMA cache_spill = 1");
            archive.Database.Write(() => Array.ForEach(["", "-journal"], suffix => File.WriteAllBytes(killed.Path + suffix, Bytes(_collector.Path + suffix))));
        }

        Assert.NotEqual(File.ReadAllBytes(Golden), File.ReadAllBytes(killed.Path));
        Assert.Equal(["Farm", "Hill"], killed.Names());
        Assert.Equal(File.ReadAllBytes(Golden), File.ReadAllBytes(killed.Path));
    }

    [Fact]
    public void A_disk_that_fills_at_any_page_of_the_migration_leaves_version_1()
    {
        int refusals = 0;
        for (bool isDone = false; !isDone; refusals += isDone ? 0 : 1)
        {
            AssertUntouched();
            using var archive = Archive.Open(_collector.Path);
            archive.Database.Number($"PRAGMA max_page_count = {archive.Database.Number("PRAGMA page_count") + refusals}");
            Exception failure = Xunit.Record.Exception(() => new StationEdits(archive).Retire("Hill", true));
            isDone = failure is null;
            Assert.True(isDone || failure.Message.Contains("disk is full", StringComparison.Ordinal), failure?.Message);
            Assert.Equal([false, isDone], archive.Stations.All().Select(station => station.IsRetired));
        }

        Assert.InRange(refusals, 10, 100);
    }

    [Fact]
    public void A_paused_reader_blocks_neither_the_migration_nor_a_pull_and_the_file_alone_is_then_whole()
    {
        using var reader = Archive.Open(_collector.Path);
        using IEnumerator<LoggedInterval> export = new StationHistory(reader, reader.Stations.One("Farm")).Intervals(Analysis.DateSpan.Always).GetEnumerator();
        Assert.True(export.MoveNext());
        Rig rig = new Rig().RunSparsely(1);
        _collector.Pull(rig);

        // This one is in the middle of a transaction.
        using var analysis = Archive.Open(_collector.Path);
        (long before, long during) = analysis.Database.Read(() =>
        {
            long days = analysis.Extent(analysis.Stations.One("Pole")).Days;
            _collector.Pull(rig.RunSparsely(1));
            return (days, analysis.Extent(analysis.Stations.One("Pole")).Days);
        });
        _collector.Pull(rig.RunSparsely(1));
        using var copy = new Collector();
        File.WriteAllBytes(copy.Path, Bytes(_collector.Path));
        Assert.Equal((1, 1, 3), (before, during, copy.Days("Pole").Count));
    }

    [Fact]
    public void An_archive_beside_which_nothing_can_be_written_is_read_and_not_changed()
    {
        _collector.Correct(new Correction(CorrectionKind.Note, June(1, 1), 0, "now migrated"), "Hill");
        byte[] before = File.ReadAllBytes(_collector.Path);

        // Permissions do not bind root, but a folder in the log's place stops anyone.
        Directory.CreateDirectory(_collector.Path + "-wal");
        using var archive = Archive.Open(_collector.Path);
        Assert.Equal(2, new StationHistory(archive, archive.Stations.One("Hill")).Days(Analysis.DateSpan.Always).Count);
        var refusal = Assert.Throws<IOException>(() => new StationEdits(archive).Retire("Hill", true));
        Assert.Contains("may not be written", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, Bytes(_collector.Path));

        File.SetLastWriteTimeUtc(_collector.Path, DateTime.UtcNow.AddMinutes(1));
        Assert.Contains("changed while", Assert.Throws<IOException>(() => archive.Stations.All()).Message, StringComparison.Ordinal);
    }

    public void Dispose() => _collector.Dispose();

    private static byte[] Bytes(string path)
    {
        using Stream file = ArchiveFile.OpenRead(path);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    private void AssertUntouched()
    {
        Assert.Equal(File.ReadAllBytes(Golden), File.ReadAllBytes(_collector.Path));
        Assert.Equal(["stations.db"], Files);
    }
}
