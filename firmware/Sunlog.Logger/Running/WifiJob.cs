using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Keeps the radio to the settings and on the network. After a drop the firmware retries by itself; if that
    /// does not help, this joins afresh at growing intervals, and after a day restarts the board at night.
    /// </summary>
    internal sealed class WifiJob : Job
    {
        private const int CheckEvery = 5000;
        private const int FirstPatience = 60000;

        /// <summary>Long, since each attempt leaks 117 bytes of the firmware's memory, and the firmware's own retries leak none.</summary>
        private const int LongestPatience = 6 * Supervisor.Hour;

        /// <summary>Time for the reply to <c>save</c>, and for the host to read the settings back.</summary>
        private const int RestartDelay = 10000;

        private readonly IPlatform _platform;
        private readonly Station _station;
        private readonly Supervisor _supervisor;
        private IRadio? _radio;

        /// <summary>What the radio started with; null if those are not the station's settings.</summary>
        private WifiSettings? _active;
        private long _revision = -1;
        private bool _hasTriedDhcp;
        private long _lastUp = -1;
        private long _nextRejoin = FirstPatience;
        private int _patience = FirstPatience;

        public WifiJob(IPlatform platform, Station station, Supervisor supervisor)
            : base(BoardFault.Wifi)
        {
            _platform = platform;
            _station = station;
            _supervisor = supervisor;
        }

        /// <summary>Whether clients can reach the board.</summary>
        public bool IsUp { get; private set; }

        /// <summary>Whether the board can call out, which as an access point it cannot.</summary>
        public bool IsJoined => IsUp && !_hasTriedDhcp;

        public override int Step()
        {
            _radio ??= _platform.OpenRadio();
            if (_station.Settings[SettingField.Revision] != _revision)
            {
                TakeUpSettings(_radio);
            }
            else if (_active != null && _active.Joins)
            {
                StayJoined(_radio, _active);
            }
            else if (_active != null && _active.Mode == WifiMode.AccessPoint && !_hasTriedDhcp)
            {
                OpenAccessPoint(_radio);
            }

            return CheckEvery;
        }

        private void TakeUpSettings(IRadio radio)
        {
            bool isStart = _revision < 0;
            WifiSettings wanted;
            lock (_station.Gate)
            {
                _revision = _station.Settings[SettingField.Revision];
                wanted = new WifiSettings(_station.Settings);
            }

            if (wanted.IsUsable && radio.Holds(wanted))
            {
                _active = isStart ? wanted : _active;
                return;
            }

            if (wanted.IsUsable)
            {
                _active = null;
                radio.Store(wanted);
            }

            if (!wanted.IsUsable || !radio.Holds(wanted))
            {
                _supervisor.Log(BoardFault.WifiSettings);
                return;
            }

            // A radio that forgets its settings at each start must not cause a restart at each start.
            long when = isStart ? Supervisor.Hour : _platform.Uptime + RestartDelay;
            _supervisor.PlanRestart(RestartReason.WifiChanged, when, when);
        }

        private void OpenAccessPoint(IRadio radio)
        {
            _hasTriedDhcp = true;
            IsUp = true;
            if (!radio.StartDhcp())
            {
                _supervisor.PlanRestart(RestartReason.Fault, Supervisor.Hour, Supervisor.Hour);
                _supervisor.Log(BoardFault.Dhcp);
            }
        }

        private void StayJoined(IRadio radio, WifiSettings settings)
        {
            long now = _platform.Uptime;
            IsUp = radio.HasAddress;
            if (IsUp)
            {
                _lastUp = now;
                _patience = FirstPatience;
                _nextRejoin = now + _patience;
            }
            else if (now >= _nextRejoin)
            {
                _patience = 2 * _patience < LongestPatience ? 2 * _patience : LongestPatience;
                _nextRejoin = now + _patience;
                radio.Rejoin(settings);

                // Only if this run has seen the network, so that one that is gone for good costs a single restart.
                if (_lastUp >= 0 && now - _lastUp >= Calendar.MillisecondsPerDay)
                {
                    _supervisor.PlanRestart(RestartReason.WifiLost, now, now + Calendar.MillisecondsPerDay);
                }
            }
        }
    }
}
