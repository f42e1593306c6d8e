using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Sunlog.Core;
using Sunlog.Simulator;

namespace Sunlog.Cli.Tests;

public sealed class LiveTests : IDisposable
{
    /// <summary>2024-06-01 00:00 UTC.</summary>
    private const long Start = 1717200000;

    private readonly Simulation _logger = new(new VirtualBoard(new ReplayedSky([new(Start, 250, 800), new(Start + 86400, 250, 800)]), new MemoryVolume()));
    private TcpServer _server;

    /// <summary>At the North Pole the sun keeps its height: 501.1 W/m² above the atmosphere on 1 June, and 503.7 on 2 June.</summary>
    public LiveTests()
    {
        _logger.Commission("[red]Pole\u009B2J", 90, 0, 0, (SettingField.ModelA, 2500), (SettingField.ModelB, 5000));
        _logger.RunUntil(Start + (30 * 3600));
        _server = TcpServer.ForCommands(new IPEndPoint(IPAddress.Loopback, 0), _logger.Station);
    }

    private string Address => $"tcp://{_server.Endpoint}";

    [Fact]
    public async Task Once_shows_the_values_and_the_name_as_text()
    {
        string screen = Regex.Replace((await Run.Sunlog("live", Address, "--once")).Succeeded().Out, " +", " ");

        Assert.All(
            [
                "[red]Pole\uFFFD2J 2024-06-02 06:00:00 UTC+00:00", "shining, day length 24.0 h", "250 W/m², of 504", "H, MJ/m² 5.40 21.60",
                "n, h 6.0 24.0", "Clearness index 0.50 0.50", "Expected H, MJ/m² - 32.47", "expected, % - 67",
            ],
            part => Assert.Contains(part, screen, StringComparison.Ordinal));
    }

    [Fact]
    public async Task In_a_pipe_it_prints_lines_and_outlasts_a_lost_link()
    {
        await using var live = new Running("live", Address, "--every", "0.05");
        await live.Out.WaitFor("2024-06-02T06:00:00[+]00:00 sun=shining irradiance=250.0 clearness=0.496 radiation=5.400 sunshine=6.000 clearness-today=0.496 sky=measured faults=-");

        _server.Dispose();
        await live.Error.WaitFor("warning: No answer from tcp://");
        _logger.Restart(3_600_000);
        _logger.RunUntil(Start + (32 * 3600));
        _server = TcpServer.ForCommands(_server.Endpoint, _logger.Station);

        await live.Out.WaitFor("T08:00:00.* radiation=6.30");
        Assert.Equal(0, await live.StopAsync());
    }

    [Fact]
    public async Task It_ends_when_its_pipe_is_no_longer_read()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not tell a writer that its pipe's reader has gone.");
        using var live = new SunlogProcess(["live", Address, "--every", "0.05"]);
        Assert.Contains("irradiance=250.0", await live.NextLine(), StringComparison.Ordinal);
        Assert.Equal(0, await live.Abandon());
    }

    [Fact]
    public async Task A_logger_that_never_answers_is_a_failure()
    {
        using var silent = new TcpServer(new IPEndPoint(IPAddress.Loopback, 0), () => _ => { });
        Run run = await Run.Sunlog("live", $"tcp://{silent.Endpoint}");

        Assert.Equal((1, ""), (run.ExitCode, run.Out));
        Assert.Contains("Cannot reach", run.Error);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("NaN")]
    public async Task A_pace_that_cannot_be_kept_is_refused(string every) => (await Run.Sunlog("live", Address, "--every", every)).Refused("--every");

    [Fact]
    public async Task The_simulators_web_face_agrees_with_live_and_export_and_can_be_calibrated()
    {
        using var folder = new ScratchFolder();
        await using var simulator = new Running(
            "simulate", "--lat", "52.1", "--lon", "5.18", "--utc-offset", "1", "--start", "2024-05-01", "--days", "35", "--name", "Ås \"1\"",
            "--state", folder.PathOf("flash"), "--listen", "127.0.0.1:0", "--http", "127.0.0.1:0");
        string address = await simulator.Out.WaitFor(@"tcp://\S+(?=\s)");
        using var web = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(await simulator.Out.WaitFor(@"http://\S+/")) };

        JsonElement status = (await Run.Sunlog("live", address, "--json")).Json;
        Assert.True(JsonElement.DeepEquals(status, JsonSerializer.Deserialize<JsonElement>(await web.GetStringAsync("status.json"))));
        Assert.Equal(("Ås \"1\"", true), (status.GetProperty("name").GetString(), status.GetProperty("synthetic").GetBoolean()));

        string days = folder.Write("days.csv", await web.GetStringAsync("days.csv"));
        (await Run.Sunlog("pull", address, "--archive", folder.PathOf("a.db"))).Succeeded();
        (await Run.Sunlog("export", "--archive", folder.PathOf("a.db"), "--out", folder.PathOf("export.csv"))).Succeeded();
        Assert.Equal(File.ReadLines(folder.PathOf("export.csv")).Select(Cells), File.ReadLines(days).Select(Cells));
        Assert.Equal(35, (await Run.Sunlog("calibrate", days, "--lat", "52.1", "--json")).Json.GetProperty("days").GetProperty("used").GetInt32());
    }

    public void Dispose() => _server.Dispose();

    /// <summary>A row with its numbers as numbers, so that trailing zeros do not matter.</summary>
    private static object[] Cells(string line) => [.. line.Split(',').Select(cell => decimal.TryParse(cell, out decimal number) ? number : (object)cell)];

    /// <summary>A command that runs until it is stopped.</summary>
    private sealed class Running : IAsyncDisposable
    {
        private readonly CancellationTokenSource _stop = new();
        private readonly Task<int> _exitCode;

        public Running(params string[] arguments) => _exitCode = Task.Run(() => CommandLine.RunAsync(arguments, new Terminal(Out, Error), _stop.Token));

        public Watched Out { get; } = new();

        public Watched Error { get; } = new();

        public async Task<int> StopAsync()
        {
            await _stop.CancelAsync();
            return await _exitCode;
        }

        public async ValueTask DisposeAsync()
        {
            await StopAsync();
            _stop.Dispose();
        }
    }

    private sealed class Watched : TextWriter
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<char> _text = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => _text.Enqueue(value);

        public async Task<string> WaitFor(string pattern)
        {
            for (int tries = 0; tries < 1200 && !Regex.IsMatch(string.Concat(_text), pattern); tries++)
            {
                await Task.Delay(50);
            }

            Assert.Matches(pattern, string.Concat(_text));
            return Regex.Match(string.Concat(_text), pattern).Value;
        }
    }
}
