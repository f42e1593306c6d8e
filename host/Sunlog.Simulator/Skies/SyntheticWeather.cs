using static Sunlog.Simulator.SyntheticSky;

namespace Sunlog.Simulator;

/// <summary>What a weather station would record on a made-up day.</summary>
/// <param name="Date">By local solar time.</param>
/// <param name="Radiation">MJ/m².</param>
/// <param name="Sunshine">Hours.</param>
/// <param name="MaxTemperature">°C.</param>
/// <param name="MinTemperature">°C.</param>
/// <param name="Rain">mm.</param>
/// <param name="Humidity">The day's mean, in percent.</param>
/// <param name="Wind">m/s at 2 m.</param>
internal sealed record SyntheticDay(
    DateOnly Date, double Radiation, double Sunshine, double MaxTemperature, double MinTemperature, double Rain, double Humidity, double Wind);

/// <summary>
/// The days of a <see cref="SyntheticSky"/>, with the weather of a northern temperate place to match: a clear day is dry and has a wide range of
/// temperature. Sites with the same <paramref name="regionSeed"/> share their spells, and differ a little by <paramref name="siteSeed"/>.
/// </summary>
internal sealed class SyntheticWeather(int regionSeed, int siteSeed, double latitude, double altitudeMetres)
{
    private const double SunshineThreshold = 120;
    private const double MostSunshine = 0.96;
    private const double CoolingPerMetre = 0.0065;
    private const int ColdestDayOfYear = 20;
    private const int SampleMinutes = 5;

    /// <summary>The share of a warm or cold spell that is left the day after.</summary>
    private const double Persistence = 0.8;

    public IEnumerable<SyntheticDay> Days(int firstYear, int lastYear)
    {
        var sky = new SyntheticSky(regionSeed, latitude, longitude: 0, start: 0, end: long.MaxValue);
        var sun = new SunTrack();
        Random region = new(regionSeed), site = new(siteSeed);
        double spell = 0;
        for (var date = new DateOnly(firstYear, 1, 1); date.Year <= lastYear; date = date.AddDays(1))
        {
            int dayNumber = Calendar.Date(date.Year, date.Month, date.Day);
            (double radiation, double sunshine) = Totals(sky, dayNumber);
            sun.Set(Convention.Spencer, latitude, 0, dayNumber);
            double clearness = radiation / sun.Day.ExtraterrestrialMegajoules;
            double summer = -Math.Cos(2 * Math.PI * (date.DayOfYear - ColdestDayOfYear) / 365);

            spell = (Persistence * spell) + (1.5 * Normal(region));
            double mean = 36 - (0.5 * latitude) - (CoolingPerMetre * altitudeMetres) + (9 * summer) + spell + (0.4 * Normal(site));
            double range = Math.Max(1, 2.5 + (13 * clearness) + (1.5 * summer) + (1.3 * Normal(region)) + (0.5 * Normal(site)));
            double rain = 28 * Math.Max(0, 0.38 - clearness) * Math.Exp((0.8 * Normal(region)) + (0.3 * Normal(site)));
            double humidity = 96 - (45 * clearness) - (4 * summer) + (4 * Normal(region)) + (2 * Normal(site));
            double wind = 2 * Math.Exp((0.35 * Normal(region)) + (0.1 * Normal(site)));
            double siteSunshine = Math.Min(sunshine * (1 + (0.04 * Normal(site))), MostSunshine * sun.Day.DayLengthHours);
            yield return new SyntheticDay(date, radiation, siteSunshine, mean + (range / 2), mean - (range / 2), rain, Math.Min(humidity, 100), wind);
        }
    }

    private static (double Megajoules, double Hours) Totals(SyntheticSky sky, int dayNumber)
    {
        double joules = 0, minutes = 0;
        for (int second = 0; second < Calendar.SecondsPerDay; second += 60 * SampleMinutes)
        {
            Light light = sky.At(((long)dayNumber * Calendar.SecondsPerDay) + second);
            joules += Math.Max(light.Global, 0) * 60 * SampleMinutes;
            minutes += light.Direct > SunshineThreshold ? SampleMinutes : 0;
        }

        return (joules / 1e6, minutes / 60);
    }
}
