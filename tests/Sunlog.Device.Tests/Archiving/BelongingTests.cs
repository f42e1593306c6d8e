using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

/// <summary>A correction stays with the records that it was given for. A steady day has 21.6 MJ/m².</summary>
public sealed class BelongingTests : IDisposable
{
    private const string Days = "2024-06-01,20,20,\n2024-06-02,10,10,\n";

    private static readonly Correction Half = new(CorrectionKind.Scale, June(1, 30), 0.5, "certificate");

    private readonly Collector _office = new();

    [Fact]
    public void A_merge_keeps_the_measured_days_says_so_and_a_board_s_days_can_be_left_out()
    {
        (Rig old, Rig bench) = (new Rig().RunCoarsely(2 * Rig.Day), Dated(seed: 1).RunCoarsely(3 * Rig.Day));
        _office.Pull(old);
        _office.Pull(bench);
        string warning = Assert.Single(_office.Edit(edits => edits.Merge("Pole (2)", "Pole")).Warnings);

        Assert.Contains("2024-06-01 to 2024-06-02. The values of Pole count", warning, StringComparison.Ordinal);
        Assert.Equal([21.6, 21.6, RadiationOf(3)], Radiation(_office));
        Assert.Equal(2 * 144, _office.Intervals().Count(interval => interval.Mean == Rig.Watts));

        RecordedCorrection chosen = _office.Correct(new Correction(CorrectionKind.Exclusion, June(2, 3), 0, "shade") { Board = old.Board.SerialNumber });
        Assert.Equal(1, chosen.Days);
        Assert.Equal([21.6, RadiationOf(2), RadiationOf(3)], Radiation(_office));
    }

    [Fact]
    public void An_import_that_brings_another_archive_s_merge_tells_of_the_days_whose_value_changes()
    {
        _office.Pull(new Rig().RunCoarsely(Rig.Day));
        _office.Pull(Dated(seed: 1).RunCoarsely(Rig.Day));
        using Collector field = _office.Copy();
        field.Edit(edits => edits.Merge("Pole (2)", "Pole"));

        Assert.Contains(_office.Import(field).Notices, notice => notice.StartsWith("Pole (2): on 2024-06-01 the values of another", StringComparison.Ordinal));
        Assert.Equal([21.6], Radiation(_office));
    }

    [Fact]
    public void A_correction_covers_its_logger_s_later_days_and_a_replacement_is_told_that_it_is_not_covered()
    {
        Rig old = new Rig().RunCoarsely(Rig.Day);
        _office.Pull(old);
        _office.Correct(Half);
        _office.Pull(old.RunCoarsely(Rig.Day));
        PullResult replacement = _office.Pull(new Rig(Rig.Steady(old.Now), seed: 1).RunCoarsely(Rig.Day));

        Assert.Equal([10.8, 10.8, 21.6], Radiation(_office));
        Assert.Contains(replacement.Notices, notice => notice.Contains("give it again", StringComparison.Ordinal));
        _office.Correct(Half);
        Assert.Equal([10.8, 10.8, 10.8], Radiation(_office));
    }

    [Fact]
    public void A_correction_stays_behind_when_its_logger_takes_the_name_of_a_station_nearby()
    {
        var mast = new Rig(seed: 1);
        mast.Simulation.Change("Mast");
        _office.Pull(mast.RunCoarsely(Rig.Day));
        Rig rig = new Rig().RunCoarsely(Rig.Day);
        _office.Pull(rig);
        _office.Correct(Half, "Pole");
        rig.Simulation.Change("Mast");
        _office.Pull(rig.RunCoarsely(Rig.Day));

        Assert.Equal([10.8], Radiation(_office, "Pole"));
        Assert.Equal([21.6, 21.6], Radiation(_office, "Mast"));
    }

    [Fact]
    public void A_correction_stays_behind_when_its_logger_moves_to_the_station_that_its_old_one_was_merged_into()
    {
        Rig rig = new Rig().RunCoarsely(Rig.Day);
        _office.Pull(rig);
        _office.Correct(Half);
        _office.ImportDays("Barn", "2024-05-31,20,20,\n");
        _office.Edit(edits => edits.CorrectSite("Barn", new SiteChange(Latitude: 89)));
        _office.Edit(edits => edits.Merge("Pole", "Barn"));
        rig.Simulation.Commission("Barn", 89, 0, 0);
        _office.Pull(rig.RunCoarsely(Rig.Day));

        Assert.Equal([20, 10.8, 21.6], Radiation(_office));
    }

