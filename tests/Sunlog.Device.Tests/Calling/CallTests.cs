using System.Security.Cryptography;
using System.Text;
using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>A logger that sends its records to a collector.</summary>
public class CallTests
{
    private readonly ScriptedCollector _collector = new();

    [Fact]
    public void A_message_is_a_post_as_specified()
    {
        var rig = new Rig().Enrol(_collector).RunCalling(Rig.Hour);
        string[] parts = Encoding.ASCII.GetString(_collector.Requests[^1]).Split("\r\n\r\n");
        string signed = parts[1][75..];
        string signature = Convert.ToHexString(HMACSHA256.HashData(_collector.Key.Bytes, Encoding.ASCII.GetBytes(signed)));

        Assert.Equal($"POST /call HTTP/1.0\r\nHost: 192.0.2.1:7451\r\nContent-Type: text/plain\r\nContent-Length: {parts[1].Length}", parts[0]);
        Assert.Equal($"signature {signature}\n", parts[1][..75]);
        Assert.Matches(@"^call 1 1 2 \d+\nprotocol=1\nformat=1\nboard=1\n([a-z-]+=\d+\n)+faults=0\n(interval( \d+){13}\n){6}sent interval 0 6 0\n$", signed);
        Assert.Equal(rig.Now, _collector.Taken[^1].Status.Time?.ToUnixTimeSeconds());
    }

    [Fact]
    public void A_month_is_one_message_an_hour_with_every_record_once_in_under_a_megabyte()
    {
        var rig = new Rig().Enrol(_collector).RunCalling(0);
        _collector.Requests.Clear();
        rig.RunCalling(15 * Rig.Day);
        _collector.AssertHoldsAllOf(rig);
        rig.RunCalling(15 * Rig.Day);

        Assert.Equal((30 * 24, 30 * 144), (_collector.Requests.Count, _collector.Rows(RecordKind.Interval).Count));
        Assert.InRange(_collector.Bytes, 700_000, 1_000_000);
    }

