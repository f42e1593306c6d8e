using Sunlog.Core;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

public class TimeTests
{
    private const int Hour = Rig.Hour;
    private const int Day = Rig.Day;

    [Fact]
    public void Uneven_ticks_are_integrated_by_elapsed_time()
    {
        var rig = new Rig().Run(0);
        for (var random = new Random(1); rig.Now < Rig.June1 + Day; rig.Station.Tick())
        {
            rig.Board.Pass(random.Next(10, 4000));
        }

        Assert.Equal((21.6, 24, 1), (rig.Days[0].Radiation, rig.Days[0].Sunshine, rig.Days[0].Coverage));
    }

    [Fact]
    public void A_long_stall_is_a_gap()
    {
        var rig = new Rig().Run(Hour);
        rig.Board.Pass(864_000);
        LoggedDay day = rig.Run(Day - Hour - 864).Days[0];
        Assert.Equal((Rig.Megajoules(Day - 864), 0.99, RecordFlags.MissedSamples), (day.Radiation, day.Coverage, day.Flags));
    }

    [Theory]
    [InlineData(int.MaxValue - 5000)]
    [InlineData(-5000)]
    public void The_tick_counter_wraps_unnoticed(int start)
    {
        var rig = new Rig();
        rig.Board.Milliseconds = start;
        LoggedDay day = rig.Run(Day).Days[0];
        Assert.Equal((21.6, 1, RecordFlags.None), (day.Radiation, day.Coverage, day.Flags));
    }

