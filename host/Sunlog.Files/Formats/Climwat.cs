namespace Sunlog.Files;

/// <summary>FAO's CLIMWAT: a line on the station and twelve months of normals, in a .pen file, and in a .cli file for the rain.</summary>
internal static class Climwat
{
    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [var title, var january, ..] || !CropWeather.Words(january.Text).All(word => Numbers.TryParse(word, out _)))
        {
            return null;
        }

        // The months' lines have no commas, and those of a .cli file have tabs, so the table may have been split either way.
        string[] cells = title.Cells is [var whole] ? [.. whole.Split(',').Select(cell => cell.Trim('"', ' '))] : title.Cells;
        return (cells, CropWeather.Words(january.Text).Length) switch
        {
            ([_, var name, var altitude, var latitude, "N.L." or "S.L.", var longitude, ..], 7) => Months(table, name, "columns of pen") with
            {
                Place = Place.Parse(cells[4] == "S.L." ? "-" + latitude.TrimStart('-') : latitude, longitude, altitude),
            },
            ([var name, "", _, "0", "0", "0", "0", "0", "0", "0"], 3) => Months(table, name, "columns of cli"),
            _ => null,
        };
    }

    /// <summary>A month is known only by its line, and is added as a last column.</summary>
    private static Recipe Months(RawTable table, string name, string columns)
    {
        Row[] months = [.. table.Head.Skip(1).Select((row, index) => row with { Cells = [.. CropWeather.Words(row.Text), $"{index + 1}"] })];
        int width = months[0].Cells.Length;
        return months.Length == 12 && months.All(month => month.Cells.Length == width)
            ? FormatTable.Named("Climwat").Read(table.Remade(months), months[0], columns)! with { Station = name.Length > 0 ? name : null }
            : throw table.Refusal($"a CLIMWAT file has twelve lines of {width - 1} numbers below its first, and this one does not.");
    }
}
