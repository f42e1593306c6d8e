using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Nano;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Benches;

namespace Sunlog.Device.Tests;

public class MemoryTests
{
    [Fact]
    public void The_status_has_both_free_memories()
    {
        Bench bench = At(12);
        (bench.Platform.FreeManaged, bench.Platform.Radio.FreeNative) = (41234, 56789);
        bench.Run(2);
        Assert.Equal((41234, 56789), (bench.Status(StatusField.FreeManaged), bench.Status(StatusField.FreeNative)));

        bench.Platform.Radio.FreeNative = 26000;
        bench.Run(15);
        Assert.Equal(26000, bench.Status(StatusField.FreeNative));
    }

    [Fact]
    public void Memory_that_is_low_only_for_the_length_of_a_download_causes_no_restart()
    {
        Bench bench = At(12);
        bench.Sample(Hour, every: 5);
        bench.Platform.Radio.FreeNative = Supervisor.LowNativeBytes - 1;
        bench.Sample(300, every: 5);
        bench.Platform.Radio.FreeNative = 26000;
        bench.Sample(2 * Day, every: 5);
        Assert.Equal(0, bench.Platform.Restarts);
    }

    [Fact]
    public void A_network_that_never_answers_leaks_little_and_ends_in_an_orderly_restart_at_night()
    {
        Bench bench = At(12, Join);
        bench.Platform.Radio.FreeNative = Supervisor.LowNativeBytes + 3000;
        long start = bench.Now;
        while (bench.Platform.Restarts == 0 && bench.Now < start + (30 * Day))
        {
            bench.Sample(60, every: 5);
            bench.Step(BoardFault.Wifi);
        }

        // 3000 bytes are 26 attempts: eight at growing intervals, and then four a day.
        Assert.InRange((bench.Now - start) / (double)Day, 4.5, 5.5);
        Assert.Equal([(int)RestartReason.LowNativeMemory], bench.Logged(HealthCause.Restart));
        Assert.False(bench.Firmware.Station.IsSunUp);
        Assert.InRange(bench.Platform.Radio.FreeNative, Supervisor.LowNativeBytes - 500, Supervisor.LowNativeBytes);
        Assert.Equal(bench.Now - start, bench.Records(RecordKind.Interval).Sum(record => record[IntervalField.ValidSeconds]), 10.0);
    }

    [Theory]
    [InlineData(true, (int)RestartReason.LowNativeMemory)]
    [InlineData(false, (int)RestartReason.LowManagedMemory)]
    public void Memory_that_is_about_to_run_out_restarts_the_board_within_a_minute_even_by_day(bool isNative, int reason)
    {
        Bench bench = At(12);
        bench.Run(1000);
        bench.Platform.Radio.FreeNative = isNative ? 3000 : 50000;
        bench.Platform.FreeManaged = isNative ? 50000 : 3000;
        bench.Run(Hour);

        Assert.Equal([reason], bench.Logged(HealthCause.Restart));
        Assert.InRange(bench.Platform.Uptime / 1000, 1000, 1061);
        bench.AssertSampledFor(bench.Platform.Uptime / 1000);
    }

    [Theory]
    [InlineData((int)BoardFault.Sampling)]
    [InlineData((int)BoardFault.Display)]
    public void Running_out_of_memory_is_logged_even_if_the_flash_needs_the_spare_readers_memory(int thread)
    {
        Bench bench = At(12);
        bench.Run(100);
        LogStore store = bench.Firmware.Station.Store;
        store.BorrowReader(this);
        bench.Platform.Flash.LacksMemory = () => store.BorrowReader(bench) != store.Reader;
        (bench.Platform.Throws, bench.Platform.ThrowsOutOfMemory) = ((BoardFault)thread, true);
        bench.Run(2 * Hour);

        Assert.Equal([(int)BoardFault.OutOfMemory, thread], bench.Logged(HealthCause.Fault));
        Assert.Equal(1, bench.Platform.Restarts);
    }

    [Fact]
    public void If_no_memory_is_left_to_write_the_record_the_next_run_writes_it_once_and_goes_on()
    {
        Bench bench = At(12);
        bench.Run(100);
        bench.Platform.Flash.LacksMemory = () => true;
        (bench.Platform.Throws, bench.Platform.ThrowsOutOfMemory) = (BoardFault.Sampling, true);
        bench.Run(100);
        Assert.Empty(bench.Logged(HealthCause.Fault));

        (bench.Platform.Throws, bench.Platform.Flash.LacksMemory) = (0, null);
        bench.PowerCycle();
        bench.Run(2 * Hour);
        Assert.Equal([(int)BoardFault.Sampling, (int)BoardFault.OutOfMemory], bench.Logged(HealthCause.Fault));
        Assert.Equal(1, bench.Platform.Restarts);
    }

    [Fact]
    public void Memory_that_ran_out_inside_a_file_call_is_logged_once_the_flash_can_be_written_again()
    {
        Bench bench = At(12);
        bench.Run(100);
        bench.Platform.HasRunOutOfMemory = true;
        bench.Platform.Flash.LacksMemory = () => bench.Platform.Uptime < 130_000;
        bench.Run(30);
        Assert.Empty(bench.Logged(HealthCause.Fault));

        bench.Run(2 * Hour);
        Assert.Equal([(int)BoardFault.OutOfMemory], bench.Logged(HealthCause.Fault));
        Assert.Equal([(int)RestartReason.LowManagedMemory], bench.Logged(HealthCause.Restart));
    }

    [Theory]
    [InlineData(true, "unsafe-image")]
    [InlineData(false)]
    public void An_image_that_allows_inlining_says_so(bool allows, params string[] faults)
    {
        Bench bench = At(12);
        bench.Platform.AllowsInlining = allows;
        bench.Run(2);
        using var client = new StationClient(new StationAddress("bench", _ => new DirectLink(() => bench.Firmware.Station)), default);

        Assert.Equal(allows ? 1 : 0, client.Status().Values[StatusField.Inlining]);
        Assert.Equal(faults, LoggerFault.Among(client.Live()[LiveField.Faults].Value).Select(fault => fault.Name));
    }

    [Theory]
    [InlineData(3000, 600, 601)]
    [InlineData(Supervisor.LowNativeBytes - 1, Day, 2 * Day)]
    public void A_board_that_is_short_of_memory_from_its_start_still_measures(int free, int least, int most)
    {
        Bench bench = At(12);
        bench.Platform.Radio.FreeNative = free;
        bench.Sample(3 * Day, every: free == 3000 ? 1 : 5);
        Assert.InRange(bench.Platform.Uptime / 1000, least, most);
    }
}
