using System.Net;
using System.Net.Sockets;
using Sunlog.Core;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

public sealed class PullTests : IDisposable
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly Collector _collector = new();

    [Fact]
    public void A_pull_resumes_and_is_idempotent()
    {
        var rig = new Rig().RunSparsely(2);
        Assert.Equal(new Harvest(288, 0, 0), _collector.Pull(rig).Harvests[RecordKind.Interval]);
        Assert.All(_collector.Pull(rig).Harvests.Values, harvest => Assert.Equal(new Harvest(0, 0, 0), harvest));
        PullResult third = _collector.Pull(rig.RunSparsely(1));
        Assert.Equal((1, 144), (third.Harvests[RecordKind.Day].Added, third.Harvests[RecordKind.Interval].Added));
        Assert.Empty(third.Notices);
        _collector.AssertHoldsAllOf(rig);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void One_pull_through_a_link_that_drops_and_flips_bits_ends_like_a_clean_one(int seed)
    {
        var rig = new Rig().RunSparsely(30);
        using var server = TcpServer.ForCommands(AnyPort, rig.Station);
        StationAddress clean = AddressOf(server);
        var noise = new Noise(seed);
        _collector.Pull(clean with { Open = cancellation => new NoisyLink(clean.Open(cancellation), noise) });

        _collector.AssertHoldsAllOf(rig);
        Assert.InRange(noise.Drops, 10, 1000);
        Assert.InRange(noise.Flips, 10, 1000);
    }

    [Fact]
    public void Ten_years_of_days_cross_a_serial_line_in_under_a_minute()
    {
        var rig = new Rig(new SyntheticSky(1, 10, 0, Rig.June1, long.MaxValue), latitude: 10).RunSparsely(3653);
        long bytes = 0;
        using var client = new StationClient(DirectLink.To(rig, countBytes: count => bytes += count), CancellationToken.None);
        int days = 0;
        for (long from = 0; from < 3653;)
        {
            Batch batch = client.Records(RecordKind.Day, from, 3653 - from);
            (from, days) = (batch.Next, days + batch.Records.Count);
        }

        // Sparse sampling gives short numbers, so each day is also charged the twenty digits by which H, n, K and the coverages can grow.
        Assert.Equal(3653, days);
        Assert.InRange((bytes + (20 * 3653)) * 10.0 / Wire.BaudRate, 1, 60);
    }

    [Fact]
    public void Records_overwritten_before_collection_are_reported_once()
    {
        var rig = new Rig().RunSparsely(1);
        _collector.Pull(rig);
        PullResult late = _collector.Pull(rig.RunSparsely(60));
        long lost = rig.Station.Store[RecordKind.Interval].First - 144;
        Assert.Equal(new Harvest((60 * 144) - lost, lost, 0), late.Harvests[RecordKind.Interval]);
        Assert.StartsWith($"{lost} interval records were overwritten", Assert.Single(late.Notices), StringComparison.Ordinal);
        Assert.Equal(61, _collector.Days().Count);
        Assert.Empty(_collector.Pull(rig).Notices);
    }

    [Fact]
    public void What_a_card_withheld_is_collected_when_it_works_again()
    {
        var rig = new Rig(withCard: true).RunSparsely(60);
        rig.Card.IsFailing = true;
        Assert.NotEqual(0, _collector.Pull(rig).Harvests[RecordKind.Interval].Postponed);

        // The failed read has asked for a copy, by which the logger learns that its card is gone.
        Assert.Equal((long)CardState.Failing, rig.Run(1).Status(StatusField.Card));
        using var other = new Collector();
        Assert.NotEqual(0, other.Pull(rig).Harvests[RecordKind.Interval].Overwritten);
        rig.Card.IsFailing = false;
        _collector.Pull(rig);
        Assert.Equal(60 * 144, _collector.Rows(RecordKind.Interval).Count);
    }

    [Fact]
    public void A_damaged_record_is_reported_and_the_rest_collected()
    {
        var rig = new Rig().RunSparsely(5);
        rig.Flash.FlipBit(LogFiles.Segment(RecordKind.Day, 0), 8 * 60);
        rig.Flash.FlipBit(LogFiles.Segment(RecordKind.Settings, 0), 8 * 60);
        PullResult result = _collector.Pull(rig);
        Assert.Equal(new Harvest(4, 0, 1), result.Harvests[RecordKind.Day]);
        Assert.Equal([false, false, true, false, false], _collector.Days("Pole").Select(day => day.Marks == DayMarks.Rebuilt));
    }

    [Fact]
    public void Dates_that_a_fast_clock_had_used_up_are_reported_once_and_their_intervals_kept()
    {
        var rig = new Rig();
        rig.Board.Clock.Error = 3000L * Rig.Day;
        rig.RunCoarsely(3 * Rig.Day).Station.SetClock(rig.Now);
        Assert.Single(
            _collector.Pull(rig.RunCoarsely(4 * Rig.Day)).Notices,
            notice => notice.Contains("2024-06-04 to 2024-06-07 may be misdated", StringComparison.Ordinal));
        Assert.Equal(7 * Rig.Day, _collector.Intervals().Sum(interval => interval.ValidSeconds));
        Assert.Empty(_collector.Pull(rig.RunCoarsely(Rig.Day)).Notices);
    }

    [Fact]
    public void A_wiped_logger_is_noticed_and_the_earlier_records_kept()
    {
        var rig = new Rig().RunSparsely(3);
        _collector.Pull(rig);
        rig.Flash.Medium.Contents.Clear();
        rig.Restart();
        Assert.Contains("wiped", Assert.Throws<StationException>(() => _collector.Pull(rig)).Message, StringComparison.Ordinal);

        rig.Simulation.Commission("Pole", 90, 0, 0);
        Assert.Contains("wiped", Assert.Single(_collector.Pull(rig.RunSparsely(2)).Notices), StringComparison.Ordinal);
        Assert.Equal([1, 2, 3, 4, 5], _collector.Days().Select(day => day.Date.Day));
    }

    [Fact]
    public void A_replaced_logger_continues_its_station_and_their_common_day_has_the_hours_of_both()
    {
        var old = new Rig().Run(Rig.Day + Rig.Hour).Restart(Rig.Day).Run(1);
        _collector.Pull(old);
        var next = new Rig(Rig.Steady(Rig.June1 + Rig.Day + (12 * Rig.Hour)), seed: 9).Run(Rig.Day * 3 / 2);
        Assert.Contains("replaced", Assert.Single(_collector.Pull(next).Notices), StringComparison.Ordinal);
        Assert.Equal([1, Math.Round(13 / 24.0, 4), 1], _collector.Days().Select(day => day.Coverage));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_flash_put_back_to_an_earlier_state_is_noticed_and_nothing_is_skipped(int daysAfter)
    {
        var rig = new Rig().RunSparsely(1);
        var earlier = rig.Flash.Medium.Contents.ToDictionary(file => file.Key, file => file.Value.ToList());
        _collector.Pull(rig.RunSparsely(3));
        rig.Flash.Medium.Contents.Clear();
        earlier.ToList().ForEach(file => rig.Flash.Medium.Contents.Add(file.Key, file.Value));

        Assert.Contains("no longer continue", _collector.Pull(rig.Restart().RunSparsely(daysAfter)).Notices[0], StringComparison.Ordinal);
        Assert.Equal(4 + daysAfter, _collector.Days().Count(day => !day.Flags.HasFlag(RecordFlags.NoSamples)));
    }

    [Fact]
    public void A_renamed_station_stays_one_but_a_moved_logger_starts_another()
    {
        var rig = new Rig().RunSparsely(2);
        _collector.Pull(rig);
        rig.Simulation.Change("North'); DROP TABLE days;--");
        rig.RunSparsely(1).Simulation.Commission("Svalbard", 78.2, 15.6, 0);
        _collector.Pull(rig.RunSparsely(4));
        Assert.Equal([3, 4], [_collector.Days("North'); DROP TABLE days;--").Count, _collector.Days("Svalbard").Count]);
        Assert.Equal(2, _collector.Read(archive => archive.Stations.All().Count));
    }

    [Fact]
    public void The_same_name_at_another_place_is_another_station()
    {
        _collector.Pull(DirectLink.To(new Rig().RunSparsely(1), "one"));
        PullResult other = _collector.Pull(DirectLink.To(new Rig(latitude: 80, seed: 5).RunSparsely(2), "two"));
        Assert.Equal(("Pole (2)", 1, 2), (other.Station.Name, _collector.Days("Pole").Count, _collector.Days("Pole (2)").Count));
        Assert.Contains("another place", Assert.Single(other.Notices), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Several_pulls_at_once_into_a_new_archive_store_each_record_once()
    {
        var rig = new Rig().RunSparsely(20);
        using var server = TcpServer.ForCommands(AnyPort, rig.Station);
        PullResult[] results = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(
            () => _collector.Pull(AddressOf(server)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.Equal(20 * 144, results.Sum(result => result.Harvests[RecordKind.Interval].Added));
        Assert.All(results, result => Assert.Empty(result.Notices));
        _collector.AssertHoldsAllOf(rig);
    }

    [Fact]
    public async Task A_silent_station_does_not_hold_up_the_rest()
    {
        var rig = new Rig().RunSparsely(2);
        using var silent = new TcpListener(AnyPort);
        silent.Start();
        _collector.Read(archive => 0);

        // The silent station's pull cannot even begin to fail until the other has ended.
        using var otherIsDone = new ManualResetEventSlim();
        var dead = StationAddress.Parse($"tcp://{silent.LocalEndpoint}");
        StationAddress waiting = dead with
        {
            Open = cancellation => otherIsDone.Wait(60_000, cancellation) ? dead.Open(cancellation) : throw new TimeoutException(),
        };
        Visit[] visits = await Round.PullAsync(
            _collector.Path, [waiting, DirectLink.To(rig)], _ => share => (share == 1 ? otherIsDone : null)?.Set(),
            CancellationToken.None, Collector.Brisk with { Reply = TimeSpan.FromMilliseconds(300) });

        Assert.Contains("no answer", visits[0].Failure, StringComparison.Ordinal);
        _collector.AssertHoldsAllOf(rig);
    }

    [Fact]
    public void A_logger_that_dies_during_a_pull_is_given_up_and_what_came_is_kept()
    {
        var rig = new Rig().RunSparsely(10);
        bool isDead = false;
        StationAddress dying = new(
            "dying", _ => isDead ? throw new IOException("refused") : new DirectLink(() => isDead ? throw new IOException("reset") : rig.Station));
        var loss = Assert.Throws<StationException>(() => _collector.Pull(dying, share => isDead = share > 0.3));
        Assert.StartsWith("Lost the logger", loss.Message, StringComparison.Ordinal);

        Assert.Equal(10, _collector.Days().Count);
        Assert.InRange(_collector.Pull(rig).Harvests[RecordKind.Interval].Added, 1, 1200);
        _collector.AssertHoldsAllOf(rig);
    }

    public void Dispose() => _collector.Dispose();

    private static StationAddress AddressOf(TcpServer server) => StationAddress.Parse($"tcp://{server.Endpoint}");
}
