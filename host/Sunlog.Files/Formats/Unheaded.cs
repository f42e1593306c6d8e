namespace Sunlog.Files;

/// <summary>Formats that have no plain header, and are known by the shape of their first rows.</summary>
internal static class Unheaded
{
    public static Recipe? Epw(RawTable table)
    {
        if (table.Head is not [{ Cells: ["LOCATION", ..], Cells.Length: >= 10 }, ..]
            || table.Head.SkipWhile(row => row[0] != "DATA PERIODS").ToArray() is not [var periods, { Cells.Length: > 14 } first, ..])
        {
            return null;
        }

        // Minute 15 of hour 1 ends at 00:15, and its minute 60 at 01:00.
        static Row ByTheClock(Row row) =>
            Numbers.TryParseWhole(row[3], out int hour) && Numbers.TryParseWhole(row[4], out int minute) && Numbers.IsDigits(row[0])
                ? row with { Cells = [.. row.Cells[..3], $"{(minute % 60 == 0 ? hour : hour - 1)}", $"{minute % 60}", .. row.Cells[5..]] }
                : row;

        bool hasMinutes = Numbers.Parse(periods[2]) > 1;
        return FormatTable.Named("Epw").Read(hasMinutes ? table.Remade(table.Rows().Select(ByTheClock)) : table, first);
    }

    /// <summary>The whole network lies west of Greenwich, but some headers leave out the sign.</summary>
    public static Recipe? Surfrad(RawTable table) =>
        table.Head is [_, { Cells: [var latitude, var longitude, var altitude, "m", ..] }, { Cells.Length: >= 40 } first, ..]
        && Place.Parse(latitude, longitude, altitude) is { Latitude: not null, Longitude: { } east } place
            ? FormatTable.Named("Surfrad").Read(table, first)! with { Place = place with { Longitude = -Math.Abs(east) } }
            : null;

    /// <summary>A number of five digits, a date, and a site to two decimals in its place.</summary>
    public static Recipe? Uscrn(RawTable table)
    {
        if (table.Head is not [{ Cells: [{ Length: 5 } station, { Length: 8 } date, ..] } first, ..] || !Numbers.IsDigits(station + date))
        {
            return null;
        }

        Recipe? recipe = FormatTable.Named("Uscrn").Read(table, first, $"columns of {first.Cells.Length}");
        return first[recipe?.Latitude] is [.., '.', _, _] && first[recipe?.Longitude] is [.., '.', _, _] ? recipe : null;
    }

    /// <summary>The first line has the station's number, the year, and each element's number before a 0.</summary>
    public static Recipe? Srml(RawTable table)
    {
        if (table.Head is not [{ Cells: [{ Length: 5 } station, var written, { Length: 4 }, "0", ..] } header, { Cells: [{ Length: <= 3 }, ..] }, ..]
            || !header.Cells.All(Numbers.IsWhole) || !Numbers.TryParseWhole(written, out int year) || year is < 1970 or > 2200)
        {
            return null;
        }

        string[] names = ["day", "time", .. header.Cells[2..].Select(cell => cell == "0" ? "flag" : $"element {cell}")];
        Recipe recipe = FormatTable.Named("Srml").Read(Headings.Under(table, header with { Cells = names }, []))!;
        return recipe with { Station = station, Time = recipe.Time! with { FixedYear = year } };
    }

    /// <summary>Lines of one length that start with the station's code and the date.</summary>
    public static Recipe? Inta(RawTable table)
    {
        int[] starts = [0, 2, 5, 9, 11, 13, 18, 23, 28, 29, 30, 31, 32, 33, 38, 43, 48, 53, 57, 60, 64, 67, 72, 73, 76, 81, 85, 89];
        Row Cut((int Number, string Text) line) => line.Text.Length == starts[^1]
            ? new(line.Number, [.. starts.Zip(starts[1..], (start, end) => line.Text[start..end])])
            : new(line.Number, [line.Text]) { Fault = $"it has {line.Text.Length} characters, and an NH file has {starts[^1]}" };

        bool isCoded = table.Head is [{ Cells: [{ Length: >= 13 } start, ..] }, ..] && Numbers.IsDigits(start.AsSpan(0, 13));
        IEnumerable<Row> rows = table.WholeLines().Select(Cut);
        return isCoded && rows.FirstOrDefault() is { Fault: null } first && first[5] is [.., '.', _]
            ? FormatTable.Named("Inta").Read(table.Remade(rows), first)
            : null;
    }

    public static Recipe? WeatherLink(RawTable table)
    {
        if (table.Head is not [{ Cells: ["", "", ..] } upper, { Cells: ["Date", "Time", ..] } lower, ..] || !upper.Cells.Contains("Solar"))
        {
            return null;
        }

        Row header = lower with { Cells = [.. lower.Cells.Select((word, index) => $"{upper[index]} {word}".Trim())] };
        return FormatTable.Named("WeatherLink").Read(Headings.Under(table, header, []));
    }
}
