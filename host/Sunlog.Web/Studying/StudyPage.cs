namespace Sunlog.Web;

/// <summary>A study's page: its progress, then its answer or the reason for none.</summary>
internal static class StudyPage
{
    public static PageReply Of(StudyRun run, Workspace workspace)
    {
        View values = new() { ["link"] = run.Link, ["origin"] = run.Order.Origin };
        if (!run.HasEnded)
        {
            View progress = new(values) { ["subject"] = run.Order.Subject, ["stage"] = run.Stage, ["share"] = run.Share.Fixed(2) };
            return new PageReply("running", "Running the study", progress) { RefreshSeconds = 1 };
        }

        if (run.Results is not { } results)
        {
            string title = run.Failure is null ? "The study was cancelled" : "The study cannot be made";
            return new PageReply("stopped", title, new(values) { ["failure"] = run.Failure });
        }

        Answer answer = results.Answer;
        return new PageReply("result", answer.Subject, new(values)
        {
            ["workspace"] = workspace.Upload.Names.Count > 0 ? workspace.Link : null,
            ["synthetic"] = results.IsSynthetic,
            ["scope"] = answer.Scope,
            ["cautions"] = answer.Cautions.Select(run.Order.Tell).ToList(),
            ["parts"] = answer.Parts.Select(part => part.ToValues(run.Order.Tell)).ToList(),
            ["warnings"] = answer.Warnings.Select(run.Order.Tell).ToList(),
            ["ownModel"] = results.OwnModel,
            ["figures"] = results.Figures.ConvertAll(figure => new View { ["name"] = figure.Name, ["caption"] = figure.Caption }),
            ["solar"] = results.Solar?.ToValues(),
            ["downloads"] = results.Downloads.ConvertAll(Describe),
            ["form"] = results.Filled is null ? null : FilledPage.Form(new FilledKind(FilledFormat.Xlsx)),
            ["commands"] = string.Join('\n', results.Commands),
        });
    }

    private static View Describe(StudyDownload download) => new()
    {
        ["name"] = download.Name,
        ["title"] = download.Title,
        ["about"] = download.About,
        ["lack"] = download.File is null ? download.About : null,
    };
}
