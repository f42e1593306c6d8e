namespace Sunlog.Stations;

/// <summary>A correction that was recorded, the days that it touches now, and what the user should know.</summary>
internal sealed record RecordedCorrection(Correction Correction, int Days, IReadOnlyList<string> Warnings);

/// <summary>Checks a correction against the station's records, and stores it.</summary>
internal static class Correcting
{
    /// <summary>Beyond a thousandfold, which is a sensitivity in the wrong unit, a scale is a slip.</summary>
    private const double GreatestScale = 1000;

    private const int LongestReason = 1000;

    public static RecordedCorrection Add(Archive archive, ArchivedStation station, Correction correction)
    {
        Check(correction);
        return archive.Database.Write(() =>
        {
            var history = new StationHistory(archive, archive.Stations.One(station.Id));
            correction = Aimed(history, correction with { StationId = station.Id, Why = correction.Why.Trim() });

            // A shift that is given again means the records that it meant the first time.
            List<Correction> twins = [.. history.Corrections.Where(correction.IsTwinOf)];
            IEnumerable<Correction> earlier = history.Corrections.TakeWhile(other => correction.ShiftDays == 0 || !twins.Contains(other));
            correction = correction with { Scope = archive.Corrections.Aim(correction, earlier) };
            if (twins is [var twin, ..] && twins.Aggregate(Scope.Nothing, (all, each) => all.With(each.Scope)).Covers(correction.Scope))
            {
                return new RecordedCorrection(twin, 0, [$"The same was already recorded as correction {twin.Id}, and is applied once."]);
            }

            int touched = history.Days(correction.Dates).Count(day => !day.Values.IsEmpty());
            List<string> warnings = [.. Overlaps(history, correction), .. OfCorrectedImports(history, correction)];
            Correction recorded = archive.Corrections.Record(correction);
            if (correction.Kind is CorrectionKind.Sensitivity or CorrectionKind.Shift || correction.Board is not null)
            {
                touched = Compare(history, recorded, warnings);
            }

            if (touched == 0 && correction.Kind != CorrectionKind.Note)
            {
                string later = correction.Scope.IsEmpty ? "" : ", and will apply to any that its present loggers or further files bring";
                warnings.Add($"It changes no day that {station.Name} has now{later}.");
            }

            return new RecordedCorrection(recorded, touched, warnings);
        });
    }

    private static void Check(Correction correction)
    {
        string? fault = correction switch
        {
            _ when correction.Dates.From > correction.Dates.To => "The first date is after the last.",
            _ when string.IsNullOrWhiteSpace(correction.Why) => "Give a reason, for whoever reads the record later.",
            _ when correction.Why.Length > LongestReason || correction.Why.Any(char.IsControl) =>
                $"A reason or note is one line of at most {LongestReason} characters.",
            { Kind: CorrectionKind.Scale, Value: not (>= 1 / GreatestScale and <= GreatestScale) } =>
                $"A scale is a factor from {1 / GreatestScale} to {GreatestScale}, such as 0.8 for values that are 25 % too high.",
            { Kind: CorrectionKind.Sensitivity, Revision: null } =>
                "A sensitivity needs the revision that it is for. `sunlog stations --station NAME` lists them.",
            { Kind: CorrectionKind.Shift } when !double.IsInteger(correction.Value)
                || Math.Abs(correction.Value) > Calendar.EndOfTime / Calendar.SecondsPerDay =>
                "A shift is a whole number of days, and less than 130 years.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InvalidDataException(fault);
        }

        if (correction.Kind == CorrectionKind.Sensitivity)
        {
            Setting.Of(SettingField.Sensitivity).ToUnits(correction.Value);
        }
    }

    /// <summary>Ties a sensitivity to its log, and a shift that undoes a clock's error to the records of that clock.</summary>
    private static Correction Aimed(StationHistory history, Correction correction)
    {
        if (correction.Board is { } board && !history.Logs.Any(log => log.Log.Board == board))
        {
            throw new InvalidDataException(
                $"Board {StationWords.Board(board)} has not logged at {history.Station.Name}. `sunlog stations --station NAME` lists them.");
        }

        if (correction.Kind == CorrectionKind.Sensitivity)
        {
            return correction with { Log = LogOf(history, correction) };
        }

        if (correction.Kind != CorrectionKind.Shift)
        {
            return correction;
        }

        WrongClock? cause = WrongClock.Of(history).Find(wrong => IsOfBoard(correction, history.Archive.Logs.One(wrong.Log))
            && wrong.Dates.Touches(correction.Dates) && (correction.Value == 0 || wrong.ShiftDays == correction.ShiftDays));
        if (cause is null && correction.Value == 0)
        {
            throw new InvalidDataException("A shift of 0 days says that dates which are in doubt are right, and none of these is in doubt.");
        }

        return correction with { Log = cause?.Log, Era = cause?.Era.Id };
    }

