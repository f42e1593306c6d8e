namespace Sunlog.Files;

/// <summary>Looks through a table for a number that shows the decimal mark, first in one column and then in any.</summary>
internal static class DecimalMarks
{
    public static char Decide(Grid grid, Column values, string ambiguous, int line)
    {
        char mark = ambiguous[^4];
        char? elsewhere = grid.Table.Separator == ',' && mark == '.' ? '.' : null;
        bool hundreds = false;
        foreach (RowReader row in grid.Rows())
        {
            ReadOnlySpan<char> cell = row[values];
            if (MarkOf(cell) is { } shown)
            {
                return shown;
            }

            hundreds |= cell.Length == 3 && Numbers.IsDigits(cell) && !Numbers.IsMissingCode(int.Parse(cell, CultureInfo.InvariantCulture));
            for (int column = 0; column < row.Count && elsewhere is null; column++)
            {
                elsewhere = MarkOf(row[column]);
            }
        }

        // The other mark as decimal elsewhere, or whole hundreds beside 1.234, suggest thousands.
        // Without either, a wrong choice is a thousand times off, and the check against H0 sees that.
        return elsewhere is { } other && other != mark ? other : !hundreds ? mark : throw grid.Table.Refusal(
            $"in {Wording.Quote(ambiguous)} the mark could divide decimals or thousands, and no number in {values} settles it.",
            "Give the mark with --decimal.",
            [Remedy.Of("the decimal mark is a point", "--decimal", "point"), Remedy.Of("the decimal mark is a comma", "--decimal", "comma")],
            line);
    }

    /// <summary>A code such as -99.9 is often typed with a point, whatever the numbers have.</summary>
    private static char? MarkOf(ReadOnlySpan<char> cell) =>
        Numbers.TryParse(cell, out double number) && Numbers.IsMissingCode(number) ? null : Numbers.DecimalMarkOf(cell);
}
