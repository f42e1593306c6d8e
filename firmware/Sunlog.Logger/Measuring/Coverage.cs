using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// The time that one sensor validly sampled, and the extraterrestrial radiation that fell in it.
    /// That is worked out for each unbroken run, so it is exact and costs a sample nothing.
    /// </summary>
    internal sealed class Coverage
    {
        private readonly SunTrack _sun;
        private long _runStart;
        private long _runEnd;
        private double _earlierJoules;

        public Coverage(SunTrack sun)
        {
            _sun = sun;
        }

        public int Milliseconds { get; private set; }

        /// <summary>J/m².</summary>
        public double Joules => Milliseconds == 0 ? 0 : _earlierJoules + _sun.Joules(_runStart, _runEnd);

        public void Clear()
        {
            Milliseconds = 0;
            _runEnd = 0;
        }

        public void Add(long from, long to)
        {
            if (from != _runEnd)
            {
                _earlierJoules = Joules;
                _runStart = from;
            }

            _runEnd = to;
            Milliseconds += (int)(to - from);
        }

        /// <summary>The covered share of a span in ten-thousandths: of its radiation, or of its time if it is dark throughout.</summary>
        public int Share(long from, long to)
        {
            double joules = _sun.Joules(from, to);
            return Trig.Round(Layout.Whole * (joules > 0.001 ? Joules / joules : Milliseconds / (double)(to - from)));
        }
    }
}
