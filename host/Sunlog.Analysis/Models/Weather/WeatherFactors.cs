using System.Runtime.CompilerServices;

namespace Sunlog.Analysis;

/// <summary>
/// What the weather model's terms are products of, each scaled to be about 1 in size.
/// Their names are stored in model files, so a factor never changes its meaning.
/// </summary>
internal static class WeatherFactors
{
    public const string Constant = "constant";

    /// <summary>The factors from this place on hold the day against the site's usual weather. Only <c>world</c> has them.</summary>
    public const int FirstRelative = 28;

    public const int Count = FirstRelative + 9;

    /// <summary>In the order in which <see cref="Fill"/> writes them.</summary>
    private static readonly (Predictors Needs, string[] Names)[] Groups =
    [
        (Predictors.None, [Constant, "height", "cos", "sin", "cos2", "sin2"]),
        (Predictors.Sunshine, ["s", "rootS", "sunless", "neighbours"]),
        (Predictors.Temperature, ["range", "fall", "rangeAround", "warmth", "maxRise", "maxDrop", "minRise"]),
        (Predictors.Rain, ["rain", "wet", "rainBefore", "rainAfter"]),
        (Predictors.Humidity, ["humidity", "humidityBefore", "humidityAfter"]),
        (Predictors.Cloud, ["cloud", "cloudBefore", "cloudAfter"]),
        (Predictors.Wind, ["wind"]),
        (Predictors.Temperature, ["relativeRange", "relativeFall", "relativeAround", "siteRange", "monthRange", "maxExcess", "minExcess", "minDrop"]),
        (Predictors.Humidity, ["humidityExcess"]),
    ];

    public static string[] Names { get; } = [.. Groups.SelectMany(group => group.Names)];

    public static Predictors Needs(string name) => Groups.First(group => group.Names.Contains(name)).Needs;

    /// <summary>The factors must be 0 at first. Those of a measurement that the day lacks, or that is not wanted, stay so.</summary>
    public static void Fill(Span<double> factors, double s, in Point point, Predictors wanted)
    {
        double cos = point.Sky.SeasonCosine, sin = point.Sky.SeasonSine;
        Put(factors, 1, point.Sky.SunHeight, cos, sin, (cos * cos) - (sin * sin), 2 * sin * cos);
        if (!double.IsNaN(s))
        {
            Put(factors[6..], s, Math.Sqrt(s), s == 0 ? 1 : 0, point.Neighbours);
        }

        DayWeather day = point.Weather;
        Predictors measured = day.Measured & wanted;
        if (measured.Has(Predictors.Temperature))
        {
            FillTemperature(factors[10..], day);
        }

        if (measured.Has(Predictors.Rain))
        {
            double wet = day.Rain / (day.Rain + 1);
            Put(factors[17..], day.LogRain, wet, day.Before(Predictors.Rain).LogRain, day.After(Predictors.Rain).LogRain);
        }

        if (measured.Has(Predictors.Humidity))
        {
            Put(factors[21..], Humidity(day), Humidity(day.Before(Predictors.Humidity)), Humidity(day.After(Predictors.Humidity)));
        }

        if (measured.Has(Predictors.Cloud))
        {
            Put(factors[24..], Cloud(day), Cloud(day.Before(Predictors.Cloud)), Cloud(day.After(Predictors.Cloud)));
        }

        if (measured.Has(Predictors.Wind))
        {
            factors[27] = Math.Sqrt(day.Wind) - 1.5;
        }
    }

    /// <summary>
    /// Writes those from <see cref="FirstRelative"/> on, after <see cref="Fill"/>. Each is held within the span that real stations
    /// have shown.
    /// </summary>
    public static void FillRelative(Span<double> factors, in Point point, Predictors wanted)
    {
        DayWeather day = point.Weather;
        Predictors measured = day.Measured & wanted;
        UsualWeather usual = point.Sky.Weather.UsualAt(point);
        if (measured.Has(Predictors.Temperature))
        {
            double site = Math.Max(1, usual.SiteRootRange);
            double Relative(double root) => Math.Clamp(((root + 3) / site) - 1, -0.6, 0.5);
            Put(
                factors[FirstRelative..],
                Relative(factors[10]),
                Relative(factors[11]),
                Relative(factors[12]),
                Math.Clamp(site - 3, -1.2, 0.9),
                Math.Clamp(usual.RootRange - 3, -1.5, 1),
                Change(day.MaxTemperature - usual.MaxTemperature),
                Change(day.MinTemperature - usual.MinTemperature),
                Change(day.MinTemperature - day.After(Predictors.Temperature).MinTemperature));
        }

        if (measured.Has(Predictors.Humidity))
        {
            factors[^1] = Math.Clamp((day.Humidity - usual.Humidity) / 15, -2, 2);
        }
    }

    private static void FillTemperature(Span<double> factors, DayWeather day)
    {
        DayWeather before = day.Before(Predictors.Temperature);
        DayWeather after = day.After(Predictors.Temperature);
        Put(
            factors,
            Root(day.TemperatureRange),
            Root(day.MaxTemperature - after.MinTemperature),
            (Root(before.TemperatureRange) + Root(after.TemperatureRange)) / 2,
            ((day.MaxTemperature + day.MinTemperature) / 20) - 1,
            Change(day.MaxTemperature - before.MaxTemperature),
            Change(day.MaxTemperature - after.MaxTemperature),
            Change(day.MinTemperature - before.MinTemperature));
    }

    private static double Root(double degrees) => (degrees < 0 ? 0 : Math.Sqrt(degrees)) - 3;

    // Beyond 8 °C a change is a new air mass, and says no more about the sky.
    private static double Change(double degrees) => Math.Clamp(degrees / 4, -2, 2);

    private static double Humidity(DayWeather day) => (day.Humidity - 75) / 15;

    private static double Cloud(DayWeather day) => (day.Cloud / 4) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Span<double> factors, params ReadOnlySpan<double> values) => values.CopyTo(factors);
}
