namespace Sunlog.Core
{
    /// <summary>What the sun is doing, as far as the logger can tell.</summary>
    internal enum SunState
    {
        Shining = 0,

        /// <summary>Above the horizon, but not shining.</summary>
        Hidden = 1,
        Night = 2,
        PolarNight = 3,
    }

    /// <summary>The values in the reply to <c>live</c>. Any may be <see cref="StatusField.Absent"/>.</summary>
    internal static class LiveField
    {
        /// <summary>A <see cref="LoggerState"/>.</summary>
        public const int State = 0;

        /// <summary>Seconds since 1970, UTC.</summary>
        public const int Time = 1;

        /// <summary>Minutes that the station's time is ahead of UTC.</summary>
        public const int UtcOffset = 2;

        /// <summary>Global irradiance, tenths of a W/m².</summary>
        public const int Irradiance = 3;

        /// <summary>Extraterrestrial irradiance on a horizontal surface, tenths of a W/m²; 0 at night.</summary>
        public const int Extraterrestrial = 4;

        /// <summary>1 while the sun shines.</summary>
        public const int Sunny = 5;

        /// <summary>The clearness index of this instant in ten-thousandths, with the sun more than 3° up.</summary>
        public const int ClearnessNow = 6;

        /// <summary>H so far over H0 so far in ten-thousandths, both over the time that was validly sampled.</summary>
        public const int ClearnessToday = 7;

        /// <summary>H so far, kJ/m².</summary>
        public const int Radiation = 8;

        /// <summary>n so far, thousandths of an hour.</summary>
        public const int Sunshine = 9;

        /// <summary>The <see cref="RecordFlags"/> of this instant.</summary>
        public const int Flags = 10;

        /// <summary>The <see cref="RecordFlags"/> of the day so far.</summary>
        public const int FlagsToday = 11;

        /// <summary>A <see cref="SunState"/>.</summary>
        public const int Sun = 12;

        /// <summary>Today's N, thousandths of an hour.</summary>
        public const int DayLength = 13;

        /// <summary>A bit for each <see cref="Fault"/> that holds now.</summary>
        public const int Faults = 14;

        /// <summary>The share of H0 so far that the pyranometer validly sampled, in ten-thousandths.</summary>
        public const int CoverageToday = 15;

        /// <summary>H so far by the site's a and b, kJ/m², from solar noon on.</summary>
        public const int ExpectedToday = 16;

        /// <summary>kJ/m².</summary>
        public const int RadiationYesterday = 17;

        /// <summary>Thousandths of an hour.</summary>
        public const int SunshineYesterday = 18;

        /// <summary>Ten-thousandths.</summary>
        public const int ClearnessYesterday = 19;

        /// <summary>The smaller coverage of the values present, in ten-thousandths.</summary>
        public const int CoverageYesterday = 20;

        /// <summary>H by the site's a and b, kJ/m², if both sensors covered the day.</summary>
        public const int ExpectedYesterday = 21;

        /// <summary>Present whenever yesterday has a record.</summary>
        public const int FlagsYesterday = 22;

        /// <summary>How many of the latest days with some sun, in a row, fell well short of the expected H.</summary>
        public const int LowDays = 23;

        /// <summary>As <see cref="StatusField.CallTime"/>.</summary>
        public const int CallTime = 24;

        /// <summary>As <see cref="StatusField.CallResult"/>.</summary>
        public const int CallResult = 25;

        public static readonly WordList Names = new WordList(
            "state|time|utc-offset|irradiance|extraterrestrial|sunny|clearness-now|clearness-today|radiation|sunshine|flags|flags-today|"
            + "sun|day-length|faults|coverage-today|expected-today|radiation-yesterday|sunshine-yesterday|clearness-yesterday|"
            + "coverage-yesterday|expected-yesterday|flags-yesterday|low-days|call-time|call-result");
    }
}
