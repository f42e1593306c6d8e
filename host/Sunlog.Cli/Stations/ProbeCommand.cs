namespace Sunlog.Cli;

internal sealed class ProbeCommand : SunlogCommand
{
    private const int Sensor = ModbusField.Global;

    private readonly Argument<string> _port = new("PORT") { Description = "The RS-485 adapter's serial port, such as COM5 or /dev/ttyUSB1." };
    private readonly Option<bool> _search = Switch(
        "--search", "Try the usual line settings and every address, but for those that are given, until a sensor answers.");

    /// <summary>By the field of <see cref="ModbusField"/> that each sets.</summary>
    private readonly Dictionary<int, Option<string>> _settings = new()
    {
        [Sensor + ModbusField.Map] = Choice(
            "--sensor", "Whose register map it has. The other options default to that sensor's.", ChoicesOf(Sensor + ModbusField.Map)[1..]),
        [Sensor + ModbusField.Address] = Valued("--address", "N", "Its address, from 1 to 247."),
        [ModbusField.Baud] = Valued("--baud", "B", "Bits a second."),
        [ModbusField.Parity] = Choice("--parity", "The line's parity.", ChoicesOf(ModbusField.Parity)),
        [ModbusField.StopBits] = Valued("--stop-bits", "1|2", "The line's stop bits."),
        [Sensor + ModbusField.Function] = Valued("--function", "3|4", "3 for holding registers, 4 for input registers."),
        [Sensor + ModbusField.Register] = Valued("--register", "N", "The register of the reading, counted from 0."),
        [Sensor + ModbusField.Type] = Choice("--type", "How the reading is held; swapped has the low word first.", ChoicesOf(Sensor + ModbusField.Type)),
        [Sensor + ModbusField.Scale] = Valued("--scale", "X", "W/m² in one unit of the reading."),
    };

    public ProbeCommand()
        : base(
            "probe",
            "Read a Modbus pyranometer through this computer's RS-485 adapter, with the logger's own driver. It writes nothing to the sensor.",
            "sunlog probe COM5 --sensor kipp-smp",
            "sunlog probe /dev/ttyUSB1 --sensor eko-ms80s --search",
            "sunlog probe COM5 --sensor custom --baud 9600 --parity none --function 4 --register 0 --type uint16 --scale 0.1")
    {
        _settings[Sensor + ModbusField.Map].Required = true;
        Add(_port);
        Add([.. _settings.Values, _search, Json]);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var plan = new ProbePlan(Given(parsed));
        string port = parsed.GetRequiredValue(_port);
        using var line = new AdapterLine(port);
        var probe = new Probe(line, new ComputerTicker(cancellation));
        ProbeReading reading = parsed.GetValue(_search) ? await Search(probe, plan.Candidates(), terminal) : probe.Read(plan.Usual);
        if (reading.Result == ModbusResult.PortFailed)
        {
            throw new IOException($"Cannot use {port}: the serial port is missing, in use or not yours to open; `sunlog ports` lists the ports.");
        }

        string? failure = reading.Irradiance is null ? Failure(reading, plan) : null;
        string settings = string.Join(' ', ProbePlan.Unusual(reading.Modbus).Select(setting => $"{setting.Name}={setting.Show(reading.Modbus)}"));
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => Write(json, reading, failure));
        }
        else if (failure is null)
        {
            terminal.Line($"{reading.Irradiance:0.0##} W/m² from the sensor at {Place(reading.Modbus)}.");
            terminal.Line($"For the logger: sunlog config ADDRESS pyranometer=modbus {settings}");
        }

        if (reading.IfSwapped is { } other)
        {
            terminal.Warn(Doubt(reading, other));
        }

        if (reading.IsTooSlowForLogger)
        {
            terminal.Warn($"The answer took {reading.Milliseconds} ms. The logger waits about {ModbusMaster.LoggersPatience} ms, and would log a gap.");
        }

        return failure is null ? 0 : throw new IOException(failure);
    }

    private static string Doubt(ProbeReading reading, double other)
    {
        bool isSwapped = reading.Modbus[Sensor + ModbusField.Type] == (int)RegisterType.Float32Swapped;
        return $"The two words of this number seem to be in the wrong order. The other way round they are {other:0.0##} W/m²: "
            + $"try --type {(isSwapped ? "float32" : "float32-swapped")}, and compare with the sky.";
    }

    private static Setting SettingOf(int field) => Setting.Of(ModbusField.KeyOf(field));

    private static string[] ChoicesOf(int field) => SettingOf(field).Choices!;

    private static async Task<ProbeReading> Search(Probe probe, IReadOnlyList<Record> candidates, Terminal terminal)
    {
        long longest = candidates.Sum(modbus => (long)ModbusMaster.Timeout(ModbusMaster.LoggersPatience, (int)modbus[ModbusField.Baud])) / 1000;
        terminal.Note($"Trying up to {candidates.Count} settings, the likeliest first. All of them would take {StationWords.Duration(longest)}.");
        ProbeReading? found = await ProgressView.RunAsync(terminal, bar => Task.Run(() => probe.Search(candidates, bar("Searching"))));
        return found ?? throw new IOException("No sensor answered. Check its power, and try A and B the other way round.");
    }

    private static string Place(Record modbus)
    {
        char parity = char.ToUpperInvariant(SettingOf(ModbusField.Parity).Show(modbus[ModbusField.Parity])[0]);
        return $"address {modbus[Sensor + ModbusField.Address]}, {modbus[ModbusField.Baud]} baud 8{parity}{modbus[ModbusField.StopBits]}";
    }

    private static string Failure(ProbeReading reading, ProbePlan plan)
    {
        string?[] sentences =
        [
            $"The sensor at {Place(reading.Modbus)} {ModbusText.Explain(reading.Result)}",
            reading.ExceptionCode is { } code ? $"Its exception code is {code}." : null,
            reading.IsAnswered || plan.HasAddress ? null : "An EKO's address is the last two digits of its serial number, or 100 for 00: give --address.",
            reading.IsAnswered ? null : "--search tries other line settings and addresses.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static void Write(Utf8JsonWriter json, ProbeReading reading, string? failure)
    {
        Record modbus = reading.Modbus;
        json.Number("irradiance", reading.Irradiance);
        json.Number("irradianceIfSwapped", reading.IfSwapped);
        json.WriteString("result", reading.Result.Word());
        json.WriteString("error", failure);
        json.Number("milliseconds", reading.Milliseconds);
        json.WriteStartObject("settings");
        foreach (Setting setting in Setting.InUse(modbus))
        {
            ConfigCommand.Write(json, setting, modbus);
        }

        json.WriteEndObject();
    }

    private Dictionary<int, long> Given(ParseResult parsed)
    {
        Dictionary<int, long> given = [];
        foreach ((int field, Option<string> option) in _settings)
        {
            if (parsed.GetValue(option) is { } text)
            {
                given[field] = SettingOf(field).Parse(text, option.Name);
            }
        }

        return given;
    }
}
