using Sunlog.Core;
using Sunlog.Logger;
using Sunlog.Simulator;
using Sunlog.Stations;

namespace Sunlog.Device.Tests;

/// <summary>A logger with a full flash, on which a file operation takes 50 ms, and 150 ms on the card.</summary>
public sealed class PaceTests : IDisposable
{
    private const int MostLate = 2000;
    private const int AboutASecond = 1100;
    private const int TenYears = 3653;

    private readonly Collector _collector = new();

    [Fact]
    public void A_first_pull_across_midnight_delays_no_sample_and_no_reply_holds_the_port_long()
    {
        Rig rig = Full(withCard: true);
        var logger = new PacedLogger(rig, Rig.Day - 30);
        _collector.Pull(logger.Address);

        Assert.InRange(_collector.Rows(RecordKind.Day).Count, TenYears + 30, TenYears + 31);
        Assert.InRange(_collector.Rows(RecordKind.Interval).Count, 30 * 144, (30 * 144) + 1);
        Assert.NotEqual(0, rig.Station.Store[RecordKind.Interval].First);
        Assert.InRange(rig.Now % Rig.Day, 30, 600);
        Assert.InRange(logger.MostLate, 1, MostLate);
        Assert.InRange(logger.LongestReply, 500, AboutASecond);
    }

    [Fact]
    public void Looking_for_files_that_the_card_lacks_holds_the_port_no_longer()
    {
        Rig rig = Full(withCard: true);
        rig.Card.Medium.Contents.Clear();
        var logger = new PacedLogger(rig);
        Assert.NotEqual(0, _collector.Pull(logger.Address).Harvests[RecordKind.Interval].Overwritten);
        Assert.InRange(logger.LongestReply, 500, AboutASecond);
    }

    [Fact]
    public void The_download_of_all_days_delays_no_sample()
    {
        var logger = new PacedLogger(Full());
        Assert.Equal(TenYears + 30, logger.Get("/days.csv").Split('\n').Count(line => line.StartsWith("20", StringComparison.Ordinal)));
        Assert.InRange(logger.MostLate, 1, MostLate);
    }

    [Fact]
    public void Copying_a_whole_log_to_a_new_card_delays_no_sample_and_takes_two_minutes_or_so()
    {
        Rig rig = Full(withCard: true);
        rig.Card.Medium.Contents.Clear();
        var logger = new PacedLogger(rig);
        logger.Run(150);

        Assert.InRange(logger.MostLate, 0, MostLate);
        rig.Board.FileCosts = FileCosts.None;
        rig.AssertCardHoldsAll();
    }

    [Theory]
    [InlineData("sensitivity=9000")]
    [InlineData("latitude=8900000")]
    public void A_save_late_in_the_day_delays_no_sample(string change)
    {
        Rig rig = Full(withCard: true);
        rig.Simulation.Change(null, (SettingField.Interval, 5));
        var logger = new PacedLogger(rig.RunCoarsely(23 * Rig.Hour));
        logger.Run(10);
        Assert.DoesNotContain("error", logger.Type($"set {change}\nsave"), StringComparison.Ordinal);
        logger.Run(10);

        Assert.InRange(logger.MostLate, 0, MostLate);
        Assert.InRange(logger.LongestReply, 500, AboutASecond);
    }

    [Fact]
    public void Catching_up_after_a_years_outage_delays_no_sample()
    {
        Rig rig = Full(withCard: true);
        var logger = new PacedLogger(rig, 365L * Rig.Day);
        logger.Run(500);

        Assert.InRange(logger.MostLate, 1, MostLate);
        rig.Board.FileCosts = FileCosts.None;
        List<LoggedDay> outage = rig.Days.FindAll(day => day.Flags.HasFlag(RecordFlags.NoSamples));
        Assert.Equal(Enumerable.Range(0, 365).Select(new DateOnly(2024, 7, 1).AddDays), outage.Select(day => day.Date));
    }

    [Fact]
    public void A_catch_up_that_a_power_cut_interrupts_is_finished_later()
    {
        var rig = new Rig().Run(Rig.Hour).Restart((300L * Rig.Day) + 590).Run(100);
        Assert.InRange(rig.Days.Count, 50, 150);
        rig.Restart(2 * Rig.Day).Run(400);
        Assert.Equal(Enumerable.Range(0, 302).Select(new DateOnly(2024, 6, 1).AddDays), rig.Days.Select(day => day.Date).Order());
    }

    [Fact]
    public void A_pull_and_a_download_open_each_file_once_and_a_start_opens_at_most_80()
    {
        Rig rig = Full();
        rig.Simulation.Change(null, (SettingField.Interval, 5));
        rig.RunCoarsely(23 * Rig.Hour);
        long Opened(Action work)
        {
            long before = rig.Flash.Reads + rig.Flash.Writes;
            work();
            return rig.Flash.Reads + rig.Flash.Writes - before;
        }

        Assert.InRange(Opened(() => rig.Restart().Run(10).Station.Screen()), 1, 80);
        Assert.InRange(Opened(() => _collector.Pull(rig)), 45, LogStore.BudgetSegments);
        int dayFiles = rig.Station.Store[RecordKind.Day].Segments;
        Assert.InRange(Opened(() => rig.Station.Get("/days.csv")), dayFiles - 1, dayFiles);
    }

    [Theory]
    [InlineData("day")]
    [InlineData("interval")]
    public void Beside_a_pull_the_download_takes_at_most_three_times_as_long_and_files_are_not_opened_again_and_again(string pulled)
    {
        Rig rig = Full();
        rig.Board.FileCosts = new FileCosts(Flash: 250, Card: 0);
        int dayFiles = rig.Station.Store[RecordKind.Day].Segments;
        (string Text, long Milliseconds, long Opened, int Records) Download(bool besidePull)
        {
            (long start, long reads) = (rig.Board.TrueTime, rig.Flash.Reads);
            var clients = new TwoClients(rig);
            string text = clients.Download("/days.csv", besidePull ? pulled : null);
            return (text, rig.Board.TrueTime - start, rig.Flash.Reads - reads, clients.RecordsPulled);
        }

        var alone = Download(besidePull: false);
        var beside = Download(besidePull: true);

        Assert.Equal(alone.Text, beside.Text);
        Assert.InRange(beside.Records, 1000, int.MaxValue);
        Assert.InRange(beside.Milliseconds, alone.Milliseconds, 3 * alone.Milliseconds);

        // The download opens each file once, and the pull twice. A few more go to changing readers at the start.
        int pulledFiles = (beside.Records / Layout.Of(Enum.Parse<RecordKind>(pulled, ignoreCase: true)).PerFile) + 2;
        Assert.InRange(beside.Opened, dayFiles, dayFiles + (2 * pulledFiles) + 4);
    }

    public void Dispose() => _collector.Dispose();

    /// <summary>Ten years of days, then thirty days of everything, up to the midnight that begins 1 July 2024.</summary>
    private static Rig Full(bool withCard = false)
    {
        var rig = new Rig(withCard: withCard);
        Enumerable.Range(Readouts.June1 - TenYears, TenYears).ToList().ForEach(date => rig.AddDay(date, 20, 8));
        return rig.RunSparsely(30);
    }
}
