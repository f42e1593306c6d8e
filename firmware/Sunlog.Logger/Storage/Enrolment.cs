using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>
    /// Where the logger calls, with which key, and how that went. It is kept apart from the settings, so that the key reaches neither
    /// their log nor the card; like them it has two files, of which one is always whole. Use it under the station's gate.
    /// </summary>
    internal sealed class Enrolment
    {
        // The stored form. Numbers have their lowest byte first.
        private const int RevisionAt = 0;
        private const int AddressAt = 4;
        private const int LastGoodAt = 8;
        private const int PortAt = 12;
        private const int MinutesAt = 14;
        private const int KeyAt = 16;
        private const int HostAt = KeyAt + CallWire.KeyBytes;

        /// <summary>A zero byte always ends the host.</summary>
        private const int CrcAt = HostAt + CallWire.MaxHost + 1;
        private const int Size = CrcAt + Crc24.Bytes;

        private const int LongestAddress = 15;

        /// <summary>A single lost call is no fault.</summary>
        private const int FailuresOfAFault = 3;

        private readonly Flash _flash;
        private readonly LogReader _reader;
        private readonly byte[] _stored = new byte[Size];
        private bool _isLoaded;

        /// <param name="flash">Where the two files are.</param>
        /// <param name="reader">Its buffer serves as scratch.</param>
        public Enrolment(Flash flash, LogReader reader)
        {
            _flash = flash;
            _reader = reader;
            Load();
        }

        public bool IsEnrolled => Port != 0;

        /// <summary>Counts each <c>enrol</c> and <c>revoke</c> since the start.</summary>
        public int Changes { get; private set; }

        /// <summary>0 while the host's name has not been looked up.</summary>
        public long Address => Get(_stored, AddressAt, 4);

        /// <summary>Whether the host is a name, and not an address.</summary>
        public bool IsNamed => CallWire.ParseAddress(_stored, HostAt) == 0;

        public int Port => (int)Get(_stored, PortAt, 2);

        public int Minutes => (int)Get(_stored, MinutesAt, 2);

        /// <summary>When the last good call ended, in seconds since 1970; 0 if that is not known.</summary>
        public long LastGood => Get(_stored, LastGoodAt, 4);

        /// <summary>A <see cref="CallResult"/>, or <see cref="StatusField.Absent"/> before the first call since the start.</summary>
        public long LatestResult { get; private set; } = StatusField.Absent;

        /// <summary>Failed calls in a row.</summary>
        public int Failures { get; private set; }

        public bool IsFailing => Failures >= FailuresOfAFault;

        /// <summary>Takes the newer intact file, unless that has been done. False if the flash cannot be read just now.</summary>
        public bool Load()
        {
            if (_isLoaded)
            {
                return true;
            }

            long first = TakeIfNewer(0);
            long second = TakeIfNewer(1);
            long revision = Get(_stored, RevisionAt, 4);
            _isLoaded = revision > 0 || (first == 0 && second == 0);

            // A file that could not be read may well be intact.
            if (first >= 0 && second >= 0 && first != second)
            {
                Replace(first < second ? 0 : 1, _stored);
            }

            return _isLoaded;
        }

        /// <summary>Stores the arguments of <c>enrol</c>: HOST PORT MINUTES KEY [ADDRESS].</summary>
        public Refusal Enrol(LineReader request)
        {
            if (!Load())
            {
                return Refusal.Storage;
            }

            byte[] draft = EmptyDraft();
            if (!request.TakeText(draft, HostAt, CallWire.MaxHost) || !IsHostName(draft)
                || !request.TakeNumber(1, 65535, out long port)
                || !request.TakeNumber(CallWire.LeastMinutes, CallWire.MostMinutes, out long minutes)
                || !request.TakeBytes(draft, KeyAt, CallWire.KeyBytes))
            {
                return Refusal.Range;
            }

            long address = CallWire.ParseAddress(draft, HostAt);
            if (!request.AtEnd)
            {
                address = request.TakeText(draft, Size, LongestAddress) ? CallWire.ParseAddress(draft, Size) : 0;
                if (address == 0 || !request.AtEnd)
                {
                    return Refusal.Range;
                }
            }

            Put(draft, AddressAt, 4, address);
            Put(draft, PortAt, 2, port);
            Put(draft, MinutesAt, 2, minutes);
            return Change(draft);
        }

        /// <summary>Ends the calls, and overwrites the key.</summary>
        public Refusal Revoke()
        {
            if (!Load())
            {
                return Refusal.Storage;
            }

            return IsEnrolled ? Change(EmptyDraft()) : Refusal.None;
        }

        /// <param name="result">How a call ended.</param>
        /// <param name="time">In seconds since 1970, or 0.</param>
        public void NoteCall(CallResult result, long time)
        {
            if (result == CallResult.Good)
            {
                // One file is enough for a time, and halves the wait of the next sample.
                Put(_stored, LastGoodAt, 4, time);
                Save(CurrentDraft());
            }

            LatestResult = (int)result;
            Failures = result == CallResult.Good ? 0 : Failures + 1;
        }

        /// <summary>Keeps the answer of a look-up.</summary>
        public void NoteAddress(long address)
        {
            Put(_stored, AddressAt, 4, address);
            SaveTwice(CurrentDraft());
        }

        public void CopyKey(byte[] key) => Array.Copy(_stored, KeyAt, key, 0, CallWire.KeyBytes);

        public TextBuffer AddHost(TextBuffer line) => line.Escaped(_stored, HostAt, CallWire.MaxHost);

        private static long Get(byte[] bytes, int position, int count)
        {
            long value = 0;
            for (int i = count - 1; i >= 0; i--)
            {
                value = (value << 8) + bytes[position + i];
            }

            return value;
        }

        private static void Put(byte[] bytes, int position, int count, long value)
        {
            for (int i = 0; i < count; i++)
            {
                bytes[position + i] = (byte)((value >> (8 * i)) & 0xFF);
            }
        }

        /// <summary>The host goes into a header of HTTP, so it may hold only what a name does.</summary>
        private static bool IsHostName(byte[] draft)
        {
            for (int at = HostAt; draft[at] != 0; at++)
            {
                int character = draft[at];
                bool isLetter = (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
                bool isDigit = character >= '0' && character <= '9';
                if (!isLetter && !isDigit && character != '.' && character != '-')
                {
                    return false;
                }
            }

            return draft[HostAt] != 0;
        }

        private byte[] EmptyDraft()
        {
            _reader.Forget();
            Array.Clear(_reader.Bytes, 0, _reader.Bytes.Length);
            return _reader.Bytes;
        }

        private Refusal Change(byte[] draft)
        {
            if (!SaveTwice(draft))
            {
                return Refusal.Storage;
            }

            Changes++;
            Failures = 0;
            LatestResult = StatusField.Absent;
            return Refusal.None;
        }

        private byte[] CurrentDraft()
        {
            byte[] draft = EmptyDraft();
            Array.Copy(_stored, 0, draft, 0, Size);
            return draft;
        }

        private bool SaveTwice(byte[] draft)
        {
            bool isSaved = Save(draft);
            if (isSaved)
            {
                Replace(1, _stored);
            }

            return isSaved;
        }

        /// <summary>Stores a draft in the first file, as the next revision. If that fails, the current one stays in force.</summary>
        private bool Save(byte[] draft)
        {
            Put(draft, RevisionAt, 4, Get(_stored, RevisionAt, 4) + 1);
            Crc24.Append(draft, CrcAt);
            if (!Replace(0, draft))
            {
                Crc24.Append(_stored, CrcAt);
                Replace(0, _stored);
                return false;
            }

            // Reading it back has put the same bytes there.
            Array.Copy(_reader.Bytes, 0, _stored, 0, Size);
            return true;
        }

        private bool Replace(int copy, byte[] bytes)
        {
            long revision = Get(bytes, RevisionAt, 4);
            if (_flash.Delete(LogFiles.EnrolmentCopy(copy)))
            {
                _flash.Append(LogFiles.EnrolmentCopy(copy), bytes, Size);
            }

            return ReadRevision(copy) == revision;
        }

        private long TakeIfNewer(int copy)
        {
            long revision = ReadRevision(copy);
            if (revision > Get(_stored, RevisionAt, 4))
            {
                Array.Copy(_reader.Bytes, 0, _stored, 0, Size);
            }

            return revision;
        }

        /// <summary>Reads a file into the scratch. Returns its revision: 0 if it is absent or damaged, −1 on failure.</summary>
        private long ReadRevision(int copy)
        {
            _reader.Forget();
            byte[] bytes = _reader.Bytes;
            int length = _flash.Read(LogFiles.EnrolmentCopy(copy), 0, bytes, Size);
            if (length < 0)
            {
                return -1;
            }

            return length == Size && Crc24.Of(bytes, 0, Size) == 0 ? Get(bytes, RevisionAt, 4) : 0;
        }
    }
}
