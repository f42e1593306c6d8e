namespace Sunlog.Stations;

/// <summary>Turns one log's records into days and intervals of a station, with what is known of its clock, its site and the corrections.</summary>
internal sealed class LogReading(Archive archive, ArchivedStation station, LogEntry log, Corrector corrector, bool correctsSite)
{
    /// <summary>A sensor that gave a value keeps some coverage, since none means that it gave no value.</summary>
    private const double LeastCoverage = 1.0 / Layout.Whole;

    private readonly Dictionary<long, Setup> _setups = [];

    public LogEntry Log => log;

    public ClockHistory Clock { get; } = new(archive, log.Id);

    /// <summary>Those that are complete, oldest first.</summary>
    public List<Record> Settings { get; } = archive.Logs.Settings(log.Id).FindAll(SettingRules.IsComplete);

    /// <summary>In µV per W/m²; null for a sensor that has none.</summary>
    public static double? SensitivityOf(Record? settings) =>
        settings is not null && SettingRules.Has(settings, SettingField.Sensitivity) && !ModbusRules.IsRead(settings, ModbusField.Global)
            ? settings[SettingField.Sensitivity] / 1000.0
            : null;

    /// <summary>The records must be in the order written.</summary>
    public IEnumerable<LoggedDay> Days(IEnumerable<Record> records)
    {
        ClockHistory.Walk walk = Clock.Begin();
        foreach (LoggedDay day in records.Select(record => LoggedDay.From(record) with { Log = log.Id }))
        {
            long midnight = station.Midnight(day.Date);
            ClockEra era = walk.OfDay(midnight, day.Flags);
            Setup setup = SetupOf(day.Revision);
            CorrectionEffect effect = EffectOn(day.Date, era, day.Revision);
            bool isMisdated = midnight + Calendar.SecondsPerDay > era.WrongFrom && day.HasValue;
            bool isPlain = effect is { Marks: DayMarks.None, Rank: 0 }
                && !isMisdated && !setup.IsElsewhere && !day.Flags.HasFlag(RecordFlags.SettingsChanged);
            yield return isPlain ? day : Corrected(day, era, effect, isMisdated);
        }
    }

    /// <summary>The records must be in the order written.</summary>
    public IEnumerable<LoggedInterval> Intervals(IEnumerable<Record> records)
    {
        ClockHistory.Walk walk = Clock.Begin();
        foreach (LoggedInterval interval in records.Select(LoggedInterval.From))
        {
            long start = interval.Start.ToUnixTimeSeconds();
            long end = start + interval.Seconds;
            DateOnly date = station.DateOf(interval.Start);
            ClockEra era = walk.OfInterval(start, end, interval.Flags);
            Setup setup = SetupOf(interval.Revision);
            CorrectionEffect effect = EffectOn(date, era, interval.Revision);
            double scale = ScaleOf(effect, setup);
            double seen = SeenShare(setup, date, effect, interval.Flags, start, end);
            yield return interval with
            {
                Start = interval.Start.AddDays(effect.Shift),
                Mean = interval.Mean * scale,
                Minimum = interval.Minimum * scale,
                Maximum = interval.Maximum * scale,
                RadiationCoverage = interval.RadiationCoverage * seen,
                SunshineCoverage = interval.SunshineCoverage * seen,
                Sensitivity = effect.Sensitivity ?? setup.Sensitivity,
                Rank = effect.Rank,
                Marks = MarksOf(effect, isMisdated: end > era.WrongFrom),
            };
        }
    }

    /// <summary>Day records as they were logged, each with what a correction knows it by. They must be in the order written.</summary>
    public IEnumerable<(RecordOrigin Origin, Observation Values)> AsLogged(IEnumerable<Record> records)
    {
        ClockHistory.Walk walk = Clock.Begin();
        return records.Select(LoggedDay.From)
            .Select(day => (OriginOf(day.Date, walk.OfDay(station.Midnight(day.Date), day.Flags), day.Revision), day.Values));
    }

    private static double ScaleOf(CorrectionEffect effect, Setup setup) => effect.Scale * (setup.Sensitivity / effect.Sensitivity ?? 1);

    private static DayMarks MarksOf(CorrectionEffect effect, bool isMisdated) =>
        isMisdated && !effect.Marks.HasFlag(DayMarks.Redated) ? effect.Marks | DayMarks.Misdated : effect.Marks;

    private static double Reduced(double coverage, double share) => coverage > 0 ? Math.Max(LeastCoverage, coverage * share) : 0;

