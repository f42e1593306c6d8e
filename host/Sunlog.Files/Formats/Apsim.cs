using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>APSIM's .met file: constants as name = value, remarks after !, a line of names, a line of units in brackets, and the days.</summary>
internal static partial class Apsim
{
    public static Recipe? Propose(RawTable table)
    {
        bool isTitled = table.Head is [var title, ..] && title.Text.StartsWith("[weather", StringComparison.OrdinalIgnoreCase);
        if (table.Worded.FirstOrDefault(row => IsHeader(row.Text, isTitled ? ["radn", "maxt"] : ["radn"])) is not { } header)
        {
            return null;
        }

        // With neither a title nor constants it is a plain table under APSIM's names, which may have empty cells.
        string[] above = [.. table.Head.TakeWhile(row => row != header).Select(row => row.Text.Trim('"'))];
        bool isPlain = table.Sheet is not null || !(isTitled || above.Any(Assignment().IsMatch));
        string[] headings = Words(header.Text.ToLowerInvariant());
        if (isPlain && !(headings.Contains("maxt") && headings.Contains("mint")))
        {
            return null;
        }

        RawTable days = isPlain ? table : table.Remade(Rows(table, header.Line));
        if (days.Head.FirstOrDefault(row => row.Line == header.Line) is not { Cells.Length: > 1 } names)
        {
            return null;
        }

        Grid grid = Headings.Under(days, names, [.. days.Head.Where(row => row.Line > names.Line).Take(1).Where(row => row[0].StartsWith('('))]);

        string Constant(string name) => above.Select(line => Assignment().Match(line))
            .FirstOrDefault(match => match.Groups["name"].Value.StartsWith(name, StringComparison.OrdinalIgnoreCase))?.Groups["value"].Value.Trim() ?? "";

        double? Degrees(string name) => Numbers.TryParse(Constant(name), out double value) && Math.Abs(value) < 90 ? value : null;

        Recipe recipe = FormatTable.Named("Apsim").Read(grid)!.RefineAll(WithStatedUnit);
        return recipe with
        {
            Station = new[] { Constant("station name"), Constant("site") }.FirstOrDefault(name => name is not ("" or "nosite" or "noname")),
            Place = Place.Parse(Constant("latitud"), Constant("longitud"), Constant("elevation") is { Length: > 0 } height ? height : Constant("altitude")),
            CropHead = new CropHead { Climate = new AirClimate(Degrees("tav"), Degrees("amp")) },
            RadiationComputed = recipe.RadiationComputed ?? CropWeather.ComputedBy(above),
        };
    }

    private static bool IsHeader(string line, string[] measurements)
    {
        string[] words = line.Contains('=') ? [] : Words(line);
        return words.Any(word => word.AsSpan().IsOneOf(measurements)) && words.Any(word => word.AsSpan().IsOneOf(["day", "date"]));
    }

    private static string[] Words(string line) => CropWeather.Words(line.Split('!')[0].Trim('"'));

    /// <summary>APSIM fixes its units, but a file that states another is taken at its word.</summary>
    private static ValueColumn WithStatedUnit(ValueColumn values)
    {
        Quantity quantity = Quantity.Catalogue.First(quantity => quantity.Units.Contains(values.Unit));
        return values with { Unit = Unit.Find(values.Column.Below, quantity.Units) ?? values.Unit };
    }

    private static IEnumerable<Row> Rows(RawTable table, int headerLine)
    {
        int columns = 0;
        foreach ((int line, string text) in table.WholeLines().Where(line => line.Number >= headerLine))
        {
            var row = new Row(line, Words(text));
            columns = line == headerLine ? row.Cells.Length : columns;
            if (row[0].StartsWith('('))
            {
                yield return row with { Cells = [.. Bracketed().Matches(text).Select(unit => unit.Value)] };
            }
            else if (row.Cells.Length > 0)
            {
                yield return row with { Fault = row.Cells.Length == columns ? null : $"it has {row.Cells.Length} values for {columns} columns" };
            }
        }
    }

    // The station's name is by custom in a remark.
    [GeneratedRegex(@"^(!\s*(?<name>station name)|(?<name>\w+))\s*=(?<value>[^(!]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\([^()]*\)")]
    private static partial Regex Bracketed();
}
