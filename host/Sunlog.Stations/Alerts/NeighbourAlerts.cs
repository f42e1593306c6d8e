namespace Sunlog.Stations;

/// <summary>
/// Holds a station's two sensors against its neighbours' of the same days. Each station's days are read once, and only if they
/// are asked for.
/// </summary>
internal sealed class NeighbourAlerts(Archive archive)
{
    private readonly IReadOnlyList<ArchivedStation> _stations = archive.Stations.All();
    private readonly Dictionary<long, RecentState> _recent = [];
    private readonly Dictionary<long, SensorSeries> _series = [];

    public RecentState RecentOf(ArchivedStation station) =>
        _recent.TryGetValue(station.Id, out RecentState? known) ? known : _recent[station.Id] = new RecentState(new StationHistory(archive, station));

    /// <summary>A change that still lasts, or null.</summary>
    public Alert? Changed(RecentState recent)
    {
        ArchivedStation[] near = [.. SensorWatch.Near(SiteOf(recent.Station), _stations.Where(other => other.Id != recent.Station.Id), SiteOf)];
        if (near.Length == 0 || SensorWatch.Changes(SeriesOf(recent), near.Select(RecentOf).Select(SeriesOf)) is not [.., { Until: null } change])
        {
            return null;
        }

        return recent.Raise(SensorChange.Kind, change.Since, $"{change.InWords} Then scale or exclude the days that are wrong with `sunlog correct`.");
    }

    private static Site SiteOf(ArchivedStation station) => new(station.Latitude, station.Longitude, station.AltitudeMetres);

    private SensorSeries SeriesOf(RecentState recent)
    {
        ArchivedStation station = recent.Station;
        if (!_series.TryGetValue(station.Id, out SensorSeries? series))
        {
            IEnumerable<StationDay> days = recent.Days.Where(day => UsualRelation.IsComparable(day) && !day.Flags.HasFlag(RecordFlags.DerivedSunshine));
            Observation[] rows = [.. days.Select(day => new Observation(day.Date, day.Values.Radiation, day.Values.Sunshine))];
            _series[station.Id] = series = new SensorSeries(new Screening(new StationRecord(station.Name, SiteOf(station), rows), new AnalysisOptions()));
        }

        return series;
    }
}
