using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Sunlog.Web;

/// <summary>Kestrel without ASP.NET's host, so that no variable of the environment and no appsettings.json can change where it listens.</summary>
internal sealed class KestrelHost(KestrelServer server, IPEndPoint endpoint) : IAsyncDisposable
{
    /// <summary>A form or a query holds a whole recipe. Only an upload may be larger.</summary>
    private const int FormBytes = 64 << 10;

    /// <summary>With the port that was taken, if any was asked for.</summary>
    public IPEndPoint Endpoint => endpoint;

    /// <summary>Serves the pages.</summary>
    public static Task<KestrelHost> StartAsync(IPEndPoint wanted, RequestDelegate answer, CancellationToken cancellation)
    {
        static void Limit(KestrelServerLimits limits) =>
            (limits.MaxRequestBodySize, limits.MaxRequestLineSize, limits.MaxConcurrentConnections) = (FormBytes, FormBytes, 256);
        return StartAsync(wanted, "--listen", Limit, serve => serve, answer, cancellation);
    }

    /// <param name="wanted">Port 0 takes a free one.</param>
    /// <param name="option">The one that gives another address.</param>
    /// <param name="limit">Sets the limits.</param>
    /// <param name="guard">Stands before each connection.</param>
    /// <param name="answer">Answers each request.</param>
    /// <param name="cancellation">Stops the start.</param>
    public static async Task<KestrelHost> StartAsync(
        IPEndPoint wanted,
        string option,
        Action<KestrelServerLimits> limit,
        Func<ConnectionDelegate, ConnectionDelegate> guard,
        RequestDelegate answer,
        CancellationToken cancellation)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        limit(options.Limits);
        ListenOptions? listening = null;
        options.Listen(wanted, listen =>
        {
            listening = listen;
            listen.Protocols = HttpProtocols.Http1;
            listen.Use(guard);
        });
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        var server = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        try
        {
            await server.StartAsync(new Application(answer), cancellation);
            return new KestrelHost(server, listening!.IPEndPoint!);
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            throw new IOException(
                $"Cannot listen on {wanted}: {exception.GetBaseException().Message.TrimEnd('.')}. Choose another address with {option}.", exception);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync(new CancellationToken(canceled: true));
        server.Dispose();
    }

    private sealed class Application(RequestDelegate answer) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) => answer(context);

        public void DisposeContext(HttpContext context, Exception? exception)
        {
        }
    }
}
