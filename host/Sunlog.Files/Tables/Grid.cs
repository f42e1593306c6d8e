namespace Sunlog.Files;

/// <summary>A table under one header.</summary>
internal sealed class Grid(RawTable table, Row? header, IReadOnlyList<Column> columns, int firstDataLine)
{
    public RawTable Table => table;

    public Row? Header => header;

    public IReadOnlyList<Column> Columns => columns;

    public int FirstDataLine => firstDataLine;

    public int LastDataLine { get; private init; } = int.MaxValue;

    /// <summary>The rows above the header.</summary>
    public IReadOnlyList<Row> Preamble => field ??= [.. table.Head.TakeWhile(row => row.Line < (header?.Line ?? firstDataLine))];

    /// <summary>Those rows and the header as lines, with tabs between their cells.</summary>
    public string HeadText => field ??= string.Join('\n', Preamble.Append(header).OfType<Row>().Select(row => string.Join('\t', row.Cells).TrimEnd()));

    /// <summary>The first rows below the header.</summary>
    public IEnumerable<Row> Head => table.Head.Where(row => row.Line >= firstDataLine && row.Line <= LastDataLine);

    /// <summary>Some of the first rows of data, down to the next header if there is one.</summary>
    public IReadOnlyList<Row> Sample => field ??= [.. Head.TakeWhile(row => !row.IsHeader).Where(row => row.IsData).Take(12)];

    /// <summary>A little more than a text file has, by the length of its first rows.</summary>
    public int LikelyRows => table.Decoding is null || Sample.Count == 0 ? 0 : (int)(1.05 * table.Input.Length / Head.Average(row => row.Text.Length + 1));

    /// <summary>One reader, at each row below the header and its units in turn.</summary>
    public IEnumerable<RowReader> Rows()
    {
        using RowReader rows = table.Open();
        while (rows.Read() && rows.Line <= LastDataLine)
        {
            if (rows.Line == header?.Line)
            {
                rows.TakeAsHeader();
            }
            else if (rows.Line >= firstDataLine)
            {
                yield return rows;
            }
        }
    }

    /// <summary>A column's numbers in all rows, with NaN for any other cell and for the usual codes for no value.</summary>
    public IEnumerable<double> AllNumbersIn(Column column) =>
        Rows().Select(row => Numbers.Parse(row[column]))
            .Select(number => number is < 0 or > 900 && Numbers.IsMissingCode(number) ? double.NaN : number);

    /// <summary>The same table, with only these lines as its data.</summary>
    public Grid Between(int? first, int? last) => new(table, header, columns, Math.Max(firstDataLine, first ?? 0)) { LastDataLine = last ?? LastDataLine };

    public Grid Without(Func<Row, bool> isSkipped) => new(table.Remade(table.Rows().Where(row => !isSkipped(row))), header, columns, firstDataLine);

    /// <summary>How a user names a column: by its heading, or by its number where the heading will not do.</summary>
    public string NameOf(Column column) =>
        column.Name.Length > 0 && columns.Count(other => other.Name == column.Name) == 1 ? column.Name : $"{column.Index + 1}";

    public string NameInList(Column column) => column.Name.Contains(',') ? $"{column.Index + 1}" : NameOf(column);

    /// <summary>The most rows of the sample that have the same cells in some columns.</summary>
    public int MostRowsPerValue(IEnumerable<Column> key) =>
        Sample.CountBy(row => string.Join('\t', key.Select(column => row[column]))).Select(same => same.Value).DefaultIfEmpty().Max();

    /// <summary>The first column that fits one of these headings, which are tried in their order.</summary>
    public Column? Named(params string[] names) => names.SelectMany(name => columns.Where(column => column.Fits(name))).FirstOrDefault();

    /// <summary>The first column whose heading, without brackets and punctuation, is a word for one of some terms.</summary>
    public Column? Called(params Term[] terms) => columns.FirstOrDefault(column => column.Stem.Are(terms));

    /// <summary>The numbers in a column of some rows; by default, of the first below the header.</summary>
    public double[] NumbersIn(Column column, IEnumerable<Row>? rows = null) =>
        [.. (rows ?? Head).Select(row => Numbers.Parse(row[column])).Where(double.IsFinite)];

    /// <summary>Whether a column of dates has times of day other than the midnight that a spreadsheet adds to any date.</summary>
    public bool HasTimes(Column? column) => column is not null && Sample.Any(row => Dates.Parse(row[column])?.Second > 0);

    /// <summary>Whether most of the sample's cells in a column pass a test.</summary>
    public bool Mostly(Column column, Func<string, bool> test) => 2 * Sample.Count(row => test(row[column])) >= Math.Max(1, Sample.Count);
}
