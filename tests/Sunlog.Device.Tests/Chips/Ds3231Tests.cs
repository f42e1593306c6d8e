extern alias Bindings;

using CsCheck;
using Sunlog.Logger;
using Sunlog.Nano;

namespace Sunlog.Device.Tests;

public class Ds3231Tests
{
    private const long Year2000 = 946684800;
    private const long Year2100 = 4102444800;
    private const long LeapDayAfternoon = 2214135959;

    private readonly BenchTime _time = new(0);
    private readonly SimulatedDs3231 _chip;
    private readonly Ds3231 _driver;

    public Ds3231Tests()
    {
        _chip = new SimulatedDs3231(_time);
        _driver = new Ds3231(_chip);
    }

    [Fact]
    public void The_reference_binding_reads_what_this_driver_wrote_and_the_other_way_round() =>
        Gen.Select(Gen.Long[Year2000, Year2100 - 4000000], Gen.Int[0, 3999999]).Check(300, sample =>
        {
            (long seconds, int later) = sample;
            using var binding = new Bindings::Iot.Device.Rtc.Ds3231(new BindingBus(_chip, Ds3231.Address));

            Assert.True(_driver.Write(seconds));
            byte[] ours = _chip.Registers[..7];
            _time.Pass(later * 1000L);
            Assert.Equal(DateTime.UnixEpoch.AddSeconds(seconds + later), binding.DateTime);

            binding.DateTime = DateTime.UnixEpoch.AddSeconds(seconds);
            Assert.Equal(ours, _chip.Registers[..7]);
            _time.Pass(later * 1000L);
            Assert.Equal(seconds + later, _driver.Read());
        });

    [Fact]
    public void A_clock_whose_oscillator_has_stopped_is_unset_until_it_is_written()
    {
        Assert.Equal(-1, _driver.Read());
        Assert.True(_driver.Write(LeapDayAfternoon));
        Assert.Equal(LeapDayAfternoon, _driver.Read());

        _chip.Registers[0x0F] |= 0x80;
        Assert.Equal(-1, _driver.Read());
    }

    [Fact]
    public void Setting_makes_a_chip_run_on_its_battery_that_was_told_not_to()
    {
        _chip.Registers[0x0E] = 0x9C;
        _driver.Write(LeapDayAfternoon);
        _chip.RunOnBattery(50000);
        _time.Pass(50000);
        Assert.Equal(LeapDayAfternoon + 50, _driver.Read());
    }

    [Theory]
    [InlineData("59 05 14 04 29 82 40", "2040-02-29T14:05:59Z")]
    [InlineData("59 05 14 04 29 02 40", "2040-02-29T14:05:59Z")]
    [InlineData("59 05 62 04 29 82 40", "2040-02-29T14:05:59Z")]
    [InlineData("00 00 52 01 01 81 30", "2030-01-01T00:00:00Z")]
    [InlineData("00 00 72 01 01 81 30", "2030-01-01T12:00:00Z")]
    public void Twelve_hour_mode_and_either_century_bit_are_understood(string registers, string expected) =>
        Assert.Equal(DateTimeOffset.Parse(expected, null).ToUnixTimeSeconds(), ReadRegisters(registers));

    [Theory]
    [InlineData("60 00 00 01 01 01 30")]
    [InlineData("00 0A 00 01 01 01 30")]
    [InlineData("00 00 24 01 01 01 30")]
    [InlineData("00 00 40 01 01 01 30")]
    [InlineData("00 00 00 01 29 02 30")]
    [InlineData("00 00 00 01 00 01 30")]
    [InlineData("00 00 00 01 01 13 30")]
    [InlineData("00 00 00 01 01 01 A0")]
    public void A_time_that_does_not_exist_is_no_time(string registers) => Assert.Equal(-1, ReadRegisters(registers));

    [Theory]
    [InlineData((int)BusFault.Absent)]
    [InlineData((int)BusFault.Stalled)]
    [InlineData((int)BusFault.ReadsZeros)]
    [InlineData((int)BusFault.ReadsOnes)]
    public void A_dead_chip_neither_tells_nor_takes_the_time(int fault)
    {
        _driver.Write(LeapDayAfternoon);
        _chip.Fault = (BusFault)fault;
        Assert.Equal(-1, _driver.Read());
        Assert.False(_driver.Write(LeapDayAfternoon));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_setting_that_is_cut_short_leaves_the_clock_unset(int lostTransfer)
    {
        _chip.LostTransfer = lostTransfer;
        Assert.False(_driver.Write(LeapDayAfternoon));
        Assert.Equal(-1, _driver.Read());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(Year2000 - 1)]
    [InlineData(Year2100)]
    public void Years_that_the_chip_cannot_hold_are_refused(long seconds)
    {
        Assert.False(_driver.Write(seconds));
        Assert.Equal(0, _chip.Transfers);
    }

    private long ReadRegisters(string hex)
    {
        Convert.FromHexString(hex.Replace(" ", "")).CopyTo(_chip.Registers, 0);
        _chip.Registers[0x0F] = 0;
        return _driver.Read();
    }
}
