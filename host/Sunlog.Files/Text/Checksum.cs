namespace Sunlog.Files;

/// <summary>The length and CRC-32 by which zip and gzip files show that they are whole. System.IO.Compression does not insist on either.</summary>
internal readonly record struct Checksum(long Length, uint Crc)
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(RemainderOf)];

    public static Checksum Of(IEnumerable<ArraySegment<byte>> blocks)
    {
        (long length, uint crc) = (0, uint.MaxValue);
        foreach (ArraySegment<byte> block in blocks)
        {
            length += block.Count;
            foreach (byte value in block.AsSpan())
            {
                crc = Remainders[(byte)(crc ^ value)] ^ (crc >> 8);
            }
        }

        return new Checksum(length, ~crc);
    }

    private static uint RemainderOf(int value) => Enumerable.Range(0, 8).Aggregate((uint)value, (rest, _) => (rest >> 1) ^ ((rest & 1) * Polynomial));
}
