using System.Runtime.InteropServices;

namespace Sunlog.Files;

/// <summary>The sub-daily rows of one day: four bytes for the second, and four for each value, which is NaN where there is none.</summary>
internal sealed class DayRows(int width, int capacity)
{
    private readonly List<int> _seconds = new(capacity);
    private List<float> _values = new(capacity * width);

    public int Count => _seconds.Count;

    public ReadOnlySpan<float> this[int row] => CollectionsMarshal.AsSpan(_values).Slice(row * width, width);

    public int Second(int row) => _seconds[row];

    public void Set(int row, int column, float value) => _values[(row * width) + column] = value;

    public void Add(int second, ReadOnlySpan<float> values)
    {
        _seconds.Add(second);
        _values.AddRange(values);
    }

    public DayRows InOrder()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        CollectionsMarshal.AsSpan(_seconds).Sort(order.AsSpan());
        List<float> sorted = new(_values.Count);
        Array.ForEach(order, row => sorted.AddRange(this[row]));
        _values = sorted;
        return this;
    }
}

/// <summary>
/// Sub-daily rows by the day of their stamp. They are kept until all files are read, because rows come out of order,
/// downloads overlap, and one day may lie in two files.
/// </summary>
internal sealed class IntervalLog((Quantity Quantity, bool IsRate)[] columns)
{
    private readonly Dictionary<int, DayRows> _days = [];
    private readonly HashSet<int> _disordered = [];
    private DayRows _current = new(0, 0);
    private int _currentDay = -1;

    public (Quantity Quantity, bool IsRate)[] Columns => columns;

    public bool IsWeather => columns[0].Quantity.IsWeather;

    /// <summary>The least offset from UTC that a stamp carried, which is the zone's standard time. Such stamps are kept in UTC.</summary>
    public int? WrittenOffset { get; private set; }

    /// <summary>Logs can be summed as one if this is the same.</summary>
    public string Kind(Recipe recipe) =>
        $"{string.Concat(columns.Select(column => (column.Quantity.Name, column.IsRate)))}/{recipe.Stamp}/{recipe.StampOffset}/{WrittenOffset is null}";

    /// <summary>-1 if the rows lack the quantity.</summary>
    public int ColumnOf(Quantity quantity) => Array.FindIndex(columns, column => column.Quantity == quantity);

    /// <summary>Day numbers with their rows, both in order of time.</summary>
    public IEnumerable<(int Day, DayRows Rows)> Days() => _days.Keys.Order().Select(day => (day, _disordered.Remove(day) ? _days[day].InOrder() : _days[day]));

    public void Add(Stamp stamp, ReadOnlySpan<float> values)
    {
        if (stamp.Offset is { } offset)
        {
            WrittenOffset = Math.Min(offset, WrittenOffset ?? offset);
        }

        (long day, long second) = Math.DivRem(stamp.Moment - (stamp.Offset ?? 0), Stamp.SecondsPerDay);
        Add((int)day, (int)second, values);
    }

    /// <summary>Takes over the rows of a log that is kept by the same clock and in the same columns.</summary>
    public void Absorb(IntervalLog other)
    {
        foreach ((int day, DayRows rows) in other._days)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                Add(day, rows.Second(row), rows[row]);
            }

            other._days.Remove(day);
        }

        WrittenOffset = other.WrittenOffset < WrittenOffset ? other.WrittenOffset : WrittenOffset;
    }

    public void Add(int day, int second, ReadOnlySpan<float> values)
    {
        if (day != _currentDay)
        {
            _currentDay = day;
            _current = _days.GetValueOrDefault(day) ?? (_days[day] = new DayRows(columns.Length, _current.Count));
        }

        if (_current.Count > 0 && second < _current.Second(_current.Count - 1))
        {
            _disordered.Add(day);
        }

        _current.Add(second, values);
    }
}