    [Fact]
    public void After_an_outage_of_days_it_catches_up_by_itself_and_has_backed_off_meanwhile()
    {
        var rig = new Rig().Enrol(_collector).RunCalling(Rig.Hour);
        List<long> attempts = [];
        (_collector.IsDown, _collector.OnConnect) = (true, () => attempts.Add(rig.Now));
        rig.RunCalling(5 * Rig.Day, every: 5);

        long[] pauses = [.. attempts.Zip(attempts.Skip(1), (earlier, later) => later - earlier)];
        Assert.All(pauses.Index(), pause => Assert.InRange(pause.Item / Math.Min(60 * Math.Pow(2, pause.Index), 4 * Rig.Hour), 0.875, 1.09));
        Assert.InRange(attempts.Count, 35, 45);

        _collector.IsDown = false;
        while (rig.Result() != CallResult.Good)
        {
            Assert.InRange(rig.RunCalling(600).Now, 0, attempts[^1] + (4 * Rig.Hour));
        }

        _collector.AssertHoldsAllOf(rig);
        Assert.All(_collector.Requests, request => Assert.InRange(ScriptedCollector.BodyOf(request).Length, 1, 1611));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Through_lost_cut_altered_and_replayed_messages_and_restarts_every_record_arrives_once(int seed)
    {
        var random = new Random(seed);
        var rig = new Rig(seed: seed).Enrol(_collector);
        List<byte[]> responses = [];
        byte[] Spoil(byte[] bytes, List<byte[]> earlier)
        {
            byte[] altered = [.. bytes];
            altered[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            byte[][] outcomes = [[], bytes[..random.Next(bytes.Length)], altered, earlier[random.Next(earlier.Count)]];
            return random.Next(5) == 0 ? outcomes[random.Next(outcomes.Length)] : bytes;
        }

        _collector.OnRequest = request => Spoil(request, _collector.Requests);
        _collector.OnResponse = response =>
        {
            responses.Add(response);
            return Spoil(response, responses);
        };
        for (int run = 0; run < 14; run++)
        {
            rig.RunCalling(12 * Rig.Hour).Restart(random.Next(1000));
        }

        Assert.True(_collector.Requests.Count > _collector.Taken.Count + 50);
        (_collector.OnRequest, _collector.OnResponse) = (request => request, response => response);
        _collector.AssertHoldsAllOf(rig.RunCalling(0));
    }

    [Fact]
    public void The_answer_to_an_earlier_message_is_not_believed()
    {
        byte[]? first = null;
        _collector.OnResponse = response => first ??= response;
        Assert.Equal(CallResult.BadAnswer, new Rig().Enrol(_collector).RunCalling(0).Result());
    }

    [Theory]
    [InlineData("HTTP/1.1 403 Forbidden\r\n\r\n", "refused")]
    [InlineData("HTTP/1.0 503 Busy\r\n\r\n", "not-taken")]
    [InlineData("HTTP/1.1 429 Slow down\r\n\r\n", "not-taken")]
    [InlineData("HTTP/1.1 302 Found\r\nLocation: /login\r\n\r\n", "bad-answer")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\nanswer 1 1 9 1 9 9 9 9 9\n", "bad-answer")]
    [InlineData("SSH-2.0-Server\r\n", "bad-answer")]
    [InlineData("", "no-answer")]
    public void Status_and_the_page_show_the_last_good_call_and_why_the_latest_failed_also_after_a_restart(string response, string failure)
    {
        var rig = new Rig(utcOffset: 2).Enrol(_collector).RunCalling(Rig.Hour);
        _collector.OnResponse = _ => Encoding.ASCII.GetBytes(response);
        using StationClient client = rig.Restart(Rig.Hour).RunCalling(0).Client();
        Assert.DoesNotContain(LoggerFault.All(client.Status(), client.Live()), fault => fault.Name == "calls-failing");

        rig.RunCalling(1200);
        CallState calls = client.Status().Calls;
        Assert.Equal((Rig.June1 + Rig.Hour, failure), (calls.LastGood?.ToUnixTimeSeconds(), calls.Failure));
        Assert.Contains(LoggerFault.All(client.Status(), client.Live()), fault => fault.Name == "calls-failing" && fault.Advice == calls.Advice);
        Assert.Contains(
            $$"""
            "call":{"lastGood":"2024-06-01T03:00:00+02:00","failure":"{{failure}}"}
            """,
            new TwoClients(rig).Download("/status.json", null));
    }

    [Fact]
    public void What_a_pull_has_brought_is_not_sent_and_what_was_overwritten_is_accounted_for()
    {
        var rig = new Rig().RunSparsely(45);
        _collector.Want(RecordKind.Day, 40);
        rig.Enrol(_collector).RunCalling(0);

        int first = rig.Station.Store[RecordKind.Interval].First;
        Assert.Equal([40, 41, 42, 43, 44], _collector.Rows(RecordKind.Day).Select(day => day[Layout.Sequence]));
        Assert.Equal(Enumerable.Range(first, (45 * 144) - first), _collector.Rows(RecordKind.Interval).Select(interval => (int)interval[Layout.Sequence]));
        Assert.Equal((true, CallResult.Good), (first > 0, rig.Result()));
    }

    [Fact]
    public void What_only_the_card_still_has_is_sent_too()
    {
        var rig = new Rig(withCard: true).RunSparsely(45).Enrol(_collector).RunCalling(0);
        Assert.NotEqual(0, rig.Station.Store[RecordKind.Interval].First);
        Assert.Equal(45 * 144, _collector.Rows(RecordKind.Interval).Count);
    }

    [Fact]
    public void A_record_that_cannot_be_read_is_not_passed_over_and_holds_up_no_other_kind()
    {
        var rig = new Rig().RunSparsely(3).Enrol(_collector);
        rig.Flash.ReadFails = file => LogFiles.IsSegment(file, RecordKind.Day);
        Assert.Equal(CallResult.Storage, rig.RunCalling(0).Result());
        Assert.Equal((0, 3 * 144), (_collector.Rows(RecordKind.Day).Count, _collector.Rows(RecordKind.Interval).Count));

        rig.Flash.ReadFails = null;
        _collector.AssertHoldsAllOf(rig.RunCalling(600));
    }

    [Fact]
    public void A_file_that_stays_unreadable_for_hours_is_passed_over_and_the_next_such_file_is_waited_for_again()
    {
        // A file holds 163 days.
        var rig = new Rig();
        Enumerable.Range(Readouts.June1 - 400, 400).ToList().ForEach(date => rig.AddDay(date, 20, 8));
        rig.Flash.ReadFails = file => file == LogFiles.Segment(RecordKind.Day, 1);
        Assert.Equal(CallResult.Storage, rig.Enrol(_collector).RunCalling(3 * 3600).Result());
        Assert.Equal(163, _collector.Rows(RecordKind.Day).Count);

        Assert.Equal(CallResult.Good, rig.RunCalling(2 * 3600).Result());
        Assert.Equal(400 - 163, _collector.Rows(RecordKind.Day).Count);

        rig.Flash.ReadFails = file => LogFiles.IsSegment(file, RecordKind.Interval);
        Assert.Equal(CallResult.Storage, rig.RunCalling(2 * 3600).Result());
    }

    [Fact]
    public void Many_settings_with_the_longest_name_go_before_every_other_record()
    {
        var rig = new Rig();
        for (int change = 0; change < 12; change++)
        {
            rig.RunCalling(600).Simulation.Change(new string('é', 16), (SettingField.Altitude, -400 + change));
        }

        _collector.AssertHoldsAllOf(rig.Enrol(_collector).RunCalling(0));
        List<RecordKind> kinds = [.. _collector.Taken.SelectMany(message => message.Sent).Select(sent => sent.Kind)];
        Assert.InRange(kinds.LastIndexOf(RecordKind.Settings), 1, kinds.FindIndex(kind => kind != RecordKind.Settings));
    }

    [Fact]
    public void A_name_is_looked_up_only_at_night_and_only_when_its_address_has_failed_and_the_answer_is_kept()
    {
        var rig = new Rig(new FormulaSky(Rig.June1 + (8 * Rig.Hour), _ => (0, 0)), latitude: 0);
        List<double> hours = [];
        _collector.OnLookUp = () => hours.Add((rig.Now - Rig.June1) / 3600.0);
        rig.Enrol(_collector, "collector.example", address: "192.0.2.1").RunCalling(Rig.Day);
        Assert.Empty(hours);

        // On the equator the sun sets at about 18:00.
        _collector.Address++;
        rig.RunCalling(Rig.Day);
        Assert.InRange(Assert.Single(hours), 24 + 17.9, 24 + 18.3);
        _collector.AssertHoldsAllOf(rig.Restart().RunCalling(0));
        Assert.Single(hours);
    }

    [Fact]
    public void Without_an_address_it_waits_for_the_night_and_a_name_that_is_not_found_is_tried_twice_a_night()
    {
        var rig = new Rig(new FormulaSky(Rig.June1 + (8 * Rig.Hour), _ => (0, 0)), latitude: 0);
        int lookUps = 0;
        (_collector.OnLookUp, _collector.OnConnect) = (() => lookUps++, () => Assert.Fail("There is no address to call."));
        Assert.Equal(CallResult.NoAddress, rig.Enrol(_collector, "nowhere.example").RunCalling(3 * Rig.Day).Result());
        Assert.Equal(6, lookUps);
    }

    [Fact]
    public void It_calls_as_soon_as_a_lost_network_is_back()
    {
        var rig = new Rig().Enrol(_collector).RunCalling(Rig.Day, isOnline: false);
        Assert.Equal((CallResult.NoNetwork, 0), (rig.Result(), _collector.Requests.Count));
        _collector.AssertHoldsAllOf(rig.RunCalling(0));
    }

    [Fact]
    public void Catching_up_delays_no_sample_and_no_lock_is_held_on_the_network()
    {
        var rig = new Rig(withCard: true).RunSparsely(45).Enrol(_collector);
        var logger = new PacedLogger(rig);
        byte[] Slowly(byte[] bytes)
        {
            Assert.False(Monitor.IsEntered(rig.Station.Gate) || Monitor.IsEntered(rig.Station.Store.Reader));
            Enumerable.Range(0, 20).ToList().ForEach(_ => rig.Board.Spend(100));
            return bytes;
        }

        (_collector.OnConnect, _collector.OnResponse) = (() => Slowly([]), Slowly);
        var caller = new Caller(rig.Station, _collector);
        while (caller.Step(0, isOnline: true))
        {
        }

        logger.Run(2);

        Assert.InRange(_collector.Rows(RecordKind.Interval).Count, 45 * 144, 46 * 144);
        Assert.InRange(logger.MostLate, 1, 2000);
    }
}
