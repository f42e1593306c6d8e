namespace Sunlog.Core
{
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

        public static readonly WordList Names = new WordList(
            "state|time|utc-offset|irradiance|extraterrestrial|sunny|clearness-now|clearness-today|radiation|sunshine|flags|flags-today");
    }
}
