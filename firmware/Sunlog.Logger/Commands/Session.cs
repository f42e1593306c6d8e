using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Serves the protocol on one channel at a time, in fixed memory. Made once and used for connection after connection.</summary>
    internal sealed class Session
    {
        /// <summary>A network client that goes this long without a request that is granted is dropped.</summary>
        public const int IdleMilliseconds = 30000;

        /// <summary>A network client is dropped after this many refusals in a row.</summary>
        public const int MostRefusals = 8;

        private readonly bool _isSerial;
        private readonly LineReader _request = new LineReader();
        private readonly Reply _reply = new Reply();
        private readonly Requests _requests;
        private readonly byte[] _received = new byte[64];

        /// <param name="station">What to serve.</param>
        /// <param name="isSerial">The serial port may always make changes, and is never dropped.</param>
        public Session(Station station, bool isSerial)
        {
            _isSerial = isSerial;
            _requests = new Requests(station, isSerial, _request, _reply);
        }

        /// <summary>Answers requests until the channel closes or the client is dropped.</summary>
        public void Serve(IChannel channel)
        {
            _request.Reset();
            _requests.DropDraft();
            int lastGranted = channel.Milliseconds;
            int refusals = 0;
            while (true)
            {
                int count = channel.Read(_received);
                if (channel.Milliseconds - lastGranted > IdleMilliseconds && !_isSerial)
                {
                    return;
                }

                for (int i = 0; i < count; i++)
                {
                    LineState line = _request.Add(_received[i]);
                    if (line == LineState.Partial)
                    {
                        continue;
                    }

                    refusals = Answer(channel, line) ? 0 : refusals + 1;
                    lastGranted = refusals == 0 ? channel.Milliseconds : lastGranted;
                    if (!_isSerial && (refusals >= MostRefusals || _reply.IsBroken))
                    {
                        return;
                    }
                }

                if (count < 0)
                {
                    return;
                }
            }
        }

        private bool Answer(IChannel channel, LineState line)
        {
            _reply.Begin(channel, _request.Tag);
            Refusal refusal = line == LineState.TooLong ? Refusal.TooLong : line == LineState.Damaged ? Refusal.Checksum : _requests.Answer();
            if (refusal != Refusal.None)
            {
                _reply.Refuse(refusal);
            }

            return refusal == Refusal.None;
        }
    }
}
