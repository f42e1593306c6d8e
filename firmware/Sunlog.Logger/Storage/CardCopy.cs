using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Copies each full segment to the SD card, where it stays. FAT does not survive every power cut, so the card is
    /// written about once a day, and never before the flash. A segment stays on the flash for two weeks or more,
    /// which is the time there is to repeat a failed copy.
    /// </summary>
    internal sealed class CardCopy
    {
        private const int ChunkBytes = 256;

        private readonly IVolume _flash;
        private readonly ICard? _card;
        private readonly Log[] _logs;
        private readonly int[] _nextSegment = new int[Layout.KindCount];
        private readonly byte[] _original = new byte[ChunkBytes];
        private readonly byte[] _copy = new byte[ChunkBytes];

        public CardCopy(IVolume flash, ICard? card, Log[] logs)
        {
            _flash = flash;
            _card = card;
            _logs = logs;
        }

        public CardState State { get; private set; }

        /// <summary>Failed copies since the start, on a card that had answered.</summary>
        public int Errors { get; private set; }

        public void UseFolder(int logId)
        {
            _card?.UseFolder(logId);
            Answers();
        }

        /// <summary>Copies or verifies at most one segment, oldest first.</summary>
        public void Continue()
        {
            for (int kind = 0; _card != null && kind < _logs.Length; kind++)
            {
                Log log = _logs[kind];
                int segment = _nextSegment[kind] > log.FirstSegment ? _nextSegment[kind] : log.FirstSegment;
                int file = LogFiles.Segment(log.Kind, segment);

                // A segment that the flash withholds would pass for copied, so it waits.
                if (segment >= log.End / log.PerSegment || _flash.Read(file, 0, _original, 1) < 0)
                {
                    continue;
                }

                if (Answers() && (Holds(_card, file, log.Layout) || (Copy(_card, file) && Holds(_card, file, log.Layout))))
                {
                    _nextSegment[kind] = segment + 1;
                    State = CardState.Working;
                }
                else if (State != CardState.Absent)
                {
                    Errors++;
                    State = CardState.Failing;

                    // The card that answers next may be another one.
                    for (int i = 0; i < _nextSegment.Length; i++)
                    {
                        _nextSegment[i] = 0;
                    }
                }

                return;
            }
        }

        /// <summary>Reads as <see cref="IVolume.Read"/> does; −1 without a card.</summary>
        public int Read(int file, int position, byte[] buffer, int count) => _card == null ? -1 : _card.Read(file, position, buffer, count);

        private bool Answers()
        {
            bool answers = _card != null && _card.Length(LogFiles.Segment(RecordKind.Interval, 0)) >= 0;
            State = answers && State == CardState.Absent ? CardState.Working : State;
            return answers;
        }

        /// <summary>Whether every record that is intact on the flash is intact on the card.</summary>
        private bool Holds(IVolume card, int file, Layout layout)
        {
            int chunk = ChunkBytes - (ChunkBytes % layout.Size);
            for (int position = 0; position < Log.BlockBytes; position += chunk)
            {
                int length = _flash.Read(file, position, _original, chunk);
                int copied = card.Read(file, position, _copy, chunk);
                for (int at = 0; at + layout.Size <= length; at += layout.Size)
                {
                    if ((at + layout.Size > copied || !layout.IsIntact(_copy, at)) && layout.IsIntact(_original, at))
                    {
                        return false;
                    }
                }
            }

            return true;
        }

        private bool Copy(IVolume card, int file)
        {
            bool copied = card.Delete(file);
            for (int position = 0; copied && position < Log.BlockBytes; position += ChunkBytes)
            {
                int length = _flash.Read(file, position, _original, ChunkBytes);
                copied = length == 0 || (length > 0 && card.Append(file, _original, length));
            }

            return copied;
        }
    }
}
