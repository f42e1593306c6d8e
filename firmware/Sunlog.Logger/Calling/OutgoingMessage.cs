using System;
using Sunlog.Core;

namespace Sunlog.Logger
{
    /// <summary>One message of a call: the status, and as many of the wanted records as fit. It lives only until it is answered.</summary>
    internal sealed class OutgoingMessage
    {
        /// <summary>The longest line that closes a kind's records.</summary>
        private const int SentLineBytes = 48;

        /// <summary>Each record or file that is lacking may cost a look at the card, while clients wait for the reader.</summary>
        private const int MostMisses = 4;

        private readonly Station _station;
        private readonly int[] _ends = new int[Layout.KindCount];
        private readonly bool _passesUnread;

        /// <param name="station">Whose status and records.</param>
        /// <param name="nonce">A random number.</param>
        /// <param name="passesUnread">Whether to take a record that cannot be read for a damaged one. Only a pull asks for it again.</param>
        public OutgoingMessage(Station station, int nonce, bool passesUnread)
        {
            _station = station;
            _passesUnread = passesUnread;
            Nonce = nonce;
        }

        /// <summary>The answer must repeat it.</summary>
        public int Nonce { get; }

        /// <summary>Whether a wanted record could not be read just now.</summary>
        public bool HasUnread { get; private set; }

        /// <summary>Whether a collector that wants these numbers next has all that was logged when this was written.</summary>
        public bool IsAllBefore(int[] wanted)
        {
            for (int kind = 0; kind < Layout.KindCount; kind++)
            {
                if (wanted[kind] < _ends[kind])
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>What is to be signed, in an array of just that length, as HMAC needs it. Null if the logger has no buffer left.</summary>
        /// <param name="turn">From the latest answer.</param>
        /// <param name="wanted">From the same answer, by <see cref="RecordKind"/>.</param>
        public byte[]? Write(long turn, int[] wanted)
        {
            long[] values = new long[SettingField.LoggedLayout.FieldCount];
            lock (_station.Store.Reader)
            {
                byte[]? buffer = _station.Store.TakeSpareBuffer();
                if (buffer == null)
                {
                    return null;
                }

                var text = new TextBuffer(buffer);
                AddStatus(text, turn, values);
                bool goesOn = turn != CallWire.NoTurn;
                for (int place = 0; goesOn && place < Layout.KindCount; place++)
                {
                    RecordKind kind = CallWire.KindAt(place);
                    bool isComplete = AddRecords(text, _station.Store[kind], wanted[(int)kind], values);

                    // Without all the settings, a collector could not tell whose the other records are.
                    goesOn = isComplete || kind != RecordKind.Settings;
                }

                byte[] message = new byte[text.Length];
                Array.Copy(buffer, 0, message, 0, message.Length);
                return message;
            }
        }

        private static int LongestLine(RecordKind kind, Layout layout)
        {
            int length = Wire.Kinds.Length((int)kind) + 2 + (3 * layout.TextBytes) + 1;
            for (int field = 0; field < layout.FieldCount; field++)
            {
                // A space, a sign, and a digit for every 3.3 bits.
                length += 3 + (layout.Bits(field) * 10 / 33);
            }

            return length;
        }

        private static void AddValue(TextBuffer text, WordList names, int field, long value)
        {
            if (value != StatusField.Absent)
            {
                text.Add(names.Copy(field)).Add('=').Number(value).Add('\n');
            }
        }

        private void AddStatus(TextBuffer text, long turn, long[] values)
        {
            _station.ReadLive(values);
            long faults = values[LiveField.Faults];
            _station.ReadStatus(values);
            values[StatusField.Writable] = StatusField.Absent;

            text.Add(CallWire.Words, (int)CallWord.Call).Add(' ').Number(CallWire.Version).Add(' ').Number(values[StatusField.Board]);
            text.Add(' ').Number(turn).Add(' ').Number(Nonce).Add('\n');
            for (int field = 0; field < StatusField.Names.Count; field++)
            {
                AddValue(text, StatusField.Names, field, values[field]);
            }

            AddValue(text, LiveField.Names, LiveField.Faults, faults);

            // Before its first settings a log has no number, and its records could not be told from another's.
            for (int kind = 0; kind < Layout.KindCount && values[StatusField.Log] != 0; kind++)
            {
                _ends[kind] = (int)values[StatusField.Ends + kind];
            }
        }

        /// <summary>Returns whether it reached the end of the log.</summary>
        private bool AddRecords(TextBuffer text, Log log, int from, long[] values)
        {
            int end = _ends[(int)log.Kind];
            int lastStart = CallWire.MessageBytes - SentLineBytes - LongestLine(log.Kind, log.Layout);
            int next = from;
            for (int misses = 0; next < end && text.Length <= lastStart && misses < MostMisses;)
            {
                int sequence = next;
                int start = text.Length;
                int opening = text.Add(Wire.Kinds, (int)log.Kind).Length;
                next = _station.Store.AddFields(_station.Store.Reader, log, sequence, text, values);
                if (text.Length > opening)
                {
                    text.Add('\n');
                    continue;
                }

                text.Truncate(start);
                misses++;
                if (next == sequence && _passesUnread)
                {
                    next++;
                }
                else if (next == sequence)
                {
                    HasUnread = true;
                    break;
                }
            }

            next = next < end ? next : end;
            if (next > from)
            {
                text.Add(CallWire.Words, (int)CallWord.Sent).Add(' ').Add(Wire.Kinds, (int)log.Kind);
                text.Add(' ').Number(from).Add(' ').Number(next).Add(' ').Number(log.First).Add('\n');
            }

            return next >= end;
        }
    }
}
