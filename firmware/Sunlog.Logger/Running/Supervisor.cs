using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Catches what the threads throw, and decides when the board restarts. Every fault is logged and ends in a restart,
    /// but only a fault in sampling, or memory that is about to run out, may cause one within an hour of the last:
    /// a broken radio must not cost the measurements.
    /// </summary>
    internal sealed class Supervisor
    {
        public const int Hour = 3600000;

        /// <summary>The firmware's 32-bit tick wraps after 497 days, and its timers with it.</summary>
        private const long LongestRun = 400 * Calendar.MillisecondsPerDay;

        /// <summary>Even a fault at every start restarts the board no more often than this, for the flash's sake.</summary>
        public const int ShortestRun = 60000;

        /// <summary>Without a sample for this long, some thread is stuck with the station locked.</summary>
        private const int LongestSilence = 120000;

        private const int PauseAfterFault = 10000;

        /// <summary>With less memory free than this, the board restarts at night. With less than half of it, at once.</summary>
        public const int LowManagedBytes = 8 * 1024;
        public const int LowNativeBytes = 12 * 1024;

        /// <summary>A board that is short of memory from its start must still spend its time measuring.</summary>
        public const int ShortestRunWithoutMemory = 10 * 60000;

        /// <summary>A download takes buffers and gives them back, where a leak does not.</summary>
        private const int LongestShortage = 10 * 60000;

        /// <summary>A flash that refuses a fault's record is asked again after this long, and before the restart.</summary>
        private const int LogRetryEvery = 60000;

        private readonly IPlatform _platform;
        private readonly Station _station;
        private long _restartFrom = LongestRun;
        private long _restartBy = LongestRun + Calendar.MillisecondsPerDay;
        private RestartReason _reason = RestartReason.Age;

        // A bit for each BoardFault.
        private int _faults;
        private int _loggedFaults;
        private int _faultsOfLastRun;
        private long _nextLogRetry;
        private long _lastSample;
        private long _lastAmpleMemory;

        public Supervisor(IPlatform platform, Station station)
        {
            _platform = platform;
            _station = station;
            _lastSample = platform.Uptime;
            _faultsOfLastRun = platform.NoteFromLastRun;
        }

        /// <summary>Whether the board has been told to restart.</summary>
        public bool IsOver { get; private set; }

        private int UnloggedFaults => (_faults & ~_loggedFaults) | _faultsOfLastRun;

        /// <summary>One step of a job. Returns the milliseconds until its next, and never throws.</summary>
        public int Step(Job job)
        {
            try
            {
                return job.Step();
            }
            catch (Exception exception)
            {
                Report(job.Fault, exception);
                if (job.Fault == BoardFault.Sampling)
                {
                    long early = ShortestRun - _platform.Uptime;
                    _platform.Sleep(early > 0 ? (int)early : 0);
                    TryToLogFaults();
                    Restart();
                }

                return PauseAfterFault;
            }
        }

        /// <summary>Logs a fault, once in each run. It also writes the open interval.</summary>
        public void Log(BoardFault fault)
        {
            lock (_station.Gate)
            {
                if ((_faults & Bit(fault)) == 0)
                {
                    _faults |= Bit(fault);
                    TryToLogFaults();
                }
            }
        }

        /// <summary>Even the way to a restart takes memory, so the logger first gives up what it can do without.</summary>
        public void NoteOutOfMemory()
        {
            _station.Store.GiveUpSpareReader();
            Log(BoardFault.OutOfMemory);
            PlanRestart(RestartReason.LowManagedMemory, Hour, Hour);
        }

        /// <summary>Asks for a restart at the first dark moment from one uptime on, and at the latest by another.</summary>
        public void PlanRestart(RestartReason reason, long from, long by)
        {
            lock (_station.Gate)
            {
                _reason = by < _restartBy ? reason : _reason;
                _restartFrom = from < _restartFrom ? from : _restartFrom;
                _restartBy = by < _restartBy ? by : _restartBy;
            }
        }

        /// <summary>Called after each sample, which is when a planned restart loses least.</summary>
        public void NoteSample()
        {
            long now = _platform.Uptime;
            _lastSample = now;
            WatchMemory(now);
            if (UnloggedFaults != 0 && now >= _nextLogRetry)
            {
                TryToLogFaults();
            }

            if (now >= _restartBy || (now >= _restartFrom && !_station.IsSunUp))
            {
                // Locked, so that no other thread is in the middle of a write to the card or the flash.
                lock (_station.Store.Reader)
                {
                    lock (_station.Gate)
                    {
                        TryToLogFaults();
                        _station.LogRestart((int)_reason);
                        Restart();
                    }
                }
            }
        }

        /// <summary>Restarts a board whose sampling is stuck. Logging that would need the very lock that is held.</summary>
        public void Watch()
        {
            if (_platform.Uptime - _lastSample > LongestSilence)
            {
                Restart();
            }
        }

        private static int Bit(BoardFault fault) => 1 << (int)fault;

        private static bool IsBelow(int free, int limit) => free >= 0 && free < limit;

        private void WatchMemory(long now)
        {
            if (_platform.HasRunOutOfMemory && (_faults & Bit(BoardFault.OutOfMemory)) == 0)
            {
                NoteOutOfMemory();
            }

            int managed = _station.FreeManaged;
            int native = _station.FreeNative;
            if (!IsBelow(managed, LowManagedBytes) && !IsBelow(native, LowNativeBytes))
            {
                _lastAmpleMemory = now;
                return;
            }

            RestartReason reason = IsBelow(managed, LowManagedBytes) ? RestartReason.LowManagedMemory : RestartReason.LowNativeMemory;
            if (IsBelow(managed, LowManagedBytes / 2) || IsBelow(native, LowNativeBytes / 2))
            {
                long soon = now > ShortestRunWithoutMemory ? now : ShortestRunWithoutMemory;
                PlanRestart(reason, soon, soon);
            }
            else if (now - _lastAmpleMemory > LongestShortage)
            {
                long from = now > Calendar.MillisecondsPerDay ? now : Calendar.MillisecondsPerDay;
                PlanRestart(reason, from, from + Calendar.MillisecondsPerDay);
            }
        }

        private void Report(BoardFault fault, Exception exception)
        {
            try
            {
                if (exception is OutOfMemoryException)
                {
                    NoteOutOfMemory();
                }

                PlanRestart(RestartReason.Fault, Hour, Hour);
                Log(fault);
                _platform.Print("Sunlog fault " + (int)fault + ": " + exception.Message);
            }
            catch (Exception)
            {
                // The fault may be in the log itself, or a lack of memory. The restart is the cure for both.
            }
        }

        /// <summary>Writes down the faults that are not in the log yet.</summary>
        private void TryToLogFaults()
        {
            if (UnloggedFaults == 0)
            {
                return;
            }

            try
            {
                lock (_station.Gate)
                {
                    // Writing a record takes about 5 KB, for twenty nested calls. Without that memory, the next run writes it.
                    _platform.LeaveNote(UnloggedFaults);
                    _nextLogRetry = _platform.Uptime + LogRetryEvery;
                    for (int fault = 0; UnloggedFaults >> fault != 0; fault++)
                    {
                        int unlogged = UnloggedFaults & (1 << fault);
                        if (unlogged != 0 && _station.LogFault(fault))
                        {
                            _loggedFaults |= _faults & unlogged;
                            _faultsOfLastRun &= ~unlogged;
                            _platform.LeaveNote(UnloggedFaults);
                        }
                    }
                }
            }
            catch (Exception)
            {
                // They stay noted, and are tried again.
            }
        }

        private void Restart()
        {
            IsOver = true;
            _platform.Restart();
        }
    }
}
