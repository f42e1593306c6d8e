namespace Sunlog.Web;

/// <summary>From dropped files to an answer.</summary>
internal sealed class StudyRoutes(Workspaces workspaces)
{
    public static PageReply Drop(FormFields query) =>
        new("drop", "Study a file", new() { ["mostBytes"] = Limits.FileBytes, ["tooLarge"] = Upload.TooLarge, ["deleted"] = query["deleted"] });

    public async Task<WebReply> ReceiveAsync(WebCall call)
    {
        Workspace workspace = await workspaces.ReceiveAsync(call);
        return new RedirectReply(Choices.None.With(CompanionFiles.Among(workspace.Upload)).Fields.After(workspace.Link));
    }

    public WebReply Inspect(string id, FormFields query, CancellationToken cancellation)
    {
        Workspace workspace = FindFiles(id);
        var choices = Choices.From(query);

        // A form sends all its blank fields too, and the address should hold only what was said.
        return query.All.Count > choices.Given.Count
            ? new RedirectReply(choices.Fields.After(workspace.Link))
            : new InspectionPage(workspace, choices, cancellation).Reply();
    }

    public WebReply Start(string id, FormFields form)
    {
        Workspace workspace = FindFiles(id);
        return new RedirectReply(workspace.Start(new UploadOrder(workspace, Choices.From(form))).Link);
    }

    public async Task<WebReply> DeleteAsync(string id)
    {
        await workspaces.CloseAsync(workspaces.Find(id));
        return new RedirectReply("/files?deleted=yes");
    }

    public async Task<WebReply> CancelAsync(string id, string number)
    {
        StudyRun run = workspaces.Find(id).Study(number);
        await run.CancelAsync();
        return new RedirectReply(run.Link);
    }

    public WebReply Show(string id, string number, string[] rest, WebCall call)
    {
        Workspace workspace = workspaces.Find(id);
        StudyRun run = workspace.Study(number);
        return (rest, run.Results) switch
        {
            ([], _) => StudyPage.Of(run, workspace),
            (["report.html"], { } results) => results.Report,
            (["filled"], { Filled: { } filled }) => FilledPage.Of(run, filled, call.Query, call.Abandoned),
            (["download", var name], { } results) => results.Download(name, call.Abandoned) ?? throw WebRefusal.NoSuchPage(),
            ([var name], { } results) => results.FigureNamed(name) ?? throw WebRefusal.NoSuchPage(),
            _ => throw WebRefusal.NoSuchPage(),
        };
    }

    private Workspace FindFiles(string id) =>
        workspaces.Find(id) is { Upload.Names.Count: > 0 } workspace ? workspace : throw WebRefusal.NoSuchPage();
}
