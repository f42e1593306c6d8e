using System.Net;
using System.Security.Cryptography;
using System.Text;
using Sunlog.Simulator;

namespace Sunlog.Cli;

internal sealed class SimulateCommand : SunlogCommand
{
    private readonly Option<string> _replay = new("--replay")
    {
        Description = "A recorded sky: time,ghi,dni (UTC start of each row, W/m²), or SURFRAD. Without it the sky is synthetic.",
        HelpName = "FILE",
    };
    private readonly Option<double?> _latitude = new("--lat")
    {
        Description = "Degrees, north positive. Needed, as are the next two, unless the logger is blank.",
    };
    private readonly Option<double?> _longitude = new("--lon") { Description = "Degrees, east positive." };
    private readonly Option<double?> _utcOffset = new("--utc-offset") { Description = "Hours that the station's standard time is ahead of UTC." };
    private readonly Option<double?> _altitude = new("--alt") { Description = "Metres above sea level." };
    private readonly Option<string> _state = new("--state")
    {
        Description = "The folder that is the logger's flash. A later run goes on where its log ends.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<string> _listen = new("--listen")
    {
        Description = "Where to serve; port 0 takes a free one.",
        HelpName = "HOST:PORT",
        DefaultValueFactory = _ => $"127.0.0.1:{Wire.TcpPort}",
    };
    private readonly Option<string> _http = new("--http")
    {
        Description = "Also serve the phone page, /status.json and /days.csv there.",
        HelpName = "HOST:PORT",
    };
    private readonly Option<string> _name = new("--name") { Description = "The station's name. [default: as before, or replay or synthetic]" };
    private readonly Option<double?> _interval = new("--interval") { Description = "Minutes in a record. [default: as before, or 10]", HelpName = "MINUTES" };
    private readonly Option<string> _card = new("--card") { Description = "A folder to be its SD card.", HelpName = "DIR" };
    private readonly Option<bool> _button = new("--button") { Description = "Keep the button pressed, so that config and clock may make changes." };
    private readonly Option<bool> _blank = new("--blank")
    {
        Description = "Be a new logger, to rehearse its set-up: no settings, no time, the button pressed, and the sky of now at real speed.",
    };
    private readonly Option<double?> _speed = new("--speed")
    {
        Description = "Serve from the start and run at this many times real speed, instead of all at once.",
    };
    private readonly Option<bool> _finishDay = new("--finish-day")
    {
        Description = "After the sky ends, run on without readings to midnight, so that the last day gets its record.",
    };
    private readonly Option<string> _start = new("--start")
    {
        Description = "The synthetic sky's first day.",
        HelpName = "DATE",
        DefaultValueFactory = _ => "2021-01-01",
    };
    private readonly Option<int> _days = new("--days") { Description = "Days of synthetic sky.", DefaultValueFactory = _ => 365 };
    private readonly Option<int> _seed = new("--seed") { Description = "Chooses the synthetic weather.", DefaultValueFactory = _ => 1 };

    public SimulateCommand()
        : base(
            "simulate",
            "Run the logger on a virtual board, under a replayed or a synthetic sky, and serve it over TCP until stopped.",
            "sunlog simulate --lat 52.1 --lon 5.18 --utc-offset 1 --state flash --listen 127.0.0.1:7450",
            "sunlog simulate --blank --state new-flash --listen 127.0.0.1:7450",
            "sunlog simulate --replay sky.csv --lat 55.79 --lon 12.53 --utc-offset 1 --state flash --listen 127.0.0.1:7450",
            "sunlog simulate --lat 52.1 --lon 5.18 --utc-offset 1 --state flash --start 2024-06-01 --speed 600 --http 127.0.0.1:8080")
    {
        Option[] options =
        [
            _replay, _latitude, _longitude, _utcOffset, _altitude, _state, _listen, _http, _name, _interval,
            _card, _button, _blank, _speed, _finishDay, _start, _days, _seed,
        ];
        Array.ForEach(options, Add);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        bool isBlank = parsed.GetValue(_blank);
        CheckOptions(parsed, isBlank);
        (int, long)[] settings = GivenSettings(parsed);
        IPEndPoint endpoint = EndpointText.Parse(_listen.Name, parsed.GetRequiredValue(_listen), Wire.TcpPort);
        IPEndPoint? webEndpoint = parsed.GetValue(_http) is { } http ? EndpointText.Parse(_http.Name, http, Wire.TcpPort) : null;
        double? speed = parsed.GetValue(_speed) ?? (isBlank ? 1 : null);
        long offsetSeconds = 60 * Setting.Of(SettingField.UtcOffset).ToUnits(parsed.GetValue(_utcOffset) ?? 0);
        ISky sky = ChooseSky(parsed, offsetSeconds);
        WarnOfSky(parsed, sky, terminal);

        string state = parsed.GetRequiredValue(_state);
        using FileStream claim = Claim(state);
        var simulation = new Simulation(new VirtualBoard(sky, new FolderVolume(state), parsed.GetValue(_card) is { } card ? new FolderVolume(card) : null)
        {
            SerialNumber = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(claim.Name))) & 0xFFFFFFFFFFFF,
            IsButtonHeld = isBlank || parsed.GetValue(_button),
        });
        if (isBlank)
        {
            LeaveBlank(simulation, sky, state, terminal);
        }
        else
        {
            string name = parsed.GetValue(_name)
                ?? Setting.Of(SettingField.Name).Show(simulation.Station.Settings)
                ?? (sky.IsSynthetic ? "synthetic" : "replay");
            simulation.Commission(name, settings);
        }