    private static bool IsOfBoard(Correction correction, LogEntry log) => (correction.Board ?? log.Board) == log.Board;

    private static long LogOf(StationHistory history, Correction correction)
    {
        string name = history.Station.Name;
        List<LogReading> logs = [.. history.Logs.Where(log => log.Settings.Exists(settings => settings[SettingField.Revision] == correction.Revision))];
        logs = [.. Enumerable.Reverse(logs).Where(log => IsOfBoard(correction, log.Log)).DistinctBy(log => log.Log.Number)];
        if (logs.Count > 1)
        {
            logs = logs.FindAll(log => history.Archive.Database.Number(
                "SELECT 1 FROM days WHERE log = $1 AND date BETWEEN $2 AND $3 LIMIT 1",
                log.Log.Id, LoggedDay.NumberOf(correction.Dates.From), LoggedDay.NumberOf(correction.Dates.To)) is not null);
        }

        if (logs is not [var only])
        {
            throw new InvalidDataException(logs.Count == 0
                ? $"{name} has no revision {correction.Revision}. `sunlog stations --station NAME` lists them."
                : $"{name} has had several loggers, each with a revision {correction.Revision}. Say which with --board, or --from and --to.");
        }

        Record logged = only.Settings.First(settings => settings[SettingField.Revision] == correction.Revision);
        return LogReading.SensitivityOf(logged) is not null
            ? only.Log.Id
            : throw new InvalidDataException($"Revision {correction.Revision} of {name} has no sensitivity. Give a scale for its dates instead.");
    }

    private static IEnumerable<string> Overlaps(StationHistory history, Correction correction) => history.Corrections
        .Where(other => other.Scales && correction.Scales && !other.IsTwinOf(correction) && other.Scope.Overlaps(correction.Scope))
        .Where(other => other.Kind == CorrectionKind.Scale || correction.Kind == CorrectionKind.Scale)
        .Select(other => $"Correction {other.Id} ({other.InWords}) stands too. Where both apply, they multiply.");

    private static IEnumerable<string> OfCorrectedImports(StationHistory history, Correction correction)
    {
        ImportedDays imports = history.Archive.Imports(history.Station);
        List<DateSpan> scaled = correction.Scales ? correction.Scope.Dates : [];
        int count = scaled.SelectMany(dates => imports.All(dates, withFurther: false))
            .Count(day => (day.Flags & DayFlags.Corrected) != 0 && correction.Scope.Holds(day.Origin));
        return count == 0 ? [] : [$"{Spelling.Count(count, "day")} came from an export that had corrected them, and this scale comes on top."];
    }

    /// <summary>Counts the days that a correction has changed, and warns of whole days that a shift has covered.</summary>
    private static int Compare(StationHistory before, Correction correction, List<string> warnings)
    {
        DateSpan target = correction.Dates.Shifted(correction.ShiftDays);
        Dictionary<DateOnly, StationDay> earlier = before.Days(target).ToDictionary(day => day.Date);
        List<StationDay> changed = new StationHistory(before.Archive, before.Station).Days(target)
            .FindAll(day => !day.Values.IsEmpty()
                && (!earlier.TryGetValue(day.Date, out StationDay? was) || was.Values != day.Values || was.Marks != day.Marks));
        bool Stays(StationDay day) => correction.Era is not null || !correction.Dates.Holds(day.Date);
        int covered = correction.ShiftDays == 0 ? 0 : changed.Count(day => earlier.GetValueOrDefault(day.Date) is { Counts: true } was
            && Stays(was) && !was.Values.IsEmpty() && was.Values.Coverage is not < LoggedDay.EnoughCoverage && day.Marks.HasFlag(DayMarks.Redated));
        if (covered > 0)
        {
            warnings.Add(
                $"{Spelling.Count(covered, "whole day")} already had the new dates, and the moved days now count in their place. "
                + "If that is not meant, undo it.");
        }

        return changed.Count;
    }
}
