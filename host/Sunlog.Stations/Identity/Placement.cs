namespace Sunlog.Stations;

/// <summary>
/// Finds the station for each revision of a logger's settings under which it logged. A station is a name at a place: its logger may be
/// replaced or renamed, but the same name somewhere else is another station, so that two sites are never fitted as one. Use it within a write.
/// </summary>
internal sealed class Placement(Archive archive)
{
    /// <summary>Seconds. Settings that were changed again sooner are a step on the way, and their records go with the next.</summary>
    private const int LeastStay = 3600;

    /// <summary>Stores records, and returns how many were new. A revision gets its station with its first day or interval.</summary>
    /// <param name="log">It should have the settings by now.</param>
    /// <param name="kind">Of the records.</param>
    /// <param name="records">In the order written.</param>
    /// <param name="next">The new cursor.</param>
    /// <param name="inForce">The logger's present settings, for when their record is lacking.</param>
    public int Store(ArchivedLog log, RecordKind kind, List<Record> records, long next, Record? inForce = null) => archive.Database.Write(() =>
    {
        if (kind is RecordKind.Day or RecordKind.Interval)
        {
            int field = kind == RecordKind.Day ? DayField.Revision : IntervalField.Revision;
            IEnumerable<long> posted = archive.Postings.Of(log.Id).Select(posting => posting.Revision);
            foreach (long revision in records.Select(record => record[field]).Except(posted).Order())
            {
                Post(log.Id, revision, inForce);
            }
        }

        return log.Store(kind, records, next);
    });

    /// <summary>A logger that has measured nothing yet is known by its present settings. That station goes when they change.</summary>
    public void PostIdle(long log, Record? inForce = null)
    {
        if (HasMeasured(log) && archive.Postings.Of(log).Count > 0)
        {
            return;
        }

        if (Revisions(log, inForce) is [.., var latest])
        {
            Post(log, latest[SettingField.Revision], inForce);
        }
    }

    /// <summary>The stations at a place that have this name, or whose loggers once had it; the likeliest first.</summary>
    public List<ArchivedStation> Namesakes(ArchivedStation site, long logger) =>
    [
        .. archive.Stations.All()
            .Where(station => station.IsNear(site) && NamesOf(station).Contains(site.Name))
            .OrderByDescending(station => archive.Logs.At(station.Id).Exists(log => log.Logger == logger))
            .ThenByDescending(station => StationName.Same(StationTable.Unnumbered(station.Name), site.Name))
            .ThenBy(station => station.IsRetired)
            .ThenBy(station => Math.Abs(station.Latitude - site.Latitude) + Math.Abs(station.Longitude - site.Longitude ?? 0))
            .ThenBy(station => station.FirstSeen),
    ];

    /// <summary>Every name that a station or its loggers have had.</summary>
    public HashSet<string> NamesOf(ArchivedStation station)
    {
        List<string> logged = archive.Database.Query(
            "SELECT name FROM settings JOIN postings USING (log, revision) WHERE postings.station = $1", row => row.GetString(0), station.Id);
        return new HashSet<string>([station.Name, StationTable.Unnumbered(station.Name), .. logged], StationName.Comparer);
    }

    /// <summary>The name and site in the newest settings of a station's logger.</summary>
    public ArchivedStation? LoggedSite(long station) =>
        archive.Logs.Latest(station) is { } log && archive.Logs.SettingsAt(log.Id, station) is { } settings ? ArchivedStation.Of(settings) : null;

    /// <summary>Brings a station up to date with its loggers. A name or site that the user gave stays.</summary>
    /// <param name="id">The station.</param>
    /// <param name="renumber">Whether a number after its name may go, if no namesake needs it any more.</param>
    public ArchivedStation Refresh(long id, bool renumber = false)
    {
        ArchivedStation station = archive.Stations.One(id);
        if (LoggedSite(id) is { } logged)
        {
            station = station.SitedAt == 0 ? station.At(logged) : station with { UtcOffsetMinutes = station.UtcOffsetMinutes ?? logged.UtcOffsetMinutes };
            bool isUpToDate = station.Name == logged.Name || (!renumber && StationTable.Unnumbered(station.Name) == logged.Name);
            station = station.NamedAt != 0 || isUpToDate ? station : station with { Name = archive.Stations.FreeName(logged.Name, id) };
        }

        return archive.Stations.Save(station with { PulledAt = archive.Logs.LastPull(id) });
    }

    /// <summary>
    /// Notes the moves that a log's settings tell of by themselves, by another name at another place, even if a merge has made one station
    /// of both. Another place under the same name may be a site that was put right, and is a move only if it leads to another station.
    /// </summary>
    public void NoteMoves(long log)
    {
        List<Record> posted = archive.Logs.PostedSettings(log);
        foreach ((Record earlier, Record later) in posted.Zip(posted.Skip(1)))
        {
            (ArchivedStation from, ArchivedStation to) = (ArchivedStation.Of(earlier), ArchivedStation.Of(later));
            if (!from.IsNear(to) && !StationName.Same(from.Name, to.Name))
            {
                archive.Postings.NoteMove(log, later[SettingField.Revision]);
            }
        }
    }

