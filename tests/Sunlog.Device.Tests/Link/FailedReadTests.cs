using Sunlog.Core;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>A read that fails on the logger is not damage.</summary>
public sealed class FailedReadTests : IDisposable
{
    private const int Days = 400;

    /// <summary>A file holds 163 days.</summary>
    private static readonly int SecondFile = LogFiles.Segment(RecordKind.Day, 1);

    private readonly Collector _collector = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_reply_ends_before_a_record_that_cannot_be_read_and_a_request_for_it_is_told_to_try_again(bool withCard)
    {
        Rig rig = Logged(withCard);
        rig.Card?.Medium.Contents.Clear();
        rig.Flash.ReadFails = file => file == SecondFile;

        Assert.Equal("ok lines=2 next=163 first=0", ScriptedChannel.Type(rig.Station, "records day 161")[^1]);
        Assert.Equal(["error again the record could not be read just now; try again"], ScriptedChannel.Type(rig.Station, "records day 163"));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public void Reads_that_fail_for_a_moment_cost_a_pull_nothing(int failures)
    {
        Rig rig = Logged();
        rig.Flash.ReadFails = file => file == SecondFile && failures-- > 0;
        PullResult result = _collector.Pull(rig);

        Assert.True(failures < 0);
        Assert.Equal(new Harvest(Days + 1, 0, 0), result.Harvests[RecordKind.Day]);
        _collector.AssertHoldsAllOf(rig);
    }

    [Fact]
    public void A_file_that_stays_unreadable_is_not_called_damaged_holds_up_no_other_and_is_asked_for_by_every_pull()
    {
        Rig rig = Logged();
        rig.Flash.ReadFails = file => file == SecondFile;
        PullResult result = _collector.Pull(rig);
        Assert.Equal(new Harvest(Days + 1 - 163, 0, 0) { Postponed = 163 }, result.Harvests[RecordKind.Day]);
        Assert.Contains(result.Notices, notice => notice.StartsWith("163 day records were not collected", StringComparison.Ordinal));
        Assert.Equal(new Harvest(0, 0, 0) { Postponed = 163 }, _collector.Pull(rig).Harvests[RecordKind.Day]);

        rig.Flash.ReadFails = null;
        Assert.Equal(new Harvest(163, 0, 0), _collector.Pull(rig).Harvests[RecordKind.Day]);
        _collector.AssertHoldsAllOf(rig);
    }

    [Fact]
    public void The_next_pull_recovers_records_that_an_earlier_logger_passed_over()
    {
        // To the host, the failed reads of 0.2.0 looked just like this damage.
        Rig rig = Logged();
        int[] bits = [.. Enumerable.Range(5, 2).Select(slot => (8 * slot * DayField.Layout.Size) + 40)];
        Array.ForEach(bits, bit => rig.Flash.FlipBit(SecondFile, bit));
        Assert.Equal(2, _collector.Pull(rig).Harvests[RecordKind.Day].Unreadable);

        Array.ForEach(bits, bit => rig.Flash.FlipBit(SecondFile, bit));
        Assert.Equal(new Harvest(2, 0, 0), _collector.Pull(rig.Restart()).Harvests[RecordKind.Day]);
        Assert.Equal(Days + 1, _collector.Days().Count);
    }

    [Fact]
    public void A_card_that_fails_a_read_has_not_overwritten_anything()
    {
        var rig = new Rig(withCard: true).RunSparsely(45);
        int failures = 2;
        rig.Card.ReadFails = _ => failures-- > 0;
        Assert.NotEqual(0, rig.Station.Store[RecordKind.Interval].First);
        Assert.Equal(new Harvest(45 * 144, 0, 0), _collector.Pull(rig).Harvests[RecordKind.Interval]);
    }

    [Fact]
    public void A_download_that_lacks_a_file_is_cut_short_so_that_the_client_can_tell()
    {
        Rig rig = Logged();
        const string lastChunk = "\r\n000\r\n\r\n";
        Assert.EndsWith(lastChunk, new TwoClients(rig).Download("/days.csv", null), StringComparison.Ordinal);

        rig.Flash.ReadFails = file => file == SecondFile;
        string reply = new TwoClients(rig).Download("/days.csv", null);
        Assert.DoesNotContain(lastChunk, reply, StringComparison.Ordinal);
        Assert.Contains("2024-05-31,", reply, StringComparison.Ordinal);
    }

    public void Dispose() => _collector.Dispose();

    private static Rig Logged(bool withCard = false)
    {
        var rig = new Rig(withCard: withCard);
        Enumerable.Range(Readouts.June1 - Days, Days).ToList().ForEach(date => rig.AddDay(date, 20, 8));
        return rig.RunSparsely(1);
    }
}
