using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Writes day records: each date once, and with every effort, since they are what the station is for.</summary>
    internal sealed class DayLog
    {
        private readonly LogStore _store;
        private readonly LogReader _reader;
        private readonly Record _found;

        public DayLog(LogStore store, LogReader reader)
        {
            _store = store;
            _found = store[RecordKind.Day].Scratch;
            _reader = reader;
            Log log = store[RecordKind.Day];
            for (int sequence = log.End - 1; sequence >= log.First; sequence--)
            {
                int date = reader.PeekDate(sequence);
                if (date > LatestDate && reader.Read(RecordKind.Day, sequence, _found))
                {
                    LatestDate = date;
                }
            }
        }

        /// <summary>The latest date in the log, or 0. After the clock was put back, this is not the newest record's.</summary>
        public int LatestDate { get; private set; }

        /// <summary>Fill this, then call <see cref="Write"/>.</summary>
        public Record Next { get; } = new Record(DayField.Layout);

        /// <summary>Whether <see cref="Next"/> holds a record that the flash has refused so far.</summary>
        public bool IsBehind { get; private set; }

        /// <summary>Whether the date has its record. One without samples does not count: a wrong clock can invent an outage.</summary>
        public bool IsClosed(int date)
        {
            if (IsBehind && Next[DayField.Date] == date)
            {
                return true;
            }

            Log log = _store[RecordKind.Day];
            for (int sequence = log.End - 1; date <= LatestDate && sequence >= log.First; sequence--)
            {
                if (_reader.PeekDate(sequence) == date && _reader.Read(RecordKind.Day, sequence, _found)
                    && (_found[DayField.Flags] & (int)RecordFlags.NoSamples) == 0)
                {
                    return true;
                }
            }

            return false;
        }

        public void Write()
        {
            LatestDate = Next[DayField.Date] > LatestDate ? (int)Next[DayField.Date] : LatestDate;
            IsBehind = !_store.Append(RecordKind.Day, Next);
        }

        /// <summary>Tries again to write a record that the flash refused.</summary>
        public void Retry() => IsBehind = IsBehind && !_store.Append(RecordKind.Day, Next);
    }
}
