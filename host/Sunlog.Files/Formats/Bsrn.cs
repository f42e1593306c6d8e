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
        if (table.Head is not [{ Text: "*U0001" or "*C0001" }, var second, ..] || CropWeather.Words(second.Text) is not [var number, ..])
        {
            return null;
        }

        RawTable minutes = table.Remade(Minutes(table));
        if (minutes.Head is not [var first, ..])
        {
            throw table.Refusal("it is a BSRN file without record 0100, which holds the global and direct irradiance.");
        }

        var station = new ListedStation(NameOf(table.Input) ?? $"BSRN {number}", SiteOf(table));
        return FormatTable.Named("Bsrn").Read(minutes, first)! with { Station = number, Directory = _ => station };
    }

    /// <summary>The lines of all records but their first, each with its record's number and its place in that record.</summary>
    private static IEnumerable<(string Record, int Index, int Line, string Text)> Records(RawTable table)
    {
        (string record, int index) = ("", 0);
        foreach ((int line, string text) in table.WholeLines())
        {
            if (text is ['*', 'U' or 'C', _, _, _, _, ..])
            {
                (record, index) = (text[2..6], 0);
            }
            else
            {
                yield return (record, index++, line, text);
            }
        }
    }

    private static IEnumerable<Row> Minutes(RawTable table)
    {
        string month = "";
        Row? opened = null;
        foreach ((string record, int index, int line, string text) in Records(table))
        {
            string[] values = record is "0001" or "0100" ? CropWeather.Words(text) : [];
            if (record == "0001" && index == 0 && values is [_, var number, var year, ..])
            {
                month = $"{year}-{number}";
            }
            else if (record == "0100" && values.Length == SecondLineValues && opened is not null)
            {
                yield return opened with { Cells = [.. opened.Cells[..4], values[0], values[8], values[9]] };
                opened = null;
            }
            else if (record == "0100")
            {
                if (opened is not null)
                {
                    yield return opened;
                }

                opened = Minute(month, line, values)
                    ?? throw table.Refusal($"record 0100 has {values.Length} values here, and not the day, the minute and eight more.", line);
            }
        }

        if (opened is not null)
        {
            yield return opened;
        }
    }

    /// <summary>The day, the minute, and the mean, deviation, least and greatest of global and of direct irradiance.</summary>
    private static Row? Minute(string month, int line, string[] values) => values.Length == FirstLineValues && Numbers.TryParseWhole(values[1], out int minute)
        ? new Row(line, [$"{month}-{values[0]}", $"{minute / 60}:{minute % 60:00}", values[2], values[6], "", "", ""])
        : null;

    /// <summary>The latitude is counted from the South Pole, and the longitude eastward from 180° W.</summary>
    private static Place SiteOf(RawTable table)
    {
        Match? site = Records(table).TakeWhile(line => line.Record != "0100").Where(line => line.Record == "0004")
            .Select(line => Site().Match(line.Text))
            .FirstOrDefault(match => match.Success);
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
