namespace Sunlog.Analysis;

/// <summary>Holds each station against <c>world</c> and against its neighbours.</summary>
internal static class NetworkCheck
{
    /// <summary>Each station's own check, with the findings that need the others.</summary>
    public static QualityCheck[] Of(IReadOnlyList<Screening> stations, CancellationToken cancellation)
    {
        SensorSeries[] all = Jobs.Each(stations, station => new SensorSeries(station), cancellation);
        QualityCheck Check(int place) => new(stations[place]) { AgainstOthers = [.. FindingsOn(all[place], all)] };
        return Jobs.Each([.. Enumerable.Range(0, all.Length)], Check, cancellation);
    }

    /// <summary>Only the odd levels, which a fit would take over whole.</summary>
    public static Finding[] Levels(IReadOnlyList<Screening> stations, CancellationToken cancellation)
    {
        SensorSeries[] all = Jobs.Each(stations, station => new SensorSeries(station.OnSunshine), cancellation);
        return [.. all.Select(station => LevelCheck.Find(station, Near(station, all))).OfType<Finding>()];
    }

    private static SensorSeries[] Near(SensorSeries station, SensorSeries[] all) =>
        [.. SensorWatch.Near(station.Site, all.Where(other => other != station), other => other.Site)];

    private static IEnumerable<Finding> FindingsOn(SensorSeries station, SensorSeries[] all)
    {
        SensorSeries[] near = Near(station, all);
        if (LevelCheck.Find(station, near) is { } level)
        {
            yield return level;
        }

        foreach (SensorChange change in SensorWatch.Changes(station, near))
        {
            yield return new Finding(SensorChange.Kind, station.Name, change.InWords) { From = change.Since, To = change.Until };
        }
    }
}
