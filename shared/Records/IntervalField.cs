namespace Sunlog.Core
{
    /// <summary>The fields of an interval record. They hold all that is needed to rebuild the day's totals.</summary>
    internal static class IntervalField
    {
        /// <summary>Seconds since 1970, UTC.</summary>
        public const int Start = 1;

        /// <summary>Seconds.</summary>
        public const int Length = 2;

        /// <summary>Mean irradiance over the valid seconds, hundredths of a W/m².</summary>
        public const int Mean = 3;

        /// <summary>Tenths of a W/m².</summary>
        public const int Minimum = 4;

        /// <summary>Tenths of a W/m².</summary>
        public const int Maximum = 5;

        public const int SunnySeconds = 6;

        /// <summary>Seconds with a valid pyranometer reading.</summary>
        public const int ValidSeconds = 7;

        /// <summary>Seconds that the Carpentras rule calls sunny, against which the sunshine sensor is checked.</summary>
        public const int BrightSeconds = 8;

        /// <summary>The share of the interval's extraterrestrial radiation with a valid pyranometer reading, in ten-thousandths.</summary>
        public const int RadiationCoverage = 9;

        /// <summary>The same for the sunshine input.</summary>
        public const int SunshineCoverage = 10;

        /// <summary><see cref="RecordFlags"/>.</summary>
        public const int Flags = 11;

        /// <summary>The revision of the settings in force throughout.</summary>
        public const int Revision = 12;

        public static readonly Layout Layout = new Layout(new[] { 24, 32, 12, 18, 15, 15, 13, 12, 12, 14, 14, 16, 13 }, 0);
    }
}
