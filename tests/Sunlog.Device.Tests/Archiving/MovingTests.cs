using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

/// <summary>Loggers that are set up, replaced and carried elsewhere.</summary>
public sealed class MovingTests : IDisposable
{
    private readonly Collector _collector = new();

    private List<(string, double, long)> Stations =>
        _collector.Read(archive => archive.Stations.All().Select(station => (station.Name, station.Latitude, archive.Extent(station).Days)).ToList());

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(1200, false)]
    public void Settings_that_are_changed_one_by_one_for_a_move_make_one_new_station_and_rename_none(int secondsBetween, bool pullsBetween)
    {
        Rig rig = new Rig().RunSparsely(2);
        _collector.Pull(rig);
        Action[] steps = [() => rig.Simulation.Change("East"), () => Move(rig, 85), () => Move(rig, 80)];
        foreach (Action step in steps)
        {
            step();
            rig.Run(secondsBetween);
            if (pullsBetween)
            {
                _collector.Pull(rig);
                Assert.Equal([("Pole", 90, 2)], Stations);
            }
        }

        _collector.Pull(rig.RunSparsely(1));
        Assert.Equal([("East", 80, 1), ("Pole", 90, 2)], Stations);
        Assert.Equal(2 * 144, _collector.Intervals("Pole").Count);
    }

    [Fact]
    public void A_site_that_is_put_right_before_anything_is_logged_leaves_no_station_behind()
    {
        var rig = new Rig(latitude: -80);
        Assert.Equal("direct", _collector.Pull(rig).Station.Address);
        Move(rig, 80);
        Assert.Equal("direct", _collector.Pull(rig.RunSparsely(1)).Station.Address);
        Assert.Equal([("Pole", 80, 1)], Stations);
    }

    [Fact]
    public void Only_a_station_without_logged_records_can_be_removed_and_an_older_copy_does_not_bring_it_back()
    {
        _collector.Pull(new Rig().RunSparsely(1));
        _collector.ImportDays("Typo", "2024-06-01,20,20,\n");
        _collector.Correct(new Correction(CorrectionKind.Scale, June(1, 1), 2, "why"), "Typo");
        using Collector older = _collector.Copy();

        var refusal = Assert.Throws<InvalidDataException>(() => _collector.Edit(edits => edits.Remove("Pole")));
        Assert.Contains("never removed", refusal.Message, StringComparison.Ordinal);
        Assert.EndsWith("days.csv", Assert.Single(_collector.Edit(edits => edits.Remove("Typo"))), StringComparison.Ordinal);
        using Collector united = ArchiveMergeTests.InEitherOrder(_collector, older);
        Assert.Equal(["Pole"], united.Names());
    }

    [Fact]
    public void A_logger_whose_empty_station_was_removed_keeps_its_records_and_is_pulled_again()
    {
        var rig = new Rig();
        _collector.Pull(rig);
        _collector.Edit(edits => edits.Remove("Pole"));
        Assert.Empty(Stations);

        _collector.Pull(rig.RunSparsely(1));
        _collector.AssertHoldsAllOf(rig);
        Assert.Equal([("Pole", 90, 1)], Stations);
    }

    [Fact]
    public void Alerts_follow_the_logger_that_was_at_the_station_last_even_after_it_has_gone_on()
    {
        Rig replaced = new Rig().RunSparsely(2);
        Rig last = new Rig(Rig.Steady(replaced.Now), seed: 1).RunSparsely(3);
        _collector.Pull(replaced);
        _collector.Pull(last);
        last.Simulation.Commission("Barn", 80, 0, 0);
        _collector.Pull(last.RunSparsely(1));

        Alert alert = Assert.Single(_collector.Read("Pole", history => StationAlerts.Of(history, DateTimeOffset.UtcNow)));
        Assert.Equal(("silent", June(6)), (alert.Kind, alert.Since));
        Assert.Contains("gone on to another station", alert.Message, StringComparison.Ordinal);
    }

    public void Dispose() => _collector.Dispose();

    private static void Move(Rig rig, int latitude) => rig.Simulation.Change(null, (SettingField.Latitude, latitude * (long)SettingField.UnitsPerDegree));
}
