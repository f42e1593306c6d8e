namespace Sunlog.Analysis;

/// <summary>
/// A day's radiation in each clock hour, and the direction that it came from. Amounts are in MJ/m².
/// The beam is held in rays of twenty minutes, cut at sunrise and sunset. The sky is Hay and Davies's (Duffie and Beckman,
/// equation 2.16.4): as much of the diffuse light as the air lets through of the beam comes from around the sun, and the rest is even.
/// </summary>
internal sealed class DayCourse
{
    public const double MegajoulesPerWattHour = 0.0036;

    private const int Hours = HoursOfDay.Count;
    private const int RaysInHour = 3;

    // Optical depths. The usual one gives the beam its shape over the day, and was chosen at the SURFRAD stations.
    // The least is that of the cleanest polar air, and keeps a low sun from being credited with the twilight.
    private const double UsualDepth = 0.21;
    private const double LeastDepth = 0.09;

    // The sine of 1°. Below that the light around the sun is mostly under the horizon.
    private const double LowestHalo = 0.01745;

    private readonly Ray[] _rays;
    private readonly double[] _global = new double[Hours];
    private readonly double[] _diffuse = new double[Hours];
    private readonly double[] _isotropic = new double[Hours];
    private readonly double[] _extraterrestrial = new double[Hours];
    private readonly int[] _firstRay = new int[Hours + 1];
    private double _isotropicTotal;

    private DayCourse(SunPath sun, double noon)
    {
        (Sun, Noon) = (sun, noon);
        const double HalfRay = SunPath.RadiansPerHour / RaysInHour / 2;
        double sunset = sun.SunsetAngle < Math.PI ? sun.SunsetAngle : double.PositiveInfinity;
        Span<Ray> rays = stackalloc Ray[Hours * RaysInHour];
        int count = 0;
        for (int part = 0; part < rays.Length; part++)
        {
            int hour = part / RaysInHour;
            double middle = (((2 * part) + 1) * HalfRay) - (noon * SunPath.RadiansPerHour);
            middle -= Math.Tau * Math.Round(middle / Math.Tau);
            double from = Math.Max(middle - HalfRay, -sunset);
            double to = Math.Min(middle + HalfRay, sunset);
            if (to > from && sun.At((from + to) / 2) is { Up: > 0 } bearing)
            {
                double normal = sun.NormalIrradiance * (to - from) / SunPath.RadiansPerHour * MegajoulesPerWattHour;
                rays[count++] = new Ray { Sun = bearing, Extraterrestrial = normal };
                _extraterrestrial[hour] += normal * bearing.Up;
            }

            _firstRay[hour + 1] = count;
        }

        _rays = rays[..count].ToArray();
    }

    public SunPath Sun { get; }

    /// <summary>The clock's hour at which the sun is highest.</summary>
    public double Noon { get; }

    public ReadOnlySpan<double> Global => _global;

    public ReadOnlySpan<double> Diffuse => _diffuse;

    public double GlobalTotal { get; private set; }

    public double DiffuseTotal => Total(_diffuse);

    /// <summary>On the horizontal.</summary>
    public ReadOnlySpan<double> Extraterrestrial => _extraterrestrial;

    /// <summary>A smooth day with these totals. The diffuse light follows the extraterrestrial, as Liu and Jordan have it.</summary>
    public static DayCourse Spread(SunPath sun, double noon, double global, double diffuse)
    {
        var day = new DayCourse(sun, noon);
        double beam = PlaceBeam(day._rays, global - diffuse);
        Span<double> brightness = stackalloc double[Hours];
        double sum = day.SkyBrightness(brightness);
        for (int hour = 0; hour < Hours; hour++)
        {
            day._diffuse[hour] = (global - beam) * brightness[hour] / sum;
            day._global[hour] = day._diffuse[hour] + day.Beam(hour);
        }

        return day.WithHalo();
    }

    /// <summary>
    /// Measured hours, scaled to the day's totals exactly. Unless the diffuse light was measured too,
    /// the day's beam goes to the hours in proportion to what Erbs's hourly formula would give them.
    /// </summary>
    public static DayCourse Measured(SunPath sun, double noon, HoursOfDay hours, double global, double diffuse, bool isDiffuseMeasured)
    {
        var day = new DayCourse(sun, noon);
        double scale = global / hours.Global.Sum();
        for (int hour = 0; hour < Hours; hour++)
        {
            day._global[hour] = scale * hours.Global[hour];
        }

        bool hasDiffuseHours = isDiffuseMeasured && HoursOfDay.AddUpTo(hours.Diffuse, diffuse);
        double[] beams = hasDiffuseHours
            ? [.. day._global.Zip(hours.Diffuse, (all, sky) => all - (sky / 1e6))]
            : day.ByErbs(global - diffuse);
        for (int hour = 0; hour < Hours; hour++)
        {
            day._diffuse[hour] = Math.Max(0, day._global[hour] - PlaceBeam(day.RaysOf(hour), beams[hour]));
        }

        return day.WithHalo();
    }

    /// <summary>The hour's beam on a plane that follows the sun.</summary>
    public double DirectNormal(int hour) => Sum(hour, ray => ray.Beam);

    public double ExtraterrestrialNormal(int hour) => Sum(hour, ray => ray.Extraterrestrial);

    public double On(Plane plane) => On(plane, _rays, _isotropicTotal, GlobalTotal);

    public double On(Plane plane, int hour) => On(plane, RaysOf(hour), _isotropic[hour], _global[hour]);

    /// <summary>The part of <see cref="On(Plane)"/> that comes straight from the sun.</summary>
    public double BeamOn(Plane plane)
    {
        double sum = 0;
        foreach (ref readonly Ray ray in _rays.AsSpan())
        {
            sum += plane.FromSun(ray.Sun, ray.Beam);
        }

        return sum;
    }

