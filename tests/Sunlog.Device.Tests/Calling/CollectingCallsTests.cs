using System.Collections.Concurrent;
using System.Text;
using CsCheck;
using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>The real collector and archive, called by a simulated logger over a network in memory.</summary>
public sealed class CollectingCallsTests : IDisposable
{
    private readonly Collector _archive = new();
    private readonly ScriptedCollector _network = new();
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Rig _rig = new();
    private CallReceiver _receiver;

    public CollectingCallsTests()
    {
        _archive.Read(archive => archive.Database.Write(() => archive.Enrolments.Add(_rig.Board.SerialNumber, _network.Key, 60)));
        _receiver = new CallReceiver(_archive.Path, _log.Enqueue);
        _network.OnResponse = _ => Answer(_network.Requests[^1]);
        _rig.Enrol(_network);
    }

    private List<Alert> CallAlerts => AlertsAt(DateTimeOffset.UtcNow);

    [Fact]
    public void Calls_lost_answers_restarts_of_either_side_and_pulls_bring_every_record_once()
    {
        var random = new Random(1);
        _network.OnResponse = _ => Answer(_network.Requests[^1]) is var answer && random.Next(6) > 0 ? answer : answer[..random.Next(1, answer.Length)];
        Action[] events = [() => _rig.Restart(), RestartCollector, () => _archive.Pull(_rig), () => _rig.RunSparsely(1), () => { }];
        for (int round = 0; round < 10; round++)
        {
            events[round % events.Length]();
            _rig.RunCalling(2 * Rig.Hour);
        }

        _network.OnResponse = _ => Answer(_network.Requests[^1]);
        _rig.Restart().RunCalling(0);
        _archive.AssertHoldsAllOf(_rig);
        Assert.Equal(["Pole"], _archive.Names());
        Assert.Empty(_log);
    }

    [Fact]
    public void Messages_that_are_replayed_in_any_order_or_altered_change_nothing()
    {
        _rig.RunSparsely(1).RunCalling(2 * Rig.Hour);
        string before = Stamp();
        foreach (byte[] body in Enumerable.Reverse(_network.Requests).Select(ScriptedCollector.BodyOf))
        {
            Assert.Equal("0", Encoding.ASCII.GetString(Post(body).Body).Split('\n')[1].Split(' ')[4]);
            body[^2] ^= 1;
            Assert.Equal(403, Post(body).Status);
            Assert.Equal(403, Post(body[CallWire.SignatureLineBytes..]).Status);
        }

        Assert.Equal(before, Stamp());
        _rig.RunCalling(Rig.Hour);
        _archive.AssertHoldsAllOf(_rig);
    }

