using Sunlog.Analysis;
using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

public sealed class CorrectionTests : IDisposable
{
    private readonly Collector _collector = new();

    private IEnumerable<(int Day, double? Radiation)> Counted =>
        _collector.StationDays().Where(day => day.Counts).Select(day => (day.Date.Day, day.Values.Radiation));

    [Fact]
    public void A_scale_reaches_both_of_its_dates_and_their_intervals_and_an_undo_leaves_no_trace()
    {
        _collector.Pull(new Rig().RunCoarsely(4 * Rig.Day));
        string before = _collector.Export();
        RecordedCorrection scale = _collector.Correct(new Correction(CorrectionKind.Scale, June(2, 3), 0.5, "wrong sensitivity"));

        Assert.Equal([(1, 21.6), (2, 10.8), (3, 10.8), (4, 21.6)], Counted);
        Assert.Equal(2 * 144, _collector.Intervals().Count(interval => interval is { Mean: 125, Maximum: 125 }));
        Assert.Equal(before, _collector.Export(raw: true));
        Assert.Contains(
            "wrong sensitivity",
            Assert.Single(_collector.Analysed().Findings, finding => finding.Kind == "correction").Message, StringComparison.Ordinal);

        _collector.Read(archive => archive.Corrections.Undo(scale.Correction.Id));
        Assert.Equal(before, _collector.Export());
    }

    [Fact]
    public void The_same_correction_given_twice_is_applied_once_and_another_scale_multiplies()
    {
        _collector.ImportDays("Pole", "2024-06-01,20,20,\n");
        var half = new Correction(CorrectionKind.Scale, June(1, 1), 0.5, "first");
        Assert.Equal(_collector.Correct(half).Correction.Id, _collector.Correct(half with { Why = "again" }).Correction.Id);
        Assert.Contains("multiply", Assert.Single(_collector.Correct(half with { Value = 0.8 }).Warnings), StringComparison.Ordinal);
        Assert.Equal([(1, 8.0)], Counted);
    }

    [Fact]
    public void The_true_sensitivity_holds_until_the_setting_was_next_changed_even_within_a_day()
    {
        Rig rig = new Rig().RunCoarsely(Rig.Day * 3 / 2);
        rig.Simulation.Change(null, (SettingField.Sensitivity, 8000));
        rig.RunCoarsely(Rig.Day).Simulation.Change("Renamed");
        rig.RunCoarsely(Rig.Day * 3 / 2).Simulation.Change(null, (SettingField.Sensitivity, 10_000));
        _collector.Pull(rig.RunCoarsely(Rig.Day));
        Assert.Equal([21.6, 24.3, 27, 27, 21.6], Counted.Select(day => day.Radiation));
        Assert.Contains(_collector.Analysed().Findings, finding => finding.Message.Contains("sensitivity was changed from 10 to 8", StringComparison.Ordinal));

        RecordedCorrection recorded = _collector.Correct(new Correction(CorrectionKind.Sensitivity, DateSpan.Always, 10, "certificate") { Revision = 2 });
        Assert.Equal(3, recorded.Days);
        Assert.All(_collector.Days(), day => Assert.Equal((21.6, true), (Math.Round(day.Radiation.Value, 3), day.IsWhole)));
        Assert.DoesNotContain(_collector.Analysed().Findings, finding => finding.Kind == "sensitivity-changed");

        // Without its intervals the day of the change cannot be put right, and must not pass for whole.
        _collector.Read(archive => archive.Database.Execute("DELETE FROM intervals"));
        Assert.Equal([1, 0.5, 1, 1, 1], _collector.Days().Select(day => Math.Round(day.Coverage, 2)));
    }

    [Fact]
    public void A_sensitivity_still_holds_when_its_log_has_had_to_be_collected_again()
    {
        Rig rig = new Rig().RunCoarsely(Rig.Day);
        _collector.Pull(rig);
        _collector.Correct(new Correction(CorrectionKind.Sensitivity, DateSpan.Always, 20, "certificate") { Revision = 1 });
        _collector.Read(archive => archive.Database.Execute("UPDATE days SET crc = NULL, radiation_kj_m2 = 1"));
        Assert.Contains("collected again", Assert.Single(_collector.Pull(rig).Notices), StringComparison.Ordinal);
        Assert.Equal([(1, 10.8)], Counted);
    }

    [Fact]
    public void Each_correction_is_of_the_dates_as_they_stood_when_it_was_made()
    {
        _collector.ImportDays("Pole", "2024-06-01,11,20,\n2024-06-02,12,20,\n2024-06-03,13,20,\n2024-06-04,14,20,\n");
        _collector.Correct(new Correction(CorrectionKind.Exclusion, June(3, 3), 0, "bird"));
        RecordedCorrection shift = _collector.Correct(new Correction(CorrectionKind.Shift, June(1, 2), 2, "dates"));
        _collector.Correct(new Correction(CorrectionKind.Scale, June(4, 4), 2, "shade"));

        Assert.Equal([(3, 11.0), (4, 24.0)], Counted);
        Assert.StartsWith("1 whole day already had", Assert.Single(shift.Warnings), StringComparison.Ordinal);
        Assert.Equal(24, _collector.Read(null, history => history.Days(June(4, 4))).Single().Values.Radiation);
    }

    [Fact]
    public void The_day_on_which_a_logger_was_swapped_is_summed_from_both_and_the_open_day_is_not()
    {
        _collector.Pull(new Rig().RunCoarsely(Rig.Day * 3 / 2));
        Assert.Equal([(1, 21.6)], Counted);

        _collector.Pull(new Rig(Rig.Steady(Rig.June1 + (Rig.Day * 3 / 2)), seed: 1).RunCoarsely(Rig.Day));
        LoggedDay swapped = _collector.Days()[^1];
        Assert.Equal((June(2), 21.6, 24, 1, DayMarks.Rebuilt), (swapped.Date, swapped.Radiation, swapped.Sunshine, swapped.Coverage, swapped.Marks));
    }

    [Fact]
    public void An_import_counts_where_it_has_more_of_a_day_than_the_logger_and_weather_joins_any_day()
    {
        _collector.Pull(new Rig().RunCoarsely(Rig.Day * 3 / 2).Restart(Rig.Day / 4).RunCoarsely(Rig.Day / 4));
        _collector.ImportDays("Pole", "2024-06-01,19,22,-3\n2024-06-02,20,23,-4\n2024-06-03,,,-5\n");
        Assert.Equal(
            [(21.6, 24, 1, -3), (20, 23, null, -4), (null, null, null, -5)],
            _collector.StationDays().Select(day => (day.Values.Radiation, day.Values.Sunshine, day.Values.Coverage, day.Values["tmax_c"])));
    }

    public void Dispose() => _collector.Dispose();
}
