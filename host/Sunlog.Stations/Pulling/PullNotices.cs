namespace Sunlog.Stations;

/// <summary>What the archive knew when a pull began.</summary>
/// <param name="StationId">Where the log was; null if it is new.</param>
/// <param name="KnewBoard">Whether it had any log of this board.</param>
/// <param name="Cursors">The first new sequence number of each kind.</param>
internal sealed record PullStart(long? StationId, bool KnewBoard, IReadOnlyDictionary<RecordKind, long> Cursors)
{
    /// <summary>The log that had answered last at this network address.</summary>
    public long? AtAddress { get; init; }
}

/// <summary>What a pull's new records tell that the user should hear at once.</summary>
internal sealed class PullNotices(Archive archive, ArchivedLog log, ArchivedStation station, PullStart before)
{
    private const int MostSteps = 5;

    /// <summary>Seconds. The logger itself casts doubt on the time after a larger step.</summary>
    private const int NotableStep = 60;

    public List<string> All(IRecordSource source, Record settings, List<ArchivedStation> parted) =>
        [.. OfIdentity(source, settings, parted), .. OfCorrections(), .. OfClock(), .. OfEmptyDays()];

    private IEnumerable<string> OfIdentity(IRecordSource source, Record settings, List<ArchivedStation> parted)
    {
        string own = StationWords.Argument(station.Name);
        if (parted.Count > 0)
        {
            string names = Wording.List([.. parted.Select(each => each.Name).Distinct()]);
            yield return $"Loggers of one name and site logged the same hours, so they are kept as separate stations: {names}. "
                + "`sunlog stations rename` names them; if they are one station after all, `sunlog stations merge` joins them.";
        }
        else if (before.StationId is null && SettingRules.IsComplete(settings))
        {
            bool followsOther = archive.Logs.At(station.Id).Exists(other => other.Logger != archive.Logs.One(log.Id).Logger);
            if (!source.IsCopy && (before.KnewBoard || followsOther))
            {
                yield return $"The logger has been {(before.KnewBoard ? "wiped" : "replaced")} since the last pull. "
                    + "The archive keeps the earlier records; any that had not been collected are not on this logger.";
            }

            string name = settings.TextOf(SettingField.Name);
            if (station.Name != name && archive.Stations.Named(name)?.IsNear(station) == false)
            {
                yield return $"The archive has a station \"{name}\" at another place, so this one is kept as \"{station.Name}\".";
            }
        }

        if (Left() is { } left)
        {
            string site = $"stations site {StationWords.Argument(left.Name)} --lat {station.Latitude:0.#####} --lon {station.Longitude:0.#####}";
            yield return $"The logger's site has changed from {left.SiteInWords}, where its earlier records stay as the station \"{left.Name}\". "
                + $"If that site was a typing error: {archive.Command(site)}";
        }
        else if (before.AtAddress is { } former && archive.Logs.One(former).StationId is { } other && other != station.Id)
        {
            yield return $"At the last pull {source.Origin} was the station \"{archive.Stations.One(other).Name}\". Its logger has been replaced or moved.";
        }

        if (station.IsRetired)
        {
            string undo = archive.Command($"stations retire {own} --undo");
            yield return $"The station is retired, so `pull --all` and `alerts` pass it over. To take it up again: {undo}";
        }
    }

    /// <summary>The station far from here that this log was at before its new records.</summary>
    private ArchivedStation? Left()
    {
        List<Posting> postings = archive.Postings.Of(log.Id);
        int here = postings.FindLastIndex(posting => posting.Station != station.Id) + 1;
        bool isNews = here > 0 && here < postings.Count && before.StationId != station.Id && !postings[here].IsUsersWord;
        return isNews && archive.Stations.One(postings[here - 1].Station) is var left && !left.IsNear(station) ? left : null;
    }

    /// <summary>A logger that is new at a station is not under the corrections of the one before it.</summary>
    private IEnumerable<string> OfCorrections() => before.StationId == station.Id ? [] : Unreached.Warnings(archive, station, log);

    private IEnumerable<string> OfClock()
    {
        long firstNew = before.Cursors[RecordKind.Health];
        List<Record> steps = archive.Logs.ClockSteps(log.Id)
            .FindAll(step => step[Layout.Sequence] >= firstNew && Math.Abs(step[HealthField.Detail]) > NotableStep);
        if (steps.Count > 0)
        {
            string more = steps.Count > MostSteps ? $"; and {steps.Count - MostSteps} times more" : "";
            yield return $"The clock was stepped {string.Join("; ", steps.Take(MostSteps).Select(InWords))}{more}.";

            var history = new StationHistory(archive, station);
            IReadOnlyList<ClockEra> eras = history.Logs.First(reading => reading.Log.Id == log.Id).Clock.Eras;
            long firstTouched = eras.Last(era => era.Id <= firstNew).Id;
            foreach (WrongClock wrong in WrongClock.Of(history).Where(wrong => wrong.Log == log.Id && wrong.Era.Id >= firstTouched && wrong.IsOpen(history)))
            {
                yield return wrong.InWords(history);
            }
        }

        double hoursWaited = log.SecondsFlagged(before.Cursors[RecordKind.Interval], RecordFlags.DayClosed | RecordFlags.ClockStep) / 3600.0;
        if (hoursWaited >= 0.5)
        {
            yield return $"The clock was put back, and {hoursWaited:0.#} h were measured before it reached the end of the log again. "
                + "They are flagged day-closed in `sunlog export --rows intervals`, and count where a day has nothing better.";
        }
    }

    private static string InWords(Record step)
    {
        (long after, long size) = (step[HealthField.Time], step[HealthField.Detail]);
        string direction = size > 0 ? "forward" : "back";
        return $"{direction} by {StationWords.Duration(Math.Abs(size))}, from {StationWords.Utc(after - size)} to {StationWords.Utc(after)}";
    }

    private IEnumerable<string> OfEmptyDays()
    {
        List<LoggedDay> days = log.Records(RecordKind.Day, new Stretch(before.Cursors[RecordKind.Day], long.MaxValue)).ConvertAll(LoggedDay.From);
        static bool Failed(LoggedDay day, RecordFlags causes) => (day.Flags & causes) != 0;
        (string What, Predicate<LoggedDay> Holds)[] gaps =
        [
            ("no value, since the logger was off", day => day.Flags.HasFlag(RecordFlags.NoSamples)),
            ("no radiation", day => day.Radiation is null && Failed(day, RecordFlags.RadiationFailed | RecordFlags.Saturated | RecordFlags.Impossible)),
            ("no sunshine", day => day.Sunshine is null && Failed(day, RecordFlags.SunshineFailed)),
        ];
        foreach ((string what, Predicate<LoggedDay> holds) in gaps)
        {
            if (days.FindAll(holds) is [_, ..] empty)
            {
                var dates = new DateSpan(empty.Min(day => day.Date), empty.Max(day => day.Date));
                yield return $"{empty.Count} of the new days {(empty.Count == 1 ? "has" : "have")} {what}: {dates.Words()}.";
            }
        }
    }
}
