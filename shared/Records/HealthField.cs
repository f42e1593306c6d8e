namespace Sunlog.Core
{
    /// <summary>Why a health record was written.</summary>
    internal enum HealthCause
    {
        Midnight = 0,
        Start = 1,

        /// <summary>A thread failed; the detail is the board's code for it.</summary>
        Fault = 2,

        /// <summary>The clock jumped; the detail is the step in seconds.</summary>
        ClockStep = 3,

        /// <summary>Someone set the clock; the detail is the step in seconds.</summary>
        ClockSet = 4,

        /// <summary>The board chose to restart; the detail is its code for the reason.</summary>
        Restart = 5,
    }

    /// <summary>The fields of a health record. Counts, offset and voltage cover the time since the previous one.</summary>
    internal static class HealthField
    {
        /// <summary>Seconds since 1970, UTC; 0 if the time was unknown.</summary>
        public const int Time = 1;

        /// <summary>A <see cref="HealthCause"/>.</summary>
        public const int Cause = 2;

        public const int Detail = 3;

        /// <summary>Starts since the log was begun, less the first.</summary>
        public const int Restarts = 4;

        public const int MissedSamples = 5;

        public const int FlashErrors = 6;

        public const int CardErrors = 7;

        /// <summary>The readings behind <see cref="NightOffset"/>, which means nothing without any.</summary>
        public const int NightSamples = 8;

        /// <summary>The mean reading with the sun more than 6° below the horizon, hundredths of a W/m².</summary>
        public const int NightOffset = 9;

        /// <summary>The lowest supply voltage, mV; 0 if it was not measured.</summary>
        public const int Supply = 10;

        public static readonly Layout Layout = new Layout(new[] { 24, 32, 4, -33, 20, 17, 12, 12, 17, -16, 16 }, 0);
    }
}
