namespace Sunlog.Files;

/// <summary>
/// The University of Oregon's SRML. The first line has the station's number, the year, and each element's number before a 0.
/// Rows have the day of the year, HHMM at their end, and each value before its flag.
/// </summary>
internal static class Srml
{
    private const string Global = "100";
    private const string DirectNormal = "201";
    private const string Diffuse = "300";

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [{ Cells: [{ Length: 5 } station, var written, { Length: 4 }, "0", ..] } header, { Cells: [{ Length: <= 3 }, ..] }, ..]
            || !header.Cells.All(Numbers.IsWhole) || !Numbers.TryParseWhole(written, out int year) || year is < 1970 or > 2200)
        {
            return null;
        }

        Grid grid = Headings.Under(table, header with { Cells = ["day", "time", .. header.Cells[2..].Select(cell => cell == "0" ? "flag" : $"element {cell}")] }, []);
        ValueColumn? Element(string number) => grid.Columns.FirstOrDefault(column => column.Name.StartsWith($"element {number}", StringComparison.Ordinal)) is { } found
            ? new(found, Unit.Watts) { Guard = new Guard(found.Index + 1, flag => flag is not "99", "flagged as missing or bad") }
            : null;

        var recipe = new Recipe(grid)
        {
            Format = "SRML data",
            ValuesKnown = true,
            Station = station,
            Time = new() { FixedYear = year, DayOfYear = grid.Columns[0], Clock = grid.Columns[1], ClockForm = TimePart.Hhmm },
            Stamp = StampPosition.End,
        };
        return recipe.With(Quantity.Radiation, Element(Global))
            .With(Quantity.Direct, Element(DirectNormal)).With(Quantity.Diffuse, Element(Diffuse));
    }
}
