namespace Sunlog.Analysis;

/// <summary>The weather of a day, or the mean of several: a view of one row of a <see cref="WeatherTable"/>. What is missing or impossible is NaN.</summary>
internal readonly struct DayWeather(WeatherTable table, int row)
{
    public Predictors Measured => table.MeasuredIn(row);

    /// <summary>°C.</summary>
    public double MaxTemperature => table.ValueIn(row, Predictors.Temperature, Element.MaxTemperature);

    /// <summary>°C.</summary>
    public double MinTemperature => table.ValueIn(row, Predictors.Temperature, Element.MinTemperature);

    /// <summary>Millimetres.</summary>
    public double Rain => table.ValueIn(row, Predictors.Rain, Element.Rain);

    /// <summary>ln(1 + mm).</summary>
    public double LogRain => table.LogRainIn(row);

    /// <summary>Percent.</summary>
    public double Humidity => table.HumidityIn(row);

    /// <summary>Oktas.</summary>
    public double Cloud => table.ValueIn(row, Predictors.Cloud, Element.Cloud);

    /// <summary>Metres per second.</summary>
    public double Wind => table.ValueIn(row, Predictors.Wind, Element.Wind);

    public double TemperatureRange => MaxTemperature - MinTemperature;

    /// <summary>The day before. Where that lacks the measurement, this day stands in for it.</summary>
    public DayWeather Before(Predictors measurement) => Beside(row - 1, measurement);

    /// <summary>The day after. Where that lacks the measurement, this day stands in for it.</summary>
    public DayWeather After(Predictors measurement) => Beside(row + 1, measurement);

    private DayWeather Beside(int other, Predictors measurement) => table.HasDay(other, measurement) ? new DayWeather(table, other) : this;
}
