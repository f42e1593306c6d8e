using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

public sealed class ArchiveMergeTests : IDisposable
{
    private readonly Collector _one = new();
    private readonly Collector _other = new();

    /// <summary>Imports each archive into a copy of the other, twice, and checks that all four results are the same. Returns one.</summary>
    internal static Collector InEitherOrder(Collector one, Collector other)
    {
        Collector first = one.Copy();
        using Collector second = other.Copy();
        first.Import(other);
        second.Import(one);
        string merged = first.Describe();
        Assert.Equal(merged.Split('\n'), second.Describe().Split('\n'));

        MergeOutcome again = first.Import(other);
        second.Import(first);
        Assert.Equal((0, 0, 0), (again.Records.Values.Sum(), again.Imports, again.Corrections));
        Assert.Equal(merged.Split('\n'), first.Describe().Split('\n'));
        Assert.Equal(merged.Split('\n'), second.Describe().Split('\n'));
        return first;
    }

    [Fact]
    public void What_two_technicians_collected_from_one_logger_is_united_and_the_pull_goes_on_from_there()
    {
        Rig rig = new Rig().RunSparsely(10);
        _one.Pull(rig);
        _other.Pull(rig.RunSparsely(35));
        byte[] untouched = File.ReadAllBytes(_other.Path);

        using Collector merged = InEitherOrder(_one, _other);
        Assert.Equal(45 * 144, merged.Rows(RecordKind.Interval).Count);
        Assert.Equal(144, merged.Pull(rig.RunSparsely(1)).Harvests[RecordKind.Interval].Added);
        Assert.Equal(untouched, File.ReadAllBytes(_other.Path));
    }

    [Fact]
    public void A_replacement_continues_its_station_but_a_namesake_beside_it_stays_apart_with_its_own_correction()
    {
        _one.Pull(new Rig().RunSparsely(2));
        _other.Pull(new Rig(Rig.Steady(Rig.June1 + (2 * Rig.Day)), seed: 1).RunSparsely(1));
        using Collector replaced = InEitherOrder(_one, _other);
        Assert.Equal(3, replaced.Days().Count);

        using var beside = new Collector();
        beside.Pull(new Rig(seed: 2).RunSparsely(1));
        beside.Correct(new Correction(CorrectionKind.Exclusion, June(1, 1), 0, "fitting"));
        using Collector all = InEitherOrder(replaced, beside);
        Assert.Equal([(3, 0), (1, 1)], all.Names().Select(name => (all.Days(name).Count, all.StationDays(name).Count(day => day.IsExcluded))));
    }

    [Fact]
    public void An_older_copy_brings_back_no_name_correction_or_import_that_has_been_withdrawn()
    {
        _one.ImportDays("Old", "2024-06-01,20,20,-3\n");
        long id = _one.Correct(new Correction(CorrectionKind.Scale, June(1, 1), 0.5, "mistaken")).Correction.Id;
        using Collector older = _one.Copy();
        _one.Read(archive => archive.Corrections.Undo(id));
        _one.ImportDays("Old", "2024-06-01,21,20,\n", replace: true);
        _one.Edit(edits => edits.Rename("Old", "New"));

        using Collector merged = InEitherOrder(_one, older);
        Assert.Equal(_one.Describe(), merged.Describe());
        Assert.Equal((21, -3), (merged.StationDays("New")[0].Values.Radiation, merged.StationDays("New")[0].Values["tmax_c"]));
    }

    [Fact]
    public void The_same_correction_in_both_counts_once_and_two_different_ones_are_pointed_out()
    {
        foreach (Collector collector in new[] { _one, _other })
        {
            collector.ImportDays("Pole", "2024-06-01,20,20,\n2024-06-02,20,20,\n");
            collector.Correct(new Correction(CorrectionKind.Scale, June(1, 1), 0.5, "dome"));
            collector.Correct(new Correction(CorrectionKind.Scale, June(2, 2), collector == _one ? 0.5 : 0.8, "shade"));
        }

        Assert.Single(_one.Import(_other).Notices, notice => notice.Contains("undo one", StringComparison.Ordinal));
        Assert.Equal([10, 8], _one.StationDays().Select(day => day.Values.Radiation));
    }

    [Fact]
    public void Records_from_before_and_after_a_flash_was_put_back_are_all_kept()
    {
        Rig rig = new Rig().RunSparsely(1);
        var earlier = rig.Flash.Medium.Contents.ToDictionary(file => file.Key, file => file.Value.ToList());
        _one.Pull(rig.RunSparsely(1));
        rig.Flash.Medium.Contents.Clear();
        earlier.ToList().ForEach(file => rig.Flash.Medium.Contents.Add(file.Key, file.Value));
        _other.Pull(rig.Restart().RunSparsely(1));

        using Collector merged = InEitherOrder(_one, _other);
        Assert.Equal(3 * 144, merged.Intervals().Count);
        Assert.Empty(merged.Pull(rig.RunSparsely(1)).Notices);
    }

    [Fact]
    public void A_station_that_an_import_parts_off_has_its_last_pull_at_once_though_its_logger_has_gone_on()
    {
        _one.Pull(new Rig(Rig.Steady(Rig.June1 + Rig.Day), seed: 1).RunCoarsely(Rig.Day));
        Rig moved = new Rig().RunCoarsely(Rig.Day);
        _one.PullOnTime(moved);
        _other.PullOnTime(moved.RunCoarsely(Rig.Day));
        moved.Simulation.Commission("Barn", 80, 0, 0);
        _other.PullOnTime(moved.RunCoarsely(Rig.Day));

        using Collector merged = InEitherOrder(_one, _other);
        Assert.Equal(["Barn", "Pole", "Pole (2)"], merged.Names());
        Assert.Equal(moved.Now, merged.Read(archive => archive.Stations.One("Pole (2)")).PulledAt?.ToUnixTimeSeconds());
    }

    public void Dispose()
    {
        _one.Dispose();
        _other.Dispose();
    }
}
