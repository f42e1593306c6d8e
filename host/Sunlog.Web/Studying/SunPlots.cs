namespace Sunlog.Web;

/// <summary>A record's years laid over each other under what the sun allows, where a wrong unit or latitude shows at once.</summary>
internal static class SunPlots
{
    /// <summary>Refraction and rounding take a sound value a little past its limit.</summary>
    private const double Slack = 1.03;

    /// <summary>A few wild values must not flatten the rest; they are drawn on the top edge.</summary>
    private const double ShareInView = 0.995;

    /// <param name="station">Its days or months.</param>
    /// <param name="isPlaced">Whether its latitude is known. Without one there are no limits to draw.</param>
    public static List<View> Of(StationRecord station, bool isPlaced)
    {
        station = isPlaced ? station : station with { Site = new Site(0) };
        Point[] points = PointsOf(station.WithAllDays());
        var newYear = new DateOnly(2000, 1, 1);
        Observation[] leapYear = [.. Enumerable.Range(0, 366).Select(day => new Observation(newYear.AddDays(day), null, null))];
        Point[] year = isPlaced ? PointsOf(new StationRecord(station.Name, station.Site, leapYear)) : [];
        double middle = station.Resolution == Resolution.Daily ? -0.5 : 14.5;

        View Draw(string title, string unit, string ink, string limitName, Func<Point, double> of, Func<Sky, double> limit)
        {
            Point[] measured = Array.FindAll(points, point => double.IsFinite(of(point)));
            double[] sorted = [.. measured.Select(of).Order()];
            double high = sorted[(int)(ShareInView * sorted.Length)];
            (double, double)[] curve = [.. year.Select(day => (day.Date.DayOfYear - 0.5, limit(day.Sky)))];
            ILookup<bool, (double, double)> beyond = measured.ToLookup(
                point => isPlaced && of(point) > Slack * limit(point.Sky),
                point => (point.Date.DayOfYear + middle, of(point)));
            var axis = PlotAxis.Holding([0, 1, high, .. year.Select(day => limit(day.Sky))]);
            return new Plot(title, unit, PlotAxis.Year, axis)
                .Area("sky", "", curve)
                .Dots(ink, "Read", beyond[false])
                .Dots("beyond", $"{Prose.Number(beyond[true].Count())} above {limitName}", beyond[true])
                .Line("limit", limitName, curve)
                .ToView();
        }

        List<View> plots = [];
        if (points.Any(point => double.IsFinite(point.Radiation)))
        {
            plots.Add(Draw("Radiation H", "MJ/m² per day", "radiation", "H₀", point => point.Radiation, sky => sky.Extraterrestrial));
        }

        if (points.Any(point => double.IsFinite(point.Sunshine)))
        {
            plots.Add(Draw("Sunshine n", "hours per day", "sunshine", "N", point => point.Sunshine, sky => sky.DayLength));
        }

        return plots.Count > 0 ? plots : OfWeather(station, middle);
    }

    /// <summary>What an estimate rests on where there is neither radiation nor sunshine. The sun sets it no limit.</summary>
    private static List<View> OfWeather(StationRecord station, double middle)
    {
        View? Draw(string title, string unit, Func<Observation, double?> of)
        {
            (double Day, double Value)[] read =
                [.. station.AllDays.Where(row => of(row) is not null).Select(row => (row.Date.DayOfYear + middle, of(row)!.Value))];
            var axis = PlotAxis.Holding([0, 1, .. read.Select(row => row.Value)]);
            return read.Length == 0 ? null : new Plot(title, unit, PlotAxis.Year, axis).Dots("sunshine", "Read", read).ToView();
        }

        View?[] plots =
        [
            Draw("Highest less lowest temperature", "°C", row => row.MaxTemperature - row.MinTemperature),
            Draw("Cloud", "oktas", row => row.Cloud),
        ];
        return [.. plots.OfType<View>()];
    }

    private static Point[] PointsOf(StationRecord record) => new SkyTable(record, Geometry.Cooper, climate: null).Points();
}
