namespace Sunlog.Reports;

/// <summary>The signs that a record is unfit for its study, which a reader must meet before any number.</summary>
internal sealed class Unfitness
{
    private const double MostFalseZeroShare = 0.01;

    private readonly HashSet<string> _kinds =
        [MisleadingData.LowSunshineKind, DeadRecorder.Kind, LevelCheck.Kind, SensorChange.Kind, "implausible", "misdated", "weak-relation"];

    public Unfitness(Study study, IReadOnlyList<Finding> ofReading)
    {
        IsToldInFull = !study.IsNetwork;
        double computed = study.Line?.ComputedShare(study.Line.Line, ofReading) ?? 0;
        if (computed > Study.MostComputedShare)
        {
            Verdicts.Add(Paragraph(
                $"This record's radiation is not to be relied on: in {Percent(computed)} of the fitted data",
                "it seems to be computed, and not measured.",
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

        Finding[] signs = [.. ofReading.Concat(study.Findings).Where(IsSign)];
        if (!IsToldInFull && signs.Length > 0)
        {
            string[] names = [.. signs.Select(sign => sign.Station).Where(name => name != "").Distinct()];
            string where = names.Length == 0 ? "" : $" at {List(names)}";
            Verdicts.Add($"The measurements{where} are in doubt, and so are the numbers that rest on them. The first warnings below say why.");
        }
    }

    /// <summary>What the findings add up to.</summary>
    public List<string> Verdicts { get; } = [];

    /// <summary>Whether each sign stands above the answer. A network's are too many, so a verdict names their stations.</summary>
    public bool IsToldInFull { get; }

    public bool IsSign(Finding finding) => _kinds.Contains(finding.Kind);
}
