using System;

namespace Sunlog.Core
{
    /// <summary>
    /// ASCII text built in a fixed buffer. It writes its own digits: nanoFramework's ToString allocates and has
    /// misprinted numbers. What does not fit is dropped. A call costs a board as much as several characters,
    /// so each method fills the buffer itself.
    /// </summary>
    internal sealed class TextBuffer
    {
        private readonly byte[] _bytes;
        private int _length;

        public TextBuffer(int capacity)
            : this(new byte[capacity])
        {
        }

        /// <summary>Writes into memory that is lent to it.</summary>
        public TextBuffer(byte[] bytes)
        {
            _bytes = bytes;
        }

        public byte[] Bytes => _bytes;

        public int Length => _length;

        public TextBuffer Clear() => Truncate(0);

        /// <summary>Keeps the first characters only.</summary>
        public TextBuffer Truncate(int length)
        {
            _length = length;
            return this;
        }

        /// <summary>Adds so many characters, for the caller to write into <see cref="Bytes"/>, and returns where they start. There must be room.</summary>
        public int Extend(int count)
        {
            _length += count;
            return _length - count;
        }

        public TextBuffer Add(char character)
        {
            if (_length < _bytes.Length)
            {
                _bytes[_length++] = (byte)character;
            }

            return this;
        }

        public TextBuffer Add(char[] characters)
        {
            byte[] bytes = _bytes;
            int at = _length;
            int count = characters.Length < bytes.Length - at ? characters.Length : bytes.Length - at;
            for (int i = 0; i < count; i++)
            {
                bytes[at + i] = (byte)characters[i];
            }

            _length = at + count;
            return this;
        }

        public TextBuffer Add(WordList words, int word)
        {
            int length = words.Length(word);
            for (int i = 0; i < length; i++)
            {
                Add(words.Letter(word, i));
            }

            return this;
        }

        /// <summary>Adds a whole number, with leading zeros up to so many digits.</summary>
        public TextBuffer Number(long value, int leastDigits = 1) => Digits(value, leastDigits, 0);

        /// <summary>Adds a value that is held with so many decimal places.</summary>
        public TextBuffer Fixed(long value, int decimals) => Digits(value, decimals + 1, decimals);

        /// <summary>Adds whole numbers, each after a space. There must be room for them all.</summary>
        public TextBuffer Numbers(long[] values, int count)
        {
            // Written backwards from the end of the buffer and then moved, which spares counting their digits.
            byte[] bytes = _bytes;
            int at = bytes.Length;
            while (--count >= 0)
            {
                // Nearly all are small and not negative, and 32-bit arithmetic is much the faster.
                if (values[count] >> 31 == 0)
                {
                    int rest = (int)values[count];
                    for (; rest >= 10; rest /= 10)
                    {
                        bytes[--at] = (byte)('0' + (rest % 10));
                    }

                    bytes[--at] = (byte)('0' + rest);
                }
                else
                {
                    at = WriteBackwards(values[count], at);
                }

                bytes[--at] = (byte)' ';
            }

            Array.Copy(bytes, at, bytes, _length, bytes.Length - at);
            _length += bytes.Length - at;
            return this;
        }

        public TextBuffer Hex(int value, int digits)
        {
            byte[] bytes = _bytes;
            int at = _length;
            for (int shift = 4 * (digits - 1); shift >= 0 && at < bytes.Length; shift -= 4)
            {
                int digit = (value >> shift) & 15;
                bytes[at++] = (byte)(digit + (digit < 10 ? '0' : 'A' - 10));
            }

            _length = at;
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

        private int WriteBackwards(long value, int at)
        {
            for (long rest = value < 0 ? -value : value; rest != 0; rest /= 10)
            {
                _bytes[--at] = (byte)('0' + (rest % 10));
            }

            if (value < 0)
            {
                _bytes[--at] = (byte)'-';
            }

            return at;
        }

        private TextBuffer Digits(long value, int leastDigits, int decimals)
        {
            if (value < 0)
            {
                Add('-');
                value = -value;
            }

            int digits = 1;
            for (long rest = value; rest >= 10; rest /= 10)
            {
                digits++;
            }

            byte[] bytes = _bytes;
            int start = _length;
            int at = start + (digits < leastDigits ? leastDigits : digits) + (decimals > 0 ? 1 : 0);
            int point = decimals > 0 ? at - decimals - 1 : -1;
            while (at > bytes.Length)
            {
                value /= --at == point ? 1 : 10;
            }

            _length = at;
            while (--at >= start)
            {
                if (at == point)
                {
                    bytes[at] = (byte)'.';
                }
                else
                {
                    bytes[at] = (byte)('0' + (value % 10));
                    value /= 10;
                }
            }

            return this;
        }
    }
}
