using System.Text;
using Sunlog.Core;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>Giving a logger its collector and key, and taking them away.</summary>
public class EnrolmentTests
{
    private const string Key = "000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F";

    private readonly ScriptedCollector _collector = new();

    [Fact]
    public void The_stored_form_is_as_specified()
    {
        var rig = new Rig();
        ScriptedChannel.Type(rig.Station, $"enrol a.example 7451 300 {Key} 203.0.113.7");
        byte[] expected = [1, 0, 0, 0, 7, 113, 0, 203, 0, 0, 0, 0, 0x1B, 0x1D, 0x2C, 1, .. Convert.FromHexString(Key), .. "a.example"u8, .. new byte[55 + 3]];
        Crc24.Append(expected, 112);

        Assert.Equal(expected, rig.Flash.Medium.Contents[LogFiles.Parse("k0000000.sl1")]);
        Assert.Equal(expected, rig.Flash.Medium.Contents[LogFiles.Parse("k0000001.sl1")]);
        Assert.Equal(
            ["host=a.example", "port=7451", "minutes=300", "address=203.0.113.7", "ok lines=4"],
            ScriptedChannel.Type(rig.Restart().Station, "collector"));
    }

    [Fact]
    public void The_key_is_in_no_reply_page_message_or_log_and_not_on_the_card_and_revoking_erases_it()
    {
        var rig = new Rig(withCard: true).Enrol(_collector).RunCalling(2 * Rig.Day);
        byte[] key = _collector.Key.Bytes.ToArray();
        bool HoldsKey(IEnumerable<byte> bytes) =>
            bytes.ToArray() is var all && (all.AsSpan().IndexOf(key) >= 0 || Encoding.Latin1.GetString(all).Contains(Convert.ToHexString(key)));

        string replies = string.Concat(ScriptedChannel.Type(rig.Station, "help\nstatus\nlive\nconfig\ncollector\nrecords settings 0"));
        string pages = new TwoClients(rig).Download("/status.json", null) + new TwoClients(rig).Download("/", null);
        Assert.False(HoldsKey(Encoding.Latin1.GetBytes(replies + pages)));
        Assert.DoesNotContain(_collector.Requests, HoldsKey);
        Assert.DoesNotContain(rig.Card.Medium.Contents.Values, HoldsKey);
        Assert.Equal(2, rig.Flash.Medium.Contents.Values.Count(HoldsKey));

        using StationClient client = rig.Client();
        Assert.Equal(new CollectorUrl("192.0.2.1", 7451), client.Collector());
        client.Revoke();
        _collector.OnConnect = () => Assert.Fail("It called.");
        rig.RunCalling(Rig.Day).Restart().RunCalling(Rig.Day);
        Assert.DoesNotContain(rig.Flash.Medium.Contents.Values, HoldsKey);
        Assert.Equal((null, null), (client.Status().Calls, client.Collector()));
    }

    [Fact]
    public void Enrolling_changes_none_of_the_files_that_earlier_firmware_reads()
    {
        Dictionary<int, List<byte>> plain = new Rig().RunCalling(Rig.Day).Flash.Medium.Contents;
        Dictionary<int, List<byte>> enrolled = new Rig().Enrol(_collector).RunCalling(Rig.Day).Flash.Medium.Contents;
        Assert.Equal(plain, enrolled.Where(file => LogFiles.Name(file.Key)[0] != 'k').ToDictionary());
    }

    [Theory]
    [InlineData($"enrol 192.0.2.1 80 60 {Key}")]
    [InlineData("revoke")]
    public void Over_the_network_it_needs_the_button(string request)
    {
        var rig = new Rig().Run(1);
        Assert.StartsWith("error locked", ScriptedChannel.Type(rig.Station, request, isSerial: false)[0]);
        rig.Board.ButtonPresses++;
        Assert.Equal(["ok lines=0"], ScriptedChannel.Type(rig.Station, request, isSerial: false));
    }

