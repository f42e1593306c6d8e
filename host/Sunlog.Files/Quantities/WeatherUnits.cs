namespace Sunlog.Files;

/// <summary>Units of the weather. The first of each list is that of a day's value.</summary>
internal static class WeatherUnits
{
    public static readonly Unit Celsius = new("C", 1, true);
    public static readonly Unit Fahrenheit = new("F", 5.0 / 9, true) { Zero = -160.0 / 9 };
    public static readonly Unit Kelvin = new("K", 1, true) { Zero = -273.15 };
    public static readonly Unit Millimetres = new("mm", 1, false);
    public static readonly Unit Inches = new("in", 25.4, false);
    public static readonly Unit Percent = new("percent", 1, true);
    public static readonly Unit Fraction = new("fraction", 100, true);
    public static readonly Unit Oktas = new("okta", 1, true);
    public static readonly Unit SkyTenths = new("tenths", 0.8, true);
    public static readonly Unit SkyPercent = new("percent", 0.08, true);
    public static readonly Unit MetresPerSecond = new("m/s", 1, true);
    public static readonly Unit Knots = new("knot", 1852.0 / 3600, true);
    public static readonly Unit KilometresPerHour = new("km/h", 1 / 3.6, true);
    public static readonly Unit MilesPerHour = new("mph", 0.44704, true);
    public static readonly Unit KilometresPerDay = new("km/day", 1 / 86.4, true);
    public static readonly Unit Kilopascals = new("kPa", 1, true);
    public static readonly Unit Hectopascals = new("hPa", 0.1, true);
    public static readonly Unit Moles = new("mol/m2", 1, false);
    public static readonly Unit PhotonFlux = new("umol/m2/s", 1e-6, true);

    public static IReadOnlyList<Unit> OfTemperature { get; } = [Celsius, Fahrenheit, Kelvin];

    public static IReadOnlyList<Unit> OfRain { get; } = [Millimetres, new("cm", 10, false), Inches];

    public static IReadOnlyList<Unit> OfHumidity { get; } = [Percent, Fraction];

    public static IReadOnlyList<Unit> OfCloud { get; } = [Oktas, SkyTenths, SkyPercent, new("fraction", 8, true)];

    public static IReadOnlyList<Unit> OfWind { get; } = [MetresPerSecond, Knots, KilometresPerHour, MilesPerHour, KilometresPerDay];

    public static IReadOnlyList<Unit> OfPressure { get; } = [Kilopascals, Hectopascals, new("Pa", 1e-3, true), new("mmHg", 0.133322, true)];

    /// <summary>A joule of daylight's PAR is 4.57 µmol.</summary>
    public static IReadOnlyList<Unit> OfPhotons { get; } =
        [Moles, new("mmol/m2", 1e-3, false), PhotonFlux, new("MJ/m2", 4.57, false), new("W/m2", 4.57e-6, true)];

    /// <summary>The wind at 2 m over grass for a wind of 1 at a height in metres (FAO-56, equation 47).</summary>
    public static double WindAtTwoMetres(double height) => height == 2 ? 1 : 4.87 / Math.Log((67.8 * height) - 5.42);
}
