namespace Sunlog.Files;

/// <summary>The sites of several stations, as the user gives them.</summary>
internal static class SiteList
{
    /// <summary>From NAME=LAT, NAME=LAT,LON or NAME=LAT,LON,ALT.</summary>
    public static ReadOptions? AddEntry(ReadOptions options, string entry)
    {
        int equals = entry.LastIndexOf('=');
        string[] parts = [.. entry[(equals + 1)..].Split(',', StringSplitOptions.TrimEntries), "", ""];
        return equals > 0 && parts.Length <= 5 && Parse(parts[0], parts[1], parts[2]) is { } place
            ? options with { Sites = new Dictionary<string, Place>(options.Sites, StationName.Comparer) { [entry[..equals].Trim()] = place } }
            : null;
    }

    /// <summary>From a table with a row for each station.</summary>
    public static ReadOptions AddTable(ReadOptions options, string path)
    {
        Grid grid = RawTable.Candidates(Packed.OpenOne(path), null)
            .SelectMany(table => table.Head, (table, header) => Headings.Under(table, header, []))
            .FirstOrDefault(each => each.Called(Term.Latitude) is not null && NameColumn(each) is not null)
            ?? throw new InputException($"{path} is not a table of sites. Its header should be station,latitude,longitude,altitude.");
        Column?[] columns = [NameColumn(grid), grid.Called(Term.Latitude), grid.Called(Term.Longitude), grid.Called(Term.Altitude)];
        Dictionary<string, Place> sites = new(StationName.Comparer);

        // A row of units has no name, and no number for its latitude.
        foreach (RowReader row in grid.Rows().Where(row => !row[columns[0]].IsEmpty || row[columns[1]].ContainsAnyInRange('0', '9')))
        {
            string[] cells = Array.ConvertAll(columns, column => row[column].ToString());
            InputException Fault(string fault) => grid.Table.Refusal($"the site of {Wording.Quote(cells[0])} {fault}.", row.Line);
            Place place = (row.Count > grid.Columns.Count ? null : Parse(cells[1], cells[2], cells[3]))
                ?? throw Fault("cannot be read. Give degrees north and east and metres, as in Dhaka,23.78,90.38,8");
            sites[cells[0]] = place == sites.GetValueOrDefault(cells[0], place) ? place : throw Fault("differs from one above. Keep one row for each station");
        }

        return options with { Sites = sites };
    }

    private static Column? NameColumn(Grid grid) =>
        grid.Columns.FirstOrDefault(column =>
            column.Stem.Are(Term.Station, Term.Place, Term.StationId) || column.Stem.Joined is "name" or "file");

    private static Place? Parse(string latitude, string longitude, string altitude) =>
        Place.Parse(latitude, longitude, altitude) is { Latitude: not null } place
        && (place.Longitude is not null || Numbers.IsMissingWord(longitude)) && (place.Altitude is not null || Numbers.IsMissingWord(altitude)) ? place : null;
}
