namespace Sunlog.Analysis;

/// <summary>Which of an observation's weather can be used.</summary>
internal static class SoundWeather
{
    public static Predictors In(Observation day, double? derivedHumidity)
    {
        bool hasTemperature = day.MinTemperature >= -90 && day.MinTemperature <= day.MaxTemperature && day.MaxTemperature <= 60;
        return If(hasTemperature, Predictors.Temperature)
            | If(day.Rain is >= 0 and <= 2000, Predictors.Rain)
            | If((day.Humidity ?? derivedHumidity) is > 0 and <= 105, Predictors.Humidity)
            | If(day.Cloud is >= 0 and <= 8, Predictors.Cloud)
            | If(day.Wind is >= 0 and <= 75, Predictors.Wind);
    }

    /// <summary>The mean humidity of a day that has none of its own: midway between the extremes, or else from the vapour pressure.</summary>
    public static double? DerivedHumidity(Observation day)
    {
        if ((day.MaxHumidity + day.MinHumidity) / 2 is { } percent)
        {
            return percent;
        }

        double? vapour = day.VapourPressure ?? (day.DewPoint is { } dewPoint ? Vapour.Saturation(dewPoint) : null);
        return vapour is { } kilopascals && day is { MaxTemperature: { } highest, MinTemperature: { } lowest }
            ? Vapour.MeanHumidity(kilopascals, highest, lowest)
            : null;
    }

    private static Predictors If(bool isPossible, Predictors measurement) => isPossible ? measurement : Predictors.None;
}