    [Fact]
    public void Signed_messages_with_any_number_or_line_changed_are_answered_and_leave_a_whole_archive()
    {
        _rig.RunSparsely(1).RunCalling(Rig.Hour);
        string[] samples = [.. _network.Requests.Select(request => Encoding.ASCII.GetString(ScriptedCollector.BodyOf(request)[CallWire.SignatureLineBytes..]))];
        string[] words = ["0", "1", "-1", "7", "65535", "2147483647", "4294967295", "9223372036854775807", "", "\n", "sent", "day", "=%00"];
        HashSet<int> statuses = [];
        Gen.Int.Check(int.TryParse(Environment.GetEnvironmentVariable("SUNLOG_CASES"), out int more) ? more : 150, seed =>
        {
            var random = new Random(seed);
            string[] sample = random.GetItems(samples, 1)[0].Split('\n', 2);
            string[] parts = System.Text.RegularExpressions.Regex.Split(sample[1], "([ =\n])");
            for (int change = random.Next(3); change >= 0; change--)
            {
                parts[2 * random.Next(parts.Length / 2)] = random.GetItems(words, 1)[0];
            }

            long turn = _archive.Read(archive => archive.Enrolments.All()[0].Turn);
            statuses.Add(Post(_network.Key.Sign(Encoding.ASCII.GetBytes($"call 1 {_rig.Board.SerialNumber} {turn} 5\n{string.Concat(parts)}"))).Status);
        });

        Assert.True(statuses.SetEquals([200, 400]), string.Join('\n', _log));
        Assert.True(Verification.Of(_archive.Path, default).IsWhole);
        Assert.NotEmpty(_archive.Read(archive => Overview.Of(archive, DateTimeOffset.UtcNow)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_flash_that_was_put_back_is_collected_again_whether_or_not_it_has_caught_up(int daysSince)
    {
        var earlier = _rig.RunSparsely(1).Flash.Medium.Contents.ToDictionary(file => file.Key, file => file.Value.ToList());
        _rig.RunSparsely(1).RunCalling(0);
        _rig.Flash.Medium.Contents.Clear();
        earlier.ToList().ForEach(file => _rig.Flash.Medium.Contents.Add(file.Key, file.Value));
        _rig.Restart().RunSparsely(daysSince).RunCalling(0);

        Assert.Equal(CallResult.Good, _rig.Result());
        Assert.Equal((2 + 1 + daysSince) * 144, _archive.Rows(RecordKind.Interval).Count);
    }

    [Fact]
    public void A_pull_that_overtakes_a_message_is_not_taken_for_a_flash_that_was_put_back()
    {
        _rig.RunCalling(Rig.Hour);
        _network.OnResponse = _ =>
        {
            _network.OnResponse = _ => Answer(_network.Requests[^1]);
            _archive.Pull(_rig.RunSparsely(1));
            return Answer(_network.Requests[^1]);
        };
        _rig.RunCalling(Rig.Hour).Restart().RunCalling(0);
        _archive.AssertHoldsAllOf(_rig);
    }

    [Fact]
    public void Alerts_tell_of_calls_that_are_overdue_and_after_a_pull_of_the_logger_s_reason()
    {
        _rig.RunCalling(Rig.Hour);
        Assert.Empty(CallAlerts);
        Assert.Contains("the last good call was at", Assert.Single(AlertsAt(DateTimeOffset.UtcNow.AddHours(5))).Message, StringComparison.Ordinal);

        _network.IsDown = true;
        _archive.Pull(_rig.RunCalling(Rig.Hour));
        Assert.Contains("(no-connection)", Assert.Single(CallAlerts).Message, StringComparison.Ordinal);
        _network.IsDown = false;
        _rig.RunCalling(Rig.Hour);
        Assert.Empty(CallAlerts);
    }

    [Fact]
    public void The_first_good_call_after_failures_tells_their_reason_which_outlasts_later_calls_pulls_and_restarts()
    {
        _rig.RunCalling(Rig.Hour);
        _network.IsDown = true;
        _rig.RunCalling(Rig.Hour);
        Assert.Null(Recovery());

        _network.IsDown = false;
        _rig.RunCalling(Rig.Hour);
        CallRecovery? recovery = Recovery();
        Assert.Equal("no-connection", recovery?.Failure);

        _archive.Pull(_rig.RunCalling(2 * Rig.Hour));
        Assert.Equal(CallResult.NoNetwork, _rig.Restart().RunCalling(0, isOnline: false).Result());
        Assert.Equal(CallResult.Good, _rig.RunCalling(0).Result());
        Assert.Equal(recovery, Recovery());
        Assert.Empty(CallAlerts);
    }

    [Fact]
    public void Calls_that_arrive_but_cannot_finish_are_an_alert_with_the_logger_s_reason()
    {
        _rig.RunCalling(Rig.Hour);
        _rig.Flash.ReadFails = file => LogFiles.IsSegment(file, RecordKind.Interval);
        _rig.RunCalling(2 * Rig.Hour);
        Assert.Contains("(storage)", Assert.Single(CallAlerts).Message, StringComparison.Ordinal);

        _rig.Flash.ReadFails = null;
        _rig.RunCalling(2 * Rig.Hour);
        Assert.Empty(CallAlerts);
        Assert.Equal("storage", Recovery()?.Failure);
    }

    [Fact]
    public void A_refusal_in_an_enrolled_logger_s_name_is_noted_only_while_its_calls_fail_to_come()
    {
        _rig.RunCalling(Rig.Hour);
        byte[] altered = ScriptedCollector.BodyOf(_network.Requests[^1]);
        altered[^2] ^= 1;
        string before = Stamp();
        Assert.Equal(403, Post(altered).Status);
        RestartCollector();
        Assert.Equal(before, Stamp());

        _archive.Read(archive => archive.Database.Write(() =>
        {
            EnrolledKey key = archive.Enrolments.All()[0];
            archive.Enrolments.Save(key with { CalledAt = key.CalledAt!.Value.AddHours(-5) });
            return key;
        }));
        Assert.DoesNotContain("refused", Assert.Single(CallAlerts).Message, StringComparison.Ordinal);
        Assert.Equal([403, 403], new[] { Post(altered).Status, Post(altered).Status });
        RestartCollector();
        Assert.Contains("the collector refused a message in its name", Assert.Single(CallAlerts).Message, StringComparison.Ordinal);
        Assert.Single(_log, line => line.Contains("was refused", StringComparison.Ordinal));

        _rig.RunCalling(Rig.Hour);
        Assert.DoesNotContain("refused", Assert.Single(AlertsAt(DateTimeOffset.UtcNow.AddHours(5))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_key_is_in_a_backup_but_in_no_download_or_import_and_a_restore_keeps_to_the_latest_word_on_it()
    {
        _rig.RunCalling(Rig.Hour);
        using Collector backup = new(), download = new(), other = new();
        Backup.Make(_archive.Path, backup.Path, default);
        using (FileStream file = File.Create(download.Path))
        {
            Backup.Write(_archive.Path, file, default);
        }

        other.Import(_archive);
        Assert.Equal([true, false, false], new[] { backup, download, other }.Select(HasKeyBytes));

        RestartCollector(() => Restoration.Run(download.Path, _archive.Path, default));
        Assert.Equal(CallResult.Good, _rig.RunCalling(Rig.Hour).Result());

        new Enrolling(_archive.Path, default).Revoke([_rig.Board.SerialNumber]);
        Assert.Equal(CallResult.Refused, _rig.RunCalling(Rig.Hour).Result());
        RestartCollector(() => Restoration.Run(backup.Path, _archive.Path, default));
        Assert.Equal(CallResult.Refused, _rig.Restart().RunCalling(0).Result());
        Assert.False(HasKeyBytes(_archive));
    }

    public void Dispose()
    {
        _receiver.Dispose();
        _archive.Dispose();
    }

    private bool HasKeyBytes(Collector archive) => File.ReadAllBytes(archive.Path).AsSpan().IndexOf(_network.Key.Bytes) >= 0;

    private List<Alert> AlertsAt(DateTimeOffset now) =>
        [.. _archive.Read(archive => Overview.Of(archive, now))[0].Alerts.Where(alert => alert.Kind == "calls-failing")];

    private CallRecovery? Recovery() => _archive.Read(archive => Overview.Of(archive, DateTimeOffset.UtcNow))[0].Recovery;

    private string Stamp() => _archive.Read(archive => archive.Database.Query("SELECT stamp FROM state", row => row.GetString(0))[0]);

    private CallReply Post(byte[] body) => Task.Run(() => _receiver.AnswerAsync(body)).GetAwaiter().GetResult();

    private byte[] Answer(byte[] request)
    {
        CallReply reply = Post(ScriptedCollector.BodyOf(request));
        return ScriptedCollector.Response(reply.Status, reply.Body);
    }

    private void RestartCollector() => RestartCollector(() => { });

    private void RestartCollector(Action meanwhile)
    {
        _receiver.Dispose();
        meanwhile();
        _receiver = new CallReceiver(_archive.Path, _log.Enqueue);
    }
}
