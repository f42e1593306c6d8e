namespace Sunlog.Web;

/// <summary>A station's plots over one period, on one time axis and with the same events marked.</summary>
internal sealed class StationPlots(ArchivedStation station, DateSpan period, IReadOnlyList<StationEvent> events, IReadOnlyList<Correction> corrections)
{
    /// <summary>Up to here each day has a bar, and a link to its intervals.</summary>
    private const int MostBars = 125;

    /// <summary>With less sunshine the thickness of the cloud decides H, and the ratio to the expected says nothing of the sensor.</summary>
    private const double LeastSunshineFraction = 0.2;

    /// <summary>Intervals are thinned to the least and greatest in each of about so many stretches.</summary>
    private const int Stretches = 2400;

    private readonly PlotAxis _time = PlotAxis.Period(period);

    private bool HasBars => period.Length <= MostBars;

    public View Radiation(IReadOnlyList<StationDay> days, UsualRelation? usual)
    {
        Plot plot = Daily("Radiation H", "MJ/m² per day", "radiation", days, ("H₀", day => day.Extraterrestrial), day => day.Values.Radiation);
        if (usual is not null && HasBars)
        {
            plot.Caps("expected", "Expected from sunshine", days.Where(day => day.Counts).Select(day => (Start(day), usual.Expected(day) ?? double.NaN)));
        }

        return WithSpots(plot, days);
    }

    public View Sunshine(IReadOnlyList<StationDay> days) =>
        WithSpots(Daily("Sunshine n", "hours", "sunshine", days, ("Day length N", day => day.DayLength), day => day.Values.Sunshine), days);

    /// <summary>Null where nothing can be expected, or no day had the sunshine for it.</summary>
    public View? Ratio(IReadOnlyList<StationDay> days, UsualRelation? usual)
    {
        if (usual is null)
        {
            return null;
        }

        (double X, double Y)[] ratios = [.. days
            .Where(day => UsualRelation.IsComparable(day) && day.Values.Sunshine >= LeastSunshineFraction * day.DayLength)
            .Select(day => (X: Middle(day), Y: 100 * day.Values.Radiation / usual.Expected(day) ?? double.NaN))
            .Where(ratio => double.IsFinite(ratio.Y))];
        var percent = PlotAxis.Holding([80, 120, .. ratios.Select(ratio => Math.Min(ratio.Y, 200))]);
        var plot = new Plot("Measured H against expected", "%", _time, percent)
        {
            Note = $"Expected H = H₀ ({Prose.Number(usual.A, 3)} + {Prose.Number(usual.B, 3)} n/N), "
                + "on whole days with at least a fifth of the possible sunshine. "
                + "A slow fall is often a dirty dome.",
        };
        return ratios.Length == 0 ? null : Marked(plot.Level("expected", "", 100).Dots("radiation", "", ratios));
    }

    /// <summary>Null without any. They are read once and not kept, however long the period.</summary>
    public View? Irradiance(IEnumerable<LoggedInterval> intervals)
    {
        List<(double X, double Y)> means = Thinned(intervals);
        var watts = PlotAxis.Holding(means.Select(mean => Math.Max(0, mean.Y)).Append(100).Append(0));
        var plot = new Plot("Irradiance in each interval", $"W/m², at {Wording.Zone((int)station.Zone.TotalSeconds)}", _time, watts);
        return means.Any(mean => double.IsFinite(mean.Y)) ? Marked(plot.Area("radiation wash", "", means).Line("radiation", "", means)) : null;
    }

    /// <summary>Null where the logger did not measure it.</summary>
    public View? Health(string title, string unit, IReadOnlyList<LoggedHealth> health, Func<LoggedHealth, double?> of, double leastSpan)
    {
        (double X, double Y)[] values = [.. health
            .Where(each => each.Time is not null && of(each) is not null)
            .Select(each => (Local(each.Time!.Value), of(each)!.Value))];
        if (values.Length == 0)
        {
            return null;
        }

        // A steady value should look steady.
        double mean = values.Average(value => value.Y);
        var axis = PlotAxis.Holding([mean - (leastSpan / 2), mean + (leastSpan / 2), .. values.Select(value => value.Y)]);
        return Marked(new Plot(title, unit, _time, axis).Dots("health", "", values));
    }

