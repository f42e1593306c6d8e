using System;

namespace Sunlog.Nano
{
    /// <summary>The registers of a DS3231. It counts with the runtime's DateTime, so it owes nothing to the logger's calendar.</summary>
    internal sealed class SimulatedDs3231 : SimulatedChip
    {
        private const int Control = 0x0E;
        private const int Status = 0x0F;

        private int _pointer;
        private long _countedUntil;

        /// <summary>A new chip, as at its first power-up.</summary>
        public SimulatedDs3231(BenchTime time)
            : base(time)
        {
            LoseBattery();
        }

        public byte[] Registers { get; } = new byte[0x13];

        /// <summary>Back to 1 January of year 00, with the oscillator-stopped flag set.</summary>
        public void LoseBattery()
        {
            for (int i = 0; i < Registers.Length; i++)
            {
                Registers[i] = (byte)(i >= 3 && i <= 5 ? 1 : i == Control ? 0x1C : i == Status ? 0x88 : 0);
            }

            _countedUntil = Time.Now;
        }

        /// <summary>Main power is off for a while. With EOSC set, the oscillator stands still on the battery.</summary>
        public void RunOnBattery(long milliseconds)
        {
            CatchUp();
            if ((Registers[Control] & 0x80) != 0)
            {
                _countedUntil += milliseconds;
                Registers[Status] |= 0x80;
            }
        }

        protected override void CatchUp()
        {
            long seconds = (Time.Now - _countedUntil) / 1000;
            if (seconds <= 0)
            {
                return;
            }

            _countedUntil += seconds * 1000;
            bool twelve = (Registers[2] & 0x40) != 0;
            int hour = twelve ? (Value(2, 0x1F) % 12) + ((Registers[2] & 0x20) == 0 ? 0 : 12) : Value(2, 0x3F);
            var before = new DateTime(2000 + Value(6, 0xFF), Value(5, 0x1F), Value(4, 0x3F), hour, Value(1, 0x7F), Value(0, 0x7F));
            DateTime now = before.AddTicks(seconds * TimeSpan.TicksPerSecond);
            int days = (int)((now.Ticks / TimeSpan.TicksPerDay) - (before.Ticks / TimeSpan.TicksPerDay));
            Registers[0] = Bcd(now.Second);
            Registers[1] = Bcd(now.Minute);
            Registers[2] = twelve ? (byte)(0x40 | (now.Hour >= 12 ? 0x20 : 0) | Bcd(((now.Hour + 11) % 12) + 1)) : Bcd(now.Hour);
            Registers[3] = (byte)(((Registers[3] + 6 + days) % 7) + 1);
            Registers[4] = Bcd(now.Day);
            Registers[5] = (byte)(((Registers[5] & 0x80) ^ (now.Year >= 2100 ? 0x80 : 0)) | Bcd(now.Month));
            Registers[6] = Bcd(now.Year % 100);
        }

        protected override void Receive(byte[] bytes)
        {
            _pointer = bytes[0];
            for (int i = 1; i < bytes.Length; i++)
            {
                // Writing the seconds starts a new second, and the flags of the status register can only be cleared.
                _countedUntil = _pointer == 0 ? Time.Now : _countedUntil;
                Registers[_pointer] = _pointer == Status ? (byte)(bytes[i] & (Registers[Status] | 0x08)) : bytes[i];
                _pointer = (_pointer + 1) % Registers.Length;
            }
        }

        protected override void Send(byte[] bytes)
        {
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = Registers[_pointer];
                _pointer = (_pointer + 1) % Registers.Length;
            }
        }

        private static byte Bcd(int value) => (byte)(value + (6 * (value / 10)));

        private int Value(int register, int mask) => (Registers[register] & mask) - (6 * ((Registers[register] & mask) / 16));
    }
}
