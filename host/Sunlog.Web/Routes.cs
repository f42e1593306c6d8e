namespace Sunlog.Web;

/// <summary>Which code answers which address. Only a POST changes anything.</summary>
/// <param name="studies">Files and their studies.</param>
/// <param name="network">Null without an archive.</param>
internal sealed class Routes(StudyRoutes studies, NetworkRoutes? network)
{
    private NetworkRoutes Network => network ?? throw new WebRefusal(404, "There are no stations without an archive. Start sunlog serve with --archive FILE.");

    public async Task<WebReply> AnswerAsync(WebCall call) => (call.Method, call.Segments) switch
    {
        ("GET", ["sunlog.css" or "sunlog.js" or "sunlog.svg"]) => Templates.Asset(call.Segments[0]),
        ("GET", []) => network?.Home() ?? StudyRoutes.Drop(call.Query),
        ("POST", ["pull"]) => Network.PullAll(),
        ("GET", ["backup"]) => Network.DownloadBackup(call.Abandoned),
        (_, ["stations", var id, .. var rest]) => await Network.AnswerAsync(call, id, rest),
        ("GET", ["files"]) => StudyRoutes.Drop(call.Query),
        ("POST", ["files"]) => await studies.ReceiveAsync(call),
        ("GET", ["files", var id]) => studies.Inspect(id, call.Query, call.Abandoned),
        ("POST", ["files", var id, "study"]) => studies.Start(id, await call.FormAsync()),
        ("POST", ["files", var id, "delete"]) => await studies.DeleteAsync(id),
        ("GET", ["studies", var id, var number, .. var rest]) => studies.Show(id, number, rest, call),
        ("POST", ["studies", var id, var number, "cancel"]) => await studies.CancelAsync(id, number),
        _ => throw WebRefusal.NoSuchPage(),
    };
}
