namespace Sunlog.Analysis;

/// <summary>A day's elements: a stretch of an array, which ends with the last that the day has. A day with none takes no memory.</summary>
/// <param name="Shelf">In the order of <see cref="Element"/>, with NaN for those that are missing. Other days may share it.</param>
/// <param name="Place">The stretch's start times 16, plus its length.</param>
internal readonly record struct ElementValues(double[]? Shelf, ushort Place)
{
    public const int MostOnShelf = 1 << 12;

    private const int LengthBits = 4;

    public bool IsEmpty => Shelf is null;

    private int Start => Place >> LengthBits;

    private int Length => Place & ((1 << LengthBits) - 1);

    private ReadOnlySpan<double> Span => Shelf.AsSpan(Start, Length);

    public double? this[Element element] => (int)element < Length && !double.IsNaN(Known(element)) ? Known(element) : null;

    /// <summary>In an array of their own.</summary>
    public static ElementValues Of(ReadOnlySpan<double> values) =>
        Trimmed(values) is { IsEmpty: false } known ? At(known.ToArray(), 0, known.Length) : default;

    public static ElementValues At(double[] shelf, int start, int length) => new(shelf, (ushort)((start << LengthBits) | length));

    /// <summary>Without the missing values at the end.</summary>
    public static ReadOnlySpan<double> Trimmed(ReadOnlySpan<double> values)
    {
        int count = values.Length;
        while (count > 0 && double.IsNaN(values[count - 1]))
        {
            count--;
        }

        return values[..count];
    }

    /// <summary>For an element that the day is known to have.</summary>
    public double Known(Element element) => Shelf![Start + (int)element];

    public ElementValues With(Element element, double? value)
    {
        if (this[element] == value)
        {
            return this;
        }

        Span<double> values = stackalloc double[Elements.Count];
        values.Fill(double.NaN);
        Span.CopyTo(values);
        values[(int)element] = value ?? double.NaN;
        return Of(values);
    }

    public bool Equals(ElementValues other) => Span.SequenceEqual(other.Span, EqualityComparer<double>.Default);

    public override int GetHashCode() => IsEmpty ? 0 : HashCode.Combine(Length, Span[^1]);
}

/// <summary>
/// Keeps the elements of one day after another in shared arrays.
/// An array for each day would take half as much memory again, and slow every collection.
/// </summary>
internal sealed class ElementShelves
{
    // A file of one day must not cost a full shelf.
    private const int FirstShelf = 16;

    private double[] _shelf = [];
    private int _used;

    public ElementValues Add(ReadOnlySpan<double> values)
    {
        values = ElementValues.Trimmed(values);
        if (values.IsEmpty)
        {
            return default;
        }

        if (_used + values.Length > _shelf.Length)
        {
            _shelf = new double[Math.Clamp(2 * _shelf.Length, FirstShelf, ElementValues.MostOnShelf)];
            _used = 0;
        }

        values.CopyTo(_shelf.AsSpan(_used));
        _used += values.Length;
        return ElementValues.At(_shelf, _used - values.Length, values.Length);
    }
}
