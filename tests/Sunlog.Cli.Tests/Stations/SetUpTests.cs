using System.Text.Json;

namespace Sunlog.Cli.Tests;

public sealed class SetUpTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_blank_logger_logs_once_it_has_its_settings_and_the_time()
    {
        using SunlogProcess logger = await new SunlogProcess(["simulate", "--blank", "--state", _folder.PathOf("flash"), "--listen", "127.0.0.1:0"]).Listening();
        async Task<string> State() => (await Run.Sunlog("status", logger.Address, "--json")).Json.GetProperty("state").GetString();

        Assert.Equal("unconfigured", await State());
        Run partly = await Run.Sunlog("config", logger.Address, "name=Lyngby", "latitude=55.79", "longitude=12.53", "wifi=join-open", "wifi-name=campus");
        Assert.Contains("utc-offset, sensitivity, sunshine", partly.Succeeded().Error, StringComparison.Ordinal);
        (await Run.Sunlog("config", logger.Address, "utc-offset=1", "sensitivity=8.62", "sunshine=active-low")).Succeeded();
        Assert.Equal("no-time", await State());
        Assert.Contains("had no time", (await Run.Sunlog("clock", logger.Address, "--set")).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal("logging", await State());
    }

    [Theory]
    [InlineData("simulate --state x", "--blank")]
    [InlineData("simulate --blank --state x --name A", "--name")]
    [InlineData("pull COM3 --archive x.db --station A", "card's folder")]
    [InlineData("pull . --archive x.db --station A --lat 5", "--utc-offset")]
    [InlineData("pull . --archive x.db --station A --lat 95 --lon 0 --utc-offset 0", "-90 to 90")]
    [InlineData("pull . --archive x.db", "holds no log")]
    public async Task Bad_usage_gets_exit_2_and_the_cause(string line, string cause) => (await Run.Sunlog(line.Split(' '))).Refused(cause);

    [Fact]
    public async Task A_simulators_card_is_pulled_and_a_clock_that_is_put_back_says_until_when_it_waits()
    {
        string card = _folder.PathOf("card");
        using SunlogProcess logger = await SunlogProcess.Simulate(_folder.PathOf("flash"), 52, 5, 0, "--days", "3", "--card", card, "--button");
        JsonElement records = (await Run.Sunlog("pull", card, "--archive", _folder.PathOf("a.db"), "--json")).Json.GetProperty("stations")[0].GetProperty("records");
        Assert.Equal((3, 432), (records.GetProperty("day").GetProperty("added").GetInt32(), records.GetProperty("interval").GetProperty("added").GetInt32()));

        Run back = await Run.Sunlog("clock", logger.Address, "--to", "2021-01-03T15:00:00Z", "--json");
        Assert.Equal("2021-01-04T00:00:00Z", back.Json.GetProperty("waitingUntil").GetString());
        Assert.Contains("Until it shows 2021-01-04 00:00:00 UTC", back.Error, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();
}
