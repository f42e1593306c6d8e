using Sunlog.Core;

namespace Sunlog.Analysis;

/// <summary>A record's skies, worked out once for each day of the year.</summary>
internal sealed class SkyTable
{
    private readonly Sky[] _days = new Sky[366];
    private readonly StationRecord _record;
    private readonly WeatherTable _weather;

    /// <param name="record">The station.</param>
    /// <param name="geometry">The convention for H0 and N.</param>
    /// <param name="climate">Hottel's climate; without one, the record's own Hc is used, or else the climate of its latitude.</param>
    /// <param name="station">Its place among those that are screened together.</param>
    public SkyTable(StationRecord record, Geometry geometry, HottelClimate? climate, int station = 0)
    {
        Site site = record.Site;
        if (!(Math.Abs(site.Latitude) <= 90))
        {
            throw new InputException($"{record.Name}: the latitude must be from -90 to 90, not {site.Latitude.Fixed(2)}.");
        }

        _record = record;
        _weather = WeatherTable.Of(record);
        Climate = climate ?? (record.Observations.Any(row => row.ClearSky is not null) ? null : Hottel.ClimateAt(site.Latitude));
        Convention convention = geometry switch { Geometry.Spencer => Convention.Spencer, Geometry.Fao56 => Convention.Fao56, _ => Convention.Cooper };
        var sun = new SunDay();
        for (int day = 1; day <= _days.Length; day++)
        {
            sun.Set(convention, site.Latitude, day);
            double clearSky = Climate is { } known && site.AltitudeMetres is <= Hottel.HighestMetres and double altitude
                ? Hottel.DailyMegajoules(sun, altitude, known)
                : double.NaN;
            (double sine, double cosine) = Math.SinCos(2 * Math.PI * day / 365.25);
            _days[day - 1] = new Sky(site, sun.ExtraterrestrialMegajoules, sun.DayLengthHours, clearSky, sun.SineElevation(0), cosine, sine)
            {
                Station = station,
                Weather = record.Resolution == Resolution.Daily ? _weather : WeatherTable.None,
            };
        }
    }

    /// <summary>The climate of Hottel's Hc, or null where Hc is the record's own.</summary>
    public HottelClimate? Climate { get; }

    /// <summary>One point for each row of the record, in order, with NaN for what is missing. No rule is applied.</summary>
    public Point[] Points()
    {
        var points = new Point[_record.Observations.Count];
        Fill(points);
        return points;
    }

    /// <summary>Writes <see cref="Points"/> into room of the record's length.</summary>
    public void Fill(Span<Point> points)
    {
        Row before = default;
        Row row = RowAt(0);
        for (int index = 0; index < points.Length; index++)
        {
            Row after = RowAt(index + 1);
            if (after.Sky is not null && after.Date <= row.Date)
            {
                throw new InputException($"{_record.Name}: {after.Date.Iso()} follows {row.Date.Iso()}. Give each date once, in order.");
            }

            points[index] = new Point(row.Date, row.Radiation, row.Sunshine, row.Sky!) { Neighbours = NeighboursOf(row, before, after) };
            (before, row) = (row, after);
        }
    }

    private static double NeighboursOf(in Row day, in Row before, in Row after)
    {
        bool hasBefore = before.IsSoundOn(day.Date.DayNumber - 1);
        bool hasAfter = after.IsSoundOn(day.Date.DayNumber + 1);
        return (hasBefore, hasAfter) switch
        {
            (true, true) => (before.Fraction + after.Fraction) / 2,
            (true, false) => before.Fraction,
            (false, true) => after.Fraction,
            _ => Math.Min(day.Fraction, 1),
        };
    }

    /// <summary>Beyond the record's end, a row without a sky.</summary>
    private Row RowAt(int index)
    {
        if (index >= _record.Observations.Count)
        {
            return default;
        }

        Observation row = _record.Observations[index];
        Sky sky = _record.Resolution == Resolution.Daily ? _days[row.Date.DayOfYear - 1] : MeanOfMonth(row.Date);
        if (Climate is null && row.ClearSky is > 0 and double given)
        {
            sky = sky with { ClearSky = given };
        }

        double? radiation = row.Radiation is null ? null : (row[Element.Clearness] * sky.Extraterrestrial) ?? row.Radiation;
        double? sunshine = row.Sunshine ?? (row.SunshineFraction * sky.DayLength);
        return new Row(row.Date, radiation ?? double.NaN, sunshine ?? double.NaN, sky);
    }

    private Sky MeanOfMonth(DateOnly date)
    {
        var mean = default(MeanPoint);
        foreach (Sky sky in _days.AsSpan(date.DayOfYear - date.Day, DateTime.DaysInMonth(date.Year, date.Month)))
        {
            mean.Add(new Point(date, 0, 0, sky));
        }

        return mean.At(date).Sky with { Weather = _weather };
    }

    private readonly record struct Row(DateOnly Date, double Radiation, double Sunshine, Sky? Sky)
    {
        public double Fraction => Sunshine / Sky!.DayLength;

        public bool IsSoundOn(int dayNumber) => Sky is not null && Date.DayNumber == dayNumber && Fraction is >= 0 and <= 1;
    }
}
