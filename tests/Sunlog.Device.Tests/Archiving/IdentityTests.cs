using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

public sealed class IdentityTests : IDisposable
{
    private const string First = "tcp://10.0.0.1:7450";
    private const string Second = "tcp://10.0.0.2:7450";

    private readonly Collector _collector = new();

    [Fact]
    public void Two_boards_of_one_name_that_log_the_same_hours_are_two_stations_with_their_own_addresses()
    {
        _collector.Pull(DirectLink.To(new Rig().RunSparsely(2), First));
        PullResult second = _collector.Pull(DirectLink.To(new Rig(seed: 1).RunSparsely(3), Second));

        Assert.Contains("logged the same hours", Assert.Single(second.Notices), StringComparison.Ordinal);
        Assert.Equal([("Pole", First), ("Pole (2)", Second)], Addresses());
        Assert.Equal([2, 3], [_collector.Days("Pole").Count, _collector.Days("pole (2)").Count]);
    }

    [Fact]
    public void Namesakes_that_were_renamed_on_their_loggers_get_those_names_in_a_new_archive()
    {
        Rig[] rigs = [new Rig().RunSparsely(1), new Rig(seed: 1).RunSparsely(1)];
        rigs[0].Simulation.Change("South");
        rigs[1].Simulation.Change("North");
        _collector.Pull(DirectLink.To(rigs[0].RunSparsely(1), First));
        _collector.Pull(DirectLink.To(rigs[1].RunSparsely(1), Second));
        Assert.Equal([("North", Second), ("South", First)], Addresses());
    }

    [Fact]
    public void A_namesake_that_is_first_pulled_before_it_has_logged_is_parted_later_and_takes_no_older_correction()
    {
        Rig old = new Rig().RunSparsely(1);
        var young = new Rig(Rig.Steady(old.Now), seed: 1);
        _collector.Pull(old);
        _collector.Correct(new Correction(CorrectionKind.Scale, June(1, 30), 0.5, "the first sensor reads double"));
        _collector.Pull(young.Run(1));
        _collector.Pull(young.RunSparsely(1));
        Assert.Equal(["Pole"], _collector.Names());

        _collector.Pull(old.RunSparsely(1));
        Assert.Equal([June(2)], _collector.Days("Pole (2)").Select(day => day.Date));
        Assert.Empty(_collector.Read("Pole (2)", history => history.Corrections));
    }

    [Fact]
    public void A_logger_that_replaces_the_second_of_two_namesakes_continues_that_one()
    {
        _collector.Pull(new Rig().RunSparsely(3));
        _collector.Pull(new Rig(seed: 1).RunSparsely(1));
        _collector.Pull(new Rig(Rig.Steady(Rig.June1 + Rig.Day), seed: 2).RunSparsely(2));
        Assert.Equal([3, 3], _collector.Names().Select(name => _collector.Days(name).Count));
    }

    [Theory]
    [InlineData("/dev/ttyUSB0")]
    [InlineData("tcp://192.168.4.1:7450")]
    public void A_pull_by_cable_or_access_point_keeps_the_network_address_and_raises_no_alarm(string shared)
    {
        Rig[] rigs = [new Rig().RunSparsely(1), new Rig(latitude: 80, seed: 1).RunSparsely(1)];
        _collector.Pull(DirectLink.To(rigs[0], First));
        _collector.Pull(DirectLink.To(rigs[1], Second));

        Assert.Empty(rigs.SelectMany(rig => _collector.Pull(DirectLink.To(rig, shared)).Notices));
        Assert.Equal([("Pole", First), ("Pole (2)", Second)], Addresses());
    }

    [Fact]
    public void A_station_whose_address_another_logger_has_taken_is_named_as_having_none()
    {
        _collector.Pull(DirectLink.To(new Rig().RunSparsely(1), First));
        PullResult other = _collector.Pull(DirectLink.To(new Rig(latitude: 80, seed: 1).RunSparsely(1), First));
        Assert.Contains("replaced or moved", other.Notices[^1], StringComparison.Ordinal);
        Assert.Equal("Pole", Assert.Single(_collector.Read(Round.WithoutAddress)).Name);
    }

