using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Sunlog.Files;

/// <summary>One sheet of an Excel workbook, with its cells spelled as a plain CSV file would spell them.</summary>
internal sealed partial class WorkbookRows : RowReader
{
    private const string Settings = "xl/workbook.xml";

    private readonly IExcelDataReader _workbook;
    private readonly string _path;

    private WorkbookRows(Input input, int sheet)
        : base(input.Path)
    {
        _path = input.Path;
        _workbook = OpenWorkbook(input);
        for (int passed = 0; passed < sheet; passed++)
        {
            Guard(_path, _workbook.NextResult);
        }
    }

    public static IReadOnlyList<RawTable> Sheets(Input input, bool zipped)
    {
        Input readable = zipped ? Readable(input.InMemory()) : input.InMemory();
        using IExcelDataReader workbook = OpenWorkbook(readable);
        List<RawTable> sheets = [];
        do
        {
            int sheet = sheets.Count;
            sheets.Add(new(input, $"sheet {Wording.Quote(workbook.Name)}", () => new WorkbookRows(readable, sheet)) { Sheet = workbook.Name ?? "" });
        }
        while (Guard(input.Path, workbook.NextResult));
        return sheets;
    }

    public static InputException OtherKind(Input input, string kind) =>
        new($"{input.Path} is {kind}, which Sunlog does not read. Save it as a plain Excel workbook (.xlsx), or as CSV.");

    public override void Dispose() => _workbook.Dispose();

    protected override bool Fill()
    {
        if (!Guard(_path, _workbook.Read))
        {
            return false;
        }

        Line++;

        // Formatting alone can stretch a sheet over thousands of empty columns.
        int count = _workbook.FieldCount;
        while (count > 0 && _workbook.IsDBNull(count - 1))
        {
            count--;
        }

        for (int column = 0; column < count; column++)
        {
            Add(Spell(_workbook.GetValue(column)));
        }

        return true;
    }

    private static string Spell(object? cell) => cell switch
    {
        // Excel keeps a time of day as a moment of its day zero, which is the first day of 1904 in workbooks from old Macs.
        DateTime time when time.Year < 1900 || time is { Year: 1904, DayOfYear: 1 } => Spell(time.TimeOfDay),
        DateTime moment => moment.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", ""),
        TimeSpan span when (long)Math.Round(span.TotalSeconds) is long seconds => $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private static IExcelDataReader OpenWorkbook(Input input)
    {
        // ExcelDataReader asks for Windows-1252 whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Guard(input.Path, () => ExcelReaderFactory.CreateReader(input.Open()));
    }

    /// <summary>The workbook as the library reads it rightly, or a refusal that names its kind.</summary>
    private static Input Readable(Input input)
    {
        using Stream stream = input.Open();
        using ZipArchive package = Guard(input.Path, () => new ZipArchive(stream));
        IReadOnlyList<ZipArchiveEntry> entries = Guard(input.Path, () => package.Entries);

        // ZipArchive stops at an entry's declared length, so the declaration cannot understate.
        if (entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new InputException($"{input.Path} unpacks to more than the limit of {Limits.UnpackedBytes >> 30} GiB. Save the sheet as CSV.");
        }

        bool Has(string start) => entries.Any(entry => entry.FullName.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        string settings = Guard(input.Path, () => SettingsOf(package));
        return settings switch
        {
            _ when Has("xl/workbook.bin") => throw OtherKind(input, "a binary workbook (.xlsb)"),
            _ when Has("content.xml") => throw OtherKind(input, "an OpenDocument file (.ods)"),
            _ when !Has("xl/") =>
                throw new InputException($"{input.Path} is packed twice, or is no Excel workbook. Unpack it, or save it as .xlsx or CSV."),
            _ when settings.Contains("purl.oclc.org/ooxml/spreadsheetml") => throw OtherKind(input, "a Strict Open XML workbook"),
            _ when From1904().IsMatch(settings) => Guard(input.Path, () => WithSettings(input, From1904().Replace(settings, "date1904=\"1\""))),
            _ => input,
        };
    }

    private static string SettingsOf(ZipArchive package)
    {
        const int MostBytes = 32 << 20;
        using var text = new StreamReader(package.GetEntry(Settings) is { Length: < MostBytes } entry ? entry.Open() : Stream.Null);
        return text.ReadToEnd();
    }

    /// <summary>A copy in memory. The library takes only "1" for the XML boolean that LibreOffice spells "true".</summary>
    private static Input WithSettings(Input input, string settings)
    {
        var copy = new MemoryStream();
        input.Open().CopyTo(copy);
        using (var package = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            package.GetEntry(Settings)!.Delete();
            using var text = new StreamWriter(package.CreateEntry(Settings).Open());
            text.Write(settings);
        }

        return new Input(input.Path, () => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length, writable: false));
    }

    [GeneratedRegex("""date1904\s*=\s*["']\s*true\s*["']""")]
    private static partial Regex From1904();

    /// <summary>The library meets a damaged workbook with almost any type of exception.</summary>
    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw new InputException($"{path} is a damaged or protected workbook ({exception.Message}). Save it again, or as CSV.", exception);
        }
    }
}
