using Sunlog.Core;

namespace Sunlog.Device.Tests;

/// <summary>With a = 0.25 and b = 0.5, a day of 8 h out of 16 under an H0 of 40 MJ/m² should bring 20.</summary>
public class DirtyDomeTests
{
    private const int Today = Readouts.June1;

    private readonly Rig _rig = new(settings: [(SettingField.ModelA, 2500), (SettingField.ModelB, 5000)]);

    [Theory]
    [InlineData(3, 16.9, 16.9, 16.9)]
    [InlineData(0, 16.9, 16.9, 17.1)]
    [InlineData(2, 17.1, 16.9, 16.9)]
    [InlineData(2, 10.0, 10.0, 10.0, 20.0, 10.0, 10.0)]
    public void Three_days_in_a_row_below_85_percent_raise_the_warning(int lowDays, params double[] days)
    {
        for (int i = 0; i < days.Length; i++)
        {
            _rig.AddDay(Today - days.Length + i, days[i], 8);
        }

        Assert.Equal(lowDays, _rig.Run(1).Live(LiveField.LowDays));
        Assert.Equal(20000, _rig.Live(LiveField.ExpectedYesterday));
        Assert.Equal(lowDays >= 3 ? ["dirty-dome"] : [], _rig.Station.Faults());
    }

    [Theory]
    [InlineData(DayField.Sunshine, 3100)]
    [InlineData(DayField.RadiationCoverage, 9400)]
    [InlineData(DayField.SunshineCoverage, 9400)]
    [InlineData(DayField.Extraterrestrial, 2400)]
    [InlineData(DayField.Flags, (int)RecordFlags.GuessedTime)]
    [InlineData(DayField.Revision, 0)]
    [InlineData(DayField.Date, Today - 61)]
    [InlineData(DayField.Date, Today + 9)]
    public void Days_that_say_little_neither_count_nor_clear(int field, int value)
    {
        _rig.AddDay(Today - 4, 10, 8);
        _rig.AddDay(Today - 3, 0.1, 8, (field, value));
        _rig.AddDay(Today - 2, 30, 8, (field, value));
        _rig.AddDay(Today - 1, 10, 8);

        Assert.Equal(2, _rig.Run(1).Live(LiveField.LowDays));
    }

    [Fact]
    public void A_day_that_was_written_twice_counts_once()
    {
        Array.ForEach([2, 1, 1], ago => _rig.AddDay(Today - ago, 10, 8));

        Assert.Equal(2, _rig.Run(1).Live(LiveField.LowDays));
    }

    [Fact]
    public void The_warning_survives_a_restart_follows_the_model_and_ends_with_a_clean_day()
    {
        // In unbroken sunshine the model expects three quarters of 500 W/m²; the dome is cleaned after three days.
        var sky = new FormulaSky(Rig.June1, second => (second < Rig.June1 + (3 * Rig.Day) ? 280 : 380, 800));
        var rig = new Rig(sky, settings: [(SettingField.ModelA, 2500), (SettingField.ModelB, 5000)]);

        Assert.Empty(rig.RunCoarsely((3 * Rig.Day) - 5).Station.Faults());
        Assert.Equal("H is low: dirty dome?", rig.Run(10).Station.Screen()[7]);
        Assert.Equal(["dirty-dome"], rig.Restart(60).Run(1).Station.Faults());

        rig.Simulation.Change(null, (SettingField.ModelB, 0));
        Assert.Equal((null, null), (rig.Live(LiveField.LowDays), rig.Live(LiveField.ExpectedYesterday)));
        rig.Simulation.Change(null, (SettingField.ModelB, 5000));
        Assert.Equal(["dirty-dome"], rig.Station.Faults());
        Assert.Empty(rig.RunCoarsely(Rig.Day).Station.Faults());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-172.5, 12.5)]
    public void Todays_expected_radiation_starts_at_noon_and_ends_as_the_whole_days(double longitude, double utcOffset)
    {
        // Sunshine from 09:00 to 12:00 on the equator, where N = 12 h and H0 = 33.81 MJ/m².
        long midnight = Rig.June1 - (long)(utcOffset * Rig.Hour);
        var sky = new FormulaSky(midnight, second => (second - midnight) / Rig.Hour is >= 9 and < 12 ? (500, 800) : (0, 0));
        var rig = new Rig(sky, 0, longitude, utcOffset, settings: [(SettingField.ModelA, 2500), (SettingField.ModelB, 5000)]);

        Assert.Null(rig.RunCoarsely(11 * Rig.Hour).Live(LiveField.ExpectedToday));
        Assert.Equal(33810 / 2 * (0.25 + (0.5 * 3 / 6)), (double)rig.RunCoarsely(Rig.Hour).Live(LiveField.ExpectedToday), 150.0);
        long? evening = rig.RunCoarsely(11 * Rig.Hour).Live(LiveField.ExpectedToday);
        Assert.Equal(33810 * (0.25 + (0.5 * 3 / 12)), (double)evening, 20.0);
        Assert.Equal((double)evening, (double)rig.RunCoarsely(2 * Rig.Hour).Live(LiveField.ExpectedYesterday), 1.0);
    }
}
