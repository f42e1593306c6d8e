namespace Sunlog.Analysis;

/// <summary>A station's clear-sky radiation Hc through the year (Khan and Ahmad 2012, table 4).</summary>
/// <param name="Station">Its name.</param>
/// <param name="Climate">That of Hottel's model; null where Hc is the record's own.</param>
/// <param name="Months">From January, MJ/m² per day; NaN for a month that the record's own column lacks.</param>
internal sealed record ClearSkyYear(string Station, HottelClimate? Climate, IReadOnlyList<double> Months)
{
    /// <summary>Null without a column of Hc or an altitude that Hottel's model takes.</summary>
    public static ClearSkyYear? Of(Screening station, AnalysisOptions options)
    {
        Points rows = station.Climate is null ? station.Rows() : CalendarAt(station, options.Geometry);
        ILookup<int, double> known = rows.Where(row => !double.IsNaN(row.Sky.ClearSky)).ToLookup(row => row.Month, row => row.Sky.ClearSky);
        double[] months = [.. Enumerable.Range(1, 12).Select(month => known[month].DefaultIfEmpty(double.NaN).Average())];
        return known.Count == 0 ? null : new ClearSkyYear(station.Name, station.Climate, months);
    }

    /// <summary>The mean sky of every month, also of those in which nothing was measured.</summary>
    private static Point[] CalendarAt(Screening station, Geometry geometry)
    {
        Observation[] months = [.. Enumerable.Range(1, 12).Select(month => new Observation(new DateOnly(1, month, 1), null, null))];
        var calendar = new StationRecord(station.Name, station.Record.Site, months) { Resolution = Resolution.Climatology };
        return new SkyTable(calendar, geometry, station.Climate).Points();
    }
}
