using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The latest sample, the day so far, yesterday and the faults, as the values of <see cref="LiveField"/>.</summary>
    internal sealed class LiveValues
    {
        /// <summary>J/m² of H0, about the first quarter of an hour after sunrise. Before that, twilight swamps the ratio.</summary>
        private const double EnoughExtraterrestrial = 30000;

        private const double MillisecondsPerHour = 3600000;

        private readonly LogStore _store;
        private readonly Timekeeper _time;
        private readonly Record _settings;
        private readonly Recorder _recorder;
        private readonly RecentDays _recent;

        public LiveValues(LogStore store, LogReader reader, Timekeeper time, Record settings, Recorder recorder)
        {
            _store = store;
            _time = time;
            _settings = settings;
            _recorder = recorder;
            _recent = new RecentDays(store[RecordKind.Day], reader, settings);
        }

        public void Fill(long[] values, LoggerState state)
        {
            for (int field = 0; field < LiveField.Names.Count; field++)
            {
                values[field] = StatusField.Absent;
            }

            values[LiveField.State] = (int)state;
            if (_time.State != ClockState.Unset)
            {
                values[LiveField.Time] = _time.Seconds;
            }

            if (SettingRules.Has(_settings, SettingField.UtcOffset))
            {
                values[LiveField.UtcOffset] = _settings[SettingField.UtcOffset];
            }

            if (_recorder.HasSampled)
            {
                FillNow(values, _recorder.Sample, _recorder.Sun.Day);
                FillToday(values, _recorder.Day, _recorder.Interval);
                _recent.Fill(values, _recorder.Day.Date);
            }

            values[LiveField.Faults] = Faults(values, state);
        }

        private void FillNow(long[] values, Sampler sample, SunDay sun)
        {
            // With a guessed time the sun could be anywhere.
            bool knowsSun = _time.State != ClockState.Guessed;
            double extraterrestrial = sample.Sine > 0 ? sun.NormalIrradiance * sample.Sine : 0;
            values[LiveField.Extraterrestrial] = knowsSun ? Trig.Round(10 * extraterrestrial) : StatusField.Absent;
            values[LiveField.DayLength] = Trig.Round(1000 * sun.DayLengthHours);
            values[LiveField.Flags] = (int)(sample.Flags | Recorder.FlagsOf(_time.State));
            if (sample.HasIrradiance)
            {
                values[LiveField.Irradiance] = Trig.Round(10 * sample.Irradiance);
                if (knowsSun && sample.Sine > Carpentras.LowestSine)
                {
                    values[LiveField.ClearnessNow] = Trig.Round(Layout.Whole * sample.Irradiance / extraterrestrial);
                }
            }

            bool isSunny = sample.HasSunshine && (sample.Input == SunshineInput.None ? _recorder.Interval.Carpentras.WasSunny : sample.IsSunny);
            if (sample.HasSunshine)
            {
                values[LiveField.Sunny] = isSunny ? 1 : 0;
                values[LiveField.Sun] = (int)(isSunny ? SunState.Shining : SunState.Hidden);
            }

            if (knowsSun && sample.Sine <= 0 && !isSunny)
            {
                values[LiveField.Sun] = (int)(sun.DayLengthHours > 0 ? SunState.Night : SunState.PolarNight);
            }
        }

        private void FillToday(long[] values, OpenDay day, OpenInterval interval)
        {
            long midnight = _recorder.Midnight;
            double possible = _recorder.Reach > midnight ? _recorder.Sun.Joules(midnight, _recorder.Reach) : 0;
            double covered = day.CoveredJoules;
            double joules = day.Joules;
            double seconds = day.SunnySeconds;
            if (!_recorder.IsWaiting)
            {
                covered += interval.Radiation.Joules;
                joules += interval.Joules;
                seconds += interval.SunnyMilliseconds / 1000.0;
            }

            double hours = seconds / 3600;
            RecordFlags flags = day.Flags | interval.Flags;

            // A sensor that has given nothing all day has not measured zero.
            values[LiveField.Radiation] = _recorder.Sample.HasIrradiance || covered > 0 ? Trig.Round(joules / 1000) : StatusField.Absent;
            values[LiveField.Sunshine] = _recorder.Sample.HasSunshine || hours > 0 ? Trig.Round(1000 * hours) : StatusField.Absent;
            values[LiveField.FlagsToday] = (int)flags;
            if (possible > EnoughExtraterrestrial)
            {
                values[LiveField.CoverageToday] = covered < possible ? Trig.Round(Layout.Whole * covered / possible) : Layout.Whole;
            }

            if (covered <= EnoughExtraterrestrial || (flags & RecordFlags.GuessedTime) != 0)
            {
                return;
            }

            values[LiveField.ClearnessToday] = Trig.Round(Layout.Whole * joules / covered);

            // The relation holds for whole days. Half a day has the same mix of high and low sun; an early morning has not.
            bool isPastNoon = 2 * possible >= _recorder.Sun.Day.ExtraterrestrialMegajoules * 1e6;
            if (isPastNoon && _recent.HasModel && values[LiveField.CoverageToday] >= RecentDays.WellCovered && (flags & RecordFlags.SunshineFailed) == 0)
            {
                double daylight = DaylightHoursFromNoon(_recorder.Reach) - DaylightHoursFromNoon(midnight);
                values[LiveField.ExpectedToday] = _recent.Expected(covered / 1000, hours, daylight);
            }
        }

        /// <summary>Hours with the sun up between the day's solar noon and an instant; negative before noon.</summary>
        private double DaylightHoursFromNoon(long instant)
        {
            double longitudeHours = _settings[SettingField.Longitude] / (15.0 * SettingField.UnitsPerDegree);
            double utcHours = (instant - (_recorder.Day.Date * Calendar.MillisecondsPerDay)) / MillisecondsPerHour;
            double fromNoon = utcHours + longitudeHours + (_recorder.Sun.EquationOfTimeMinutes / 60) - 12;
            int days = Trig.Round(fromNoon / 24);
            double half = _recorder.Sun.Day.DayLengthHours / 2;
            fromNoon -= 24 * days;
            return (2 * half * days) + (fromNoon > half ? half : fromNoon < -half ? -half : fromNoon);
        }

        private long Faults(long[] values, LoggerState state)
        {
            RecordFlags now = _recorder.HasSampled ? _recorder.Sample.Flags : RecordFlags.None;
            long yesterday = values[LiveField.FlagsYesterday];
            return FaultWords.Bit(Fault.Unconfigured, state == LoggerState.Unconfigured)
                | FaultWords.Bit(Fault.NoTime, _time.IsStarted && _time.State == ClockState.Unset)
                | FaultWords.Bit(Fault.Waiting, state == LoggerState.Waiting)
                | FaultWords.Bit(Fault.RadiationFailed, (now & RecordFlags.RadiationFailed) != 0)
                | FaultWords.Bit(Fault.Saturated, (now & RecordFlags.Saturated) != 0)
                | FaultWords.Bit(Fault.Impossible, (now & RecordFlags.Impossible) != 0)
                | FaultWords.Bit(Fault.SunshineFailed, (now & RecordFlags.SunshineFailed) != 0)
                | FaultWords.Bit(Fault.NightSunshine, (now & RecordFlags.NightSunshine) != 0)
                | FaultWords.Bit(Fault.SensorsDisagree, yesterday > 0 && (yesterday & (int)RecordFlags.SensorsDisagree) != 0)
                | FaultWords.Bit(Fault.GuessedTime, _time.State == ClockState.Guessed)
                | FaultWords.Bit(Fault.ClockFailed, _time.State == ClockState.FreeRunning)
                | FaultWords.Bit(Fault.FlashErrors, _store.Errors > 0)
                | FaultWords.Bit(Fault.CardFailing, _store.Card.State == CardState.Failing)
                | FaultWords.Bit(Fault.DirtyDome, values[LiveField.LowDays] >= RecentDays.LowDaysToWarn);
        }
    }
}
