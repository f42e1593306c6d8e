namespace Sunlog.Web;

/// <summary>The top of a table, with what each column is read as.</summary>
internal static class FirstRows
{
    private const int Rows = 6, ColumnsInSight = 6, MostUnusedColumns = 60, MostLetters = 40;

    public static View Of(Recipe table, Upload upload)
    {
        Grid grid = table.Grid;
        Column[] shown = [.. grid.Columns.Where(column => column.Index < MostUnusedColumns || table.RoleOf(column) != "")];
        bool IsWeather(Column column) => table.Quantities.Any(quantity => quantity.IsWeather && table[quantity]!.Column == column);

        // In a wide table the columns that matter would be out of sight.
        shown = shown.Length > ColumnsInSight ? [.. shown.OrderBy(column => table.RoleOf(column) == "").ThenBy(IsWeather)] : shown;
        return new()
        {
            ["name"] = upload.Retell(table.Table.Name),
            ["format"] = $"Read as {table.Format} ({table.Table.Description}).",
            ["columns"] = shown.Select(column => Describe(column, table)).ToList(),
            ["rows"] = grid.Head.Take(Rows)
                .Select(row => new View { ["line"] = row.Line, ["cells"] = shown.Select(column => Cut(row[column])).ToList() })
                .ToList(),
            ["hidden"] = grid.Columns.Count - shown.Length,
        };
    }

    private static View Describe(Column column, Recipe table)
    {
        string role = table.RoleOf(column);
        string ink = table[Quantity.Radiation]?.Column == column ? "radiation" : table[Quantity.Sunshine]?.Column == column ? "sunshine" : "";
        return new()
        {
            ["heading"] = column.Name == "" ? $"column {column.Index + 1}" : Cut($"{column.Name} {column.Below}"),
            ["role"] = role,
            ["class"] = role == "" ? "unused" : $"used {ink}",
        };
    }

    private static string Cut(string cell) => Prose.Printable(cell.Length > MostLetters ? $"{cell[..(MostLetters - 1)]}…" : cell.Trim());
}
