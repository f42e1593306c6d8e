namespace Sunlog.Files;

/// <summary>Finds the header among titles, notes, blocks of metadata and rows of units.</summary>
internal static class Headings
{
    /// <summary>The score of a header that has a time and a measurement. Nothing further down or split another way is preferred to it.</summary>
    public const int Convincing = 150;

    private const int MostHeaderRows = 4;

    /// <summary>The grid under the first row that has one of each set of headings, and under its units.</summary>
    public static Grid? With(RawTable table, params string[][] names)
    {
        static bool Has(Row row, string[] any) => any.Any(name => Array.Exists(row.Cells, cell => Column.Fits(Clean(cell), name)));
        if (table.Worded.FirstOrDefault(row => Array.TrueForAll(names, any => Has(row, any))) is not { } header)
        {
            return null;
        }

        return Under(table, header, [.. table.Head.Where(row => row.Line == header.Line + 1 && row.Cells.Length > 1 && !row.IsData)]);
    }

    /// <summary>The grid under a header that is followed by some rows of units.</summary>
    public static Grid Under(RawTable table, Row header, IReadOnlyList<Row> below)
    {
        header = WithRowNames(table, header, [.. table.Head.Where(row => row.Line > (below.Count > 0 ? below[^1] : header).Line).Take(12)]);
        var columns = new Column[below.Append(header).Max(row => row.Cells.Length)];
        for (int index = 0; index < columns.Length; index++)
        {
            string name = Clean(header[index]), rest = string.Join(' ', below.Where(row => row.Cells.Length > 1).Select(row => row[index])).Trim();
            columns[index] = name.Length > 0 ? new Column(index, name, rest) : new Column(index, rest);
        }

        return new Grid(table, header, columns, (below.Count > 0 ? below[^1] : header).Line + 1);
    }

    /// <summary>The most likely header of a table in no known format, and how likely it is.</summary>
    public static (Grid? Grid, int Score) Best(RawTable table, ReadOptions options)
    {
        if (options.HeaderRow is { } line)
        {
            Grid? given = At(table, line, options.RowsFrom);
            return (given, given is null ? -1 : Score(given, options) + Math.Min(given.Columns.Count, 2));
        }

        // Rows that the user picks may have a header of their own.
        Row[] picked = [.. table.Head.Where(row => row.Line >= options.RowsFrom)];
        IEnumerable<Row> above = table.Head.Where(row => row.Line < options.RowsFrom).Reverse().TakeWhile(row => !row.IsData).Reverse();
        return picked.Length > 0 && BestAmong([.. above, .. picked], table, options) is { Score: >= Convincing, Grid.Header: not null } near
            ? near
            : BestAmong(table.Head, table, options);
    }

    /// <summary>The grid under a line, and under the rows of units that follow it. Without a header, the columns are those of the first row of data.</summary>
    private static Grid? At(RawTable table, int line, int? firstDataLine)
    {
        if (line == 0)
        {
            Row? first = table.Head.FirstOrDefault(row => firstDataLine is null ? row.IsData : row.Line >= firstDataLine);
            return first is null ? null : Headless(table, first);
        }

        Row[] below = [.. table.Head.Where(row => row.Line > line && row.Line < (firstDataLine ?? int.MaxValue)).TakeWhile(row => !row.IsData)];
        return table.Head.FirstOrDefault(row => row.Line == line) is { } header
            ? Under(table, header, below.Length < MostHeaderRows ? below : [])
            : null;
    }

    private static Grid Headless(RawTable table, Row first) => new(table, null, [.. first.Cells.Select((_, column) => new Column(column, ""))], first.Line);

    private static (Grid? Grid, int Score) BestAmong(IReadOnlyList<Row> head, RawTable table, ReadOptions options)
    {
        (Grid? Grid, int Score) best = (null, -1);
        for (int index = 0, lastData = -1; index < head.Count && best.Score < Convincing; index++)
        {
            // A line that gives the site is neither data nor a header, and ends whatever stands above it.
            bool givesSite = head[index].Cells is [[>= 'A', ..] label, _] && new Column(0, label).Stem.Are(Term.Latitude, Term.Longitude, Term.Altitude);
            lastData = givesSite && head[index].IsData ? index : lastData;
            if (lastData == index || !head[index].IsData || IsNumberedHeader(head[index]))
            {
                continue;
            }

            for (int header = index - 1; header > lastData && header >= index - MostHeaderRows; header--)
            {
                if (head[header].Cells.Length > 1)
                {
                    Consider(Under(table, head[header], [.. head.Take(index).Skip(header + 1)]));
                }
            }

            if (best.Grid is null && head[index].Cells.Length == head[^1].Cells.Length)
            {
                Consider(Headless(table, head[index]));
            }

            lastData = index;
        }

        return best;

        void Consider(Grid grid)
        {
            int score = Score(grid, options);
            best = score > best.Score ? (grid, score) : best;
        }
    }

    private static bool IsNumberedHeader(Row row) => row.Cells.Length is >= 13 and <= 20 && !Numbers.TryParse(row[0], out _)
        && $" {string.Join(' ', row.Cells)} ".Contains(" 1 2 3 4 5 6 7 8 9 10 11 12 ", StringComparison.Ordinal);

    /// <summary>R writes row numbers before each row, but no heading for them.</summary>
    private static Row WithRowNames(RawTable table, Row header, Row[] data)
    {
        bool areNumbered = data.Index().All(row => row.Item.Cells.Length == header.Cells.Length + 1 && row.Item[0] == $"{row.Index + 1}");
        bool lacksHeading = table.Separator is not null && data.Length > 2 && areNumbered && data.Any(row => row.Cells[^1].Length > 0);
        return lacksHeading ? header with { Cells = ["", .. header.Cells] } : header;
    }

    private static string Clean(string heading) => heading.TrimStart('#', ' ');

    private static int Score(Grid grid, ReadOptions options)
    {
        TimeColumns? time = TimeDetection.Detect(grid);
        IEnumerable<string?> named = options.Values.Values.Select(value => value.Column);
        Column[] numeric = [.. grid.Columns.Where(column => grid.Mostly(column, cell => Numbers.IsValue(cell) || Numbers.IsMissingWord(cell)))];
        int Top(Quantity quantity) => numeric.Length == 0 ? 0 : (int)Math.Ceiling(numeric.Max(quantity.Rank));
        int evidence = Top(Quantity.Radiation) + Top(Quantity.Sunshine) + Top(Quantity.Direct)
            + (5 * named.Count(name => grid.Columns.Any(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))))
            + (time?.Spread.Count > 0 || grid.Called(Term.Value) is not null ? 1 : 0);
        bool dated = time is not null || (options.DateColumn is { } date && grid.Named(date.Split(',')) is not null);

        // Split at spaces, any sentence has cells; a header has one for each value, or one fewer where a date has its time beside it.
        bool fits = grid.Table is not { Separator: null, Sheet: null } || grid.Sample.Any(row => row.Cells.Length - grid.Columns.Count is 0 or 1);
        return !fits ? 0 : (dated ? 100 : 0) + (evidence > 0 ? 50 : 0) + (2 * evidence) + (time?.Date?.Stem.Are(Term.Date) == true ? 1 : 0);
    }
}
