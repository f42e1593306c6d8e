namespace Sunlog.Stations;

/// <summary>One station's days, intervals and health over any span of dates, with its corrections applied. It reads only what a span needs.</summary>
internal sealed class StationHistory
{
    private const int DaysInPage = 32;

    /// <summary>Flags of a day whose record may lack intervals that its own logger wrote.</summary>
    private const RecordFlags MayLackIntervals = RecordFlags.ClockStep | RecordFlags.SettingsChanged | RecordFlags.NoSamples;

    private readonly Corrector _corrector;
    private readonly Shifts _shifts;

    /// <param name="archive">It must stay open.</param>
    /// <param name="station">One of its stations.</param>
    /// <param name="raw">Whether to leave out the corrections, also that of the site. What merges have settled stays.</param>
    public StationHistory(Archive archive, ArchivedStation station, bool raw = false)
    {
        (Archive, Station) = (archive, station);
        List<Correction> standing = archive.Corrections.Standing(station.Id).FindAll(correction => !(raw && correction.IsUsers));
        Corrections = standing.FindAll(correction => correction.IsUsers);
        _corrector = new Corrector(standing);
        _shifts = new Shifts(standing);
        Logs = archive.Logs.At(station.Id).ConvertAll(log => new LogReading(archive, station, log, _corrector, correctsSite: !raw));
    }

    public Archive Archive { get; }

    public ArchivedStation Station { get; }

    /// <summary>Those that stand, with the notes; oldest first.</summary>
    public IReadOnlyList<Correction> Corrections { get; }

    /// <summary>In the order in which they were first seen.</summary>
    public IReadOnlyList<LogReading> Logs { get; }

    /// <summary>The corrections that may have changed a span, without the notes.</summary>
    public List<Correction> CorrectionsOf(DateSpan span)
    {
        List<DateSpan> sources = _shifts.SourcesOf(span);
        bool Reaches(Correction correction) => correction.Scope.Dates.Exists(dates => sources.Exists(dates.Touches));
        return [.. Corrections.Where(correction => correction.ChangesValues && Reaches(correction))];
    }

    /// <summary>Each date once, in order. Days that are excluded or misdated are among them, and marked.</summary>
    public List<StationDay> Days(DateSpan span, bool withWeather = true)
    {
        Dictionary<DateOnly, LoggedDay> logged = [];
        foreach (LoggedDay day in Recorded(span))
        {
            Offer(logged, day, margin: 0);
        }

        foreach (LoggedDay day in Rebuilt(span, logged))
        {
            // A record is good to a ten-thousandth, and must not give way to its own intervals.
            Offer(logged, day, margin: 0.002);
        }

        Dictionary<DateOnly, StationDay> days = logged.ToDictionary(day => day.Key, day => StationDay.Of(day.Value, Station.Latitude));
        foreach (StationDay day in Imported(span, withWeather))
        {
            days[day.Date] = days.TryGetValue(day.Date, out StationDay? other) ? other.FilledFrom(day) : day;
        }

        return [.. days.Values.OrderBy(day => day.Date)];
    }

    /// <summary>
    /// Each start once, in order; but one of a closed date or a wrong clock stands beside the other, since either may be the true one.
    /// They are read as they are enumerated, and no lock is held in between.
    /// </summary>
    public IEnumerable<LoggedInterval> Intervals(DateSpan span) => IntervalDates(span).SelectMany(Pages).SelectMany(Page);

    public List<LoggedHealth> Health(DateSpan span) => Archive.Database.Records(
        RecordKind.Health,
        (_, record) => LoggedHealth.From(record),
        "WHERE station = $1 AND time >= $2 AND time < $3 ORDER BY time, sequence",
        Station.Id, Station.Midnight(span.From), Station.Midnight(span.To) + Calendar.SecondsPerDay);

