using System.Text.Json;

namespace Sunlog.Cli.Tests;

/// <summary>The logger's driver against another's Modbus server, over a pseudo-terminal.</summary>
public sealed class ProbeTests(PymodbusSensors sensors) : IClassFixture<PymodbusSensors>
{
    [Theory]
    [InlineData("kipp-smp", 812.3)]
    [InlineData("kipp-smp --address 11", 1230)]
    [InlineData("kipp-smp --address 12 --function 3 --parity none", -3.45)]
    [InlineData("hukseflux-sr05 --address 2", 1012.34)]
    [InlineData("hukseflux-sr05 --address 13 --baud 9600 --parity odd", -2.17)]
    [InlineData("hukseflux-sr05 --address 14 --register 4098", 700.01)]
    [InlineData("eko-ms80s --address 3", 987.625)]
    [InlineData("apogee-sp522 --address 4", 456.75)]
    [InlineData("generic --address 5", 1203)]
    [InlineData("custom --address 15 --function 4 --register 30 --type float32-swapped --scale 1000", 812.5)]
    public async Task Each_map_is_read(string options, double irradiance) =>
        Assert.Equal(irradiance, (await Probe(options + " --json")).Json.GetProperty("irradiance").GetDouble());

    [Theory]
    [InlineData("kipp-smp --address 21", "sensor-error", "reports an error")]
    [InlineData("kipp-smp --address 22", "out-of-range", "end of its range")]
    [InlineData("apogee-sp522 --address 23", "not-a-number", "NaN")]
    [InlineData("generic --address 24", "out-of-range", "kind of sensor")]
    [InlineData("hukseflux-sr05 --address 5", "refused", "exception code is 2")]
    [InlineData("generic --address 99", "silent", "--search")]
    public async Task A_fault_is_no_number_and_exit_1(string options, string result, string advice)
    {
        Run run = await Probe(options + " --json");
        JsonElement json = JsonSerializer.Deserialize<JsonElement>(run.Out);
        Assert.Equal((1, JsonValueKind.Null, result), (run.ExitCode, json.GetProperty("irradiance").ValueKind, json.GetProperty("result").GetString()));
        Assert.Contains(advice, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("eko-ms80s --address 3 --type float32-swapped", "987.625 W/m²: try --type float32,")]
    [InlineData("custom --address 15 --function 4 --register 30 --type float32 --scale 1000", "812.5 W/m²: try --type float32-swapped")]
    [InlineData("eko-ms80s --address 3", null)]
    public async Task A_float_whose_words_are_swapped_is_doubted(string options, string? doubt)
    {
        string error = (await Probe(options)).Error;
        Assert.Equal(doubt is not null, error.Contains(doubt ?? "wrong order", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_settings_that_it_prints_are_taken_by_a_logger_and_reach_the_archive()
    {
        string printed = (await Probe("hukseflux-sr05 --address 14 --register 4098")).Succeeded().Out;
        string[] settings = printed.Split("sunlog config ADDRESS ")[1].Trim().Split(' ');
        Assert.Equal(["pyranometer=modbus", "modbus-sensor=hukseflux-sr05", "modbus-address=14", "modbus-register=4098"], settings);

        using var folder = new ScratchFolder();
        using SunlogProcess logger = await SunlogProcess.Simulate(folder.PathOf("flash"), 52, 5, 0, "--days", "1", "--button");
        (await Run.Sunlog("config", logger.Address, "pyranometer=modbus", "modbus-sensor=eko-ms80s")).Refused("needs its address");
        JsonElement saved = (await Run.Sunlog(["config", logger.Address, .. settings, "--json"])).Json.GetProperty("settings");
        Assert.Equal((0.01, "even"), (saved.GetProperty("modbus-scale").GetDouble(), saved.GetProperty("modbus-parity").GetString()));

        (await Run.Sunlog("pull", logger.Address, "--archive", folder.PathOf("a.db"))).Succeeded();
        string history = (await Run.Sunlog("stations", "--archive", folder.PathOf("a.db"), "--station", "synthetic")).Succeeded().Out;
        Assert.Contains("modbus-register=4098", history, StringComparison.Ordinal);
        Assert.Contains("it is not read", (await Run.Sunlog("config", logger.Address, "pyranometer=ads1115")).Succeeded().Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("COM5", "--sensor")]
    [InlineData("COM5 --sensor cmp3", "kipp-smp")]
    [InlineData("COM5 --sensor generic --address 0", "--address cannot be \"0\"")]
    [InlineData("COM5 --sensor generic --function 6", "from 3 to 4")]
    [InlineData("COM5 --sensor custom --register 0", "--scale")]
    [InlineData("COM5 --sensor kipp-smp --register 1", "3 or more")]
    public async Task Bad_usage_gets_exit_2_and_the_cause(string line, string cause) => (await Run.Sunlog(["probe", .. line.Split(' ')])).Refused(cause);

    [Theory]
    [InlineData("kipp-smp")]
    [InlineData("generic --search")]
    public async Task A_port_that_is_not_there_is_named(string options)
    {
        Run run = await Run.Sunlog(["probe", "no-such-port", "--sensor", .. options.Split(' ')]);
        Assert.Equal(1, run.ExitCode);
        Assert.Matches("no-such-port.*sunlog ports", run.Error);
    }

    private Task<Run> Probe(string options) => Run.Sunlog(["probe", sensors.Port, "--sensor", .. options.Split(' ')]);
}