    private LoggedDay Corrected(LoggedDay day, ClockEra era, CorrectionEffect effect, bool isMisdated)
    {
        Setup setup = SetupOf(day.Revision);
        long midnight = (setup.Site ?? station).Midnight(day.Date);
        double seen = SeenShare(setup, day.Date, effect, day.Flags, midnight, midnight + Calendar.SecondsPerDay);
        (double scale, double sure) = day.Flags.HasFlag(RecordFlags.SettingsChanged) ? MixedScale(day, era, midnight) : (ScaleOf(effect, setup), 1);
        day = day with
        {
            Date = day.Date.Moved(effect.Shift),
            Radiation = day.Radiation * scale,
            Clearness = day.Clearness * scale,
            RadiationCoverage = Reduced(day.RadiationCoverage, seen * sure),
            SunshineCoverage = Reduced(day.SunshineCoverage, seen),
            Rank = effect.Rank,
            Marks = MarksOf(effect, isMisdated) | (scale == 1 ? DayMarks.None : DayMarks.Corrected),
        };
        return effect.Shift == 0 && !setup.IsElsewhere ? day : DayBuilder.UnderSun(day, station.Latitude);
    }

    /// <summary>
    /// A day on which the settings changed may need two scales, and its record does not say how much fell under each. It gets
    /// their mean by H0, and as its coverage only the share of the greater part, so that a fit takes it only once it is rebuilt.
    /// </summary>
    private (double Scale, double SureShare) MixedScale(LoggedDay day, ClockEra era, long midnight)
    {
        SunTrack sun = Daylight.TrackOf(station, day.Date);
        Dictionary<double, double> joulesByScale = [];
        long end = midnight + Calendar.SecondsPerDay;
        IEnumerable<(long Revision, long From)> revisions = Settings.Where(settings => settings[SettingField.Revision] <= day.Revision)
            .Select(settings => (settings[SettingField.Revision], settings[SettingField.Time])).DefaultIfEmpty((day.Revision, 0)).Reverse();
        foreach ((long revision, long from) in revisions.TakeWhile(_ => end > midnight))
        {
            long start = Math.Clamp(from, midnight, end);
            double scale = ScaleOf(EffectOn(day.Date, era, revision), SetupOf(revision));
            joulesByScale[scale] = joulesByScale.GetValueOrDefault(scale) + sun.Joules(start * 1000, end * 1000);
            end = start;
        }

        double all = joulesByScale.Values.Sum();
        return joulesByScale.Count == 1 || all < 1
            ? (joulesByScale.Keys.First(), 1)
            : (joulesByScale.Sum(part => part.Key * (part.Value / all)), joulesByScale.Values.Max() / all);
    }

    /// <summary>With a guessed time the logger takes no hour for night.</summary>
    private double SeenShare(Setup setup, DateOnly date, CorrectionEffect effect, RecordFlags flags, long from, long to) =>
        (effect.Shift == 0 && !setup.IsElsewhere) || flags.HasFlag(RecordFlags.GuessedTime)
            ? 1
            : new Daylight(setup.Site ?? station, date, station, effect.Shift).SeenShare(from, to);

    private RecordOrigin OriginOf(DateOnly date, ClockEra era, long revision) => new(SourceId.OfLog(log.Id), date, revision, era.Id);

    private CorrectionEffect EffectOn(DateOnly date, ClockEra era, long revision) =>
        corrector.On(OriginOf(date, era, revision), SetupOf(revision).SensitivityFrom);

    private Setup SetupOf(long revision)
    {
        if (_setups.TryGetValue(revision, out Setup? known))
        {
            return known;
        }

        List<Record> soFar = Settings.FindAll(settings => settings[SettingField.Revision] <= revision);
        Record? inForce = soFar.LastOrDefault() ?? Settings.FirstOrDefault();
        ArchivedStation? site = inForce is null ? null : ArchivedStation.Of(inForce);
        double? sensitivity = SensitivityOf(inForce);
        Record? setter = Enumerable.Reverse(soFar).TakeWhile(settings => SensitivityOf(settings) == sensitivity).LastOrDefault();
        return _setups[revision] = new Setup(site, correctsSite && site?.IsNear(station) == false, sensitivity, setter?[SettingField.Revision] ?? 0);
    }

    /// <summary>What the logger believed under one revision.</summary>
    private sealed record Setup(ArchivedStation? Site, bool IsElsewhere, double? Sensitivity, long SensitivityFrom);
}
