using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>A line "key: value" of a format's table, with the lines that are indented under it.</summary>
internal sealed record FormatLine(string Key, string Value, FormatLine[] Nested)
{
    /// <summary>What stands before " = ", as the alternatives for each of some columns.</summary>
    public string[][] Headings => field ??= Array.ConvertAll(Value.Split(" = ")[0].Split(", "), column => column.Split('|'));

    /// <summary>What stands after it, or the whole value.</summary>
    public Regex Pattern => field ??= PatternFor("");

    public Regex PatternFor(string station) => new(
        Value.Split(" = ")[^1].Replace("{station}", Regex.Escape(station)),
        RegexOptions.Multiline | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);
}

/// <summary>A format as its table in the folder Publishers has it. "Add a format" in docs/contributing.md explains the lines.</summary>
internal sealed class FormatTable(string name, FormatLine[] lines)
{
    // So many stamps tell how far apart the rows are, even where hundreds of stations share the first.
    private const int TellingStamps = 12;

    private static readonly FormatTable[] All = [.. Resources.In("Publishers").Select(table => new FormatTable(table.Name, Parse(table.Lines)))];

    private string Name => name;

    public static FormatTable Named(string name) => All.First(format => format.Name == name);

    /// <summary>The recipe of the first format that has a table's header; null if none has.</summary>
    public static Recipe? Propose(RawTable table) => All
        .SelectMany(format => format.Keyed("header"), (format, header) => format.Read(Headings.With(table, header.Headings)))
        .FirstOrDefault(recipe => recipe is not null);

    /// <summary>Whether a file is one that a publisher gives beside its data, by its name and its start.</summary>
    public static bool IsSideFile(Input input)
    {
        string text = $"{input.Name}\n{Encoding.UTF8.GetString(input.Start(4096))}";
        return All.SelectMany(format => format.Keyed("side file")).Any(line => line.Pattern.IsMatch(text));
    }

    /// <summary>Null unless the first line that applies to the grid names the format.</summary>
    public Recipe? Read(Grid? grid)
    {
        if (grid is null || Applying(lines, new Recipe(grid)).FirstOrDefault() is not { Key: "format" })
        {
            return null;
        }

        Recipe recipe = Follow(Recipe.Located(grid), lines);
        return Amendments.To(name, recipe);
    }

    /// <summary>For rows without a header, whose columns are named by the lines with some key. Null if there are no such lines.</summary>
    public Recipe? Read(RawTable table, Row first, string key = "columns")
    {
        string[] names = [.. Keyed(key).SelectMany(line => line.Value.Split(',', StringSplitOptions.TrimEntries))];
        IEnumerable<int> places = Enumerable.Range(0, Math.Max(names.Length, first.Cells.Length));
        Column[] columns = [.. places.Select(index => new Column(index, names.ElementAtOrDefault(index) ?? ""))];
        return names.Length == 0 ? null : Read(new Grid(table, null, columns, first.Line));
    }

    private static FormatLine[] Parse(string[] text)
    {
        List<FormatLine> parsed = [];
        for (int at = 0; at < text.Length; at++)
        {
            string[] parts = text[at].Split(": ", 2);
            string[] nested = [.. text.Skip(at + 1).TakeWhile(line => line[0] == ' ').Select(line => line[2..])];
            parsed.Add(new FormatLine(parts[0], parts[1], Parse(nested)));
            at += nested.Length;
        }

        return [.. parsed];
    }

    /// <summary>Line by line, since a condition may rest on the time that an earlier line has named.</summary>
    private static Recipe Follow(Recipe start, FormatLine[] steps) =>
        steps.Aggregate(start, (recipe, line) => Applying([line], recipe).Aggregate(recipe, FormatSteps.Take));

    private static IEnumerable<FormatLine> Applying(FormatLine[] some, Recipe recipe) => some.SelectMany(line => line.Key.Split(' ', 2) switch
    {
        ["if" or "unless", var kind] => Holds(kind, line, recipe) == (line.Key[0] == 'i') ? Applying(line.Nested, recipe) : [],
        ["header" or "side" or "columns", ..] => [],
        _ => [line],
    });

    private static bool Holds(string kind, FormatLine line, Recipe recipe) => kind switch
    {
        "head" => line.Pattern.IsMatch(recipe.Grid.HeadText),
        "rows" => line.Headings[0].Contains(SpanOfRows(recipe)),
        _ when recipe.Grid.Named(line.Headings[0]) is null => false,
        "column" => true,
        "cell" => recipe.Grid.Head.Any(row => line.Pattern.IsMatch(row[recipe.Grid.Named(line.Headings[0])])),
        "most cells" => recipe.Grid.Mostly(recipe.Grid.Named(line.Headings[0])!, line.Pattern.IsMatch),
        _ => throw new InvalidDataException($"A format's condition \"{line.Key}\" is wrong."),
    };

    private static string SpanOfRows(Recipe recipe)
    {
        TimeColumns? time = recipe.Time ?? TimeDetection.Detect(recipe.Grid);
        Stamp[] stamps = time is null ? [] : [.. new RowClock(recipe with { Time = time }).Stamps().Distinct().Take(TellingStamps)];
        if (stamps.DistinctBy(stamp => stamp.Date).Count() < stamps.Length)
        {
            return stamps.All(stamp => stamp.Second % 3600 == 0) ? "hours" : "minutes";
        }

        bool areMonths = stamps is [{ Day: null }, ..] || (stamps.Length > 1 && stamps.All(stamp => stamp.Day == 1));
        return areMonths ? "months" : "days";
    }

    private IEnumerable<FormatLine> Keyed(string key) => lines.Where(line => line.Key == key);
}
