using Sunlog.Analysis;

namespace Sunlog.Reports;

/// <summary>One file that a study read.</summary>
/// <param name="Path">As the user gave it.</param>
/// <param name="Sha256">Of its bytes.</param>
/// <param name="Account">Sentences on how it was read.</param>
internal sealed record ReportInput(string Path, string Sha256, IReadOnlyList<string> Account);

/// <summary>Where a study's data came from, and what reproduces it.</summary>
/// <param name="Command">The command line.</param>
/// <param name="Version">Sunlog's.</param>
/// <param name="Inputs">The files that were read.</param>
/// <param name="Warnings">Those raised in reading them.</param>
/// <param name="Synthetic">Whether the simulator made any of the days up.</param>
internal sealed record Provenance(string Command, string Version, IReadOnlyList<ReportInput> Inputs, IReadOnlyList<string> Warnings, bool Synthetic);

/// <summary>A finished study as a document. It depends on nothing but the study and its provenance, so the same input gives the same bytes.</summary>
internal sealed class Report
{
    public Report(Study study, Provenance origin, CancellationToken cancellation)
    {
        Origin = origin;
        Answer = new Answer(study, origin);
        DataSection.Write(Outline, study);
        RelationSection.Write(Outline, study);
        ValidationSection.Write(Outline, study);
        ClimateSection.Write(Outline, study);
        GroupsSection.Write(Outline, study);
        RankingSection.Write(Outline, study);
        ResidualsSection.Write(Outline, study);
        StationsSection.Write(Outline, study);
        MethodsSection.Write(Outline, study, origin);
        Exhibits = [.. Outline.Sections.SelectMany(section => section.Blocks).OfType<Exhibit>()];
        Work.Each([.. Exhibits.OfType<Figure>()], figure => figure.Svg, cancellation);
    }

    public Provenance Origin { get; }

    public Answer Answer { get; }

    public Outline Outline { get; } = new();

    /// <summary>Every figure and table, in the order of the page.</summary>
    public IReadOnlyList<Exhibit> Exhibits { get; }
}
