using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The DS3231 clock, in UTC, for the years 2000 to 2099.</summary>
    internal sealed class Ds3231 : IClock
    {
        public const int Address = 0x68;

        private const int Seconds = 0;
        private const int Minutes = 1;
        private const int Hours = 2;
        private const int Weekday = 3;
        private const int Date = 4;
        private const int Month = 5;
        private const int Year = 6;
        private const byte Control = 0x0E;
        private const byte Status = 0x0F;

        private const int TwelveHourMode = 0x40;
        private const int Afternoon = 0x20;

        /// <summary>Written as nanoFramework's binding does, and ignored when read, since other software leaves it clear.</summary>
        private const int Century = 0x80;

        /// <summary>OSF: the oscillator has stopped at some time since the flag was cleared.</summary>
        private const int OscillatorStopped = 0x80;

        /// <summary>The control register as at power-up: the oscillator runs on the battery, with no square wave or alarm.</summary>
        private const byte KeepRunning = 0x1C;

        private readonly II2cChip _chip;
        private readonly byte[] _firstRegister = { Seconds };
        private readonly byte[] _registers = new byte[Status + 1];
        private readonly byte[] _time = new byte[1 + Year + 1];
        private readonly byte[] _controlAndStatus = { Control, KeepRunning, 0 };

        public Ds3231(II2cChip chip)
        {
            _chip = chip;
        }

        public long Read()
        {
            // One transfer, so that the flag belongs to this very time.
            if (!_chip.WriteRead(_firstRegister, _registers) || (_registers[Status] & OscillatorStopped) != 0)
            {
                return -1;
            }

            int second = FromBcd(_registers[Seconds], 59);
            int minute = FromBcd(_registers[Minutes], 59);
            int hour = HourOf(_registers[Hours]);
            int year = FromBcd(_registers[Year], 99);
            int date = Calendar.Date(2000 + year, FromBcd(_registers[Month] & ~Century, 12), FromBcd(_registers[Date], 31));
            return second < 0 || minute < 0 || hour < 0 || year < 0 || date < 0
                ? -1
                : ((long)date * Calendar.SecondsPerDay) + (hour * 3600) + (minute * 60) + second;
        }

        public bool Write(long seconds)
        {
            int date = (int)(seconds / Calendar.SecondsPerDay);
            if (!Calendar.IsPlausible(seconds) || Calendar.Year(date) < 2000)
            {
                return false;
            }

            int ofDay = (int)(seconds % Calendar.SecondsPerDay);
            _time[1 + Seconds] = ToBcd(ofDay % 60);
            _time[1 + Minutes] = ToBcd(ofDay / 60 % 60);
            _time[1 + Hours] = ToBcd(ofDay / 3600);

            // Sunday is 1, and 1970 began on a Thursday.
            _time[1 + Weekday] = (byte)(1 + ((date + 4) % 7));
            _time[1 + Date] = ToBcd(Calendar.DayOfMonth(date));
            _time[1 + Month] = (byte)(Century | ToBcd(Calendar.Month(date)));
            _time[1 + Year] = ToBcd(Calendar.Year(date) - 2000);

            // The flag is cleared last, so a power cut in between leaves a clock that says it is unset.
            if (!_chip.Write(_time) || !_chip.Write(_controlAndStatus))
            {
                return false;
            }

            long readBack = Read();
            return readBack >= seconds && readBack <= seconds + 2;
        }

        private static int HourOf(int register)
        {
            if ((register & TwelveHourMode) == 0)
            {
                return FromBcd(register, 23);
            }

            int hour = FromBcd(register & ~(TwelveHourMode | Afternoon), 12);
            return hour < 1 ? -1 : (hour % 12) + ((register & Afternoon) == 0 ? 0 : 12);
        }

        /// <summary>The value of two decimal digits, or −1 if they are none or it is too large.</summary>
        private static int FromBcd(int digits, int most)
        {
            int value = ((digits >> 4) * 10) + (digits & 15);
            return (digits & 15) > 9 || value > most ? -1 : value;
        }

        private static byte ToBcd(int value) => (byte)(((value / 10) << 4) | (value % 10));
    }
}
