namespace Sunlog.Stations;

/// <summary>Two loggers that logged the same hours are two stations, unless the user has merged them.</summary>
internal sealed class Separation(Archive archive)
{
    /// <summary>A logger that replaces another may run beside it while it is being fitted.</summary>
    private const int LeastCommonHours = 3;

    /// <summary>Two records of one day whose coverages add up to more than this saw a good part of it both.</summary>
    private const int MoreThanADay = 12_000;

    private const int Guessed = (int)RecordFlags.GuessedTime;

    public static string Advice(Archive archive, ArchivedStation station) =>
        "Two loggers logged the same hours under this name, and each date is taken from either. "
        + $"To take them apart: {archive.Command($"stations split {StationWords.Argument(station.Name)}")}";

    /// <summary>A log that ran beside one of another logger which the station had before it.</summary>
    public LogEntry? Intruder(long station)
    {
        List<LogEntry> logs = archive.Logs.At(station);
        if (logs.DistinctBy(log => log.Logger).Count() < 2)
        {
            return null;
        }

        HashSet<long> wanted = [.. archive.Postings.At(station).Where(posting => posting.IsUsersWord).Select(posting => posting.Log)];
        return logs.Where((log, index) => logs.Take(index).Any(earlier =>
            !(wanted.Contains(log.Id) && wanted.Contains(earlier.Id)) && Overlap(earlier, station, log, station))).FirstOrDefault();
    }

    public bool Overlap(long one, long other) =>
        archive.Logs.At(one).Exists(first => archive.Logs.At(other).Exists(second => Overlap(first, one, second, other)));

    /// <summary>Moves each intruder to a namesake where it is none, or to a new station. Returns where they went. Call it within a write.</summary>
    public List<ArchivedStation> Separate(long station)
    {
        List<ArchivedStation> homes = [];
        var placement = new Placement(archive);
        while (Intruder(station) is { } intruder)
        {
            ArchivedStation site = SiteOf(intruder, station);
            List<LogEntry> own = archive.Logs.At(station).FindAll(log => log.Logger == intruder.Logger);
            ArchivedStation home = placement.Namesakes(site, intruder.Logger).Find(other => other.Id != station
                && !archive.Logs.At(other.Id).Exists(there => own.Exists(log => Overlap(there, other.Id, log, station))))
                ?? archive.Stations.Add(site with { FirstSeen = intruder.FirstSeen });
            homes.Add(home);
            MoveLogger(intruder, station, home.Id, Posting.ByOverlap);
        }

        // The first may have to give up a name that it took from the other.
        placement.Refresh(station);
        return homes.ConvertAll(home => placement.Refresh(home.Id, renumber: true));
    }

    /// <summary>The name and site that a logger had at a station.</summary>
    public ArchivedStation SiteOf(LogEntry log, long station)
    {
        ArchivedStation shared = archive.Stations.One(station);
        return archive.Logs.SettingsAt(log.Id, station) is { } settings
            ? ArchivedStation.Of(settings)
            : new ArchivedStation(0, shared.Name, shared.Latitude, shared.Longitude, shared.AltitudeMetres, shared.UtcOffsetMinutes);
    }

    /// <summary>Hands all that a logger measured at one station to another.</summary>
    public void MoveLogger(LogEntry logger, long from, long to, long decidedAt)
    {
        HashSet<long> logs = [.. archive.Logs.At(from).Where(log => log.Logger == logger.Logger).Select(log => log.Id)];
        archive.Postings.Move([
            .. archive.Postings.At(from).Where(posting => logs.Contains(posting.Log))
                .Select(posting => posting with { Station = to, DecidedAt = Math.Max(decidedAt, posting.IsUsersWord ? posting.DecidedAt + 1 : 0) })]);
        archive.Contacts.HandOutAddresses();
    }

    private bool Overlap(LogEntry one, long oneStation, LogEntry other, long otherStation)
    {
        if (one.Logger == other.Logger)
        {
            return false;
        }

        object[] pair = [one.Id, oneStation, other.Id, otherStation];
        const string both = "a.log = $1 AND a.station = $2 AND +b.log = $3 AND b.station = $4";
        long? commonDay = archive.Database.Number(
            $"""
            SELECT 1 FROM days a CROSS JOIN days b ON b.date = a.date
            WHERE {both} AND (a.flags | b.flags) & {Guessed} = 0 AND a.extraterrestrial_kj_m2 > 0
                AND max(a.radiation_coverage, a.sunshine_coverage) + max(b.radiation_coverage, b.sunshine_coverage) > {MoreThanADay}
            LIMIT 1
            """,
            pair);
        return commonDay is not null || archive.Database.Number(
            $"""
            SELECT count(*) FROM (
                SELECT DISTINCT a.start / 3600 FROM intervals a INDEXED BY intervals_by_start CROSS JOIN intervals b ON b.start = a.start
                WHERE {both} AND (a.flags | b.flags) & {Guessed} = 0
                    AND a.start BETWEEN max({Edge("$1", "ASC")}, {Edge("$3", "ASC")}) AND min({Edge("$1", "DESC")}, {Edge("$3", "DESC")})
                LIMIT {LeastCommonHours})
            """,
            pair) == LeastCommonHours;

        static string Edge(string log, string order) => $"(SELECT start FROM intervals WHERE log = {log} ORDER BY sequence {order} LIMIT 1)";
    }
}
