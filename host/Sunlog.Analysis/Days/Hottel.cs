using Sunlog.Core;

namespace Sunlog.Analysis;

internal enum HottelClimate
{
    Tropical,
    MidlatitudeSummer,
    SubarcticSummer,
    MidlatitudeWinter,
}

/// <summary>Clear-sky radiation: Hottel's beam and Liu and Jordan's diffuse part (Khan and Ahmad 2012, equations 3 to 12).</summary>
internal static class Hottel
{
    public const double HighestMetres = 2500;

    private const int Slices = 48;

    public static HottelClimate ClimateAt(double latitude) => Math.Abs(latitude) switch
    {
        <= 23.45 => HottelClimate.Tropical,
        < 55 => HottelClimate.MidlatitudeSummer,
        _ => HottelClimate.SubarcticSummer,
    };

    /// <summary>Hc on a horizontal surface, MJ/m² per day.</summary>
    public static double DailyMegajoules(SunDay sun, double altitudeMetres, HottelClimate climate)
    {
        (double r0, double r1, double rk) = climate switch
        {
            HottelClimate.Tropical => (0.95, 0.98, 1.02),
            HottelClimate.MidlatitudeSummer => (0.97, 0.99, 1.02),
            HottelClimate.SubarcticSummer => (0.99, 0.99, 1.01),
            _ => (1.03, 1.01, 1.00),
        };
        double kilometres = altitudeMetres / 1000;
        double a0 = r0 * (0.4237 - (0.00821 * (6 - kilometres) * (6 - kilometres)));
        double a1 = r1 * (0.5055 + (0.00595 * (6.5 - kilometres) * (6.5 - kilometres)));
        double k = rk * (0.2711 + (0.01858 * (2.5 - kilometres) * (2.5 - kilometres)));

        double sum = 0;
        for (int slice = 0; slice < Slices; slice++)
        {
            double height = sun.SineElevation(sun.SunsetAngleRadians * (slice + 0.5) / Slices);
            if (height > 0)
            {
                double beam = a0 + (a1 * Math.Exp(-k / height));
                double diffuse = 0.271 - (0.294 * beam);
                sum += (beam + diffuse) * height;
            }
        }

        return sun.NormalIrradiance * (sum / Slices) * sun.DayLengthHours * 3600 / 1e6;
    }

    /// <summary>Why a site has no Hc, and the way out.</summary>
    public static InputException Unavailable(Site site) => new(site.AltitudeMetres switch
    {
        null => "Clear-sky radiation needs the station's altitude (--alt), or a clear-sky value in every row.",
        > HighestMetres and double altitude =>
            $"Hottel's clear-sky model holds only up to 2500 m (2.5 km), and the station is at {altitude.Fixed(0)} m. "
            + "Give your own clear-sky column, or use a model on H0.",
        _ => "The clear-sky column has empty rows. Fill them, or choose Hottel's model with --climate.",
    });
}
