using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>What a day record says to a reader. A value that was not measured is <see cref="StatusField.Absent"/>, never zero.</summary>
    internal static class DayValues
    {
        public static long Radiation(Record day) => day[DayField.RadiationCoverage] > 0 ? day[DayField.Radiation] : StatusField.Absent;

        public static long Sunshine(Record day) => day[DayField.SunshineCoverage] > 0 ? day[DayField.Sunshine] : StatusField.Absent;

        public static long Clearness(Record day) =>
            day[DayField.RadiationCoverage] > 0 && day[DayField.Extraterrestrial] > 0 ? day[DayField.Clearness] : StatusField.Absent;

        /// <summary>The smaller coverage of the values present.</summary>
        public static long Coverage(Record day)
        {
            long radiation = day[DayField.RadiationCoverage];
            long sunshine = day[DayField.SunshineCoverage];
            return sunshine == 0 || (radiation > 0 && radiation < sunshine) ? radiation : sunshine;
        }

        public static bool Has(Record day, RecordFlags flags) => (day[DayField.Flags] & (int)flags) != 0;
    }
}
