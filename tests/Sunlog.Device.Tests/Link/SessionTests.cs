using System.Net;
using System.Net.Sockets;
using System.Text;
using CsCheck;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

public class SessionTests
{
    private static readonly Gen<byte[]> Babble = Gen.OneOf(
        Gen.OneOfConst("status", "live", "records", "config", "set", "save", "clock", "help", "day", "interval", "name", "latitude", "#", "*", "%", "=", " ", " ", " ", "\n", "\r", "-"),
        Gen.Long.Select(number => $"{number}"),
        Gen.Int[0, 300].Select(number => $"{number}"),
        Gen.String).Array[0, 30].Select(tokens => Encoding.UTF8.GetBytes(string.Concat(tokens)));

    [Fact]
    public void A_person_can_type_the_protocol()
    {
        string[] reply = ScriptedChannel.Type(new Rig().Run(1200).Station, "  records  interval 1 \r");
        Assert.Equal(["interval 1 1717200600 600 25000 2500 2500 600 600 600 10000 10000 0 1", "ok lines=1 next=2 first=0"], reply);
    }

    [Fact]
    public void Any_junk_gets_checked_replies_and_changes_nothing_over_the_network()
    {
        var rig = new Rig().RunSparsely(1);
        long writes = rig.Flash.Writes;
        var session = new Session(rig.Station, isSerial: false);
        Babble.Check(1000, junk =>
        {
            var channel = new ScriptedChannel([.. junk, .. "\n"u8]);
            session.Serve(channel);
            Assert.DoesNotContain(channel.Output.Select(new LineReader().Add), state => state is not (LineState.Partial or LineState.Checked));
        });
        Assert.Equal(writes, rig.Flash.Writes);
    }

    [Fact]
    public void After_any_junk_the_serial_port_still_answers() => Gen.OneOf(Gen.Byte.Array[0, 2000], Babble).Check(300, junk =>
    {
        var channel = new ScriptedChannel([.. junk, .. "\nrecords day 0\n"u8]);
        new Session(new Rig().Station, isSerial: true).Serve(channel);
        Assert.Matches(@"ok lines=0 next=0 first=0 \*\w{6}\r\n$", channel.Text);
    });

    [Fact]
    public void A_request_with_any_bit_flipped_is_never_carried_out()
    {
        var rig = new Rig().Run(1);
        var request = new TextBuffer(Wire.MaxLine);
        Wire.Begin(request, 7).Add(new WordList("clock 1800000000"), 0);
        Wire.End(request);
        for (int bit = 0; bit < 8 * (request.Length - 2); bit++)
        {
            byte[] damaged = request.Bytes[..request.Length];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            new Session(rig.Station, isSerial: true).Serve(new ScriptedChannel(damaged));
            Assert.Equal(Rig.June1 + 1, rig.Status(StatusField.Time));
        }

        new Session(rig.Station, isSerial: true).Serve(new ScriptedChannel(request.Bytes[..request.Length]));
        Assert.Equal(1800000000, rig.Status(StatusField.Time));
    }

    [Theory]
    [InlineData("x", "too-long")]
    [InlineData("junk\n", "unknown")]
    [InlineData("\u0001\n", "checksum")]
    public void A_flood_is_refused_and_dropped_within_a_few_kilobytes(string unit, string code)
    {
        var channel = new ScriptedChannel(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(unit, 1_000_000))));
        new Session(new Rig().Station, isSerial: false).Serve(channel);
        Assert.StartsWith($"error {code} ", channel.Text, StringComparison.Ordinal);
        Assert.InRange(channel.BytesRead, 1, 4096);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void A_client_that_stalls_or_drips_is_dropped_after_half_a_minute(int bytes)
    {
        var channel = new ScriptedChannel([.. Enumerable.Repeat((byte)'s', bytes)], staysOpen: true) { BytesPerSecond = 1 };
        new Session(new Rig().Station, isSerial: false).Serve(channel);
        Assert.Equal(31_000, channel.Milliseconds);
    }

    [Fact]
    public void Sampling_and_pulls_go_on_among_clients_that_stall_or_never_read()
    {
        var rig = new Rig().RunSparsely(2);
        using var server = TcpServer.ForCommands(new IPEndPoint(IPAddress.Loopback, 0), rig.Station);
        List<TcpClient> stalled = [.. Enumerable.Range(0, 20).Select(_ => new TcpClient("127.0.0.1", server.Endpoint.Port) { ReceiveBufferSize = 1024 })];
        stalled[^1].Client.Send(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("records interval 0\n", 1000))));

        Assert.Equal(21.6, rig.Run(Rig.Day).Days[^1].Radiation);
        using var collector = new Collector();
        collector.Pull(StationAddress.Parse($"tcp://{server.Endpoint}"));
        collector.AssertHoldsAllOf(rig);
        stalled.ForEach(client => client.Dispose());
    }

    [Fact]
    public void The_host_takes_a_mangled_reply_as_the_true_one_or_not_at_all()
    {
        var rig = new Rig().RunSparsely(1);
        List<long[]> expected = rig.Records(RecordKind.Interval).ConvertAll(Rig.Fields)[..5];
        int refused = 0;
        Gen.Int.Check(400, seed =>
        {
            var link = new MangledLink(new DirectLink(() => rig.Station), new Random(seed));
            using var conversation = new Conversation(link, Collector.Brisk, CancellationToken.None);
            List<long[]> read = [];
            try
            {
                conversation.Ask("records interval 0 5", line =>
                {
                    var record = new Core.Record(IntervalField.Layout);
                    bool taken = Wire.TakeRecord(line, RecordKind.Interval, record);
                    read.Add(Rig.Fields(record));
                    return taken;
                });
                Assert.Equal(expected, read);
            }
            catch (IOException)
            {
                refused++;
            }
        });
        Assert.InRange(refused, 200, 399);
    }

    /// <summary>Cuts out, inserts or overwrites a run of bytes in a reply, or leaves it whole; then it closes.</summary>
    private sealed class MangledLink(ILink link, Random random) : ILink
    {
        public int Read(byte[] buffer)
        {
            byte[] reply = link.Read(buffer) is > 0 and var count ? buffer[..count] : throw new IOException("closed");
            int start = random.Next(reply.Length), end = Math.Min(reply.Length, start + (random.Next(3) * random.Next(60)));
            byte[] junk = new byte[random.Next(3) * random.Next(250)];
            random.NextBytes(junk);
            byte[] mangled = [.. reply[..start], .. junk, .. reply[end..]];
            mangled.CopyTo(buffer, 0);
            return mangled.Length;
        }

        public void Write(byte[] buffer, int count) => link.Write(buffer, count);

        public void Dispose() => link.Dispose();
    }
}