    private static double Start(StationDay day) => day.Date.DayNumber;

    private static double Middle(StationDay day) => day.Date.DayNumber + 0.5;

    private double Local(DateTimeOffset time) => (time.UtcDateTime + station.Zone).Ticks / (double)TimeSpan.TicksPerDay;

    private Plot Daily(
        string title, string unit, string ink, IReadOnlyList<StationDay> days, (string Label, Func<StationDay, double> Of) limit, Func<StationDay, double?> of)
    {
        var plot = new Plot(title, unit, _time, PlotAxis.Holding([0, 1, .. days.Select(limit.Of), .. days.Select(day => of(day) ?? 0)]));
        IEnumerable<(double, double)> Values(Func<StationDay, double> at, bool counted) =>
            days.Where(day => day.Counts == counted).Select(day => (at(day), of(day) ?? double.NaN));

        return HasBars
            ? plot.Bars("sky", limit.Label, days.Select(day => (Start(day), limit.Of(day))))
                .Bars(ink, "Measured", Values(Start, counted: true))
                .Bars("left-out", "Left out", Values(Start, counted: false))
            : plot.Area("sky", limit.Label, WithGaps(days, limit.Of))
                .Dots(ink, "Measured", Values(Middle, counted: true))
                .Dots("left-out", "Left out", Values(Middle, counted: false));
    }

    private static IEnumerable<(double, double)> WithGaps(IReadOnlyList<StationDay> days, Func<StationDay, double> of)
    {
        for (int index = 0; index < days.Count; index++)
        {
            if (index > 0 && Start(days[index]) - Start(days[index - 1]) > 1)
            {
                yield return (0, double.NaN);
            }

            yield return (Middle(days[index]), of(days[index]));
        }
    }

    private List<(double X, double Y)> Thinned(IEnumerable<LoggedInterval> intervals)
    {
        List<(double X, double Y)> kept = [];
        List<(double X, double Y)> stretch = [];
        void Keep()
        {
            kept.AddRange(stretch.Count <= 2 ? stretch : new[] { stretch.MinBy(point => point.Y), stretch.MaxBy(point => point.Y) }.Order());
            stretch.Clear();
        }

        double width = (double)period.Length / Stretches;
        DateTimeOffset previousEnd = DateTimeOffset.MaxValue;
        foreach (LoggedInterval interval in intervals.Where(each => each.Mean is not null))
        {
            double x = Local(interval.Start.AddSeconds(interval.Seconds / 2.0));
            bool afterGap = (interval.Start - previousEnd).TotalDays > width;
            if (afterGap || (stretch.Count > 0 && x - stretch[0].X > width))
            {
                Keep();
            }

            if (afterGap)
            {
                kept.Add((x, double.NaN));
            }

            stretch.Add((x, interval.Mean!.Value));
            previousEnd = interval.Start.AddSeconds(interval.Seconds);
        }

        Keep();
        return kept;
    }

    private View WithSpots(Plot plot, IReadOnlyList<StationDay> days)
    {
        foreach (StationDay day in HasBars ? days : [])
        {
            string values = $"H {StationViews.Figure(day.Values.Radiation, 1)} MJ/m², n {StationViews.Figure(day.Values.Sunshine, 1)} h";
            plot.Spot(Start(day), $"{day.Date.Iso()}: {values}", new DateSpan(day.Date, day.Date).Link(station.Link()));
        }

        return Marked(plot);
    }

    private View Marked(Plot plot)
    {
        foreach (Correction correction in corrections.Where(each => each.Kind != CorrectionKind.Note))
        {
            plot.Shade(correction.Dates.From.DayNumber, correction.Dates.To.DayNumber + 1);
        }

        foreach ((int index, StationEvent each) in events.Index())
        {
            plot.Flag(each.Date.DayNumber, $"{index + 1}", $"{each.Date.Iso()}: {Prose.Capital(each.Text)}");
        }

        return plot.ToView();
    }
}
