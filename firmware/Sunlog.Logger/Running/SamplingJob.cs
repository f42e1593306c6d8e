namespace Sunlog.Logger
{
    /// <summary>Ticks the station on each whole second of uptime. The heartbeat says that a sample was taken, and nothing less.</summary>
    internal sealed class SamplingJob : Job
    {
        private const int Period = 1000;

        /// <summary>The other threads get this much even after a slow sample.</summary>
        private const int LeastPause = 100;

        private readonly IPlatform _platform;
        private readonly Station _station;
        private readonly Supervisor _supervisor;

        public SamplingJob(IPlatform platform, Station station, Supervisor supervisor)
            : base(BoardFault.Sampling)
        {
            _platform = platform;
            _station = station;
            _supervisor = supervisor;
        }

        public override int Step()
        {
            // Rounded, since a thread can wake a little early as well as late.
            long next = ((_platform.Uptime + (Period / 2)) / Period * Period) + Period;
            _station.Tick();
            _platform.Beat();
            _supervisor.NoteSample();
            long pause = next - _platform.Uptime;
            return pause > LeastPause ? (int)pause : LeastPause;
        }
    }
}
