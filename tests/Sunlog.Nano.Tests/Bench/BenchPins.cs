using Sunlog.Logger;

namespace Sunlog.Nano
{
    /// <summary>The same made-up numbers on every runtime.</summary>
    internal sealed class Dice
    {
        private long _state = 20400229;

        /// <summary>From 0 up to, but not including, a limit.</summary>
        public int Roll(int limit)
        {
            _state = _state * 48271 % int.MaxValue;
            return (int)(_state % limit);
        }
    }

    /// <summary>An input of the ESP32's converter: Espressif's straight line, noise of ±12 counts, and clipping at both ends.</summary>
    internal sealed class BenchAnalogPin : IAnalogPin
    {
        private readonly Dice _noise = new Dice();

        public double Millivolts { get; set; }

        /// <summary>The chip's reference, mV.</summary>
        public int Reference { get; set; } = 1100;

        /// <summary>One conversion in so many reads full scale; 0 for none.</summary>
        public int SpikeEvery { get; set; }

        public bool Fails { get; set; }

        public int Conversions { get; private set; }

        public int Read()
        {
            Conversions++;
            int counts = (int)(((Millivolts - 142) * 65536 * 4096 / 196602 / Reference) + 0.5) + _noise.Roll(25) - 12;
            return Fails ? -1 : counts > 4095 || (SpikeEvery > 0 && Conversions % SpikeEvery == 0) ? 4095 : counts < 0 ? 0 : counts;
        }
    }

    internal sealed class BenchInputPin : IInputPin
    {
        public bool IsHigh { get; set; } = true;

        public int Falls { get; set; }
    }
}
