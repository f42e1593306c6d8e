namespace Sunlog.Core
{
    /// <summary>What a byte completed.</summary>
    internal enum LineState
    {
        /// <summary>Nothing yet.</summary>
        Partial,

        /// <summary>A line with a correct CRC.</summary>
        Checked,

        /// <summary>A line with neither tag nor CRC, as a person types it.</summary>
        Typed,

        /// <summary>A line with a wrong CRC, a tag but no CRC, or bytes that are not ASCII text.</summary>
        Damaged,

        /// <summary>The buffer filled. This repeats for each further bufferful up to the line's end.</summary>
        TooLong,
    }

    /// <summary>Gathers bytes into a line of the protocol in fixed memory, checks it, and hands out its parts.</summary>
    internal sealed class LineReader
    {
        private const int CrcLength = 8;

        private int _received;
        private bool _overflowed;

        public byte[] Bytes { get; } = new byte[Wire.MaxLine];

        /// <summary>The start of what is not yet taken.</summary>
        public int Position { get; private set; }

        /// <summary>The end of the line, before its CRC.</summary>
        public int End { get; private set; }

        public int Tag { get; private set; }

        public bool AtEnd => Position >= End;

        public void Reset()
        {
            _received = 0;
            _overflowed = false;
        }

        /// <summary>Takes the next byte. A completed line must be read before another byte is added.</summary>
        public LineState Add(byte value)
        {
            if (value == '\n' || value == '\r')
            {
                End = _overflowed ? 0 : _received;
                Reset();
                return End == 0 ? LineState.Partial : Check();
            }

            if (_received == Bytes.Length)
            {
                _received = 0;
                _overflowed = true;
                Tag = Wire.NoTag;
                return LineState.TooLong;
            }

            Bytes[_received++] = value;
            return LineState.Partial;
        }

        /// <summary>Takes this character if it comes next.</summary>
        public bool Take(char character)
        {
            bool found = !AtEnd && Bytes[Position] == character;
            Position += found ? 1 : 0;
            return found;
        }

        /// <summary>Takes a word, up to a space or '=', and returns its number in the list or −1.</summary>
        public int TakeWord(WordList words)
        {
            int start = Position;
            while (!AtEnd && Bytes[Position] != ' ' && Bytes[Position] != '=')
            {
                Position++;
            }

            int word = words.IndexOf(Bytes, start, Position - start);
            TakeSpaces();
            return word;
        }

        public bool TakeNumber(long least, long most, out long value)
        {
            bool negative = Take('-');
            int digits = 0;
            for (value = 0; !AtEnd && Bytes[Position] >= '0' && Bytes[Position] <= '9' && digits < 18; digits++)
            {
                value = (value * 10) + (Bytes[Position++] - '0');
            }

            value = negative ? -value : value;
            return TakeSpaces() && digits > 0 && value >= least && value <= most;
        }

        /// <summary>Takes text with %XX escapes, up to a space, and pads it with zeros.</summary>
        public bool TakeText(byte[] text, int start, int capacity)
        {
            int length = 0;
            while (!AtEnd && Bytes[Position] != ' ')
            {
                int character = Take('%') ? TakeHex(2) : Bytes[Position++];
                if (character <= 0 || length == capacity)
                {
                    return false;
                }

                text[start + length++] = (byte)character;
            }

            while (length < capacity)
            {
                text[start + length++] = 0;
            }

            return TakeSpaces();
        }

        /// <summary>Takes just so many bytes, each as two upper-case hexadecimal digits.</summary>
        public bool TakeBytes(byte[] bytes, int start, int count)
        {
            for (int i = 0; i < count; i++)
            {
                int value = TakeHex(2);
                if (value < 0)
                {
                    return false;
                }

                bytes[start + i] = (byte)value;
            }

            return TakeSpaces();
        }

        private LineState Check()
        {
            Tag = Wire.NoTag;
            for (int i = 0; i < End; i++)
            {
                if (Bytes[i] < ' ' || Bytes[i] > '~')
                {
                    return LineState.Damaged;
                }
            }

            int body = End - CrcLength;
            bool hasCrc = body > 0 && Bytes[body] == ' ' && Bytes[body + 1] == '*';
            if (hasCrc)
            {
                Position = body + 2;
                if (TakeHex(6) != Crc24.Of(Bytes, 0, body))
                {
                    return LineState.Damaged;
                }

                End = body;
            }

            Position = 0;
            TakeSpaces();
            if (Take('#'))
            {
                // A tag vouches for a CRC, so that one flipped bit cannot pass a program's request off as a typed one.
                if (!hasCrc || !TakeNumber(0, Wire.MaxTag, out long tag))
                {
                    return LineState.Damaged;
                }

                Tag = (int)tag;
            }

            return hasCrc ? LineState.Checked : LineState.Typed;
        }

        /// <summary>Takes spaces; false if there were none and the line goes on.</summary>
        private bool TakeSpaces()
        {
            bool parted = AtEnd;
            while (Take(' '))
            {
                parted = true;
            }

            return parted;
        }

        private int TakeHex(int digits)
        {
            int value = 0;
            for (int i = 0; i < digits; i++)
            {
                int character = AtEnd ? 0 : Bytes[Position++];
                int digit = character >= '0' && character <= '9' ? character - '0' : character >= 'A' && character <= 'F' ? character - 'A' + 10 : -1;
                if (digit < 0)
                {
                    return -1;
                }

                value = (value << 4) | digit;
            }

            return value;
        }
    }
}
