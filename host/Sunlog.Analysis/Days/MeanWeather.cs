namespace Sunlog.Analysis;

/// <summary>Averages each measurement over the days that have it.</summary>
internal sealed class MeanWeather
{
    // With fewer, the mean would be of other days than the radiation's.
    private const double LeastShare = 0.8;

    private readonly (double Sum, int Days)[] _sums = new (double, int)[6];

    public void Add(DayWeather weather, int days)
    {
        ReadOnlySpan<double> values = [weather.MaxTemperature, weather.MinTemperature, weather.Rain, weather.Humidity, weather.Cloud, weather.Wind];
        for (int index = 0; index < values.Length; index++)
        {
            if (!double.IsNaN(values[index]))
            {
                _sums[index].Sum += days * values[index];
                _sums[index].Days += days;
            }
        }
    }

    public WeatherTable Over(int days)
    {
        double Mean(int index) => _sums[index].Days >= LeastShare * days ? _sums[index].Sum / _sums[index].Days : double.NaN;
        return WeatherTable.OfMean(ElementValues.Of([Mean(0), Mean(1), Mean(2), Mean(3), Mean(4), Mean(5)]));
    }
}
