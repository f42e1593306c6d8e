namespace Sunlog.Analysis;

/// <summary>What the reference evapotranspiration of a day, or of a month's mean day, depends on.</summary>
/// <param name="Radiation">H, MJ/m² per day.</param>
/// <param name="Extraterrestrial">H0, MJ/m² per day.</param>
/// <param name="MaxTemperature">°C.</param>
/// <param name="MinTemperature">°C.</param>
/// <param name="VapourPressure">The actual one, kPa.</param>
/// <param name="Wind">At 2 m, m/s.</param>
/// <param name="AltitudeMetres">Above sea level.</param>
/// <param name="SoilHeatFlux">Into the ground, MJ/m² per day.</param>
internal readonly record struct GrassClimate(
    double Radiation,
    double Extraterrestrial,
    double MaxTemperature,
    double MinTemperature,
    double VapourPressure,
    double Wind,
    double AltitudeMetres,
    double SoilHeatFlux);

/// <summary>The Penman-Monteith equation of FAO Irrigation and Drainage Paper 56 (Allen et al. 1998), whose equation numbers these are.</summary>
internal static class PenmanMonteith
{
    private const double GrassAlbedo = 0.23;
    private const double StefanBoltzmann = 4.903e-9;
    private const double MillimetresPerMegajoule = 0.408;

    // Below 0.26 equation 39 would have the ground gain long-wave radiation. The limit is that of ASCE's standardised form.
    private const double LeastShareOfClearSky = 0.3;

    // In polar night radiation says nothing of the clouds. The book has 0.4 to 0.6 for a humid night.
    private const double ShareOfClearSkyInDark = 0.5;

    /// <summary>ET0 of well-watered grass, mm per day (equation 6). Dew is not counted, so it is never negative.</summary>
    public static double Millimetres(in GrassClimate day)
    {
        double temperature = (day.MaxTemperature + day.MinTemperature) / 2;
        double slope = 4098 * Vapour.Saturation(temperature) / Math.Pow(temperature + 237.3, 2);
        double pressure = 101.3 * Math.Pow((293 - (0.0065 * day.AltitudeMetres)) / 293, 5.26);
        double psychrometric = 0.665e-3 * pressure;
        double deficit = Math.Max(0, MeanSaturation(day.MaxTemperature, day.MinTemperature) - day.VapourPressure);
        double netRadiation = ((1 - GrassAlbedo) * day.Radiation) - NetLongWave(day);

        double radiative = MillimetresPerMegajoule * slope * (netRadiation - day.SoilHeatFlux);
        double aerodynamic = psychrometric * 900 / (temperature + 273) * day.Wind * deficit;
        return Math.Max(0, (radiative + aerodynamic) / (slope + (psychrometric * (1 + (0.34 * day.Wind)))));
    }

    /// <summary>The day's mean saturation vapour pressure, kPa (equation 12).</summary>
    public static double MeanSaturation(double maxTemperature, double minTemperature) =>
        (Vapour.Saturation(maxTemperature) + Vapour.Saturation(minTemperature)) / 2;

    /// <summary>Outgoing, MJ/m² per day (equations 37 and 39).</summary>
    private static double NetLongWave(in GrassClimate day)
    {
        double clearSky = (0.75 + (2e-5 * day.AltitudeMetres)) * day.Extraterrestrial;
        double share = clearSky > 0 ? Math.Clamp(day.Radiation / clearSky, LeastShareOfClearSky, 1) : ShareOfClearSkyInDark;
        double emitted = StefanBoltzmann * (Math.Pow(day.MaxTemperature + 273.16, 4) + Math.Pow(day.MinTemperature + 273.16, 4)) / 2;
        return emitted * (0.34 - (0.14 * Math.Sqrt(day.VapourPressure))) * ((1.35 * share) - 0.35);
    }
}
