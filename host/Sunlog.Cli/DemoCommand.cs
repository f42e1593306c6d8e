using System.Net;
using Sunlog.Reports;
using Sunlog.Simulator;
using Sunlog.Web;

namespace Sunlog.Cli;

internal sealed class DemoCommand : SunlogCommand
{
    private const string ArchiveName = "sunlog-demo.db";
    private const string UsualFolder = "sunlog-demo";
    private const double Latitude = 52.1, Longitude = 5.18;
    private const int UtcOffsetHours = 1;
    private const int DaysOfNetwork = 100;

    private static readonly long Start = Midnight(2021, 1, 1), PowerFails = Midnight(2022, 3, 10) + 40_000, End = Midnight(2025, 1, 1);

    private readonly Option<string> _out = Valued("--out", "DIR", $"The folder for the report and the archive. Default: {UsualFolder}.");
    private readonly Option<string> _examples = Valued("--examples", "DIR", "Instead, write the synthetic station files that the guides use.");
    private readonly Option<bool> _serve = Switch("--serve", "Instead, run a small synthetic network and show it in the browser.");
    private readonly Option<string> _archive =
        Valued("--archive", "FILE", "With --serve, keep the network's archive in this new file. Default: no file is left.");
    private readonly ServingOptions _serving;

    public DemoCommand()
        : base(
            "demo",
            "Log four synthetic years on a simulated station and report on them, or write example files.",
            "sunlog demo",
            "sunlog demo --examples examples",
            "sunlog demo --serve")
    {
        Add(_out, _examples, _serve, _archive);
        _serving = new ServingOptions(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        bool serves = parsed.GetValue(_serve);
        string? folder = parsed.GetValue(_out), examples = parsed.GetValue(_examples);
        bool[] asked = [serves, folder is not null, examples is not null];
        if (asked.Count(isAsked => isAsked) > 1)
        {
            throw new InputException("--out, --examples and --serve are three different demos. Give one of them.");
        }

        if (!serves && (_serving.IsGiven(parsed) || parsed.GetValue(_archive) is not null))
        {
            throw new InputException("--archive, --listen and --no-browser go with --serve.");
        }

        if (examples is not null)
        {
            ExampleFiles.Write(examples, terminal);
            return 0;
        }

        await (serves ? ServeAsync(parsed, terminal, cancellation) : StudyAsync(folder ?? UsualFolder, terminal, cancellation));
        return 0;
    }

    private async Task ServeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        ServeSettings settings = _serving.Parse(parsed, terminal);
        AspNetRuntime.Require();
        using var folder = new TemporaryFolder();
        string archivePath = parsed.GetValue(_archive) ?? Path.Combine(folder.Root, ArchiveName);
        if (Path.Exists(archivePath))
        {
            throw new InputException($"{archivePath} exists, and synthetic stations go only into a new archive. Name another file.");
        }

        await using var network = new DemoNetwork();
        terminal.Note($"Simulated loggers sample {DaysOfNetwork} days of synthetic skies, and are pulled into {archivePath}.");
        await ProgressView.RunAsync(terminal, bar => Task.Run(() => network.Start(archivePath, DaysOfNetwork, bar, cancellation)));
        await _serving.ServeAsync(settings with { Archive = archivePath, Every = TimeSpan.FromMinutes(10) }, parsed, terminal, cancellation);
    }

    private static async Task StudyAsync(string folder, Terminal terminal, CancellationToken cancellation)
    {
        // An unfit folder is refused before the long work.
        _ = new StudyFolder(folder, []);
        string archivePath = Path.Combine(Directory.CreateDirectory(folder).FullName, ArchiveName);
        _ = Task.Run(Html.Prepare, cancellation);

        terminal.Note("1. The logger samples a synthetic sky once a second from 2021 to 2024, and loses power for two days.");
        Simulation simulation = await ProgressView.RunAsync(terminal, bar => Task.Run(() => Log(bar("Logging"), cancellation)));

        terminal.Note($"2. Its records are pulled over TCP into {Path.Combine(folder, ArchiveName)}.");
        using (var server = TcpServer.ForCommands(new IPEndPoint(IPAddress.Loopback, 0), simulation.Station))
        using (var client = new StationClient(StationAddress.Parse($"tcp://{server.Endpoint}"), cancellation))
        using (var archive = Archive.OpenOrCreate(archivePath))
        {
            new Pull(client, archive).Run();
        }

        terminal.Note("3. The days are checked, fitted and validated.\n");
        Source source = ArchiveSource.Read(Path.Combine(folder, ArchiveName), new ReadOptions(), cancellation);
        StudyCommands commands = Shell.Commands([], ["--archive", Path.Combine(folder, ArchiveName)]) with { Study = "sunlog demo" };
        WrittenStudy written = await StudyPrinter.WriteAsync(source, new AnalysisOptions(), folder, commands, terminal, cancellation);
        written.Print(terminal);
    }

    private static long Midnight(int year, int month, int day) => ((long)Calendar.Date(year, month, day) * Calendar.SecondsPerDay) - (UtcOffsetHours * 3600);

    private static Simulation Log(Action<double> progress, CancellationToken cancellation)
    {
        // Seeded, so that a second demo in the same folder meets the same logger and adds nothing.
        var simulation = new Simulation(new VirtualBoard(new SyntheticSky(1, Latitude, Longitude, Start, End), new MemoryVolume()) { Random = new Random(1) });
        simulation.Commission("Synthetic demo", Latitude, Longitude, UtcOffsetHours, (SettingField.Altitude, 2));
        void Tell(double _) => progress(((simulation.Board.TrueTime / 1000.0) - Start) / (End - Start));
        simulation.RunUntil(PowerFails, Tell, cancellation);
        simulation.Restart(2 * Calendar.MillisecondsPerDay);
        simulation.RunUntil(End, Tell, cancellation);
        return simulation;
    }
}