        // What is in the log already is not lived through again.
        long resume = Math.Max(sky.Start, simulation.Station.CountedUntil / 1000);
        simulation.Board.StayOff((resume - sky.Start) * 1000);
        long toMidnight = (Calendar.SecondsPerDay - ((sky.End + offsetSeconds) % Calendar.SecondsPerDay)) % Calendar.SecondsPerDay;
        long end = sky.End + (parsed.GetValue(_finishDay) ? toMidnight : 0);
        terminal.Note(resume >= end
            ? $"The log in {state} already reaches {Utc(resume)}, so there is nothing to run."
            : $"Running the logger under a {(sky.IsSynthetic ? "synthetic" : "replayed")} sky from {Utc(resume)} to {Utc(end)}.");
        await ProgressView.RunAsync(terminal, bar => Task.Run(() =>
        {
            simulation.RunUntil(speed is null ? end : resume, bar("Logging"), cancellation);
            return 0;
        }));

        using var server = TcpServer.ForCommands(endpoint, simulation.Station);
        using TcpServer? web = webEndpoint is null ? null : TcpServer.ForWeb(webEndpoint, simulation.Station);
        terminal.Line($"listening on tcp://{server.Endpoint}");
        if (web is not null)
        {
            terminal.Line($"page at http://{web.Endpoint}/");
        }

        Task calling = simulation.KeepCallingAsync(cancellation);
        try
        {
            await simulation.RunUntilAsync(end, speed ?? 1, cancellation);
            await await Task.WhenAny(simulation.StandStillAsync(cancellation), calling);
        }
        catch (OperationCanceledException)
        {
            // Being stopped is how a server ends.
        }

