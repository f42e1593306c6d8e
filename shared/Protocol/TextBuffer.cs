namespace Sunlog.Core
{
    /// <summary>
    /// ASCII text built in a fixed buffer. It writes its own digits: nanoFramework's ToString allocates and has
    /// misprinted numbers. What does not fit is dropped.
    /// </summary>
    internal sealed class TextBuffer
    {
        public TextBuffer(int capacity)
        {
            Bytes = new byte[capacity];
        }

        public byte[] Bytes { get; }

        public int Length { get; private set; }

        public TextBuffer Clear()
        {
            Length = 0;
            return this;
        }

        public TextBuffer Add(char character)
        {
            if (Length < Bytes.Length)
            {
                Bytes[Length++] = (byte)character;
            }

            return this;
        }

        public TextBuffer Add(WordList words, int word)
        {
            for (int i = 0; i < words.Length(word); i++)
            {
                Add(words.Letter(word, i));
            }

            return this;
        }

        /// <summary>Adds a whole number, with leading zeros up to so many digits.</summary>
        public TextBuffer Number(long value, int leastDigits = 1)
        {
            if (value < 0)
            {
                Add('-');
                value = -value;
            }

            long scale = 1;
            for (int digits = 1; digits < leastDigits || value / scale >= 10; digits++)
            {
                scale *= 10;
            }

            for (; scale > 0; scale /= 10)
            {
                Add((char)('0' + (int)(value / scale % 10)));
            }

            return this;
        }

        public TextBuffer Hex(int value, int digits)
        {
            for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4)
            {
                int digit = (value >> shift) & 15;
                Add((char)(digit < 10 ? '0' + digit : 'A' + digit - 10));
            }

            return this;
        }

        /// <summary>Adds text up to its first zero byte, with %XX for every byte that could mean something on a line.</summary>
        public TextBuffer Escaped(byte[] text, int start, int capacity)
        {
            for (int i = start; i < start + capacity && text[i] != 0; i++)
            {
                int character = text[i];
                if (character > ' ' && character < 0x7F && character != '%' && character != '*' && character != '=')
                {
                    Add((char)character);
                }
                else
                {
                    Add('%').Hex(character, 2);
                }
            }

            return this;
        }
    }
}