    /// <summary>Every day record as it was logged.</summary>
    public IEnumerable<(RecordOrigin Origin, Observation Values)> AsLogged()
    {
        ILookup<long, Record> records = DayRecords(DateSpan.Always);
        return Logs.SelectMany(log => log.AsLogged(records[log.Log.Id]));
    }

    /// <summary>The dates that were logged whole, but at a wrong site, so that the logger missed a part of the daylight.</summary>
    public List<DateOnly> SpoiledBySite()
    {
        HashSet<DateOnly> whole =
            [.. new StationHistory(Archive, Station, raw: true).Recorded(DateSpan.Always).Where(day => day.IsWhole).Select(day => day.Date)];
        return [.. Days(DateSpan.Always, withWeather: false).Where(day => day.Logged?.IsWhole == false && whole.Contains(day.Date)).Select(day => day.Date)];
    }

    /// <summary>The last intervals that a logger wrote here, oldest first.</summary>
    public List<LoggedInterval> LastIntervals(LogReading log, int count)
    {
        List<Record> newest = Archive.Database.Records(
            RecordKind.Interval, "WHERE log = $1 AND +station = $2 ORDER BY sequence DESC LIMIT $3", log.Log.Id, Station.Id, count);
        return [.. log.Intervals(Enumerable.Reverse(newest))];
    }

    /// <summary>The last day that a logger wrote here.</summary>
    public LoggedDay? LastDay(LogReading log) => log.Days(Archive.Database.Records(
        RecordKind.Day,
        $"WHERE log = $1 AND +station = $2 AND flags & {(int)RecordFlags.NoSamples} = 0 ORDER BY sequence DESC LIMIT 1",
        log.Log.Id, Station.Id)).FirstOrDefault();

    /// <summary>Keeps the better of two days of one date; of equals, the later offered.</summary>
    private static void Offer(Dictionary<DateOnly, LoggedDay> days, LoggedDay day, double margin)
    {
        static (bool, bool, bool, bool, bool, bool) Standing(LoggedDay day) => (
            !day.Marks.HasFlag(DayMarks.Excluded), day.HasValue, !day.Flags.HasFlag(RecordFlags.NoSamples), !StationDay.IsOfDoubtfulDate(day.Flags, day.Marks),
            day.IsWhole, day.IsWhole && day.Marks.HasFlag(DayMarks.Redated));
        static double Covered(LoggedDay day) => day.RadiationCoverage + day.SunshineCoverage;

        bool IsBetterThan(LoggedDay held)
        {
            bool goesByRank = Standing(day) == Standing(held) && day.Rank != held.Rank
                && Math.Min(day.Coverage, held.Coverage) >= LoggedDay.EnoughCoverage;
            return goesByRank ? day.Rank < held.Rank : (Standing(day), Covered(day) - margin).CompareTo((Standing(held), Covered(held))) >= 0;
        }

        if (!days.TryGetValue(day.Date, out LoggedDay? held) || IsBetterThan(held))
        {
            days[day.Date] = day;
        }
    }

    private static IEnumerable<DateSpan> Pages(DateSpan span)
    {
        for (int first = span.From.DayNumber; first <= span.To.DayNumber; first += DaysInPage)
        {
            var from = DateOnly.FromDayNumber(first);
            yield return new DateSpan(from, from.Moved(DaysInPage - 1)).Within(span);
        }
    }

    private ILookup<long, Record> DayRecords(DateSpan span) => ByLog(span, source => Archive.Database.Records(
        RecordKind.Day, (log, record) => (log, record),
        "WHERE station = $1 AND date BETWEEN $2 AND $3", Station.Id, LoggedDay.NumberOf(source.From), LoggedDay.NumberOf(source.To)));

    private IEnumerable<LoggedDay> Recorded(DateSpan span)
    {
        ILookup<long, Record> records = DayRecords(span);
        return Logs.SelectMany(log => log.Days(records[log.Log.Id])).Where(day => span.Holds(day.Date));
    }

