namespace Sunlog.Stations;

/// <summary>A station at a glance.</summary>
/// <param name="Station">With its address and last pull.</param>
/// <param name="Alerts">The worst first.</param>
/// <param name="LastMonth">Its days of the 31 dates up to the newest.</param>
internal sealed record StationOverview(ArchivedStation Station, IReadOnlyList<Alert> Alerts, IReadOnlyList<StationDay> LastMonth)
{
    /// <summary>Null unless its logger is enrolled.</summary>
    public CallState? Calls { get; init; }

    /// <inheritdoc cref="StationCalls.Recovery"/>
    public CallRecovery? Recovery { get; init; }
}

internal static class Overview
{
    /// <summary>Every station, the worst first and the retired last.</summary>
    public static IReadOnlyList<StationOverview> Of(Archive archive, DateTimeOffset now, TimeSpan? silence = null) => archive.Database.Read(() =>
    {
        var neighbours = new NeighbourAlerts(archive);
        return archive.Stations.All()
            .Select(station => Of(neighbours, station, now, silence))
            .OrderBy(overview => overview.Station.IsRetired)
            .ThenByDescending(overview => overview.Alerts.Count(alert => alert.LosesData))
            .ThenByDescending(overview => overview.Alerts.Count)
            .ToList();
    });

    public static StationOverview Of(Archive archive, ArchivedStation station, DateTimeOffset now, TimeSpan? silence = null) =>
        Of(new NeighbourAlerts(archive), station, now, silence);

    private static StationOverview Of(NeighbourAlerts neighbours, ArchivedStation station, DateTimeOffset now, TimeSpan? silence)
    {
        RecentState recent = neighbours.RecentOf(station);
        IReadOnlyList<Alert> alerts = StationAlerts.Of(recent, neighbours, now, silence ?? StationAlerts.UsualSilence);
        DateSpan month = DateSpans.Ending(recent.Days.LastOrDefault()?.Date ?? default, 31);
        var calls = StationCalls.Of(recent);
        return new StationOverview(station, alerts, recent.Days.FindAll(day => month.Holds(day.Date)))
        {
            Calls = calls?.State,
            Recovery = calls?.Recovery,
        };
    }
}
