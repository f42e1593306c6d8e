using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Decides when the logger calls its collector. A call is as many messages as it takes to send all that is new.
    /// What has arrived is for the collector to say, so the logger stores nothing about it.
    /// </summary>
    internal sealed class Caller
    {
        private const int Minute = 60000;

        /// <summary>After a failed call the pause doubles from a minute up to this, or up to the schedule's if that is longer.</summary>
        private const int LongestPause = 240 * Minute;

        /// <summary>Each look-up may leave a gap of seconds in the log.</summary>
        private const int LookUpEvery = 360 * Minute;

        /// <summary>Messages in a row that bring nothing, after which a call has failed. The first after a start or a lost answer is one.</summary>
        private const int MostInVain = 3;

        /// <summary>Calls that a record may fail by being unreadable, which takes about four hours. The next passes over it.</summary>
        private const int MostUnread = 8;

        private readonly Station _station;
        private readonly INetwork _network;
        private int[] _wanted = new int[Layout.KindCount];
        private long _turn;
        private int _changes;
        private int _inVain;
        private int _unreadCalls;
        private long _nextCall;
        private long _nextLookUp;

        public Caller(Station station, INetwork network)
        {
            _station = station;
            _network = network;
        }

        private Enrolment Enrolment => _station.Enrolment;

        /// <summary>Sends a message if one is due. True if the call goes on with another.</summary>
        /// <param name="now">Milliseconds since the start.</param>
        /// <param name="isOnline">Whether the board has joined a network.</param>
        public bool Step(long now, bool isOnline)
        {
            if (!IsEnrolled())
            {
                return false;
            }

            if (isOnline && now >= _nextLookUp && NeedsLookUp() && _station.IsNight)
            {
                _nextLookUp = now + LookUpEvery;
                LookUp();
            }

            bool isBackOnline = isOnline && Enrolment.LatestResult == (int)CallResult.NoNetwork;
            if (now < _nextCall && !isBackOnline)
            {
                return false;
            }

            if (!isOnline || Enrolment.Address == 0)
            {
                return End(isOnline ? CallResult.NoAddress : CallResult.NoNetwork, now);
            }

            return SendMessage(now);
        }

        /// <summary>Also takes up a new enrolment, whose first call is due at once.</summary>
        private bool IsEnrolled()
        {
            lock (_station.Gate)
            {
                if (Enrolment.Changes != _changes)
                {
                    _changes = Enrolment.Changes;
                    _turn = CallWire.NoTurn;
                    _inVain = 0;
                    _nextCall = 0;
                    _nextLookUp = 0;
                }

                return Enrolment.Load() && Enrolment.IsEnrolled;
            }
        }

        /// <summary>An address is kept for as long as the collector answers there.</summary>
        private bool NeedsLookUp()
        {
            long result = Enrolment.LatestResult;
            bool mayHaveMoved = result >= (int)CallResult.NoConnection && result <= (int)CallResult.BadAnswer;
            return Enrolment.IsNamed && (Enrolment.Address == 0 || mayHaveMoved);
        }

        private void LookUp()
        {
            var host = new TextBuffer(CallWire.MaxHost);
            lock (_station.Gate)
            {
                Enrolment.AddHost(host);
            }

            char[] letters = new char[host.Length];
            for (int i = 0; i < letters.Length; i++)
            {
                letters[i] = (char)host.Bytes[i];
            }

            long address = _network.LookUp(new string(letters));
            lock (_station.Gate)
            {
                if (address != 0 && address != Enrolment.Address && Enrolment.Changes == _changes)
                {
                    Enrolment.NoteAddress(address);
                    _nextCall = 0;
                }
            }
        }

        private bool SendMessage(long now)
        {
            SignedPost post;
            lock (_station.Gate)
            {
                if (Enrolment.Changes != _changes)
                {
                    return true;
                }

                post = new SignedPost(_network, Enrolment);
            }

            var message = new OutgoingMessage(_station, _network.DrawRandom(), passesUnread: _unreadCalls >= MostUnread);
            CallResult result = Exchange(post, message);
            if (result != CallResult.Good)
            {
                return End(result, now);
            }

            bool hasAdvanced = post.IsTaken && WantsOthers(post.Wanted);
            _turn = post.Turn;
            _wanted = post.Wanted;
            if (post.IsTaken && message.IsAllBefore(_wanted))
            {
                return End(CallResult.Good, now);
            }

            _inVain = hasAdvanced ? 0 : _inVain + 1;
            if (_inVain == MostInVain)
            {
                return End(message.HasUnread ? CallResult.Storage : CallResult.NotTaken, now);
            }

            _nextCall = 0;
            return true;
        }

        /// <summary>The message is written only once the collector is there, so that its time is fresh and a dead line costs no reading.</summary>
        private CallResult Exchange(SignedPost post, OutgoingMessage message)
        {
            IConnection? connection = post.Connect();
            if (connection == null)
            {
                return CallResult.NoConnection;
            }

            try
            {
                CallResult result = Send(post, connection, message);
                return result == CallResult.Good ? post.ReadAnswer(connection, message.Nonce) : result;
            }
            finally
            {
                connection.Close();
            }
        }

        /// <summary>A method of its own, so that the text is garbage while the answer is awaited.</summary>
        private CallResult Send(SignedPost post, IChannel channel, OutgoingMessage message)
        {
            byte[]? text = message.Write(_turn, _wanted);
            return text == null ? CallResult.Storage : post.Send(channel, text);
        }

        private bool WantsOthers(int[] wanted)
        {
            bool differs = false;
            for (int kind = 0; kind < wanted.Length; kind++)
            {
                differs |= wanted[kind] != _wanted[kind];
            }

            return differs;
        }

        /// <summary>Ends the call, and plans the next. Always false.</summary>
        private bool End(CallResult result, long now)
        {
            lock (_station.Gate)
            {
                // Otherwise the result is that of an enrolment which has been replaced meanwhile.
                if (Enrolment.Changes == _changes)
                {
                    Enrolment.NoteCall(result, _station.KnownTime);
                }

                if (result == CallResult.Good)
                {
                    _unreadCalls = 0;
                }
                else if (result == CallResult.Storage)
                {
                    _unreadCalls++;
                }

                _inVain = 0;
                _nextCall = now + Pause(Enrolment.Failures, Enrolment.Minutes * Minute);
                return false;
            }
        }

        private int Pause(int failures, int scheduled)
        {
            if (failures == 0)
            {
                return scheduled;
            }

            int longest = scheduled > LongestPause ? scheduled : LongestPause;
            int pause = Minute;
            for (int doubled = 1; doubled < failures && pause < longest; doubled++)
            {
                pause *= 2;
            }

            // Up to an eighth is taken off by chance, so that loggers which lost their collector together do not return together.
            pause = pause < longest ? pause : longest;
            return pause - (_network.DrawRandom() % (pause / 8));
        }
    }
}
