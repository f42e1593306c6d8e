using System;
using System.Buffers.Binary;
using System.Collections.Generic;
using System.IO;
using System.Linq;

namespace Sunlog.Nano;

/// <summary>
/// A .pe file, as far as is needed to keep nanoCLR from inlining its methods: the collector reads a cell that an inlined call
/// leaves unwritten (docs/reference/firmware.md). The layout is that of CLR_RECORD_ASSEMBLY and CLR_RECORD_METHODDEF in nanoCLR_Types.h.
/// </summary>
internal sealed class NanoAssembly
{
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int TableStartsAt = 40;
    private const int TablePaddingsAt = 108;
    private const int HeaderBytes = 124;

    private const int MethodTable = 6;
    private const int EndOfTables = 15;
    private const int MethodBytes = 16;
    private const int FlagsInMethod = 4;

    /// <summary>The interpreter inlines no method that has this flag, and reads it for nothing else.</summary>
    private const uint HasAttributes = 0x8000_0000;

    private readonly byte[] _bytes;

    private NanoAssembly(byte[] bytes) => _bytes = bytes;

    public ReadOnlySpan<byte> Bytes => _bytes;

    public int Methods => MethodTableBytes / MethodBytes;

    /// <summary>The methods that lack the flag which forbids inlining.</summary>
    public int UnguardedMethods => FlagPositions.Count(position => (Word(_bytes, position) & HasAttributes) == 0);

    private static ReadOnlySpan<byte> Marker => "NFMRK1"u8;

    private int MethodTableBytes => TableStart(_bytes, MethodTable + 1) - TableStart(_bytes, MethodTable) - _bytes[TablePaddingsAt + MethodTable];

    private IEnumerable<int> FlagPositions =>
        Enumerable.Range(0, Methods).Select(method => TableStart(_bytes, MethodTable) + (method * MethodBytes) + FlagsInMethod);

    /// <summary>The assembly at the start of these bytes, if it is whole.</summary>
    public static NanoAssembly Read(ReadOnlySpan<byte> bytes, string origin)
    {
        if (bytes.Length < HeaderBytes || !bytes.StartsWith(Marker))
        {
            throw new IOException($"{origin} is not an assembly of nanoFramework 1.x.");
        }

        int size = TableStart(bytes, EndOfTables);
        bool isWhole = size >= HeaderBytes && size <= bytes.Length
            && Word(bytes, HeaderCrcAt) == HeaderCrc(bytes)
            && Word(bytes, BodyCrcAt) == Crc(bytes[HeaderBytes..size]);
        if (!isWhole)
        {
            throw new IOException($"{origin} is damaged or cut short: its CRC is wrong.");
        }

        var assembly = new NanoAssembly(bytes[..size].ToArray());
        if (assembly.MethodTableBytes < 0 || assembly.MethodTableBytes % MethodBytes != 0)
        {
            throw new IOException($"{origin} has a table of methods whose layout is not known.");
        }

        return assembly;
    }

    public static NanoAssembly Load(string path) => Read(File.ReadAllBytes(path), path);

    /// <summary>The same assembly, of the same size, with no method that can be inlined.</summary>
    public NanoAssembly WithoutInlining()
    {
        byte[] bytes = [.. _bytes];
        foreach (int position in FlagPositions)
        {
            SetWord(bytes, position, Word(bytes, position) | HasAttributes);
        }

        // The header's CRC covers the body's.
        SetWord(bytes, BodyCrcAt, Crc(bytes.AsSpan(HeaderBytes)));
        SetWord(bytes, HeaderCrcAt, HeaderCrc(bytes));
        return new NanoAssembly(bytes);
    }

    private static int TableStart(ReadOnlySpan<byte> bytes, int table) => (int)Word(bytes, TableStartsAt + (4 * table));

    private static uint Word(ReadOnlySpan<byte> bytes, int position) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[position..]);

    private static void SetWord(Span<byte> bytes, int position, uint value) => BinaryPrimitives.WriteUInt32LittleEndian(bytes[position..], value);

    private static uint HeaderCrc(ReadOnlySpan<byte> bytes)
    {
        byte[] header = bytes[..HeaderBytes].ToArray();
        SetWord(header, HeaderCrcAt, 0);
        return Crc(header);
    }

    /// <summary>CRC-32 with the polynomial 04C11DB7, highest bit first, from zero and not inverted.</summary>
    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * 0x04C11DB7);
            }
        }

        return crc;
    }
}
