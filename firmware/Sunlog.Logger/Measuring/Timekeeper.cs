using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// The logger's time: it runs on the monotonic tick and is held to the network's time or else the battery-backed clock.
    /// Drift is slewed out. A jump is followed only when two readings in a row agree on it.
    /// </summary>
    internal sealed class Timekeeper
    {
        private const int CheckEvery = 5000;
        private const int DeadBand = 1000;
        private const int LargestSlewed = 5000;
        private const int SlewPerCheck = 20;
        private const int StepsAgreeWithin = 2000;
        private const int LongestBelievedTick = 60000;

        private readonly IBoard _board;
        private readonly long _loggedUntil;
        private int _ticks;
        private long _nextCheck;
        private long _lastClockReading = -1;
        private long _earliestBelieved;
        private long _unconfirmedStep;
        private bool _clockSeenRunning;

        /// <param name="board">Has the tick and the clocks.</param>
        /// <param name="loggedUntil">The end of the log in milliseconds since 1970, or 0 for an empty one.</param>
        public Timekeeper(IBoard board, long loggedUntil)
        {
            _board = board;
            _loggedUntil = loggedUntil;

            // A clock that starts long before the end of the log has been reset, whatever its flags say.
            _earliestBelieved = (loggedUntil - Calendar.MillisecondsPerDay) / 1000;
        }

        /// <summary>Milliseconds since 1970, UTC. Without meaning while the state is unset.</summary>
        public long Now { get; private set; }

        /// <summary>Seconds since 1970, or 0 while the time is unset.</summary>
        public long Seconds => State == ClockState.Unset ? 0 : Now / 1000;

        public ClockState State { get; private set; } = ClockState.Unset;

        /// <summary>Milliseconds since the first advance.</summary>
        public long Uptime { get; private set; }

        /// <summary>Milliseconds that really passed in the last advance.</summary>
        public int Elapsed { get; private set; }

        /// <summary>Milliseconds by which the time jumped in the last advance or setting.</summary>
        public long Step { get; private set; }

        public bool IsStarted { get; private set; }

        public void Advance()
        {
            // The difference is right across the counter's wrap.
            int ticks = _board.Milliseconds;
            Elapsed = IsStarted && ticks - _ticks > 0 ? ticks - _ticks : 0;
            _ticks = ticks;
            IsStarted = true;
            Uptime += Elapsed;
            Now += Elapsed;
            Step = 0;
            if (Uptime >= _nextCheck)
            {
                _nextCheck = Uptime + CheckEvery;
                Check();
            }
        }

        public void Set(long seconds)
        {
            long error = (seconds * 1000) - Now;
            Step = 0;
            if (State == ClockState.Unset || !Within(error, DeadBand))
            {
                Jump(seconds);
            }

            State = WriteClock(seconds) ? ClockState.Good : ClockState.FreeRunning;
            _clockSeenRunning = true;
        }

        private static bool Within(long value, int limit) => value >= -limit && value <= limit;

        private void Check()
        {
            long clock = ReadClock();
            long network = _board.NetworkTime;
            bool online = Calendar.IsPlausible(network);
            long reference = online ? network : clock;
            if (reference < 0)
            {
                Coast();
                return;
            }

            // A reading stands for the middle of its second.
            long error = (reference * 1000) + 500 - Now;
            if (State == ClockState.Unset || (Elapsed > LongestBelievedTick && !Within(error, LargestSlewed)))
            {
                Jump(reference);
            }
            else if (Within(error, LargestSlewed))
            {
                int slew = Within(error, DeadBand) ? 0 : error > 0 ? SlewPerCheck : -SlewPerCheck;
                Now += slew;
                Elapsed += slew;
            }
            else if (_unconfirmedStep != 0 && Within(error - _unconfirmedStep, StepsAgreeWithin))
            {
                Jump(reference);
            }
            else
            {
                _unconfirmedStep = error;
                return;
            }

            _unconfirmedStep = 0;
            State = ClockState.Good;
            _clockSeenRunning |= online;
            if (online && !Within(clock - network, 2))
            {
                WriteClock(network);
            }
        }

        /// <summary>The clock's time, or −1 if it is failing, standing still or not to be believed.</summary>
        private long ReadClock()
        {
            long reading = _board.Clock.Read();
            bool believed = Calendar.IsPlausible(reading) && reading >= _earliestBelieved && reading != _lastClockReading;
            _clockSeenRunning |= believed && _lastClockReading >= 0;
            _lastClockReading = reading;
            return believed ? reading : -1;
        }

        private bool WriteClock(long seconds)
        {
            bool written = _board.Clock.Write(seconds);
            _earliestBelieved = written ? 0 : _earliestBelieved;
            _lastClockReading = written ? -1 : _lastClockReading;
            return written;
        }

        private void Coast()
        {
            _unconfirmedStep = 0;
            if (State == ClockState.Good)
            {
                State = _clockSeenRunning ? ClockState.FreeRunning : ClockState.Guessed;
            }
            else if (State == ClockState.Unset && _loggedUntil > 0)
            {
                // This guess can only be behind the true time, so its correction never goes back over the log.
                Now = _loggedUntil;
                State = ClockState.Guessed;
            }
        }

        private void Jump(long seconds)
        {
            Step = State == ClockState.Unset ? 0 : (seconds * 1000) - Now;
            Now = seconds * 1000;
            _unconfirmedStep = 0;
        }
    }
}
