namespace Sunlog.Files;

/// <summary>Radiation that a table gives as K = H/H0, which becomes H once the site is known.</summary>
internal static class ClearnessValues
{
    public static void ToRadiation(Series series, Site site)
    {
        var course = new SunCourse(site.Latitude);
        series.Change(row =>
        {
            int days = series.Resolution == Resolution.Daily ? 1 : DateTime.DaysInMonth(row.Date.Year, row.Date.Month);
            double extraterrestrial = Enumerable.Range(row.Date.DayOfYear, days).Average(day => course.On(day).Extraterrestrial);
            return row with { Radiation = row[Element.Clearness] * extraterrestrial };
        });
    }
}
