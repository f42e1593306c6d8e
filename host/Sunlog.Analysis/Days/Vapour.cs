namespace Sunlog.Analysis;

/// <summary>Water vapour in the air. Pressures are in kPa, temperatures in °C.</summary>
internal static class Vapour
{
    /// <summary>The saturation vapour pressure (FAO-56, equation 11).</summary>
    public static double Saturation(double celsius) => 0.6108 * Math.Exp(17.27 * celsius / (celsius + 237.3));

    /// <summary>Percent, by FAO-56's equation 19 turned round. At a morning's vapour pressure a cold day would be more than saturated.</summary>
    public static double MeanHumidity(double pressure, double highest, double lowest) =>
        Math.Min(100, 200 * pressure / (Saturation(highest) + Saturation(lowest)));
}
