namespace Sunlog.Files;

/// <summary>Tables with a column for each month and a row for each quantity, as papers and climate normals print them.</summary>
internal static class MonthTables
{
    private const int MostRows = 100_000;

    private static readonly Term[] Keys = [Term.StationId, Term.Station, Term.Place, Term.Latitude, Term.Longitude, Term.Altitude];

    /// <summary>The same values with a row for each month and a column for each quantity; null for any other table.</summary>
    public static Grid? Turned(Grid grid, ReadOptions options)
    {
        if (TimeDetection.Detect(grid) is not { SpreadsMonths: true, Day: null } time || Labels(grid, time, options) is not { } labels)
        {
            return null;
        }

        Column? units = grid.Called(Term.HeadingOfUnits);
        Column[] keys = [.. grid.Columns.Where(column => column != labels && (column == time.Year || column.Stem.Are(Keys) || IsNamed(column, options)))];
        List<Row> rows = DataRows(grid, time, labels);
        string Heading(Row row) => row[units].Length == 0 ? row[labels] : $"{row[labels]} ({row[units]})";
        string[] quantities = [.. rows.Select(Heading).Distinct().Take(Limits.Columns / 2)];

        List<string[]> turned = [.. grid.Preamble.Select(row => row.Cells), [.. keys.Select(key => key.Name), "Month", .. quantities]];
        int headerLine = turned.Count;
        foreach (IGrouping<string, Row> block in rows.GroupBy(row => string.Join('\t', keys.Select(key => row[key]))))
        {
            if (block.GroupBy(Heading).FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw grid.Table.Refusal($"{Wording.Quote(twice.Key)} has a row above already. If the rows are of different stations, "
                    + "name the column that tells them apart with --station-column; or keep one table with --rows-to.", twice.ElementAt(1).Line);
            }

            Dictionary<string, Row> byHeading = block.ToDictionary(Heading);
            turned.AddRange(time.Spread.Select((month, index) => (string[])
                [.. keys.Select(key => block.First()[key]), $"{index + 1}", .. quantities.Select(name => byHeading.GetValueOrDefault(name)?[month] ?? "")]));
        }

        RawTable table = grid.Table.Remade([.. turned.Select((cells, index) => new Row(index + 1, cells))]);
        return table.Head.FirstOrDefault(row => row.Line == headerLine) is { } header ? Headings.Under(table, header, []) : null;
    }

    /// <summary>Whether the user picks rows or stations by a column.</summary>
    public static bool IsNamed(Column column, ReadOptions options) =>
        options.Where.Select(filter => filter.Column).Append(options.StationColumn).Contains(column.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The column whose cells name the quantities, unless the user picks rows by it.</summary>
    private static Column? Labels(Grid grid, TimeColumns time, ReadOptions options)
    {
        string?[] named = [options[Quantity.Radiation].Column, options[Quantity.Sunshine].Column];
        bool NamesQuantity(string cell) =>
            Vocabulary.NamesMeasurement(new Column(0, cell)) || (!Numbers.IsDigits(cell) && named.Contains(cell, StringComparer.OrdinalIgnoreCase));

        return grid.Columns.Except(time.Spread)
            .Where(column => !column.Stem.Are(Keys) && !IsNamed(column, options))
            .FirstOrDefault(column => grid.Head.Any(row => NamesQuantity(row[column])));
    }

    private static List<Row> DataRows(Grid grid, TimeColumns time, Column labels)
    {
        List<Row> rows = [];
        foreach (RowReader reader in grid.Rows())
        {
            var row = new Row(reader.Line, reader.ToArray());
            if (row[labels].Length == 0 || !time.Spread.Any(month => Numbers.IsValue(row[month])))
            {
                continue;
            }

            if (reader.Fault is not null || row.Cells.Skip(grid.Columns.Count).Any(cell => Numbers.TryParse(cell, out _)))
            {
                throw grid.Table.Refusal($"it has {row.Cells.Length} cells for {grid.Columns.Count} columns. Correct it.", row.Line);
            }

            // A station's name often stands in its first row only.
            for (int column = 0; column < labels.Index && rows.Count > 0; column++)
            {
                row.Cells[column] = row[column].Length > 0 ? row[column] : rows[^1][column];
            }

            rows.Add(rows.Count < MostRows ? row : throw grid.Table.Refusal($"a table with a row for each quantity may have at most {MostRows} rows."));
        }

        return rows;
    }
}
