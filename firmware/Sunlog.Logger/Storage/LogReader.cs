using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Reads records by sequence number, from the flash or else the card. It keeps what it read last:
    /// opening a file is slow, and on the flash it also writes a time stamp.
    /// </summary>
    internal sealed class LogReader
    {
        public const int Nowhere = -1;

        private readonly LogStore _store;
        private readonly CardFiles? _card;
        private readonly byte[] _chunk;
        private readonly byte[]? _rescued;
        private Log? _chunkLog;
        private int _chunkFirst;
        private int _chunkEnd;
        private bool _isFromCard;
        private bool _hasFailed;

        /// <param name="store">The logs.</param>
        /// <param name="bytes">How much is read at a time.</param>
        /// <param name="card">Null to read the flash alone.</param>
        public LogReader(LogStore store, int bytes, CardFiles? card)
        {
            _store = store;
            _card = card;
            _chunk = new byte[bytes];
            _rescued = card == null ? null : new byte[SettingField.LoggedLayout.Size];
        }

        /// <summary>What <see cref="Find"/> and <see cref="Load"/> point into. Call <see cref="Forget"/> before putting it to other use.</summary>
        public byte[] Bytes => _chunk;

        /// <summary>The sequence number after the last one in <see cref="Bytes"/>.</summary>
        public int LoadedEnd => _chunkEnd;

        /// <summary>Whether the latest attempt to load met a failure, and not merely the end of a file.</summary>
        public bool HasFailed => _hasFailed;

        public int FoundDate { get; private set; }

        /// <summary>Drops what was read ahead, so that the next read sees the storage as it is now.</summary>
        public void Forget() => _chunkLog = null;

        /// <summary>False if the record is gone or damaged; the fields then stay as they were.</summary>
        public bool Read(RecordKind kind, int sequence, Record record)
        {
            int position = Find(_store[kind], sequence);
            if (position != Nowhere)
            {
                record.Unpack(_chunk, position);
            }

            return position != Nowhere;
        }

        /// <summary>Where the intact record lies in <see cref="Bytes"/>, or <see cref="Nowhere"/>. The card makes good what is damaged on the flash.</summary>
        public int Find(Log log, int sequence)
        {
            int position = Load(log, sequence);
            if (position != Nowhere && _isFromCard && sequence >= log.First && !log.Layout.IsRecord(_chunk, position, sequence))
            {
                // The card stood in for a read that failed, and its copy is damaged here. The flash's may be sound.
                position = Fill(log, sequence, fromCard: false);
            }

            if (position == Nowhere && !_isFromCard && _card != null)
            {
                // That the card lacks it too says nothing of why the flash did.
                bool hasFlashFailed = _hasFailed;
                position = Fill(log, sequence, fromCard: true);
                _hasFailed = hasFlashFailed && (position == Nowhere || !log.Layout.IsRecord(_chunk, position, sequence));
            }

            if (position == Nowhere || log.Layout.IsRecord(_chunk, position, sequence))
            {
                return position;
            }

            return !_isFromCard && Rescue(log, sequence, position) ? position : Nowhere;
        }

        /// <summary>Where the record lies in <see cref="Bytes"/>, or <see cref="Nowhere"/>. It is not checked, which takes a board far longer.</summary>
        public int Load(Log log, int sequence)
        {
            bool isLoaded = _chunkLog == log && sequence >= _chunkFirst && sequence < _chunkEnd;
            _hasFailed = false;
            return isLoaded ? (sequence - _chunkFirst) * log.Layout.Size : Fill(log, sequence, sequence < log.First);
        }

        /// <summary>The next sequence number worth trying after one that <see cref="Find"/> has just missed.</summary>
        public int Skip(Log log, int sequence)
        {
            if (sequence >= log.First || sequence < _chunkEnd)
            {
                return sequence + 1;
            }

            return _hasFailed ? log.First : ((sequence / log.PerSegment) + 1) * log.PerSegment;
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

        /// <summary>
        /// The first day record from one sequence number on whose unchecked date is among so many days from a date;
        /// or else the end of the search. Its date is then <see cref="FoundDate"/>.
        /// </summary>
        public int FindDate(int sequence, int end, int from, int days)
        {
            Log log = _store[RecordKind.Day];
            int size = log.Layout.Size;
            byte[] bytes = _chunk;
            while (sequence < end)
            {
                int position = Load(log, sequence);
                if (position == Nowhere)
                {
                    break;
                }

                for (int loaded = _chunkEnd < end ? _chunkEnd : end; sequence < loaded; sequence++, position += size)
                {
                    int date = BitConverter.ToInt32(bytes, position + DayField.DatePosition) & 0xFFFF;
                    if (date >= from && date < from + days)
                    {
                        FoundDate = date;
                        return sequence;
                    }
                }
            }

            return end;
        }

        private int Fill(Log log, int sequence, bool fromCard)
        {
            int size = log.Layout.Size;
            int perChunk = _chunk.Length / size;
            int slot = sequence % log.PerSegment;
            int firstSlot = slot - (slot % perChunk);
            int count = firstSlot + perChunk > log.PerSegment ? log.PerSegment - firstSlot : perChunk;
            int file = LogFiles.Segment(log.Kind, sequence / log.PerSegment);

            // Taken first: a record beyond it may be in the middle of being written.
            int end = log.End;
            int read = FileResult.Failed;
            if (!fromCard)
            {
                read = _store.Flash.Read(file, firstSlot * size, _chunk, count * size);
            }
            else if (_card != null)
            {
                read = _card.ReadSegment(file, firstSlot * size, _chunk, count * size);
            }

            _chunkLog = log;
            _isFromCard = fromCard;
            _hasFailed = read < 0;
            _chunkFirst = sequence - slot + firstSlot;
            _chunkEnd = _chunkFirst + (_hasFailed ? 0 : read / size);
            _chunkEnd = _chunkEnd < end ? _chunkEnd : end;
            return sequence < _chunkEnd ? (sequence - _chunkFirst) * size : Nowhere;
        }

        private bool Rescue(Log log, int sequence, int position)
        {
            if (_card == null || _rescued == null)
            {
                return false;
            }

            int size = log.Layout.Size;
            int file = LogFiles.Segment(log.Kind, sequence / log.PerSegment);
            bool isRescued = _card.ReadSegment(file, sequence % log.PerSegment * size, _rescued, size) == size
                && log.Layout.IsRecord(_rescued, 0, sequence);
            if (isRescued)
            {
                Array.Copy(_rescued, 0, _chunk, position, size);
            }

            return isRescued;
        }
    }
}
