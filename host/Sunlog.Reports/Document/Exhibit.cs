namespace Sunlog.Reports;

/// <summary>One column of a table.</summary>
/// <param name="Key">Its heading in the CSV file, with the unit in it.</param>
/// <param name="Heading">Its heading on the page; null for a column that only the CSV file has.</param>
/// <param name="Cells">Each a string or a double.</param>
internal sealed record ReportColumn(string Key, string? Heading, IReadOnlyList<object> Cells)
{
    public string Unit { get; init; } = "";

    /// <summary>On the page; null for text.</summary>
    public int? Decimals { get; init; }

    /// <summary>What follows each value after a ± on the page, and has a column of its own in the CSV file.</summary>
    public ReportColumn? Spread { get; init; }

    public string Show(int row) => Cells[row] switch
    {
        double value when Spread?.Cells[row] is double spread => Prose.PlusMinus(value, spread, Decimals ?? 0),
        double value => Prose.Number(value, Decimals ?? 0),
        var text => (string)text,
    };
}

/// <summary>A numbered figure or table, which is also a file of the study.</summary>
/// <param name="name">Of its file. It is the same in every study and holds nothing of the user's.</param>
/// <param name="caption">What is shown, and on which data.</param>
internal abstract class Exhibit(string name, string caption)
{
    public string Name { get; } = name;

    public virtual string Caption { get; } = caption;

    /// <summary><c>Figure 3</c> or <c>Table A1</c>, once it has its place in the report.</summary>
    public string Label { get; set; } = "";

    public abstract string Path { get; }

    public override string ToString() => Label;
}

internal sealed class Figure(string name, string caption, Func<Chart> chart) : Exhibit(name, caption)
{
    public override string Path => $"figures/{Name}.svg";

    /// <summary>Drawn on first use, so that all figures can be drawn side by side.</summary>
    public string Svg => field ??= chart().ToSvg(Name, Caption);
}

internal abstract class Table(string name, string caption, IReadOnlyList<int> shownRows, int rowCount) : Exhibit(name, caption)
{
    public override string Path => $"tables/{Name}.csv";

    public override string Caption => ShownRows.Count < RowCount
        ? $"{base.Caption} {ShownRows.Count} of the {Prose.Number(RowCount)} rows are shown; the CSV file has all."
        : base.Caption;

    public List<ReportColumn> Columns { get; } = [];

    public int RowCount { get; } = rowCount;

    /// <summary>The rows that are on the page.</summary>
    public IReadOnlyList<int> ShownRows { get; } = shownRows;

    public IEnumerable<ReportColumn> FileColumns => Columns.SelectMany(column => column.Spread is { } spread ? new[] { column, spread } : [column]);
}

/// <summary>A table with one row for each item. <c>shown</c> picks, by item and place, the rows for the page; by default the first 120.</summary>
internal sealed class Table<T>(string name, string caption, IReadOnlyList<T> rows, Func<T, int, bool>? shown = null)
    : Table(name, caption, [.. Enumerable.Range(0, rows.Count).Where(row => shown?.Invoke(rows[row], row) ?? row < 120)], rows.Count)
{
    public Table<T> Text(string key, string? heading, Func<T, string> text) => With(new ReportColumn(key, heading, [.. rows.Select(text)]));

    public Table<T> Number(string key, string? heading, int decimals, Func<T, double> value, string unit = "") =>
        With(Numbers(key, heading, value) with { Decimals = decimals, Unit = unit });

    public Table<T> PlusMinus(string key, string? heading, int decimals, Func<T, (double Value, double Spread)> value, string spreadKey, string unit = "") =>
        With(Numbers(key, heading, row => value(row).Value) with
        {
            Decimals = decimals,
            Unit = unit,
            Spread = Numbers(spreadKey, null, row => value(row).Spread),
        });

    private ReportColumn Numbers(string key, string? heading, Func<T, double> value) => new(key, heading, [.. rows.Select(row => (object)value(row))]);

    private Table<T> With(ReportColumn column)
    {
        Columns.Add(column);
        return this;
    }
}
