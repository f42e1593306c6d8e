namespace Sunlog.Files;

/// <summary>
/// The Japan Meteorological Agency's downloads by hour, day or month. A heading is repeated over a value and its flags,
/// whose names stand in the rows below it, and stations stand side by side under their names.
/// </summary>
internal static class Jma
{
    private const string QualityName = "品質情報";

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head.FirstOrDefault(row => row[0] is "年月日" or "年月日時" or "年月" or "年") is not { } header)
        {
            return null;
        }

        Row[] below = [.. table.Head.Where(row => row.Line > header.Line).TakeWhile(row => row[0].Length == 0)];
        if (!table.Head[0][0].StartsWith("ダウンロードした時刻", StringComparison.Ordinal) && !below.Any(row => row.Cells.Contains(QualityName)))
        {
            return null;
        }

        Grid grid = Headings.Under(table, header, below);
        Row names = grid.Preamble is [.., var last] && last[0].Length == 0 ? last : new Row(0, []);
        Recipe OfStation(string name)
        {
            Column[] columns = [.. grid.Columns.Where(column => names[column] is "" || names[column] == name)];
            Recipe recipe = FormatTable.Named("Jma").Read(new Grid(table, header, columns, grid.FirstDataLine))!;
            return recipe.RefineAll(values => Flagged(columns, values)) with { Grid = grid, Station = name.Length > 0 ? name : null };
        }

        Recipe[] stations = [.. grid.Columns.Select(column => names[column]).Distinct().Select(OfStation).Where(recipe => recipe.Quantities.Any())];
        return stations is [var first, .. var others] ? first with { Beside = others } : null;
    }

    /// <summary>
    /// Quality 8 is sound, and 5 lacks so little that the agency uses it alike. A download for display has signs in their place:
    /// ) for 5, ] for too little data, # for doubt, × for no value and -- for none of the thing. Cloud may be 0+ or 10-.
    /// </summary>
    private static ValueColumn Flagged(Column[] columns, ValueColumn values)
    {
        Column value = values.Column;
        IEnumerable<Column> run = columns.SkipWhile(column => column != value).TakeWhile(column => column.Name == value.Name);
        Column? quality = run.FirstOrDefault(column => column.Below == QualityName);
        bool IsSound(RowReader row) => row[quality] is "8" or "5" or "" && !row[value].ContainsAny(']', '#');
        return values with
        {
            Marks = " )]#+-",
            Missing = ["×", "#"],
            Zero = "--",
            Guard = new Guard(IsSound, "flagged as incomplete or doubtful"),
        };
    }
}
