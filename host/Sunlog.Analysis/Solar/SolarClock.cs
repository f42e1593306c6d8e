namespace Sunlog.Analysis;

/// <summary>How the clock of a record's hours stands to the sun.</summary>
/// <param name="UtcOffsetHours">The clock's zone; null where it is not known.</param>
/// <param name="MeanNoon">The clock's hour of mean solar noon; null where the clock is apparent solar time.</param>
/// <param name="Assumption">What had to be assumed, for the user; null if nothing was.</param>
internal sealed record SolarClock(double? UtcOffsetHours, double? MeanNoon, string? Assumption = null)
{
    // Fewer days' cloud does not even out between morning and afternoon.
    private const int FewestDays = 3;

    /// <param name="station">With its measured hours, whose clock is kept.</param>
    /// <param name="givenOffset">The user's zone for the station.</param>
    public static SolarClock Of(StationRecord station, double? givenOffset)
    {
        double? zone = station.Hours?.UtcOffsetHours ?? givenOffset;
        MeasuredHours? measured = station.Hours?.Days.Values.Any(day => day.Global.Sum() > 0) == true ? station.Hours : null;
        double? brightest = measured?.Days.Count >= FewestDays ? BrightestHour(measured, station.Site) : null;
        if (station.Site.Longitude is not { } longitude)
        {
            return measured is null
                ? new(null, null, "Times are apparent solar time, with the sun highest at 12:00. For clock time, give the longitude with --lon.")
                : new(zone, brightest ?? 12, $"Without --lon, the sun is taken to be highest at {Time(brightest ?? 12)} of the rows' clock.");
        }

        if (zone is { } known)
        {
            return InZone(known, longitude);
        }

        double solarZone = longitude / 15;
        double likely = Math.Round(solarZone);
        if (brightest is { } noon)
        {
            // Few zones are half hours, so the readings must speak clearly for one.
            double seen = solarZone + noon - 12;
            likely = Math.Abs(seen - Math.Round(seen)) < 0.35 ? Math.Round(seen) : Math.Round(2 * seen) / 2;
        }

        string ground = brightest is null ? "as the longitude suggests" : "as the readings suggest";
        return InZone(likely, longitude) with
        {
            Assumption = $"Times are taken to be in UTC{likely:+0.##;-0.##;+0}, {ground}. Give the station's standard time with --utc-offset.",
        };
    }

    /// <summary>The clock's hour at which the sun is highest.</summary>
    public double Noon(SunPath sun) => (MeanNoon - sun.EquationOfTimeHours) ?? 12;

    private static SolarClock InZone(double zone, double longitude) => new(zone, 12 + Math.IEEERemainder(zone - (longitude / 15), 24));

    private static string Time(double hour) => TimeSpan.FromHours(hour).ToString(@"hh\:mm", CultureInfo.InvariantCulture);

    /// <summary>The mean solar noon around which the radiation gathers. Clear days weigh most, since cloud may favour the afternoon.</summary>
    private static double BrightestHour(MeasuredHours measured, Site site)
    {
        double x = 0, y = 0;
        foreach ((DateOnly date, HoursOfDay day) in measured.Days)
        {
            var sun = SunPath.On(date, site);
            double clearness = day.Global.Sum() / 1e6 / Math.Max(sun.Extraterrestrial, Sky.TwilightMegajoules);
            double weight = Math.Pow(Math.Min(clearness, 0.75), 4);
            for (int hour = 0; hour < HoursOfDay.Count; hour++)
            {
                (double sine, double cosine) = Math.SinCos((hour + 0.5 + sun.EquationOfTimeHours - 12) * SunPath.RadiansPerHour);
                x += weight * day.Global[hour] * cosine;
                y += weight * day.Global[hour] * sine;
            }
        }

        return 12 + (Math.Atan2(y, x) / SunPath.RadiansPerHour);
    }
}
