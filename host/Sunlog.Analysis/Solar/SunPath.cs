namespace Sunlog.Analysis;

/// <summary>A unit vector in the horizon's frame.</summary>
internal readonly record struct Bearing(double Up, double South, double East)
{
    /// <summary>The cosine of the angle between the two.</summary>
    public double Cosine(in Bearing other) => (Up * other.Up) + (South * other.South) + (East * other.East);
}

/// <summary>
/// The sun's path over one day. A plane's share of the beam is far more sensitive to the declination than H0 is,
/// so this does not use the papers' conventions, which are up to 1.4° out.
/// </summary>
internal sealed class SunPath
{
    public const double RadiansPerHour = Math.PI / 12;

    private const double SolarConstant = 1367;

    private static readonly int Epoch = new DateOnly(2000, 1, 1).DayNumber;

    private readonly (double Sin, double Cos) _latitude;
    private readonly (double Sin, double Cos) _declination;

    /// <param name="latitude">Degrees north.</param>
    /// <param name="declination">Degrees north.</param>
    /// <param name="eccentricity">The square of the mean over the actual distance to the sun.</param>
    public SunPath(double latitude, double declination, double eccentricity)
    {
        _latitude = Math.SinCos(double.DegreesToRadians(latitude));
        _declination = Math.SinCos(double.DegreesToRadians(declination));
        Declination = declination;
        NormalIrradiance = SolarConstant * eccentricity;
        SunsetAngle = Math.Acos(Math.Clamp(-_latitude.Sin * _declination.Sin / (_latitude.Cos * _declination.Cos), -1, 1));
        MeanHeight = SunsetAngle > 0
            ? (_latitude.Sin * _declination.Sin) + (_latitude.Cos * _declination.Cos * Math.Sin(SunsetAngle) / SunsetAngle)
            : 0;
    }

    /// <summary>Degrees north.</summary>
    public double Declination { get; }

    /// <summary>Outside the atmosphere, W/m².</summary>
    public double NormalIrradiance { get; }

    /// <summary>The hour angle of sunset, radians: π in polar day, 0 in polar night.</summary>
    public double SunsetAngle { get; }

    /// <summary>Apparent less mean solar time.</summary>
    public double EquationOfTimeHours { get; private init; }

    /// <summary>N, without refraction.</summary>
    public double DayLengthHours => 2 * SunsetAngle / RadiansPerHour;

    /// <summary>The mean sine of the sun's elevation while it is up.</summary>
    public double MeanHeight { get; }

    /// <summary>H0, MJ/m².</summary>
    public double Extraterrestrial => NormalIrradiance * MeanHeight * DayLengthHours * 3600 / 1e6;

    /// <summary>At the site's mean noon, by the Astronomical Almanac's short formulas (Michalsky 1988), which are good to 0.01°.</summary>
    public static SunPath On(DateOnly date, Site site)
    {
        double days = date.DayNumber - Epoch - ((site.Longitude ?? 0) / 360);
        double meanLongitude = double.DegreesToRadians(280.460 + (0.9856474 * days));
        double anomaly = double.DegreesToRadians(357.528 + (0.9856003 * days));
        double longitude = meanLongitude + double.DegreesToRadians((1.915 * Math.Sin(anomaly)) + (0.020 * Math.Sin(2 * anomaly)));
        double obliquity = double.DegreesToRadians(23.439 - (4e-7 * days));

        double declination = Math.Asin(Math.Sin(obliquity) * Math.Sin(longitude));
        double rightAscension = Math.Atan2(Math.Cos(obliquity) * Math.Sin(longitude), Math.Cos(longitude));
        double distance = 1.00014 - (0.01671 * Math.Cos(anomaly)) - (0.00014 * Math.Cos(2 * anomaly));
        return new SunPath(site.Latitude, double.RadiansToDegrees(declination), 1 / (distance * distance))
        {
            EquationOfTimeHours = Math.IEEERemainder(meanLongitude - rightAscension, Math.Tau) / RadiansPerHour,
        };
    }

    /// <summary>Where the sun stands at an hour angle, which is in radians and negative before noon.</summary>
    public Bearing At(double hourAngle)
    {
        (double sine, double cosine) = Math.SinCos(hourAngle);
        return new Bearing(
            Up: (_latitude.Sin * _declination.Sin) + (_latitude.Cos * _declination.Cos * cosine),
            South: (_latitude.Sin * _declination.Cos * cosine) - (_latitude.Cos * _declination.Sin),
            East: -_declination.Cos * sine);
    }
}
