using Sunlog.Analysis;

namespace Sunlog.Files.Tests;

/// <summary>Geometry and a straight-line fit that owe nothing to the code under test, and synthetic climates made from them.</summary>
internal static class Sky
{
    /// <summary>H0 in MJ/m² and N in hours, by Cooper's declination.</summary>
    public static (double Extraterrestrial, double Length) Geometry(double latitude, DateOnly date)
    {
        double phi = double.DegreesToRadians(latitude), delta = double.DegreesToRadians(23.45) * Math.Sin(Math.Tau * (284 + date.DayOfYear) / 365);
        double sunset = Math.Acos(Math.Clamp(-Math.Tan(phi) * Math.Tan(delta), -1, 1));
        double normal = 1367 * (1 + (0.033 * Math.Cos(Math.Tau * date.DayOfYear / 365)));
        return (0.0864 / Math.PI * normal * ((Math.Cos(phi) * Math.Cos(delta) * Math.Sin(sunset)) + (sunset * Math.Sin(phi) * Math.Sin(delta))), 24 * sunset / Math.PI);
    }

    public static (double A, double B, int Days) Fit(StationRecord station)
    {
        (double S, double K)[] points = [.. station.Observations
            .Select(day => (day, sun: Geometry(station.Site.Latitude, day.Date)))
            .Where(pair => pair.day.Radiation > 0 && pair.day.Radiation < pair.sun.Extraterrestrial && pair.day.Sunshine >= 0 && pair.day.Sunshine <= pair.sun.Length)
            .Select(pair => (pair.day.Sunshine.Value / pair.sun.Length, pair.day.Radiation.Value / pair.sun.Extraterrestrial))];
        double s = points.Average(point => point.S), k = points.Average(point => point.K);
        double b = points.Sum(point => (point.S - s) * (point.K - k)) / points.Sum(point => (point.S - s) * (point.S - s));
        return (k - (b * s), b, points.Length);
    }

    /// <summary>Synthetic days on K = 0.2 + 0.55 s with noise, whose s is spread evenly around a mean and cut off at 0 and 0.97.</summary>
    public static List<Observation> Days(double latitude, int count, double meanShare = 0.45, string from = "2001-01-01", int seed = 1)
    {
        var random = new Random(seed);
        double spread = 2.4 * Math.Min(meanShare, 1 - meanShare);
        return [.. Enumerable.Range(0, count).Select(Date(from).AddDays).Select(date =>
        {
            (double extraterrestrial, double length) = Geometry(latitude, date);
            double share = Math.Clamp(meanShare + (spread * (random.NextDouble() - 0.5)), 0, 0.97);
            double clearness = 0.2 + (0.55 * share) + (0.16 * (random.NextDouble() - 0.5));
            return new Observation(date, Math.Round(clearness * extraterrestrial, 2), Math.Round(share * length, 1));
        })];
    }

    public static DateOnly Date(string text) => DateOnly.ParseExact(text, "O");

    public static Observation On(this StationRecord station, string date) => Assert.Single(station.Observations, day => day.Date == Date(date));
}
