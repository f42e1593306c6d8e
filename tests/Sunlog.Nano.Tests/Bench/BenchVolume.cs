using System;
using Sunlog.Logger;

namespace Sunlog.Nano
{
    internal delegate bool Condition();

    /// <summary>Files in memory, in order of creation. Its power can be cut in the middle of a write.</summary>
    internal sealed class BenchVolume : IVolume
    {
        private const int MostFiles = 128;

        private readonly int[] _files = new int[MostFiles];
        private readonly byte[][] _contents = new byte[MostFiles][];
        private int _count;

        /// <summary>Bytes that can still be written, or −1 for any number. At 0 every call fails.</summary>
        public int BytesLeft { get; set; } = -1;

        /// <summary>While this says so, appends fail, as they do on a board that has no memory for a stream.</summary>
        public Condition? LacksMemory { get; set; }

        public int[]? List()
        {
            int[] files = new int[_count];
            Array.Copy(_files, files, _count);
            return BytesLeft == 0 ? null : files;
        }

        public int Length(int file) => BytesLeft == 0 ? FileResult.Failed : Find(file) < 0 ? FileResult.NotFound : _contents[Find(file)].Length;

        public int Read(int file, int position, byte[] buffer, int count)
        {
            int length = Length(file);
            int left = length - position;
            if (left <= 0)
            {
                return length < 0 ? length : 0;
            }

            count = count < left ? count : left;
            Array.Copy(_contents[Find(file)], position, buffer, 0, count);
            return count;
        }

        public bool Append(int file, byte[] buffer, int count)
        {
            int length = Length(file);
            if (length == FileResult.Failed || (LacksMemory != null && LacksMemory()))
            {
                return false;
            }

            if (length == FileResult.NotFound)
            {
                length = 0;
                _files[_count] = file;
                _contents[_count++] = new byte[1];
            }

            int written = BytesLeft > 0 && BytesLeft < count ? BytesLeft : count;
            byte[] longer = new byte[length + written];
            Array.Copy(_contents[Find(file)], longer, length);
            Array.Copy(buffer, 0, longer, length, written);
            _contents[Find(file)] = longer;
            BytesLeft -= BytesLeft > 0 ? written : 0;
            return written == count;
        }

        public bool Delete(int file)
        {
            int index = BytesLeft == 0 ? -1 : Find(file);
            if (index >= 0)
            {
                _count--;
                _files[index] = _files[_count];
                _contents[index] = _contents[_count];
            }

            return index >= 0;
        }

        private int Find(int file)
        {
            Allocations.Note();
            int index = _count - 1;
            while (index >= 0 && _files[index] != file)
            {
                index--;
            }

            return index;
        }
    }

    /// <summary>A slot with one card, which holds one folder.</summary>
    internal sealed class BenchCardSlot : ICardSlot
    {
        public BenchVolume Card { get; } = new BenchVolume { BytesLeft = 0 };

        public bool HasCard
        {
            get => Card.BytesLeft != 0;
            set => Card.BytesLeft = value ? -1 : 0;
        }

        public int Attempts { get; private set; }

        /// <summary>The log whose folder is mounted, or 0.</summary>
        public int Mounted { get; private set; }

        public IVolume? Mount(int logId)
        {
            Attempts++;
            Mounted = HasCard ? logId : 0;
            return HasCard ? Card : null;
        }

        public void Unmount() => Mounted = 0;
    }
}
