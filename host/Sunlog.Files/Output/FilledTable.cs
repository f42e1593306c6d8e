namespace Sunlog.Files;

/// <summary>Filled records as the table that CSV and a workbook share.</summary>
internal sealed class FilledTable(IReadOnlyList<FilledRecord> records, bool namesStations)
{
    public IReadOnlyList<FilledRecord> Records => records;

    public FilledColumn[] Columns { get; } = FilledColumns.Of(records, namesStations);

    public IEnumerable<string> Headings => Columns.Select(column => column.Heading).Prepend("date");

    public IReadOnlyList<Estimate> Values => field ??= [.. records.SelectMany(record => record.Rows).Select(row => row.Value)];

    public FilledFile AsCsv() => new(OutputFile.AsText(WriteCsv), Values, []);

    private void WriteCsv(TextWriter file)
    {
        var csv = new CsvWriter(file);
        csv.Row(Headings);
        foreach (FilledRecord record in records)
        {
            foreach (FilledRow row in record.Rows)
            {
                csv.Date(row.Date);
                foreach (FilledColumn column in Columns)
                {
                    _ = column.Number is { } number ? csv.Number(number(row), column.Decimals) : csv.Text(column.Text!(record, row));
                }

                csv.EndRow();
            }
        }
    }
}
