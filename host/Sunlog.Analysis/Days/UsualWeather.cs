namespace Sunlog.Analysis;

/// <summary>The means that a day's weather is held against, so that one equation can serve a coast and a plateau. NaN where there are none.</summary>
/// <param name="SiteRootRange">Of √(Tmax − Tmin), over the whole record.</param>
/// <param name="RootRange">The same over the day's month.</param>
/// <param name="MaxTemperature">Over the month, °C.</param>
/// <param name="MinTemperature">Over the month, °C.</param>
/// <param name="Humidity">Over the month, percent.</param>
internal sealed record UsualWeather(double SiteRootRange, double RootRange, double MaxTemperature, double MinTemperature, double Humidity)
{
    // A few days say little of a site, so three days with a range of 9 °C are counted in.
    private const double PriorDays = 3;
    private const double PriorRootRange = 3;

    /// <summary>For a mean, or a day on its own.</summary>
    public static UsualWeather Of(DayWeather day)
    {
        double root = Math.Sqrt(day.TemperatureRange);
        return new UsualWeather(root, root, day.MaxTemperature, day.MinTemperature, day.Humidity);
    }

    /// <summary>One for each of a table's months, given the rows of each.</summary>
    public static UsualWeather[] OfMonths(WeatherTable table, Range[] months, Resolution resolution)
    {
        MonthSums[] sums = Array.ConvertAll(months, month => MonthSums.Of(table, month));
        double daysPerRow = resolution == Resolution.Daily ? 1 : 30;
        double roots = daysPerRow * sums.Sum(month => month.RootRange);
        double days = daysPerRow * sums.Sum(month => month.WithTemperature);
        double site = (roots + (PriorDays * PriorRootRange)) / (days + PriorDays);
        return Array.ConvertAll(sums, sum =>
        {
            double count = sum.WithTemperature;
            return new UsualWeather(site, sum.RootRange / count, sum.Highest / count, sum.Lowest / count, sum.Humidity / sum.WithHumidity);
        });
    }

    private record struct MonthSums(int WithTemperature, double RootRange, double Highest, double Lowest, int WithHumidity, double Humidity)
    {
        public static MonthSums Of(WeatherTable table, Range month)
        {
            MonthSums sums = default;
            for (int index = month.Start.Value; index < month.End.Value; index++)
            {
                sums.Add(new DayWeather(table, index));
            }

            return sums;
        }

        private void Add(DayWeather day)
        {
            if (day.Measured.Has(Predictors.Temperature))
            {
                WithTemperature++;
                RootRange += Math.Sqrt(day.TemperatureRange);
                Highest += day.MaxTemperature;
                Lowest += day.MinTemperature;
            }

            if (day.Measured.Has(Predictors.Humidity))
            {
                WithHumidity++;
                Humidity += day.Humidity;
            }
        }
    }
}
