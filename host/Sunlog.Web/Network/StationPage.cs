using Sunlog.Core;

namespace Sunlog.Web;

/// <summary>One station over one period: its alerts, plots, days and corrections.</summary>
internal static class StationPage
{
    /// <summary>A longer period takes seconds to read, so its intervals are plotted only on request.</summary>
    private const int MostDaysOfIntervals = 100;

    private const int MostListedDays = 366;

    public static PageReply Of(Archive archive, ArchivedStation station, LoggerLine? line, FormFields query, DateTimeOffset now)
    {
        var history = new StationHistory(archive, station);
        (long count, DateOnly? first, DateOnly? last) = archive.Extent(station);
        DateSpan whole = Periods.Whole(first, last, station.DateOf(now));
        DateSpan period = Periods.Asked(query, whole);
        List<StationDay> days = history.Days(period);
        List<StationEvent> events = [.. StationEvents.Of(history).Where(each => period.Holds(each.Date))];
        UsualRelation? usual = UsualRelation.Of(history);
        bool showsIntervals = period.Length <= MostDaysOfIntervals || query["intervals"] is not null;

        var plots = new StationPlots(station, period, events, history.Corrections);
        View? irradiance = showsIntervals ? plots.Irradiance(history.Intervals(period)) : null;

        // One day's totals are no plot, and its table says them.
        bool isOneDay = period.Length == 1;
        View?[] daily = isOneDay || days.Count == 0 ? [] : [plots.Radiation(days, usual), plots.Sunshine(days), plots.Ratio(days, usual)];
        View?[] wide = period.Length <= 7 ? [irradiance, .. daily] : [.. daily, irradiance];
        List<LoggedHealth> health = isOneDay ? [] : history.Health(period);
        View?[] narrow =
        [
            plots.Health("Lowest supply", "V", health, each => each.SupplyVolts, leastSpan: 0.5),
            plots.Health("Night offset", "W/m²", health, each => each.NightOffset, leastSpan: 4),
        ];

        View values = new()
        {
            ["station"] = StationViews.Describe(station, StationAlerts.Of(history, now), line, now),
            ["extent"] = count == 0 ? "No days yet" : $"{Prose.Count((int)count, "days")}, {first?.Iso()} to {last?.Iso()}",
            ["synthetic"] = StationViews.IsSynthetic(days),
            ["share"] = line?.ShareOfPull.Fixed(2),
            ["news"] = line?.News is { } pull ? Describe(pull) : null,
            ["period"] = Periods.Describe(period, whole, station.Link()),
            ["plots"] = wide.OfType<View>().ToList(),
            ["health"] = narrow.OfType<View>().ToList(),
            ["offerIntervals"] = !showsIntervals && station.PulledAt is not null,
            ["events"] = events.ConvertAll(each => new View { ["date"] = each.Date.Iso(), ["text"] = Prose.Capital(each.Text) }),
            ["days"] = days.Count <= MostListedDays ? days.ConvertAll(day => Describe(day, usual, station)) : null,
            ["corrections"] = Enumerable.Reverse(archive.Corrections.At(station.Id)).Select(Describe).ToList(),
            ["studyFields"] = new OptionFields(Choices.None).ForArchive(),
        };
        return new PageReply("station", station.Name, values) { RefreshSeconds = line is { IsPulling: true } ? 1 : null };
    }

    private static string Describe(PullResult pull)
    {
        string days = Prose.Count((int)pull.Harvests[RecordKind.Day].Added, "new days");
        string intervals = Prose.Count((int)pull.Harvests[RecordKind.Interval].Added, "new intervals");
        return string.Join(' ', [$"The last pull brought {days} and {intervals}.", .. pull.Notices]);
    }

    private static View Describe(StationDay day, UsualRelation? usual, ArchivedStation station) => new()
    {
        ["date"] = day.Date.Iso(),
        ["link"] = new DateSpan(day.Date, day.Date).Link(station.Link()),
        ["counts"] = day.Counts,
        ["numbers"] = new List<string>
        {
            StationViews.Figure(day.Values.Radiation, 2),
            StationViews.Figure(usual?.Expected(day), 2),
            StationViews.Figure(day.Extraterrestrial, 2),
            StationViews.Figure(day.Clearness, 2),
            StationViews.Figure(day.Values.Sunshine, 1),
            StationViews.Figure(day.DayLength, 1),
            StationViews.Figure(100 * day.Values.Coverage, 0),
        },
        ["flags"] = string.Join(", ", day.FlagNames),
    };

    private static View Describe(Correction correction) => new()
    {
        ["id"] = correction.Id,
        ["words"] = Prose.Capital(correction.InWords),
        ["why"] = correction.Why,
        ["recorded"] = DateOnly.FromDateTime(correction.RecordedAt.UtcDateTime).Iso(),
        ["undone"] = correction.UndoneAt is { } undone ? DateOnly.FromDateTime(undone.UtcDateTime).Iso() : null,
    };
}
