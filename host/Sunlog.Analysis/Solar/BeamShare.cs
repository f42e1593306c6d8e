namespace Sunlog.Analysis;

/// <summary>The share of global radiation on the horizontal that comes straight from the sun. The rest is diffuse.</summary>
internal static class BeamShare
{
    public const double Most = 0.92;

    // Erbs, Klein and Duffie tell winter from the other seasons by the sunset's hour angle.
    private static readonly double WinterSunset = double.DegreesToRadians(81.4);

    /// <summary>
    /// Of a day, from s = n/N and K = H/H0. Least squares on beam/H0, with equal weight for Mannheim, Abashiri, and SURFRAD's
    /// seven stations together. A term in the sun's height belonged to SURFRAD alone, whose diffuse radiation was found by difference.
    /// </summary>
    public static double OfDay(double sunshine, double clearness) =>
        Math.Clamp((0.3192 * Math.Sqrt(sunshine)) + (1.2274 * sunshine * clearness) - (0.3818 * sunshine * sunshine), 0, Most);

    /// <summary>Of a month, from its mean s; fitted likewise, and K added nothing. The line is bent to 0 for a month without sun.</summary>
    public static double OfMonth(double sunshine) => Math.Min(0.1672 + (0.7195 * sunshine), 3 * sunshine);

    /// <summary>Erbs, Klein and Duffie 1982 (Duffie and Beckman, equation 2.11.1).</summary>
    public static double ErbsOfDay(double clearness, double sunsetAngle)
    {
        if (sunsetAngle <= WinterSunset)
        {
            return clearness < 0.715 ? Rest(clearness, 1, -0.2727, 2.4495, -11.9514, 9.3879) : 1 - 0.143;
        }

        return clearness < 0.722 ? Rest(clearness, 1, 0.2832, -2.5557, 0.8448) : 1 - 0.175;
    }

    /// <summary>Theirs for a month (equation 2.12.1), which holds for K up to 0.8.</summary>
    public static double ErbsOfMonth(double clearness, double sunsetAngle) => sunsetAngle <= WinterSunset
        ? Rest(Math.Min(clearness, 0.8), 1.391, -3.560, 4.189, -2.137)
        : Rest(Math.Min(clearness, 0.8), 1.311, -3.022, 3.427, -1.821);

    /// <summary>Theirs for an hour (equation 2.10.1).</summary>
    public static double ErbsOfHour(double clearness) => clearness switch
    {
        <= 0.22 => 0.09 * clearness,
        <= 0.80 => Rest(clearness, 0.9511, -0.1604, 4.388, -16.638, 12.336),
        _ => 1 - 0.165,
    };

    /// <summary>One less a diffuse fraction that is a polynomial in K.</summary>
    private static double Rest(double clearness, params ReadOnlySpan<double> coefficients)
    {
        double diffuse = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            diffuse = (diffuse * clearness) + coefficients[power];
        }

        return Math.Clamp(1 - diffuse, 0, Most);
    }
}
