using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Lays samples along the station's days and writes an interval or a day when its end is reached.
    /// Time is counted up to a mark that only moves forward, so no second is counted twice; and a date with a day record is closed.
    /// </summary>
    internal sealed class Recorder
    {
        /// <summary>A sample stands for the time since the previous one, up to this many milliseconds. The rest is a gap.</summary>
        private const int LongestSpan = 5000;

        private const int LongestOutageDays = 366;

        private readonly LogStore _store;
        private readonly LogReader _reader;
        private readonly SettingsStore _settingsStore;
        private readonly Record _settings;
        private readonly HealthLog _health;
        private readonly DayLog _days;
        private readonly Record _interval;
        private long _offset;
        private long _length;
        private bool _isOpen;
        private bool _dayIsClosed;
        private bool _isFirstTick = true;
        private RecordFlags _upcomingFlags;

        public Recorder(ISensors sensors, LogStore store, LogReader reader, SettingsStore settings, HealthLog health)
        {
            _store = store;
            _interval = store[RecordKind.Interval].Scratch;
            _reader = reader;
            _settingsStore = settings;
            _settings = settings.Current;
            _health = health;
            _days = new DayLog(store, reader);
            Sample = new Sampler(sensors, Sun, health);
            Interval = new OpenInterval(Sun, Sample);
            Day = new OpenDay(Sun);
            if (reader.ReadNewest(RecordKind.Interval, _interval))
            {
                Mark = (_interval[IntervalField.Start] + _interval[IntervalField.Length]) * 1000;
                _upcomingFlags = RecordFlags.Outage;
            }
        }

        public SunTrack Sun { get; } = new SunTrack();

        public Sampler Sample { get; }

        public OpenInterval Interval { get; }

        public OpenDay Day { get; }

        /// <summary>How far time has been counted, in milliseconds since 1970; 0 before the first sample ever.</summary>
        public long Mark { get; private set; }

        /// <summary>Whether <see cref="Sample"/>, <see cref="Interval"/> and <see cref="Day"/> hold anything yet.</summary>
        public bool HasSampled { get; private set; }

        public static RecordFlags FlagsOf(ClockState clock) => clock == ClockState.Good ? RecordFlags.None
            : clock == ClockState.Guessed ? RecordFlags.DoubtfulTime | RecordFlags.GuessedTime : RecordFlags.DoubtfulTime;

        /// <summary>Takes up complete settings, and rebuilds the day from the log.</summary>
        public void Resume()
        {
            Sample.Configure(_settings);
            _offset = _settings[SettingField.UtcOffset] * 60000;
            _length = _settings[SettingField.Interval] * 60000;
            _isOpen = Mark > 0;
            if (_isOpen)
            {
                OpenDate(DateOf(Mark - 1));
                Rebuild();
                Interval.Open(Mark / 1000 * 1000, SlotStart(Mark - 1) + _length);
            }
        }

        /// <summary>Writes the open interval as far as it has come.</summary>
        public void WriteEarly()
        {
            if (Interval.HasSamples)
            {
                Mark = (Mark + 999) / 1000 * 1000;
                WriteInterval(Mark);
            }
        }

        /// <summary>Ends the interval, so that none spans two settings. A new site or time zone ends the day too.</summary>
        public void PrepareForChange(bool endDay)
        {
            WriteEarly();
            _upcomingFlags |= _isOpen ? RecordFlags.SettingsChanged : RecordFlags.None;
            if (_isOpen && endDay)
            {
                Day.Flags |= RecordFlags.SettingsChanged;
                WriteDay();
            }
        }

        /// <summary>Marks both sides of a jump of the clock.</summary>
        public void NoteStep(long milliseconds)
        {
            RecordFlags flags = milliseconds > 60000 || milliseconds < -60000 ? RecordFlags.ClockStep | RecordFlags.DoubtfulTime : RecordFlags.ClockStep;
            Interval.Flags |= flags;
            _upcomingFlags |= flags;
        }

        public void Tick(long now, int elapsed, ClockState clock)
        {
            int span = elapsed > LongestSpan ? 1000 : elapsed;
            if (elapsed >= 1500)
            {
                _health.CountMissed((elapsed - 500) / 1000);
                _upcomingFlags |= span < elapsed ? RecordFlags.MissedSamples : RecordFlags.None;
            }

            if (_isFirstTick && now < Mark - LongestSpan)
            {
                NoteStep(now - Mark);
            }

            bool wentBack = now < Mark - Calendar.MillisecondsPerDay;
            if (!_isOpen || wentBack)
            {
                Begin(now - span);
            }

            MoveTo(now - span > Mark ? now - span : Mark);
            _isFirstTick = false;
            Sample.Take(now, clock == ClockState.Guessed);
            HasSampled = true;
            if (now > Mark)
            {
                Interval.AddPulses();
                Count(now, clock);
            }

            // While the log ends in the future, a restart would take the corrected clock for one that was reset.
            if (wentBack)
            {
                WriteEarly();
            }
        }

        private void Count(long until, ClockState clock)
        {
            while (Mark < until)
            {
                Interval.Flags |= FlagsOf(clock) | _upcomingFlags;
                _upcomingFlags = RecordFlags.None;
                MoveTo(Interval.Add(Mark, until));
            }
        }

        /// <summary>
        /// Starts counting afresh: at the first sample ever, or after the clock was put back by more than a day,
        /// when waiting for it to catch up would lose too much. The abandoned day was misdated, and gets no record.
        /// </summary>
        private void Begin(long instant)
        {
            WriteEarly();
            _isOpen = true;
            Mark = instant;
            OpenDate(DateOf(instant));
            Interval.Open(SlotStart(instant), SlotStart(instant) + _length);
        }

        private void MoveTo(long instant)
        {
            Mark = instant;
            if (instant < Interval.End)
            {
                return;
            }

            long counted = Interval.HasSamples ? Interval.End : Interval.Start;
            WriteInterval(Interval.End);
            int date = DateOf(instant);
            if (date != Day.Date)
            {
                EndDay(date, counted);
            }

            Interval.Open(SlotStart(instant), SlotStart(instant) + _length);
            _days.Retry();
            _store.Card.Continue();
        }

        private void EndDay(int nextDate, long lastCounted)
        {
            if (_isFirstTick && DateOf(lastCounted) == Day.Date)
            {
                Day.Flags |= RecordFlags.Outage;
            }

            WriteDay();

            // Days skipped by a jump of the clock never happened, but those of an outage did.
            int first = (Day.Date > _days.LatestDate ? Day.Date : _days.LatestDate) + 1;
            for (int date = first; _isFirstTick && date < nextDate && nextDate - first <= LongestOutageDays && !_days.IsBehind; date++)
            {
                OpenDate(date);
                Day.Flags = RecordFlags.Outage;
                _days.Write(Day, _settings);
            }

            OpenDate(nextDate);
            if (!_isFirstTick)
            {
                _health.Write(Mark / 1000, HealthCause.Midnight, 0);
                _settingsStore.Mend();
            }
        }

        private void WriteInterval(long end)
        {
            if (Interval.HasSamples)
            {
                Interval.Flags |= _dayIsClosed ? RecordFlags.DayClosed : RecordFlags.None;
                Interval.Close(end, _interval);
                _interval[IntervalField.Revision] = _settings[SettingField.Revision];
                _store.Append(RecordKind.Interval, _interval);
                Day.Add(_interval);
            }

            Day.Flags |= Interval.Flags;
            Interval.Open(end, Interval.End);
        }

        private void WriteDay()
        {
            if (!_dayIsClosed && Day.HasIntervals)
            {
                _days.Write(Day, _settings);
                _dayIsClosed = true;
            }
        }

        private void OpenDate(int date)
        {
            double degree = SettingField.UnitsPerDegree;
            Sun.Set(Convention.Cooper, _settings[SettingField.Latitude] / degree, _settings[SettingField.Longitude] / degree, date);
            Interval.Carpentras.SetDay(_settings, date);
            Day.Open(date);
            _reader.Forget();
            _dayIsClosed = _days.IsClosed(date);
        }

        private void Rebuild()
        {
            long countedFrom = Mark / 1000;
            for (int end = _store[RecordKind.Interval].End; _reader.ReadBefore(RecordKind.Interval, end, _interval); end = (int)_interval[Layout.Sequence])
            {
                long start = _interval[IntervalField.Start];
                if (DateOf(start * 1000) != Day.Date || _interval[IntervalField.Revision] < _settings[SettingField.SiteRevision])
                {
                    return;
                }

                // A write that was repeated after an error can be there twice.
                if (start < countedFrom)
                {
                    Day.Add(_interval);
                    countedFrom = start;
                }
            }
        }

        private int DateOf(long instant) => (int)((instant + _offset) / Calendar.MillisecondsPerDay);

        private long SlotStart(long instant) => instant - ((instant + _offset) % _length);
    }
}
