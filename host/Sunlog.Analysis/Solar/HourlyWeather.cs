namespace Sunlog.Analysis;

/// <summary>A day's air at the end of each of its hours, from its daily values. What cannot be known is null.</summary>
/// <param name="Temperature">°C.</param>
/// <param name="DewPoint">°C.</param>
/// <param name="Humidity">Percent.</param>
internal readonly record struct HourlyWeather(double? Temperature, double? DewPoint, double? Humidity)
{
    private const int Hours = HoursOfDay.Count;
    private const double WarmestAfterNoon = 2.5;

    /// <summary>
    /// Temperature follows half cosines from the lowest at sunrise to the highest in the afternoon, and on to the next day's lowest.
    /// The air keeps its vapour all day, but for what would pass saturation.
    /// </summary>
    public static HourlyWeather[] Of(Observation before, Observation day, Observation after, DayCourse course)
    {
        if (day is not { MinTemperature: { } lowest, MaxTemperature: { } highest } || lowest > highest)
        {
            return [.. Enumerable.Repeat(new HourlyWeather(null, DewPointOf(VapourPressure(day)), day.Humidity), Hours)];
        }

        // The extremes lie on whole hours, so that the hours have them.
        double morning = Math.Clamp(course.Sun.DayLengthHours / 2, 3, 9);
        double coldest = Math.Clamp(Math.Round(course.Noon - morning), 2, 18);
        double warmest = Math.Clamp(Math.Round(course.Noon + WarmestAfterNoon), coldest + 2, 22);
        double nightGone = (Hours - warmest) / (Hours - warmest + coldest);
        double Midnight(Observation evening, Observation dawn)
        {
            double free = Ease(evening.MaxTemperature ?? highest, dawn.MinTemperature ?? lowest, nightGone);
            return Math.Clamp(Within(Within(free, evening), dawn), lowest, highest);
        }

        double start = Midnight(before, day), end = Midnight(day, after);
        double TemperatureAt(int hour) => hour switch
        {
            _ when hour <= coldest => Along(start, lowest, nightGone, 1, hour / coldest),
            _ when hour <= warmest => Ease(lowest, highest, (hour - coldest) / (warmest - coldest)),
            _ => Along(highest, end, 0, nightGone, (hour - warmest) / (Hours - warmest)),
        };

        double[] temperatures = [.. Enumerable.Range(1, Hours).Select(TemperatureAt)];
        double? vapour = MeasuredVapour(day) ?? VapourForMean(day.Humidity, temperatures) ?? VapourPressure(day);
        return Array.ConvertAll(temperatures, temperature =>
        {
            double saturation = Vapour.Saturation(temperature);
            double? held = vapour > saturation ? saturation : vapour;
            return new HourlyWeather(temperature, DewPointOf(held), 100 * held / saturation);
        });
    }

    /// <summary>The day's mean, kPa, from whatever was measured (FAO-56, equations 14, 17 and 19).</summary>
    public static double? VapourPressure(Observation day)
    {
        if (MeasuredVapour(day) is not null || day is not { MinTemperature: { } lowest, MaxTemperature: { } highest })
        {
            return MeasuredVapour(day);
        }

        double cold = Vapour.Saturation(lowest), warm = Vapour.Saturation(highest);
        return (((cold * day.MaxHumidity) + (warm * day.MinHumidity)) / 200) ?? ((cold + warm) * day.Humidity / 200);
    }

    private static double? MeasuredVapour(Observation day) => day.DewPoint is { } dewPoint ? Vapour.Saturation(dewPoint) : day.VapourPressure;

    /// <summary>The vapour pressure at which the hours have the measured mean humidity.</summary>
    private static double? VapourForMean(double? humidity, double[] temperatures)
    {
        if (humidity is not { } percent)
        {
            return null;
        }

        // The coldest hours may be saturated. Each that is adds 100 %, and the others share what is left.
        double[] saturations = [.. temperatures.Select(Vapour.Saturation).Order()];
        for (int saturated = 0; saturated < Hours; saturated++)
        {
            double vapour = ((Hours * percent / 100) - saturated) / saturations.Skip(saturated).Sum(saturation => 1 / saturation);
            if (vapour <= saturations[saturated])
            {
                return vapour;
            }
        }

        return saturations[^1];
    }

    /// <summary>FAO-56's equation 11, turned round.</summary>
    private static double? DewPointOf(double? vapourPressure)
    {
        if (vapourPressure is not (> 0 and double kilopascals))
        {
            return null;
        }

        double logarithm = Math.Log(kilopascals / Vapour.Saturation(0));
        return 237.3 * logarithm / (17.27 - logarithm);
    }

    private static double Within(double temperature, Observation day) =>
        Math.Min(Math.Max(temperature, day.MinTemperature ?? temperature), day.MaxTemperature ?? double.MaxValue);

    /// <summary>Half a cosine from one value to another.</summary>
    private static double Ease(double from, double to, double progress) => double.Lerp(from, to, (1 - Math.Cos(Math.PI * progress)) / 2);

    /// <summary>From one value to another in the shape of a part of that half cosine.</summary>
    private static double Along(double from, double to, double partStart, double partEnd, double progress)
    {
        double first = Ease(0, 1, partStart), last = Ease(0, 1, partEnd);
        return double.Lerp(from, to, (Ease(0, 1, double.Lerp(partStart, partEnd, progress)) - first) / (last - first));
    }
}
