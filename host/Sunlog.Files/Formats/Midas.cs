namespace Sunlog.Files;

/// <summary>
/// The Met Office's MIDAS Open, in BADC-CSV: lines of the form label,column,values, with G for the whole file; then "data" and a
/// table.
/// </summary>
internal static class Midas
{
    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [{ Cells: ["Conventions", "G", "BADC-CSV", ..] }, ..]
            || table.Rows().SkipWhile(row => row.Text != "data").ElementAtOrDefault(1) is not { } header)
        {
            return null;
        }

        IEnumerable<Row> globals = table.Head.Where(row => row[1] == "G" && row.Line < header.Line);
        return FormatTable.Named("Midas").Read(Headings.Under(table.Remade(globals.Concat(Rows(table, header))), header, []));
    }

    /// <summary>Radiation comes by the hour and again by the day, and daily weather has further rows for snow: one kind of row is kept.</summary>
    private static IEnumerable<Row> Rows(RawTable table, Row header)
    {
        int Starting(string start) => Array.FindIndex(header.Cells, cell =>
            cell.StartsWith(start, StringComparison.Ordinal) && cell.EndsWith("_sun_dur", StringComparison.Ordinal));
        (int card, int sensor, int hours) = (Starting("cs_"), Starting("wmo_"), Array.IndexOf(header.Cells, "ob_hour_count"));
        IEnumerable<Row> rows = table.Rows().Where(row => row.Line > header.Line && row.Text != "end data");
        string kept = rows.Any(row => row[hours] == "1") ? "1" : "24";
        rows = rows.Where(row => hours < 0 || row[hours] == kept);
        yield return header;

        // Version 1 of an observation has been checked, and replaces version 0.
        (int version, int time) = (Array.IndexOf(header.Cells, "version_num"), Array.FindIndex(header.Cells, cell => cell is "ob_end_time" or "ob_time"));
        HashSet<string> revised = [.. rows.Where(row => row[version] == "1").Select(row => row[time])];
        foreach (Row row in rows.Where(row => row[version] != "0" || !revised.Contains(row[time])))
        {
            if (card >= 0 && card < row.Cells.Length && Numbers.IsMissingWord(row[card]))
            {
                row.Cells[card] = row[sensor];
            }

            yield return row;
        }
    }
}
