namespace Sunlog.Stations;

/// <summary>Which record counts for each of a station's dates, so that a merge or an import can tell where another does afterwards.</summary>
internal sealed class Handover
{
    private readonly Dictionary<DateOnly, (SourceId Source, Observation Values)> _counting;

    public Handover(Archive archive, ArchivedStation station)
    {
        _counting = new StationHistory(archive, station).Days(DateSpan.Always, withWeather: false)
            .Where(day => day.Counts && day.Values.HasSun())
            .ToDictionary(day => day.Date, day => (day.Source, day.Values));
    }

    public static string InWords(IEnumerable<DateOnly> dates) =>
        DateSpan.InWords(DateSpans.Union(dates.Select(date => new DateSpan(date, date))));

    public List<DateOnly> CommonDates(Handover other) => [.. _counting.Keys.Where(other._counting.ContainsKey)];

    /// <summary>The dates on which other values, from another logger or file, count in a later state.</summary>
    public List<DateOnly> ChangedIn(Handover later) => CommonDates(later).FindAll(date =>
        _counting[date].Source != later._counting[date].Source && _counting[date].Values.Contradicts(later._counting[date].Values));
}
