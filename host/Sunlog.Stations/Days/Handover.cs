namespace Sunlog.Stations;

/// <summary>Which record counts for each of a station's dates, so that a merge or an import can tell where another does afterwards.</summary>
internal sealed class Handover
{
    private readonly Dictionary<DateOnly, (SourceId Source, Observation Values, bool Counts)> _days;

    public Handover(Archive archive, ArchivedStation station)
    {
        _days = new StationHistory(archive, station).Days(DateSpan.Always, withWeather: false)
            .Where(day => day.Values.HasSun())
            .ToDictionary(day => day.Date, day => (day.Source, day.Values, day.Counts));
    }

    public static string InWords(IEnumerable<DateOnly> dates) =>
        DateSpan.InWords(DateSpans.Union(dates.Select(date => new DateSpan(date, date))));

    /// <summary>The dates that both have, unless both leave them out.</summary>
    public List<DateOnly> CommonDates(Handover other) =>
        [.. _days.Keys.Where(date => other._days.ContainsKey(date) && (_days[date].Counts || other._days[date].Counts))];

    /// <summary>The dates on which another logger or file counts in a later state: with other values, or for a day that was left out.</summary>
    public List<DateOnly> ChangedIn(Handover later) => CommonDates(later).FindAll(date =>
    {
        (SourceId source, Observation values, bool counts) = later._days[date];
        return counts && source != _days[date].Source && (!_days[date].Counts || _days[date].Values.Contradicts(values));
    });
}
