using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// The earliest and latest date in each file of days on the flash. A wrong clock leaves the log in any order,
    /// and this spares opening every file to find a date.
    /// </summary>
    internal sealed class DateIndex
    {
        public const int LastDate = (int)(Calendar.EndOfTime / Calendar.SecondsPerDay) - 1;

        private const int Places = LogStore.BudgetSegments;

        /// <summary>As the latest date: the file has none.</summary>
        private const int Empty = -1;

        /// <summary>As the latest date: the file has not been read.</summary>
        private const int Unread = -2;

        private readonly Log _log;
        private readonly int[] _earliest = new int[Places];
        private readonly int[] _latest = new int[Places];
        private int _newestSegment;

        public DateIndex(Log days, LogReader reader)
        {
            _log = days;
            _newestSegment = EndSegment - 1;
            for (int place = 0; place < Places; place++)
            {
                _latest[place] = Unread;
            }

            Complete(reader);
        }

        /// <summary>The latest date that was on the flash when its file was read, or 0.</summary>
        public int LatestRead { get; private set; }

        public int FirstSegment => _log.FirstSegment > EndSegment - Places ? _log.FirstSegment : EndSegment - Places;

        public int EndSegment => (_log.End + _log.PerSegment - 1) / _log.PerSegment;

        public int Earliest(int segment) => _earliest[segment % Places];

        /// <summary>Whether a file may have a date from one up to, but not including, another.</summary>
        public bool Reaches(int segment, int from, int end) => _latest[segment % Places] >= from && _earliest[segment % Places] < end;

        /// <summary>The sequence number after a file's last record.</summary>
        public int EndOf(int segment) => (segment + 1) * _log.PerSegment < _log.End ? (segment + 1) * _log.PerSegment : _log.End;

        /// <summary>Reads the files that could not be read so far. False if one still cannot.</summary>
        public bool Complete(LogReader reader)
        {
            bool isComplete = true;
            for (int segment = FirstSegment; segment <= _newestSegment; segment++)
            {
                if (_latest[segment % Places] == Unread)
                {
                    Survey(segment, reader);
                    isComplete &= _latest[segment % Places] != Unread;
                }
            }

            return isComplete;
        }

        /// <summary>Takes in a record that was just written.</summary>
        public void Note(int sequence, int date)
        {
            int segment = sequence / _log.PerSegment;
            while (_newestSegment < segment)
            {
                Clear(++_newestSegment % Places);
            }

            if (_latest[segment % Places] != Unread)
            {
                Widen(segment % Places, date, date);
            }
        }

        private void Survey(int segment, LogReader reader)
        {
            int place = segment % Places;
            int first = segment * _log.PerSegment;
            Clear(place);
            reader.Forget();
            if (reader.Load(_log, first) == LogReader.Nowhere)
            {
                _latest[place] = reader.HasFailed ? Unread : Empty;
                return;
            }

            Layout layout = _log.Layout;
            int size = layout.Size;
            byte[] bytes = reader.Bytes;
            int earliest = int.MaxValue;
            int latest = Empty;
            int following = Empty;
            for (int slot = reader.LoadedEnd - first - 1; slot >= 0; slot--)
            {
                // Checking ten years would take a board many seconds, so only a date that breaks the run is checked.
                int date = DayField.PeekDate(bytes, slot * size);
                if (date == following - 1 || (date <= LastDate && layout.IsRecord(bytes, slot * size, first + slot)))
                {
                    following = date;
                    earliest = date < earliest ? date : earliest;
                    latest = date > latest ? date : latest;
                }
            }

            Widen(place, earliest, latest);
            LatestRead = latest > LatestRead ? latest : LatestRead;
        }

        private void Clear(int place)
        {
            _earliest[place] = int.MaxValue;
            _latest[place] = Empty;
        }

        private void Widen(int place, int earliest, int latest)
        {
            _earliest[place] = earliest < _earliest[place] ? earliest : _earliest[place];
            _latest[place] = latest > _latest[place] ? latest : _latest[place];
        }
    }
}
