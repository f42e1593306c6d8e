using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary><c>/curve.json</c>: one day's intervals from the log, and the extraterrestrial irradiance above them.</summary>
    internal sealed class CurveJson
    {
        private const int MinutesPerDay = 1440;
        private const int SunStepMinutes = 20;

        /// <summary>Two days of the shortest intervals, with room for restarts.</summary>
        private const int MostRecords = 640;

        /// <summary>A whole day can take a board seconds, so another client is let in after so many.</summary>
        private const int IntervalsAtATime = 24;

        /// <summary>In the order of <see cref="Member"/>.</summary>
        private static readonly WordList Members = new WordList("version|date|extraterrestrialIrradiance|intervals");

        private readonly Station _station;
        private readonly JsonOutput _json;
        private readonly Snapshot _now;
        private readonly SunTrack _sun = new SunTrack();
        private readonly Record _interval = new Record(IntervalField.Layout);

        public CurveJson(Station station, JsonOutput json, Snapshot now)
        {
            _station = station;
            _json = json;
            _now = now;
        }

        private enum Member
        {
            Version,
            Date,
            ExtraterrestrialIrradiance,
            Intervals,
        }

        /// <summary>Writes today; or yesterday, from midnight until the sun is up.</summary>
        public void Write()
        {
            _json.BeginDocument();
            Key(Member.Version).Number(StatusJson.Version, 0);
            if (_now.HasTime && _now.Has(LiveField.Flags))
            {
                bool isBeforeSunrise = _now[LiveField.Sun] == (int)SunState.Night && !_now.Has(LiveField.CoverageToday);
                WriteDay(isBeforeSunrise && _now.Has(LiveField.FlagsYesterday) ? _now.Date - 1 : _now.Date);
            }
            else
            {
                Key(Member.Date).Null();
            }

            _json.Close('}');
        }

        private JsonOutput Key(Member member) => _json.Key(Members, (int)member);

        private void WriteDay(int date)
        {
            long midnight = ((long)date * Calendar.SecondsPerDay) - (_now.UtcOffset * 60);
            Figures.Date(Key(Member.Date).BeginValue().Add('"').Room, date).Add('"');
            WriteSun(date, midnight);
            WriteIntervals(midnight);
        }

        private void WriteSun(int date, long midnight)
        {
            double degree = SettingField.UnitsPerDegree;
            lock (_station.Gate)
            {
                _sun.Set(Convention.Cooper, _station.Settings[SettingField.Latitude] / degree, _station.Settings[SettingField.Longitude] / degree, date);
            }

            Key(Member.ExtraterrestrialIrradiance).Open('[');
            for (int minute = 0; minute <= MinutesPerDay; minute += SunStepMinutes)
            {
                _json.Number(Trig.Round(_sun.Irradiance((midnight + (minute * 60)) * 1000)), 0);
            }

            _json.Close(']');
        }

        /// <summary>Newest first, so that the log is read once: start and length in seconds, mean W/m², sunny seconds.</summary>
        private void WriteIntervals(long midnight)
        {
            Key(Member.Intervals).Open('[');
            Log log = _station.Store[RecordKind.Interval];
            int end = log.End;
            long later = Calendar.SecondsPerDay;
            for (int sequence = end - 1; sequence >= log.First && sequence >= end - MostRecords && later > 0; sequence--)
            {
                lock (_station.Store.Reader)
                {
                    if (!_station.Store.BorrowReader(_json.Output).Read(RecordKind.Interval, sequence, _interval))
                    {
                        continue;
                    }
                }

                long start = _interval[IntervalField.Start] - midnight;
                if (start >= 0 && start < later)
                {
                    _json.Open('[').Number(start, 0);
                    _json.Number(_interval[IntervalField.Length], 0);
                    _json.Number(_interval[IntervalField.ValidSeconds] > 0 ? _interval[IntervalField.Mean] : StatusField.Absent, 2);
                    _json.Number(_interval[IntervalField.SunshineCoverage] > 0 ? _interval[IntervalField.SunnySeconds] : StatusField.Absent, 0);
                    if (sequence % IntervalsAtATime == 0)
                    {
                        _json.CloseAndMakeWay(']');
                    }
                    else
                    {
                        _json.Close(']');
                    }
                }

                later = start < later ? start : later;
            }

            _json.Close(']');
        }
    }
}
