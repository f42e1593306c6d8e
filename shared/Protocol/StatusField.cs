namespace Sunlog.Core
{
    /// <summary>What the logger is doing.</summary>
    internal enum LoggerState
    {
        Logging = 0,

        /// <summary>A required setting is missing, and nothing is logged.</summary>
        Unconfigured = 1,

        /// <summary>There is neither a clock nor a log to go on from, and nothing is logged.</summary>
        NoTime = 2,

        /// <summary>The clock went back. Until it reaches the end of the log again, what is measured counts towards no day.</summary>
        Waiting = 3,
    }

    /// <summary>How far the logger's time can be trusted.</summary>
    internal enum ClockState
    {
        Good = 0,

        /// <summary>The clock was good and then failed; the processor's tick keeps the time.</summary>
        FreeRunning = 1,

        /// <summary>The logger started without a clock and went on from the end of its log.</summary>
        Guessed = 2,

        Unset = 3,
    }

    internal enum CardState
    {
        /// <summary>No card has answered since the start.</summary>
        Absent = 0,
        Working = 1,
        Failing = 2,
    }

    /// <summary>The values in the reply to <c>status</c>.</summary>
    internal static class StatusField
    {
        /// <summary>In a status or live reply, a value that is not known and so is not sent.</summary>
        public const long Absent = long.MinValue;

        public const int Protocol = 0;
        public const int Format = 1;

        /// <summary>The board's serial number.</summary>
        public const int Board = 2;

        /// <summary><see cref="SettingField.LogId"/>; 0 before the first settings.</summary>
        public const int Log = 3;

        /// <summary>A <see cref="LoggerState"/>.</summary>
        public const int State = 4;

        /// <summary>Seconds since 1970, UTC.</summary>
        public const int Time = 5;

        /// <summary>A <see cref="ClockState"/>.</summary>
        public const int Clock = 6;

        /// <summary>1 if this connection may change settings and the clock.</summary>
        public const int Writable = 7;

        /// <summary>Seconds since the start.</summary>
        public const int Uptime = 8;

        public const int Restarts = 9;

        /// <summary>Since the start.</summary>
        public const int FlashErrors = 10;

        /// <summary>A <see cref="CardState"/>.</summary>
        public const int Card = 11;

        /// <summary>Millivolts.</summary>
        public const int Supply = 12;

        /// <summary>The next sequence number of each <see cref="RecordKind"/>, in that order.</summary>
        public const int Ends = 13;

        /// <summary>Bytes free in the managed heap after a collection.</summary>
        public const int FreeManaged = Ends + Layout.KindCount;

        /// <summary>Bytes free in the memory of the native firmware, which holds the radio's buffers and open files.</summary>
        public const int FreeNative = FreeManaged + 1;

        /// <summary>While the state is <see cref="LoggerState.Waiting"/>: when that ends, in seconds since 1970, UTC.</summary>
        public const int WaitingUntil = FreeNative + 1;

        /// <summary>The <see cref="ModbusResult"/> of the latest reading, if the pyranometer is digital.</summary>
        public const int ModbusGlobal = WaitingUntil + 1;

        /// <summary>The same for the sensor of direct irradiance.</summary>
        public const int ModbusDirect = ModbusGlobal + 1;

        /// <summary>1 if the interpreter may inline the firmware's calls, which is <see cref="Fault.UnsafeImage"/>.</summary>
        public const int Inlining = ModbusDirect + 1;

        /// <summary>Minutes between calls to the collector; 0 on a logger that is not enrolled.</summary>
        public const int CallMinutes = Inlining + 1;

        /// <summary>When the last good call ended, in seconds since 1970, UTC.</summary>
        public const int CallTime = CallMinutes + 1;

        /// <summary>The <see cref="Core.CallResult"/> of the latest call.</summary>
        public const int CallResult = CallTime + 1;

        public static readonly WordList Names = new WordList(
            "protocol|format|board|log|state|time|clock|writable|uptime|restarts|flash-errors|card|supply|"
            + "day-end|interval-end|health-end|settings-end|modbus-end|free-managed|free-native|waiting-until|modbus-global|modbus-direct|"
            + "inlining|call-minutes|call-time|call-result");
    }
}
