namespace Sunlog.Analysis;

/// <summary>How far apart two sites are, in km.</summary>
internal static class Distance
{
    private const double EarthRadiusKilometres = 6371;

    // A summit's sky differs from the valley's as much as that of a place this many times as far away as it is high.
    private const double DistancePerHeight = 100;

    /// <summary>Along the ground; NaN where a longitude is not known.</summary>
    public static double Kilometres(Site one, Site other)
    {
        double north = double.DegreesToRadians(other.Latitude - one.Latitude);
        double east = double.DegreesToRadians((other.Longitude - one.Longitude) ?? double.NaN);
        double cosines = double.CosPi(one.Latitude / 180) * double.CosPi(other.Latitude / 180);
        double haversine = Math.Pow(Math.Sin(north / 2), 2) + (cosines * Math.Pow(Math.Sin(east / 2), 2));
        return 2 * EarthRadiusKilometres * Math.Asin(Math.Sqrt(Math.Min(haversine, 1)));
    }

    /// <summary>The distance over which skies differ as much, in km: a difference in altitude adds to it.</summary>
    public static double Separation(Site one, Site other)
    {
        double heightKilometres = (one.AltitudeMetres - other.AltitudeMetres).GetValueOrDefault() / 1000;
        return double.Hypot(Kilometres(one, other), DistancePerHeight * heightKilometres);
    }
}
