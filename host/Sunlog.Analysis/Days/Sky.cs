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

/// <summary>
/// What the sun offers at a station on one day of the year, or on average over several days.
/// It also holds whatever else all the years of that day share, since a network has millions of points and few skies.
/// </summary>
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

    /// <summary>How many days it is the mean of.</summary>
    public int Days { get; init; } = 1;

    /// <summary>The station's place among those that were screened together.</summary>
    public int Station { get; init; }

    /// <summary>Where its points find their weather.</summary>
    public WeatherTable Weather { get; init; } = WeatherTable.None;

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
