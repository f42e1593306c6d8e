using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The MUX field of the ADS1115's configuration register.</summary>
    internal enum InputPair
    {
        Ain0Ain1 = 0,
        Ain2Ain3 = 3,
    }

    /// <summary>
    /// The ADS1115 converter, one differential conversion at a time. A result counts only if the chip then reports
    /// the very configuration that was asked for: a dead or reset chip reads as 0 V, which is also what night reads.
    /// </summary>
    internal sealed class Ads1115
    {
        public const int Address = 0x48;

        /// <summary>The PGA codes of ±4.096 V, which is more than the supply, and ±0.256 V.</summary>
        private const int WidestRange = 1;
        private const int FinestRange = 5;

        private const byte ConversionRegister = 0;
        private const byte ConfigRegister = 1;

        /// <summary>OS and MODE. Written, they start a single conversion; read, they say that it is over.</summary>
        private const int SingleShot = 0x81;

        /// <summary>16 samples a second, comparator off. The long conversion averages most mains hum away.</summary>
        private const byte RateAndComparator = 0x23;

        /// <summary>62.5 ms, and a tenth more for the chip's oscillator.</summary>
        private const int ConversionMilliseconds = 70;
        private const int PollMilliseconds = 10;
        private const int MostPolls = 4;

        private readonly II2cChip _chip;
        private readonly ITicker _ticker;
        private readonly byte[] _config = { ConfigRegister, 0, RateAndComparator };
        private readonly byte[] _pointer = new byte[1];
        private readonly byte[] _word = new byte[2];

        public Ads1115(II2cChip chip, ITicker ticker)
        {
            _chip = chip;
            _ticker = ticker;
        }

        /// <summary>Whether the configuration just read is that of the conversion asked for, and finished.</summary>
        private bool IsAsAsked => _word[0] == _config[1] && _word[1] == _config[2];

        /// <summary>The PGA code of the finest range that holds this voltage.</summary>
        public static int RangeFor(long microvolts)
        {
            int range = FinestRange;
            while (range > WidestRange && FullScaleMicrovolts(range) < microvolts)
            {
                range--;
            }

            return range;
        }

        public Reading Read(InputPair pair, int range, out int microvolts)
        {
            microvolts = 0;
            _config[1] = (byte)(SingleShot | ((int)pair << 4) | (range << 1));
            if (!_chip.Write(_config) || !AwaitConversion() || !ReadRegister(ConversionRegister))
            {
                return Reading.Failed;
            }

            int counts = (_word[0] * 256) + _word[1] - (_word[0] >= 128 ? 65536 : 0);

            // Zero is also what a chip holds that has reset since it last answered.
            if (counts == 0 && !(ReadRegister(ConfigRegister) && IsAsAsked))
            {
                return Reading.Failed;
            }

            microvolts = Trig.Round(counts / 32768.0 * FullScaleMicrovolts(range));
            return counts == short.MaxValue || counts == short.MinValue ? Reading.Saturated : Reading.Good;
        }

        private static int FullScaleMicrovolts(int range) => 8192000 >> range;

        private bool AwaitConversion()
        {
            for (int poll = 0; poll < MostPolls; poll++)
            {
                _ticker.Sleep(poll == 0 ? ConversionMilliseconds : PollMilliseconds);
                if (!ReadRegister(ConfigRegister))
                {
                    return false;
                }

                if (IsAsAsked)
                {
                    return true;
                }
            }

            return false;
        }

        private bool ReadRegister(byte register)
        {
            _pointer[0] = register;
            return _chip.WriteRead(_pointer, _word);
        }
    }
}
