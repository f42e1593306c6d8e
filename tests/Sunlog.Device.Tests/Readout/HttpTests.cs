using System.Net;
using System.Text;
using CsCheck;
using Sunlog.Logger;
using Sunlog.Simulator;

namespace Sunlog.Device.Tests;

public class HttpTests
{
    private static readonly string[] Paths = ["/", "/status.json", "/curve.json", "/days.csv"];

    private readonly Rig _rig = new Rig().Run(Rig.Hour);

    [Theory]
    [InlineData("GET /status.json?t=1 HTTP/1.1\r\nHost: logger\r\n\r\n", 200)]
    [InlineData("\r\nGET / HTTP/1.0\n\n", 200)]
    [InlineData("GET /../settings HTTP/1.1\r\n\r\n", 404)]
    [InlineData("POST /status.json HTTP/1.1\r\nContent-Length: 4\r\n\r\nsave", 405)]
    [InlineData("DELETE /days.csv HTTP/1.1\r\n\r\n", 405)]
    [InlineData("GET /\r\n", 400)]
    [InlineData("GET / HTTP/2.0\r\n\r\n", 400)]
    [InlineData("status\n", 400)]
    [InlineData("\u0016\u0003\u0001", 400)]
    public void Only_plain_reads_are_granted(string request, int status)
    {
        long writes = _rig.Flash.Writes;

        Assert.StartsWith($"HTTP/1.1 {status} ", _rig.Station.Ask(request));
        Assert.Equal(writes, _rig.Flash.Writes);
    }

    [Theory]
    [InlineData("GET /", 414)]
    [InlineData("GET / HTTP/1.1\r\nCookie: ", 431)]
    public void An_endless_request_is_refused_after_a_bounded_read(string start, int status)
    {
        ScriptedChannel channel = Serve(new(Encoding.ASCII.GetBytes(start + new string('a', 1_000_000))));

        Assert.StartsWith($"HTTP/1.1 {status} ", channel.Text);
        Assert.InRange(channel.BytesRead, 0, 25_000);
    }

    [Theory]
    [InlineData("", 64, "", 2000)]
    [InlineData("GET / HTTP/1.1\r\n", 64, "HTTP/1.1 408", 5000)]
    [InlineData("GET / HTTP/1.1\r\n\r\n", 1, "HTTP/1.1 408", 5000)]
    public void A_stalled_client_is_dropped(string sent, int bytesPerSecond, string reply, int milliseconds)
    {
        ScriptedChannel channel = Serve(new(Encoding.ASCII.GetBytes(sent), staysOpen: true) { BytesPerSecond = bytesPerSecond });

        Assert.Equal((reply, milliseconds), (string.Concat(channel.Text.Take(12)), channel.Milliseconds));
    }

    [Fact]
    public void Head_gives_the_headers_alone() => Assert.All(Paths, path =>
        Assert.Equal(_rig.Station.Ask($"GET {path} HTTP/1.1\r\n\r\n").Split("\r\n\r\n")[0] + "\r\n\r\n", _rig.Station.Ask($"HEAD {path} HTTP/1.1\r\n\r\n")));

    [Fact]
    public void Mangled_requests_leave_the_session_as_good_as_new()
    {
        var session = new WebSession(_rig.Station);
        string expected = _rig.Station.Ask("GET /status.json HTTP/1.1\r\n\r\n");
        Gen.OneOfConst("GET", "HEAD", " ", " ", "/", "/days.csv", "?", "HTTP/1.1", "\r\n", "\n", "\0", "é", "GET /days.csv HTTP/1.1\r\n").Array[0, 12].Check(1000, parts =>
        {
            ScriptedChannel mangled = new(Encoding.UTF8.GetBytes(string.Concat(parts))), good = new("GET /status.json HTTP/1.1\r\n\r\n"u8.ToArray());
            session.Serve(mangled);
            session.Serve(good);

            Assert.Matches(@"^(HTTP/1\.1 [24]\d\d |$)", mangled.Text);
            Assert.Equal(expected, good.Text);
        });
    }

