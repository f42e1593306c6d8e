namespace Sunlog.Web;

/// <summary>One of the files that a filled record can be had as.</summary>
/// <param name="Format">The kind of file.</param>
/// <param name="Et0">Whether it has reference evapotranspiration.</param>
/// <param name="GapDays">The longest run of missing days that is filled.</param>
internal readonly record struct FilledKind(FilledFormat Format, bool Et0 = false, int GapDays = 0)
{
    public static IEnumerable<FilledKind> All =>
        from format in Enum.GetValues<FilledFormat>()
        from et0 in (bool[])[false, true]
        from days in Enumerable.Range(0, GapFiller.MostDays + 1)
        select new FilledKind(format, et0, days);

    public string Name
    {
        get
        {
            string et0 = Et0 ? "-et0" : "";
            string gaps = GapDays > 0 ? $"-gaps{GapDays}" : "";
            return $"filled{et0}{gaps}{FilledFile.Extension(Format)}";
        }
    }
}

/// <summary>A filled record that has been written, with what <c>estimate</c> would say of it.</summary>
internal sealed record FilledDownload(FileReply File, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);

/// <summary>Makes a study's filled record in each format when it is first asked for, one at a time.</summary>
/// <param name="order">What is studied.</param>
/// <param name="model">What fills it.</param>
/// <param name="arguments">Those that give <c>estimate</c> the source and the model.</param>
/// <param name="folder">Takes the files.</param>
internal sealed class FilledDownloads(StudyOrder order, ModelChoice model, string[] arguments, DownloadFolder folder)
{
    private const int MostWarnings = 10;

    private readonly Dictionary<FilledKind, FilledDownload> _made = [];

    public string Command(FilledKind kind)
    {
        string[] format = kind.Format == FilledFormat.Csv ? [] : ["--format", kind.Format.Word()];
        string[] et0 = kind.Et0 ? ["--et0"] : [];
        string[] gaps = kind.GapDays > 0 ? ["--fill-gaps", $"{kind.GapDays}"] : [];
        string path = Shell.FilledName(arguments, FilledFile.Extension(kind.Format));
        return Shell.Command("estimate", arguments, [.. format, .. et0, .. gaps, "--out", path]);
    }

    /// <exception cref="InputException">The record cannot give this file. The message is worded for a page.</exception>
    public FilledDownload Make(FilledKind kind, CancellationToken cancellation)
    {
        lock (_made)
        {
            if (!_made.TryGetValue(kind, out FilledDownload? made))
            {
                Attempt<FilledDownload> attempt = Jobs.Try(() => Write(kind, cancellation));
                made = _made[kind] = attempt.Result ?? throw new InputException(order.Tell(attempt.Problem!));
            }

            return made;
        }
    }

    private FilledDownload Write(FilledKind kind, CancellationToken cancellation)
    {
        if (kind is { Format: FilledFormat.Epw, Et0: true })
        {
            throw new InputException("ET0 is worked out for days and months, and an EPW file holds hours. Make it without ET0.");
        }

        ReadOptions reading = order.Reading(SourceNeeds.Anything);
        var filling = new FillOptions
        {
            MinimumCoverage = order.Choices.Analysis(AnalysisParts.None).MinimumCoverage,
            DeriveSunshine = reading.DeriveSunshine,
            Et0 = kind.Et0,
            GapDays = kind.GapDays,
            Solar = new SolarOptions { UtcOffsetHours = reading.UtcOffsetHours },
        };
        var request = new FillRequest(model, filling, kind.Format);
        FillOutcome filled = request.Run(order.Read(reading with { Needs = request.Needs }, cancellation), cancellation);
        string[] notes = [Counts(RowCounts.Of(filled.File.Values)), .. filled.File.Notes.Select(order.Tell)];
        return new FilledDownload(folder.Add(kind.Name, filled.File.Write), notes, Warnings(filled));
    }

    private static string Counts(RowCounts rows) =>
        $"Radiation: {Prose.Number(rows.Measured)} measured, {Prose.Number(rows.Estimated)} estimated, {Prose.Number(rows.Missing)} missing.";

    private List<string> Warnings(FillOutcome filled)
    {
        string Text(IGrouping<string, Finding> same)
        {
            string[] names = [.. same.Select(finding => finding.Station).Where(name => name != "" && filled.Records.Count > 1)];
            return (names.Length == 0 ? "" : $"{Prose.List(names)}: ") + order.Tell(same.Key);
        }

        List<string> all = [.. filled.Findings.GroupBy(finding => finding.Message).Select(Text)];
        int more = all.Count - MostWarnings;
        return more > 0 ? [.. all[..MostWarnings], $"And {more} more, which the command below lists."] : all;
    }
}
