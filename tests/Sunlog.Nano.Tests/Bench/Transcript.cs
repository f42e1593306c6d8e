using System;
using Sunlog.Core;

namespace Sunlog.Nano
{
    /// <summary>The bytes that a scenario produces. They are lines of text, so that a difference can be read.</summary>
    internal sealed class Transcript
    {
        private const string HexDigits = "0123456789ABCDEF";

        private byte[] _bytes = new byte[1024];

        public int Length { get; private set; }

        /// <summary>Length and CRC.</summary>
        public string Digest => Length.ToString() + ":" + Crc24.Of(_bytes, 0, Length).ToString();

        /// <summary>One character for each byte.</summary>
        public static string TextOf(byte[] bytes)
        {
            char[] text = new char[bytes.Length];
            for (int i = 0; i < text.Length; i++)
            {
                text[i] = (char)bytes[i];
            }

            return new string(text);
        }

        public static string HexOf(byte[] bytes, int start, int count)
        {
            char[] text = new char[2 * count];
            for (int i = 0; i < count; i++)
            {
                text[2 * i] = HexDigits[bytes[start + i] >> 4];
                text[(2 * i) + 1] = HexDigits[bytes[start + i] & 15];
            }

            return new string(text);
        }

        public byte[] ToBytes()
        {
            byte[] bytes = new byte[Length];
            Array.Copy(_bytes, bytes, Length);
            return bytes;
        }

        public void Add(byte[] bytes, int count)
        {
            MakeRoom(count);
            Array.Copy(bytes, 0, _bytes, Length, count);
            Length += count;
        }

        /// <summary>Adds a word and a space. ASCII only.</summary>
        public Transcript Word(string text)
        {
            MakeRoom(text.Length + 1);
            for (int i = 0; i < text.Length; i++)
            {
                _bytes[Length++] = (byte)text[i];
            }

            _bytes[Length++] = (byte)' ';
            return this;
        }

        public void Line(string text = "")
        {
            Word(text);
            _bytes[Length - 1] = (byte)'\n';
        }

        public Transcript Number(long value) => Word(value.ToString());

        /// <summary>Adds every bit of a double.</summary>
        public Transcript Bits(double value) => Word(HexOf(BitConverter.GetBytes(value), 0, 8));

        public void Hex(byte[] bytes, int count)
        {
            for (int start = 0; start < count; start += 64)
            {
                Line(HexOf(bytes, start, count - start < 64 ? count - start : 64));
            }
        }

        private void MakeRoom(int count)
        {
            if (Length + count > _bytes.Length)
            {
                byte[] larger = new byte[2 * (Length + count)];
                Array.Copy(_bytes, larger, Length);
                _bytes = larger;
            }
        }
    }
}
