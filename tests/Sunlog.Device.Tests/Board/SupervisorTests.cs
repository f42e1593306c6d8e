using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Nano;
using static Sunlog.Device.Tests.Benches;

namespace Sunlog.Device.Tests;

public class SupervisorTests
{
    [Fact]
    public void There_is_one_sample_and_one_heartbeat_a_second_however_long_a_sample_takes()
    {
        Bench bench = At(12, " sunshine=4");
        bench.Run(Hour);
        Assert.Equal((Hour, 0), (bench.Platform.Beats, bench.Platform.Restarts));
    }

    [Theory]
    [InlineData((int)BoardFault.SerialPort)]
    [InlineData((int)BoardFault.CommandPort)]
    [InlineData((int)BoardFault.WebPort)]
    [InlineData((int)BoardFault.Display)]
    [InlineData((int)BoardFault.Wifi)]
    public void A_fault_beside_sampling_is_logged_once_and_ends_in_a_restart_that_waits_an_hour(int fault)
    {
        Bench bench = At(12, Serving.Wifi);
        bench.Platform.Throws = (BoardFault)fault;
        bench.Run(2 * Hour);

        Assert.Equal([fault], bench.Logged(HealthCause.Fault));
        Assert.Equal([(int)RestartReason.Fault], bench.Logged(HealthCause.Restart));
        Assert.Equal((1, Hour), (bench.Platform.Restarts, bench.Platform.Uptime / 1000));
        Assert.Equal($"Sunlog fault {fault}: Broken on purpose.", bench.Platform.LastPrinted);
        bench.AssertSampledFor(Hour);
    }

    [Fact]
    public void After_the_first_hour_a_fault_restarts_the_board_at_the_next_sample()
    {
        Bench bench = At(12);
        bench.Run(Hour + 100);
        bench.Platform.Throws = BoardFault.Display;
        bench.Run(Hour);
        Assert.InRange(bench.Platform.Uptime / 1000, Hour + 100, Hour + 702);
        Assert.Equal(1, bench.Platform.Restarts);
    }

    [Theory]
    [InlineData(200, 200)]
    [InlineData(5, 60)]
    public void A_fault_in_sampling_saves_the_open_interval_and_restarts_but_not_twice_a_minute(int after, int restartAt)
    {
        Bench bench = At(12);
        bench.Run(after);
        bench.Platform.Throws = BoardFault.Sampling;
        bench.Run(Hour);

        Assert.Equal([(int)BoardFault.Sampling], bench.Logged(HealthCause.Fault));
        Assert.Equal((1, restartAt, after), (bench.Platform.Restarts, bench.Platform.Uptime / 1000, bench.Platform.Beats));
        bench.AssertSampledFor(after);
    }

    [Theory]
    [InlineData((int)BusFault.Absent)]
    [InlineData((int)BusFault.Stalled)]
    public void A_dead_display_and_a_missing_network_cost_no_measurement_and_no_restart(int fault)
    {
        Bench bench = At(10, Join);
        bench.Platform.Screen.Fault = (BusFault)fault;
        bench.Run((3 * Hour) + 3);

        Assert.Equal(0, bench.Platform.Restarts);
        Assert.Empty(bench.Logged(HealthCause.Fault));
        bench.AssertSampledFor(3 * Hour);
    }

    [Fact]
    public void The_board_restarts_at_night_long_before_its_tick_wraps()
    {
        Bench bench = At(12);
        bench.PowerCycle(uptime: ((400L * Day) - 60) * 1000);
        long noon = bench.Now;
        bench.Sample(Day, every: 5);

        Assert.Equal([(int)RestartReason.Age], bench.Logged(HealthCause.Restart));
        Assert.InRange((bench.Now - noon) / (double)Hour, 6.9, 7.3);
    }

    [Fact]
    public void In_polar_day_it_waits_a_day_for_the_night_and_no_longer()
    {
        Bench bench = At(12, " latitude=-9000000");
        bench.PowerCycle(uptime: 400L * Day * 1000);
        bench.Sample(2 * Day, every: 5);
        Assert.Equal((1, 401), (bench.Platform.Restarts, bench.Platform.Uptime / 1000 / Day));
    }

    [Fact]
    public void Sampling_that_is_stuck_ends_in_a_restart()
    {
        Bench bench = At(12);
        bench.Run(300);
        bench.Platform.Sleep(100000);
        bench.Firmware.Supervisor.Watch();
        Assert.Equal(0, bench.Platform.Restarts);

        bench.Platform.Sleep(30000);
        bench.Firmware.Supervisor.Watch();
        Assert.Equal(1, bench.Platform.Restarts);
    }

    [Fact]
    public void A_board_that_cannot_start_says_why_and_tries_again_in_a_minute()
    {
        var platform = new BenchPlatform(0);
        platform.Flash.BytesLeft = 0;
        Firmware.Run(platform);
        Assert.Equal(("Sunlog cannot start: The flash cannot be listed.", 1, 60000, 0), (platform.LastPrinted, platform.Restarts, platform.Uptime, platform.Beats));
    }

    [Fact]
    public void On_real_threads_a_fault_is_logged_and_ends_in_a_restart()
    {
        Bench bench = Threads.RunWithABrokenDisplay();
        Assert.Equal([(int)BoardFault.Display], bench.Logged(HealthCause.Fault));
        Assert.Equal([(int)RestartReason.Fault], bench.Logged(HealthCause.Restart));
        Assert.Equal(1, bench.Platform.Restarts);
    }
}