    [Fact]
    public void A_mistyped_site_is_put_right_as_one_station_under_its_own_name()
    {
        Rig rig = new Rig(Clear(40.4, -3.7), 40.4, 3.7).RunCoarsely(2 * Rig.Day);
        _collector.Pull(rig);
        rig.Simulation.Commission("Pole", 40.4, -3.7, 0);
        PullResult after = _collector.Pull(rig.RunCoarsely(2 * Rig.Day));
        Assert.Contains("sunlog stations site Pole --lat 40.4 --lon -3.7", Assert.Single(after.Notices), StringComparison.Ordinal);

        _collector.Edit(edits => edits.CorrectSite("Pole", new SiteChange(Longitude: -3.7)));
        PullResult later = _collector.Pull(rig.RunCoarsely(Rig.Day));
        Assert.Equal(("Pole", -3.7, "direct"), (later.Station.Name, later.Station.Longitude, later.Station.Address));
        Assert.Equal([true, true, true, true, true], _collector.Days().Select(day => day.IsWhole));
    }

    [Fact]
    public void Days_logged_under_a_wrong_site_lose_the_coverage_of_the_daylight_that_the_logger_took_for_night()
    {
        _collector.Pull(new Rig(Clear(0, 0, _ => 0.05), 0, 90).RunCoarsely(Rig.Day));
        Assert.Equal(1, _collector.Days()[0].Coverage, 0.001);
        _collector.Edit(edits => edits.CorrectSite("Pole", new SiteChange(Longitude: 0)));

        // It counted until 6° after its own sunset, at true noon: (1 + sin(6° / cos 22°)) / 2 of the day's H0.
        Assert.Equal(0.556, _collector.Days()[0].Coverage, 0.01);
    }

    [Fact]
    public void The_user_s_name_outlasts_the_logger_s_and_is_unique_whatever_the_case_or_composition()
    {
        Rig rig = new Rig().RunSparsely(1);
        _collector.Pull(rig);
        _collector.Pull(new Rig(latitude: 80, seed: 1).RunSparsely(1));
        _collector.Edit(edits => edits.Rename("Pole", "Degoni\u00E9"));
        rig.Simulation.Change("Other");

        Assert.Equal("Degoni\u00E9", _collector.Pull(rig).Station.Name);
        Assert.Single(_collector.Days("DEGONIE\u0301"));
        Assert.Throws<InvalidDataException>(() => _collector.Edit(edits => edits.Rename("Pole (2)", "degonie\u0301")));
    }

    [Fact]
    public void Loggers_that_the_user_merged_stay_merged_until_the_user_splits_them()
    {
        Rig[] rigs = [new Rig().RunSparsely(1), new Rig(seed: 1).RunSparsely(1)];
        Array.ForEach(rigs, rig => _collector.Pull(rig));
        _collector.Edit(edits => edits.Merge("Pole (2)", "Pole"));
        Array.ForEach(rigs, rig => _collector.Pull(rig.RunSparsely(1)));
        Assert.Equal(["Pole"], _collector.Names());

        _collector.Edit(edits => edits.SplitBoard("Pole", rigs[1].Board.SerialNumber, "Mast", new SiteChange()));
        _collector.Pull(rigs[1].RunSparsely(1));
        Assert.Equal([3, 2], [_collector.Days("Mast").Count, _collector.Days("Pole").Count]);
    }

    [Fact]
    public void A_split_at_a_date_takes_later_records_imports_corrections_and_the_address_and_holds_for_what_comes()
    {
        Rig rig = new Rig().RunSparsely(4);
        _collector.Pull(DirectLink.To(rig, First));
        _collector.ImportDays("Pole", "2024-05-31,20,20,\n2024-06-09,20,20,\n");
        _collector.Correct(new Correction(CorrectionKind.Exclusion, June(2, 3), 0, "moving"));
        _collector.Edit(edits => edits.SplitAt("Pole", June(3), "Field", new SiteChange()));
        rig.Simulation.Change(null, (SettingField.Sensitivity, 9000));
        _collector.Pull(DirectLink.To(rig.RunSparsely(1), First));

        Assert.Equal([("Field", First), ("Pole", null)], Addresses());
        Assert.Equal([(31, false), (1, false), (2, true)], _collector.StationDays("Pole").Select(day => (day.Date.Day, day.IsExcluded)));
        Assert.Equal([(3, true), (4, false), (5, false), (9, false)], _collector.StationDays("Field").Select(day => (day.Date.Day, day.IsExcluded)));
        Assert.Equal(2 * 144, _collector.Intervals("Pole").Count);
    }

    public void Dispose() => _collector.Dispose();

    private List<(string, string)> Addresses() =>
        _collector.Read(archive => archive.Stations.All().Select(station => (station.Name, station.Address)).ToList());
}
