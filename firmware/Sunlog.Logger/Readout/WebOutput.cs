using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>ASCII of any length, sent through one small buffer. Any call may wait on the channel, so never hold the station's gate.</summary>
    internal sealed class WebOutput
    {
        /// <summary>Three hexadecimal digits and a line end.</summary>
        private const int ChunkHead = 5;

        /// <summary>Room for the longest figure, and for the end of a chunk.</summary>
        private const int Reserve = 32;

        private readonly TextBuffer _text = new TextBuffer(384);
        private IChannel? _channel;
        private bool _isChunked;

        /// <summary>Whether a write has failed. Nothing more is then sent.</summary>
        public bool IsBroken { get; private set; }

        /// <summary>The buffer, with room for one number or date.</summary>
        public TextBuffer Room
        {
            get
            {
                if (_text.Length > _text.Bytes.Length - Reserve)
                {
                    Flush();
                }

                return _text;
            }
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

        public void End()
        {
            if (_isChunked && _text.Length > ChunkHead)
            {
                Flush();
            }

            // An empty chunk ends them.
            Flush();
            _channel = null;
        }

        public WebOutput Add(char character)
        {
            Room.Add(character);
            return this;
        }

        public WebOutput Add(string piece)
        {
            // On nanoCLR, Length counts the characters each time.
            int length = piece.Length;
            for (int i = 0; i < length; i++)
            {
                Room.Add(piece[i]);
            }

            return this;
        }

        public WebOutput Add(WordList words, int word)
        {
            int length = words.Length(word);
            for (int i = 0; i < length; i++)
            {
                Room.Add(words.Letter(word, i));
            }

            return this;
        }

        public WebOutput EndLine() => Add('\r').Add('\n');

        /// <summary>Adds a value that is held with so many decimal places, or nothing if it is absent.</summary>
        public WebOutput Fixed(long value, int decimals)
        {
            if (value != StatusField.Absent)
            {
                Figures.Fixed(Room, value, decimals, decimals);
            }

            return this;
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
