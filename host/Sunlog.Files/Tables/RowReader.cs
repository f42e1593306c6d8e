namespace Sunlog.Files;

/// <summary>Steps through the rows of a table, whatever it is stored in. Cells are trimmed text, and no row allocates.</summary>
internal abstract class RowReader(string path) : IDisposable
{
    private char[] _text = new char[1024];
    private int[] _ends = new int[64];

    /// <summary>The row's line in the file or sheet, from 1.</summary>
    public int Line { get; protected set; }

    public int Count { get; private set; }

    public bool IsBlank => _ends[Count] == 0;

    /// <summary>Whether the file ends in this row without a line end, as one that was cut off does.</summary>
    public virtual bool Unterminated => false;

    /// <summary>Why the row's cells could not be put in their columns, if they could not.</summary>
    public string? Fault { get; protected set; }

    /// <summary>A cell; empty where the row has none.</summary>
    public ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? _text.AsSpan(_ends[column], _ends[column + 1] - _ends[column]) : default;

    public ReadOnlySpan<char> this[Column? column] => this[column?.Index ?? -1];

    public bool Read()
    {
        Clear();
        Fault = null;
        return Line <= Limits.Rows ? Fill() : throw TooManyRows(path);
    }

    public static InputException TooManyRows(string path) =>
        new($"{path} has more than the limit of {Limits.Rows} rows. Split it, or average it to minutes.");

    /// <summary>Tells a reader whose columns are known only by their place on the line that the current row is the header.</summary>
    public virtual void TakeAsHeader()
    {
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public abstract void Dispose();

    /// <summary>Adds the next row's cells, or returns false at the end.</summary>
    protected abstract bool Fill();

    protected void Clear() => Count = 0;

    protected void Add(ReadOnlySpan<char> cell)
    {
        // Files that were glued together have byte-order marks inside; a logger's card pads with NULs.
        cell = cell is ['\uFEFF' or '\0' or '\x1A', ..] ? cell.TrimStart("\uFEFF\0\x1A").Trim() : cell.Trim();
        if (Count == Limits.Columns)
        {
            throw new InputException($"{path}, line {Line} has more than the limit of {Limits.Columns} columns.");
        }

        if (Count + 1 == _ends.Length)
        {
            Array.Resize(ref _ends, _ends.Length * 2);
        }

        int start = _ends[Count];
        if (start + cell.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (start + cell.Length));
        }

        cell.CopyTo(_text.AsSpan(start));
        _ends[++Count] = start + cell.Length;
    }
}
