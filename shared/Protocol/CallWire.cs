namespace Sunlog.Core
{
    /// <summary>How a logger's latest call to its collector went. These numbers are sent.</summary>
    internal enum CallResult
    {
        Good = 0,
        NoNetwork = 1,

        /// <summary>The collector's name has not been looked up yet, or was not found.</summary>
        NoAddress = 2,
        NoConnection = 3,
        NoAnswer = 4,

        /// <summary>The collector does not know the logger, or has another key for it.</summary>
        Refused = 5,

        /// <summary>The collector is busy, failed, or keeps declining the records.</summary>
        NotTaken = 6,

        /// <summary>What came back is not this message's answer under the logger's key.</summary>
        BadAnswer = 7,

        /// <summary>The logger could not read its own log.</summary>
        Storage = 8,
    }

    /// <summary>The fixed words of a call and its answer.</summary>
    internal enum CallWord
    {
        Signature,
        Call,
        Sent,
        Answer,
        Host,
        Port,
        Minutes,
        Address,
    }

    /// <summary>The messages in which a logger sends its records to a collector. docs/specifications/protocol.md specifies them.</summary>
    internal static class CallWire
    {
        public const int Version = 1;
        public const int KeyBytes = 32;
        public const int SignatureBytes = 32;

        /// <summary>The word, a space, the hexadecimal digits and a line feed.</summary>
        public const int SignatureLineBytes = 9 + 1 + (2 * SignatureBytes) + 1;

        /// <summary>The most that this firmware signs in one message.</summary>
        public const int MessageBytes = 1536;

        /// <summary>The longest body that a collector takes, which leaves room for later firmware.</summary>
        public const int MaxBody = 4096;

        public const int MaxHost = 63;
        public const int LeastMinutes = 5;
        public const int DefaultMinutes = 60;
        public const int MostMinutes = 1440;

        /// <summary>The turn of a logger that has had no answer since it started. A collector counts from 1.</summary>
        public const int NoTurn = 0;

        /// <summary>By <see cref="CallWord"/>.</summary>
        public static readonly WordList Words = new WordList("signature|call|sent|answer|host|port|minutes|address");

        /// <summary>By <see cref="CallResult"/>.</summary>
        public static readonly WordList Results = new WordList(
            "good|no-network|no-address|no-connection|no-answer|refused|not-taken|bad-answer|storage");

        /// <summary>The kinds in the order in which they are sent. The settings say whose the others are; then a loss of days would hurt most.</summary>
        public static RecordKind KindAt(int place) => place switch
        {
            0 => RecordKind.Settings,
            1 => RecordKind.Day,
            2 => RecordKind.Health,
            3 => RecordKind.Modbus,
            _ => RecordKind.Interval,
        };

        /// <summary>The IPv4 address that a text spells with dots, or 0 if it is anything else. The text ends at a zero byte.</summary>
        public static long ParseAddress(byte[] text, int start)
        {
            long address = 0;
            int at = start;
            for (int part = 0; part < 4; part++, at++)
            {
                int first = at;
                int value = 0;
                for (; at < first + 3 && text[at] >= '0' && text[at] <= '9'; at++)
                {
                    value = (value * 10) + (text[at] - '0');
                }

                int ending = part < 3 ? '.' : 0;
                if (at == first || value > 255 || text[at] != ending)
                {
                    return 0;
                }

                address = (address << 8) + value;
            }

            return address;
        }

        public static TextBuffer AddAddress(TextBuffer line, long address) =>
            line.Number(address >> 24).Add('.').Number((address >> 16) & 255).Add('.').Number((address >> 8) & 255).Add('.').Number(address & 255);
    }
}
