using System.Net;

namespace Sunlog.Cli;

internal sealed class EnrolCommand : SunlogCommand
{
    private readonly Argument<string> _address = new("ADDRESS")
    {
        Description = $"{LoggerCommand.AddressHelp} With --revoke also a station's name, for a logger that is out of reach.",
    };

    private readonly Option<string> _archive = Needed("--archive", "FILE", "The collector's archive; it is made if it does not exist.");
    private readonly Option<string> _collector = Valued(
        "--collector", "URL", "Where the logger reaches `sunlog serve --collect`, as http://HOST:PORT.");
    private readonly Option<bool> _revoke = Switch("--revoke", "End the calls, and erase the key in the archive and on the logger.");
    private readonly TimeoutOption _timeout = new();
    private readonly Option<int> _minutes = new("--minutes")
    {
        HelpName = "N",
        Description = $"Between calls, from {CallWire.LeastMinutes} to {CallWire.MostMinutes}.",
        DefaultValueFactory = _ => CallWire.DefaultMinutes,
    };

    private readonly Option<int> _wait = new("--wait")
    {
        HelpName = "SECONDS",
        Description = "How long to wait for the first call; 0 not to wait.",
        DefaultValueFactory = _ => 60,
    };

    public EnrolCommand()
        : base(
            "enrol",
            "Let a logger send its records to a collector: draw a key, give it to the logger and the archive, and wait for the first call.",
            "sunlog stations enrol /dev/ttyUSB0 --collector http://stations.example.org:7451 --archive stations.db",
            "sunlog stations enrol Hilltop --revoke --archive stations.db")
    {
        Add(_address);
        Add(_archive, _collector, _minutes, _wait, _revoke, _timeout, Json);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(_revoke) == (parsed.GetValue(_collector) is not null))
        {
            throw new InvalidDataException("Give either --collector http://HOST:PORT or --revoke.");
        }

        var enrolling = new Enrolling(parsed.GetRequiredValue(_archive), cancellation);
        StationClient Connect() => new(StationAddress.Parse(parsed.GetRequiredValue(_address)), cancellation, _timeout.Parse(parsed));
        if (parsed.GetValue(_revoke))
        {
            Revoke(enrolling, Connect, parsed, terminal);
        }
        else
        {
            Enrol(enrolling, Connect, parsed, terminal);
        }
    }

    private void Enrol(Enrolling enrolling, Func<StationClient> connect, ParseResult parsed, Terminal terminal)
    {
        var collector = CollectorUrl.Parse(parsed.GetRequiredValue(_collector));
        (int minutes, int seconds) = (parsed.GetValue(_minutes), parsed.GetValue(_wait));
        if (minutes is < CallWire.LeastMinutes or > CallWire.MostMinutes || seconds < 0)
        {
            throw new InvalidDataException($"--minutes is from {CallWire.LeastMinutes} to {CallWire.MostMinutes}, and --wait is 0 or more.");
        }

        using StationClient client = connect();
        IPAddress? address = collector.LookUp();
        if (address is null)
        {
            terminal.Warn($"This computer finds no address for {collector.Host}. The logger looks it up at night, and cannot call before that.");
        }

        EnrolledKey key = enrolling.Enrol(client, collector, minutes, address);
        string enrolled = $"Board {StationWords.Board(key.Board)} is enrolled, and calls {collector} every {minutes} min.";
        string? failure = seconds == 0 ? null : enrolling.AwaitFirstCall(client, key, TimeSpan.FromSeconds(seconds));
        bool hasCalled = seconds > 0 && failure is null;
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.WriteString("board", StationWords.Board(key.Board));
                json.WriteString("collector", collector.ToString());
                json.Number("minutes", minutes);
                json.WriteBoolean("called", hasCalled);
                json.WriteString("error", failure);
            });
        }
        else
        {
            terminal.Line(hasCalled ? $"{enrolled} Its first call has come." : enrolled);
        }

        if (failure is not null)
        {
            throw new IOException($"Its first call has not come. {failure} The logger goes on trying.");
        }
    }

    /// <summary>The archive's key goes first, and also if the logger cannot be told: it may have been stolen.</summary>
    private void Revoke(Enrolling enrolling, Func<StationClient> connect, ParseResult parsed, Terminal terminal)
    {
        string target = parsed.GetRequiredValue(_address);
        List<long>? named = BoardsOfStation(parsed.GetRequiredValue(_archive), target);
        using StationClient? client = named is null ? connect() : null;
        bool hadKey = enrolling.Revoke(named ?? [BoardAt(client!)]);
        if (named is not null && !hadKey)
        {
            throw new InvalidDataException($"The archive has no key for the logger of {target}.");
        }

        string? untold = client is null ? "It was not asked, since a name is no address." : TryRevoke(client);
        if (untold is not null)
        {
            terminal.Warn($"The logger will go on calling in vain until --revoke is given with its address. {untold}");
        }

        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.WriteBoolean("hadKey", hadKey);
                json.WriteBoolean("loggerTold", untold is null);
            });
        }
        else
        {
            string ofArchive = hadKey ? "The key is erased from the archive." : "The archive had no key for it.";
            terminal.Line(untold is null ? $"{ofArchive} The logger calls no more." : ofArchive);
        }
    }

    /// <summary>Of the loggers that stand at a station; null if the archive has none of that name.</summary>
    private static List<long>? BoardsOfStation(string path, string name)
    {
        using var archive = Archive.Open(path);
        return archive.Stations.Named(name) is { } station
            ? [.. archive.Logs.All().GroupBy(log => log.Board).Where(logs => logs.Last().StationId == station.Id).Select(logs => logs.Key)]
            : null;
    }

    private static long BoardAt(StationClient client)
    {
        try
        {
            return client.Status().Board;
        }
        catch (StationException failure)
        {
            throw new StationException($"{failure.Message} No key was erased. For a logger that is out of reach, give its station's name.");
        }
    }

    private static string? TryRevoke(StationClient client)
    {
        try
        {
            client.Revoke();
            return null;
        }
        catch (Exception failure) when (failure is StationException or RefusedException)
        {
            return failure.Message;
        }
    }
}
