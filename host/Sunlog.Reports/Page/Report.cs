namespace Sunlog.Reports;

/// <summary>A finished study as a document. It depends on nothing but the study and its provenance, so the same input gives the same bytes.</summary>
internal sealed class Report
{
    public Report(Study study, Provenance origin, CancellationToken cancellation)
    {
        Origin = origin;
        Answer = new Answer(study, origin);
        NetworkSection.Write(Outline, study);
        RadiationSection.Write(Outline, study);
        SolarSection.Write(Outline, study.Resources, study.IsNetwork);
        if (study.Line is { } line)
        {
            WriteOnLine(study, line);
        }
        else
        {
            WriteWithoutLine(study);
        }

        MethodsSection.Write(Outline, study, origin);
        Exhibits = [.. Outline.Sections.SelectMany(section => section.Blocks).OfType<Exhibit>()];
        Jobs.Each([.. Exhibits.OfType<Figure>()], figure => figure.Svg, cancellation);
    }

    public Provenance Origin { get; }

    public Answer Answer { get; }

    public Outline Outline { get; } = new();

    /// <summary>Every figure and table, in the order of the page.</summary>
    public IReadOnlyList<Exhibit> Exhibits { get; }

    private void WriteOnLine(Study study, LineStudy line)
    {
        DataSection.Write(Outline, line, study.Records.Count);
        RelationSection.Write(Outline, line);
        PairsSection.Write(Outline, line, study.Quote);
        ValidationSection.Write(Outline, line);
        ClimateSection.Write(Outline, line);
        GroupsSection.Write(Outline, line);
        RankingSection.Write(Outline, line.Ranking);
        WeatherSection.Write(Outline, line.Ranking.Result);
        ResidualsSection.Write(Outline, line);
        StationsSection.Write(Outline, line);
    }

    private void WriteWithoutLine(Study study)
    {
        bool isRanked = study.Ranking.Result is not null;
        if (isRanked)
        {
            RankingSection.Write(Outline, study.Ranking);
            WeatherSection.Write(Outline, study.Ranking.Result);
        }

        Outline.Begin("left-out", "What is left out");
        Outline.Say(
            "The checks of radiation against sunshine, the fitted line with its validation, and the seasonal, monthly and yearly models",
            "all need both measurements on the same days.",
            isRanked ? null : "So does the ranking of the papers' models.",
            study.LineProblem);
    }
}
