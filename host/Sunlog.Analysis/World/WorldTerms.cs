namespace Sunlog.Analysis;

/// <summary>The terms of one equation of <c>world</c>.</summary>
/// <param name="Terms">Those that a site may correct stand first.</param>
/// <param name="Corrected">How many those are.</param>
internal sealed record WorldForm(WeatherTerm[] Terms, int Corrected);

/// <summary>The equations of <c>world</c>, best first. Beside sunshine, humidity and cloud gained nothing at stations that were left out.</summary>
internal static class WorldTerms
{
    private const string Sunshine = "constant s rootS sunless neighbours rootS*neighbours";
    private const string RainInSun = "rain rootS*rain wet rootS*wet";

    private const string TemperatureInSun = "relativeRange rootS*relativeRange relativeRange*relativeRange rootS*relativeRange*relativeRange "
        + "relativeFall rootS*relativeFall maxRise rootS*maxRise maxDrop rootS*maxDrop";

    private const string Temperature = "relativeRange relativeRange*relativeRange relativeRange*relativeRange*relativeRange "
        + "relativeFall relativeRange*relativeFall relativeAround siteRange siteRange*siteRange monthRange relativeRange*monthRange "
        + "height height*relativeRange maxRise maxDrop minRise minDrop maxExcess minExcess height*maxExcess height*minExcess";

    private const string Rain = "wet wet*wet height*wet rain rain*relativeRange rainBefore rainAfter wet*rainBefore wet*rainAfter";
    private const string Humidity = "humidity humidityExcess humidityExcess*humidityExcess humidityExcess*relativeRange humidityBefore humidityAfter";
    private const string Cloud = "cloud cloud*cloud cloud*cloud*cloud";
    private const string TemperatureOfMeans = "relativeRange siteRange siteRange*siteRange";

    public static WorldForm[] ForDays() =>
    [
        Of(4, Sunshine, TemperatureInSun, RainInSun),
        Of(4, Sunshine, RainInSun),
        Of(4, Sunshine, TemperatureInSun),
        Of(4, Sunshine),
        Of(2, "constant", Cloud, Temperature, Rain),
        Of(2, "constant", Cloud, Temperature),
        Of(2, "constant", Cloud),
        Of(2, "constant", Temperature, Rain, Humidity),
        Of(2, "constant", Temperature, Rain),
        Of(2, "constant", Temperature, Humidity),
        Of(2, "constant", Temperature),
    ];

    /// <summary>Averaging smooths away the bend near s = 0 and the neighbouring days.</summary>
    public static WorldForm[] ForMeans() =>
    [
        Of(2, "constant s rootS"),
        Of(2, "constant cloud"),
        Of(2, "constant", TemperatureOfMeans, "rain"),
        Of(2, "constant", TemperatureOfMeans),
    ];

    private static WorldForm Of(int corrected, params string[] terms) =>
        new([.. terms.SelectMany(list => list.Split(' ')).Select(term => WeatherTerm.Parse(term)!)], corrected);
}
