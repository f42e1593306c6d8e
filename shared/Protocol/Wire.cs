namespace Sunlog.Core
{
    /// <summary>The first word of a request. Those from <see cref="Set"/> on change the logger.</summary>
    internal enum Request
    {
        Help,
        Status,
        Live,
        Records,
        Config,
        Collector,
        Set,
        Save,
        Clock,
        Enrol,
        Revoke,
    }

    /// <summary>The words of a reply's last line.</summary>
    internal enum Closing
    {
        Ok,
        Error,
        Lines,
        Next,
        First,
    }

    /// <summary>The text protocol, the same on serial and TCP: its words, its limits and the shape of a line.</summary>
    internal static class Wire
    {
        public const int Version = 1;
        public const int TcpPort = 7450;
        public const int BaudRate = 115200;

        /// <summary>The longest line in either direction, with its line end.</summary>
        public const int MaxLine = 384;

        public const int MaxRecordsPerReply = 256;

        /// <summary>The tag of a line that has none.</summary>
        public const int NoTag = -1;

        public const int MaxTag = 99999;

        /// <summary>By <see cref="Request"/>.</summary>
        public static readonly WordList Requests = new WordList("help|status|live|records|config|collector|set|save|clock|enrol|revoke");

        /// <summary>By <see cref="RecordKind"/>.</summary>
        public static readonly WordList Kinds = new WordList("day|interval|health|settings|modbus");

        /// <summary>By <see cref="Closing"/>.</summary>
        public static readonly WordList Closings = new WordList("ok|error|lines|next|first");

        /// <summary>By <see cref="Refusal"/>: a code, then the reason in words.</summary>
        public static readonly WordList Refusals = new WordList(
            "none|unknown no such request; try help|syntax wrong arguments; try help|checksum the line was damaged|"
            + "too-long the line is too long|locked press the button on the logger, then repeat within five minutes|"
            + "key no such setting|range the value is not allowed|wifi Wi-Fi needs wifi-name and wifi-password; join-open needs the name alone|"
            + "adc-table counts and millivolts must both rise from point to point|storage the logger could not store it|"
            + "modbus name each Modbus sensor in modbus-sensor or direct-sensor; eko-ms80s also needs its address, and custom its register, type and scale|"
            + "address two Modbus sensors need two addresses|sensitivity a pyranometer on a converter needs its sensitivity|"
            + "again the record could not be read just now; try again");

        private static readonly byte[] HexDigits =
        {
            (byte)'0', (byte)'1', (byte)'2', (byte)'3', (byte)'4', (byte)'5', (byte)'6', (byte)'7',
            (byte)'8', (byte)'9', (byte)'A', (byte)'B', (byte)'C', (byte)'D', (byte)'E', (byte)'F',
        };

        /// <summary>Starts a line, with the tag that ties a reply to its request.</summary>
        public static TextBuffer Begin(TextBuffer line, int tag) => tag == NoTag ? line.Clear() : line.Clear().Add('#').Number(tag).Add(' ');

        /// <summary>Ends a line with the CRC of all before it. This is spelt out, since a pull does it for every record.</summary>
        public static void End(TextBuffer line)
        {
            byte[] bytes = line.Bytes;
            byte[] digits = HexDigits;
            int at = line.Extend(10);
            int crc = Crc24.Of(bytes, 0, at);
            bytes[at] = (byte)' ';
            bytes[at + 1] = (byte)'*';
            bytes[at + 2] = digits[crc >> 20];
            bytes[at + 3] = digits[(crc >> 16) & 15];
            bytes[at + 4] = digits[(crc >> 12) & 15];
            bytes[at + 5] = digits[(crc >> 8) & 15];
            bytes[at + 6] = digits[(crc >> 4) & 15];
            bytes[at + 7] = digits[crc & 15];
            bytes[at + 8] = (byte)'\r';
            bytes[at + 9] = (byte)'\n';
        }

        /// <summary>Adds a record: its kind, its fields in order, and its text after '='.</summary>
        public static void AddRecord(TextBuffer line, RecordKind kind, Record record) =>
            AddFields(line.Add(Kinds, (int)kind), record.Layout, record.Values, record.Text, 0);

        /// <summary>Adds all of a record that follows its kind.</summary>
        public static void AddFields(TextBuffer line, Layout layout, long[] values, byte[] text, int textStart)
        {
            line.Numbers(values, layout.FieldCount);
            if (layout.TextBytes > 0)
            {
                line.Add(' ').Add('=').Escaped(text, textStart, layout.TextBytes);
            }
        }

        /// <summary>Reads what <see cref="AddRecord"/> wrote; false if the line is anything else.</summary>
        public static bool TakeRecord(LineReader line, RecordKind kind, Record record)
        {
            if (line.TakeWord(Kinds) != (int)kind)
            {
                return false;
            }

            for (int field = 0; field < record.Layout.FieldCount; field++)
            {
                if (!line.TakeNumber(record.Layout.Least(field), record.Layout.Most(field), out long value))
                {
                    return false;
                }

                record[field] = value;
            }

            return (record.Text.Length == 0 || (line.Take('=') && line.TakeText(record.Text, 0, record.Text.Length))) && line.AtEnd;
        }
    }
}
