namespace Sunlog.Analysis;

/// <summary>The error to expect of a recommended estimate, for the rows that have a record's commonest measurements.</summary>
/// <param name="RestsOn">Those measurements.</param>
/// <param name="Evidence">Whose radiation calibrates the estimate.</param>
/// <param name="MeanRadiation">Of the estimates, MJ/m² per day.</param>
/// <param name="DailyRmse">MJ/m² per day; null for a record of means.</param>
/// <param name="MonthlyRmse">Of a month's mean, MJ/m² per day.</param>
/// <param name="LevelDeviation">The standard deviation of the long-term mean's error, as a share of that mean. It does not average out.</param>
/// <param name="Reason">Why this estimate is the best that the record allows, in sentences.</param>
internal sealed record Expectation(
    Predictors RestsOn, Evidence Evidence, double MeanRadiation, double? DailyRmse, double MonthlyRmse, double LevelDeviation, string Reason)
{
    public const double DeviationsTo90Percent = 1.645;

    // The errors of a year's months follow the season and each other, and are worth about this many independent ones.
    private const double IndependentMonthsInYear = 4;

    /// <summary>Half the width of the long-term mean's 90 % interval, as a share of that mean.</summary>
    public double LongTermReach => DeviationsTo90Percent * LevelDeviation;

    /// <summary>The same for a month's mean. It serves a calendar month over many years too, whose error is mostly the season's.</summary>
    public double MonthReach => DeviationsTo90Percent * MonthDeviation;

    /// <summary>The same for one year's mean.</summary>
    public double YearReach
    {
        get
        {
            double ofLevel = LevelDeviation * LevelDeviation;
            double ofMonths = ((MonthDeviation * MonthDeviation) - ofLevel) / IndependentMonthsInYear;
            return DeviationsTo90Percent * Math.Sqrt(ofLevel + ofMonths);
        }
    }

    /// <summary>The error to expect, in sentences.</summary>
    public string InWords
    {
        get
        {
            string ofMonth = $"{MonthlyRmse.Fixed(1)} MJ/m² per day on a month's mean";
            string errors = DailyRmse is { } day ? $"{day.Fixed(1)} MJ/m² ({Percent(day / MeanRadiation)}) on a day, and {ofMonth}" : ofMonth;
            return $"Expect a root mean square error of about {errors}. "
                + $"The long-term mean may be off by ±{Percent(LongTermReach)} (90 % interval), however long the record.";
        }
    }

    private double MonthDeviation => Math.Max(LevelDeviation, MonthlyRmse / MeanRadiation);

    private static string Percent(double share) => $"{(100 * share).Fixed(0)} %";
}
