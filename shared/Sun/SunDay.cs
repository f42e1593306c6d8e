namespace Sunlog.Core
{
    /// <summary>The sun's course over one day at one latitude. Made once and set again for each day, so it never allocates.</summary>
    internal sealed class SunDay
    {
        private const double SecondsPerDay = 86400;

        // The sine of the sun's elevation is _seasonTerm + _hourTerm cos(hour angle).
        private double _seasonTerm;
        private double _hourTerm;

        public double LatitudeRadians { get; private set; }

        public double DeclinationRadians { get; private set; }

        /// <summary>The square of the mean over the actual distance to the sun.</summary>
        public double Eccentricity { get; private set; }

        /// <summary>Extraterrestrial irradiance normal to the beam, W/m².</summary>
        public double NormalIrradiance { get; private set; }

        /// <summary>The hour angle of sunset: π in polar day, 0 in polar night.</summary>
        public double SunsetAngleRadians { get; private set; }

        /// <summary>N: hours from sunrise to sunset, without refraction (Duffie and Beckman).</summary>
        public double DayLengthHours => 24 * SunsetAngleRadians / Trig.Pi;

        /// <summary>H0: the day's extraterrestrial radiation on a horizontal surface, MJ/m².</summary>
        public double ExtraterrestrialMegajoules => 2 * JoulesFromNoon(SunsetAngleRadians) / 1e6;

        /// <summary>Moves to a latitude (north positive) and a day of the year, 1 to 366.</summary>
        public void Set(Convention convention, double latitudeDegrees, int dayOfYear)
        {
            double solarConstant;
            if (convention == Convention.Spencer)
            {
                double angle = 2 * Trig.Pi * (dayOfYear - 1) / 365;
                DeclinationRadians = 0.006918 - (0.399912 * Trig.Cos(angle)) + (0.070257 * Trig.Sin(angle))
                    - (0.006758 * Trig.Cos(2 * angle)) + (0.000907 * Trig.Sin(2 * angle))
                    - (0.002697 * Trig.Cos(3 * angle)) + (0.00148 * Trig.Sin(3 * angle));
                Eccentricity = 1.00011 + (0.034221 * Trig.Cos(angle)) + (0.00128 * Trig.Sin(angle))
                    + (0.000719 * Trig.Cos(2 * angle)) + (0.000077 * Trig.Sin(2 * angle));
                solarConstant = 118.108e6 / SecondsPerDay;
            }
            else
            {
                double angle = 2 * Trig.Pi * dayOfYear / 365;
                bool fao = convention == Convention.Fao56;
                DeclinationRadians = fao
                    ? 0.409 * Trig.Sin(angle - 1.39)
                    : 23.45 * Trig.RadiansPerDegree * Trig.Sin(2 * Trig.Pi * (284 + dayOfYear) / 365);
                Eccentricity = 1 + (0.033 * Trig.Cos(angle));
                solarConstant = fao ? 118.08e6 / SecondsPerDay : 1367;
            }

            LatitudeRadians = latitudeDegrees * Trig.RadiansPerDegree;
            NormalIrradiance = solarConstant * Eccentricity;
            _seasonTerm = Trig.Sin(LatitudeRadians) * Trig.Sin(DeclinationRadians);
            _hourTerm = Trig.Cos(LatitudeRadians) * Trig.Cos(DeclinationRadians);

            // Compared before dividing: at the poles the divisor is zero.
            if (_seasonTerm >= _hourTerm)
            {
                SunsetAngleRadians = Trig.Pi;
            }
            else
            {
                SunsetAngleRadians = _seasonTerm <= -_hourTerm ? 0 : Trig.Acos(-_seasonTerm / _hourTerm);
            }
        }

        /// <summary>The sine of the sun's elevation, which is the cosine of its zenith angle; negative at night.</summary>
        public double SineElevation(double hourAngleRadians) => _seasonTerm + (_hourTerm * Trig.Cos(hourAngleRadians));

        /// <summary>
        /// Extraterrestrial radiation on a horizontal surface from solar noon to an hour angle, J/m²; negative before noon.
        /// The angle may lie any number of turns away.
        /// </summary>
        public double JoulesFromNoon(double hourAngleRadians)
        {
            int turns = Trig.Round(hourAngleRadians / (2 * Trig.Pi));
            double angle = hourAngleRadians - (turns * 2 * Trig.Pi);
            double sunset = SunsetAngleRadians;
            double lit = angle > sunset ? sunset : angle < -sunset ? -sunset : angle;
            double sweep = (_seasonTerm * (lit + (turns * 2 * sunset))) + (_hourTerm * (Trig.Sin(lit) + (turns * 2 * Trig.Sin(sunset))));
            return NormalIrradiance * SecondsPerDay / (2 * Trig.Pi) * sweep;
        }
    }
}
