using System.Text.Json;
using Sunlog.Files;

namespace Sunlog.Reports;

/// <summary>A study, its report, and the folder that they were written to.</summary>
internal sealed record WrittenStudy(Study Study, Report Report, string Folder)
{
    private const int FormatVersion = 1;
    private const double AnalysisShare = 0.9;

    public string ReportPath => Path.Combine(Folder, StudyFolder.ReportName);

    /// <summary>Runs every analysis on a source, and writes the study whole or not at all.</summary>
    /// <param name="source">The stations, and the files that they came from.</param>
    /// <param name="options">The model and the grouping play no part.</param>
    /// <param name="folder">Made if it is missing.</param>
    /// <param name="commands">Those that the report gives.</param>
    /// <param name="progress">Is told the share done, from any thread.</param>
    /// <param name="cancellation">Leaves the folder as it was.</param>
    public static WrittenStudy Write(
        Source source,
        AnalysisOptions options,
        string folder,
        StudyCommands commands,
        Action<double> progress,
        CancellationToken cancellation)
    {
        var target = new StudyFolder(folder, [.. source.Inputs.Select(input => input.Path)]);
        var study = new Study(source.Stations, source.Findings, options, share => progress(AnalysisShare * share), cancellation);
        var written = new WrittenStudy(study, new Report(study, Origin(source, commands), cancellation), folder);
        target.Replace([.. written.Files()], cancellation);
        return written;
    }

    /// <summary>The members of results.json.</summary>
    public void Results(Utf8JsonWriter json)
    {
        Provenance origin = Report.Origin;
        json.WriteString("format", StudyFolder.Format);
        json.WriteNumber("version", FormatVersion);
        json.Values("files", Report.Exhibits, exhibit => json.WriteStringValue(exhibit.Path));
        json.WriteString("sunlog", origin.Version);
        json.WriteString("command", origin.Commands.Study);
        json.Objects("inputs", origin.Inputs, input =>
        {
            json.WriteString("file", input.Path);
            json.WriteString("sha256", input.Sha256);
        });
        json.WriteBoolean("synthetic", origin.Synthetic);
        json.Texts("warnings", Report.Answer.AllWarnings);
        json.Findings(origin.Findings.Concat(Study.Findings));
        json.Members(Study, origin.Commands.Estimate);
    }

    private static Provenance Origin(Source source, StudyCommands commands) => new(
        commands,
        typeof(Study).Assembly.GetName().Version!.ToString(3),
        [.. source.Inputs.Select(input => new ReportInput(input.Path, input.Sha256, input.Account))],
        source.Findings,
        source.Synthetic);

    private static void Csv(Table table, TextWriter text)
    {
        var csv = new CsvWriter(text);
        ReportColumn[] columns = [.. table.FileColumns];
        csv.Row(columns.Select(column => column.Key));
        for (int row = 0; row < table.RowCount; row++)
        {
            foreach (object cell in columns.Select(column => column.Cells[row]))
            {
                _ = cell is double number ? csv.Number(number) : csv.Text((string)cell);
            }

            csv.EndRow();
        }
    }

    private IEnumerable<StudyFile> Files()
    {
        yield return new(StudyFolder.ResultsName, stream => JsonWriting.Document(stream, Results));
        foreach (Exhibit exhibit in Report.Exhibits)
        {
            Action<TextWriter> write = exhibit is Table table ? text => Csv(table, text) : text => text.Write(((Figure)exhibit).Svg);
            yield return new(exhibit.Path, OutputFile.AsText(write));
        }

        yield return new(StudyFolder.ReportName, OutputFile.AsText(text => text.Write(Html.Render(Report))));
    }
}
