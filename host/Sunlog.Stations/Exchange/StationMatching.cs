namespace Sunlog.Stations;

/// <summary>
/// Works out which stations of two archives are the same. Each of theirs first gets a stand-in among ours. Two are then joined
/// if they share a logger's records, an import or a key; or else if they alone have one name and place and never logged the same hours.
/// </summary>
internal sealed class StationMatching(Archive ours, Archive theirs)
{
    private readonly Placement _placement = new(ours);
    private readonly Separation _separation = new(ours);
    private readonly Dictionary<long, long> _standIns = [];

    /// <summary>Every station as it was in its own archive, by its id in ours.</summary>
    private readonly Dictionary<long, ArchivedStation> _stations = ours.Stations.All().ToDictionary(station => station.Id);

    /// <summary>For each station that has been joined to another, that one.</summary>
    private readonly Dictionary<long, long> _joined = [];
    private readonly HashSet<long> _matched = [];

    /// <summary>Each posting on which the archives differ.</summary>
    private readonly List<(long Loser, long Winner, long DecidedAt)> _overruled = [];

    public long StandIn(long theirStation) => _standIns[theirStation];

    public long SurvivorOf(long station) => _joined.TryGetValue(station, out long other) ? SurvivorOf(other) : station;

    /// <summary>Takes two stations for one. The lower id survives, which is ours if we had the station.</summary>
    public void Join(long one, long other)
    {
        _matched.UnionWith([one, other]);
        (long first, long second) = (SurvivorOf(one), SurvivorOf(other));
        if (first != second)
        {
            _joined[Math.Max(first, second)] = Math.Min(first, second);
        }
    }

    public void AddTheirStations()
    {
        foreach (ArchivedStation station in theirs.Stations.All())
        {
            long id = ours.Stations.Add(station with { Name = Placeholder(), Failure = null }).Id;
            _standIns[station.Id] = id;
            _stations[id] = station with { Id = id, Failure = null };
        }

        foreach ((string key, long station) in theirs.Database.Query("SELECT key, station FROM station_keys", row => (row.GetString(0), row.GetInt64(1))))
        {
            ours.Database.Insert("OR IGNORE INTO station_keys", key, StandIn(station));
            long holder = ours.Database.Number("SELECT station FROM station_keys WHERE key = $1", key)!.Value;
            if (holder != StandIn(station))
            {
                Join(holder, StandIn(station));
            }
        }
    }

    /// <summary>Of two postings for the same records the later decision counts. A revision that only one archive has seen follows the one before it.</summary>
    public void MergePostings(long log, List<Posting> theirPostings)
    {
        ILookup<long, Posting> own = ours.Postings.Of(log).ToLookup(posting => posting.Revision);
        ILookup<long, Posting> other = theirPostings.Select(posting => posting with { Log = log, Station = StandIn(posting.Station) })
            .ToLookup(posting => posting.Revision);
        List<Posting> merged = [];
        foreach (long revision in own.Concat(other).Select(postings => postings.Key).Distinct().Order())
        {
            ILookup<long, Posting>? alone = !other.Contains(revision) ? own : !own.Contains(revision) ? other : null;
            IEnumerable<Posting> before = alone?.LastOrDefault(postings => postings.Key < revision) ?? Enumerable.Empty<Posting>();
            bool follows = alone is not null && before.Select(posting => posting with { Revision = revision }).SequenceEqual(alone[revision]);
            merged = follows
                ? merged.ConvertAll(posting => posting with { Revision = revision })
                : [.. own[revision].Concat(other[revision]).GroupBy(posting => posting.Date, (_, rivals) => Decide(rivals.First(), rivals.Last()))];
            ours.Postings.Put(merged);
        }
    }

