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
        Dictionary<string, Place> sites = new(StationName.Comparer);
        foreach (RawTable table in RawTable.Candidates(Packed.OpenOne(path), null))
        {
            foreach (Row header in table.Head)
            {
                Grid grid = Headings.Under(table, header, []);
                if (grid.Called(Term.Latitude) is not { } latitude || NameColumn(grid) is not { } name)
                {
                    continue;
                }

                using RowReader rows = grid.OpenData();
                string Cell(Column? column) => rows[column].ToString();
                while (rows.Read())
                {
                    // A row of units has no name, and no number for its latitude.
                    if (Cell(name).Length > 0 || Cell(latitude).Any(char.IsAsciiDigit))
                    {
                        Place? place = rows.Count > grid.Columns.Count ? null : Parse(Cell(latitude), Cell(grid.Called(Term.Longitude)), Cell(grid.Called(Term.Altitude)));
                        string? fault = place is null ? "cannot be read. Give degrees north and east and metres, as in Dhaka,23.78,90.38,8"
                            : place != sites.GetValueOrDefault(Cell(name), place) ? "differs from one above. Keep one row for each station"
                            : null;
                        sites[Cell(name)] = fault is null ? place! : throw table.Refusal($"the site of {Wording.Quote(Cell(name))} {fault}.", rows.Line);
                    }
                }

                return options with { Sites = sites };
            }
        }

        throw new InputException($"{path} is not a table of sites. Its header should be station,latitude,longitude,altitude.");
    }

    private static Column? NameColumn(Grid grid) =>
        grid.Columns.FirstOrDefault(column =>
            column.Stem.Are(Term.Station, Term.Place, Term.StationId) || column.Stem.Joined is "name" or "file");

    private static Place? Parse(string latitude, string longitude, string altitude) =>
        Place.Parse(latitude, longitude, altitude) is { Latitude: not null } place
        && (place.Longitude is not null || Numbers.IsMissingWord(longitude)) && (place.Altitude is not null || Numbers.IsMissingWord(altitude)) ? place : null;
}
