using System.Net;
using Sunlog.Reports;
using Sunlog.Simulator;
using Sunlog.Web;

namespace Sunlog.Cli;

internal sealed class DemoCommand : SunlogCommand
{
    private const string ArchiveName = "sunlog-demo.db";
    private const double Latitude = 52.1, Longitude = 5.18;
    private const int UtcOffsetHours = 1;
    private const int DaysOfNetwork = 100;

    private static readonly long Start = Midnight(2021, 1, 1), PowerFails = Midnight(2022, 3, 10) + 40_000, End = Midnight(2025, 1, 1);

    private readonly Option<string> _out = new("--out") { Description = "The folder for the report and the archive.", HelpName = "DIR", DefaultValueFactory = _ => "sunlog-demo" };
    private readonly Option<bool> _serve = Switch("--serve", "Show a small synthetic network in the browser instead. It leaves no file behind.");
    private readonly ServingOptions _serving;

    public DemoCommand()
        : base("demo", "Run the whole chain on a simulated station: log four synthetic years, pull them over TCP, calibrate and report.", "sunlog demo", "sunlog demo --out demo", "sunlog demo --serve")
    {
        Add(_out, _serve);
        _serving = new ServingOptions(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        bool serves = parsed.GetValue(_serve);
        if (serves ? parsed.GetResult(_out) is { Implicit: false } : _serving.IsGiven(parsed))
        {
            throw new InputException(serves ? "--serve writes no folder, so it does not go with --out." : "--listen and --no-browser go with --serve.");
        }

        await (serves ? ServeAsync(parsed, terminal, cancellation) : StudyAsync(parsed.GetRequiredValue(_out), terminal, cancellation));
        return 0;
    }

    private async Task ServeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        ServeSettings settings = _serving.Parse(parsed, terminal);
        AspNetRuntime.Require();
        using var folder = new TemporaryFolder();
        string archivePath = Path.Combine(folder.Root, ArchiveName);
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
