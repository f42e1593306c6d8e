using CsCheck;
using Sunlog.Analysis;
using Sunlog.Core;
using Sunlog.Stations;
using static Sunlog.Device.Tests.Network;

namespace Sunlog.Device.Tests;

/// <summary>
/// Random histories of two archives, held against <see cref="CorrectionModel"/> after every step. One logger is replaced, one runs beside it
/// and one stands elsewhere; any may be moved or wiped. Only which station has a record is read from the archive. SUNLOG_CASES asks for more.
/// </summary>
public class CorrectionPropertyTests
{
    private enum Deed
    {
        Pull,
        ImportFile,
        ImportArchive,
        Scale,
        Exclude,
        ExcludeBoard,
        Shift,
        Undo,
        UndoAtStation,
        Rename,
        Merge,
        SplitAtDate,
        SplitBoard,
    }

    [Fact]
    public void Each_measurement_has_the_corrections_that_were_given_for_it_once_after_any_history()
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("SUNLOG_CASES"), out int more) ? more : 12;
        HashSet<Deed> done = [];
        Gen.Int.Check(cases, seed =>
        {
            using var history = new History(new Random(seed));
            Exception failure = Xunit.Record.Exception(() => history.Live(done));
            Assert.True(failure is null, $"{string.Join('\n', history.Story)}\n{failure}");
        });
        Assert.Equal(Enum.GetValues<Deed>(), done.Order());
    }

    private sealed record Office(string Name, Collector Collector, CorrectionModel Model);

    private sealed class History(Random random) : IDisposable
    {
        private const int Steps = 36;

        private readonly Office[] _offices = [new("one", new(), new()), new("other", new(), new())];
        private readonly List<Measurement> _files = [];
        private readonly HashSet<object> _effects = [];
        private readonly ScriptedLogger[] _loggers =
        [
            new(board: 1, site: 0, firstDay: 1, lastDay: 5, random),
            new(board: 2, site: 0, firstDay: 6, ScriptedLogger.LastDay, random),
            new(board: 3, site: 0, firstDay: 3, ScriptedLogger.LastDay, random),
            new(board: 4, site: 1, firstDay: 1, ScriptedLogger.LastDay, random),
        ];

        public List<string> Story { get; } = [];

        private IEnumerable<Measurement> Logged => _loggers.SelectMany(logger => logger.Life);

        public void Live(HashSet<Deed> done)
        {
            Array.ForEach(_offices, office => Pull(office, _loggers[0]));
            for (int step = 0; step < Steps; step++)
            {
                int own = random.Next(2);
                Deed deed = Pick([.. Enum.GetValues<Deed>(), Deed.Pull, Deed.Pull, Deed.Pull, Deed.Pull, Deed.ImportArchive, Deed.Merge]);
                try
                {
                    Story.Add($"{_offices[own].Name}: {deed}");
                    Do(deed, _offices[own], _offices[1 - own]);
                    done.Add(deed);
                }
                catch (InvalidDataException refusal)
                {
                    Story.Add($"  refused: {refusal.Message}");
                }

                Check(_offices[own]);
            }

            using Collector united = ArchiveMergeTests.InEitherOrder(_offices[0].Collector, _offices[1].Collector);
            var office = new Office("united", united, _offices[0].Model);
            office.Model.Import(_offices[1].Model);
            foreach (ScriptedLogger logger in _loggers)
            {
                logger.Pass(ScriptedLogger.LastDay);
                Pull(office, logger);
            }

            Check(office);
        }

        public void Dispose() => Array.ForEach(_offices, office => office.Collector.Dispose());

        private static (DateOnly, double, bool) Seen(DateOnly date, double? radiation, DayMarks marks) =>
            (date, Math.Round(radiation.Value, 6), marks.HasFlag(DayMarks.Excluded));

        private static Dictionary<DateOnly, StationDay> DaysOf(Collector collector, string station) =>
            collector.StationDays(station).ToDictionary(day => day.Date);

        private T Pick<T>(IReadOnlyList<T> items) => items.Count > 0 ? items[random.Next(items.Count)] : throw new InvalidDataException("There is none.");

        private void Do(Deed deed, Office own, Office other)
        {
            Collector collector = own.Collector;
            (string station, string second) = (Pick(collector.Names()), Pick(collector.Names()));
            (ScriptedLogger logger, int day) = (Pick(_loggers), random.Next(1, 12));
            DateSpan dates = June(day, day + random.Next(8));
            Story.Add($"  station {station}, second {second}, board {logger.Board}, {dates}");
            Action act = deed switch
            {
                Deed.Pull => () => Pull(own, logger),
                Deed.ImportFile => () => ImportFile(own, day),
                Deed.ImportArchive => () => Import(own, other),
                Deed.Scale => () => Correct(own, station, new(CorrectionKind.Scale, dates, Pick([0.5, 1.5, 3]), "why")),
                Deed.Exclude => () => Correct(own, station, new(CorrectionKind.Exclusion, dates, 0, "why")),
                Deed.ExcludeBoard => () => Correct(own, station, new(CorrectionKind.Exclusion, dates, 0, "bench") { Board = logger.Board }),
                Deed.Shift => () => Correct(own, station, new(CorrectionKind.Shift, dates, Pick([-2, 1, 3]), "why")),
                Deed.Undo => () => Undo(own, null),
                Deed.UndoAtStation => () => Undo(own, station),
                Deed.Rename => () => collector.Edit(edits => edits.Rename(station, $"Named {day}")),
                Deed.Merge => () => Merge(collector, station, second),
                Deed.SplitAtDate => () => collector.Edit(edits => edits.SplitAt(station, June(day), null, new SiteChange())),
                _ => () => collector.Edit(edits => edits.SplitBoard(station, logger.Board, null, new SiteChange())),
            };
            act();
        }

        private void Pull(Office office, ScriptedLogger logger)
        {
            logger.Pass(random.Next(5));
            office.Collector.Read(archive => new Pull(logger, archive).Run());
        }

        private void ImportFile(Office office, int first)
        {
            List<Measurement> days = [.. Enumerable.Range(0, 4).Select(day => new Measurement(0, first + day, 10 + ((_files.Count + day) / 100.0)))];
            _files.AddRange(days);
            office.Collector.ImportDays($"File {_files.Count}", string.Concat(days.Select(day => $"{June(day.Day).Iso()},{day.Radiation:F2},8,\n")));
        }

        private static void Import(Office own, Office other)
        {
            own.Collector.Import(other.Collector);
            own.Model.Import(other.Model);
        }

        /// <summary>Twins have a test of their own.</summary>
        private void Correct(Office office, string station, Correction correction)
        {
            if (_effects.Add(correction.Effect))
            {
                IEnumerable<Measurement> meant = WithFuture(office, station).Where(each => correction.Board is null || each.Log / 10 == correction.Board);
                office.Model.Add(office.Collector.Correct(correction, station).Correction, meant);
            }
        }

        private void Undo(Office office, string station)
        {
            List<Measurement> ofStation = station is null ? [] : WithFuture(office, station);
            office.Collector.Read(archive =>
            {
                long? id = station is null ? null : archive.Stations.One(station).Id;
                List<Correction> listed = id is null ? archive.Corrections.All() : archive.Corrections.At(id.Value);
                CorrectionModel.Entry entry = Pick(office.Model.Standing.FindAll(each => listed.Exists(other => other.Key == each.Correction.Key)));
                Correction correction = listed.Find(each => each.Key == entry.Correction.Key);
                if (id is not null && archive.Corrections.StationsOf(correction).Count > 1)
                {
                    office.Model.Withdraw(entry, ofStation);
                }
                else
                {
                    office.Model.Undo(entry);
                }

                Story.Add($"  {correction.InWords}");
                return archive.Corrections.Undo(correction.Id, id);
            });
        }

        /// <summary>All days here are whole, so only an imported, excluded or overlaid day of the target's gives way, and that is told.</summary>
        private static void Merge(Collector collector, string station, string into)
        {
            (Dictionary<DateOnly, StationDay> theirs, Dictionary<DateOnly, StationDay> before) = (DaysOf(collector, station), DaysOf(collector, into));
            Joined joined = collector.Edit(edits => edits.Merge(station, into));
            Dictionary<DateOnly, StationDay> after = DaysOf(collector, joined.Station.Name);
            List<StationDay> replaced = [.. before.Values.Where(day => after[day.Date] is { Counts: true } now && now.Values != day.Values)];

            Assert.All(replaced, day => Assert.True(day.Logged is null || !day.Counts || after[day.Date].Marks.HasFlag(DayMarks.Redated)));
            Assert.Equal(before.Keys.Any(date => theirs.ContainsKey(date) && after[date].Counts), joined.Warnings.Count > 0);
            Assert.Equal(replaced.Count > 0, joined.Warnings.Exists(warning => warning.Contains("now count on", StringComparison.Ordinal)));
        }

        private void Check(Office office) => office.Collector.Read(archive =>
        {
            foreach (ArchivedStation station in archive.Stations.All())
            {
                var history = new StationHistory(archive, station);
                List<Measurement> held = Held(archive, station);
                IEnumerable<LoggedDay> logged = history.Logs.SelectMany(log => log.Days(
                    archive.Database.Records(RecordKind.Day, "WHERE log = $1 AND station = $2 ORDER BY sequence", log.Log.Id, station.Id)));
                Assert.Equal(
                    held.Where(each => each.Log != 0).Select(office.Model.Outcome).Order(),
                    logged.Select(day => Seen(day.Date, day.Radiation, day.Marks)).Order());

                ILookup<DateOnly, (DateOnly, double, bool IsExcluded)> offered = held.Select(office.Model.Outcome).ToLookup(day => day.Date);
                List<StationDay> days = history.Days(DateSpan.Always);
                Assert.Equal(offered.Select(date => date.Key).Order(), days.Select(day => day.Date));
                Assert.All(days, day => Assert.Contains(Seen(day.Date, day.Values.Radiation, day.Marks), offered[day.Date]));
                Assert.All(days, day => Assert.Equal(offered[day.Date].All(each => each.IsExcluded), day.IsExcluded));
                Assert.Equal(days.FindAll(day => June(5, 9).Holds(day.Date)).Select(day => day.Values), history.Days(June(5, 9)).Select(day => day.Values));
            }

            return 0;
        });

        private List<Measurement> Held(Archive archive, ArchivedStation station)
        {
            HashSet<double> values =
            [
                .. archive.Database.Numbers("SELECT radiation_kj_m2 FROM days WHERE station = $1", station.Id).Select(joules => joules / 1000.0),
                .. archive.Imports(station).All(DateSpan.Always).Select(day => Math.Round(day.Values.Radiation.Value, 3)),
            ];
            return [.. Logged.Concat(_files).Where(each => values.Contains(Math.Round(each.Radiation, 3)))];
        }

        /// <summary>A station's measurements, and those that its loggers have yet to deliver before they are moved.</summary>
        private List<Measurement> WithFuture(Office office, string name) => office.Collector.Read(archive =>
        {
            ArchivedStation station = archive.Stations.One(name);
            List<Measurement> known = [.. archive.Stations.All().SelectMany(each => Held(archive, each)).OrderBy(each => each.Day)];
            bool WillCome(Measurement later)
            {
                Measurement last = known.FindLast(each => each.Log / 10 == later.Log / 10 && each.Day < later.Day);
                if (last is null || last.Stay != later.Stay || (last.Log != later.Log && known.Exists(each => each.Log == later.Log)))
                {
                    return false;
                }

                List<Posting> postings = archive.Postings.Of(archive.Logs.All().Find(log => log.Number == last.Log).Id);
                return postings.FindLast(posting => posting.Date <= LoggedDay.NumberOf(June(later.Day))).Station == station.Id;
            }

            return Held(archive, station).Concat(Logged.Except(known).Where(WillCome)).ToList();
        });
    }
}
