using Sunlog.Core;

namespace Sunlog.Analysis;

/// <summary>Whose declination, eccentricity and solar constant give H0 and N.</summary>
public enum Geometry
{
    /// <summary>Cooper's declination and 1367 W/m².</summary>
    Cooper,

    /// <summary>Spencer's Fourier series.</summary>
    Spencer,

    /// <summary>FAO Irrigation and Drainage Paper 56.</summary>
    Fao56,
}

/// <summary>What the sun offers at a site on one day, or on average over several.</summary>
/// <param name="Site">Where.</param>
/// <param name="Extraterrestrial">H0, MJ/m² per day.</param>
/// <param name="DayLength">N, hours.</param>
/// <param name="ClearSky">Hc, MJ/m² per day; NaN where it is not known.</param>
/// <param name="SunHeight">The sine of the sun's elevation at noon.</param>
/// <param name="SeasonCosine">The cosine of the day's angle in the year.</param>
/// <param name="SeasonSine">Its sine.</param>
internal sealed record Sky(
    Site Site, double Extraterrestrial, double DayLength, double ClearSky, double SunHeight, double SeasonCosine, double SeasonSine)
{
    /// <summary>Below this H0 the light before sunrise and after sunset, which H0 leaves out, is a large part of H.</summary>
    public const double TwilightMegajoules = 1;

    /// <summary>In polar night or beside it.</summary>
    public bool IsTwilight => Extraterrestrial < TwilightMegajoules;

    /// <summary>Polar night: K and s are undefined.</summary>
    public bool IsDark => Extraterrestrial <= 0 || DayLength <= 0;

    /// <summary>Whether the noon sun is more than 5° up in the middle of a month.</summary>
    public static bool IsLit(double latitude, int month) => Math.Abs(latitude + (23.45 * Math.Cos(2 * Math.PI * (month - 0.2) / 12))) < 85;

    /// <summary>Whether all but one of the months in which the sun gets up have days from so many rounds of the year.</summary>
    public static bool CoversTheYear(double latitude, Func<int, int> daysInMonth, int rounds)
    {
        int fewestDays = (31 * (rounds - 1)) + 10;
        return Enumerable.Range(1, 12).Count(month => IsLit(latitude, month) && daysInMonth(month) < fewestDays) <= 1;
    }
}

/// <summary>A record's skies, worked out once for each day of the year.</summary>
internal sealed class SkyTable
{
    private readonly Sky[] _days = new Sky[366];
    private readonly StationRecord _record;

    /// <param name="record">The station.</param>
    /// <param name="geometry">The convention for H0 and N.</param>
    /// <param name="climate">Hottel's climate; without one, the record's own Hc is used, or else the climate of its latitude.</param>
    public SkyTable(StationRecord record, Geometry geometry, HottelClimate? climate)
    {
        Site site = record.Site;
        if (!(Math.Abs(site.Latitude) <= 90))
        {
            throw new InputException($"{record.Name}: the latitude must be from -90 to 90, not {site.Latitude.Fixed(2)}.");
        }

        _record = record;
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
            _days[day - 1] = new Sky(site, sun.ExtraterrestrialMegajoules, sun.DayLengthHours, clearSky, sun.SineElevation(0), cosine, sine);
        }
    }

    /// <summary>The climate of Hottel's Hc, or null where Hc is the record's own.</summary>
    public HottelClimate? Climate { get; }

    /// <summary>One point for each row of the record, in order, with NaN for what is missing. No rule is applied.</summary>
    public Point[] Points()
    {
        var points = new Point[_record.Observations.Count];
        Fill(points, station: 0);
        return points;
    }

    /// <summary>Writes <see cref="Points"/> into room of the record's length.</summary>
    public void Fill(Span<Point> points, int station)
    {
        bool daily = _record.Resolution == Resolution.Daily;
        for (int index = 0; index < points.Length; index++)
        {
            Observation row = _record.Observations[index];
            if (index > 0 && row.Date <= points[index - 1].Date)
            {
                throw new InputException($"{_record.Name}: {row.Date.Iso()} follows {points[index - 1].Date.Iso()}. Give each date once, in order.");
            }

            Sky sky = daily ? _days[row.Date.DayOfYear - 1] : MeanOfMonth(row.Date);
            if (Climate is null && row.ClearSky is > 0 and double given)
            {
                sky = sky with { ClearSky = given };
            }

            double? radiation = row.Radiation is null ? null : (row[Element.Clearness] * sky.Extraterrestrial) ?? row.Radiation;
            points[index] = new Point(row.Date, radiation ?? double.NaN, row.Sunshine ?? (row.SunshineFraction * sky.DayLength) ?? double.NaN, sky)
            {
                Days = daily ? 1 : DateTime.DaysInMonth(row.Date.Year, row.Date.Month),
                Station = station,
            };
        }

        var weather = WeatherTable.Of(_record);
        for (int index = 0; index < points.Length; index++)
        {
            points[index] = points[index] with { Neighbours = NeighboursOf(points, index), WeatherTable = weather };
        }
    }

    private static double NeighboursOf(ReadOnlySpan<Point> points, int index)
    {
        double sum = 0;
        int count = 0;
        for (int offset = -1; offset <= 1; offset += 2)
        {
            int other = index + offset;
            if (other >= 0 && other < points.Length && points[other].Date.DayNumber == points[index].Date.DayNumber + offset
                && points[other].Fraction is >= 0 and <= 1)
            {
                sum += points[other].Fraction;
                count++;
            }
        }

        return count > 0 ? sum / count : Math.Min(points[index].Fraction, 1);
    }

    private Sky MeanOfMonth(DateOnly date)
    {
        var mean = default(MeanPoint);
        foreach (Sky sky in _days.AsSpan(date.DayOfYear - date.Day, DateTime.DaysInMonth(date.Year, date.Month)))
        {
            mean.Add(new Point(date, 0, 0, sky));
        }

        return mean.At(date).Sky;
    }
}
