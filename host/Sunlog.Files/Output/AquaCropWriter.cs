using System.IO.Compression;

namespace Sunlog.Files;

/// <summary>
/// AquaCrop's climate: a .CLI file that names one file each of temperatures, ET0 and rain.
/// Those have eight lines of head and then a line for each day or month, without dates and without a code for a missing value.
/// </summary>
internal static class AquaCropWriter
{
    public const string Extension = ".CLI";

    // AquaCrop counts its days from 1901, and takes that year itself for "any year". It has a 29 February in 2100.
    private const int AnyYear = 1901;
    private const int LastYear = 2099;

    private static readonly AquaCropSeries[] Series =
    [
        new(".Tnx", "Tmin (C)   Tmax (C)", (day, _) => $"{Cell(day.Weather.MinTemperature, 1)}{Cell(day.Weather.MaxTemperature, 1)}"),
        new(".ETo", "Average ETo (mm/day)", (day, _) => Cell(day.Et0?.Millimetres, 2)),
        new(".PLU", "Total Rain (mm)", (day, length) => Cell(length * day.Weather.Rain, 1)),
    ];

    public static FilledFile Of(CropDays station)
    {
        station.RequireEveryDay();
        bool isDated = station.Record.Resolution != Resolution.Climatology;
        if (isDated && (station.Days[0].Date.Year <= AnyYear || station.Days[^1].Date.Year > LastYear))
        {
            throw new InputException($"AquaCrop's calendar holds the years {AnyYear + 1} to {LastYear}. Keep to them with --from and --to.");
        }

        string stem = station.Name.Replace(' ', '_').Trim('.') is { Length: > 0 } name ? name : "STATION";
        return new(stream => Zip(stream, Parts(station, stem)), station.Values, station.Findings) { PartsAt = path => PartsAt(station, path) };
    }

    /// <summary>The files that a path stands for: those beside it under its name, or else one zip of them all.</summary>
    private static List<OutputPart>? PartsAt(CropDays station, string path)
    {
        string ending = Path.GetExtension(path);
        if (ending.Equals(".zip", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        bool isOfSeries = Series.Any(series => series.Extension.Equals(ending, StringComparison.OrdinalIgnoreCase));
        bool isIndex = ending.Equals(Extension, StringComparison.OrdinalIgnoreCase);
        string stem = isIndex || isOfSeries ? path[..^ending.Length] : path;
        if (Path.GetFileName(stem) is var name && (name.Length == 0 || name.Any(letter => char.IsWhiteSpace(letter) || letter is ',' or ';')))
        {
            throw new InputException($"AquaCrop reads a file's name only up to a space, a comma or a semicolon. Choose another than \"{path}\".");
        }

        List<OutputPart> parts = Parts(station, stem);
        return isIndex ? [parts[0] with { Path = path }, .. parts[1..]] : parts;
    }

    private static List<OutputPart> Parts(CropDays station, string stem)
    {
        string title = $"{station.Name}. {station.Provenance}";
        string[] index = [title, " 7.0   : AquaCrop Version", .. Series.Select(series => Path.GetFileName(stem) + series.Extension), "MaunaLoa.CO2"];
        List<OutputPart> parts =
        [
            new(stem + Extension, AsLines(index)),
            .. Series.Select(series => new OutputPart(stem + series.Extension, AsLines(Lines(title, station, series)))),
        ];

        // Those files have no place for marks.
        if (station.Record.Options.GapDays > 0)
        {
            FilledRecord filled = station.Record with { Rows = Array.FindAll(station.Days, day => day.Filled.Any) };
            parts.Add(new($"{stem}.filled.csv", new FilledTable([filled], namesStations: false).AsCsv().Write));
        }

        return parts;
    }

    private static IEnumerable<string> Lines(string title, CropDays station, AquaCropSeries series)
    {
        DateOnly first = station.Days[0].Date;
        int year = station.Record.Resolution == Resolution.Climatology ? AnyYear : first.Year;
        return
        [
            title,
            station.IsDaily ? "     1  : Daily records" : "     3  : Monthly records",
            $"{first.Day,6}  : First day of record",
            $"{first.Month,6}  : First month of record",
            $"{year,6}  : First year of record",
            "",
            $"  {series.Heading}",
            new string('=', 23),
            .. station.Days.Select(row => series.Line(row, station.IsDaily ? 1 : DateSpan.MonthOf(row.Date).Length)),
        ];
    }

    /// <summary>With Windows' line ends, which the program for Linux reads too.</summary>
    private static Action<Stream> AsLines(IEnumerable<string> lines) => OutputFile.AsText(file =>
    {
        foreach (string line in lines)
        {
            file.Write($"{line}\r\n");
        }
    });

    private static string Cell(double? value, int decimals) => value!.Value.Fixed(decimals).PadLeft(10);

    private static void Zip(Stream stream, List<OutputPart> parts)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (OutputPart part in parts)
        {
            using Stream entry = zip.CreateEntry(part.Path).Open();
            part.Write(entry);
        }
    }

    /// <summary>A line is made from a row and the number of days that it stands for.</summary>
    private sealed record AquaCropSeries(string Extension, string Heading, Func<FilledRow, int, string> Line);
}
