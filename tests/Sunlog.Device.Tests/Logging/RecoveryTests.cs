using Sunlog.Core;

namespace Sunlog.Device.Tests;

/// <summary>A second mishap that meets the logger while it deals with the first.</summary>
public class RecoveryTests
{
    private const int Hour = Rig.Hour;
    private const int Day = Rig.Day;

    [Fact]
    public void A_clock_that_was_put_right_is_believed_after_a_power_cut_a_minute_later()
    {
        var rig = new Rig();
        rig.Board.Clock.Error = 1000L * 365 * Day;
        rig.Run(Hour).Station.SetClock(rig.Now);
        rig.Run(60).Restart(10).RunCoarsely(2 * Day);

        Assert.Equal([new(2024, 6, 1), new DateOnly(2024, 6, 2)], rig.Days.Select(day => day.Date));
        Assert.Equal((21.6, RecordFlags.None), (rig.Days[1].Radiation, rig.Days[1].Flags));
        rig.AssertNothingCountedTwice();
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(7, 7)]
    [InlineData(9, 7)]
    public void A_week_of_days_waits_for_a_flash_that_fails(int midnights, int kept)
    {
        var rig = new Rig().RunCoarsely(Day - 60);
        rig.Flash.IsFailing = true;
        rig.RunCoarsely(((midnights - 1) * Day) + Hour).Flash.IsFailing = false;
        Assert.Equal(Enumerable.Range(1, kept).Select(date => (date, (double?)21.6)), rig.RunCoarsely(Hour).Days.Select(day => (day.Date.Day, day.Radiation)));
    }

    [Fact]
    public void A_change_that_the_flash_refuses_leaves_the_day_whole()
    {
        var rig = new Rig().RunCoarsely(12 * Hour);
        rig.Flash.IsFailing = true;
        Assert.Throws<IOException>(() => rig.Simulation.Change("Renamed"));
        rig.Flash.IsFailing = false;
        Assert.Equal(21.6, Assert.Single(rig.RunCoarsely(12 * Hour).Days).Radiation);
    }

    [Fact]
    public void A_segment_that_could_not_be_read_is_copied_to_the_card_later()
    {
        var rig = new Rig(withCard: true);
        rig.Card.IsFailing = true;
        rig.RunSparsely(5);
        (rig.Card.IsFailing, rig.Flash.IsFailing) = (false, true);
        rig.RunSparsely(1).Flash.IsFailing = false;
        Assert.Equal(65 * 144, rig.RunSparsely(60).Intervals.Count);
    }

    [Fact]
    public void One_failed_read_anywhere_in_a_restart_neither_loses_nor_repeats_a_day()
    {
        bool failed = true;
        for (int read = 0; failed; read++)
        {
            var rig = new Rig().RunSparsely(2).Run(60);
            rig.Flash.ReadsUntilFailure = read;
            rig.Restart().Run(10);
            failed = rig.Flash.ReadsUntilFailure < 0;
            rig.Flash.ReadsUntilFailure = -1;
            Assert.Equal([1, 2, 3], rig.RunSparsely(1).Days.Select(day => day.Date.Day));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_power_cut_while_an_outage_is_being_closed_writes_each_day_once(int write)
    {
        var rig = new Rig().RunCoarsely(6 * Hour).Restart(3 * Day);
        rig.Flash.CutPower(write, Simulator.CutWrite.Torn);
        Assert.Throws<Simulator.PowerCutException>(() => rig.Run(10));
        rig.Restart().RunCoarsely(18 * Hour);
        Assert.Equal([(1, 5.4), (2, null), (3, null), (4, 16.2)], rig.Days.Select(day => (day.Date.Day, day.Radiation)));
    }
}
