namespace Sunlog.Analysis;

/// <summary>Which of an observation's weather can be used, and the two values that every fit would otherwise work out again.</summary>
internal readonly struct WeatherRow
{
    private readonly ElementValues _values;

    public WeatherRow(Observation day)
    {
        double humidity = MeanHumidity(day) ?? double.NaN;
        bool hasTemperature = day.MinTemperature >= -90 && day.MinTemperature <= day.MaxTemperature && day.MaxTemperature <= 60;
        _values = day.Further;
        Measured = If(hasTemperature, Predictors.Temperature)
            | If(day.Rain is >= 0 and <= 2000, Predictors.Rain)
            | If(humidity is > 0 and <= 105, Predictors.Humidity)
            | If(day.Cloud is >= 0 and <= 8, Predictors.Cloud)
            | If(day.Wind is >= 0 and <= 75, Predictors.Wind);
        LogRain = Math.Log(1 + Sound(Predictors.Rain, Element.Rain));
        Humidity = Math.Min(humidity, 100);
    }

    public Predictors Measured { get; }

    public double LogRain
    {
        get => Measured.Has(Predictors.Rain) ? field : double.NaN;
    }

    public double Humidity
    {
        get => Measured.Has(Predictors.Humidity) ? field : double.NaN;
    }

    /// <summary>NaN where the measurement is missing or impossible.</summary>
    public double Sound(Predictors measurement, Element element) => Measured.Has(measurement) ? _values.Known(element) : double.NaN;

    private static Predictors If(bool isPossible, Predictors measurement) => isPossible ? measurement : Predictors.None;

    /// <summary>As measured; else midway between the extremes; else from the vapour pressure.</summary>
    private static double? MeanHumidity(Observation day)
    {
        if ((day.Humidity ?? ((day.MaxHumidity + day.MinHumidity) / 2)) is { } percent)
        {
            return percent;
        }

        double? vapour = day.VapourPressure ?? (day.DewPoint is { } dewPoint ? Vapour.Saturation(dewPoint) : null);
        return vapour is { } kilopascals && day is { MaxTemperature: { } highest, MinTemperature: { } lowest }
            ? Vapour.MeanHumidity(kilopascals, highest, lowest)
            : null;
    }
}