    /// <summary>Joins the stations that are one, and names them all. Returns those that the other archive told of.</summary>
    public List<ArchivedStation> Unite()
    {
        // A station of which nothing was confirmed has been merged into another.
        HashSet<long> confirmed = [.. _matched];
        var unconfirmed = _overruled.Where(posting => !confirmed.Contains(posting.Loser)).OrderBy(posting => posting.DecidedAt);
        foreach ((long loser, long winner, _) in unconfirmed.DistinctBy(posting => posting.Loser))
        {
            Join(loser, winner);
        }

        _matched.UnionWith(_overruled.Select(posting => posting.Winner));
        JoinNamesakes();

        Dictionary<long, ArchivedStation> united = _stations.Values.GroupBy(station => SurvivorOf(station.Id)).ToDictionary(group => group.Key, Combined);
        foreach (long station in _joined.Keys)
        {
            ours.Stations.Absorb(station, SurvivorOf(station));
        }

        Name([.. united.Values]);
        HashSet<long> touched = [.. _standIns.Values.Select(SurvivorOf)];
        touched.UnionWith([.. united.Keys.SelectMany(_separation.Separate).Select(station => station.Id)]);

        // One that was removed in either archive, or that only settings had made, has nothing left.
        var removal = new Removal(ours);
        ours.Stations.All().Where(removal.IsDeserted).ToList().ForEach(removal.Remove);
        Name([.. ours.Stations.All()]);
        return [.. ours.Stations.All().Where(station => touched.Contains(station.Id))];
    }

    private static string Placeholder() => Guid.NewGuid().ToString();

    /// <summary>What the user said last; and otherwise what was known first, filled in from the rest.</summary>
    private static ArchivedStation Combined(IGrouping<long, ArchivedStation> group)
    {
        ArchivedStation[] byAge = [.. group.OrderBy(station => station.FirstSeen)
            .ThenBy(station => station.Name, StringComparer.Ordinal)
            .ThenBy(station => station.Latitude)];
        ArchivedStation named = byAge.MaxBy(station => station.NamedAt)!;
        ArchivedStation sited = byAge.MaxBy(station => station.SitedAt)!;
        ArchivedStation retired = byAge.MaxBy(station => station.RetiredAt)!;
        return byAge.Reverse().Append(sited).Aggregate((site, better) => site.At(better)) with
        {
            Id = group.Key,
            Name = named.Name,
            NamedAt = named.NamedAt,
            SitedAt = sited.SitedAt,
            IsRetired = retired.IsRetired,
            RetiredAt = retired.RetiredAt,
            FirstSeen = byAge[0].FirstSeen,
            Failure = group.First().Failure,
        };
    }

    private Posting Decide(Posting own, Posting other)
    {
        if (own.DecidedAt == other.DecidedAt)
        {
            if (own.Station != other.Station)
            {
                Join(own.Station, other.Station);
            }

            return own;
        }

        (Posting winner, Posting loser) = own.DecidedAt > other.DecidedAt ? (own, other) : (other, own);
        _overruled.Add((loser.Station, winner.Station, winner.DecidedAt));
        return winner;
    }

    private void JoinNamesakes()
    {
        ILookup<bool, ArchivedStation> unmatched = _stations.Values.Where(station => !_matched.Contains(station.Id))
            .ToLookup(station => _standIns.ContainsValue(station.Id));
        (long Own, long Other)[] pairs =
        [
            .. from own in unmatched[false]
               from other in unmatched[true]
               where own.IsNear(other) && other.IsNear(own)
                   && _placement.NamesOf(own).Overlaps(_placement.NamesOf(other))
                   && !_separation.Overlap(own.Id, other.Id)
               select (own.Id, other.Id),
        ];
        foreach ((long own, long other) in pairs.Where(pair => pairs.Count(rival => rival.Own == pair.Own || rival.Other == pair.Other) == 1))
        {
            Join(own, other);
        }
    }

    /// <summary>Hands out all names afresh, so that which namesake gets a number does not depend on whose archive this is.</summary>
    private void Name(List<ArchivedStation> stations)
    {
        stations.ForEach(station => ours.Stations.Save(station with { Name = Placeholder() }));
        IEnumerable<(ArchivedStation Station, string Wanted)> claims = stations
            .Select(station => (Station: station, Wanted: station.NamedAt == 0 ? _placement.LoggedSite(station.Id)?.Name ?? station.Name : station.Name))
            .OrderByDescending(claim => claim.Station.NamedAt)
            .ThenBy(claim => claim.Station.FirstSeen)
            .ThenBy(claim => (claim.Station.Latitude, claim.Station.Longitude))
            .ThenBy(claim => ours.Logs.At(claim.Station.Id).FirstOrDefault()?.Logger);
        foreach ((ArchivedStation station, string wanted) in claims)
        {
            ours.Stations.Save(station with { Name = ours.Stations.FreeName(wanted, station.Id) });
            _placement.Refresh(station.Id);
        }
    }
}
