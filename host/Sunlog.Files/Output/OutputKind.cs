using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>Tells what Sunlog wrote from anything else, so that a file is replaced only by one of its own kind.</summary>
internal static partial class OutputKind
{
    /// <summary>Starts the remark in a workbook and in a file for a crop model.</summary>
    public const string Signature = "Written by Sunlog.";

    /// <summary>Starts the sixth line of an EPW file.</summary>
    public const string EpwRemark = $"COMMENTS 1,{Signature}";

    public const string HoursHeader = "time,radiation_w_m2,diffuse_w_m2,direct_normal_w_m2";

    private const int SampleBytes = 4096;

    // CSV has no place for a signature, so the whole header must be one that some release writes.
    private const string DaysHeader = "date,radiation_mj_m2,sunshine_h,extraterrestrial_mj_m2,day_length_h,clearness_index,coverage,flags";
    private const string TimesHeader = "time,radiation_w_m2,radiation_min_w_m2,radiation_max_w_m2,sunshine_s,coverage";
    private const string EstimatesHeader = "date,sunshine_h,radiation_mj_m2,low_mj_m2,high_mj_m2,source";

    /// <summary>Completes "it holds …". Text of no known kind is told by its first line.</summary>
    public static string Of(string path)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] sample = new byte[SampleBytes];
        string text = Encoding.UTF8.GetString(sample, 0, stream.ReadAtLeast(sample, SampleBytes, throwOnEndOfStream: false)).TrimStart('\uFEFF');
        string[] lines = text.Split('\n', 11);
        string header = lines[0].TrimEnd();
        string format = text.TrimStart().StartsWith('{') ? JsonFormat().Match(text).Groups[1].Value : "";
        bool isZip = text.StartsWith("PK", StringComparison.Ordinal);
        bool isSigned = isZip ? IsOwnZip(stream) : IsSigned(lines);
        bool isHours = IsHeader(header, HoursHeader, ["tilted_w_m2", "source", "station"])
            || lines.Any(line => line.StartsWith(EpwRemark, StringComparison.Ordinal));
        bool isEstimates = isSigned || isHours || IsHeader(header, EstimatesHeader, FilledColumns.OptionalHeadings);
        return format == "export" || IsExport(header) ? "an export"
            : format.Length > 0 ? $"a {format}"
            : isEstimates ? "estimates"
            : isZip ? "a workbook"
            : $"text that starts with {Wording.Quote(header)}";
    }

    private static bool IsExport(string header) =>
        IsHeader(header, DaysHeader, Quantity.Weather.Select(quantity => quantity.Heading))
        || header is $"{TimesHeader},flags" or $"{TimesHeader},length_s,revision,sensitivity_uv_per_w_m2,flags"
        || (header.StartsWith("\"TOA5\",", StringComparison.Ordinal) && header.Contains("\"sunlog export\"", StringComparison.Ordinal));

    /// <summary>Whether a header has these headings, and after them none but optional ones.</summary>
    private static bool IsHeader(string header, string start, IEnumerable<string> optional) =>
        header == start || (header.StartsWith($"{start},", StringComparison.Ordinal) && header[(start.Length + 1)..].Split(',').All(optional.Contains));

    /// <summary>In a remark, or after the station's name in AquaCrop's title.</summary>
    private static bool IsSigned(string[] lines) => lines[0].Contains($". {Signature}", StringComparison.Ordinal)
        || lines.Take(10).Any(line => line.StartsWith($"! {Signature}", StringComparison.Ordinal));

    /// <summary>A workbook, or AquaCrop's files.</summary>
    private static bool IsOwnZip(Stream stream)
    {
        try
        {
            using var package = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            ZipArchiveEntry? climate = package.Entries.Count is 4 or 5 ? package.Entries[0] : null;
            using var notes = new StreamReader((package.GetEntry("xl/worksheets/sheet2.xml") ?? climate)?.Open() ?? Stream.Null);
            char[] start = new char[SampleBytes];
            return start.AsSpan(0, notes.ReadBlock(start)).Contains(Signature, StringComparison.Ordinal);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    [GeneratedRegex("\"format\"\\s*:\\s*\"sunlog-([a-z]+)\"")]
    private static partial Regex JsonFormat();
}
