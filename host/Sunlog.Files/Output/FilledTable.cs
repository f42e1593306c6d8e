namespace Sunlog.Files;

/// <summary>A column of numbers or of words, after the date.</summary>
internal sealed record FilledColumn(string Heading, string Meaning)
{
    public Func<FilledRow, double?>? Number { get; init; }

    public int Decimals { get; init; }

    public Func<FilledRecord, FilledRow, string>? Text { get; init; }
}

/// <summary>Filled records as the table that CSV and a workbook share. Columns that an option brings come last, so the others keep their places.</summary>
internal sealed class FilledTable(IReadOnlyList<FilledRecord> records, bool namesStations)
{
    public IReadOnlyList<FilledRecord> Records => records;

    public IReadOnlyList<FilledColumn> Columns { get; } = [.. ColumnsOf(records[0], namesStations), .. SolarColumns.Of(records)];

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

    private static IEnumerable<FilledColumn> ColumnsOf(FilledRecord first, bool namesStations)
    {
        yield return new("sunshine_h", "Sunshine, hours per day") { Number = row => row.Value.Sunshine, Decimals = 3 };
        yield return new("radiation_mj_m2", "Global radiation, MJ/m² per day") { Number = row => row.Value.Radiation, Decimals = 4 };
        yield return new("low_mj_m2", "The lower end of an estimate's 90 % band") { Number = row => row.Value.Band?.Low, Decimals = 4 };
        yield return new("high_mj_m2", "Its upper end") { Number = row => row.Value.Band?.High, Decimals = 4 };
        yield return new("source", "Whether the radiation is measured, estimated or missing") { Text = (_, row) => row.Value.Source.Word() };
        if (namesStations)
        {
            yield return new("station", "The station") { Text = (record, _) => record.Station.Name };
        }

        if (first.Model.UsesWeather)
        {
            yield return new("rests_on", "The measurements that an estimate used") { Text = (_, row) => row.Value.RestsOn.Words() };
        }

        if (first.Model.IsRecommended)
        {
            yield return new("evidence", "Whose measured radiation calibrated an estimate") { Text = (_, row) => row.Value.Evidence.Words() };
        }

        if (first.Options.DeriveSunshine)
        {
            yield return new("sunshine_source", "Whether the sunshine is measured, or derived from radiation") { Text = (_, row) => SunshineSource(row) };
        }

        if (first.Options.Et0)
        {
            yield return new("et0_mm", "Reference evapotranspiration by FAO-56, mm per day") { Number = row => row.Et0?.Millimetres, Decimals = 3 };
            yield return new("et0_assumed", "What was not measured, and was taken by FAO-56's rules") { Text = (_, row) => row.Et0?.Assumed ?? "" };
        }
    }

    private static string SunshineSource(FilledRow row) => row.Value.Sunshine is null ? "missing" : row.SunshineDerived ? "derived" : "measured";
}
