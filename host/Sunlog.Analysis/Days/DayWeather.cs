namespace Sunlog.Analysis;

/// <summary>The weather of a day, or the mean of several. What is missing or impossible is NaN.</summary>
internal sealed class DayWeather
{
    public DayWeather(double maxTemperature, double minTemperature, double rain, double humidity, double cloud, double wind)
    {
        bool hasTemperature = minTemperature >= -90 && minTemperature <= maxTemperature && maxTemperature <= 60;
        MaxTemperature = Kept(Predictors.Temperature, maxTemperature, hasTemperature);
        MinTemperature = Kept(Predictors.Temperature, minTemperature, hasTemperature);
        Rain = Kept(Predictors.Rain, rain, rain is >= 0 and <= 2000);
        Humidity = Kept(Predictors.Humidity, Math.Min(humidity, 100), humidity is > 0 and <= 105);
        Cloud = Kept(Predictors.Cloud, cloud, cloud is >= 0 and <= 8);
        Wind = Kept(Predictors.Wind, wind, wind is >= 0 and <= 75);
        LogRain = Math.Log(1 + Rain);
    }

    public Predictors Measured { get; private set; }

    /// <summary>°C.</summary>
    public double MaxTemperature { get; }

    /// <summary>°C.</summary>
    public double MinTemperature { get; }

    /// <summary>Millimetres.</summary>
    public double Rain { get; }

    /// <summary>ln(1 + mm), which every fit asks for again.</summary>
    public double LogRain { get; }

    /// <summary>Percent.</summary>
    public double Humidity { get; }

    /// <summary>Oktas.</summary>
    public double Cloud { get; }

    /// <summary>Metres per second.</summary>
    public double Wind { get; }

    public double TemperatureRange => MaxTemperature - MinTemperature;

    /// <summary>Null for a mean that was made of a record's days.</summary>
    public UsualWeather? Usual { get; set; }

    private DayWeather? Yesterday { get; set; }

    private DayWeather? Tomorrow { get; set; }

    /// <summary>The weather of each of a record's observations, linked to that of the days beside it; null if the record has none.</summary>
    public static DayWeather?[]? Of(StationRecord record)
    {
        if (!record.Observations.Any(day => day.HasFurther))
        {
            return null;
        }

        var own = new DayWeather?[record.Observations.Count];
        List<(DateOnly, DayWeather)> all = new(own.Length);
        int next = 0;
        DayWeather? previous = null;
        int previousDay = 0;
        foreach (Observation day in record.AllDays)
        {
            DayWeather? weather = Of(day);
            if (weather is not null && previous is not null && day.Date.DayNumber == previousDay + 1)
            {
                weather.Yesterday = previous;
                previous.Tomorrow = weather;
            }

            if (next < own.Length && record.Observations[next].Date == day.Date)
            {
                own[next++] = weather;
            }

            if (weather is not null)
            {
                all.Add((day.Date, weather));
            }

            (previous, previousDay) = (weather, day.Date.DayNumber);
        }

        UsualWeather.Assign(all, record.Resolution);
        return own;
    }

    /// <summary>The day before. Where that lacks the measurement, this day stands in for it.</summary>
    public DayWeather Before(Predictors measurement) => Yesterday is { } other && other.Measured.Has(measurement) ? other : this;

    /// <summary>The day after. Where that lacks the measurement, this day stands in for it.</summary>
    public DayWeather After(Predictors measurement) => Tomorrow is { } other && other.Measured.Has(measurement) ? other : this;

    private static DayWeather? Of(Observation day)
    {
        var weather = new DayWeather(
            day.MaxTemperature ?? double.NaN,
            day.MinTemperature ?? double.NaN,
            day.Rain ?? double.NaN,
            MeanHumidity(day) ?? double.NaN,
            day.Cloud ?? double.NaN,
            day.Wind ?? double.NaN);
        return weather.Measured == Predictors.None ? null : weather;
    }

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

    private double Kept(Predictors measurement, double value, bool isPossible)
    {
        Measured |= isPossible ? measurement : Predictors.None;
        return isPossible ? value : double.NaN;
    }
}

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

    public DayWeather Over(int days)
    {
        double Mean(int index) => _sums[index].Days >= LeastShare * days ? _sums[index].Sum / _sums[index].Days : double.NaN;
        return new DayWeather(Mean(0), Mean(1), Mean(2), Mean(3), Mean(4), Mean(5));
    }
}
