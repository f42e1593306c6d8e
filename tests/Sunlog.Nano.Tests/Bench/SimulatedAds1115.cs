namespace Sunlog.Nano
{
    /// <summary>The registers of an ADS1115: multiplexer, ranges, rates, and both conversion modes.</summary>
    internal sealed class SimulatedAds1115 : SimulatedChip
    {
        private const int ResetConfig = 0x0583;
        private const int Start = 0x8000;
        private const int SingleShot = 0x0100;

        private static readonly int[] FullScaleMillivolts = { 6144, 4096, 2048, 1024, 512, 256, 256, 256 };
        private static readonly int[] Rates = { 8, 16, 32, 64, 128, 250, 475, 860 };
        private static readonly int[] Positive = { 0, 0, 1, 2, 0, 1, 2, 3 };
        private static readonly int[] Negative = { 1, 3, 3, 3, 4, 4, 4, 4 };

        private readonly int[] _registers = { 0, ResetConfig, 0x8000, 0x7FFF };
        private int _pointer;
        private long _doneAt = -1;

        public SimulatedAds1115(BenchTime time)
            : base(time)
        {
        }

        /// <summary>Microvolts at AIN0 to AIN3, and at the ground pin.</summary>
        public double[] Inputs { get; } = new double[5];

        /// <summary>How long a conversion takes, in per cent of the nominal time.</summary>
        public int Slowness { get; set; } = 100;

        /// <summary>The number of a transfer just before which the chip browns out.</summary>
        public int ResetBefore { get; set; }

        public int FullScale => FullScaleMillivolts[(_registers[1] >> 9) & 7];

        protected override void CatchUp()
        {
            if (Transfers == ResetBefore)
            {
                _registers[0] = 0;
                _registers[1] = ResetConfig;
                _pointer = 0;
                _doneAt = -1;
            }

            if (_doneAt >= 0 && Time.Now >= _doneAt)
            {
                int mux = (_registers[1] >> 12) & 7;
                double counts = (Inputs[Positive[mux]] - Inputs[Negative[mux]]) * 32.768 / FullScale;
                counts = counts > 32767 ? 32767 : counts < -32768 ? -32768 : counts;
                _registers[0] = ((int)(counts + 32768.5) - 32768) & 0xFFFF;
                _doneAt = (_registers[1] & SingleShot) == 0 ? _doneAt : -1;
            }
        }

        protected override void Receive(byte[] bytes)
        {
            _pointer = bytes[0] & 3;
            if (bytes.Length < 3 || _pointer == 0)
            {
                return;
            }

            int value = (bytes[1] << 8) | bytes[2];
            _registers[_pointer] = _pointer == 1 ? value & ~Start : value;
            if (_pointer == 1)
            {
                bool converts = (value & Start) != 0 || (value & SingleShot) == 0;
                _doneAt = converts ? Time.Now + 1 + (10 * Slowness / Rates[(value >> 5) & 7]) : -1;
            }
        }

        protected override void Send(byte[] bytes)
        {
            int value = _registers[_pointer] | (_pointer == 1 && _doneAt < 0 ? Start : 0);
            bytes[0] = (byte)(value >> 8);
            bytes[1] = (byte)(value & 0xFF);
        }
    }
}
