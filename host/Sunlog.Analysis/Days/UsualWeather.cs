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

    /// <summary>Gives each of a record's rows, which are in order of date, the means of its month.</summary>
    public static void Assign(List<(DateOnly Date, DayWeather Weather)> rows, Resolution resolution)
    {
        Range[] months = [.. Means.SortedRuns(rows.Count, index => (12 * rows[index].Date.Year) + rows[index].Date.Month)];
        MonthSums[] sums = Array.ConvertAll(months, month => MonthSums.Of(rows, month));
        double daysPerRow = resolution == Resolution.Daily ? 1 : 30;
        double roots = daysPerRow * sums.Sum(month => month.RootRange);
        double days = daysPerRow * sums.Sum(month => month.WithTemperature);
        double site = (roots + (PriorDays * PriorRootRange)) / (days + PriorDays);
        foreach ((Range month, MonthSums sum) in months.Zip(sums))
        {
            double count = sum.WithTemperature;
            var usual = new UsualWeather(site, sum.RootRange / count, sum.Highest / count, sum.Lowest / count, sum.Humidity / sum.WithHumidity);
            for (int index = month.Start.Value; index < month.End.Value; index++)
            {
                rows[index].Weather.Usual = usual;
            }
        }
    }

    private record struct MonthSums(int WithTemperature, double RootRange, double Highest, double Lowest, int WithHumidity, double Humidity)
    {
        public static MonthSums Of(List<(DateOnly Date, DayWeather Weather)> rows, Range month)
        {
            MonthSums sums = default;
            for (int index = month.Start.Value; index < month.End.Value; index++)
            {
                sums.Add(rows[index].Weather);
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
