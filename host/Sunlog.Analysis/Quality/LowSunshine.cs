namespace Sunlog.Analysis;

/// <summary>Finds sunshine that never nears a full day, as when minutes were read as hundredths of an hour. It needs no radiation.</summary>
internal static class LowSunshine
{
    // Even at Valentia and Hong Kong every year has days above 0.85.
    private const double SunnyDay = 0.7;

    // A slip or two must not clear a year.
    private const int FewestSunnyDays = 3;

    // Fewer could all lie in one rainy season.
    private const int FewestDays = 240;

    /// <summary>The finding for a daily record, or null.</summary>
    public static Finding? Find(string station, Points days)
    {
        if (Means.Years(days).All(year => HasSunnyDays(days[year])))
        {
            return null;
        }

        Points known = days.FindAll(IsTelling);
        List<Points> low = IsLow(known) ? [known] : [.. Means.Years(known).Select(year => known[year]).Where(IsLow)];
        if (low.Count == 0)
        {
            return null;
        }

        List<DateSpan> dates = DateSpan.Join(low.Select(stretch => WholeYears(stretch, known)));
        double sunniest = low.SelectMany(stretch => stretch).Select(day => day.Fraction).OrderDescending().ElementAt((FewestSunnyDays * low.Count) - 1);
        string message = $"Sunshine never nears a full day in {DateSpan.InWords(dates)}: "
            + $"the sunniest days have {(100 * sunniest).Fixed(0)} % of the day length, "
            + "where 85 % or more is usual. A fitted b is then too high, and estimates with any other coefficients too low. "
            + "Unless hills hide the sun, check the unit (--sunshine-unit, --sunshine-scale) and whether the recorder covers the whole day.";
        return new Finding(MisleadingData.LowSunshineKind, station, message).During(dates);
    }

    private static bool IsTelling(Point day) => day.Sunshine >= 0 && !day.Sky.IsTwilight;

    private static bool HasSunnyDays(ReadOnlySpan<Point> days)
    {
        int sunny = 0;
        for (int index = 0; index < days.Length && sunny < FewestSunnyDays; index++)
        {
            sunny += IsTelling(days[index]) && days[index].Fraction > SunnyDay ? 1 : 0;
        }

        return sunny == FewestSunnyDays;
    }

    /// <summary>A year of one repeated value is a filled gap or a dead recorder, and is reported as stuck.</summary>
    private static bool IsLow(Points days) =>
        days.Length >= FewestDays
        && !HasSunnyDays(days)
        && days.CountBy(day => day.Sunshine).Max(same => same.Value) < days.Length / 2;

    private static DateSpan WholeYears(Points stretch, Points all) => new(
        stretch[0] == all[0] ? all[0].Date : new DateOnly(stretch[0].Date.Year, 1, 1),
        stretch[^1] == all[^1] ? all[^1].Date : new DateOnly(stretch[^1].Date.Year, 12, 31));
}
