namespace Sunlog.Core
{
    /// <summary>The sensors that are known, the range of each Modbus setting, and what must hold between them.</summary>
    internal static class ModbusRules
    {
        /// <summary>A Kipp &amp; Zonen smart sensor's reading is read together with so many registers before it.</summary>
        public const int SmpRegistersBeforeValue = 3;

        /// <summary>In a sensor's row: the user must give this.</summary>
        public const int NoDefault = -1;

        private const int LineFields = ModbusField.Global - ModbusField.Baud;
        private const int Columns = LineFields + ModbusField.FieldsPerSensor;
        private const int Watt = ModbusField.UnitsPerWatt;
        private const int Even = (int)LineParity.Even;

        // By SensorMap, as the sensors leave the factory: baud, parity, stop bits; map, address, function, register, type, scale.
        private static readonly int[] Rows =
        {
            19200, Even, 1, (int)SensorMap.None, 1, 3, 0, (int)RegisterType.Signed16, Watt,
            19200, Even, 1, (int)SensorMap.KippSmp, 1, 4, 5, (int)RegisterType.KippSmp, Watt,
            19200, Even, 1, (int)SensorMap.HuksefluxSr05, 1, 3, 2, (int)RegisterType.Signed32, Watt / 100,
            19200, Even, 1, (int)SensorMap.EkoMs80s, NoDefault, 3, 2, (int)RegisterType.Float32, Watt,
            19200, Even, 1, (int)SensorMap.ApogeeSp522, 1, 3, 0, (int)RegisterType.Float32, Watt,
            4800, (int)LineParity.None, 1, (int)SensorMap.Generic, 1, 3, 0, (int)RegisterType.Unsigned16, Watt,
            19200, Even, 1, (int)SensorMap.Custom, 1, 3, NoDefault, NoDefault, NoDefault,
        };

        // The least and the most, for each of those columns. Below 2400 baud, two silent sensors would take the whole second.
        private static readonly int[] Ranges =
        {
            2400, 115200, 0, (int)LineParity.Odd, 1, 2,
            0, (int)SensorMap.Custom, 1, 247, 3, 4, 0, 65534, 0, (int)RegisterType.KippSmp, 1, 1000 * Watt,
        };

        public static int Least(int field) => Ranges[2 * ColumnOf(field)];

        public static int Most(int field) => Ranges[(2 * ColumnOf(field)) + 1];

        /// <summary>What a sensor has for a field, or <see cref="NoDefault"/>.</summary>
        public static int Usual(SensorMap map, int field) => Rows[((int)map * Columns) + ColumnOf(field)];

        /// <summary>Whether the settings have the sensor <see cref="ModbusField.Global"/> or <see cref="ModbusField.Direct"/> read.</summary>
        public static bool IsRead(Record settings, int sensor) => sensor == ModbusField.Global
            ? settings[SettingField.Pyranometer] == (int)PyranometerInput.Modbus
            : settings[SettingField.Sunshine] == (int)SunshineInput.Modbus;

        /// <summary>
        /// Fills in what a draft was not given: from its row for a sensor that is new, so that nothing is left of the last one,
        /// and otherwise from the current settings. False if something is still lacking.
        /// </summary>
        /// <param name="draft">Has a value wherever <see cref="ModbusField.Given"/> says so.</param>
        /// <param name="current">The Modbus settings in force.</param>
        /// <param name="leader">The sensor whose row sets the line.</param>
        public static bool Complete(Record draft, Record current, int leader)
        {
            bool isComplete = true;
            for (int field = ModbusField.Baud; field < draft.Layout.FieldCount; field++)
            {
                if (IsGiven(draft, field))
                {
                    continue;
                }

                int sensor = field < ModbusField.Global ? leader : field < ModbusField.Direct ? ModbusField.Global : ModbusField.Direct;
                long map = IsGiven(draft, sensor) ? draft[sensor] : current[sensor];
                bool isNew = map != current[sensor] || current[ModbusField.Revision] == 0;
                long value = isNew ? Usual((SensorMap)(int)map, field) : current[field];
                isComplete &= value != NoDefault;
                draft[field] = value;
            }

            return isComplete;
        }

        /// <summary>Whether a sensor is named, and all its registers exist.</summary>
        public static bool CanRead(Record modbus, int sensor) =>
            modbus[sensor + ModbusField.Map] != (int)SensorMap.None
            && (modbus[sensor + ModbusField.Type] != (int)RegisterType.KippSmp || modbus[sensor + ModbusField.Register] >= SmpRegistersBeforeValue);

        /// <summary>Why these settings cannot be saved together, if they cannot.</summary>
        public static Refusal Check(Record modbus, Record settings)
        {
            bool readsGlobal = IsRead(settings, ModbusField.Global);
            bool readsDirect = IsRead(settings, ModbusField.Direct);
            if ((readsGlobal && !CanRead(modbus, ModbusField.Global)) || (readsDirect && !CanRead(modbus, ModbusField.Direct)))
            {
                return Refusal.Modbus;
            }

            // One instrument may give both, but only from two registers of one map.
            bool isOneValue = Shares(modbus, ModbusField.Register) || !Shares(modbus, ModbusField.Map);
            return readsGlobal && readsDirect && Shares(modbus, ModbusField.Address) && isOneValue ? Refusal.Address : Refusal.None;
        }

        /// <summary>Whether both sensors have the same value in one of their fields.</summary>
        public static bool Shares(Record modbus, int part) => modbus[ModbusField.Global + part] == modbus[ModbusField.Direct + part];

        private static bool IsGiven(Record draft, int field) => (draft[ModbusField.Given] & ModbusField.Bit(field)) != 0;

        private static int ColumnOf(int field) => field - ModbusField.Baud - (field < ModbusField.Direct ? 0 : ModbusField.FieldsPerSensor);
    }
}