    /// <summary>For a day with sun, the most beam on the horizontal that <see cref="Spread"/> places before a ray is at its limit.</summary>
    public double MostBeamInUsualShape()
    {
        Ray highest = _rays.MaxBy(ray => ray.Sun.Up);
        return _rays.Sum(ray => Transmitted(ray, UsualDepth)) * Transmitted(highest, LeastDepth) / Transmitted(highest, UsualDepth);
    }

    private static double On(Plane plane, ReadOnlySpan<Ray> rays, double isotropic, double global)
    {
        double sum = plane.FromSkyAndGround(isotropic, global);
        foreach (ref readonly Ray ray in rays)
        {
            sum += plane.FromSun(ray.Sun, ray.Beam + ray.Halo);
        }

        return sum;
    }

    /// <summary>A ray's beam on the horizontal under air of some optical depth. The air mass stays finite at the horizon.</summary>
    private static double Transmitted(in Ray ray, double depth) => ray.Extraterrestrial * ray.Sun.Up * Math.Exp(-depth / (ray.Sun.Up + 0.03));

    /// <summary>Shares out a beam on the horizontal, and returns as much of it as these rays can carry.</summary>
    private static double PlaceBeam(Span<Ray> rays, double beam)
    {
        if (beam <= 0)
        {
            return 0;
        }

        Span<double> weights = stackalloc double[rays.Length], limits = stackalloc double[rays.Length], shares = stackalloc double[rays.Length];
        for (int index = 0; index < rays.Length; index++)
        {
            weights[index] = Transmitted(rays[index], UsualDepth);
        }

        // Most days have less than the usual air lets through, and then no limit is near.
        bool isBright = beam > Total(weights);
        for (int index = 0; index < rays.Length; index++)
        {
            limits[index] = isBright ? Transmitted(rays[index], LeastDepth) : beam;
        }

        double placed = Apportion(beam, weights, limits, shares);
        for (int index = 0; index < rays.Length; index++)
        {
            rays[index].Beam = shares[index] / rays[index].Sun.Up;
        }

        return placed;
    }

    /// <summary>Shares a total by weight. What a share cannot take goes to the others. Returns the sum of the shares.</summary>
    private static double Apportion(double total, Span<double> weights, ReadOnlySpan<double> limits, Span<double> shares)
    {
        double left = total;
        while (left > 1e-12 * total && Total(weights) is > 0 and double weight)
        {
            double perWeight = left / weight;
            for (int index = 0; index < shares.Length; index++)
            {
                double room = limits[index] - shares[index];
                double offered = perWeight * weights[index];
                shares[index] += Math.Min(offered, room);
                left -= Math.Min(offered, room);
                weights[index] = offered < room ? weights[index] : 0;
            }
        }

        return total - left;
    }

    private static double Total(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>Each hour's part of the day's beam on the horizontal.</summary>
    private double[] ByErbs(double beam)
    {
        Span<double> weights = stackalloc double[Hours], limits = stackalloc double[Hours];
        for (int hour = 0; hour < Hours; hour++)
        {
            limits[hour] = Math.Min(_global[hour], MostBeam(hour));
            weights[hour] = limits[hour] > 0 ? _global[hour] * BeamShare.ErbsOfHour(_global[hour] / _extraterrestrial[hour]) : 0;
        }

        double[] beams = new double[Hours];
        Apportion(beam, weights, limits, beams);
        return beams;
    }

    private Span<Ray> RaysOf(int hour) => _rays.AsSpan(_firstRay[hour].._firstRay[hour + 1]);

    private double Beam(int hour) => Sum(hour, ray => ray.Beam * ray.Sun.Up);

    private double MostBeam(int hour) => Sum(hour, ray => Transmitted(ray, LeastDepth));

    private double Sum(int hour, Func<Ray, double> amount)
    {
        double sum = 0;
        foreach (Ray ray in RaysOf(hour))
        {
            sum += amount(ray);
        }

        return sum;
    }

    /// <summary>Weights for the diffuse light, and their sum. Under a sun of less than 3°, most of it is hours of twilight.</summary>
    private double SkyBrightness(Span<double> hours)
    {
        double lift = 0.05 - Sun.At(0).Up;
        for (int hour = 0; hour < Hours; hour++)
        {
            hours[hour] = lift > 0 ? Math.Max(0, Sun.At((hour + 0.5 - Noon) * SunPath.RadiansPerHour).Up + lift) : _extraterrestrial[hour];
        }

        return Total(hours);
    }

    private DayCourse WithHalo()
    {
        for (int hour = 0; hour < Hours; hour++)
        {
            _isotropic[hour] = _diffuse[hour];
            foreach (ref Ray ray in RaysOf(hour))
            {
                double diffuse = _diffuse[hour] * ray.Extraterrestrial * ray.Sun.Up / _extraterrestrial[hour];
                double anisotropy = ray.Beam / ray.Extraterrestrial;
                ray.Halo = diffuse * anisotropy / Math.Max(ray.Sun.Up, LowestHalo);
                _isotropic[hour] -= ray.Halo * ray.Sun.Up;
            }
        }

        (GlobalTotal, _isotropicTotal) = (Total(_global), Total(_isotropic));
        return this;
    }

    /// <summary>A short time with the sun up. Amounts are normal to its direction.</summary>
    private struct Ray
    {
        public Bearing Sun;
        public double Extraterrestrial;
        public double Beam;

        /// <summary>The circumsolar part of the diffuse light.</summary>
        public double Halo;
    }
}
