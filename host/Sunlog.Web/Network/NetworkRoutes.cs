using System.Collections.Concurrent;

namespace Sunlog.Web;

/// <summary>The pages of an archive. A request names a station by its number, and never a path or an address.</summary>
internal sealed class NetworkRoutes(string archivePath, Collector collector, Workspaces workspaces, TimeProvider time)
{
    /// <summary>By station, what its last change came to. It is shown once, on the page that the change leads to.</summary>
    private readonly ConcurrentDictionary<long, View> _outcomes = [];
    private readonly Lock _backupTurn = new();

    public PageReply Home()
    {
        using var archive = Archive.Open(archivePath);
        return NetworkPage.Of(archive, collector, time.GetUtcNow());
    }

    public WebReply PullAll()
    {
        collector.PullAll();
        return new RedirectReply("/");
    }

    public FileReply DownloadBackup(CancellationToken cancellation)
    {
        string name = $"{FileNames.Safe(Path.GetFileNameWithoutExtension(archivePath))}-{time.GetUtcNow():yyyy-MM-dd}.db";
        return new FileReply(name, output =>
        {
            // Each takes twice the archive's size in the temporary folder.
            if (!_backupTurn.TryEnter())
            {
                throw new WebRefusal(429, "Another backup is being made. Try again in a while.");
            }

            try
            {
                Backup.Write(archivePath, output, cancellation);
            }
            finally
            {
                _backupTurn.Exit();
            }
        });
    }

    /// <summary>Whatever lies under <c>/stations/ID</c>.</summary>
    public async Task<WebReply> AnswerAsync(WebCall call, string id, string[] rest)
    {
        FormFields form = await call.FormAsync();
        ArchivedStation station = Find(id);
        return (call.Method, rest) switch
        {
            ("GET", []) => Show(station, call.Query),
            ("GET", ["live"]) => LivePage.Of(station, LineTo(station), time.GetUtcNow()),
            ("GET", ["export"]) => Export(station, call.Query),
            ("POST", ["pull"]) => Pull(station, call.Query),
            ("POST", ["corrections"]) => Correct(station, form, call.Query),
            ("POST", ["corrections", var correction, "undo"]) => Undo(station, correction, call.Query),
            ("POST", ["study"]) => Study(station, form),
            _ => throw WebRefusal.NoSuchPage(),
        };
    }

    private static View Outcome(string state, string text) => new() { ["state"] = state, ["text"] = text };

    private static RedirectReply BackTo(ArchivedStation station, FormFields period, string anchor = "") => new(period.After(station.Link()) + anchor);

    private ArchivedStation Find(string id)
    {
        using var archive = Archive.Open(archivePath);
        return archive.Stations.All().FirstOrDefault(station => $"{station.Id}" == id) ?? throw new WebRefusal(404, "The archive has no such station.");
    }

    private LoggerLine LineTo(ArchivedStation station) =>
        collector.LineTo(station) ?? throw new InputException($"{station.Name} has no address. Pull it once by its address, with sunlog pull.");

    private PageReply Show(ArchivedStation station, FormFields period)
    {
        using var archive = Archive.Open(archivePath);
        PageReply page = StationPage.Of(archive, station, collector.LineTo(station), period, time.GetUtcNow());
        page.Values["outcome"] = _outcomes.TryRemove(station.Id, out View? outcome) ? outcome : null;
        return page;
    }

    private RedirectReply Pull(ArchivedStation station, FormFields period)
    {
        LineTo(station).Pull();
        return BackTo(station, period);
    }

    private WebReply Correct(ArchivedStation station, FormFields form, FormFields period) =>
        TryRecord(station, form) is { } refusal ? ShowAgain(station, form, period, refusal) : BackTo(station, period, "#corrections");

    /// <summary>Returns why the correction was refused, or null.</summary>
    private string? TryRecord(ArchivedStation station, FormFields form)
    {
        try
        {
            using var archive = Archive.Open(archivePath);
            RecordedCorrection recorded = Correcting.Add(archive, station, CorrectionForm.Parse(form));
            string text = string.Join(' ', [$"Recorded. It concerns {Prose.Count(recorded.Days, "days")}.", .. recorded.Warnings]);
            _outcomes[station.Id] = Outcome(recorded.Warnings.Count == 0 ? "good" : "warn", text);
            return null;
        }
        catch (Exception refusal) when (refusal is InputException or InvalidDataException)
        {
            return refusal.Message;
        }
    }

    private PageReply ShowAgain(ArchivedStation station, FormFields form, FormFields period, string refusal)
    {
        PageReply page = Show(station, period);
        page.Values["outcome"] = Outcome("bad", $"Nothing was recorded. {refusal}");
        page.Values["draft"] = CorrectionForm.Draft(form);
        return page with { Status = 400, RefreshSeconds = null };
    }

    private RedirectReply Undo(ArchivedStation station, string id, FormFields period)
    {
        using var archive = Archive.Open(archivePath);
        Correction correction = archive.Corrections.At(station.Id).Find(each => $"{each.Id}" == id)
            ?? throw new WebRefusal(404, $"{station.Name} has no such correction.");
        archive.Corrections.Undo(correction.Id, station.Id);
        _outcomes[station.Id] = Outcome("good", "Undone.");
        return BackTo(station, period, "#corrections");
    }

    private FileReply Export(ArchivedStation station, FormFields query)
    {
        DateSpan period = Periods.Between(Periods.Date(query, "from") ?? DateSpan.Always.From, Periods.Date(query, "to") ?? DateSpan.Always.To);
        string rows = query["rows"] ?? ExportTable.Days;
        if (rows is not (ExportTable.Days or "hours" or "intervals"))
        {
            throw new InputException("Rows are days, hours or intervals.");
        }

        (string Extension, Action<ExportTable, TextWriter> Write) format = query["format"] switch
        {
            null or "csv" => ("csv", (table, text) => table.WriteCsv(text)),
            "json" => ("json", (table, text) => table.WriteJson(text)),
            "toa5" => ("dat", (table, text) => table.WriteToa5(text)),
            _ => throw new InputException("The format is csv, json or toa5."),
        };
        return new FileReply($"{FileNames.Safe(station.Name)} {rows}.{format.Extension}", OutputFile.AsText(text =>
        {
            using var archive = Archive.Open(archivePath);
            var history = new StationHistory(archive, station, raw: query["raw"] is not null);
            format.Write(ExportTables.Of(history, rows, period), text);
        }));
    }

    private RedirectReply Study(ArchivedStation station, FormFields form)
    {
        var order = new ArchiveOrder(archivePath, station, Choices.From(form));
        order.RequireSound();
        return new RedirectReply(workspaces.Open().Start(order).Link);
    }
}
