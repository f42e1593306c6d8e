using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Sunlog.Files;

/// <summary>An Excel workbook: the table with real dates and numbers, and a second sheet on how it was made. Text is never a formula.</summary>
internal static class WorkbookWriter
{
    private const int MostRows = 1_048_575;

    // Excel has no dates before 1900, and counts a 29 February in that year.
    private static readonly DateOnly FirstDate = new(1900, 3, 1);

    public static FilledFile Of(FilledTable table)
    {
        int rows = table.Values.Count;
        return rows > MostRows
            ? throw new InputException($"A worksheet holds {MostRows} rows, and these are {rows}. Write CSV, or fewer with --station, --from and --to.")
            : new(stream => Write(stream, table), table.Values, []);
    }

    /// <summary>By way of memory: written straight to a stream that cannot seek, such as a pipe, the zip comes out broken.</summary>
    private static void Write(Stream stream, FilledTable table)
    {
        using var whole = new MemoryStream();
        WriteAsync(whole, table).GetAwaiter().GetResult();
        whole.WriteTo(stream);
    }

    private static async Task WriteAsync(Stream stream, FilledTable table)
    {
        var options = new SpreadCheetahOptions { DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd") };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options, CancellationToken.None);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
        string[] headings = [.. table.Headings];
        var layout = new WorksheetOptions { FrozenRows = 1 };
        for (int column = 0; column < headings.Length; column++)
        {
            layout.Column(column + 1).Width = Math.Max(12, headings[column].Length + 3);
        }

        await book.StartWorksheetAsync("Sunlog", layout, CancellationToken.None);
        await book.AddHeaderRowAsync(headings, bold, CancellationToken.None);
        foreach (FilledRecord record in table.Records)
        {
            foreach (FilledRow row in record.Rows)
            {
                DataCell date = row.Date < FirstDate ? new(row.Date.Iso()) : new(row.Date.ToDateTime(TimeOnly.MinValue));
                DataCell[] cells = [date, .. table.Columns.Select(column => CellOf(column, record, row))];
                await book.AddRowAsync(cells, CancellationToken.None);
            }
        }

        await book.StartWorksheetAsync("Notes", token: CancellationToken.None);
        foreach (string note in Notes(table))
        {
            DataCell[] cells = [Words(note)];
            await book.AddRowAsync(cells, CancellationToken.None);
        }

        await book.FinishAsync(CancellationToken.None);
    }

    private static DataCell CellOf(FilledColumn column, FilledRecord record, FilledRow row) => column.Number is null
        ? Words(column.Text!(record, row))
        : new DataCell(column.Number(row) is { } number ? Math.Round(number, column.Decimals) : (double?)null);

    /// <summary>Without the characters that XML cannot hold.</summary>
    private static DataCell Words(string text) => new(text.Length == 0 ? null : string.Concat(text.Where(letter => !char.IsControl(letter) && letter < '\uFFFE')));

    private static IEnumerable<string> Notes(FilledTable table) =>
    [
        $"{OutputKind.Signature} Estimates are by the {table.Records[0].Model.Name} model.",
        .. table.Columns.Select(column => $"{column.Heading}: {column.Meaning}."),
        .. table.Records.SelectMany(record => record.Findings).Select(finding => $"{finding.Station}: {finding.Message}"),
    ];
}
