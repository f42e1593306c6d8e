using Sunlog.Core;

namespace Sunlog.Files;

/// <summary>H0 and N at one latitude, worked out once for each day of the year that is asked for.</summary>
internal sealed class SunCourse(double latitude)
{
    private readonly SunDay _sun = new();
    private readonly (double Extraterrestrial, double Length)?[] _days = new (double, double)?[367];

    public (double Extraterrestrial, double Length) On(int dayOfYear) => _days[dayOfYear] ??= WorkOut(dayOfYear);

    /// <summary>Of a day, or of the month that starts with it.</summary>
    public double MeanExtraterrestrial(DateOnly date, Resolution resolution) =>
        Enumerable.Range(date.DayOfYear, resolution == Resolution.Daily ? 1 : DateTime.DaysInMonth(date.Year, date.Month))
            .Average(day => On(day).Extraterrestrial);

    private (double, double) WorkOut(int dayOfYear)
    {
        _sun.Set(Convention.Cooper, latitude, dayOfYear);
        return (_sun.ExtraterrestrialMegajoules, _sun.DayLengthHours);
    }
}
