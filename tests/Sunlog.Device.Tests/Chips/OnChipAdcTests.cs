using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Nano;
using Record = Sunlog.Core.Record;

namespace Sunlog.Device.Tests;

public class OnChipAdcTests
{
    private readonly OnChipAdc _adc = new();
    private readonly BenchAnalogPin _pin = new();

    [Fact]
    public void Oversampling_takes_noise_of_10_millivolts_down_to_4() => Assert.InRange(WorstError(170, 2440), 0.5, 4);

    [Fact]
    public void A_spike_in_each_reading_is_left_out()
    {
        _pin.SpikeEvery = OnChipAdc.Conversions;
        Assert.InRange(WorstError(170, 2440), 0.5, 4);
    }

    [Fact]
    public void A_table_corrects_a_chip_whose_reference_is_off()
    {
        _pin.Reference = 1160;
        Assert.InRange(WorstError(200, 2400), 100, 130);

        UseTable([.. new[] { 300, 1000, 1700, 2420 }.SelectMany(millivolts => new[] { (int)Math.Round((millivolts - 142) * 65536.0 * 4096 / 196602 / 1160), millivolts })]);
        Assert.InRange(WorstError(200, 2400), 0.5, 4.5);
    }

    [Theory]
    [InlineData(50, 175)]
    [InlineData(100, 200)]
    [InlineData(600, 450)]
    [InlineData(1600, 1200)]
    [InlineData(3100, 2500)]
    [InlineData(2600, 2100)]
    public void Each_piece_of_a_bent_table_is_a_straight_line(int counts, int millivolts)
    {
        UseTable([100, 200, 1100, 700, 2100, 1700, 3100, 2500]);
        Assert.Equal(Reading.Good, _adc.Read(new SteadyPin(counts), out int microvolts));
        Assert.Equal(millivolts * 1000, microvolts);
    }

    [Theory]
    [InlineData(0, (int)Reading.DeadZone)]
    [InlineData(145, (int)Reading.DeadZone)]
    [InlineData(2470, (int)Reading.Saturated)]
    [InlineData(3500, (int)Reading.Saturated)]
    public void The_ends_of_the_range_are_not_readings(double millivolts, int expected)
    {
        _pin.Millivolts = millivolts;
        Assert.Equal((Reading)expected, _adc.Read(_pin, out _));
    }

    [Fact]
    public void Full_scale_is_saturated_even_if_the_table_reaches_it()
    {
        UseTable([100, 200, 1100, 700, 2100, 1700, 4095, 3200]);
        Assert.Equal(Reading.Saturated, _adc.Read(new SteadyPin(4095), out _));
    }

    [Fact]
    public void A_failed_conversion_fails_the_reading()
    {
        _pin.Fails = true;
        Assert.Equal(Reading.Failed, _adc.Read(_pin, out _));
    }

    private void UseTable(int[] points)
    {
        var settings = new Record(SettingField.StoredLayout);
        for (int i = 0; i < points.Length; i++)
        {
            settings[SettingField.AdcTable + i] = points[i];
        }

        _adc.UseTable(settings);
    }

    private double WorstError(int from, int to) => Enumerable.Range(0, (to - from) / 10).Max(step =>
    {
        _pin.Millivolts = from + (step * 10);
        Assert.Equal(Reading.Good, _adc.Read(_pin, out int microvolts));
        return Math.Abs((microvolts / 1000.0) - _pin.Millivolts);
    });

    private sealed class SteadyPin(int counts) : IAnalogPin
    {
        public int Read() => counts;
    }
}
