namespace Sunlog.Core
{
    /// <summary>Sends a request to read, and waits a bounded time for the reply. It has no way to write to a sensor.</summary>
    internal sealed class ModbusMaster
    {
        /// <summary>Milliseconds that the logger gives a sensor, beyond the time on the wire. Two silent ones leave a quarter of a second.</summary>
        public const int LoggersPatience = 250;

        private const int PollMilliseconds = 10;
        private const int BitsPerByte = 11;

        /// <summary>A line that never falls silent is not waited for.</summary>
        private const int MostDiscards = 8;

        private readonly IModbusLine _line;
        private readonly ITicker _ticker;
        private readonly int _patience;
        private int _baud;
        private LineParity _parity;
        private int _stopBits;
        private bool _isOpen;

        /// <summary>The uptime at which bytes were last seen to have come.</summary>
        private long _heardAt = int.MinValue;

        /// <param name="line">It is opened for the first request.</param>
        /// <param name="ticker">For the waiting.</param>
        /// <param name="patience">See <see cref="LoggersPatience"/>.</param>
        public ModbusMaster(IModbusLine line, ITicker ticker, int patience)
        {
            _line = line;
            _ticker = ticker;
            _patience = patience;
        }

        /// <summary>The latest exchange.</summary>
        public ModbusFrames Frames { get; } = new ModbusFrames();

        /// <summary>How long the latest reply was waited for.</summary>
        public int Milliseconds { get; private set; }

        /// <summary>The milliseconds after which a request is given up.</summary>
        public static int Timeout(int patience, int baud) => patience + (ModbusFrames.LongestExchange * BitsPerByte * 1000 / baud);

        /// <summary>Takes up the line's settings, by <see cref="ModbusField"/>.</summary>
        public void Configure(Record modbus)
        {
            _baud = (int)modbus[ModbusField.Baud];
            _parity = (LineParity)(int)modbus[ModbusField.Parity];
            _stopBits = (int)modbus[ModbusField.StopBits];
            _isOpen = false;
        }

        public ModbusResult Ask(int address, int function, int first, int count)
        {
            _isOpen = _isOpen || _line.Open(_baud, _parity, _stopBits);
            Frames.Begin(address, function, first, count);
            bool isSent = _isOpen && AwaitSilence() && _line.Write(Frames.Request);
            long sent = _ticker.Uptime;
            ModbusResult result = isSent ? AwaitReply(sent + Timeout(_patience, _baud)) : ModbusResult.PortFailed;
            Milliseconds = (int)(_ticker.Uptime - sent);
            _isOpen = result != ModbusResult.PortFailed;
            return result;
        }

        /// <summary>
        /// Throws earlier bytes away, and lets 3.5 characters pass after the last, or 1.75 ms above 19200 baud
        /// (Modbus over serial line 1.02, section 2.5.1.1). A millisecond more allows for the ticker's steps.
        /// </summary>
        private bool AwaitSilence()
        {
            int silence = (_baud > 19200 ? 2 : ((3500 * BitsPerByte) + _baud - 1) / _baud) + 1;
            int count = Listen(0);
            for (int discards = 1; count >= 0 && discards < MostDiscards && _ticker.Uptime < _heardAt + silence; discards++)
            {
                int left = (int)(_heardAt + silence - _ticker.Uptime);
                _ticker.Sleep(left > 0 ? left : 0);
                count = Listen(0);
            }

            return count >= 0;
        }

        private int Listen(int position)
        {
            int count = _line.Read(Frames.Received, position);
            if (count > 0)
            {
                _heardAt = _ticker.Uptime;
            }

            return count;
        }

        private ModbusResult AwaitReply(long deadline)
        {
            ModbusResult result = ModbusResult.Silent;
            int length = 0;
            bool isOver = false;
            while (!isOver)
            {
                _ticker.Sleep(PollMilliseconds);
                bool isLastLook = _ticker.Uptime >= deadline;
                int count = Listen(length);
                if (count < 0)
                {
                    return ModbusResult.PortFailed;
                }

                length += count;
                result = count > 0 ? Frames.Judge(length) : result;

                // An answer counts once the line has fallen silent, since a second would show the first to be a late one.
                isOver = isLastLook || (count == 0 && ModbusFrames.IsAnswer(result));
            }

            return result;
        }
    }
}