    [Fact]
    public void A_tick_counter_that_leaps_is_overruled_by_the_clock()
    {
        var rig = new Rig().Run(Hour);
        rig.Board.Milliseconds += 20 * Day * 1000;
        Assert.Equal(21.6, Assert.Single(rig.Run(Day - Hour).Days).Radiation.Value, 0.001);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Drift_between_tick_and_clock_is_slewed_out_without_a_gap(int direction)
    {
        var rig = new Rig().Run(0);
        for (int hour = 0; hour < 25; hour++)
        {
            rig.Board.Clock.Error += direction * 360;
            rig.Run(Hour);
        }

        Assert.Equal((21.6, 1, RecordFlags.None), (rig.Days[0].Radiation, rig.Days[0].Coverage, rig.Days[0].Flags));
        Assert.InRange(rig.Status(StatusField.Time) - rig.Board.Clock.Read(), -2, 2);
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(-30, false)]
    [InlineData(2 * Hour, true)]
    [InlineData(-2 * Hour, true)]
    public void A_network_step_either_way_counts_no_second_twice_and_is_flagged(int step, bool doubtful)
    {
        var rig = new Rig().Run(10 * Hour);
        rig.Board.NetworkError = step;
        LoggedDay day = Assert.Single(rig.Run(17 * Hour).Days);
        Assert.Equal(Rig.Megajoules(Day - Math.Max(0, step)), day.Radiation.Value, 0.001);
        Assert.Equal(RecordFlags.ClockStep | (doubtful ? RecordFlags.DoubtfulTime : 0), day.Flags);
        Assert.Equal(step * 1000, rig.Board.Clock.Error);
        Assert.Contains(rig.Records(RecordKind.Health), health => health[HealthField.Cause] == (int)HealthCause.ClockStep && health[HealthField.Detail] == step);
        rig.AssertNothingCountedTwice();
    }

    [Theory]
    [InlineData(-1, 2 * Hour)]
    [InlineData(1, -2 * Hour)]
    public void A_jump_over_midnight_writes_each_day_once(int hoursAfterMidnight, int step)
    {
        var rig = new Rig().Run(Day + (hoursAfterMidnight * Hour));
        rig.Board.Clock.Error = step * 1000L;
        rig.Run(Day + (3 * Hour));
        Assert.Equal([1, 2], rig.Days.Select(day => day.Date.Day));
        Assert.Equal(Rig.Megajoules((2 * Day) - Math.Max(0, step)), rig.Days.Sum(day => day.Radiation.Value), 0.002);
        rig.AssertNothingCountedTwice();
    }

    [Fact]
    public void One_wild_reading_of_the_clock_is_ignored()
    {
        var rig = new Rig().Run(Hour);
        rig.Board.Clock.Error = 1000L * 400 * Day;
        rig.Run(5).Board.Clock.Error = 0;
        Assert.Equal(RecordFlags.None, Assert.Single(rig.Run(Day).Days).Flags);
    }

    [Fact]
    public void A_clock_that_leaps_years_ahead_and_back_costs_one_day_and_not_years()
    {
        var rig = new Rig().Run(12 * Hour);
        rig.Board.Clock.Error = 1000L * 3652 * Day;
        rig.Run(Hour).Board.Clock.Error = 0;
        rig.Run(Day).Restart().Run(11 * Hour);
        Assert.Equal([(1, 0.5), (2, 1)], rig.Days.Select(day => (day.Date.Day, Math.Round(day.Coverage, 3))));
        Assert.Equal(11 * Hour, rig.Intervals.Where(interval => interval.Flags.HasFlag(RecordFlags.DayClosed)).Sum(interval => interval.Seconds));
        rig.AssertNothingCountedTwice();
    }

    [Fact]
    public void Days_of_an_outage_that_a_wrong_clock_invented_are_measured_when_they_come()
    {
        var rig = new Rig().Run(Day);
        rig.Board.Clock.Error = 1000L * 10 * Day;
        rig.Restart().Run(60);
        rig.Station.SetClock(rig.Now);
        rig.Run((2 * Day) - 60);
        using var collector = new Collector();
        collector.Pull(rig);
        Assert.Equal([21.6, 21.585, 21.6, null], collector.Days().Take(4).Select(day => day.Radiation));
    }

    [Fact]
    public void With_no_clock_and_no_log_nothing_is_invented_until_the_time_is_set()
    {
        var rig = new Rig();
        rig.Board.Clock.IsUnset = true;
        Assert.Empty(rig.Run(Day).Intervals);
        Assert.Equal((int)LoggerState.NoTime, rig.Status(StatusField.State));

        rig.Station.SetClock(rig.Now);
        Assert.Equal((new DateOnly(2024, 6, 2), 21.6), rig.Run(Day).Days.Select(day => (day.Date, day.Radiation)).Single());
    }

    [Theory]
    [InlineData("unset")]
    [InlineData("reset")]
    [InlineData("stuck")]
    public void A_restart_without_a_clock_keeps_measuring_under_a_flag(string fault)
    {
        // Lit from 08:00 to 16:00. The guess runs twelve hours late, so that falls in what the logger takes for night.
        var rig = new Rig(new FormulaSky(Rig.June1, second => (second % Day is >= 8 * Hour and < 16 * Hour ? Rig.Watts : 0, 0)), latitude: 0).Run(Day);
        rig.Board.Clock.IsUnset = fault == "unset";
        rig.Board.Clock.Error = fault == "reset" ? -1000L * 24 * 365 * Day : 0;
        rig.Board.Clock.StuckAt = fault == "stuck" ? rig.Now : null;
        rig.Restart(12 * Hour).Run(Day);

        Assert.Equal((int)ClockState.Guessed, rig.Status(StatusField.Clock));
        Assert.Equal(Rig.Megajoules(8 * Hour), rig.Days[1].Radiation.Value, 0.002);
        Assert.True(rig.Days[1].Flags.HasFlag(RecordFlags.GuessedTime | RecordFlags.DoubtfulTime));

        rig.Board.NetworkError = 0;
        Assert.Equal(RecordFlags.None, rig.Run(36 * Hour).Days[^1].Flags);
        rig.AssertNothingCountedTwice();
    }

    [Fact]
    public void A_clock_that_stops_leaves_the_tick_to_keep_time_under_a_flag()
    {
        var rig = new Rig().Run(Hour + 3);
        rig.Board.Clock.StuckAt = rig.Now;
        LoggedDay day = Assert.Single(rig.Run(Day).Days);
        Assert.Equal((21.6, RecordFlags.DoubtfulTime), (day.Radiation, day.Flags));
        Assert.Equal((int)ClockState.FreeRunning, rig.Status(StatusField.Clock));
    }

    [Fact]
    public void The_leap_day_and_the_year_2038_pass()
    {
        var rig = new Rig(new SyntheticSky(1, -34, 151, Rig.At("2040-02-27T14:00:00"), long.MaxValue), -34, 151, 10).RunCoarsely(3 * Day);
        Assert.Equal([new(2040, 2, 28), new(2040, 2, 29), new DateOnly(2040, 3, 1)], rig.Days.Select(day => day.Date));
    }
}
