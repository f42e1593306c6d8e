namespace Sunlog.Logger
{
    /// <summary>Keeps the display current. One that is missing or fails is looked for again once a minute.</summary>
    internal sealed class DisplayJob : Job
    {
        private const int RefreshEvery = 2000;
        private const int RetryEvery = 60000;

        /// <summary>A display that lost power between two frames still acknowledges them, but stays dark until it is set up.</summary>
        private const int SetUpEvery = 10 * 60000;

        private readonly IPlatform _platform;
        private readonly Display _display;
        private Ssd1306Pages? _screen;
        private long _nextSetUp;

        public DisplayJob(IPlatform platform, Station station)
            : base(BoardFault.Display)
        {
            _platform = platform;
            _display = new Display(station);
        }

        public override int Step()
        {
            _screen ??= new Ssd1306Pages(_platform.OpenDisplayChip());
            if (_platform.Uptime >= _nextSetUp)
            {
                if (!_screen.Answers())
                {
                    return RetryEvery;
                }

                _platform.SetUpDisplay();
                _nextSetUp = _platform.Uptime + SetUpEvery;
            }

            _display.Render();
            if (_screen.Show(_display.Frame))
            {
                return RefreshEvery;
            }

            _nextSetUp = 0;
            return RetryEvery;
        }
    }
}
