namespace Sunlog.Simulator;

/// <summary>What is left of the write during which the power failed.</summary>
internal enum CutWrite
{
    /// <summary>The file was never closed.</summary>
    Lost,

    /// <summary>Only the first bytes arrived.</summary>
    Torn,

    /// <summary>The length grew, but the last bytes are junk.</summary>
    Garbled,

    /// <summary>All arrived, but the logger never learnt of it.</summary>
    Whole,
}

/// <summary>Unwinds the logger as a power cut stops it: nothing more runs.</summary>
internal sealed class PowerCutException() : Exception("The simulated power was cut.");

/// <summary>A volume with the faults of real flash and cards, which also counts its wear. Like them, it has no atomic replace.</summary>
internal sealed class FaultyVolume(int seed = 0) : ICard
{
    private readonly Random _random = new(seed);
    private long _cutAtWrite = -1;
    private CutWrite _cut;

    public MemoryVolume Medium { get; } = new();

    /// <summary>Appends and deletions so far.</summary>
    public long Writes { get; private set; }

    /// <summary>Files opened to be read or measured so far. On the ESP32's flash, each writes a time stamp.</summary>
    public long Reads { get; private set; }

    /// <summary>Asked at each look-up of a file. If it says so, the look-up fails, and the file seems not to be there.</summary>
    public Func<bool>? LookUpFails { get; set; }

    /// <summary>Asked at each append. If it says so, closing the file fails, and only some of the bytes are kept, or none.</summary>
    public Func<bool>? CloseFails { get; set; }

    /// <summary>A missing or dead medium: every call fails.</summary>
    public bool IsFailing { get; set; }

    /// <summary>So many reads succeed before a single one fails; negative for no such failure.</summary>
    public long ReadsUntilFailure { get; set; } = -1;

    /// <summary>Asked at each read, with the file. If it says so, the read fails.</summary>
    public Func<int, bool>? ReadFails { get; set; }

    /// <summary>An append that needs a block beyond these is dropped without a word, as on the ESP32.</summary>
    public int CapacityBlocks { get; set; } = int.MaxValue;

    public int UsedBlocks => Medium.Contents.Values.Sum(bytes => Blocks(bytes.Count));

    /// <summary>Cuts the power in a later write; 0 is the next one.</summary>
    public void CutPower(long writesFromNow, CutWrite outcome) => (_cutAtWrite, _cut) = (Writes + writesFromNow, outcome);

    public void CancelCut() => _cutAtWrite = -1;

    public void FlipBit(int file, int bit) => Medium.Contents[file][bit / 8] ^= (byte)(1 << (bit % 8));

    public void UseFolder(int logId) => Medium.UseFolder(logId);

    public int[]? List() => IsFailing ? null : Medium.List();

    public int Length(int file) => IsFailing ? FileResult.Failed : Open(file);

    public int Read(int file, int position, byte[] buffer, int count)
    {
        if (IsFailing || ReadsUntilFailure-- == 0 || ReadFails?.Invoke(file) == true)
        {
            return FileResult.Failed;
        }

        return Open(file) < 0 ? FileResult.NotFound : Medium.Read(file, position, buffer, count);
    }

    public bool Append(int file, byte[] buffer, int count)
    {
        if (IsFailing)
        {
            return false;
        }

        if (Writes++ == _cutAtWrite)
        {
            byte[] left = buffer[..count];
            int sound = _cut switch { CutWrite.Lost => 0, CutWrite.Whole => count, _ => _random.Next(count) };
            _random.NextBytes(left.AsSpan(sound));
            Medium.Append(file, left, _cut == CutWrite.Garbled ? count : sound);
            throw new PowerCutException();
        }

        if (CloseFails?.Invoke() == true)
        {
            Medium.Append(file, buffer, _random.Next(2) * _random.Next(count + 1));
            return false;
        }

        int length = Math.Max(0, Medium.Length(file));
        return (Blocks(length + count) > Blocks(length) && UsedBlocks >= CapacityBlocks) || Medium.Append(file, buffer, count);
    }

    public bool Delete(int file)
    {
        if (IsFailing || !IsFound(file))
        {
            return false;
        }

        bool isCut = Writes++ == _cutAtWrite;
        if (!isCut || _cut != CutWrite.Lost)
        {
            Medium.Delete(file);
        }

        return isCut ? throw new PowerCutException() : true;
    }

    private bool IsFound(int file) => LookUpFails?.Invoke() != true && Medium.Contents.ContainsKey(file);

    private int Open(int file)
    {
        if (!IsFound(file))
        {
            return FileResult.NotFound;
        }

        Reads++;
        return Medium.Length(file);
    }

    private static int Blocks(int bytes) => (bytes + Layout.BlockBytes - 1) / Layout.BlockBytes;
}
