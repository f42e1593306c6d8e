namespace Sunlog.Files;

/// <summary>Tells what kind of file an input is.</summary>
internal static class StationFormats
{
    // A format proposes a recipe for a table that has its signature, and null for any other.
    private static readonly Func<RawTable, Recipe?>[] Known =
    [
        Toa5.Propose, Dssat.Propose, Apsim.Propose, Cabo.Propose, Climwat.Propose, Jma.Propose, Bsrn.Propose, Midas.Propose,
        Unheaded.Epw, Unheaded.Surfrad, Unheaded.Uscrn, Unheaded.Srml, Unheaded.WeatherLink, Unheaded.Inta,
        FormatTable.Propose,
    ];

    /// <summary>The table of a text file, or the chosen sheets of a workbook.</summary>
    public static IReadOnlyList<Recipe> Propose(Input input, ReadOptions options)
    {
        if (options.RowsFrom > options.RowsTo || options.HeaderRow >= (options.RowsFrom ?? options.RowsTo))
        {
            throw new InputException("--header-row, --rows-from and --rows-to are lines of the file, and must come in that order.");
        }

        List<RawTable> tables = Candidates(input, options);
        if (tables is not [{ Sheet: not null }, ..])
        {
            // Counted first, so that none of the rows are held in memory.
            if (options.RowsTo is null && tables[0].Decoding is not null && input.HasTooManyLines)
            {
                throw RowReader.TooManyRows(input.Path);
            }

            return [Found(tables, options, input.Path)];
        }

        string[] names = [.. tables.Select(table => table.Sheet!)];
        if (options.Sheets.Count > 0)
        {
            return [.. options.Sheets.Select(name => tables.FirstOrDefault(table => name.Equals(table.Sheet, StringComparison.OrdinalIgnoreCase)) is { } sheet
                ? Found([sheet], options, sheet.Name)
                : throw new InputException($"{input.Path} has no sheet {Wording.Quote(name)}. Its sheets are {Wording.List(names)}."))];
        }

        // The months of a sheet that is named for rain are not the sunshine's.
        static bool IsOfWeather(Recipe? recipe) => recipe is not null && !recipe.Grid.Columns.Any(Vocabulary.NamesMeasurement)
            && StatedUnits.Subject(recipe.Table.Sheet!) is null
                && Quantity.Weather.Any(each => each.Rank(new Column(0, recipe.Table.Sheet!)) > 0);

        input.Sheets = [.. tables.Where(table => table.Head.Any(row => row.IsData)).Select(table => table.Sheet!)];
        RawTable[] sound =
            [.. tables.Where(table => Best([table], options) is { Score: >= Headings.Convincing } best && !IsOfWeather(best.Recipe))];
        string[] usable = [.. sound.Select(table => table.Sheet!)];
        return usable.Length > 1
            ? throw new Impasse(
                $"{input.Path} has data in the sheets {Wording.List(usable)}. To join several, give --sheet once for each.",
                "",
                usable.Take(6).Select(RemedyFor)).Refusal()
            : [Found(sound.Length == 1 ? sound : tables, options, input.Path)];
    }

    public static Remedy RemedyFor(string sheet) => Remedy.Of($"{Wording.Quote(sheet)} is meant", "--sheet", sheet);

    private static List<RawTable> Candidates(Input input, ReadOptions options)
    {
        List<RawTable> tables = [.. RawTable.Candidates(input, options.Encoding)
            .Where(table => options.Separator is null || table.Sheet is not null || (table.Separator ?? ' ') == options.Separator)
            .Select(table => table.Showing(options.HeaderRow, options.RowsFrom))];
        return tables.Count > 0 ? tables : throw new InputException($"{input.Path} does not have the separator that --separator names.");
    }

    private static Recipe Found(IReadOnlyList<RawTable> tables, ReadOptions options, string name)
    {
        (Recipe? recipe, int score) = Best(tables, options);
        if (score < Headings.Convincing && (options.HeaderRow ?? options.RowsFrom) is null && options.DateColumn is null && LateHeader(tables) is { } line)
        {
            throw tables[0].Refusal(
                $"the header seems to be in this line, but Sunlog looks for one only among the first {Limits.HeadRows} rows.",
                "Give its line with --header-row.",
                [Remedy.Of("this is the header", "--header-row", $"{line}")],
                line);
        }

        return recipe is not null ? recipe
            : options.HeaderRow > 0 ? throw new InputException($"{name} has nothing in line {options.HeaderRow}, which --header-row names.")
            : throw NoTable(name);
    }

    /// <summary>The first line beyond the head that names a time and a measurement.</summary>
    private static int? LateHeader(IReadOnlyList<RawTable> tables)
    {
        const int MostLines = 20_000;
        static bool IsHeader(Row row) => row.Cells.Length > 1 && row.IsHeader && row.Cells.Any(cell => Vocabulary.NamesMeasurement(new Column(0, cell)));
        RawTable table = tables[0];
        return table.Head.Count < Limits.HeadRows || table.Head.Any(row => row.IsHeader && row.Cells.Length > 1)
            ? null
            : table.Rows().Skip(Limits.HeadRows).Take(MostLines).FirstOrDefault(IsHeader)?.Line;
    }

    private static (Recipe? Recipe, int Score) Best(IReadOnlyList<RawTable> tables, ReadOptions options)
    {
        (Grid? Grid, int Score) best = (null, -1);
        foreach (RawTable table in tables.TakeWhile(_ => best.Score < Headings.Convincing))
        {
            if (Known.Select(propose => propose(table)).FirstOrDefault(recipe => recipe is not null) is { } known
                && (options.HeaderRow is null || options.HeaderRow == (known.Grid.Header?.Line ?? 0)))
            {
                return (Cut(known, options) with { Beside = [.. known.Beside.Select(other => Cut(other, options))] }, Headings.Convincing);
            }

            (Grid? Grid, int Score) found = Headings.Best(table, options);
            best = found.Score > best.Score ? found : best;
        }

        Grid? grid = best.Grid?.Between(options.RowsFrom, options.RowsTo);
        Grid? turned = grid is null ? null : MonthTables.Turned(grid, options) ?? LongTables.Widened(grid, options);
        return (grid is null ? null : SunlogExport.Describe(Recipe.Located(turned ?? grid).WithPreamble()), best.Score);
    }

    private static Recipe Cut(Recipe recipe, ReadOptions options) => recipe with { Grid = recipe.Grid.Between(options.RowsFrom, options.RowsTo) };

    private static InputException NoTable(string name) =>
        new($"{name} has no rows of data among its first {Limits.HeadRows}. "
            + "The plain form is a header date,radiation_mj_m2,sunshine_h and a row for each day.");
}
