using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Turns the raw, noisy counts of the ESP32's own converter into a voltage. The converter is blind below about
    /// 150 mV and bends above 2450 mV; a reading at either end is reported as such, never as a voltage.
    /// </summary>
    internal sealed class OnChipAdc
    {
        /// <summary>The highest and the lowest are left out of the mean: a Wi-Fi burst spoils single conversions.</summary>
        public const int Conversions = 34;

        /// <summary>Below this mean the noise is clipped at zero, and the voltage could be anything down to 0 V.</summary>
        private const int DeadCounts = 16;

        private const int FullCounts = 4095;

        // Counts and millivolts on Espressif's line for the nominal reference of 1100 mV: 142 mV and 0.8056 mV a count.
        private static readonly int[] Nominal = { 0, 142, 952, 909, 1914, 1684, 2865, 2450 };

        private readonly int[] _table = new int[2 * SettingField.AdcPoints];

        public OnChipAdc()
        {
            UseTable(null);
        }

        /// <summary>Takes up the calibration table of the settings, or the nominal line if there is none.</summary>
        public void UseTable(Record? settings)
        {
            int last = SettingField.AdcTable + _table.Length - 1;
            for (int i = 0; i < _table.Length; i++)
            {
                _table[i] = settings == null || settings[last] == 0 ? Nominal[i] : (int)settings[SettingField.AdcTable + i];
            }
        }

        /// <summary>The voltage by straight lines between the table's points. Above the last, the curve is unknown.</summary>
        public Reading Read(IAnalogPin pin, out int microvolts)
        {
            microvolts = 0;
            double counts = MeanCounts(pin);
            if (counts < DeadCounts)
            {
                return counts < 0 ? Reading.Failed : Reading.DeadZone;
            }

            if (counts > _table[_table.Length - 2] || counts > FullCounts - DeadCounts)
            {
                return Reading.Saturated;
            }

            int from = 0;
            while (counts > _table[from + 2])
            {
                from += 2;
            }

            double share = (counts - _table[from]) / (_table[from + 2] - _table[from]);
            microvolts = Trig.Round(1000 * (_table[from + 1] + (share * (_table[from + 3] - _table[from + 1]))));
            return Reading.Good;
        }

        private static double MeanCounts(IAnalogPin pin)
        {
            int sum = 0;
            int lowest = FullCounts;
            int highest = 0;
            for (int i = 0; i < Conversions; i++)
            {
                int counts = pin.Read();
                if (counts < 0)
                {
                    return -1;
                }

                sum += counts;
                lowest = counts < lowest ? counts : lowest;
                highest = counts > highest ? counts : highest;
            }

            return (sum - lowest - highest) / (Conversions - 2.0);
        }
    }
}
