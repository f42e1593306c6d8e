namespace Sunlog.Core
{
    /// <summary>The CRC-24 of OpenPGP (RFC 4880, section 6.1), on every stored record and every line of the protocol.</summary>
    internal static class Crc24
    {
        public const int Bytes = 3;

        /// <summary>The remainders of each low half of a byte, then of each high half. One for each byte would take a kilobyte.</summary>
        private static readonly int[] Table = MakeTable();

        public static int Of(byte[] bytes, int start, int count)
        {
            int crc = 0xB704CE;
            for (int i = start; i < start + count; i++)
            {
                int top = (crc >> 16) ^ bytes[i];
                crc = ((crc & 0xFFFF) << 8) ^ Table[top & 15] ^ Table[16 + (top >> 4)];
            }

            return crc;
        }

        private static int[] MakeTable()
        {
            int[] table = new int[32];
            for (int value = 0; value < table.Length; value++)
            {
                int crc = value < 16 ? value << 16 : (value - 16) << 20;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc & 0x800000) == 0 ? crc << 1 : (crc << 1) ^ 0x1864CFB;
                }

                table[value] = crc;
            }

            return table;
        }
    }
}
