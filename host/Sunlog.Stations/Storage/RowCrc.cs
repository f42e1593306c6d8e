using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlog.Stations;

/// <summary>The CRC-32C with which a record or a run of imported days is stored. SQLite itself would not notice a changed value.</summary>
internal static class RowCrc
{
    /// <summary>Of the numbers, as eight bytes each with the lowest first, and then the text up to its first zero.</summary>
    public static long Of(ReadOnlySpan<long> numbers, ReadOnlySpan<byte> text)
    {
        uint crc = uint.MaxValue;
        foreach (long number in numbers)
        {
            crc = BitOperations.Crc32C(crc, (ulong)number);
        }

        foreach (byte letter in text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text)
        {
            crc = BitOperations.Crc32C(crc, letter);
        }

        return ~crc;
    }

    public static long Of(ReadOnlySpan<double> numbers, string text) =>
        Of(MemoryMarshal.Cast<double, long>(numbers), Encoding.UTF8.GetBytes(text));
}
