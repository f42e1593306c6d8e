using System.Net;
using System.Net.Sockets;
using System.Text;
using Sunlog.Simulator;
using Sunlog.Stations;
using Sunlog.Web;

namespace Sunlog.Cli.Tests;

/// <summary>The collector's port and <c>stations enrol</c>, with simulated loggers, all on the loopback address.</summary>
public sealed class CallPortTests : IDisposable
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly ScratchFolder _folder = new();

    private string ArchivePath => _folder.PathOf("stations.db");

    [Fact]
    public async Task One_command_enrols_a_logger_whose_records_then_come_and_one_revokes_it()
    {
        using SunlogProcess serve = await new SunlogProcess(
            ["serve", "--archive", ArchivePath, "--collect", "127.0.0.1:0", "--listen", "127.0.0.1:0", "--no-browser"]).Listening();
        string collector = $"http://{(await serve.NextLine()).Split(' ')[^1]}";
        using SunlogProcess logger = await SunlogProcess.Simulate(_folder.PathOf("flash"), 52, 5, 1, "--name", "Roof", "--days", "2", "--button");
        Task<Run> Enrol(params string[] more) => Run.Sunlog(["stations", "enrol", .. more, "--archive", ArchivePath]);

        Assert.True((await Enrol(logger.Address, "--collector", collector, "--json")).Json.GetProperty("called").GetBoolean());
        await Served.UntilAsync(async () =>
            (await Run.Sunlog("alerts", "--archive", ArchivePath)).Error.Contains("Roof: the last good call", StringComparison.Ordinal));
        Assert.Contains("2 days written", (await Run.Sunlog("export", "--archive", ArchivePath)).Error, StringComparison.Ordinal);
        (await Run.Sunlog("pull", "--all", "--archive", ArchivePath)).Succeeded();

        Assert.Contains("go on calling in vain", (await Enrol("Roof", "--revoke")).Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains("calls no more", (await Enrol(logger.Address, "--revoke")).Succeeded().Out, StringComparison.Ordinal);

        // The pages' port is not the collector's.
        Run astray = await Enrol(logger.Address, "--collector", serve.Address);
        Assert.Equal((1, true), (astray.ExitCode, astray.Error.Contains("is not the collector", StringComparison.Ordinal)));
        (await Enrol(logger.Address)).Refused("either --collector");
    }

    [Fact]
    public async Task A_logger_that_refuses_its_key_leaves_none_in_the_archive()
    {
        using SunlogProcess logger = await SunlogProcess.Simulate(_folder.PathOf("flash"), 52, 5, 1, "--days", "1");
        Run run = await Run.Sunlog("stations", "enrol", logger.Address, "--collector", "http://127.0.0.1:18299", "--archive", ArchivePath);
        using var archive = Archive.Open(ArchivePath);
        Assert.Equal((1, true, 0), (run.ExitCode, run.Error.Contains("button", StringComparison.Ordinal), archive.Enrolments.All().Count));
    }

    [Theory]
    [InlineData("GET / HTTP/1.0\r\n\r\n", 404)]
    [InlineData("GET /backup HTTP/1.0\r\n\r\n", 404)]
    [InlineData("GET /call HTTP/1.0\r\n\r\n", 405)]
    [InlineData("POST /call HTTP/1.0\r\nContent-Length: 4097\r\n\r\n", 413)]
    [InlineData("POST /call HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n", 411)]
    [InlineData("POST /call HTTP/1.0\r\nContent-Length: 5\r\n\r\nhello", 403)]
    public async Task The_port_serves_nothing_else(string request, int status)
    {
        await using WebServer server = await StartAsync();
        using var client = new TcpClient("127.0.0.1", server.CallEndpoint.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request));
        string reply = await new StreamReader(client.GetStream()).ReadToEndAsync();
        Assert.Matches($"(?s)^HTTP/1.1 {status} .*\r\n\r\n$", reply);
    }

    [Fact]
    public async Task A_logger_gets_through_while_more_connections_than_the_limit_hang_or_send_noise()
    {
        await using WebServer server = await StartAsync();
        var random = new Random(1);
        List<TcpClient> idle = [];
        for (int count = 0; count < Doorway.MostWaiting + 100; count++)
        {
            idle.Add(new TcpClient("127.0.0.1", server.CallEndpoint.Port));
            byte[] request = [.. "POST /call HTTP/1.0\r\nContent-Length: 900\r\n\r\nsignature "u8];
            request[random.Next(request.Length)] ^= (byte)(count % 10 == 0 ? random.Next(256) : 0);
            await idle[^1].GetStream().WriteAsync(request);
        }

        long start = new DateTimeOffset(2024, 6, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
        var logger = new Simulation(new VirtualBoard(new SyntheticSky(1, 52, 0, start, start + 7200), new MemoryVolume()));
        logger.Commission("Roof", 52, 0, 0);
        logger.RunUntil(start + 3630);
        using (var port = TcpServer.ForCommands(AnyPort, logger.Station))
        using (var client = new StationClient(StationAddress.Parse($"tcp://{port.Endpoint}"), CancellationToken.None))
        {
            logger.Board.IsButtonHeld = true;
            new Enrolling(ArchivePath, default).Enrol(client, new CollectorUrl("127.0.0.1", server.CallEndpoint.Port), 60, IPAddress.Loopback);
        }

        await Task.Run(() => logger.CallIfDue());
        using var archive = Archive.Open(ArchivePath);
        Assert.Equal(6, archive.Database.Number("SELECT count(*) FROM intervals"));
        Assert.InRange(idle.Count(client => !client.Client.Poll(0, SelectMode.SelectRead)), 0, Doorway.MostWaiting);
        idle.ForEach(client => client.Dispose());
    }

    public void Dispose() => _folder.Dispose();

    private Task<WebServer> StartAsync() =>
        WebServer.StartAsync(new ServeSettings(AnyPort, message => Assert.Fail(message)) { Archive = ArchivePath, Collect = AnyPort }, CancellationToken.None);
}
