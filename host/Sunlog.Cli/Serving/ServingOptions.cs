using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Runtime.InteropServices;
using Sunlog.Web;

namespace Sunlog.Cli;

/// <summary>Where the pages are served, and whether a browser is opened on them.</summary>
internal sealed class ServingOptions
{
    private const int UsualPort = 7460;

    private readonly Option<bool> _noBrowser = Switch("--no-browser", "Do not open a browser.");
    private readonly Option<string> _listen = Valued(
        "--listen", "HOST:PORT",
        $"Where to serve the pages. Default: 127.0.0.1:{UsualPort}, or a free port. "
        + "On any other host they are read-only without a password.");

    public ServingOptions(Command command)
    {
        command.Add(_listen);
        command.Add(_noBrowser);
    }

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(_listen) is not null || parsed.GetValue(_noBrowser);

    public ServeSettings Parse(ParseResult parsed, Terminal terminal)
    {
        IPEndPoint? asked = parsed.GetValue(_listen) is { } text ? EndpointText.Parse(_listen.Name, text, UsualPort) : null;
        return new ServeSettings(asked ?? new IPEndPoint(IPAddress.Loopback, UsualPort), message => terminal.Warn($"{DateTime.Now:yyyy-MM-dd HH:mm} {message}"))
        {
            TakesAnyPort = asked is null,
        };
    }

    /// <summary>Serves until stopped.</summary>
    public async Task ServeAsync(ServeSettings settings, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        // Closing the terminal is an ordinary way to stop, and must leave no dropped file behind.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            stop.Cancel();
        });
        await using WebServer server = await WebServer.StartAsync(settings, stop.Token);
        terminal.Line($"listening on {server.Address}");
        if (server.CallEndpoint is { } calls)
        {
            terminal.Line($"collecting on {calls}");
        }

        terminal.Note(server.Access switch
        {
            { IsPrivate: true } => $"Only this computer can reach {(settings.Collect is null ? "it" : "the pages")}. Ctrl+C stops.",
            { MayChange: true } => "Other computers can reach it with the password, which travels unencrypted. Ctrl+C stops.",
            _ => "Other computers can reach it and it has no password, so it is read-only and takes no files. Ctrl+C stops.",
        });
        if (!parsed.GetValue(_noBrowser) && !TryOpenBrowser(server.Address))
        {
            terminal.Note("Open that address in a browser.");
        }

        // Being stopped is how serving ends.
        await Task.Delay(Timeout.Infinite, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static bool TryOpenBrowser(string address)
    {
        // Without a desktop, Linux would start a text browser in this very terminal.
        bool hasDesktop = !OperatingSystem.IsLinux()
            || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"));
        try
        {
            using Process? browser = hasDesktop ? Process.Start(new ProcessStartInfo(address) { UseShellExecute = true }) : null;
            return hasDesktop;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
