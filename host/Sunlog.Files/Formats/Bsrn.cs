using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>
/// The Baseline Surface Radiation Network's station-to-archive file: a month in numbered records, each opened by a line such as *U0100.
/// Record 0001 has the station and the month, 0004 the site, and 0100 two lines for each minute of UTC.
/// </summary>
internal static partial class Bsrn
{
    private const int FirstLineValues = 10;
    private const int SecondLineValues = 11;

    public static Recipe? Propose(RawTable table)
    {
        if (table.Head is not [{ Text: "*U0001" or "*C0001" }, var second, ..] || CropWeather.Words(second.Text) is not [var number, var month, var year, ..])
        {
            return null;
        }

        RawTable minutes = table.Remade(Minutes(table, $"{year}-{month}"));
        if (minutes.Head is not [var first, ..])
        {
            throw table.Refusal("it is a BSRN file without record 0100, which holds the global and direct irradiance.");
        }

        var station = new ListedStation(NameOf(table.Input) ?? $"BSRN {number}", SiteOf(table));
        return FormatTable.Named("Bsrn").Read(minutes, first)! with { Station = number, Directory = _ => station };
    }

    /// <summary>The lines of a record, without the one that opens it.</summary>
    private static IEnumerable<(int Number, string Text)> Record(RawTable table, string number)
    {
        static bool Opens(string text) => text is ['*', 'U' or 'C', _, _, _, _, ..];
        return table.WholeLines().SkipWhile(line => !Opens(line.Text) || line.Text[2..6] != number).Skip(1).TakeWhile(line => !Opens(line.Text));
    }

    /// <summary>
    /// A first line has the day, the minute, and the mean, deviation, least and greatest of global and of direct irradiance.
    /// A second has the same of diffuse and long-wave, and then the air's temperature, humidity and pressure.
    /// </summary>
    private static IEnumerable<Row> Minutes(RawTable table, string month)
    {
        IEnumerable<Row> lines = Record(table, "0100").Select(line => new Row(line.Number, CropWeather.Words(line.Text)));
        foreach ((Row first, Row next) in lines.Zip(lines.Skip(1).Append(new(0, []))).Where(pair => pair.First.Cells.Length != SecondLineValues))
        {
            string[] rest = next.Cells.Length == SecondLineValues ? [next[0], next[8], next[9]] : ["", "", ""];
            yield return first.Cells.Length == FirstLineValues && Numbers.TryParseWhole(first[1], out int minute)
                ? first with { Cells = [$"{month}-{first[0]}", $"{minute / 60}:{minute % 60:00}", first[2], first[6], .. rest] }
                : throw table.Refusal($"record 0100 has {first.Cells.Length} values here, and not the day, the minute and eight more.", first.Line);
        }
    }

    /// <summary>The latitude is counted from the South Pole, and the longitude eastward from 180° W.</summary>
    private static Place SiteOf(RawTable table)
    {
        Match? site = Record(table, "0004").Select(line => Site().Match(line.Text)).FirstOrDefault(match => match.Success);
        string Degrees(int group, int origin) => $"{decimal.Parse(site!.Groups[group].Value, CultureInfo.InvariantCulture) - origin}";
        return site is null ? Place.Unknown : Place.Parse(Degrees(1, 90), Degrees(2, 180), site.Groups[3].Value);
    }

    /// <summary>The network names a file after its station's three letters, the month and the year.</summary>
    private static string? NameOf(Input input) => FileName().IsMatch(input.Stem) ? input.Stem[..3].ToUpperInvariant() : null;

    [GeneratedRegex(@"^ *([0-9]{1,3}\.[0-9]{3}) +([0-9]{1,3}\.[0-9]{3}) +(-?[0-9]+)")]
    private static partial Regex Site();

    [GeneratedRegex("^[a-zA-Z][a-zA-Z0-9]{2}[0-9]{4}$")]
    private static partial Regex FileName();
}
