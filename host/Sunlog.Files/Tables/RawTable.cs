namespace Sunlog.Files;

/// <summary>One way to see a file as rows and columns: a sheet of a workbook, or text split at one kind of separator.</summary>
internal sealed class RawTable(Input input, string description, Func<RowReader> open)
{
    private List<Row>? _head;
    private List<Row>? _worded;
    private int[] _landmarks = [];

    public Input Input => input;

    public string Description => description;

    public string? Sheet { get; init; }

    public char? Separator { get; init; }

    /// <summary>Null for a table that is not lines of text.</summary>
    public TextDecoding? Decoding { get; private init; }

    /// <summary>The file, and the sheet if there is one, for messages.</summary>
    public string Name => Sheet is null ? Input.Path : $"{Input.Path}, {Description}";

    /// <summary>The first rows that are not blank.</summary>
    public IReadOnlyList<Row> Head => _head ??= ReadHead();

    /// <summary>Those of them that have more words than numbers, as a header has.</summary>
    public IReadOnlyList<Row> Worded => _worded ??= [.. Head.Where(row => 2 * row.Cells.Count(cell => cell is [>= '-' and <= '9', ..]) < row.Cells.Length)];

    /// <summary>The lines of text at the file's end, where some publishers put their legend.</summary>
    public IReadOnlyList<Row> Footnotes => field ??= Decoding is null
        ? [.. Head.Reverse().TakeWhile(row => !row.IsData)]
        : [.. Decoding.LastLines(input).Where(line => line is [not (>= '0' and <= '9'), ..]).Select(line => new Row(0, [line]))];

    /// <summary>The sheets of a workbook, or the ways to split a text file with the least ambiguous first.</summary>
    public static IReadOnlyList<RawTable> Candidates(Input input, string? encodingName)
    {
        byte[] sample = input.Start();
        switch (sample)
        {
            case []:
                throw new InputException($"{input.Path} is empty.");
            case [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]:
                return WorkbookRows.Sheets(input, zipped: sample[0] == 'P');
            case [0x1F, 0x8B, ..]:
                throw new InputException($"{input.Path} is packed twice. Unpack it first.");
            case { Length: > 262 } when sample.AsSpan(257).StartsWith("ustar"u8):
                throw new InputException($"{input.Path} is a tar file. Unpack it, and name the files in it.");
            case var _ when sample.AsSpan().StartsWith("SQLite format 3"u8):
                throw new InputException($"{input.Path} is a database. If it is a Sunlog archive, name it with --archive.");
        }

        var decoding = TextDecoding.Detect(sample, encodingName, input.Path, Phrase.CountKnown);
        string text = decoding.Encoding.GetString(sample.AsSpan(decoding.MarkLength));
        if (text.AsSpan().TrimStart() is ['<', ..]
            && (text.Contains("<table", StringComparison.OrdinalIgnoreCase) || text.Contains("office:spreadsheet")))
        {
            throw WorkbookRows.OtherKind(input, text.Contains("<Workbook") ? "an XML spreadsheet of Excel 2003" : "a web page");
        }

        if (JsonRows.IsJson(text))
        {
            using TextReader json = decoding.Open(input);
            return [JsonRows.Open(input, json)];
        }

        TextLines Lines() => new(decoding.Open(input), input.Path);

        RawTable Split(char? separator, int gap)
        {
            string name = separator switch { '\t' => "tabs", ';' => "semicolons", ',' => "commas", '|' => "bars", _ => "spaces" };
            RowReader Open() => separator is { } mark ? new DelimitedRows(Lines(), mark, input.Path) : new AlignedRows(Lines(), gap, input.Path);
            return new(input, $"{decoding.Name}, {name}", Open) { Separator = separator, Decoding = decoding };
        }

        return [.. "\t;,|".Where(text.Contains).Select(separator => Split(separator, 0)), Split(null, gap: 1), Split(null, gap: 2)];
    }

    public RowReader Open() => open();

    /// <summary>All rows that are not blank.</summary>
    public IEnumerable<Row> Rows()
    {
        using RowReader rows = open();
        while (rows.Read())
        {
            if (!rows.IsBlank)
            {
                yield return new Row(rows.Line, rows.ToArray()) { Fault = rows.Fault };
            }
        }
    }

    /// <summary>The lines of a text file that are not blank, however it was split; none for a sheet.</summary>
    public IEnumerable<(int Number, string Text)> WholeLines()
    {
        using TextLines? lines = Decoding is null ? null : new(Decoding.Open(input), input.Path);
        while (lines is not null && lines.Read(out ReadOnlySpan<char> line))
        {
            if (!line.Trim(" \t\0\x1A").IsEmpty)
            {
                yield return (lines.Number, line.ToString().Replace('\0', ' ').Replace('\u00A0', ' '));
            }
        }
    }

    /// <summary>The same file with the rows that a format makes of it. They are enumerated anew for each reading.</summary>
    public RawTable Remade(IEnumerable<Row> rows) =>
        new(input, description.Split(", ")[0], () => new MadeRows(rows.GetEnumerator(), input.Path)) { Sheet = Sheet, Separator = Separator ?? '\t' };

    /// <summary>The same table, whose head also has the rows around some lines, however far down they are.</summary>
    public RawTable Showing(params int?[] lines)
    {
        var table = (RawTable)MemberwiseClone();
        (table._head, table._worded, table._landmarks) = (null, null, [.. lines.OfType<int>()]);
        return table;
    }

    public InputException Refusal(string problem, int line = 0) => new(At(problem, line));

    public InputException Refusal(string problem, string wayOut, IEnumerable<Remedy> remedies, int line = 0) =>
        new Impasse(At(problem, line), wayOut, remedies).Refusal();

    public string At(string problem, int line) => $"{Name}{(line == 0 ? "" : $", line {line}")}: {problem}";

    private List<Row> ReadHead()
    {
        const int RowsAbove = 5;
        static bool IsAtTop((int Index, Row Item) row) => row.Index < Limits.HeadRows && row.Item.Line <= 10 * Limits.HeadRows;
        int last = _landmarks.Length == 0 ? 0 : _landmarks.Max() + Limits.HeadRows;
        bool IsNearLandmark(Row row) => _landmarks.Any(line => row.Line - line is >= -RowsAbove and <= Limits.HeadRows);
        var rows = Rows().Index().TakeWhile(row => IsAtTop(row) || row.Item.Line <= last);
        return [.. rows.Where(row => IsAtTop(row) || IsNearLandmark(row.Item)).Select(row => row.Item)];
    }
}
