namespace Sunlog.Cli;

internal sealed class BackupCommand : SunlogCommand
{
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive, which may be in use.");
    private readonly Option<string> _out = Needed("--out", "COPY", "The file to write. An earlier backup of this archive is replaced.");

    public BackupCommand()
        : base("backup", "Make a checked copy of an archive.", "sunlog backup --archive stations.db --out backup.db")
    {
        Add(_archive, _out, Json);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string copy = parsed.GetRequiredValue(_out);
        Inventory copied = Backup.Make(parsed.GetRequiredValue(_archive), copy, cancellation);
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => json.WriteInventory(copied));
        }
        else
        {
            terminal.Line($"{copy} is a checked copy, with {copied.InWords}.");
        }
    }
}

internal sealed class RestoreCommand : SunlogCommand
{
    private readonly Argument<string> _copy = new("COPY") { Description = "The backup, which stays as it is." };
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive. What is there now is kept under another name.");

    public RestoreCommand()
        : base("restore", "Check a backup and put it in an archive's place.", "sunlog restore backup.db --archive stations.db")
    {
        Add(_copy);
        Add(_archive, Json);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_archive);
        (Inventory restored, string? former) = Restoration.Run(parsed.GetRequiredValue(_copy), path, cancellation);
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.WriteInventory(restored);
                json.WriteString("replaced", former);
            });
            return;
        }

        terminal.Line($"{path} is restored, with {restored.InWords}. A pull fetches what the loggers have logged since.");
        if (former is not null)
        {
            terminal.Line($"The file that was there is kept as {former}.");
        }
    }
}

internal sealed class VerifyCommand : SunlogCommand
{
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive.");
    private readonly Option<string> _save = Valued("--save", "NEW", "If it is damaged, write all that is intact to this new archive.");

    public VerifyCommand()
        : base(
            "verify",
            "Check an archive's file and every record's CRC, and say what can be saved. Exits with 1 if it is damaged.",
            "sunlog verify --archive stations.db",
            "sunlog verify --archive stations.db --save saved.db")
    {
        Add(_archive, _save, Json);
    }

    public override Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_archive);
        var found = Verification.Of(path, cancellation);
        string? saved = found.IsWhole || found.Intact.IsEmpty ? null : parsed.GetValue(_save);
        found = saved is null ? found : found with { Intact = Salvage.Save(path, saved, cancellation) };
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.WriteBoolean("whole", found.IsWhole);
                json.Texts("damage", found.Damage);
                json.WriteInventory(found.Intact);
                json.WriteString("saved", saved);
            });
        }
        else
        {
            Lines(found, path, saved).ToList().ForEach(terminal.Line);
        }

        return Task.FromResult(found.IsWhole ? 0 : ExitCode.Failure);
    }

    private static IEnumerable<string> Lines(Verification found, string path, string? saved)
    {
        if (found.IsWhole)
        {
            string ofCrcs = found.HasCrcs ? "" : " An earlier release wrote it, so its records get their CRCs only with the next change.";
            return [$"{path} is whole: {found.Intact.InWords}.{ofCrcs}"];
        }

        return [$"{path} is damaged.", .. found.Damage.Select(damage => $"  {damage}"), .. WayOut(found.Intact, path, saved)];
    }

    private static IEnumerable<string> WayOut(Inventory intact, string path, string? saved)
    {
        string archive = $"--archive {StationWords.Argument(path)}";
        if (intact.IsEmpty)
        {
            return ["Nothing can be saved. Move it away and pull each logger, or put a backup in its place:", $"  sunlog restore COPY {archive}"];
        }

        string[] saving = saved is null
            ? [$"These can be saved: {intact.InWords}.", "To go on with them:", $"  sunlog verify {archive} --save saved.db"]
            : [$"{saved} has what could be saved: {intact.InWords}.", "To go on with that:"];
        return
        [
            .. saving,
            $"  sunlog restore {StationWords.Argument(saved ?? "saved.db")} {archive}",
            "Then import your latest backup, if you have one, and pull the loggers. Both fill in what is lacking.",
        ];
    }
}
