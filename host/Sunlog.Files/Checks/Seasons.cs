namespace Sunlog.Files;

/// <summary>The latitude that a daily record's seasons point to.</summary>
internal static class Seasons
{
    /// <summary>One far from the given latitude that fits much better, as when a digit slipped or the longitude was given.</summary>
    public static double? BetterLatitude(IReadOnlyList<Observation> observations, double latitude, bool isPaired)
    {
        // A thousand days spread over the record are enough, and keep this check from costing more than the reading.
        int stride = 1 + (observations.Count(day => day.IsSolar) / 1000);
        List<Observation> some = [.. observations.Where(day => day.IsSolar && day.Date.DayNumber % stride == 0)];
        Func<double, double> errorAt = isPaired ? degrees => SkyRecord.Of(some, degrees, Resolution.Daily).LineError() : ClearDayError(some);
        double here = errorAt(latitude), best = latitude, least = here;
        foreach (int step in (int[])[-5, 5])
        {
            for (double trial = latitude + step; Math.Abs(trial) <= 90 && errorAt(trial) is var there && there < least; trial += step)
            {
                (best, least) = (trial, there);
            }
        }

        // Without sunshine a wet season looks like a winter, so the evidence must be far stronger.
        bool isDecisive = isPaired ? least < 0.75 * here : least < 0.4 * here && here > 0.15;
        return Math.Abs(best - latitude) >= 15 && isDecisive ? Math.Round(best / 5) * 5 : null;
    }

    /// <summary>Whether a year's brightest days rise and fall with H0, where that has seasons.</summary>
    public static bool FollowSun(IReadOnlyList<Observation> days, double latitude) =>
        Math.Abs(latitude) > 25 && ClearDayError(days)(latitude) < 0.12;

    /// <summary>
    /// How much K of each month's brightest day varies, as the deviation of its logarithm. NaN unless nearly all months have days.
    /// </summary>
    private static Func<double, double> ClearDayError(IReadOnlyList<Observation> days)
    {
        Observation[] brightest = [.. days.Where(day => day.Radiation > 0).GroupBy(day => day.Date.Month)
            .Where(month => month.Count() >= 20)
            .Select(month => month.OrderByDescending(day => day.Radiation).ElementAt(month.Count() / 20))];
        return latitude =>
        {
            var course = new SunCourse(latitude);
            double[] logs = Array.ConvertAll(brightest, day => Math.Log(day.Radiation!.Value / course.On(day.Date.DayOfYear).Extraterrestrial));
            double mean = logs.Length < 11 ? double.NaN : logs.Average();
            return Math.Sqrt(logs.Sum(log => (log - mean) * (log - mean)) / logs.Length);
        };
    }
}
