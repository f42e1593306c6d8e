namespace Sunlog.Cli;

internal sealed class ImportCommand : SunlogCommand
{
    private readonly Argument<string[]> _files = SourceOptions.FilesArgument("FILES", ArgumentArity.OneOrMore);
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive; it is made if it does not exist.");
    private readonly Option<bool> _replace = Switch("--replace", "Let these values take the place of others imported before. Logged records always stay.");
    private readonly ReadingOptions _reading;

    public ImportCommand()
        : base(
            "import",
            "Put the days of station files in an archive, beside logged days; or add all that another archive has.",
            "sunlog import station.csv --lat 52.1 --station Roof --archive sunlog.db",
            "sunlog import laptop.db --archive sunlog.db")
    {
        Add(_files);
        Add(_archive);
        Add(_replace);
        Add(Json);
        _reading = new ReadingOptions(this);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_archive);
        string[] files = parsed.GetRequiredValue(_files);
        if (Array.Find(files, ArchiveFile.IsDatabase) is { } other)
        {
            RefuseWithArchive(parsed, other);
            Print(ArchiveMerge.Run(path, other, cancellation), terminal, parsed.GetValue(Json));
            return;
        }

        if (Array.Find(files, Directory.Exists) is { } folder)
        {
            throw new InputException($"{folder} is a folder. Name the files in it; or if it is a logger's card, read it with sunlog pull.");
        }

        ReadOptions options = Import.OptionsFor(path, _reading.Parse(parsed, SourceNeeds.Weather));
        Source source = SourceOptions.ReadFiles(parsed, files, options, terminal, cancellation);
        List<ImportOutcome> outcomes = Import.Run(path, source, options.Station is not null, parsed.GetValue(_replace), cancellation);
        outcomes.SelectMany(outcome => outcome.Warnings.Select(warning => $"{outcome.Station}: {warning}")).ToList().ForEach(terminal.Warn);
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => Write(json, outcomes));
        }
        else
        {
            outcomes.ForEach(outcome => terminal.Line(InWords(outcome)));
        }
    }

    private static void Print(MergeOutcome merge, Terminal terminal, bool asJson)
    {
        merge.Notices.ToList().ForEach(terminal.Warn);
        if (asJson)
        {
            terminal.JsonObject(json =>
            {
                Write(json, merge.Stations);
                json.Numbers("records", merge.Records.Select(added => KeyValuePair.Create(added.Key.Name(), (double)added.Value)));
                json.Number("imports", merge.Imports);
                json.Number("corrections", merge.Corrections);
                json.Texts("warnings", merge.Notices);
            });
            return;
        }

        merge.Stations.ToList().ForEach(outcome => terminal.Line(InWords(outcome)));
        terminal.Line($"New here: {Spelling.Count(merge.Records.Values.Sum(), "logged record")}, {Spelling.Count(merge.Imports, "import")} of files, "
            + $"{Spelling.Count(merge.Corrections, "correction")}.");
    }

    private static string InWords(ImportOutcome outcome)
    {
        string replaced = outcome.Replaced == 0 ? "" : $", {outcome.Replaced} replaced";
        string fuller = outcome.Fuller == 0 ? "" : $", except on {outcome.Fuller} of which the file has more";
        string logged = outcome.AlsoLogged == 0
            ? ""
            : $" The logger has {outcome.AlsoLogged} of these days too, and its values are the ones that count{fuller}.";
        string completed = outcome.Completed == 0 ? "" : $" Added to {outcome.Completed} of those there: {string.Join(", ", outcome.Gained)}.";
        string added = Spelling.Count(outcome.Added, "day");
        return $"{outcome.Station}: {added} added, {outcome.Unchanged} already there{replaced}.{completed}{logged}";
    }

    private static void Write(Utf8JsonWriter json, IEnumerable<ImportOutcome> outcomes) => json.Objects("stations", outcomes, outcome =>
    {
        json.WriteString("name", outcome.Station);
        json.Number("added", outcome.Added);
        json.Number("unchanged", outcome.Unchanged);
        json.Number("completed", outcome.Completed);
        json.Number("replaced", outcome.Replaced);
        json.Number("alsoLogged", outcome.AlsoLogged);
    });

    private void RefuseWithArchive(ParseResult parsed, string other)
    {
        string? option = Options.Except([_archive, Json]).FirstOrDefault(each => parsed.GetResult(each) is { Implicit: false })?.Name;
        if ((option ?? parsed.GetRequiredValue(_files).FirstOrDefault(file => file != other)) is { } stray)
        {
            throw new InputException($"{other} is an archive, which is imported whole and by itself. Leave out {stray}.");
        }
    }
}
