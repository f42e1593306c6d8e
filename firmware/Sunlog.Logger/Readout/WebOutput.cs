using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// ASCII of any length, sent through one small buffer. Any call may wait on the channel, so never hold a lock.
    /// Texts pass through a short-lived array: on nanoCLR, indexing a string takes time in proportion to its length.
    /// </summary>
    internal sealed class WebOutput
    {
        private const int Capacity = 384;

        /// <summary>Three hexadecimal digits and a line end.</summary>
        private const int ChunkHead = 5;

        /// <summary>The line end after a chunk.</summary>
        private const int ChunkTail = 2;

        private const int LongestFigure = 30;

        private readonly TextBuffer _text = new TextBuffer(Capacity);
        private IChannel? _channel;
        private bool _isChunked;

        /// <summary>Whether a write has failed. Nothing more is then sent.</summary>
        public bool IsBroken { get; private set; }

        /// <summary>Whether another reply has made way for this one.</summary>
        public bool IsInterruption { get; private set; }

        /// <summary>The buffer, with room for one number or date.</summary>
        public TextBuffer Room => RoomFor(LongestFigure);

        /// <summary>The buffer, with room for so many characters, which must be no more than 300.</summary>
        public TextBuffer RoomFor(int characters)
        {
            if (_text.Length + characters > Capacity - ChunkTail)
            {
                Flush();
            }

            return _text;
        }

        public void Begin(IChannel channel)
        {
            _channel = channel;
            _isChunked = false;
            IsBroken = false;
            _text.Clear();
        }

        /// <summary>Sends what follows in HTTP's chunks, by which a client can tell a download that was cut short.</summary>
        public void BeginChunks()
        {
            Flush();
            _isChunked = true;
            OpenChunk();
        }

        /// <summary>
        /// In a long reply: has a client that waits served, through this same output, and then goes on.
        /// The caller must expect all that the session keeps to have changed.
        /// </summary>
        public void MakeWay()
        {
            if (_channel is not ISharedChannel shared || !shared.IsWanted)
            {
                return;
            }

            bool isChunked = _isChunked;
            bool wasInterruption = IsInterruption;
            SendRest();
            if (IsBroken)
            {
                return;
            }

            try
            {
                IsInterruption = true;
                shared.ServeNewcomer();
            }
            finally
            {
                IsInterruption = wasInterruption;
            }

            Begin(shared);
            if (isChunked)
            {
                BeginChunks();
            }
        }

        /// <summary>Sends what there is, but not the end of the chunks, so that the client knows that it lacks something.</summary>
        public void CutShort()
        {
            SendRest();
            IsBroken = true;
        }

        public void End()
        {
            SendRest();

            // An empty chunk ends them.
            Flush();
            _channel = null;
        }

        public WebOutput Add(char character)
        {
            Room.Add(character);
            return this;
        }

        public WebOutput Add(string text)
        {
            int length = text.Length;
            for (int start = 0; start < length && !IsBroken;)
            {
                int room = Capacity - ChunkTail - Room.Length;
                int count = length - start < room ? length - start : room;
                _text.Add(text.ToCharArray(start, count));
                start += count;
            }

            return this;
        }

        public WebOutput Add(WordList words, int word)
        {
            char[] letters = words.Copy(word);
            RoomFor(letters.Length).Add(letters);
            return this;
        }

        public WebOutput EndLine() => Add('\r').Add('\n');

        /// <summary>Adds a value that is held with so many decimal places, or nothing if it is absent.</summary>
        public WebOutput Fixed(long value, int decimals)
        {
            if (value != StatusField.Absent)
            {
                Room.Fixed(value, decimals);
            }

            return this;
        }

        private void SendRest()
        {
            if (!_isChunked || _text.Length > ChunkHead)
            {
                Flush();
            }
        }

        private void Flush()
        {
            if (_isChunked)
            {
                int size = _text.Length - ChunkHead;
                for (int i = 0; i < 3; i++)
                {
                    int digit = (size >> (8 - (4 * i))) & 15;
                    _text.Bytes[i] = (byte)(digit < 10 ? '0' + digit : 'A' + digit - 10);
                }

                _text.Add('\r').Add('\n');
            }

            IsBroken = IsBroken || _channel == null || (_text.Length > 0 && !_channel.Write(_text.Bytes, _text.Length));
            _text.Clear();
            if (_isChunked)
            {
                OpenChunk();
            }
        }

        private void OpenChunk() => _text.Hex(0, 3).Add('\r').Add('\n');
    }
}