    [Fact]
    public void The_gate_is_free_during_every_write_and_a_failed_write_is_the_last()
    {
        Enumerable.Range(1, 200).ToList().ForEach(ago => _rig.AddDay(Readouts.June1 - ago, 20, 8));
        Assert.All(Paths, path =>
        {
            WatchingChannel reading = new(_rig.Station, path, takes: true), stalled = new(_rig.Station, path, takes: false);
            new WebSession(_rig.Station).Serve(reading);
            new WebSession(_rig.Station).Serve(stalled);

            Assert.True(reading.Writes > 1);
            Assert.Equal(1, stalled.Writes);
        });
    }

    [Fact]
    public void The_page_with_its_headers_is_under_8_KiB() => Assert.InRange(_rig.Station.Ask("GET / HTTP/1.1\r\n\r\n").Length, 1000, 8191);

    [Theory]
    [InlineData("%3C/script%3E%22%5C'&", "</script>\"\\'&", "script-days.csv")]
    [InlineData("%3D1+1,%22x%22;", "=1+1,\"x\";", "1-1-x-days.csv")]
    [InlineData("%C3%85s%20%E2%80%A8%F0%9F%8C%9E", "Ås \u2028🌞", "s-days.csv")]
    [InlineData("%FF%C0%8A%ED%A0%80%E2%82", "\uFFFD\uFFFD\uFFFD\uFFFD", "days.csv")]
    public void The_name_stays_text_and_the_password_secret(string typed, string name, string file)
    {
        Assert.All(ScriptedChannel.Type(_rig.Station, $"set name={typed} wifi-name=field wifi-password=opensesame\nsave"), line => Assert.Contains("ok", line));

        Assert.Equal(name, _rig.Station.Json().GetProperty("name").GetString());
        Assert.Matches("^[ -~]*$", _rig.Station.Get("/status.json"));
        Assert.DoesNotContain('<', _rig.Station.Get("/status.json"));
        Assert.Contains($"filename=\"{file}\"\r\n", _rig.Station.Ask("GET /days.csv HTTP/1.1\r\n\r\n"));
        Assert.All(Paths, path => Assert.DoesNotContain("sesame", _rig.Station.Ask($"GET {path} HTTP/1.1\r\n\r\n")));
    }

    [Fact]
    public async Task A_real_client_reads_the_chunks_and_sees_a_refusal()
    {
        Enumerable.Range(1, 400).ToList().ForEach(ago => _rig.AddDay(Readouts.June1 - ago, ago / 20.0, 8));
        using var server = TcpServer.ForWeb(new IPEndPoint(IPAddress.Loopback, 0), _rig.Station);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://{server.Endpoint}") };

        using HttpResponseMessage days = await client.GetAsync("/days.csv");
        using HttpResponseMessage refusal = await client.PostAsync("/", new StringContent(new string('x', 5000)));

        Assert.True(days.Headers.TransferEncodingChunked);
        Assert.Equal(_rig.Station.Get("/days.csv"), await days.Content.ReadAsStringAsync());
        Assert.Equal((HttpStatusCode.MethodNotAllowed, "405 Method Not Allowed"), (refusal.StatusCode, await refusal.Content.ReadAsStringAsync()));
    }

    private ScriptedChannel Serve(ScriptedChannel channel)
    {
        new WebSession(_rig.Station).Serve(channel);
        return channel;
    }

    private sealed class WatchingChannel(Station station, string path, bool takes) : IChannel
    {
        public int Milliseconds => 0;

        public int Writes { get; private set; }

        public int Read(byte[] buffer) => Encoding.ASCII.GetBytes($"GET {path} HTTP/1.1\r\n\r\n", buffer);

        public bool Write(byte[] buffer, int count)
        {
            Assert.False(Monitor.IsEntered(station.Gate));
            Writes++;
            return takes;
        }
    }
}
