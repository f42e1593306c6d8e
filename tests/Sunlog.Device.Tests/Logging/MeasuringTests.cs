using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

public class MeasuringTests
{
    // Cooper's declination is 0 on this day, so at 0° N 0° E the sun is up from 06:08 to 18:08 UTC and H0 is even about noon.
    private static readonly long Equinox = Rig.At("2023-03-22T00:00:00");
    private const int Noon = (12 * Rig.Hour) + (8 * 60);

    [Fact]
    public void An_interval_has_mean_minimum_maximum_and_seconds()
    {
        var rig = new Rig(new FormulaSky(Rig.June1, second => (second % 600) switch { < 200 => (100, 0), < 500 => (400, 121), _ => (double.NaN, 120) })).Run(600);
        LoggedInterval interval = Assert.Single(rig.Intervals);
        Assert.Equal((Rig.June1, 600, 280.0, 100.0, 400.0, 300, 500), (interval.Start.ToUnixTimeSeconds(), interval.Seconds, interval.Mean, interval.Minimum, interval.Maximum, interval.SunnySeconds, interval.ValidSeconds));
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(60, 5.75)]
    public void Intervals_of_any_length_tile_the_stations_day(int minutes, double utcOffset)
    {
        var rig = new Rig(Rig.Steady(Rig.June1 - (long)(utcOffset * Rig.Hour)), utcOffset: utcOffset, settings: (SettingField.Interval, minutes)).Run(Rig.Day);
        Assert.Equal(Enumerable.Repeat(minutes * 60, 1440 / minutes), rig.Intervals.Select(interval => interval.ValidSeconds));
        LoggedDay day = Assert.Single(rig.Days);
        Assert.Equal((new DateOnly(2024, 6, 1), 21.6, 24.0, 24.0, 1.0, RecordFlags.None), (day.Date, day.Radiation, day.Sunshine, day.DayLength, day.Coverage, day.Flags));
        Assert.Equal(21.6 / day.Extraterrestrial, day.Clearness.Value, 1e-4);
    }

    [Fact]
    public void Sensitivity_and_offset_convert_the_voltage()
    {
        // The sensor gives 2500 µV.
        var rig = new Rig(settings: [(SettingField.Sensitivity, 8000), (SettingField.Offset, 100)]).Run(600);
        Assert.Equal(300, rig.Intervals[0].Mean);
    }

    [Fact]
    public void Night_readings_count_as_zero_and_feed_the_night_offset()
    {
        Rig rig = AtEquator(second => second is < 5 * Rig.Hour or > 19 * Rig.Hour ? (25, 0) : (-3.125, 0)).Run(Rig.Day);
        Assert.Equal((0, 1, RecordFlags.None), (rig.Days[0].Radiation, rig.Days[0].Coverage, rig.Days[0].Flags));

        // The sun is more than 6° down for 11.2 h, of which 10 h read 25 W/m².
        Assert.Equal(((10 * 25) - (1.2 * 3.125)) / 11.2, rig.Records(RecordKind.Health)[^1][HealthField.NightOffset] / 100.0, 0.02);
    }

    [Theory]
    [InlineData(double.NaN, (int)RecordFlags.RadiationFailed)]
    [InlineData(30000, (int)RecordFlags.Saturated)]
    [InlineData(2200, (int)RecordFlags.Impossible)]
    [InlineData(-60, (int)RecordFlags.Impossible)]
    public void A_bad_reading_is_a_gap_with_a_flag_and_never_a_zero(double reading, int flag)
    {
        Rig rig = AtEquator(second => (second < Noon ? 75 : reading, 0)).Run(Rig.Day);
        LoggedDay day = rig.Days[0];
        Assert.Equal((RecordFlags)flag, day.Flags & (RecordFlags)flag);
        Assert.Equal(0.5, day.Coverage, 0.003);
        Assert.All(rig.Intervals.Where(interval => interval.Start.Hour > 12), interval => Assert.Equal((null, 0), (interval.Mean, interval.ValidSeconds)));
    }

    [Fact]
    public void The_possible_limit_follows_the_sun()
    {
        // At the pole on 1 June, 1.5 Sa μ^1.2 + 100 is 719 W/m².
        Assert.Equal(600, new Rig(new FormulaSky(Rig.June1, _ => (712, 0))).Run(600).Intervals[0].ValidSeconds);
        Assert.Equal(0, new Rig(new FormulaSky(Rig.June1, _ => (726, 0))).Run(600).Intervals[0].ValidSeconds);
    }

    [Fact]
    public void A_missed_night_costs_no_coverage() =>
        Assert.Equal(1, AtEquator(second => second is < 6 * Rig.Hour or > 19 * Rig.Hour ? (double.NaN, double.NaN) : (50, 0)).Run(Rig.Day).Days[0].Coverage);

    [Fact]
    public void A_dead_sensor_does_not_cost_the_other_its_day()
    {
        LoggedDay noPyranometer = new Rig(new FormulaSky(Rig.June1, _ => (double.NaN, 800))).Run(Rig.Day).Days[0];
        LoggedDay noSunshine = new Rig(new FormulaSky(Rig.June1, _ => (Rig.Watts, double.NaN))).Run(Rig.Day).Days[0];
        Assert.Equal((null, 24.0, RecordFlags.RadiationFailed), (noPyranometer.Radiation, noPyranometer.Sunshine, noPyranometer.Flags));
        Assert.Equal((21.6, null, RecordFlags.SunshineFailed), (noSunshine.Radiation, noSunshine.Sunshine, noSunshine.Flags));
    }

    [Fact]
    public void Sunshine_at_night_is_flagged_and_not_counted()
    {
        LoggedDay day = AtEquator(second => (0, second < 3 * Rig.Hour ? 800 : 0)).Run(Rig.Day).Days[0];
        Assert.Equal((0, RecordFlags.NightSunshine), (day.Sunshine, day.Flags));
    }

