using System.Net;
using System.Runtime.CompilerServices;

namespace Sunlog.Web;

/// <summary>How the pages are served.</summary>
/// <param name="Endpoint">Port 0 takes a free one.</param>
/// <param name="Log">Is told of failed pulls, and of failures that are no request's fault.</param>
internal sealed record ServeSettings(IPEndPoint Endpoint, Action<string> Log)
{
    /// <summary>Whether a free port will do if the endpoint's is taken.</summary>
    public bool TakesAnyPort { get; init; }

    /// <summary>Without one there are no stations, and the first page takes files.</summary>
    public string? Archive { get; init; }

    /// <summary>How often every station is pulled; null for only on request.</summary>
    public TimeSpan? Every { get; init; }

    /// <summary>Where loggers' calls are taken; null for nowhere. The archive is then made if it does not exist.</summary>
    public IPEndPoint? Collect { get; init; }

    public string? Password { get; init; }

    /// <summary>Further names by which the server is reached.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    public TimeProvider Time { get; init; } = TimeProvider.System;
}

/// <summary>Sunlog in the browser, until it is disposed of.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    private readonly Stack<IAsyncDisposable> _parts = [];

    private WebServer(ServeSettings settings)
    {
        Access = new Access(settings.Endpoint.Address, settings.Hosts, hasPassword: settings.Password is not null);
        Endpoint = settings.Endpoint;
    }

    public Access Access { get; }

    public IPEndPoint Endpoint { get; private set; }

    /// <summary>Null unless calls are taken.</summary>
    public IPEndPoint? CallEndpoint { get; private set; }

    /// <summary>Where a browser on this computer finds it.</summary>
    public string Address
    {
        get
        {
            bool isEverywhere = Endpoint.Address.Equals(IPAddress.Any) || Endpoint.Address.Equals(IPAddress.IPv6Any);
            return $"http://{(isEverywhere ? new IPEndPoint(IPAddress.Loopback, Endpoint.Port) : Endpoint)}/";
        }
    }

    public static async Task<WebServer> StartAsync(ServeSettings settings, CancellationToken cancellation)
    {
        AspNetRuntime.Require();
        var server = new WebServer(settings);
        try
        {
            await server.AssembleAsync(settings, cancellation);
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
        while (_parts.TryPop(out IAsyncDisposable? part))
        {
            await part.DisposeAsync();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private async Task AssembleAsync(ServeSettings settings, CancellationToken cancellation)
    {
        PasswordCheck? password = settings.Password is null ? null : new PasswordCheck(settings.Password);
        Workspaces workspaces = Own(new Workspaces(settings.Time));
        Collector? collector = null;
        NetworkRoutes? network = null;
        if (settings.Archive is { } archive)
        {
            if (settings.Collect is { } calls)
            {
                Archive.OpenOrCreate(archive).Dispose();
                CallEndpoint = Own(await CallServer.StartAsync(calls, archive, settings.Log, cancellation)).Endpoint;
            }

            collector = Own(new Collector(archive, settings.Log));
            network = new NetworkRoutes(archive, collector, workspaces, settings.Time);
        }

        View site = new() { ["archive"] = network is not null, ["mayChange"] = Access.MayChange };

        // An archive that cannot be shown is told now, and the code of the first page is compiled before anyone waits for it.
        if (network is not null)
        {
            Templates.Render(network.Home(), site);
        }

        var responder = new Responder(Access, password, site, new Routes(new StudyRoutes(workspaces), network).AnswerAsync, settings.Log);
        KestrelHost host;
        try
        {
            host = await KestrelHost.StartAsync(settings.Endpoint, responder.AnswerAsync, cancellation);
        }
        catch (IOException) when (settings.TakesAnyPort)
        {
            host = await KestrelHost.StartAsync(new IPEndPoint(settings.Endpoint.Address, 0), responder.AnswerAsync, cancellation);
        }

        Endpoint = Own(host).Endpoint;
        if (settings.Every is { } every)
        {
            collector?.Schedule(every);
        }
    }

    private T Own<T>(T part)
        where T : IAsyncDisposable
    {
        _parts.Push(part);
        return part;
    }
}
