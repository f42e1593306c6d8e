namespace Sunlog.Stations;

/// <summary>What is wrong at a station now, as far as the archive shows. It contacts no logger.</summary>
internal static class StationAlerts
{
    /// <summary>Files on the flash, and those that the intervals always keep of them; see docs/specifications/stored-format.md.</summary>
    private const int FlashFiles = 46;
    private const int LeastIntervalFiles = 17;

    private static readonly TimeSpan OverwriteNotice = TimeSpan.FromDays(5);

    public static TimeSpan UsualSilence { get; } = TimeSpan.FromDays(2);

    public static IReadOnlyList<Alert> Of(StationHistory history, DateTimeOffset now) =>
        Of(new RecentState(history), new NeighbourAlerts(history.Archive), now, UsualSilence);

    /// <summary>Those that lose data first. A retired station has none, nor has one that only files tell of.</summary>
    public static IReadOnlyList<Alert> Of(RecentState recent, NeighbourAlerts neighbours, DateTimeOffset now, TimeSpan silence)
    {
        if (recent.Station.IsRetired || recent.Log is null)
        {
            return [];
        }

        IEnumerable<Alert?> ofLogger = recent.HasLogger
            ? [OverwriteSoon(recent, now), .. SensorAlerts.Of(recent), neighbours.Changed(recent), .. LoggerAlerts.Of(recent)]
            : [];
        Alert? ofCalls = StationCalls.Of(recent)?.Judge(recent, now);
        IEnumerable<Alert?> all = [Silent(recent, now, silence), ofCalls, .. ofLogger, .. Misdated(recent), TwoLoggers(recent)];
        return [.. all.OfType<Alert>().OrderByDescending(alert => alert.LosesData)];
    }

    private static Alert? Silent(RecentState recent, DateTimeOffset now, TimeSpan silence)
    {
        ArchivedStation station = recent.Station;
        DateTimeOffset? last = new[] { recent.LoggedUntil, station.PulledAt }.Min();
        if (last is null || now - last <= silence)
        {
            return null;
        }

        string retire = $"If it has been given up: {recent.History.Archive.Command($"stations retire {StationWords.Argument(station.Name)}")}";
        string seen = recent.LoggedUntil is { } until && until <= last ? $"Its newest record is of {StationWords.Utc(until)}. " : "";
        string cause = recent switch
        {
            { HasLogger: false } => "Its logger has gone on to another station.",
            _ when station.Failure is { } failure => $"The last pull failed: {failure} Check its power and its link.",
            _ when now - station.PulledAt <= silence => "That brought nothing newer, so it logs nothing or its clock is behind; `sunlog status` shows which.",
            _ when StationCalls.Of(recent) is { DueSince: not null } => "It has not called since.",
            _ when station.Address is null => "It has no address: fetch its card, or pull it by cable.",
            _ => "Nothing has tried since: check that `sunlog pull --all` runs on schedule.",
        };
        return recent.Raise(AlertKind.Silent, station.DateOf(last.Value), $"{seen}{station.LastPullInWords} {cause} {retire}");
    }

    /// <summary>A card keeps everything, so this is for loggers that have none that works.</summary>
    private static Alert? OverwriteSoon(RecentState recent, DateTimeOffset now)
    {
        bool hasCard = recent.Contact is { } contact ? contact.Card == CardState.Working : recent.Station.Address is null;
        if (hasCard || recent.Settings is null || recent.Station.PulledAt is not { } pulled || now - pulled < TimeSpan.FromDays(1))
        {
            return null;
        }

        var log = new ArchivedLog(recent.History.Archive, recent.Log!.Log.Id);
        long otherFiles = Enum.GetValues<RecordKind>().Where(kind => kind != RecordKind.Interval)
            .Sum(kind => (long)Math.Ceiling((double)log.Cursor(kind) / Layout.Of(kind).PerFile));

        // The newest file may be all but empty, and another log may begin one meanwhile.
        long files = Math.Max(LeastIntervalFiles, FlashFiles - otherFiles - 1) - 1;
        DateTimeOffset full = pulled.AddMinutes(files * IntervalField.Layout.PerFile * recent.Settings[SettingField.Interval]);
        if (now < full - OverwriteNotice)
        {
            return null;
        }

        string tense = now < full ? "will begin" : "has begun";
        string when = $"{tense} to overwrite intervals that were not collected on about {recent.Station.DateOf(full).Iso()}";
        return recent.Raise(
            AlertKind.OverwriteSoon,
            recent.Station.DateOf(full - OverwriteNotice),
            $"The logger has no working card, and {when}. Its days are safe for ten years. Pull it, or fit a card.");
    }

    /// <summary>Only for days that are being kept out of fits. Mere doubt is told by the analyses.</summary>
    private static IEnumerable<Alert> Misdated(RecentState recent) => WrongClock.Of(recent.History)
        .Where(wrong => wrong.Era.WrongFrom != ClockEra.Never && wrong.IsOpen(recent.History))
        .Select(wrong => recent.Raise(AlertKind.Clock, wrong.Dates.From.Moved(wrong.ShiftDays ?? 0), wrong.InWords(recent.History)));

    private static Alert? TwoLoggers(RecentState recent)
    {
        Archive archive = recent.History.Archive;
        if (recent.History.Logs.Count < 2 || new Separation(archive).Intruder(recent.Station.Id) is not { } intruder)
        {
            return null;
        }

        long? first = archive.Database.Number("SELECT start FROM intervals WHERE log = $1 ORDER BY sequence LIMIT 1", intruder.Id);
        return recent.Raise(AlertKind.TwoLoggers, recent.Station.DateOf(first ?? 0), Separation.Advice(archive, recent.Station));
    }
}
