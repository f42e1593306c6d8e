namespace Sunlog.Web;

/// <summary>A study of one archived station.</summary>
internal sealed class ArchiveOrder(string archivePath, ArchivedStation station, Choices choices)
    : StudyOrder(choices.With(new GivenOption("--station", station.Name)))
{
    public override string Subject => station.Name;

    public override string Origin => station.Link();

    protected override IEnumerable<string> Operands => ["--archive", archivePath];

    public override Source Read(ReadOptions options, CancellationToken cancellation) =>
        Choices.Given.FirstOrDefault(given => ReadOption.OfFiles.Any(option => option.Name == given.Name)) is { } stray
            ? throw new InputException($"{stray.Name} is for files, and does not go with an archive.")
            : ArchiveSource.Read(archivePath, options, cancellation);

    protected override string PathOf(string name) => throw new InputException("A study of an archived station reads no other file.");
}
