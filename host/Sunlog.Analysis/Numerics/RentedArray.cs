using System.Buffers;

namespace Sunlog.Analysis;

/// <summary>
/// Borrowed room for a value per point, which holds anything at first. Fresh arrays for each station would set off full garbage
/// collections, each of which visits every station, so that time would grow with the square of their number.
/// </summary>
internal readonly struct RentedArray<T>(int length) : IDisposable
    where T : unmanaged
{
    // Some 180 years of days. Longer arrays are a pool's: they are seldom asked for, and too large to be kept for the next time.
    private const int MostRented = 1 << 16;

    private readonly T[] _room = length <= MostRented ? ArrayPool<T>.Shared.Rent(length) : GC.AllocateUninitializedArray<T>(length);

    public Span<T> Span => _room.AsSpan(0, length);

    public Memory<T> Memory => _room.AsMemory(0, length);

    public void Dispose()
    {
        if (length <= MostRented)
        {
            ArrayPool<T>.Shared.Return(_room);
        }
    }
}
