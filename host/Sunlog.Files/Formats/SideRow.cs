namespace Sunlog.Files;

/// <summary>A row of a list that a publisher gives beside its data, such as the list of stations.</summary>
internal sealed class SideRow(Grid grid, Row row)
{
    /// <summary>The cell under the first of these headings that the list has.</summary>
    public string this[params string[] headings] => row[grid.Named(headings)];

    /// <summary>The rows with one of some keys, in the first list beside a file that has any. Leading zeros do not count.</summary>
    public static List<SideRow> Find(Input data, Func<string, bool> isList, string keyHeading, params string[] keys)
    {
        HashSet<string> wanted = new(keys.Select(key => key.TrimStart('0')), StringComparer.OrdinalIgnoreCase);
        return data.Beside(isList).Select(list => RowsOf(list, keyHeading, wanted)).FirstOrDefault(rows => rows.Count > 0) ?? [];
    }

    /// <summary>A station's latest row in the list that a format's line describes.</summary>
    public static ListedStation? Station(Input data, FormatLine list, string station) =>
        Find(data, list.PatternFor(station).IsMatch, list.Headings[0][0], station).LastOrDefault()?.Station(station, list.Headings[1..]);

    /// <summary>From the headings of name, latitude, longitude and altitude; null if the row gives no latitude.</summary>
    public ListedStation? Station(string station, string[][] headings)
    {
        var place = Place.Parse(this[headings[1]], this[headings[2]], this[headings[3]]);
        string name = this[headings[0]] is { Length: > 0 } listed ? listed : station;
        return place.Latitude is null ? null : new(name, place, $"The station's name and site are in {grid.Table.Input.Name}.");
    }

    private static List<SideRow> RowsOf(Input list, string keyHeading, HashSet<string> wanted)
    {
        try
        {
            Grid? grid = RawTable.Candidates(list, null).Select(table => Headings.With(table, [keyHeading])).FirstOrDefault(found => found is not null);
            Column? key = grid?.Named(keyHeading);
            return grid is null ? [] : [.. grid.Table.Rows().Where(row => wanted.Contains(row[key].TrimStart('0'))).Select(row => new SideRow(grid, row))];
        }
        catch (InputException)
        {
            // A file that merely has such a list's name must not keep the data from being read.
            return [];
        }
    }
}