    [Fact]
    public void A_correction_goes_on_when_its_logger_is_only_given_the_site_that_was_put_right_in_the_archive()
    {
        Rig rig = new Rig().RunCoarsely(Rig.Day);
        _office.Pull(rig);
        _office.Correct(Half);
        _office.Edit(edits => edits.CorrectSite("Pole", new SiteChange(Latitude: 89)));
        rig.Simulation.Commission("Pole", 89, 0, 0);
        _office.Pull(rig.RunCoarsely(Rig.Day));

        Assert.Equal([10.8, 10.8], Radiation(_office));
    }

    [Fact]
    public void A_further_file_goes_on_under_the_corrections_of_the_station_s_files_but_not_under_its_logger_s()
    {
        _office.ImportDays("File", Days);
        _office.Correct(Half);
        _office.ImportDays("File", "2024-06-02,12,10,\n2024-06-03,30,20,\n", replace: true);
        Assert.Equal([10, 6, 15], Radiation(_office));

        _office.Pull(new Rig().RunCoarsely(Rig.Day));
        _office.Correct(Half with { Kind = CorrectionKind.Exclusion, Value = 0 }, "Pole");
        Assert.Contains("give it again", Assert.Single(_office.ImportDays("Pole", Days).Warnings), StringComparison.Ordinal);
        Assert.Equal([20, 10], Radiation(_office, "Pole"));
    }

    [Fact]
    public void A_copy_of_a_measurement_does_not_bring_back_what_a_correction_put_right()
    {
        using var field = new Collector();
        field.ImportDays("File", Days);
        field.Correct(Half);
        field.Pull(new Rig().RunCoarsely(Rig.Day));
        field.Correct(Half with { Kind = CorrectionKind.Exclusion, Value = 0 }, "Pole");
        _office.ImportDays("File", Days);
        _office.ImportDays("Pole", "2024-06-01,21.6,24,\n");

        using Collector united = ArchiveMergeTests.InEitherOrder(_office, field);
        Assert.Equal([10, 5], Radiation(united, "File"));
        Assert.Empty(Radiation(united, "Pole"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_export_that_was_corrected_is_not_corrected_again(bool comesFirst)
    {
        using var field = new Collector();
        field.ImportDays("File", Days);
        field.Correct(Half);
        field.Correct(new Correction(CorrectionKind.Shift, June(1, 1), -1, "typed"));
        string export = field.Export();
        Action[] steps = [() => _office.ImportText("File", export), () => _office.Import(field)];
        Array.ForEach(comesFirst ? steps : [steps[1], steps[0]], step => step());
        Assert.Equal(export, _office.Export());

        field.ImportText("File", export.Replace(",5,", ",7,", StringComparison.Ordinal), replace: true);
        Assert.Equal([10, 7], Radiation(field));
    }

    [Fact]
    public void After_a_split_a_correction_can_be_undone_for_one_part_and_an_older_copy_does_not_bring_it_back()
    {
        _office.ImportDays("File", Days);
        long id = _office.Correct(Half).Correction.Id;
        using Collector older = _office.Copy();
        long part = _office.Edit(edits => edits.SplitAt("File", June(2), "Part", new SiteChange())).Id;
        _office.Read(archive => archive.Corrections.Undo(id, part));
        _office.Import(older);

        Assert.Equal([10, 10], [.. Radiation(_office, "File"), .. Radiation(_office, "Part")]);
        Assert.Empty(_office.Read(archive => archive.Corrections.At(part)));
    }

    [Fact]
    public void Weather_for_days_that_are_there_is_no_new_day()
    {
        _office.ImportDays("File", Days);
        ImportOutcome outcome = _office.ImportDays("File", "2024-06-01,20,20,-3\n2024-06-02,10,10,\n2024-06-03,9,9,-1\n");
        Assert.Equal((1, 2, 1, "highest temperature"), (outcome.Added, outcome.Unchanged, outcome.Completed, Assert.Single(outcome.Gained)));
    }

    public void Dispose() => _office.Dispose();

    private static IEnumerable<double> Radiation(Collector collector, string? station = null) =>
        collector.StationDays(station).Where(day => day.Counts).Select(day => Math.Round(day.Values.Radiation.Value, 3));
}
