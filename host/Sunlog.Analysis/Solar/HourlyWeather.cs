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
        ActualVapour? given = ActualVapour.Of(day);
        if (day is not { MinTemperature: { } lowest, MaxTemperature: { } highest } || lowest > highest)
        {
            return [.. Enumerable.Repeat(new HourlyWeather(null, given?.DewPoint, day.Humidity), Hours)];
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
        if (given is not { } vapour)
        {
            return Array.ConvertAll(temperatures, temperature => new HourlyWeather(temperature, null, null));
        }

        bool keepsMean = vapour.Form is HumidityForm.Mean or HumidityForm.Extremes && day.Humidity is not null;
        double pressure = keepsMean ? VapourForMean(day.Humidity!.Value, temperatures) : vapour.Kilopascals;
        return Array.ConvertAll(temperatures, temperature =>
        {
            double saturation = Vapour.Saturation(temperature);
            ActualVapour held = vapour with { Kilopascals = Math.Min(pressure, saturation) };
            return new HourlyWeather(temperature, held.DewPoint, 100 * held.Kilopascals / saturation);
        });
    }

    /// <summary>The vapour pressure at which the hours have the measured mean humidity.</summary>
    private static double VapourForMean(double percent, double[] temperatures)
    {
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

    private static double Within(double temperature, Observation day) =>
        Math.Min(Math.Max(temperature, day.MinTemperature ?? temperature), day.MaxTemperature ?? double.MaxValue);

    /// <summary>Half a cosine from one value to another.</summary>
    private static double Ease(double from, double to, double progress) => Interpolation.Linear(from, to, (1 - Math.Cos(Math.PI * progress)) / 2);

    /// <summary>From one value to another in the shape of a part of that half cosine.</summary>
    private static double Along(double from, double to, double partStart, double partEnd, double progress)
    {
        double first = Ease(0, 1, partStart), last = Ease(0, 1, partEnd);
        return Interpolation.Linear(from, to, (Ease(0, 1, Interpolation.Linear(partStart, partEnd, progress)) - first) / (last - first));
    }
}
