using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// The time according to SNTP. The firmware asks hourly and sets the system clock, but never says so, and that clock
    /// runs on through outages and restarts on a poor crystal. So it is kept in 1970: any other reading is a fresh answer.
    /// </summary>
    internal sealed class NetworkClock
    {
        /// <summary>2025-01-01 in milliseconds since 1970.</summary>
        private const long EarliestAnswer = 1735689600000;

        /// <summary>Outlasts two lost answers. A crystal that is 50 ppm off drifts by 0.6 s in this time.</summary>
        private const int VouchedFor = (3 * Supervisor.Hour) + 600000;

        private readonly IPlatform _platform;
        private long _timeAtStart;
        private long _vouchedUntil = -1;

        public NetworkClock(IPlatform platform)
        {
            _platform = platform;
            platform.ForgetSystemTime();
        }

        /// <inheritdoc cref="IBoard.NetworkTime"/>
        public long Read()
        {
            long uptime = _platform.Uptime;
            long system = _platform.SystemTime;
            if (system >= EarliestAnswer)
            {
                _timeAtStart = system - uptime;
                _vouchedUntil = system / 1000 < Calendar.EndOfTime ? uptime + VouchedFor : -1;
                _platform.ForgetSystemTime();
            }

            return uptime <= _vouchedUntil ? (_timeAtStart + uptime) / 1000 : -1;
        }
    }
}
