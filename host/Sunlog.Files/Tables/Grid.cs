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

    /// <summary>The first rows below the header.</summary>
    public IEnumerable<Row> Head => table.Head.Where(row => row.Line >= firstDataLine && row.Line <= LastDataLine);

    /// <summary>Some of the first rows of data, down to the next header if there is one.</summary>
    public IReadOnlyList<Row> Sample => field ??= [.. Head.TakeWhile(row => !row.IsHeader).Where(row => row.IsData).Take(12)];

    /// <summary>A reader whose next row is the first below the header and its units.</summary>
    public RowReader OpenData()
    {
        RowReader rows = table.Open();
        while (rows.Line < firstDataLine - 1 && rows.Read())
        {
            if (rows.Line == header?.Line)
            {
                rows.TakeAsHeader();
            }
        }

        rows.LastLine = LastDataLine;
        return rows;
    }

    /// <summary>The same table, with only these lines as its data.</summary>
    public Grid Between(int? first, int? last) => new(table, header, columns, Math.Max(firstDataLine, first ?? 0)) { LastDataLine = last ?? LastDataLine };

    /// <summary>How a user names a column: by its heading, or by its number where the heading will not do.</summary>
    public string NameOf(Column column) =>
        column.Name.Length > 0 && columns.Count(other => other.Name == column.Name) == 1 ? column.Name : $"{column.Index + 1}";

    public string NameInList(Column column) => column.Name.Contains(',') ? $"{column.Index + 1}" : NameOf(column);

    /// <summary>The most rows of the sample that have the same cells in some columns.</summary>
    public int MostRowsPerValue(IEnumerable<Column> key) =>
        Sample.CountBy(row => string.Join('\t', key.Select(column => row[column]))).Select(same => same.Value).DefaultIfEmpty().Max();

    /// <summary>The first column with one of these headings, in any letter case.</summary>
    public Column? Named(params string[] names) =>
        names.SelectMany(name => columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault();

    /// <summary>The first column whose heading, without brackets and punctuation, is a word for one of some terms.</summary>
    public Column? Called(params Term[] terms) => columns.FirstOrDefault(column => column.Stem.Are(terms));

    /// <summary>The numbers in a column of some rows; by default, of the first below the header.</summary>
    public double[] NumbersIn(Column column, IEnumerable<Row>? rows = null) =>
        [.. (rows ?? Head).Select(row => Numbers.TryParse(row[column], out double value) ? value : double.NaN).Where(double.IsFinite)];

    /// <summary>Whether a column of dates has times of day other than the midnight that a spreadsheet adds to any date.</summary>
    public bool HasTimes(Column? column) => column is not null && Sample.Any(row => Dates.Parse(row[column])?.Second > 0);

    /// <summary>Whether most of the sample's cells in a column pass a test.</summary>
    public bool Mostly(Column column, Func<string, bool> test) => 2 * Sample.Count(row => test(row[column])) >= Math.Max(1, Sample.Count);
}
