namespace Sunlog.Analysis;

/// <summary>Counts what was filled at a station and what was too long to fill, and says so.</summary>
internal sealed class GapTally(string station, int longestDays)
{
    private readonly List<(DateOnly Date, GapValues Value, GapSources Source)> _filled = [];
    private readonly List<(GapValues Value, DateSpan Run)> _left = [];
    private readonly SortedSet<string> _lenders = new(StringComparer.Ordinal);

    public void Count(DateOnly date, GapValues value, GapSources source, IEnumerable<string> lenders)
    {
        _filled.Add((date, value, source));
        _lenders.UnionWith(lenders);
    }

    public void Leave(GapValues value, IEnumerable<DateSpan> runs) => _left.AddRange(runs.Select(run => (value, run)));

    public IEnumerable<Finding> Findings()
    {
        if (_filled.Count > 0)
        {
            List<DateSpan> dates = Spans(_filled.Select(each => each.Date));
            string counts = string.Join(", ", _filled.CountBy(each => each.Value).Select(kind => $"{Name(kind.Key)} {kind.Value}"));
            string sources = string.Join(", ", _filled.CountBy(each => each.Source).OrderBy(kind => kind.Key).Select(Origin));
            string message = $"Filled {Spelling.Count(_filled.Count, "value")} on {Spelling.Count(dates.Sum(span => span.Length), "day")} "
                + $"({DateSpan.InWords(dates)}): {counts}. Of those, {sources}.";
            yield return new Finding("gaps-filled", station, message).During(dates);
        }

        if (Spans(_filled.Where(each => each.Source == GapSources.Zero).Select(each => each.Date)) is [_, ..] dry)
        {
            string message = $"Rain is taken to be 0 on {Spelling.Count(dry.Sum(span => span.Length), "day")} ({DateSpan.InWords(dry)}), "
                + "as no neighbour that shares the station's rain measured it. Whatever fell then is lost to the water balance.";
            yield return new Finding("rain-assumed", station, message).During(dry);
        }

        if (_left.Count > 0)
        {
            (GapValues value, DateSpan longest) = _left.MaxBy(each => each.Run.Length);
            string counts = string.Join(", ", _left.CountBy(each => each.Value).Select(kind => $"{Name(kind.Key)} {kind.Value}"));
            yield return new Finding("gaps-left", station, $"Runs of more than {Spelling.Count(longestDays, "day")} stay empty: {counts}. "
                + $"The longest is {longest.Length} days of {Name(value)} ({longest}).");
        }
    }

    private static List<DateSpan> Spans(IEnumerable<DateOnly> dates) => DateSpan.Join(dates.Order().Select(date => new DateSpan(date, date)));

    private static string Name(GapValues value) => value switch
    {
        GapValues.Tmax => "highest temperature",
        GapValues.Tmin => "lowest temperature",
        _ => value.Word(),
    };

    private string Origin(KeyValuePair<GapSources, int> kind) => kind.Key switch
    {
        GapSources.Neighbour => $"{kind.Value} from {string.Join(" and ", _lenders)}",
        GapSources.DaysAround => $"{kind.Value} from the days around",
        _ => $"{kind.Value} as no rain",
    };
}
