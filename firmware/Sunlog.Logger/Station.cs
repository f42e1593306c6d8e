using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// The whole logger on any board. One thread calls <see cref="Tick"/> once a second; others serve it to the outside.
    /// Everything is allocated in the constructor, which also recovers from whatever the last power cut left.
    /// </summary>
    internal sealed class Station
    {
        private const int ButtonWindow = 5 * 60000;
        private const int VitalsEvery = 60000;

        /// <summary>By then the card, the ports and the radio have taken their memory.</summary>
        private const int SettlingTime = 15000;

        /// <summary>What sampling and the live values read from the flash at a time.</summary>
        private const int ReaderBytes = 512;

        /// <summary>A flapping clock must not wear out the flash.</summary>
        private const int StepsLoggedEvery = 10 * 60000;

        private readonly IBoard _board;
        private readonly SettingsStore _settings;
        private readonly HealthLog _health;
        private readonly Recorder _recorder;
        private readonly Timekeeper _time;
        private readonly LiveValues _live;
        private bool _isConfigured;
        private int _buttonPresses;
        private long _writableUntil = -1;
        private long _nextVitals;
        private long _nextLoggedStep;

        public Station(IBoard board)
        {
            _board = board;
            Store = new LogStore(board.Flash, board.Card, board.SerialNumber);
            var reader = new LogReader(Store, ReaderBytes, null);
            _settings = new SettingsStore(Store, reader);
            Enrolment = new Enrolment(Store.Flash, reader);
            _health = new HealthLog(Store, reader);
            _recorder = new Recorder(board.Sensors, Store, reader, _settings, _health);
            _time = new Timekeeper(board, _recorder.Mark);
            _live = new LiveValues(Store, reader, _time, Settings, _recorder);
            TakeUpSettings(isNewSite: false);
            _recorder.Rebuild();
        }

        /// <summary>Sampling needs this. Hold it while reading <see cref="Settings"/>, and never while waiting on a channel or the card.</summary>
        public object Gate { get; } = new object();

        public LogStore Store { get; }

        public Enrolment Enrolment { get; }

        public Record Settings => _settings.Current;

        /// <summary>By <see cref="ModbusField"/>.</summary>
        public Record Modbus => _settings.Modbus;

        /// <summary>How far time has been counted, in milliseconds since 1970; 0 before the first sample ever.</summary>
        public long CountedUntil => _recorder.Mark;

        /// <summary>Bytes free in the managed heap at the last look, once a minute; −1 if unknown.</summary>
        public int FreeManaged { get; private set; } = -1;

        /// <summary>The same for the native firmware's memory.</summary>
        public int FreeNative { get; private set; } = -1;

        public bool HasTicked => _time.IsStarted;

        /// <summary>Whether the sun was above the horizon at the latest sample.</summary>
        public bool IsSunUp => _recorder.Sample.Sine > 0;

        /// <summary>Whether the sun is known to be down. With a guessed time it could be anywhere.</summary>
        public bool IsNight => _recorder.HasSampled && !IsSunUp && _time.State != ClockState.Guessed;

        /// <summary>Seconds since 1970, or 0 while the time is unknown.</summary>
        public long KnownTime => _time.State == ClockState.Unset ? 0 : _time.Seconds;

        /// <summary>Whether the button was pressed in the last five minutes, which lets the network make changes.</summary>
        public bool IsUnlocked
        {
            get
            {
                lock (Gate)
                {
                    WatchButton();
                    return _time.Uptime <= _writableUntil;
                }
            }
        }

        private long LastGoodCall => Enrolment.LastGood == 0 ? StatusField.Absent : Enrolment.LastGood;

        private LoggerState State => !_isConfigured ? LoggerState.Unconfigured
            : _time.State == ClockState.Unset ? LoggerState.NoTime
            : _time.Now < _recorder.Reach - 1000 ? LoggerState.Waiting : LoggerState.Logging;

        /// <summary>Takes one sample, and writes whatever it completes.</summary>
        public void Tick()
        {
            lock (Gate)
            {
                bool isFirst = !HasTicked;
                _time.Advance();
                WatchButton();
                if (_time.Uptime >= _nextVitals)
                {
                    _nextVitals = _time.Uptime + (isFirst ? SettlingTime : VitalsEvery);
                    _health.CountSupply(_board.SupplyMillivolts);
                    FreeManaged = _board.MeasureFreeManaged();
                    FreeNative = _board.MeasureFreeNative();
                }

                if (isFirst)
                {
                    _health.Write(_time.Seconds, HealthCause.Start, 0);
                }

                if (_time.Step != 0)
                {
                    NoteStep();
                }

                if (_isConfigured && _time.State != ClockState.Unset)
                {
                    _recorder.Tick(_time.Now, _time.Elapsed, _time.State);
                }
            }
        }

        /// <summary>Saves the given keys of both drafts as one change. It fills in the rest of the second.</summary>
        public Refusal Change(Record draft, Record modbus)
        {
            lock (Gate)
            {
                Refusal refusal = _settings.Propose(draft, modbus);
                long changed = _settings.Proposed[SettingField.Changed];
                if (refusal != Refusal.None || changed == 0)
                {
                    return refusal;
                }

                bool isNewSite = (changed & SettingRules.SiteKeys) != 0;
                _recorder.PrepareForChange(isNewSite);
                if (!_settings.Save(modbus, _time.Seconds, _board.DrawRandom()))
                {
                    return Refusal.Storage;
                }

                TakeUpSettings(isNewSite);
                return Refusal.None;
            }
        }

        public void SetClock(long seconds)
        {
            lock (Gate)
            {
                _time.Set(seconds);
                _health.Write(_time.Seconds, HealthCause.ClockSet, _time.Step / 1000);
                if (_time.Step != 0)
                {
                    _recorder.NoteStep(_time.Step);
                }
            }
        }

        /// <summary>Writes down a failure, and the open interval, before the board restarts. False if the flash did not take the former.</summary>
        public bool LogFault(int code) => LogAndFlush(HealthCause.Fault, code);

        /// <summary>The same for why the board is about to restart.</summary>
        public bool LogRestart(int reason) => LogAndFlush(HealthCause.Restart, reason);

        /// <summary>Fills the values of <see cref="StatusField"/>, but for whether the connection may write.</summary>
        public void ReadStatus(long[] values)
        {
            lock (Gate)
            {
                values[StatusField.Protocol] = Wire.Version;
                values[StatusField.Format] = Layout.FormatVersion;
                values[StatusField.Board] = _board.SerialNumber;
                values[StatusField.Log] = Settings[SettingField.LogId];
                values[StatusField.State] = (int)State;
                values[StatusField.Time] = _time.State == ClockState.Unset ? StatusField.Absent : _time.Seconds;
                values[StatusField.Clock] = (int)_time.State;
                values[StatusField.Uptime] = _time.Uptime / 1000;
                values[StatusField.Restarts] = _health.Restarts;
                values[StatusField.FlashErrors] = Store.Errors;
                values[StatusField.Card] = (int)Store.Card.State;
                values[StatusField.Supply] = _health.Supply == 0 ? StatusField.Absent : _health.Supply;
                values[StatusField.FreeManaged] = FreeManaged < 0 ? StatusField.Absent : FreeManaged;
                values[StatusField.FreeNative] = FreeNative < 0 ? StatusField.Absent : FreeNative;
                values[StatusField.WaitingUntil] = State == LoggerState.Waiting ? (_recorder.Reach + 999) / 1000 : StatusField.Absent;
                values[StatusField.ModbusGlobal] = LatestResult(ModbusField.Global);
                values[StatusField.ModbusDirect] = LatestResult(ModbusField.Direct);
                values[StatusField.Inlining] = _board.AllowsInlining ? 1 : 0;
                values[StatusField.CallMinutes] = Enrolment.Minutes;
                values[StatusField.CallTime] = LastGoodCall;
                values[StatusField.CallResult] = Enrolment.LatestResult;
                for (int kind = 0; kind < Layout.KindCount; kind++)
                {
                    values[StatusField.Ends + kind] = Store[(RecordKind)kind].End;
                }
            }
        }

        /// <summary>Fills the values of <see cref="LiveField"/>.</summary>
        public void ReadLive(long[] values)
        {
            lock (Gate)
            {
                _live.Fill(values, State);
                values[LiveField.Faults] |= FaultWords.Bit(Fault.UnsafeImage, _board.AllowsInlining);
                values[LiveField.Faults] |= FaultWords.Bit(Fault.CallsFailing, Enrolment.IsFailing);
                values[LiveField.CallTime] = LastGoodCall;
                values[LiveField.CallResult] = Enrolment.LatestResult;
            }
        }

        private long LatestResult(int sensor) =>
            _recorder.HasSampled && ModbusRules.IsRead(Settings, sensor) ? (int)_board.Sensors.LatestResult(sensor) : StatusField.Absent;

        private bool LogAndFlush(HealthCause cause, int detail)
        {
            lock (Gate)
            {
                bool isLogged = _health.Write(_time.Seconds, cause, detail);
                _recorder.WriteEarly();
                return isLogged;
            }
        }

        private void TakeUpSettings(bool isNewSite)
        {
            _isConfigured = SettingRules.IsComplete(Settings);
            if (_isConfigured)
            {
                Store.Card.UseLog((int)Settings[SettingField.LogId]);
                _recorder.Configure(isNewSite);
            }
        }

        private void NoteStep()
        {
            _recorder.NoteStep(_time.Step);
            if (_time.Uptime >= _nextLoggedStep)
            {
                _nextLoggedStep = _time.Uptime + StepsLoggedEvery;
                _health.Write(_time.Seconds, HealthCause.ClockStep, _time.Step / 1000);
            }
        }

        private void WatchButton()
        {
            int presses = _board.ButtonPresses;
            if (presses == _buttonPresses)
            {
                return;
            }

            // Whoever opens the enclosure may be about to take the card. A button that chatters must not wear it out.
            if (_time.Uptime > _writableUntil)
            {
                Store.Card.Request();
            }

            _writableUntil = _time.Uptime + ButtonWindow;
            _buttonPresses = presses;
        }
    }
}
