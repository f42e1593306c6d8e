namespace Sunlog.Core
{
    /// <summary>The fields of one record, and their stored form. Made once and filled again for each record.</summary>
    internal sealed class Record
    {
        private readonly long[] _values;

        public Record(Layout layout)
        {
            Layout = layout;
            _values = new long[layout.FieldCount];
            Text = new byte[layout.TextBytes];
        }

        public Layout Layout { get; }

        /// <summary>UTF-8, padded with zeros.</summary>
        public byte[] Text { get; }

        /// <summary>A field by its index. A value too large for the field is held at the field's limit.</summary>
        public long this[int field]
        {
            get => _values[field];
            set
            {
                long least = Layout.Least(field);
                long most = Layout.Most(field);
                _values[field] = value < least ? least : value > most ? most : value;
            }
        }

        /// <summary>Takes the fields of a record with the same fields, and as much of its text as fits.</summary>
        public void CopyFrom(Record other)
        {
            for (int field = 0; field < _values.Length; field++)
            {
                _values[field] = other._values[field];
            }

            for (int i = 0; i < Text.Length; i++)
            {
                Text[i] = i < other.Text.Length ? other.Text[i] : (byte)0;
            }
        }

        /// <summary>Writes the record at the start of the buffer: fields packed from the lowest bit up, text, CRC.</summary>
        public void Encode(byte[] buffer)
        {
            int position = 0;
            long pending = 0;
            int pendingBits = 0;
            for (int field = 0; field < _values.Length; field++)
            {
                int bits = Layout.Bits(field);
                pending |= (_values[field] & ((1L << bits) - 1)) << pendingBits;
                for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8)
                {
                    buffer[position++] = (byte)(pending & 0xFF);
                    pending >>= 8;
                }
            }

            if (pendingBits > 0)
            {
                buffer[position++] = (byte)pending;
            }

            for (int i = 0; i < Text.Length; i++)
            {
                buffer[position++] = Text[i];
            }

            int crc = Crc24.Of(buffer, 0, position);
            buffer[position] = (byte)(crc >> 16);
            buffer[position + 1] = (byte)((crc >> 8) & 0xFF);
            buffer[position + 2] = (byte)(crc & 0xFF);
        }

        /// <summary>Reads a stored record. If its CRC is wrong, returns false and keeps the fields as they were.</summary>
        public bool Decode(byte[] buffer, int position)
        {
            if (!Layout.IsIntact(buffer, position))
            {
                return false;
            }

            long pending = 0;
            int pendingBits = 0;
            for (int field = 0; field < _values.Length; field++)
            {
                int bits = Layout.Bits(field);
                for (; pendingBits < bits; pendingBits += 8)
                {
                    pending |= (long)buffer[position++] << pendingBits;
                }

                // Stored before the sign is restored: on nanoCLR a long made of bytes is unsigned until then.
                _values[field] = pending & ((1L << bits) - 1);
                _values[field] -= _values[field] > Layout.Most(field) ? 1L << bits : 0;
                pending >>= bits;
                pendingBits -= bits;
            }

            for (int i = 0; i < Text.Length; i++)
            {
                Text[i] = buffer[position++];
            }

            return true;
        }
    }
}
