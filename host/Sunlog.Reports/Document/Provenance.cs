namespace Sunlog.Reports;

/// <summary>One file that a study read.</summary>
/// <param name="Path">As the user gave it.</param>
/// <param name="Sha256">Of its bytes.</param>
/// <param name="Account">Sentences on how it was read.</param>
internal sealed record ReportInput(string Path, string Sha256, IReadOnlyList<string> Account);

/// <summary>The command lines that a report gives, ready to paste.</summary>
/// <param name="Study">Writes the study again.</param>
/// <param name="Estimate">Writes the recommended estimate.</param>
internal sealed record StudyCommands(string Study, string Estimate);

/// <summary>Where a study's data came from, and what reproduces it.</summary>
/// <param name="Commands">What repeats it.</param>
/// <param name="Version">Sunlog's.</param>
/// <param name="Inputs">The files that were read.</param>
/// <param name="Findings">Those of reading them.</param>
/// <param name="Synthetic">Whether the simulator made any of the days up.</param>
internal sealed record Provenance(
    StudyCommands Commands, string Version, IReadOnlyList<ReportInput> Inputs, IReadOnlyList<Finding> Findings, bool Synthetic);
