namespace Sunlog.Stations;

/// <summary>How the dates that the user sees follow from those that were logged.</summary>
/// <param name="corrections">Those that stand, oldest first.</param>
internal sealed class Shifts(IEnumerable<Correction> corrections)
{
    /// <summary>Twins move a record once.</summary>
    private readonly List<(int Days, Scope Scope)> _shifts =
    [
        .. corrections.Where(correction => correction.ShiftDays != 0).GroupBy(
            correction => correction.Effect,
            (_, twins) => (twins.First().ShiftDays, new Scope(twins.SelectMany(twin => twin.Scope.Ranges)))),
    ];

    /// <summary>For each distance by which a record may have been moved, the logged dates of such records.</summary>
    private Dictionary<int, List<DateSpan>> Distances => field ??= AllDistances();

    /// <summary>Those of some records that now have these dates.</summary>
    public Scope On(DateSpan dates, Scope records)
    {
        List<(int Days, Scope Records)> parts = [(0, records)];
        foreach ((int days, Scope moved) in _shifts)
        {
            parts =
            [
                .. parts.Select(part => (part.Days, part.Records.Except(moved))),
                .. parts.Select(part => (part.Days + days, part.Records.Within(moved))),
            ];
            parts.RemoveAll(part => part.Records.IsEmpty);
        }

        return new Scope(parts.SelectMany(part => part.Records.OnDates(Stretch.Of(dates).Moved(-part.Days)).Ranges));
    }

    /// <summary>The logged dates of all records that may end up in a span.</summary>
    public List<DateSpan> SourcesOf(DateSpan span) => DateSpans.Union(
        from distance in Distances
        from logged in distance.Value
        select logged.Within(Stretch.Of(span).Moved(-distance.Key).Dates));

    /// <summary>The dates on which records of a span may end up.</summary>
    public List<DateSpan> TargetsOf(DateSpan span) => DateSpans.Union(
        from distance in Distances
        from logged in distance.Value
        where logged.Touches(span)
        select logged.Within(span).Shifted(distance.Key));

    private Dictionary<int, List<DateSpan>> AllDistances()
    {
        Dictionary<int, List<DateSpan>> distances = new() { [0] = [DateSpan.Always] };
        foreach ((int days, Scope moved) in _shifts)
        {
            List<DateSpan> movedDates = moved.Dates;
            foreach ((int before, List<DateSpan> dates) in distances.ToList())
            {
                List<DateSpan> further = DateSpans.Union(dates.SelectMany(span => movedDates.Select(other => span.Within(other))));
                if (further.Count > 0)
                {
                    distances[before + days] = DateSpans.Union(further.Concat(distances.GetValueOrDefault(before + days, [])));
                }
            }
        }

        return distances;
    }
}
