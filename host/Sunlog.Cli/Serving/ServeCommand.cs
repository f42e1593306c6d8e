using System.Globalization;
using System.Text.RegularExpressions;
using Sunlog.Web;

namespace Sunlog.Cli;

internal sealed partial class ServeCommand : SunlogCommand
{
    private const string PasswordVariable = "SUNLOG_PASSWORD";
    private const int UsualCallPort = 7451;

    private readonly Option<string> _archive = Valued("--archive", "FILE", "Also show this archive's stations.");
    private readonly Option<string> _every = Valued(
        "--every", "PERIOD", "Pull every station at the start, and again after each period, such as 30m, 1h or 1d.");
    private readonly Option<string> _collect = Valued(
        "--collect", "HOST:PORT", "Take the calls of enrolled loggers on this port, which serves nothing else.");
    private readonly Option<string> _passwordFile = Valued(
        "--password-file", "FILE", $"Ask everyone for the password on its first line. Default: {PasswordVariable}, or none.");
    private readonly Option<string[]> _hosts = new("--host")
    {
        HelpName = "NAME",
        Description = "A further name by which browsers reach the server. May be repeated.",
    };
    private readonly ServingOptions _serving;

    public ServeCommand()
        : base(
            "serve",
            "Open Sunlog in the browser: drop a file for a report, and watch a network of stations.",
            "sunlog serve",
            "sunlog serve --archive stations.db --every 1h",
            "sunlog serve --archive stations.db --collect 0.0.0.0:7451 --no-browser",
            "sunlog serve --archive stations.db --listen 0.0.0.0:7460 --password-file password.txt --no-browser")
    {
        Add(_archive, _every, _collect);
        _serving = new ServingOptions(this);
        Add(_passwordFile, _hosts);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        ServeSettings settings = _serving.Parse(parsed, terminal) with
        {
            Archive = parsed.GetValue(_archive),
            Every = parsed.GetValue(_every) is { } every ? Period(every) : null,
            Collect = parsed.GetValue(_collect) is { } collect ? EndpointText.Parse(_collect.Name, collect, UsualCallPort) : null,
            Password = Password(parsed.GetValue(_passwordFile)),
            Hosts = Array.ConvertAll(parsed.GetValue(_hosts) ?? [], HostName),
        };
        if (settings is { Archive: null } and ({ Every: not null } or { Collect: not null }))
        {
            Option given = settings.Every is null ? _collect : _every;
            throw new InputException($"{given.Name} collects into an archive. Name it with --archive FILE.");
        }

        await _serving.ServeAsync(settings, parsed, terminal, cancellation);
        return 0;
    }

    [GeneratedRegex(@"^(?<count>[0-9]{1,6}(\.[0-9]+)?) ?(?<unit>s|m|min|h|d)\z")]
    private static partial Regex PeriodText { get; }

    private static TimeSpan Period(string text)
    {
        Match match = PeriodText.Match(text);
        int unitSeconds = match.Groups["unit"].Value switch { "s" => 1, "h" => 3600, "d" => 86_400, _ => 60 };
        double seconds = match.Success ? unitSeconds * double.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture) : 0;
        return seconds is >= 1 and <= 31 * 86_400
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException($"--every {text} is not a period from 1s to 31d. Give a number and its unit, as in 30m, 1h or 1d.");
    }

    private static string HostName(string text) => Uri.CheckHostName(text) == UriHostNameType.Dns
        ? new IdnMapping().GetAscii(text)
        : throw new InputException($"--host {text} is not a name such as stations.example.org. Leave out http:// and the port.");

    /// <summary>Not an option of its own, since every user of a computer can see a command line.</summary>
    private static string? Password(string? path)
    {
        if (path is null)
        {
            string? password = Environment.GetEnvironmentVariable(PasswordVariable);
            return password is not "" ? password : throw new InputException(
                $"{PasswordVariable} is empty, and the password must have at least 8 characters. To serve without one, unset the variable.");
        }

        using var reader = new StreamReader(Input.Of(path).Open());
        return reader.ReadLine() ?? "";
    }
}
