namespace Sunlog.Files;

/// <summary>The kinds of file that a filled record can be written as.</summary>
internal enum FilledFormat
{
    Csv,
    Xlsx,

    /// <summary>A weather file of DSSAT.</summary>
    Dssat,

    /// <summary>A met file of APSIM.</summary>
    Apsim,

    /// <summary>A year of hours for EnergyPlus and the solar programs; see SolarFile.</summary>
    Epw,

    /// <summary>The climate files of AquaCrop. As one file, they are a zip.</summary>
    Aquacrop,
}

/// <summary>Filled records laid out for one format. Whatever would refuse them has done so before anything is written.</summary>
/// <param name="Write">Writes the whole file.</param>
/// <param name="Values">The radiation of each of its rows.</param>
/// <param name="Findings">What a user should know about the file, beyond the records' own findings.</param>
internal sealed record FilledFile(Action<Stream> Write, IReadOnlyList<Estimate> Values, IReadOnlyList<Finding> Findings)
{
    /// <summary>What it holds, where the counts of its values do not say.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>For a format of several files: those that the user's path stands for, or null if that is to be one file after all.</summary>
    public Func<string, IReadOnlyList<OutputPart>?>? PartsAt { private get; init; }

    public static FilledFormat FormatOf(string path) => Enum.GetValues<FilledFormat>().FirstOrDefault(format =>
    {
        string extension = format == FilledFormat.Aquacrop ? AquaCropWriter.Extension : Extension(format);
        return extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);
    });

    /// <summary>Of the one file that <see cref="Write"/> writes.</summary>
    public static string Extension(FilledFormat format) => format switch
    {
        FilledFormat.Xlsx => ".xlsx",
        FilledFormat.Dssat => ".WTH",
        FilledFormat.Apsim => ".met",
        FilledFormat.Epw => ".epw",
        FilledFormat.Aquacrop => ".zip",
        _ => ".csv",
    };

    public static bool IsForCrops(FilledFormat format) => format is FilledFormat.Dssat or FilledFormat.Apsim or FilledFormat.Aquacrop;

    /// <param name="format">The kind of file.</param>
    /// <param name="records">All filled by one model, with the same options.</param>
    /// <param name="namesStations">Whether a table gets the column <c>station</c>.</param>
    /// <exception cref="InputException">The format cannot hold these records.</exception>
    public static FilledFile Of(FilledFormat format, IReadOnlyList<FilledRecord> records, bool namesStations) => format switch
    {
        FilledFormat.Dssat => DssatWriter.Of(new CropDays(records, "DSSAT")),
        FilledFormat.Apsim => ApsimWriter.Of(new CropDays(records, "APSIM")),
        FilledFormat.Aquacrop => AquaCropWriter.Of(new CropDays(records, "AquaCrop", takesMonths: true)),
        FilledFormat.Xlsx => WorkbookWriter.Of(new FilledTable(records, namesStations)),
        _ => new FilledTable(records, namesStations).AsCsv(),
    };

    /// <summary>What to write for the path that the user named.</summary>
    public IReadOnlyList<OutputPart> At(string path) => PartsAt?.Invoke(path) ?? [new OutputPart(path, Write)];
}
