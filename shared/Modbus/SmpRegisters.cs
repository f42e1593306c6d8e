namespace Sunlog.Core
{
    /// <summary>The four registers of a Kipp &amp; Zonen smart sensor that end in its reading. Its scale can change, so they are read together.</summary>
    internal static class SmpRegisters
    {
        public const int Mode = 0;
        public const int Status = 1;
        public const int DecimalPlaces = 2;
        public const int Value = ModbusRules.SmpRegistersBeforeValue;

        /// <summary>The discrete inputs behind <see cref="Void"/> and <see cref="OverflowOrUnderflow"/>. Only reading them clears those.</summary>
        public const int FirstLatch = 2;
        public const int Latches = 3;

        private const int NormalMode = 1;
        private const int Void = 0x0001;
        private const int OverflowOrUnderflow = 0x0006;

        /// <summary>The converter, the calibration and the body's thermometer. The general error flag is no guide: each power-up sets it.</summary>
        private const int Faults = 0x1050;

        public static bool IsLatched(ModbusFrames reply) => (reply.Word(Status) & (Void | OverflowOrUnderflow)) != 0;

        public static ModbusResult Decode(ModbusFrames reply, out double value)
        {
            int status = reply.Word(Status);
            int places = reply.SignedWord(DecimalPlaces);
            value = reply.SignedWord(Value);
            if (reply.Word(Mode) != NormalMode || (status & (Void | Faults)) != 0 || places < -1 || places > 2)
            {
                return ModbusResult.SensorError;
            }

            value *= places == -1 ? 10 : places == 0 ? 1 : places == 1 ? 0.1 : 0.01;
            return (status & OverflowOrUnderflow) == 0 ? ModbusResult.Good : ModbusResult.OutOfRange;
        }
    }
}
