namespace Sunlog.Core
{
    /// <summary>The range and default of each setting, and what must hold between them.</summary>
    internal static class SettingRules
    {
        /// <summary>The ESP32's firmware keeps a network's name in 32 bytes, with a zero at its end.</summary>
        public const int LongestWifiName = 31;

        private const int NoDefault = int.MinValue;

        // Least, most and default, for each number from SettingField.FirstKey on.
        private static readonly int[] Table =
        {
            -9000000, 9000000, NoDefault,   // latitude
            -18000000, 18000000, NoDefault, // longitude
            -500, 9000, NoDefault,          // altitude
            -720, 840, NoDefault,           // utc-offset
            5, 60, 10,                      // interval: a shorter one would wear out the flash
            0, 2, 0,                        // pyranometer
            1000, 10000000, NoDefault,      // sensitivity
            -3300000, 3300000, 0,           // offset
            0, 5, NoDefault,                // sunshine
            100, 360000, 36000,             // pulse
            1000, 10000000, 1000000,        // direct-sensitivity
            300, 1200, 730,                 // carpentras-a
            -300, 300, 60,                  // carpentras-b
            0, 6000, 0,                     // a
            0, 12000, 0,                    // b
            0, 4095, 0, 0, 3300, 0,         // the on-chip converter's table; all zero for the nominal curve
            0, 4095, 0, 0, 3300, 0,
            0, 4095, 0, 0, 3300, 0,
            0, 4095, 0, 0, 3300, 0,
            0, 3, 0,                        // wifi
        };

        /// <summary>The keys that fix the station's day and its sun.</summary>
        public static int SiteKeys =>
            SettingField.Bit(SettingField.Latitude) | SettingField.Bit(SettingField.Longitude) | SettingField.Bit(SettingField.UtcOffset);

        /// <summary>The keys without which nothing is logged. None of them has a default.</summary>
        public static int RequiredKeys(Record settings)
        {
            int sensitivity = ModbusRules.IsRead(settings, ModbusField.Global) ? 0 : SettingField.Bit(SettingField.Sensitivity);
            return SiteKeys | SettingField.Bit(SettingField.Name) | SettingField.Bit(SettingField.Sunshine) | sensitivity;
        }

        public static int Least(int key) =>
            ModbusField.IsKey(key) ? ModbusRules.Least(ModbusField.FieldOf(key)) : Table[3 * (key - SettingField.FirstKey)];

        public static int Most(int key) =>
            ModbusField.IsKey(key) ? ModbusRules.Most(ModbusField.FieldOf(key)) : Table[(3 * (key - SettingField.FirstKey)) + 1];

        public static bool Allows(int key, long value) =>
            value >= Least(key) && value <= Most(key) && (key != SettingField.Interval || 60 % value == 0);

        public static bool Has(Record settings, int key) => (settings[SettingField.Given] & SettingField.Bit(key)) != 0;

        public static bool HasModbus(Record settings) => (settings[SettingField.Given] & SettingField.ModbusBit) != 0;

        public static bool IsComplete(Record settings) => (settings[SettingField.Given] & RequiredKeys(settings)) == RequiredKeys(settings);

        /// <summary>Puts a number into whichever of the two drafts has its key.</summary>
        public static void Give(Record draft, Record modbusDraft, int key, long value)
        {
            if (ModbusField.IsKey(key))
            {
                ModbusField.Give(modbusDraft, key, value);
                return;
            }

            draft[key] = value;
            draft[SettingField.Given] |= (long)SettingField.Bit(key);
        }

        public static void SetDefaults(Record settings)
        {
            for (int key = SettingField.FirstKey; key < SettingField.Name; key++)
            {
                int value = Table[(3 * (key - SettingField.FirstKey)) + 2];
                if (value != NoDefault)
                {
                    settings[key] = value;
                    settings[SettingField.Given] |= (long)SettingField.Bit(key);
                }
            }
        }

        /// <summary>Whether a text is fit for its key: no control characters, and the lengths that WPA2 demands.</summary>
        public static bool AllowsText(Record settings, int key)
        {
            int length = SettingField.TextLength(settings, key);
            for (int i = 0; i < length; i++)
            {
                byte character = settings.Text[SettingField.TextStart(key) + i];
                if (character < ' ' || character == 0x7F || (character > 0x7F && key == SettingField.WifiPassword))
                {
                    return false;
                }
            }

            return length >= (key == SettingField.WifiPassword ? 8 : 1) && (key != SettingField.WifiName || length <= LongestWifiName);
        }

        /// <summary>Why these settings cannot be saved together, if they cannot.</summary>
        public static Refusal Check(Record settings, Record modbus)
        {
            var wifi = (WifiMode)(int)settings[SettingField.Wifi];
            bool lacksName = wifi != WifiMode.Off && !Has(settings, SettingField.WifiName);
            bool lacksPassword = wifi != WifiMode.Off && wifi != WifiMode.JoinOpen && !Has(settings, SettingField.WifiPassword);
            if (lacksName || lacksPassword)
            {
                return Refusal.Wifi;
            }

            return AdcTableRises(settings) ? ModbusRules.Check(modbus, settings) : Refusal.AdcTable;
        }

        private static bool AdcTableRises(Record settings)
        {
            bool allZero = true;
            bool rises = true;
            for (int i = 0; i < 2 * SettingField.AdcPoints; i++)
            {
                int key = SettingField.AdcTable + i;
                allZero &= settings[key] == 0;
                rises &= i < 2 || settings[key] > settings[key - 2];
            }

            return allZero || rises;
        }
    }
}
