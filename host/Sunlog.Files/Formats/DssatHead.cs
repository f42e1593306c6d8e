namespace Sunlog.Files;

/// <summary>What a DSSAT file says beside the values of its days.</summary>
internal static class DssatHead
{
    /// <summary>A value from one of the tables of one row that stand above the data.</summary>
    public static string Setting(RawTable table, params string[] names)
    {
        Row? header = table.Head.FirstOrDefault(row => row.Text.StartsWith('@') && DssatTables.Names(row.Text).Intersect(names).Any());
        string? name = header is null ? null : DssatTables.Names(header.Text).First(names.Contains);
        return name is not null && DssatTables.Find(table, name) is { } grid
            && grid.Head.FirstOrDefault() is { } values ? values[grid.Named(name)] : "";
    }

    public static CropHead Of(RawTable table, Grid days)
    {
        double? Above(double least, params string[] names) =>
            Numbers.TryParse(Setting(table, names), out double value) && value > least ? value : null;

        // Sunlog's own RHUM has always been the mean, and is not to be kept from getting its dew point.
        bool isOwn = table.Head.Any(row => row.Text.StartsWith($"! {OutputKind.Signature}", StringComparison.Ordinal));
        (List<string> headings, Dictionary<DssatCell, char> flags) = Cells(days);
        return new CropHead
        {
            Climate = new AirClimate(Above(-90, "TAV"), Above(-90, "AMP", "TAMP")),
            ReferenceHeight = Above(0, "REFHT"),
            WindHeight = Above(0, "WNDHT") is >= 0.5 and double height ? height : null,
            CarbonDioxide = Above(0, "CCO2", "CO2"),
            DssatColumns = [.. headings.Where(heading => !isOwn || heading != "RHUM")],
            DssatFlags = flags,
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

    /// <summary>The letter after a value, if there is one.</summary>
    public static char? FlagOf(ReadOnlySpan<char> cell) => cell is [.., var last] && char.IsAsciiLetter(last) ? last : null;

    /// <summary>The columns that hold any value, and the flags of all.</summary>
    private static (List<string> Headings, Dictionary<DssatCell, char> Flags) Cells(Grid days)
    {
        Column date = days.Named("DATE")!;
        Column[] columns = [.. days.Columns.Where(column => column != date)];
        HashSet<Column> filled = [];
        Dictionary<DssatCell, char> flags = [];
        foreach (RowReader row in days.Rows())
        {
            foreach (Column column in columns)
            {
                char? flag = FlagOf(row[column]);
                if (!Numbers.TryParse(flag is null ? row[column] : row[column][..^1], out double value) || value <= -90)
                {
                    continue;
                }

                // Zeros fill a column that a file lacks, but DSSAT takes a dew point of 0 at its word.
                if (value != 0 || column.Name is "DEWP" or "TDEW")
                {
                    filled.Add(column);
                }

                if (flag is { } letter && Numbers.TryParseWhole(row[date], out int number))
                {
                    flags[new DssatCell(number % 100_000, Usual(column.Name))] = letter;
                }
            }
        }

        return ([.. columns.Where(filled.Contains).Select(column => column.Name)], flags);
    }

    private static string Usual(string heading) => DssatColumn.Synonyms.GetValueOrDefault(heading, heading);
}
