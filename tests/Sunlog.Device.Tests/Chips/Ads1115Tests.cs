extern alias Bindings;

using CsCheck;
using Sunlog.Logger;
using Sunlog.Nano;
using Binding = Bindings::Iot.Device.Ads1115;

namespace Sunlog.Device.Tests;

public class Ads1115Tests
{
    private const int Finest = 5;

    private readonly BenchTime _time = new(0);
    private readonly SimulatedAds1115 _chip;
    private readonly Ads1115 _driver;

    public Ads1115Tests()
    {
        _chip = new SimulatedAds1115(_time);
        _chip.Inputs[0] = 10000;
        _driver = new Ads1115(_chip, _time);
    }

    [Fact]
    public void Reads_what_the_reference_binding_reads_from_the_same_chip() =>
        Gen.Select(Gen.Int[1, 5], Gen.Bool, Gen.Int[-999, 999]).Check(60, sample =>
        {
            (int range, bool second, int permille) = sample;
            Binding.MeasuringRange[] ranges =
                [Binding.MeasuringRange.FS4096, Binding.MeasuringRange.FS2048, Binding.MeasuringRange.FS1024, Binding.MeasuringRange.FS0512, Binding.MeasuringRange.FS0256];
            double microvolts = permille * (8192 >> range) * 0.9997;
            Array.Fill(_chip.Inputs, 0);
            _chip.Inputs[second ? 2 : 0] = 500000 + microvolts;
            _chip.Inputs[second ? 3 : 1] = 500000;

            using var binding = new Binding.Ads1115(
                new BindingBus(_chip, Ads1115.Address, () => _time.Pass(1)),
                second ? Binding.InputMultiplexer.AIN2_AIN3 : Binding.InputMultiplexer.AIN0_AIN1,
                ranges[range - 1],
                Binding.DataRate.SPS860);
            _time.Pass(10);
            double reference = binding.ReadVoltage().Microvolts;

            Assert.Equal(Reading.Good, _driver.Read(second ? InputPair.Ain2Ain3 : InputPair.Ain0Ain1, range, out int ours));
            Assert.Equal(reference, ours, 0.51);
            Assert.Equal(microvolts, ours, 0.5 + (125.0 / (1 << range)));
        });

    [Theory]
    [InlineData(7.8125, 8)]
    [InlineData(-7.8125, -8)]
    [InlineData(-35, -31)]
    [InlineData(255984, 255984)]
    public void One_count_of_the_finest_range_is_7_8125_microvolts(double input, int expected)
    {
        _chip.Inputs[0] = input;
        Assert.Equal((Reading.Good, expected), Read());
    }

    [Theory]
    [InlineData(256000)]
    [InlineData(-3000000)]
    public void The_ends_of_the_range_are_not_readings(double input)
    {
        _chip.Inputs[0] = input;
        Assert.Equal(Reading.Saturated, Read().Reading);
    }

    [Theory]
    [InlineData((int)BusFault.Absent)]
    [InlineData((int)BusFault.Stalled)]
    [InlineData((int)BusFault.ReadsZeros)]
    [InlineData((int)BusFault.ReadsOnes)]
    public void A_dead_chip_is_a_failure_and_not_night(int fault)
    {
        Assert.Equal((Reading.Good, 10000), Read());
        _chip.Fault = (BusFault)fault;
        Assert.Equal(Reading.Failed, Read().Reading);
        _chip.Fault = BusFault.None;
        Assert.Equal((Reading.Good, 10000), Read());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_lost_transfer_never_gives_the_previous_conversion(int transfer)
    {
        Read();
        _chip.Inputs[0] = 20000;
        _chip.LostTransfer = _chip.Transfers + transfer;
        Assert.Equal(Reading.Failed, Read().Reading);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_chip_that_browns_out_during_a_reading_is_a_failure(int transfer)
    {
        _chip.ResetBefore = transfer;
        Assert.Equal(Reading.Failed, Read().Reading);
        Assert.Equal((Reading.Good, 10000), Read());
    }

    [Theory]
    [InlineData(90, (int)Reading.Good)]
    [InlineData(130, (int)Reading.Good)]
    [InlineData(100000, (int)Reading.Failed)]
    public void A_slow_conversion_is_waited_for_but_not_for_long(int percent, int expected)
    {
        _chip.Slowness = percent;
        Assert.Equal((Reading)expected, Read().Reading);
        Assert.InRange(_time.Uptime, 62, 100);
    }

    [Theory]
    [InlineData("sensitivity=8650", 256)]
    [InlineData("sensitivity=200000", 512)]
    [InlineData("sensitivity=1000000", 2048)]
    [InlineData("sensitivity=1000000 offset=100000", 4096)]
    [InlineData("sensitivity=10000 offset=-300000", 512)]
    [InlineData("sensitivity=10000000", 4096)]
    public void The_range_is_the_finest_that_holds_2000_watts(string sensor, int millivolts)
    {
        var bench = new Bench(2030, 1, 1);
        bench.Commission($"{Nano.Logging.Santiago} {sensor}");
        bench.Sample(1);
        Assert.Equal(millivolts, bench.Platform.Converter.FullScale);
    }

    [Fact]
    public void A_stalled_bus_is_left_alone_for_most_of_the_time_and_a_missing_chip_is_not()
    {
        var guarded = new Ads1115(new StallGuard(_chip, _time), _time);
        int Tries(BusFault fault)
        {
            _chip.Fault = fault;
            int before = _chip.Transfers;
            for (int second = 0; second < 100; second++, _time.Pass(1000))
            {
                Assert.Equal(Reading.Failed, guarded.Read(InputPair.Ain0Ain1, Finest, out _));
            }

            return _chip.Transfers - before;
        }

        Assert.Equal(100, Tries(BusFault.Absent));
        Assert.Equal(5, Tries(BusFault.Stalled));
        _chip.Fault = BusFault.None;
        Assert.Equal(Reading.Good, guarded.Read(InputPair.Ain0Ain1, Finest, out _));
    }

    private (Reading Reading, int Microvolts) Read() => (_driver.Read(InputPair.Ain0Ain1, Finest, out int microvolts), microvolts);
}
