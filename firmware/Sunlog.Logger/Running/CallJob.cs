namespace Sunlog.Logger
{
    /// <summary>Calls the collector, a message at a time.</summary>
    internal sealed class CallJob : Job
    {
        /// <summary>Leaves the board to its clients while days are being caught up, and keeps a collector's rate within bounds.</summary>
        public const int BetweenMessages = 500;

        private const int CheckEvery = 2000;

        private readonly IPlatform _platform;
        private readonly WifiJob _wifi;
        private readonly Caller _caller;

        public CallJob(IPlatform platform, Station station, WifiJob wifi)
            : base(BoardFault.Calling)
        {
            _platform = platform;
            _wifi = wifi;
            _caller = new Caller(station, platform);
        }

        public override int Step() => _caller.Step(_platform.Uptime, _wifi.IsJoined) ? BetweenMessages : CheckEvery;
    }
}
