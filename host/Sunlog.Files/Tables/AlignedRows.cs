namespace Sunlog.Files;

/// <summary>Cells between runs of at least <c>gap</c> spaces. A row with empty cells is read by where its values stand under the header.</summary>
internal sealed class AlignedRows(TextLines lines, int gap, string path) : RowReader(path)
{
    private readonly List<(int Start, int End)> _words = [];
    private (int Start, int End)[] _header = [];

    public override bool Unterminated => lines.Unterminated;

    public override void TakeAsHeader() => _header = [.. _words];

    public override void Dispose() => lines.Dispose();

    protected override bool Fill()
    {
        if (!lines.Read(out ReadOnlySpan<char> line))
        {
            return false;
        }

        Line = lines.Number;
        FindWords(line);
        if (_words.Count > 0 && _words.Count < _header.Length && !StopsEarly())
        {
            if (AddByPosition(line))
            {
                return true;
            }

            Clear();
            string count = Spelling.Count(_words.Count, "value");
            Fault = $"it has {count} for {_header.Length} columns, and they do not line up with the header. Mark each gap with NA";
        }

        foreach ((int start, int end) in _words)
        {
            Add(line[start..end].Trim('"'));
        }

        return true;
    }

    private void FindWords(ReadOnlySpan<char> line)
    {
        _words.Clear();
        for (int at = line.TrimStart() is ['#', ..] ? line.IndexOf('#') + 1 : 0; at < line.Length; at++)
        {
            if (line[at] is ' ' or '\t')
            {
                continue;
            }

            int start = at;
            int closing = "\"([".IndexOf(line[at]) is >= 0 and int pair ? line[(at + 1)..].IndexOf("\")]"[pair]) : -1;
            for (at += closing + 1; at < line.Length && line[at] is not (' ' or '\t'); at++)
            {
            }

            // A unit in brackets belongs to the name before it, unless the whole row is units.
            bool isUnit = line[start] is '(' or '[' && _words.Count > 0 && line[_words[^1].Start] is not ('(' or '[');
            if (_words.Count > 0 && (start - _words[^1].End < gap || (isUnit && start - _words[^1].End == 1)))
            {
                _words[^1] = (_words[^1].Start, at);
            }
            else
            {
                _words.Add((start, at));
            }
        }

        // A date and its time of day under one heading.
        if (_header.Length > 0 && _words.Count == _header.Length + 1 && line[_words[1].Start.._words[1].End].Contains(':'))
        {
            _words[0] = (_words[0].Start, _words[1].End);
            _words.RemoveAt(1);
        }
    }

    /// <summary>Whether each value ends within a place of its own heading's end, so that only the last are left off.</summary>
    private bool StopsEarly() => _words.Zip(_header).All(pair => Math.Abs(pair.First.End - pair.Second.End) <= 1);

    private bool AddByPosition(ReadOnlySpan<char> line)
    {
        foreach ((int start, int end) in _words)
        {
            while (Count < _header.Length && _header[Count].End <= start)
            {
                Add("");
            }

            bool underOneHeading = Count < _header.Length && _header[Count].Start < end && (Count + 1 == _header.Length || _header[Count + 1].Start >= end);
            if (!underOneHeading || (_header[Count].Start != start && _header[Count].End != end))
            {
                return false;
            }

            Add(line[start..end].Trim('"'));
        }

        return true;
    }
}