    [Theory]
    [InlineData("")]
    [InlineData($"a%0D%0AX:1 80 60 {Key}")]
    [InlineData($"a/b 80 60 {Key}")]
    [InlineData($"{Key} 80 60 {Key}")]
    [InlineData($"a 0 60 {Key}")]
    [InlineData($"a 65536 60 {Key}")]
    [InlineData($"a 80 4 {Key}")]
    [InlineData($"a 80 1441 {Key}")]
    [InlineData("a 80 60 0001")]
    [InlineData($"a 80 60 {Key}20")]
    [InlineData($"a 80 60 {Key} 192.0.2.256")]
    [InlineData($"a 80 60 {Key} 192.0.2")]
    [InlineData($"a 80 60 {Key} 192.0.2.1 more")]
    public void Wrong_arguments_leave_the_enrolment_as_it_was(string arguments)
    {
        var rig = new Rig().Enrol(_collector);
        Assert.StartsWith("error range", ScriptedChannel.Type(rig.Station, $"enrol {arguments}")[0]);
        Assert.Equal(CallResult.Good, rig.RunCalling(0).Result());
    }

    [Fact]
    public void A_power_cut_at_any_write_leaves_the_old_enrolment_or_the_new()
    {
        HashSet<string> outcomes = [];
        foreach ((int write, CutWrite cut) in Enumerable.Range(0, 4).SelectMany(_ => Enum.GetValues<CutWrite>(), (write, cut) => (write, cut)))
        {
            var rig = new Rig().Enrol(_collector, "old.example");
            rig.Flash.CutPower(write, cut);
            Assert.Throws<PowerCutException>(() => ScriptedChannel.Type(rig.Station, $"enrol new.example 80 60 {Key}"));
            outcomes.Add(ScriptedChannel.Type(rig.Restart().Station, "collector")[0]);
            Assert.Equal(rig.Flash.Medium.Contents[LogFiles.EnrolmentCopy(0)], rig.Flash.Medium.Contents[LogFiles.EnrolmentCopy(1)]);
        }

        Assert.Equal(["host=new.example", "host=old.example"], outcomes.Order());
    }

    [Fact]
    public void A_flash_that_refuses_the_change_leaves_the_old_key_in_force()
    {
        var rig = new Rig().Enrol(_collector);
        rig.Flash.CapacityBlocks = 0;
        Assert.StartsWith("error storage", ScriptedChannel.Type(rig.Station, $"enrol new.example 80 60 {Key}")[0]);
        rig.Flash.CapacityBlocks = int.MaxValue;
        Assert.Equal(CallResult.Good, rig.Restart().RunCalling(0).Result());
    }

    [Fact]
    public void Files_that_cannot_be_read_at_the_start_are_read_later()
    {
        var rig = new Rig().Enrol(_collector);
        rig.Flash.ReadFails = file => LogFiles.Name(file)[0] == 'k';
        Assert.StartsWith("error storage", ScriptedChannel.Type(rig.Restart().RunCalling(0).Station, "revoke")[0]);
        rig.Flash.ReadFails = null;
        Assert.Equal(CallResult.Good, rig.RunCalling(0).Result());
    }

    [Fact]
    public void A_new_key_is_used_at_once_although_calls_had_backed_off()
    {
        var rig = new Rig().Enrol(_collector);
        _collector.Key = CallKey.Draw();
        Assert.Equal(CallResult.Refused, rig.RunCalling(Rig.Day).Result());
        _collector.AssertHoldsAllOf(rig.Enrol(_collector).RunCalling(0));
    }

    [Theory]
    [InlineData("http://203.0.113.7:7451", "http://203.0.113.7:7451")]
    [InlineData("http://Bücher.example/", "http://xn--bcher-kva.example:80")]
    [InlineData("https://a.example", null)]
    [InlineData("a.example:7451", null)]
    [InlineData("http://a.example/path", null)]
    [InlineData("http://user@a.example", null)]
    [InlineData("http://[2001:db8::1]:7451", null)]
    [InlineData("http://0.0.0.0:7451", null)]
    public void A_collectors_address_is_one_that_a_logger_can_call(string text, string? expected)
    {
        if (expected is null)
        {
            Assert.Throws<InvalidDataException>(() => CollectorUrl.Parse(text));
        }
        else
        {
            Assert.Equal(expected, CollectorUrl.Parse(text).ToString());
        }
    }
}
