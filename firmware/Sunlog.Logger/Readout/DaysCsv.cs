using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// <c>/days.csv</c>: the day records on the flash, in order of date and each date once.
    /// A wrong clock leaves the log in any order, and there is no memory to sort it. So the calendar is walked
    /// a window at a time, and only those stretches of the log are searched whose dates reach into the window.
    /// </summary>
    internal sealed class DaysCsv
    {
        private const int Stretches = 24;
        private const int WindowDays = 48;
        private const int Nowhere = -1;
        private const int LastDate = (int)(Calendar.EndOfTime / Calendar.SecondsPerDay) - 1;

        private static readonly WordList Header = new WordList(
            "date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags");

        private readonly Station _station;
        private readonly WebOutput _out;
        private readonly Record _day = new Record(DayField.Layout);
        private readonly int[] _earliest = new int[Stretches];
        private readonly int[] _latest = new int[Stretches];
        private readonly int[] _sequences = new int[WindowDays];
        private int _first;
        private int _end;
        private int _stretchLength;

        public DaysCsv(Station station, WebOutput output)
        {
            _station = station;
            _out = output;
        }

        public void Write()
        {
            _out.Add(Header, 0).Add('\n');
            Survey();
            for (int from = NextDate(0); from <= LastDate && !_out.IsBroken; from = NextDate(from + WindowDays))
            {
                FindWindow(from);
                for (int day = 0; day < WindowDays; day++)
                {
                    if (_sequences[day] != Nowhere && Read(_sequences[day]))
                    {
                        WriteRow();
                    }
                }
            }
        }

        private void Survey()
        {
            lock (_station.Gate)
            {
                _first = _station.Store[RecordKind.Day].First;
                _end = _station.Store[RecordKind.Day].End;
                _station.Reader.Forget();
            }

            _stretchLength = (_end - _first + Stretches - 1) / Stretches;
            for (int stretch = 0; stretch < Stretches; stretch++)
            {
                _earliest[stretch] = int.MaxValue;
                _latest[stretch] = Nowhere;
            }

            for (int sequence = _first; sequence < _end; sequence++)
            {
                int stretch = (sequence - _first) / _stretchLength;
                int date = PeekDate(sequence);
                if (date >= 0 && date <= LastDate)
                {
                    _earliest[stretch] = date < _earliest[stretch] ? date : _earliest[stretch];
                    _latest[stretch] = date > _latest[stretch] ? date : _latest[stretch];
                }
            }
        }

        /// <summary>The first date from this one on that the log may hold.</summary>
        private int NextDate(int from)
        {
            int next = int.MaxValue;
            for (int stretch = 0; stretch < Stretches; stretch++)
            {
                next = _latest[stretch] >= from && _earliest[stretch] < next ? _earliest[stretch] : next;
            }

            return next > from ? next : from;
        }

        private void FindWindow(int from)
        {
            for (int day = 0; day < WindowDays; day++)
            {
                _sequences[day] = Nowhere;
            }

            for (int stretch = 0; stretch < Stretches; stretch++)
            {
                bool reaches = _latest[stretch] >= from && _earliest[stretch] < from + WindowDays;
                int start = _first + (stretch * _stretchLength);
                for (int sequence = start; reaches && sequence < start + _stretchLength && sequence < _end; sequence++)
                {
                    int day = PeekDate(sequence) - from;
                    if (day >= 0 && day < WindowDays && (_sequences[day] == Nowhere || Replaces(sequence, _sequences[day])))
                    {
                        _sequences[day] = sequence;
                    }
                }
            }
        }

        /// <summary>Of two records of one date the first stands, unless it is damaged or has no samples.</summary>
        private bool Replaces(int later, int earlier) =>
            (!Read(earlier) || DayValues.Has(_day, RecordFlags.NoSamples)) && Read(later);

        private int PeekDate(int sequence)
        {
            lock (_station.Gate)
            {
                return _station.Reader.PeekDate(sequence);
            }
        }

        /// <summary>The card's copy can stand in for a damaged record, but not for one whose damage put it at another date.</summary>
        private bool Read(int sequence)
        {
            lock (_station.Gate)
            {
                int date = _station.Reader.PeekDate(sequence);
                return _station.Reader.Read(RecordKind.Day, sequence, _day) && _day[DayField.Date] == date;
            }
        }

        private void WriteRow()
        {
            Figures.Date(_out.Room, (int)_day[DayField.Date]);
            _out.Add(',').Fixed(DayValues.Radiation(_day), 3).Add(',').Fixed(DayValues.Sunshine(_day), 3)
                .Add(',').Fixed(_day[DayField.Extraterrestrial], 3).Add(',').Fixed(_day[DayField.DayLength], 3)
                .Add(',').Fixed(DayValues.Clearness(_day), 4).Add(',').Fixed(DayValues.Coverage(_day), 4).Add(',');
            int flags = (int)_day[DayField.Flags];
            for (int bit = 0; flags != 0; bit++, flags >>= 1)
            {
                if ((flags & 1) != 0)
                {
                    _out.Add(FlagNames.Words, bit);
                    if (flags > 1)
                    {
                        _out.Add(' ');
                    }
                }
            }

            _out.Add('\n');
        }
    }
}
