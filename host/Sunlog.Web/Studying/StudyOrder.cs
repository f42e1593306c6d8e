namespace Sunlog.Web;

/// <summary>What a user asked to have studied, and how.</summary>
internal abstract class StudyOrder(Choices choices)
{
    public Choices Choices => choices;

    public abstract string Subject { get; }

    /// <summary>The page that the order came from.</summary>
    public abstract string Origin { get; }

    /// <summary>How a command names the source.</summary>
    protected abstract IEnumerable<string> Operands { get; }

    /// <summary>Refuses choices that no source could make right, before any long work.</summary>
    public void RequireSound()
    {
        AnalysisOptions options = choices.Analysis(AnalysisParts.All);
        if (!Recommender.Serves(options.Model))
        {
            Catalogue.Find(options);
        }

        Reading(SourceNeeds.AnyPredictor);
    }

    public ReadOptions Reading(SourceNeeds needs) => choices.Reading(needs, PathOf);

    public abstract Source Read(ReadOptions options, CancellationToken cancellation);

    /// <summary>A message as a page gives it: with the names of its controls, and without paths that mean nothing to the user.</summary>
    public string Tell(string message) => ControlNames.In(Retell(message));

    /// <summary>The source and the choices, for a command that takes these parts of the analysis options.</summary>
    public string[] Arguments(AnalysisParts parts, params string[] leftOut) =>
        [.. Operands, .. leftOut.Aggregate(choices, (kept, name) => kept.Without(name)).Arguments(parts)];

    protected virtual string Retell(string message) => message;

    /// <summary>The path of a file that an option names.</summary>
    protected abstract string PathOf(string name);
}

/// <summary>A study of dropped files.</summary>
internal sealed class UploadOrder(Workspace workspace, Choices choices) : StudyOrder(choices)
{
    public override string Subject => Prose.List(DataFiles, most: 3);

    public override string Origin => Choices.Fields.After(workspace.Link);

    public IReadOnlyList<string> Paths => DataFiles.ConvertAll(PathOf);

    protected override IEnumerable<string> Operands => DataFiles.Select(name => name.StartsWith('-') ? $"./{name}" : name);

    /// <summary>All but the recipe and the table of sites, unless that leaves none.</summary>
    private List<string> DataFiles
    {
        get
        {
            IEnumerable<string> named = Choices.Given
                .Where(option => ReadOption.Named(option.Name) is { NamesPath: true })
                .Select(option => option.Text);
            return workspace.Upload.Names.Except(named).ToList() is [_, ..] rest ? rest : [.. workspace.Upload.Names];
        }
    }

    public override Source Read(ReadOptions options, CancellationToken cancellation) =>
        workspace.Upload.Retell(StationFiles.Read(Paths, options, cancellation));

    protected override string Retell(string message) => workspace.Upload.Retell(message);

    protected override string PathOf(string name) => workspace.Upload.PathOf(name);
}
