namespace Sunlog.Analysis;

/// <summary>A fixed plane under an open sky.</summary>
internal sealed class Plane
{
    public const double UsualAlbedo = 0.2;

    /// <param name="tilt">Degrees from the horizontal.</param>
    /// <param name="azimuth">Degrees clockwise from north, so that 180 is south.</param>
    /// <param name="albedo">Of the ground before it.</param>
    public Plane(double tilt, double azimuth, double albedo = UsualAlbedo)
    {
        (Tilt, Azimuth, Albedo) = (tilt, azimuth, albedo);
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(tilt));
        (double east, double north) = Math.SinCos(double.DegreesToRadians(azimuth));
        Normal = new Bearing(cosine, -sine * north, sine * east);
    }

    public double Tilt { get; }

    public double Azimuth { get; }

    public double Albedo { get; }

    public Bearing Normal { get; }

    /// <summary>Null if none is asked for.</summary>
    public static Plane? Of(SolarOptions options, Site site) => options.Tilt is { } tilt
        ? new Plane(tilt, options.Azimuth ?? TowardsEquator(site.Latitude), options.Albedo ?? UsualAlbedo)
        : null;

    /// <summary>The azimuth that faces the equator; on it, south.</summary>
    public static double TowardsEquator(double latitude) => latitude >= 0 ? 180 : 0;

    /// <summary>Its part of what comes from the sun's direction, which is given normal to that direction.</summary>
    public double FromSun(in Bearing sun, double normal) => normal * Math.Max(0, Normal.Cosine(sun));

    /// <summary>Its part of an evenly bright sky and of the ground, from what the horizontal gets of that sky and in all.</summary>
    public double FromSkyAndGround(double isotropic, double global)
    {
        double skyView = (1 + Normal.Up) / 2;
        return (isotropic * skyView) + (global * Albedo * (1 - skyView));
    }
}