    [Theory]
    [InlineData(450, 0, true)]
    [InlineData(50, 800, true)]
    [InlineData(450, 800, false)]
    [InlineData(212, 200, false)]
    [InlineData(50, 0, false)]
    public void Sensors_that_disagree_all_day_are_flagged(double global, double direct, bool disagree) =>
        Assert.Equal(disagree, new Rig(new FormulaSky(Rig.June1, _ => (global, direct))).Run(Rig.Day).Days[0].Flags.HasFlag(RecordFlags.SensorsDisagree));

    [Theory]
    [InlineData((int)SunshineInput.ActiveHigh)]
    [InlineData((int)SunshineInput.ActiveLow)]
    [InlineData((int)SunshineInput.Pulses)]
    [InlineData((int)SunshineInput.Direct)]
    [InlineData((int)SunshineInput.None)]
    public void Each_sunshine_input_counts_the_same_seven_hours(int input)
    {
        var sky = new FormulaSky(Rig.June1, second => second % Rig.Day < 7 * Rig.Hour ? (450, 121) : (100, 119));
        LoggedDay day = new Rig(sky, settings: (SettingField.Sunshine, input)).Run(Rig.Day).Days[0];
        Assert.Equal((7, (SunshineInput)input), (day.Sunshine, day.SunshineInput));
        Assert.Equal(input == (int)SunshineInput.None ? RecordFlags.DerivedSunshine : RecordFlags.None, day.Flags);
    }

    [Fact]
    public void Polar_night_is_a_covered_day_without_a_clearness_index()
    {
        var rig = new Rig(new FormulaSky(Rig.June1, _ => (-2, 0)), latitude: -80).Run(Rig.Day);
        Assert.Equal((0, 0, 0, null, 1), (rig.Days[0].Radiation, rig.Days[0].Extraterrestrial, rig.Days[0].DayLength, rig.Days[0].Clearness, rig.Days[0].Coverage));
        Assert.Equal([null, null], [rig.Live(LiveField.ClearnessNow), rig.Live(LiveField.ClearnessToday)]);
    }

    [Fact]
    public void The_live_clearness_index_is_there_for_the_instant_and_the_day_so_far()
    {
        // Day 153 at the pole.
        double extraterrestrial = 1367 * (1 + (0.033 * Math.Cos(2 * Math.PI * 153 / 365))) * Math.Sin(double.DegreesToRadians(23.45 * Math.Sin(2 * Math.PI * 437 / 365)));
        var rig = new Rig(new FormulaSky(Rig.June1, second => (second < Rig.June1 + 3900 ? 100 : 400, 0))).Run(7800 - 1);
        Assert.Equal(400 / extraterrestrial, rig.Live(LiveField.ClearnessNow).Value / 1e4, 1e-4);
        Assert.Equal(250 / extraterrestrial, rig.Live(LiveField.ClearnessToday).Value / 1e4, 2e-4);
    }

    [Fact]
    public void The_health_record_has_restarts_missed_samples_errors_and_the_lowest_supply()
    {
        var rig = new Rig().Run(60).Restart().Restart();
        rig.Board.SupplyMillivolts = 11800;
        rig.Run(300).Board.SupplyMillivolts = 12600;
        rig.Board.Pass(9000);
        rig.Run(1);
        rig.Flash.IsFailing = true;
        rig.Run(600).Flash.IsFailing = false;
        Core.Record health = rig.Run(Rig.Day - 970).Records(RecordKind.Health)[^1];
        Assert.Equal(
            [(int)HealthCause.Midnight, 1, 9, 2, 11800],
            new[] { HealthField.Cause, HealthField.Restarts, HealthField.MissedSamples, HealthField.FlashErrors, HealthField.Supply }.Select(field => health[field]));
    }

    [Fact]
    public void An_unconfigured_logger_says_so_and_logs_nothing()
    {
        var simulation = new Simulation(new VirtualBoard(Rig.Steady(Rig.June1), new MemoryVolume()));
        simulation.RunUntil(Rig.June1 + Rig.Day);
        Station station = simulation.Station;
        Assert.Contains($"state={(int)LoggerState.Unconfigured}", ScriptedChannel.Type(station, "status"));
        Assert.DoesNotContain(ScriptedChannel.Type(station, "config"), line => line.StartsWith("latitude", StringComparison.Ordinal));
        Assert.Equal([0, 0], [station.Store[RecordKind.Day].End, station.Store[RecordKind.Interval].End]);
    }

    [Fact]
    public void A_synthetic_sky_is_labelled_seeded_and_has_seasons()
    {
        List<LoggedDay> Month(string start, int seed) => new Rig(new SyntheticSky(seed, 52, 5, Rig.At(start), long.MaxValue), 52, 5).RunCoarsely(30 * Rig.Day).Days;
        List<LoggedDay> june = Month("2021-06-01T00:00:00", 1);
        Assert.All(june, day => Assert.Equal(RecordFlags.Synthetic, day.Flags));
        Assert.Equal(june, Month("2021-06-01T00:00:00", 1));
        Assert.NotEqual(june, Month("2021-06-01T00:00:00", 2));

        // De Bilt, at this place, has about 18 MJ/m² a day in June and 2 in December.
        Assert.InRange(june.Average(day => day.Radiation.Value), 14, 25);
        Assert.InRange(Month("2021-12-01T00:00:00", 1).Average(day => day.Radiation.Value), 1.3, 3);
    }

    private static Rig AtEquator(Func<long, (double, double)> lightBySecondOfDay) => new(new FormulaSky(Equinox, second => lightBySecondOfDay(second - Equinox)), latitude: 0);
}
