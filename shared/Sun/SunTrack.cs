namespace Sunlog.Core
{
    /// <summary>
    /// The sun's position at each instant of one date at one site. Instants are milliseconds since 1970, UTC.
    /// Declination is held for the day, so that irradiance sums over any 24 hours to exactly that day's H0.
    /// </summary>
    internal sealed class SunTrack
    {
        private const double RadiansPerMillisecond = 2 * Trig.Pi / Calendar.MillisecondsPerDay;

        private long _utcMidnight;
        private double _angleAtUtcMidnight;

        public SunDay Day { get; } = new SunDay();

        /// <summary>Apparent less mean solar time (Spencer 1971).</summary>
        public double EquationOfTimeMinutes { get; private set; }

        /// <summary>Moves to a site (north and east positive) and a date in days since 1970.</summary>
        public void Set(Convention convention, double latitudeDegrees, double longitudeDegrees, int date)
        {
            int dayOfYear = Calendar.DayOfYear(date);
            Day.Set(convention, latitudeDegrees, dayOfYear);

            double angle = 2 * Trig.Pi * (dayOfYear - 1) / 365;
            double equationOfTime = 0.0000075 + (0.001868 * Trig.Cos(angle)) - (0.032077 * Trig.Sin(angle))
                - (0.014615 * Trig.Cos(2 * angle)) - (0.040849 * Trig.Sin(2 * angle));
            EquationOfTimeMinutes = equationOfTime * 720 / Trig.Pi;
            _utcMidnight = date * Calendar.MillisecondsPerDay;
            _angleAtUtcMidnight = (longitudeDegrees * Trig.RadiansPerDegree) + equationOfTime - Trig.Pi;
        }

        /// <summary>The sine of the sun's elevation, without refraction; negative at night.</summary>
        public double SineElevation(long instant) => Day.SineElevation(HourAngle(instant));

        public double ElevationDegrees(long instant) => 90 - (Trig.Acos(SineElevation(instant)) / Trig.RadiansPerDegree);

        /// <summary>Degrees clockwise from north; 180 with the sun at the zenith.</summary>
        public double AzimuthDegrees(long instant)
        {
            double hourAngle = HourAngle(instant);
            double east = -Trig.Cos(Day.DeclinationRadians) * Trig.Sin(hourAngle);
            double north = (Trig.Sin(Day.DeclinationRadians) * Trig.Cos(Day.LatitudeRadians))
                - (Trig.Cos(Day.DeclinationRadians) * Trig.Sin(Day.LatitudeRadians) * Trig.Cos(hourAngle));
            double length = Trig.Sqrt((east * east) + (north * north));
            double fromNorth = length > 0 ? Trig.Acos(north / length) / Trig.RadiansPerDegree : 180;
            return east < 0 ? 360 - fromNorth : fromNorth;
        }

        /// <summary>Extraterrestrial irradiance on a horizontal surface, W/m².</summary>
        public double Irradiance(long instant)
        {
            double sine = SineElevation(instant);
            return sine > 0 ? Day.NormalIrradiance * sine : 0;
        }

        /// <summary>Extraterrestrial radiation on a horizontal surface between two instants, J/m².</summary>
        public double Joules(long from, long to) => Day.JoulesFromNoon(HourAngle(to)) - Day.JoulesFromNoon(HourAngle(from));

        private double HourAngle(long instant) => _angleAtUtcMidnight + ((instant - _utcMidnight) * RadiansPerMillisecond);
    }
}
