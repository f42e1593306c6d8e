using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>Reads records by sequence number, from the flash or else the card, several at a time: opening a file is slow.</summary>
    internal sealed class LogReader
    {
        private readonly LogStore _store;
        private readonly byte[] _chunk = new byte[512];
        private Log? _chunkLog;
        private int _chunkFirst;
        private int _chunkCount;

        public LogReader(LogStore store)
        {
            _store = store;
        }

        /// <summary>Drops what was read ahead, so that the next read sees the storage as it is now.</summary>
        public void Forget() => _chunkLog = null;

        /// <summary>False if the record is gone or damaged; the fields then mean nothing.</summary>
        public bool Read(RecordKind kind, int sequence, Record record)
        {
            Log log = _store[kind];
            if (sequence >= log.First && Load(log, sequence, false) && Decode(log, sequence, record))
            {
                return true;
            }

            if (sequence < log.First)
            {
                return Load(log, sequence, true) && Decode(log, sequence, record);
            }

            Forget();
            bool rescued = Load(log, sequence, true) && Decode(log, sequence, record);
            Forget();
            return rescued;
        }

        /// <summary>The next sequence number worth trying after one that could not be read.</summary>
        public int Skip(RecordKind kind, int sequence)
        {
            Log log = _store[kind];
            if (sequence >= log.First || Load(log, sequence, true))
            {
                return sequence + 1;
            }

            return _chunkCount < 0 ? log.First : ((sequence / log.PerSegment) + 1) * log.PerSegment;
        }

        /// <summary>The newest intact record on the flash.</summary>
        public bool ReadNewest(RecordKind kind, Record record) => ReadBefore(kind, _store[kind].End, record);

        /// <summary>The newest intact record on the flash before a sequence number.</summary>
        public bool ReadBefore(RecordKind kind, int end, Record record)
        {
            for (int sequence = end - 1; sequence >= _store[kind].First; sequence--)
            {
                if (Read(kind, sequence, record))
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>The unchecked date of a day record on the flash, or −1. Checking ten years of them would take a board many seconds.</summary>
        public int PeekDate(int sequence)
        {
            Log log = _store[RecordKind.Day];
            return Load(log, sequence, false) ? DayField.PeekDate(_chunk, (sequence - _chunkFirst) * log.Layout.Size) : -1;
        }

        private bool Decode(Log log, int sequence, Record record) =>
            record.Decode(_chunk, (sequence - _chunkFirst) * log.Layout.Size) && record[Layout.Sequence] == sequence;

        private bool Load(Log log, int sequence, bool fromCard)
        {
            if (_chunkLog != log || sequence < _chunkFirst || sequence >= _chunkFirst + _chunkCount)
            {
                int size = log.Layout.Size;
                int perChunk = _chunk.Length / size;
                int slot = sequence % log.PerSegment;
                int firstSlot = slot - (slot % perChunk);
                int count = firstSlot + perChunk > log.PerSegment ? log.PerSegment - firstSlot : perChunk;
                int file = LogFiles.Segment(log.Kind, sequence / log.PerSegment);
                int read = fromCard ? _store.Card.Read(file, firstSlot * size, _chunk, count * size) : _store.Flash.Read(file, firstSlot * size, _chunk, count * size);

                // A record that is missed at the start could be written a second time, so the flash gets one more try.
                read = read < 0 && !fromCard ? _store.Flash.Read(file, firstSlot * size, _chunk, count * size) : read;
                _chunkLog = log;
                _chunkFirst = sequence - slot + firstSlot;
                _chunkCount = read < 0 ? -1 : read / size;
            }

            return sequence < _chunkFirst + _chunkCount;
        }
    }
}
