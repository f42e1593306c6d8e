namespace Sunlog.Stations;

/// <summary>The end of a pull or a call: only now that its records are here can a logger be told from a namesake.</summary>
/// <param name="Station">Where it stands; null if it has no settings that say so.</param>
/// <param name="Parted">The stations that have been taken apart.</param>
internal sealed record Arrival(ArchivedStation? Station, List<ArchivedStation> Parted)
{
    /// <summary>Call it within a write.</summary>
    public static Arrival Of(Archive archive, ArchivedLog log, DateTimeOffset time, Record? inForce = null)
    {
        var placement = new Placement(archive);
        placement.PostIdle(log.Id, inForce);
        log.NotePulled(time.ToUnixTimeSeconds());
        List<ArchivedStation> parted = [];
        foreach (long station in archive.Postings.Of(log.Id).Select(posting => posting.Station).Distinct())
        {
            List<ArchivedStation> homes = new Separation(archive).Separate(station);
            parted.AddRange(homes.Count == 0 ? [] : [archive.Stations.One(station), .. homes]);
        }

        return new Arrival(log.StationId is { } here ? placement.Refresh(here) : null, parted);
    }
}
