namespace Sunlog.Files;

/// <summary>Takes the station's name, site and missing code from the rows above a header.</summary>
internal static class Preamble
{
    public static Recipe WithPreamble(this Recipe recipe)
    {
        Grid grid = recipe.Grid;
        IReadOnlyList<Row> rows = grid.Preamble;
        string? station = recipe.Station;
        List<string> missing = [.. recipe.Missing];
        for (int index = 0; index < rows.Count; index++)
        {
            Row row = rows[index];
            string[] pair = row[0].Contains(':') ? row[0].Split(':', 2, StringSplitOptions.TrimEntries) : [row[0], ""];
            string value = pair[1].Length > 0 ? pair[1] : grid.Table is { Separator: null, Sheet: null } ? string.Join(' ', row.Cells.Skip(1)) : row[1];
            var label = new Phrase(pair[0]);
            bool alone = pair[1].Length > 0 || row[0].EndsWith(':') || row.Cells.Count(cell => cell.Length > 0) == 2;
            if (label.Are(Term.Station) && alone && value.Length > 0)
            {
                station ??= value;
            }
            else if (label.Joined == "stationsnamn" && index + 1 < rows.Count)
            {
                station ??= rows[index + 1][0];
            }
            else if (label.Are(Term.NoValue) && Numbers.TryParse(value, out _))
            {
                missing.Add(value);
            }
        }

        var place = new Place(
            Number(grid, Term.Latitude, Coordinates.Latitude),
            Number(grid, Term.Longitude, Coordinates.Longitude),
            Number(grid, Term.Altitude, Coordinates.Altitude));
        return recipe with { Station = station, Missing = missing, Place = recipe.Place.Or(place) };
    }

    /// <summary>The number beside a label on its line, or under it in a small table.</summary>
    private static double? Number(Grid grid, Term term, Func<string, double?> parse)
    {
        bool isSpaced = grid.Table is { Separator: null, Sheet: null };
        Term[] opposite = term switch { Term.Latitude => [Term.South], Term.Longitude => [Term.West], _ => [] };
        Row[] rows = [.. grid.Preamble.Select(row => isSpaced ? row with { Cells = [row.Text] } : row)];
        foreach ((int index, Row row) in rows.Index())
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (After(row[column], term) is not { } rest)
                {
                    continue;
                }

                int last = rest.Length > 0 ? column : column + 1;
                string text = rest.Length > 0 ? rest : row[last].TrimStart(':', '=', ' ');

                // The separator may have cut off the decimals or the hemisphere.
                string next = row[last + 1];
                bool areDecimals = grid.Table.Separator == ',' && Numbers.IsDigits(next) && Numbers.IsDigits(text.TrimStart('-'));
                text += areDecimals ? "." + next : next is "N" or "S" or "E" or "W" ? next : "";

                // A line that starts with its number has the label after it. Only a line without any heads the one below.
                bool startsWithValue = !text.Any(char.IsAsciiDigit) && Numbers.TryParse(row.Text.Split(' ')[0], out _);
                bool headsNext =
                    rest.Length == 0 && index + 1 < rows.Length && !row.Cells.Any(cell => Numbers.TryParse(cell.Split(' ')[0], out _));
                double? below = headsNext ? parse(rows[index + 1][column]) : null;
                if ((Leading(startsWithValue ? row.Text : text, parse, opposite) ?? below) is { } value)
                {
                    return value;
                }
            }
        }

        return null;
    }

    /// <summary>What follows a label in a cell, without a unit in brackets; null if the label is not there.</summary>
    private static string? After(string cell, Term term)
    {
        for (int start = 0, end; start < cell.Length; start = end + 1)
        {
            for (end = start; end < cell.Length && char.IsLetter(cell[end]); end++)
            {
            }

            string label = new Phrase(cell[start..end]).Joined;
            bool isHeight = term == Term.Altitude && label == "height";

            // Only the station's height is its altitude; a sensor has one too.
            if (Lexicon.Means(label, term) || (isHeight && cell.Contains("station", StringComparison.OrdinalIgnoreCase)))
            {
                string rest = cell[end..].TrimStart('.', ' ');
                return (rest is ['(' or '[', ..] ? rest[(rest.AsSpan().IndexOfAny(")]") + 1)..] : rest).TrimStart(':', '=', ' ');
            }
        }

        return null;
    }

    /// <summary>The value of the most words at the start of a text that make one. A word for the opposite hemisphere may follow.</summary>
    private static double? Leading(string text, Func<string, double?> parse, Term[] opposite)
    {
        string[] words = text.Split(' ', 6, StringSplitOptions.RemoveEmptyEntries);
        for (int count = words.Length; count > 0; count--)
        {
            if (parse(string.Join(' ', words[..count]).TrimEnd(',', ';', ')', '.')) is { } value)
            {
                bool isOpposite = count < words.Length && new Phrase(words[count]).Are(opposite);
                return isOpposite ? -Math.Abs(value) : value;
            }
        }

        return null;
    }
}
