namespace Sunlog.Files;

/// <summary>Tables with one value to a row, and a column that says which quantity it is.</summary>
internal static class LongTables
{
    private const int MostLabels = 100;

    /// <summary>The same rows, each with its value in a further column that its label heads; null for any other table.</summary>
    public static Grid? Widened(Grid grid, ReadOptions options)
    {
        static bool NamesQuantity(Column heading) => Quantity.Archived.Any(quantity => quantity.Rank(heading) > Vocabulary.Guess);
        bool Labels(Column column) => !column.Stem.Are(Term.Station, Term.Place) && !MonthTables.IsNamed(column, options)
            && grid.Head.Select(row => row[column]).Distinct().Any(cell => cell is [>= 'A', ..] && NamesQuantity(new(0, cell)));

        Column? values = grid.Called(Term.Value) ?? (options.Station is { } station ? grid.Named(station) : null);
        bool mayBeLong = (values is not null || grid.Header is null) && options.Values.Values.All(said => ColumnChoice.Find(grid, said.Column) is null);
        if (!mayBeLong || grid.Columns.Any(NamesQuantity) || grid.Columns.FirstOrDefault(Labels) is not { } labels)
        {
            return null;
        }

        // Without a header, the value follows its label, and the unit its value.
        values ??= grid.Columns.ElementAtOrDefault(labels.Index + 1);
        Column? units = grid.Header is null ? grid.Columns.ElementAtOrDefault(labels.Index + 2) : grid.Called(Term.HeadingOfUnits);
        Column[] added = [.. grid.Rows().Select(row => (Label: row[labels].ToString(), Unit: row[units].ToString()))
            .Where(kind => kind.Label != labels.Name).Distinct().Take(MostLabels)
            .Select((kind, index) => new Column(grid.Columns.Count + index, kind.Label, kind.Unit))];
        Column[] columns = [.. grid.Columns.Select(column => column == values ? new(column.Index, "") : column), .. added];
        string Cell(Row row, Column column) => column.Index < grid.Columns.Count ? row[column]
            : (row[labels], row[units]) == (column.Name, column.Below) ? row[values] : "";
        Row Widen(Row row) => row.Line < grid.FirstDataLine ? row : row with { Cells = Array.ConvertAll(columns, column => Cell(row, column)) };

        return new Grid(grid.Table.Remade(grid.Table.Rows().Select(Widen)), grid.Header, columns, grid.FirstDataLine).Between(null, options.RowsTo);
    }
}
