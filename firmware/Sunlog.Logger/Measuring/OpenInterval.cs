using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The sums of the interval being measured: all that a power cut can lose.</summary>
    internal sealed class OpenInterval
    {
        private const int Minute = 60000;

        private readonly Sampler _sample;
        private readonly Coverage _sunshine;
        private long _minuteEnd;
        private double _millijoules;
        private double _minimum;
        private double _maximum;
        private int _sensedMilliseconds;
        private int _brightMilliseconds;

        public OpenInterval(SunTrack sun, Sampler sample)
        {
            _sample = sample;
            _sunshine = new Coverage(sun);
            Radiation = new Coverage(sun);
            Carpentras = new Carpentras(sun);
        }

        public long Start { get; private set; }

        public long End { get; private set; }

        public RecordFlags Flags { get; set; }

        public bool HasSamples { get; private set; }

        public Coverage Radiation { get; }

        public Carpentras Carpentras { get; }

        /// <summary>J/m².</summary>
        public double Joules => _millijoules / 1000;

        public int SunnyMilliseconds => _sample.Input == SunshineInput.None ? _brightMilliseconds : _sensedMilliseconds;

        public void Open(long start, long end)
        {
            Start = start;
            End = end;
            Flags = RecordFlags.None;
            HasSamples = false;
            Radiation.Clear();
            _sunshine.Clear();
            Carpentras.CloseMinute(_minuteEnd);
            _minuteEnd = 0;
            _millijoules = 0;
            _minimum = 0;
            _maximum = 0;
            _sensedMilliseconds = 0;
            _brightMilliseconds = 0;
        }

        /// <summary>Counts the sample's pulses, which belong to an instant and not to a span.</summary>
        public void AddPulses() => _sensedMilliseconds += _sample.PulseMilliseconds;

        /// <summary>Counts the sample for a span, as far as the end of the minute. Returns how far that was.</summary>
        public long Add(long from, long to)
        {
            if (from >= _minuteEnd)
            {
                _brightMilliseconds += Carpentras.CloseMinute(_minuteEnd);
                _minuteEnd = from - (from % Minute) + Minute;
            }

            to = to < _minuteEnd ? to : _minuteEnd;
            int milliseconds = (int)(to - from);
            if (_sample.HasIrradiance)
            {
                double irradiance = _sample.Irradiance;
                _minimum = Radiation.Milliseconds == 0 || irradiance < _minimum ? irradiance : _minimum;
                _maximum = irradiance > _maximum ? irradiance : _maximum;
                _millijoules += irradiance * milliseconds;
                Radiation.Add(from, to);
                Carpentras.Add(irradiance, milliseconds);
            }

            if (_sample.HasSunshine)
            {
                _sensedMilliseconds += _sample.IsSunny && _sample.Input != SunshineInput.Pulses ? milliseconds : 0;
                _sunshine.Add(from, to);
            }

            Flags |= _sample.Flags;
            HasSamples = true;
            return to;
        }

        /// <summary>Fills the record of the interval, which ends at a whole second.</summary>
        public void Close(long end, Record record)
        {
            _brightMilliseconds += Carpentras.CloseMinute(_minuteEnd);
            int valid = Radiation.Milliseconds;
            record[IntervalField.Start] = Start / 1000;
            record[IntervalField.Length] = (end - Start) / 1000;
            record[IntervalField.Mean] = valid == 0 ? 0 : Trig.Round(100 * _millijoules / valid);
            record[IntervalField.Minimum] = Trig.Round(10 * _minimum);
            record[IntervalField.Maximum] = Trig.Round(10 * _maximum);
            record[IntervalField.SunnySeconds] = (SunnyMilliseconds + 500) / 1000;
            record[IntervalField.ValidSeconds] = (valid + 500) / 1000;
            record[IntervalField.BrightSeconds] = (_brightMilliseconds + 500) / 1000;
            record[IntervalField.RadiationCoverage] = Radiation.Share(Start, end);
            record[IntervalField.SunshineCoverage] = _sunshine.Share(Start, end);
            record[IntervalField.Flags] = (int)Flags;
        }
    }
}
