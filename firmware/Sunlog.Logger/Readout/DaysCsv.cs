using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// <c>/days.csv</c>: the day records on the flash, in order of date and each date once.
    /// A wrong clock leaves the log in any order, and there is no memory to sort it. So the calendar is walked
    /// a window at a time, and only those files are searched whose dates reach into the window.
    /// </summary>
    internal sealed class DaysCsv
    {
        private const int WindowDays = 42;
        private const int Nowhere = -1;

        /// <summary>A row without its flags.</summary>
        private const int LongestRow = 64;

        private static readonly WordList Header = new WordList(
            "date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags");

        private readonly LogStore _store;
        private readonly WebOutput _out;
        private readonly Record _day = new Record(DayField.Layout);
        private readonly int[] _sequences = new int[WindowDays];
        private int _from;

        public DaysCsv(LogStore store, WebOutput output)
        {
            _store = store;
            _out = output;
        }

        /// <summary>False once a read has failed, so that rows may be lacking.</summary>
        public bool IsWhole { get; private set; }

        public void Begin()
        {
            _out.Add(Header, 0).Add('\n');
            _from = 0;
            lock (_store.Reader)
            {
                IsWhole = _store.Dates.Complete(_store.Reader);
            }
        }

        /// <summary>Writes the rows of the next window; false if there was none.</summary>
        public bool WriteSome()
        {
            int from = NextDate();
            if (from > DateIndex.LastDate || _out.IsBroken)
            {
                return false;
            }

            int days = WindowEnd(from) - from;
            _from = from + days;
            FindWindow(from, days);
            for (int day = 0; day < days; day++)
            {
                if (_sequences[day] != Nowhere && Read(_sequences[day], from + day))
                {
                    WriteRow();
                }
            }

            return true;
        }

        /// <summary>Adds a value that is not negative and has three or four decimals, then a comma. <see cref="TextBuffer.Fixed"/> is half as fast.</summary>
        private static void AddCell(TextBuffer row, long value, int decimals)
        {
            if (value == StatusField.Absent)
            {
                row.Add(',');
                return;
            }

            int rest = (int)value;
            int wholeDigits = 1;
            for (int whole = rest / (decimals == 3 ? 1000 : 10000); whole >= 10; whole /= 10)
            {
                wholeDigits++;
            }

            byte[] bytes = row.Bytes;
            int point = row.Extend(wholeDigits + decimals + 2) + wholeDigits;
            int at = point + decimals;
            bytes[at + 1] = (byte)',';
            for (; at > point; rest /= 10)
            {
                bytes[at--] = (byte)('0' + (rest % 10));
            }

            bytes[at] = (byte)'.';
            for (; rest >= 10; rest /= 10)
            {
                bytes[--at] = (byte)('0' + (rest % 10));
            }

            bytes[at - 1] = (byte)('0' + rest);
        }

        /// <summary>The first date not yet written that the log may hold.</summary>
        private int NextDate()
        {
            DateIndex dates = _store.Dates;
            int next = int.MaxValue;
            for (int segment = dates.FirstSegment, end = dates.EndSegment; segment < end; segment++)
            {
                next = dates.Reaches(segment, _from, next) ? dates.Earliest(segment) : next;
            }

            return next > _from ? next : _from;
        }

        /// <summary>A window ends where another file begins, so that in a log that is in order each file is opened once.</summary>
        private int WindowEnd(int from)
        {
            DateIndex dates = _store.Dates;
            int limit = from + WindowDays;
            for (int segment = dates.FirstSegment, end = dates.EndSegment; segment < end; segment++)
            {
                bool beginsWithin = dates.Reaches(segment, from, limit) && dates.Earliest(segment) > from;
                limit = beginsWithin ? dates.Earliest(segment) : limit;
            }

            return limit;
        }

        private void FindWindow(int from, int days)
        {
            for (int day = 0; day < days; day++)
            {
                _sequences[day] = Nowhere;
            }

            DateIndex dates = _store.Dates;
            for (int segment = dates.FirstSegment, end = dates.EndSegment; segment < end; segment++)
            {
                if (dates.Reaches(segment, from, from + days))
                {
                    Search(segment, from, days);
                }
            }
        }

        private void Search(int segment, int from, int days)
        {
            Log log = _store[RecordKind.Day];
            int first = segment * log.PerSegment;
            int end = _store.Dates.EndOf(segment);
            lock (_store.Reader)
            {
                LogReader reader = _store.BorrowReader(_out);
                for (int sequence = reader.FindDate(first, end, from, days); sequence < end; sequence = reader.FindDate(sequence + 1, end, from, days))
                {
                    int date = reader.FoundDate;
                    if (_sequences[date - from] == Nowhere || Replaces(sequence, _sequences[date - from], date))
                    {
                        _sequences[date - from] = sequence;
                    }
                }

                IsWhole &= !reader.HasFailed;
            }
        }

        /// <summary>Of two records of one date the first stands, unless it is damaged or has no samples.</summary>
        private bool Replaces(int later, int earlier, int date) =>
            (!Read(earlier, date) || DayValues.Has(_day, RecordFlags.NoSamples)) && Read(later, date);

        /// <summary>The card's copy can stand in for a damaged record, but not for one whose damage put it at another date.</summary>
        private bool Read(int sequence, int date)
        {
            lock (_store.Reader)
            {
                LogReader reader = _store.BorrowReader(_out);
                bool isRead = reader.Read(RecordKind.Day, sequence, _day);
                IsWhole &= !reader.HasFailed;
                return isRead && _day[DayField.Date] == date;
            }
        }

        private void WriteRow()
        {
            Record day = _day;
            TextBuffer row = Figures.Date(_out.RoomFor(LongestRow), (int)day[DayField.Date]).Add(',');
            AddCell(row, DayValues.Radiation(day), 3);
            AddCell(row, DayValues.Sunshine(day), 3);
            AddCell(row, day[DayField.Extraterrestrial], 3);
            AddCell(row, day[DayField.DayLength], 3);
            AddCell(row, DayValues.Clearness(day), 4);
            AddCell(row, DayValues.Coverage(day), 4);
            int flags = (int)day[DayField.Flags];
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
