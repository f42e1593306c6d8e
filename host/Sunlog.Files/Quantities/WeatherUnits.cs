namespace Sunlog.Files;

/// <summary>Units of the weather. The first of each list is that of a day's value.</summary>
internal static class WeatherUnits
{
    public static readonly Unit Celsius = new("C", 1, true);
    public static readonly Unit Fahrenheit = new("F", 5.0 / 9, true) { Zero = -160.0 / 9 };
    public static readonly Unit Oktas = new("okta", 1, true);
    public static readonly Unit SkyTenths = new("tenths", 0.8, true);
    public static readonly Unit SkyPercent = new("percent", 0.08, true);
    public static readonly Unit PhotonFlux = new("umol/m2/s", 1e-6, true);

    public static IReadOnlyList<Unit> OfTemperature { get; } = [Celsius, Fahrenheit, new("K", 1, true) { Zero = -273.15 }];

    public static IReadOnlyList<Unit> OfRain { get; } =
        [new("mm", 1, false), new("cm", 10, false) { IsRare = true }, new("in", 25.4, false), new("m", 1000, false) { IsRare = true }];

    public static IReadOnlyList<Unit> OfHumidity { get; } = [new("percent", 1, true), new("fraction", 100, true)];

    public static IReadOnlyList<Unit> OfCloud { get; } = [Oktas, SkyTenths, SkyPercent, new("fraction", 8, true)];

    public static IReadOnlyList<Unit> OfWind { get; } =
    [
        new("m/s", 1, true), new("knot", 1852.0 / 3600, true) { IsRare = true }, new("km/h", 1 / 3.6, true), new("mph", 0.44704, true),
        new("km/day", 1 / 86.4, true),
    ];

    public static IReadOnlyList<Unit> OfPressure { get; } = [new("kPa", 1, true), new("hPa", 0.1, true), new("Pa", 1e-3, true), new("mmHg", 0.133322, true)];

    /// <summary>A joule of daylight's PAR is 4.57 µmol.</summary>
    public static IReadOnlyList<Unit> OfPhotons { get; } =
        [new("mol/m2", 1, false), new("mmol/m2", 1e-3, false), PhotonFlux, new("MJ/m2", 4.57, false), new("W/m2", 4.57e-6, true)];

    /// <summary>The system that a file with this unit most likely keeps to; null for a unit that goes with any.</summary>
    public static string? SystemOf(string unit) => unit switch
    {
        "F" or "in" or "mph" => "US",
        "C" or "K" or "mm" or "cm" or "m" or "m/s" or "km/h" => "metric",
        _ => unit.StartsWith("0.1 ", StringComparison.Ordinal) ? "tenths" : null,
    };

    /// <summary>The wind at 2 m over grass for a wind of 1 at a height in metres (FAO-56, equation 47).</summary>
    public static double WindAtTwoMetres(double height) => height == 2 ? 1 : 4.87 / Math.Log((67.8 * height) - 5.42);
}
