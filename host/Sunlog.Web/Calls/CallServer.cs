using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Sunlog.Core;

namespace Sunlog.Web;

/// <summary>The port that loggers call. It faces the internet, so it takes their messages and serves nothing else.</summary>
internal sealed class CallServer : IAsyncDisposable
{
    private const int MostHeadBytes = 2048;

    private readonly CallReceiver _receiver;
    private readonly Doorway _doorway = new();
    private KestrelHost? _host;

    private CallServer(CallReceiver receiver)
    {
        _receiver = receiver;
    }

    public IPEndPoint Endpoint => _host!.Endpoint;

    public static async Task<CallServer> StartAsync(IPEndPoint endpoint, string archivePath, Action<string> log, CancellationToken cancellation)
    {
        var server = new CallServer(new CallReceiver(archivePath, log));
        try
        {
            server._host = await KestrelHost.StartAsync(endpoint, "--collect", Limit, server._doorway.Guard, server.AnswerAsync, cancellation);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (_host?.DisposeAsync() ?? ValueTask.CompletedTask);
        _receiver.Dispose();
    }

    /// <summary>The doorway limits the number of connections and their time.</summary>
    private static void Limit(KestrelServerLimits limits)
    {
        limits.MaxRequestBodySize = CallWire.MaxBody;
        limits.MaxRequestLineSize = MostHeadBytes;
        limits.MaxRequestHeadersTotalSize = MostHeadBytes;
        limits.MinRequestBodyDataRate = null;
    }

    private static int? Refusal(HttpRequest request) => request switch
    {
        { Path.Value: not CallMessage.Path } => StatusCodes.Status404NotFound,
        { Method: not "POST" } => StatusCodes.Status405MethodNotAllowed,
        { ContentLength: null } => StatusCodes.Status411LengthRequired,
        { ContentLength: > CallWire.MaxBody } => StatusCodes.Status413PayloadTooLarge,
        _ => null,
    };

    private async Task AnswerAsync(HttpContext context)
    {
        CallReply reply = Refusal(context.Request) is { } status ? new CallReply(status, []) : await ReadAndAnswerAsync(context);
        context.Response.StatusCode = reply.Status;
        context.Response.Headers.Connection = "close";
        context.Response.ContentLength = reply.Body.Length;
        await context.Response.Body.WriteAsync(reply.Body);
    }

    private async Task<CallReply> ReadAndAnswerAsync(HttpContext context)
    {
        byte[] body = new byte[context.Request.ContentLength!.Value];
        try
        {
            await context.Request.Body.ReadExactlyAsync(body);
        }
        catch (Exception cut) when (cut is IOException or OperationCanceledException)
        {
            return CallReply.Malformed;
        }

        return await _receiver.AnswerAsync(body, onTurn: () => _doorway.LetIn(context.Connection.Id));
    }
}
