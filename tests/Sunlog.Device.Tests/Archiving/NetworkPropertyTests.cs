using CsCheck;
using Sunlog.Core;
using Sunlog.Files;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

/// <summary>Two technicians, each with an archive, and three loggers of which two have one name and site. SUNLOG_CASES asks for a longer run.</summary>
public class NetworkPropertyTests
{
    private enum Deed
    {
        Pull,
        ReadCard,
        ImportArchive,
        ImportFile,
        ChangeSettings,
        Correct,
        Undo,
        Rename,
        Retire,
        CorrectSite,
        Merge,
        SplitAtDate,
        SplitBoard,
    }

    [Fact]
    public void No_schedule_loses_or_changes_a_logged_record_and_the_archives_then_merge_alike_in_either_order()
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("SUNLOG_CASES"), out int more) ? more : 8;
        HashSet<Deed> done = [];
        Gen.Int.Check(cases, seed =>
        {
            List<string> story = [];
            Exception failure = Xunit.Record.Exception(() => Live(new Random(seed), done, story));
            Assert.True(failure is null, $"{string.Join('\n', story)}\n{failure}");
        });
        Assert.Equal(Enum.GetValues<Deed>(), done.Order());
    }

    private static void Live(Random random, HashSet<Deed> done, List<string> story)
    {
        Rig[] rigs = [.. new[] { 90, 90, 80 }.Select((latitude, seed) =>
            new Rig(latitude: latitude, withCard: true, seed: seed, settings: (SettingField.Interval, 60)).RunSparsely(2))];
        using Collector one = new(), other = new();
        Dictionary<Collector, HashSet<string>> held = new() { [one] = [], [other] = [] };
        one.Pull(rigs[0]);
        one.Pull(rigs[random.Next(3)]);
        other.Pull(rigs[1]);
        other.Pull(rigs[random.Next(3)]);
        for (int step = 0; step < 20; step++)
        {
            (Collector own, Collector theirs) = random.Next(2) == 0 ? (one, other) : (other, one);
            Deed deed = random.GetItems([.. Enum.GetValues<Deed>(), Deed.Pull, Deed.Pull, Deed.Correct, Deed.Undo, Deed.Merge, Deed.SplitBoard], 1)[0];
            try
            {
                story.Add($"{(own == one ? "one" : "other")} {deed} {Do(deed, own, theirs, rigs[random.Next(3)], random)}");
                done.Add(deed);
            }
            catch (InvalidDataException)
            {
                // A refusal must lose nothing either.
            }

            HashSet<string> now = Archived(own);
            Assert.Subset(now, deed == Deed.ImportArchive ? [.. held[own], .. Archived(theirs)] : held[own]);
            held[own] = now;
        }

        using Collector merged = ArchiveMergeTests.InEitherOrder(one, other);
        Assert.Equal([.. held[one].Union(held[other]).Order()], Archived(merged).Order());
        Array.ForEach(rigs, rig => merged.Pull(rig));
        Assert.Equal(rigs.SelectMany(Logged).Order(), Archived(merged).Order());

        while (merged.Read(archive => archive.Corrections.All().Find(each => each is { Stands: true, IsUsers: true })) is { } standing)
        {
            merged.Read(archive => archive.Corrections.Undo(standing.Id));
        }

        Assert.All(merged.Names(), name => Assert.Equal(merged.Export(name, "intervals", raw: true), merged.Export(name, "intervals")));
    }

    private static string Do(Deed deed, Collector own, Collector theirs, Rig rig, Random random)
    {
        string[] names = [.. own.Names()];
        random.Shuffle(names);
        (string station, string second, int day) = (names[0], names[^1], random.Next(1, 4));
        string loggerStation = own.Read(
            archive => archive.Logs.All().Find(log => log.Board == rig.Board.SerialNumber)?.StationId is { } id ? archive.Stations.One(id).Name : station);
        using var card = new ScratchFolder();
        CorrectionKind[] kinds = [CorrectionKind.Scale, CorrectionKind.Exclusion, CorrectionKind.Shift, CorrectionKind.Note];
        var correction = new Correction(random.GetItems(kinds, 1)[0], June(day, day + 1), 2, "why");
        Action act = deed switch
        {
            Deed.Pull => () => own.Pull(DirectLink.To(rig.RunSparsely(random.Next(2)), $"tcp://10.0.0.{random.Next(3)}:7450")),
            Deed.ReadCard => () => own.PullFolder(rig.RunSparsely(1).CopyCard(card.Root)),
            Deed.ImportArchive => () => own.Import(theirs),
            Deed.ImportFile => () => own.ImportDays(random.Next(2) == 0 ? "Pole" : "File", $"2024-06-0{day},{20 + random.Next(2)},20,-3\n", replace: true),
            Deed.ChangeSettings => () => rig.Simulation.Change(random.Next(2) == 0 ? null : $"Named {day}", (SettingField.Sensitivity, 9000 + day)),
            Deed.Correct => () => own.Correct(correction, station),
            Deed.Undo => () => own.Read(
                archive => archive.Corrections.Undo(archive.Corrections.All().FindLast(each => each is { Stands: true, IsUsers: true })?.Id ?? 0)),
            Deed.Rename => () => own.Edit(edits => edits.Rename(station, $"Named {day}")),
            Deed.Retire => () => own.Edit(edits => edits.Retire(station, day > 1)),
            Deed.CorrectSite => () => own.Edit(edits => edits.CorrectSite(station, new SiteChange(AltitudeMetres: day))),
            Deed.Merge => () => own.Edit(edits => edits.Merge(station, second)),
            Deed.SplitAtDate => () => own.Edit(edits => edits.SplitAt(station, June(day), null, new SiteChange())),
            _ => () => own.Edit(edits => edits.SplitBoard(loggerStation, rig.Board.SerialNumber, null, new SiteChange())),
        };
        try
        {
            act();
        }
        catch (Analysis.InputException refusal)
        {
            throw new InvalidDataException(refusal.Message, refusal);
        }

        return $"station {station}, second {second}, day {day}, board {rig.Board.SerialNumber} -> {string.Join(", ", own.Names())}";
    }

    private static string Line(long board, RecordKind kind, Core.Record record) => $"{board} {kind.Name()} {string.Join(' ', record.Values)}";

    private static IEnumerable<string> Logged(Rig rig) =>
        Enum.GetValues<RecordKind>().SelectMany(kind => rig.Records(kind).Select(record => Line(rig.Board.SerialNumber, kind, record)));

    /// <summary>Every record that belongs to a station, and so can be read.</summary>
    private static HashSet<string> Archived(Collector collector) => collector.Read(archive =>
    {
        Dictionary<long, long> boards = archive.Logs.All().ToDictionary(log => log.Id, log => log.Board);
        return Enum.GetValues<RecordKind>().SelectMany(kind => archive.Database.Records(
            kind, (log, record) => Line(boards[log], kind, record), "WHERE (log, station) IN (SELECT log, station FROM postings)")).ToHashSet();
    });
}
