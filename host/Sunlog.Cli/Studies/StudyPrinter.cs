using Sunlog.Reports;

namespace Sunlog.Cli;

/// <summary>A study on the terminal: its progress, its answer and its warnings.</summary>
internal static class StudyPrinter
{
    public static Task<WrittenStudy> WriteAsync(
        Source source, AnalysisOptions options, string folder, StudyCommands commands, Terminal terminal, CancellationToken cancellation)
    {
        WrittenStudy Write(Action<double> progress) => WrittenStudy.Write(source, options, folder, commands, progress, cancellation);
        return ProgressView.RunAsync(terminal, bar => Task.Run(() => Write(bar("Study"))));
    }

    /// <summary>Prints the answer, its warnings and where the report is. Those of reading were printed when the source was read.</summary>
    public static void Print(this WrittenStudy written, Terminal terminal)
    {
        Report report = written.Report;
        Answer answer = report.Answer;
        string synthetic = report.Origin.Synthetic ? " (synthetic data)" : "";
        terminal.Line(Plain($"{answer.Subject}: {answer.Scope}{synthetic}\n"));
        if (answer.Cautions.Count > 0)
        {
            terminal.Line(Plain($"Before you use any number\n  {string.Join("\n  ", answer.Cautions)}\n"));
        }

        foreach (AnswerPart part in answer.Parts)
        {
            Print(part, terminal);
        }

        foreach (string warning in answer.WarningsOfStudy)
        {
            terminal.Warn(warning);
        }

        int tables = report.Exhibits.OfType<Table>().Count();
        int figures = report.Exhibits.OfType<Figure>().Count();
        string exhibits = $"{Spelling.Count(tables, "table")} and {Spelling.Count(figures, "figure")}";
        terminal.Line($"Wrote {written.ReportPath}, with {StudyFolder.ResultsName}, {exhibits}.");
    }

    /// <summary>Prints every warning of the analyses, where no answer is printed.</summary>
    public static void WarnOf(this Terminal terminal, Report report)
    {
        foreach (string warning in report.Answer.AllWarnings.Skip(report.Origin.Findings.Count))
        {
            terminal.Warn(warning);
        }
    }

    private static void Print(AnswerPart part, Terminal terminal)
    {
        terminal.Line(part.Title);
        if (part.Headline is { } headline)
        {
            terminal.Line(Plain($"  {headline}   {string.Join("   ", part.Values)}"));
        }

        terminal.Line(Plain($"  {string.Join("\n  ", part.Paragraphs)}"));
        if (part.Command is { } command)
        {
            terminal.Line($"    {command}");
        }

        terminal.Line();
    }

    /// <summary>Without the typography that not every terminal's font has.</summary>
    private static string Plain(string text) => text.Replace('\u00A0', ' ').Replace('₀', '0').Replace('−', '-');
}
