using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>The logs within one budget of flash blocks.</summary>
    internal sealed class LogStore
    {
        /// <summary>192 KiB, less a block for each copy of the settings.</summary>
        public const int BudgetSegments = 46;

        /// <summary>What a restart may need to rebuild the day.</summary>
        private const int SegmentsForOneDay = 4;

        /// <summary>Half a file, and one record more for a file that has an odd number of them.</summary>
        private const int SpareReaderBytes = (Layout.BlockBytes / 2) + 32;

        // The order in which logs give way when the budget is spent, and the segments that each keeps. Even when its newest
        // segment is all but empty, that is 14 days of ten-minute intervals and 10 years of days. They add up to the budget;
        // the last step pays for the Modbus settings, on a logger that has any.
        private static readonly int[] GivesWay =
        {
            (int)RecordKind.Interval, (int)RecordKind.Health, (int)RecordKind.Settings, (int)RecordKind.Modbus, (int)RecordKind.Day, (int)RecordKind.Health,
        };

        private static readonly int[] Keeps = { 17, 3, 2, 1, 24, 2 };

        private readonly Log[] _logs = new Log[Layout.KindCount];
        private LogReader? _spareReader;
        private object? _borrower;
        private bool _isFailing;

        public LogStore(IVolume flash, ICard? card, long serialNumber)
        {
            int[] files = Flash.List(flash);
            Flash = new Flash(flash, files);
            byte[] written = new byte[SettingField.LoggedLayout.Size];
            byte[] readBack = new byte[written.Length];
            for (int kind = 0; kind < _logs.Length; kind++)
            {
                _logs[kind] = new Log(Flash, (RecordKind)kind, files, written, readBack);
            }

            var cardFiles = new CardFiles(card);
            Reader = new LogReader(this, Layout.BlockBytes, cardFiles);
            _spareReader = new LogReader(this, SpareReaderBytes, cardFiles);
            Card = new CardCopy(this, cardFiles, serialNumber);
            Dates = new DateIndex(this[RecordKind.Day], Reader);
        }

        public Flash Flash { get; }

        /// <summary>
        /// Holds a whole file, for the clients and the card. Lock it while using it, a borrowed reader or the card,
        /// and never while waiting on a channel. Sampling has a reader of its own, and does not wait for this one.
        /// </summary>
        public LogReader Reader { get; }

        public CardCopy Card { get; }

        public DateIndex Dates { get; }

        /// <summary>Failed writes to the flash since the start.</summary>
        public int Errors { get; set; }

        public Log this[RecordKind kind] => _logs[(int)kind];

        /// <summary>
        /// The reader for a client's next record. The first client keeps <see cref="Reader"/> until it calls <see cref="ReturnReader"/>,
        /// and others get a smaller one meanwhile: on a single reader, two clients would open a file for every few records.
        /// </summary>
        public LogReader BorrowReader(object client)
        {
            _borrower ??= client;
            return _borrower == client ? Reader : _spareReader ?? Reader;
        }

        public void ReturnReader(object client)
        {
            if (_borrower == client)
            {
                _borrower = null;
            }
        }

        /// <summary>The smaller reader's memory, for other use until the lock of <see cref="Reader"/> is let go. Null if it has been given up.</summary>
        public byte[]? TakeSpareBuffer()
        {
            LogReader? spare = _spareReader;
            spare?.Forget();
            return spare?.Bytes;
        }

        /// <summary>Frees the memory of the smaller reader, for the rest of this run.</summary>
        public void GiveUpSpareReader() => _spareReader = null;

        /// <summary>
        /// Adds a record's fields to a line of the protocol, and returns the sequence number to go on from. The line stays as it was
        /// if the record is gone or damaged. If it could not be read just now, the number to go on from is its own.
        /// Call it under the lock of <see cref="Reader"/>.
        /// </summary>
        public int AddFields(LogReader reader, Log log, int sequence, TextBuffer line, long[] values)
        {
            int position = reader.Find(log, sequence);
            if (position != LogReader.Nowhere)
            {
                Layout layout = log.Layout;
                layout.Unpack(reader.Bytes, position, values);
                Wire.AddFields(line, layout, values, reader.Bytes, position + layout.TextPosition);
                return sequence + 1;
            }

            if (!reader.HasFailed)
            {
                return reader.Skip(log, sequence);
            }

            if (sequence >= log.First)
            {
                return sequence;
            }

            // Only the card can have it. Whether a card that has worked so far is still there, its next copy will show.
            if (Card.State == CardState.Working)
            {
                Card.Request();
                return sequence;
            }

            return log.First;
        }

        /// <summary>Appends a record, with one more try after a failure.</summary>
        public bool Append(RecordKind kind, Record record)
        {
            bool stored = Try(this[kind], record) || Try(this[kind], record);

            // Something else may have filled the flash. If a freed block does not help, no more are given up in vain.
            Log intervals = this[RecordKind.Interval];
            if (!stored && !_isFailing && intervals.Segments > SegmentsForOneDay && intervals.DropOldest())
            {
                stored = Try(this[kind], record);
            }

            _isFailing = !stored;
            Card.Notice(kind);
            return stored;
        }

        private bool Try(Log log, Record record)
        {
            MakeRoom(log);
            int sequence = log.End;
            bool stored = log.Append(record);
            if (log.Kind == RecordKind.Day && log.End > sequence)
            {
                Dates.Note(log.End - 1, (int)record[DayField.Date]);
            }

            Errors += stored ? 0 : 1;
            return stored;
        }

        private void MakeRoom(Log growing)
        {
            int total = 0;
            for (int kind = 0; kind < _logs.Length; kind++)
            {
                total += Needed(_logs[kind], growing);
            }

            for (int rank = 0; rank < GivesWay.Length; rank++)
            {
                Log log = _logs[GivesWay[rank]];
                for (; total > BudgetSegments && Needed(log, growing) > Keeps[rank]; total--)
                {
                    if (!log.DropOldest())
                    {
                        Errors++;
                        return;
                    }
                }
            }
        }

        private static int Needed(Log log, Log growing) => log == growing ? log.SegmentsAfterAppend : log.Segments;
    }
}