    private IEnumerable<LoggedInterval> Page(DateSpan page)
    {
        ILookup<long, Record> records = ByLog(page, source => Archive.Database.Records(
            RecordKind.Interval, (log, record) => (log, record),
            "WHERE station = $1 AND start >= $2 AND start < $3",
            Station.Id, Station.Midnight(source.From), Station.Midnight(source.To) + Calendar.SecondsPerDay));
        return Logs.SelectMany(log => log.Intervals(records[log.Log.Id]))
            .Where(interval => page.Holds(Station.DateOf(interval.Start)))
            .Reverse()
            .OrderBy(interval => interval.Start).ThenBy(DayBuilder.Distrust)
            .DistinctBy(interval => (interval.Start, interval.Flags & RecordFlags.DayClosed, interval.Marks & DayMarks.Misdated));
    }

    /// <summary>The records that corrections may bring into a span, in the order in which each log wrote them.</summary>
    private ILookup<long, Record> ByLog(DateSpan span, Func<DateSpan, List<(long Log, Record Record)>> read) =>
        _shifts.SourcesOf(span).SelectMany(read).OrderBy(row => row.Record[Layout.Sequence]).ToLookup(row => row.Log, row => row.Record);

    /// <summary>The parts of a span in which there can be intervals.</summary>
    private List<DateSpan> IntervalDates(DateSpan span)
    {
        long? first = Archive.Database.Number("SELECT min(start) FROM intervals WHERE station = $1", Station.Id);
        long? last = Archive.Database.Number("SELECT max(start) FROM intervals WHERE station = $1", Station.Id);
        if (first is null || last is null)
        {
            return [];
        }

        var logged = new DateSpan(Station.DateOf(first.Value), Station.DateOf(last.Value));
        return DateSpans.Union(_shifts.TargetsOf(logged).Select(part => part.Within(span)));
    }

    /// <summary>Days from intervals, for the dates that lack a sound record. The day that the logger is still measuring is not one.</summary>
    private List<LoggedDay> Rebuilt(DateSpan span, Dictionary<DateOnly, LoggedDay> logged)
    {
        // The record of a lone logger whose clock ran on is the sum of all its intervals, however few.
        bool hasOneSource = Logs is [{ Clock.Eras.Count: 1 }] && Corrections.All(correction => correction.ShiftDays == 0);
        bool IsSettled(DateOnly date) =>
            logged.TryGetValue(date, out LoggedDay? day)
            && !day.Marks.HasFlag(DayMarks.Misdated)
            && ((day.IsWhole && !day.Marks.HasFlag(DayMarks.Excluded)) || (hasOneSource && (day.Flags & MayLackIntervals) == 0));

        DateOnly? open = Logs.Where(log => log.Log.StationId == Station.Id).SelectMany(log => LastIntervals(log, 1))
            .Max(interval => (DateOnly?)Station.DateOf(interval.End));
        IEnumerable<DateSpan> lacking = IntervalDates(span)
            .SelectMany(part => Enumerable.Range(part.From.DayNumber, part.Length))
            .Select(DateOnly.FromDayNumber)
            .Where(date => !IsSettled(date) && date != open)
            .Select(date => new DateSpan(date, date));
        return
        [
            .. DateSpans.Union(lacking).SelectMany(Pages)
                .SelectMany(page => Page(page).GroupBy(
                    interval => Station.DateOf(interval.Start), (date, intervals) => DayBuilder.Sum(Station, date, intervals)))
                .OfType<LoggedDay>(),
        ];
    }

    private IEnumerable<StationDay> Imported(DateSpan span, bool withWeather)
    {
        List<ImportedDay> stored = [.. _shifts.SourcesOf(span).SelectMany(source => Archive.Imports(Station).All(source, withWeather))];
        return new ImportReading(Station, _corrector).Days(stored).Where(day => span.Holds(day.Date));
    }
}
