namespace Sunlog.Files;

/// <summary>TAV and AMP from a record's own temperatures. Both need all twelve months.</summary>
internal static class RecordClimate
{
    private const int FewestDaysOfMonth = 20;

    /// <summary>DSSAT's: the mean and the range of the twelve long-term monthly means.</summary>
    public static AirClimate OfNormals(FilledRow[] days) => Of(Months(days));

    /// <summary>APSIM's amplitude is the mean of each year's own range.</summary>
    public static AirClimate OfYears(FilledRow[] days)
    {
        (DateOnly Month, double Mean)[] months = Months(days);
        double? yearly = months.GroupBy(month => month.Month.Year).Average(year => Of(year).Amplitude);
        return new AirClimate(null, yearly).Or(Of(months));
    }

    private static AirClimate Of(IEnumerable<(DateOnly Month, double Mean)> months)
    {
        double[] normals = [.. months.GroupBy(month => month.Month.Month, (_, years) => years.Average(year => year.Mean))];
        return normals.Length == 12 ? new AirClimate(normals.Average(), normals.Max() - normals.Min()) : default;
    }

    /// <summary>The mean temperature of each month of each year that has enough days, °C.</summary>
    private static (DateOnly Month, double Mean)[] Months(FilledRow[] days) =>
    [
        .. days.Select(day => (Month: day.Date.FirstOfMonth(), Mean: (day.Weather.MaxTemperature + day.Weather.MinTemperature) / 2))
            .Where(day => day.Mean is not null)
            .GroupBy(day => day.Month, day => day.Mean!.Value)
            .Where(month => month.Count() >= FewestDaysOfMonth)
            .Select(month => (month.Key, month.Average())),
    ];
}
