namespace Sunlog.Reports;

/// <summary>The signs that a record is unfit for its study, which a reader must meet before any number.</summary>
internal sealed class Unfitness
{
    private const double MostFalseZeroShare = 0.01;

    private readonly HashSet<string> _kinds =
        [MisleadingData.LowSunshineKind, DeadRecorder.Kind, LevelCheck.Kind, SensorChange.Kind, "implausible", "misdated", "weak-relation"];

    public Unfitness(Study study, IReadOnlyList<Finding> ofReading)
    {
        double computed = study.Line?.ComputedShare(study.Line.Line, ofReading) ?? 0;
        if (computed > Study.MostComputedShare)
        {
            Verdicts.Add(Paragraph(
                $"This record's radiation is not to be relied on: in {Percent(computed)} of the fitted data it seems to be computed, and not measured.",
                "The small errors of the fits in this report say nothing of the real sky."));
        }

        if (computed > Study.MostComputedShare || study.Line is null)
        {
            _kinds.Add(MisleadingData.ComputedKind);
        }

        if (study.Line?.FalseZeroShare() > MostFalseZeroShare)
        {
            Verdicts.Add(Paragraph(
                "Do not use these results yet: days whose sunshine seems falsely written as 0 bend the fits.",
                "Run the study again with --drop-doubtful."));
        }
    }

    /// <summary>What the findings add up to.</summary>
    public List<string> Verdicts { get; } = [];

    /// <summary>Whether a finding is such a sign in itself.</summary>
    public bool Shows(Finding finding) => _kinds.Contains(finding.Kind);
}
