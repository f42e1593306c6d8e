using Sunlog.Core;

namespace Sunlog.Device.Tests;

public class GeometryTests
{
    // Worked out with numpy from each source's formulas: H0 and N for cooper, spencer and fao56.
    [Theory]
    [InlineData(10.5833, 105, 37.95362, 12.23672, 37.99575, 12.23841, 37.95165, 12.23894)]
    [InlineData(-20, 246, 32.16016, 11.66056, 31.71564, 11.61668, 32.19400, 11.66559)]
    [InlineData(52.1, 355, 6.22228, 7.48499, 6.25042, 7.49231, 6.23107, 7.48908)]
    [InlineData(70, 172, 42.73258, 24.0, 42.73200, 24.0, 42.69499, 24.0)]
    [InlineData(70, 355, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)]
    [InlineData(-90, 1, 47.69428, 24.0, 47.88110, 24.0, 47.61295, 24.0)]
    public void Each_convention_matches_the_reference_values(double latitude, int dayOfYear, params double[] expected)
    {
        var day = new SunDay();
        foreach (Convention convention in Enum.GetValues<Convention>())
        {
            day.Set(convention, latitude, dayOfYear);
            Assert.Equal(expected[2 * (int)convention], day.ExtraterrestrialMegajoules, 1e-5);
            Assert.Equal(expected[(2 * (int)convention) + 1], day.DayLengthHours, 1e-5);
        }
    }

    [Fact]
    public void Every_latitude_and_day_matches_system_math()
    {
        var day = new SunDay();
        foreach (Convention convention in Enum.GetValues<Convention>())
        {
            for (int dayOfYear = 1; dayOfYear <= 366; dayOfYear++)
            {
                (double declination, double eccentricity, double constant) = Orbit(convention, dayOfYear);
                for (int degrees = -90; degrees <= 90; degrees++)
                {
                    // At a pole on Cooper's equinox the sun lies in the horizon all day, and rounding decides N.
                    if (Math.Abs(degrees) == 90 && Math.Abs(declination) < 1e-12)
                    {
                        day.Set(convention, degrees, dayOfYear);
                        Assert.Equal(0, day.ExtraterrestrialMegajoules, 1e-9);
                        continue;
                    }

                    double latitude = double.DegreesToRadians(degrees);
                    double sunset = Math.Acos(Math.Clamp(-Math.Tan(latitude) * Math.Tan(declination), -1, 1));
                    double radiation = constant / Math.PI * eccentricity
                        * ((Math.Cos(latitude) * Math.Cos(declination) * Math.Sin(sunset)) + (sunset * Math.Sin(latitude) * Math.Sin(declination)));
                    day.Set(convention, degrees, dayOfYear);
                    Assert.Equal(declination, day.DeclinationRadians, 1e-9);
                    Assert.Equal(eccentricity, day.Eccentricity, 1e-9);
                    Assert.Equal(24 * sunset / Math.PI, day.DayLengthHours, 1e-9);
                    Assert.Equal(radiation, day.ExtraterrestrialMegajoules, 1e-9);
                }
            }
        }
    }

    [Fact]
    public void Powers_match_system_math()
    {
        for (double fraction = 1; fraction > 1e-9; fraction *= 0.97)
        {
            Assert.Equal(Math.Pow(fraction, 1.25), Trig.Power(fraction, 1.25), 1e-12);
        }
    }

    [Fact]
    public void Position_is_near_the_worked_example_of_nrels_algorithm()
    {
        // Reda and Andreas 2008, appendix A.5. Spencer's series knows nothing of the year, which costs up to half a degree.
        long instant = Rig.At("2003-10-17T19:30:30") * 1000;
        var sun = new SunTrack();
        sun.Set(Convention.Spencer, 39.742476, -105.1786, (int)(instant / 86_400_000));
        Assert.Equal(90 - 50.11162, sun.ElevationDegrees(instant), 0.5);
        Assert.Equal(194.34024, sun.AzimuthDegrees(instant), 0.5);
        Assert.Equal(14.641503, sun.EquationOfTimeMinutes, 0.5);
    }

    [Theory]
    [InlineData(52.1, 5.18, 1)]
    [InlineData(-21.1, -175.2, 13)]
    [InlineData(80, 20, -11)]
    public void Irradiance_over_the_stations_day_sums_to_h0(double latitude, double longitude, int utcOffset)
    {
        var sun = new SunTrack();
        sun.Set(Convention.Cooper, latitude, longitude, (int)(Rig.June1 / Rig.Day));
        long midnight = (Rig.June1 - (utcOffset * Rig.Hour)) * 1000;
        double[] seconds = [.. Enumerable.Range(0, Rig.Day).Select(second => sun.Irradiance(midnight + (second * 1000L) + 500))];
        Assert.Equal(sun.Day.ExtraterrestrialMegajoules, seconds.Sum() / 1e6, 1e-6);
        Assert.Equal(seconds[10_000..50_000].Sum(), sun.Joules(midnight + 10_000_000, midnight + 50_000_000), 1.0);
    }

    [Fact]
    public void Every_date_to_2099_matches_the_system_calendar()
    {
        for (int date = 0; date < Calendar.EndOfTime / Rig.Day; date++)
        {
            DateTime expected = DateTime.UnixEpoch.AddDays(date);
            Assert.Equal((expected.Year, expected.Month, expected.Day, expected.DayOfYear), (Calendar.Year(date), Calendar.Month(date), Calendar.DayOfMonth(date), Calendar.DayOfYear(date)));
            Assert.Equal(date, Calendar.Date(expected.Year, expected.Month, expected.Day));
        }

        Assert.Equal([-1, -1, -1], [Calendar.Date(2023, 2, 29), Calendar.Date(2024, 2, 31), Calendar.Date(2024, 12, 32)]);
    }

    private static (double Declination, double Eccentricity, double Constant) Orbit(Convention convention, int day)
    {
        double year = 2 * Math.PI * day / 365;
        double g = 2 * Math.PI * (day - 1) / 365;
        return convention switch
        {
            Convention.Cooper => (double.DegreesToRadians(23.45) * Math.Sin(2 * Math.PI * (284 + day) / 365), 1 + (0.033 * Math.Cos(year)), 1367 * 0.0864),
            Convention.Fao56 => (0.409 * Math.Sin(year - 1.39), 1 + (0.033 * Math.Cos(year)), 118.08),
            _ => (Series(0.006918, -0.399912, 0.070257, -0.006758, 0.000907, -0.002697, 0.00148), Series(1.00011, 0.034221, 0.00128, 0.000719, 0.000077), 118.108),
        };

        double Series(params double[] terms) => terms.Select((term, i) => term * (i == 0 ? 1 : i % 2 == 1 ? Math.Cos((i + 1) / 2 * g) : Math.Sin(i / 2 * g))).Sum();
    }
}
