using MathNet.Numerics.Statistics;

namespace Sunlog.Analysis;

/// <summary>Finds days whose sunshine is written as 0 because it is missing: their radiation is that of a sunny day.</summary>
internal sealed class FalseZeros(Points days)
{
    private const int FewestBrightDays = 3;
    private const double LeastBrightShare = 0.05;
    private const double UsualBrightness = 0.6;
    private const double LittleSun = 0.2;
    private const int FewestToCompare = 20;

    // A sun below 15° can light a pyranometer well and still be too weak for a sunshine recorder.
    private const double LeastSunHeight = 0.26;

    /// <summary>The K of the station's median sunny day.</summary>
    private readonly double _bright = days.Where(day => day.Fraction > 0.5).Select(day => day.Clearness).DefaultIfEmpty(UsualBrightness).Median();

    /// <summary>
    /// A spell without sunshine may last weeks, but holds no days as bright as the station's sunny ones.
    /// Those show a dead recorder, or gaps written as 0.
    /// </summary>
    public IEnumerable<Point> InSpells()
    {
        return Means.Runs(days.Length, index => Math.Sign(days[index].Sunshine))
            .Where(run => days[run.Start].Sunshine == 0 && run.End.Value - run.Start.Value >= FewestBrightDays)
            .Select(run => days[run])
            .Where(spell => spell.Count(day => day.Clearness > _bright && HasHighSun(day)) >= FewestBrightDays)
            .SelectMany(spell => spell);
    }

    /// <summary>
    /// Single days. Snow and thin cloud can make a sunless day bright, so the yardstick is the station's own days of little sun.
    /// Every long record has a slip or two; only where a year shows a habit are its bright zeros doubted.
    /// </summary>
    public IEnumerable<Point> Scattered(HashSet<DateOnly> explained)
    {
        double nearlySunny = 0.85 * _bright;
        if (days.Count(day => day.Sunshine == 0 && day.Clearness > nearlySunny) < FewestBrightDays)
        {
            return [];
        }

        double[] littleSun = [.. days.Where(day => day.Fraction is > 0 and <= LittleSun && HasHighSun(day)).Select(day => day.Clearness)];
        bool comparable = littleSun.Length >= FewestToCompare;
        double plainly = Math.Max(nearlySunny, comparable ? littleSun.Quantile(0.99) : 0);
        double likely = comparable ? littleSun.Quantile(0.95) : 0.7 * _bright;

        Point[][] years =
        [
            .. days.Where(day => day.Sunshine == 0 && HasHighSun(day) && !explained.Contains(day.Date))
                .GroupBy(day => day.Year, (_, zeros) => zeros.ToArray()),
        ];
        int PlainIn(Point[] zeros) => zeros.Count(day => day.Clearness > plainly);
        bool isHabit = years.Any(zeros => PlainIn(zeros) >= Math.Max(FewestBrightDays, LeastBrightShare * zeros.Length));
        return isHabit ? years.Where(zeros => PlainIn(zeros) > 0).SelectMany(zeros => zeros.Where(day => day.Clearness > likely)) : [];
    }

    private static bool HasHighSun(Point day) => day.Sky.SunHeight > LeastSunHeight;
}
