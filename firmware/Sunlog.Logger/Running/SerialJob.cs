namespace Sunlog.Logger
{
    /// <summary>Serves the protocol on the serial port.</summary>
    internal sealed class SerialJob : Job
    {
        private readonly IPlatform _platform;
        private readonly Session _session;
        private IChannel? _port;

        public SerialJob(IPlatform platform, Station station)
            : base(BoardFault.SerialPort)
        {
            _platform = platform;
            _session = new Session(station, isSerial: true);
        }

        public override int Step()
        {
            // Opened here and not at the start, so that a port that fails does not keep the station from sampling.
            _port ??= _platform.OpenSerialPort();
            _session.Serve(_port);
            return 1000;
        }
    }
}