    private static bool IsPassing(Record settings, Record next) =>
        settings[SettingField.Time] > 0 && next[SettingField.Time] - settings[SettingField.Time] is >= 0 and < LeastStay;

    private bool HasMeasured(long log) => (archive.Logs.Newest(log, RecordKind.Interval) ?? archive.Logs.Newest(log, RecordKind.Day)) is not null;

    private List<Record> Revisions(long log, Record? inForce) =>
    [
        .. archive.Logs.Settings(log).Append(inForce).OfType<Record>().Where(SettingRules.IsComplete)
            .DistinctBy(settings => settings[SettingField.Revision])
            .OrderBy(settings => settings[SettingField.Revision]),
    ];

    /// <summary>Posts the settings that stand for a revision: its own, or the next that were kept for a while.</summary>
    private void Post(long log, long revision, Record? inForce)
    {
        List<Record> revisions = Revisions(log, inForce);
        List<Posting> postings = archive.Postings.Of(log);
        bool IsPosted(Record settings) => postings.Exists(posting => posting.Revision == settings[SettingField.Revision]);
        Record? settings = revisions
            .Where((each, index) => IsPosted(each) || index == revisions.Count - 1 || !IsPassing(each, revisions[index + 1]))
            .FirstOrDefault(each => each[SettingField.Revision] >= revision) ?? revisions.LastOrDefault();
        if (settings is null || IsPosted(settings))
        {
            return;
        }

        bool stays = Continue(log, settings, revisions);
        if (!stays)
        {
            Arrive(log, settings);
        }

        NoteMoves(log);

        // Records of revisions that have no posting lie with a neighbour, which may now be another.
        if (!stays || postings.DistinctBy(posting => posting.Station).Count() > 1)
        {
            archive.Postings.Refile(log);
            archive.Contacts.HandOutAddresses();
        }
    }

    /// <summary>Gives a revision a neighbour's postings, if the logger stood at the same place. Returns whether it did.</summary>
    private bool Continue(long log, Record settings, List<Record> revisions)
    {
        long revision = settings[SettingField.Revision];
        var site = ArchivedStation.Of(settings);
        List<Posting> postings = archive.Postings.Of(log);
        bool IsSamePost(Posting neighbour)
        {
            ArchivedStation station = archive.Stations.One(neighbour.Station);
            Record? theirs = revisions.Find(other => other[SettingField.Revision] == neighbour.Revision);
            ArchivedStation there = theirs is null ? station : ArchivedStation.Of(theirs);

            // A logger that takes the name of another station nearby has been moved there.
            bool isRenamed = !StationName.Same(there.Name, site.Name);
            bool hasJoinedOther = isRenamed && archive.Stations.Named(site.Name) is { } named && named.Id != station.Id && named.IsNear(site);
            return !hasJoinedOther && (station.IsNear(site) || there.IsNear(site));
        }

        Posting? before = postings.FindLast(posting => posting.Revision < revision);
        Posting? after = postings.Find(posting => posting.Revision > revision);
        if (new[] { before, after }.OfType<Posting>().FirstOrDefault(IsSamePost) is not { } same)
        {
            return false;
        }

        archive.Postings.Put(
            postings.Where(posting => posting.Revision == same.Revision).Select(posting => posting with { Revision = revision }));
        if (same == after && before is not null && before.Station != after.Station)
        {
            archive.Postings.AdvanceMove(log, after.Revision, revision);
        }

        return true;
    }

    /// <summary>Posts a logger that is new, or has been moved.</summary>
    private void Arrive(long log, Record settings)
    {
        long revision = settings[SettingField.Revision];
        var site = ArchivedStation.Of(settings);
        LeaveUnusedStation(log);
        List<Posting> others = archive.Postings.Of(log);

        // The station that a renamed logger is called after comes before any that only once had the name.
        Record? earlier = archive.Logs.PostedSettings(log).FindLast(other => other[SettingField.Revision] < revision);
        bool isRenamed = earlier is not null && !StationName.Same(earlier.TextOf(SettingField.Name), site.Name);
        ArchivedStation? target = isRenamed && archive.Stations.Named(site.Name) is { } named && named.IsNear(site) ? named : null;
        target ??= Namesakes(site, archive.Logs.One(log).Logger).FirstOrDefault() ?? archive.Stations.Add(site);
        archive.Postings.Put(new Posting(log, revision, target.Id));
        if (others.Exists(posting => posting.Revision < revision))
        {
            archive.Postings.NoteMove(log, revision);
        }

        if (others.Find(posting => posting.Revision > revision) is { } next)
        {
            archive.Postings.NoteMove(log, next.Revision);
        }
    }

    /// <summary>Removes the station that a logger's settings made before it had measured anything, unless the user has touched it.</summary>
    private void LeaveUnusedStation(long log)
    {
        if (archive.Logs.One(log).StationId is not { } id || HasMeasured(log))
        {
            return;
        }

        ArchivedStation station = archive.Stations.One(id);
        bool isUntouched = station is { NamedAt: 0, SitedAt: 0 } && archive.Corrections.At(id).Count == 0;
        if (isUntouched && archive.Logs.At(id).Count == 1 && !archive.Imports(station).Exist)
        {
            new Removal(archive).Remove(station);
        }
    }
}
