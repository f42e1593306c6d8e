using System.Collections;
using System.Runtime.CompilerServices;

namespace Sunlog.Analysis;

/// <summary>A stretch of an array of points. A network's days lie in one array, so that each station and their pool are views of the same memory.</summary>
[CollectionBuilder(typeof(Points), nameof(Copy))]
internal readonly struct Points : IReadOnlyCollection<Point>
{
    private readonly Point[] _array;
    private readonly int _start;

    private Points(Point[] array, int start, int length) => (_array, _start, Length) = (array, start, length);

    public int Length { get; }

    int IReadOnlyCollection<Point>.Count => Length;

    /// <summary>An index outside the stretch is made to fail the array's own check, and so never reaches a neighbour's days.</summary>
    public ref readonly Point this[int index] => ref _array[(uint)index < (uint)Length ? _start + index : -1];

    public static implicit operator Points(Point[] array) => new(array, 0, array.Length);

    public static implicit operator Points(ArraySegment<Point> segment) => new(segment.Array!, segment.Offset, segment.Count);

    public static implicit operator ReadOnlySpan<Point>(Points points) => points.AsSpan();

    public static Points Copy(ReadOnlySpan<Point> points) => points.ToArray();

    /// <summary>One after the other. They are copied only if they do not lie so already.</summary>
    public static Points Join(IReadOnlyList<Points> parts)
    {
        int length = parts.Sum(part => part.Length);
        if (length > 0 && parts.Zip(parts.Skip(1)).All(pair => pair.Second.Follows(pair.First)))
        {
            return new(parts[0]._array, parts[0]._start, length);
        }

        var joined = new Point[length];
        Span<Point> free = joined;
        foreach (Points part in parts)
        {
            part.AsSpan().CopyTo(free);
            free = free[part.Length..];
        }

        return joined;
    }

    public ReadOnlySpan<Point> AsSpan() => _array.AsSpan(_start, Length);

    public ReadOnlySpan<Point> AsSpan(Range range) => AsSpan()[range];

    public Points Slice(int start, int length) => new(_array, _start + start, AsSpan().Slice(start, length).Length);

    /// <summary>They are counted first, since a growing copy of a pool's days would take three times their room. If all are kept, none is copied.</summary>
    public Points FindAll(Func<Point, bool> keep)
    {
        bool[] isKept = new bool[Length];
        int count = 0;
        for (int index = 0; index < isKept.Length; index++)
        {
            isKept[index] = keep(this[index]);
            count += isKept[index] ? 1 : 0;
        }

        if (count == Length)
        {
            return this;
        }

        var kept = new Point[count];
        for (int index = 0, next = 0; next < count; index++)
        {
            if (isKept[index])
            {
                kept[next++] = this[index];
            }
        }

        return kept;
    }

    public T[] ConvertAll<T>(Func<Point, T> convert)
    {
        var converted = new T[Length];
        for (int index = 0; index < converted.Length; index++)
        {
            converted[index] = convert(this[index]);
        }

        return converted;
    }

    public IEnumerator<Point> GetEnumerator() => new ArraySegment<Point>(_array, _start, Length).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool Follows(Points other) => _array == other._array && _start == other._start + other.Length;
}
