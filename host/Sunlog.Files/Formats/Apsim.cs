using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>APSIM's .met file: constants as name = value, remarks after !, a line of names, a line of units in brackets, and the days.</summary>
internal static partial class Apsim
{
    public static Recipe? Propose(RawTable table)
    {
        bool isTitled = table.Head is [var title, ..] && title.Text.StartsWith("[weather", StringComparison.OrdinalIgnoreCase);
        if (table.Head.FirstOrDefault(row => IsHeader(row.Text, isTitled ? ["radn", "maxt"] : ["radn"])) is not { } header)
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

        var recipe = new Recipe(grid)
        {
            Format = "an APSIM weather file",
            Station = new[] { Constant("station name"), Constant("site") }.FirstOrDefault(name => name is not ("" or "nosite" or "noname")),
            Place = Place.Parse(Constant("latitud"), Constant("longitud"), Constant("elevation") is { Length: > 0 } height ? height : Constant("altitude")),
            DerivesHumidity = true,
            CropHead = new CropHead { Climate = new AirClimate(Degrees("tav"), Degrees("amp")) },
            RadiationComputed = FromSilo(grid) ?? CropWeather.ComputedBy(above),
        };
        return recipe.Take(Quantity.Radiation, Unit.Megajoules, "radn")
            .TakeExtremes(["maxt"], ["mint"])
            .Take(Quantity.Rain, WeatherUnits.Millimetres, "rain")
            .Take(Quantity.Humidity, WeatherUnits.Percent, "rh", "rhmean")
            .Take(Quantity.VapourPressure, WeatherUnits.Hectopascals, "vp")
            .TakeWind(WeatherUnits.MetresPerSecond, 2, "wind", "windspeed", "wind_speed")
            .RefineAll(WithStatedUnit);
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

    /// <summary>The first of the six digits by which Australia's SILO gives its sources is that of the radiation; 0 and 1 are observations.</summary>
    private static string? FromSilo(Grid grid) =>
        grid.Named("code") is { } code && grid.Mostly(code, digits => digits is [>= '2' and <= '9', _, _, _, _, _])
            ? "is marked in the column \"code\" as interpolated or estimated, not observed"
            : null;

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