        return 0;
    }

    private static void LeaveBlank(Simulation simulation, ISky sky, string state, Terminal terminal)
    {
        if (simulation.Station.Settings[SettingField.Revision] > 0)
        {
            terminal.Warn($"The logger in {state} has settings already, and keeps them. For a blank one, give --state a new folder.");
        }
        else
        {
            simulation.Board.Clock.IsUnset = true;
            terminal.Note("The logger is blank. Give it its settings with `sunlog config`, and the time with `sunlog clock --set`.");
        }

        if (sky is SiteSky following)
        {
            following.Settings = simulation.Station.Settings;
        }
    }

    private static string Utc(long seconds) => StationWords.Utc(DateTimeOffset.FromUnixTimeSeconds(seconds));

    /// <summary>Two loggers on one flash would ruin its log.</summary>
    private static FileStream Claim(string state)
    {
        try
        {
            return new FileStream(
                Path.Combine(Directory.CreateDirectory(state).FullName, "simulator.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidDataException($"--state \"{state}\" must be a folder that you may write and that no other simulator is using.", exception);
        }
    }

    private void CheckOptions(ParseResult parsed, bool isBlank)
    {
        Option[] site = [_latitude, _longitude, _utcOffset];
        if (!isBlank && site.FirstOrDefault(option => parsed.GetResult(option) is null) is { } lacking)
        {
            throw new InvalidDataException($"Option '{lacking.Name}' is required. Or add --blank, and give the site with `sunlog config`.");
        }

        Option[] settings = [_name, _altitude, _interval];
        if (isBlank && settings.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } given)
        {
            throw new InvalidDataException($"A blank logger has no settings, so leave {given.Name} out and give it with `sunlog config`.");
        }

        if (parsed.GetValue(_speed) is not (null or (> 0 and <= 1e9)))
        {
            throw new InvalidDataException("--speed must be above 0; 1 is real time.");
        }
    }

    private (int Key, long Value)[] GivenSettings(ParseResult parsed)
    {
        (int Key, double? Value)[] given =
        [
            (SettingField.Latitude, parsed.GetValue(_latitude)),
            (SettingField.Longitude, parsed.GetValue(_longitude)),
            (SettingField.UtcOffset, parsed.GetValue(_utcOffset)),
            (SettingField.Altitude, parsed.GetValue(_altitude)),
            (SettingField.Interval, parsed.GetValue(_interval)),
        ];
        return [.. given.Where(setting => setting.Value is not null).Select(setting => (setting.Key, Setting.Of(setting.Key).ToUnits(setting.Value!.Value)))];
    }

    private void WarnOfSky(ParseResult parsed, ISky sky, Terminal terminal)
    {
        if ((parsed.GetValue(_latitude), parsed.GetValue(_longitude), parsed.GetValue(_utcOffset)) is (double latitude, double longitude, double utcOffset)
            && SiteCheck.NoonWarning(latitude, longitude, utcOffset) is { } warning)
        {
            terminal.Warn(warning);
        }

        if (sky is ReplayedSky { UncoveredShare: > 0 } replay)
        {
            terminal.Warn(
                $"Each row of the replay lasts its usual {replay.StepSeconds} s, "
                + $"which leaves {100 * replay.UncoveredShare:0.###} % of its time without readings.");
        }
    }

    private ISky ChooseSky(ParseResult parsed, long offsetSeconds)
    {
        if (parsed.GetValue(_replay) is { } path)
        {
            return new ReplayedSky(ReplayFile.Read(path).Select(row => new SkyRow(row.Start, row.Global ?? double.NaN, row.Direct ?? double.NaN)));
        }

        // A blank logger is going to be given this computer's time.
        bool startsNow = parsed.GetValue(_blank) && parsed.GetResult(_start) is { Implicit: true };
        long start = startsNow
            ? DateTimeOffset.UtcNow.ToUnixTimeSeconds()
            : new DateTimeOffset(DateText.Parse(_start.Name, parsed.GetRequiredValue(_start)), default, TimeSpan.Zero).ToUnixTimeSeconds() - offsetSeconds;
        long end = start + ((long)parsed.GetValue(_days) * Calendar.SecondsPerDay);
        if (end <= start || !Calendar.IsPlausible(start) || !Calendar.IsPlausible(end))
        {
            throw new InvalidDataException("--start and --days must give at least one day between 1971 and 2099.");
        }

        int seed = parsed.GetValue(_seed);
        return (parsed.GetValue(_latitude), parsed.GetValue(_longitude)) is (double latitude, double longitude)
            ? new SyntheticSky(seed, latitude, longitude, start, end)
            : new SiteSky(seed, start, end);
    }
}
