namespace Sunlog.Files;

/// <summary>What a DSSAT file says beside its days.</summary>
internal static class DssatHead
{
    /// <summary>A value from one of the tables of one row that stand above the data.</summary>
    public static string Setting(RawTable table, params string[] names)
    {
        Row? header = table.Head.FirstOrDefault(row => row.Text.StartsWith('@') && DssatTables.Names(row.Text).Intersect(names).Any());
        string? name = header is null ? null : DssatTables.Names(header.Text).First(names.Contains);
        return name is not null && DssatTables.Find(table, name) is { } grid && grid.Head.FirstOrDefault() is { } values ? values[grid.Named(name)] : "";
    }

    public static CropHead Of(RawTable table, Grid days)
    {
        double? Above(double least, params string[] names) => Numbers.TryParse(Setting(table, names), out double value) && value > least ? value : null;

        // Sunlog's own RHUM has always been the mean, and is not to be kept from getting its dew point.
        bool isOwn = table.Head.Any(row => row.Text.StartsWith($"! {OutputKind.Signature}", StringComparison.Ordinal));
        return new CropHead
        {
            Climate = new AirClimate(Above(-90, "TAV"), Above(-90, "AMP", "TAMP")),
            ReferenceHeight = Above(0, "REFHT"),
            WindHeight = Above(0, "WNDHT") is >= 0.5 and double height ? height : null,
            CarbonDioxide = Above(0, "CCO2", "CO2"),
            DssatColumns = [.. HeadingsOfValues(days).Where(heading => !isOwn || heading != "RHUM")],
        };
    }

    /// <summary>
    /// The year from which two digits belong to the twentieth century, where that is before 1950.
    /// DSSAT takes the century from the day on which a run starts, and counts on from there.
    /// </summary>
    public static int? FirstMisplacedYear(Grid days, Column date)
    {
        string first = days.Head.FirstOrDefault()?[date] ?? "";
        int year = first.Length <= 5 && Numbers.TryParseWhole(first, out int number) ? Dates.FullYear(number / 1000, 2) : 0;
        return year >= DssatWriter.FirstShortYear + 100 ? year : null;
    }

    /// <summary>Zeros fill a column that a file lacks, but DSSAT takes a dew point of 0 at its word.</summary>
    private static IEnumerable<string> HeadingsOfValues(Grid days)
    {
        List<Column> empty = [.. days.Columns.Where(column => column.Name != "DATE")];
        using RowReader rows = days.OpenData();
        bool HasValue(Column column) => Numbers.TryParse(rows[column], out double value) && value > -90 && (value != 0 || column.Name is "DEWP" or "TDEW");
        while (empty.Count > 0 && rows.Read())
        {
            empty.RemoveAll(HasValue);
        }

        return days.Columns.Except(empty).Select(column => column.Name).Where(name => name != "DATE");
    }
}
