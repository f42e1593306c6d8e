namespace Sunlog.Stations;

/// <summary>What a digital sensor said.</summary>
/// <param name="Modbus">The settings with which it was asked, as those of the pyranometer.</param>
/// <param name="Result">What became of the request.</param>
/// <param name="Irradiance">W/m²; null unless the result is good.</param>
/// <param name="ExceptionCode">Of a request that was refused.</param>
/// <param name="Milliseconds">How long the exchange took.</param>
internal sealed record ProbeReading(Record Modbus, ModbusResult Result, double? Irradiance, int? ExceptionCode, long Milliseconds)
{
    /// <summary>W/m² with a float's two words the other way round, if that is the likelier reading.</summary>
    public double? IfSwapped { get; init; }

    /// <summary>Whether a sensor is at that address, whatever it made of the request.</summary>
    public bool IsAnswered => Result is ModbusResult.Good or >= ModbusResult.Refused;

    public bool IsTooSlowForLogger => IsAnswered && Milliseconds > ModbusMaster.Timeout(ModbusMaster.LoggersPatience, (int)Modbus[ModbusField.Baud]);
}

/// <summary>Reads a digital sensor with the logger's own driver.</summary>
internal sealed class Probe(IModbusLine line, ITicker ticker)
{
    /// <summary>More than the logger has, so that a slow sensor is told from a silent one.</summary>
    private const int Patience = 1000;

    /// <summary>W/m²: the range of the widest sensors. A reading beyond it comes from reading the wrong register, or as the wrong type.</summary>
    private const double Least = -400;
    private const double Most = 4000;

    /// <summary>W/m². No sensor resolves less, so a float that is nearer to zero without being zero is no reading.</summary>
    private const double Resolution = 0.001;

    public ProbeReading Read(Record modbus) => Read(modbus, Patience);

    /// <summary>Tries settings until a sensor answers; null if none does.</summary>
    /// <param name="candidates">The likeliest first.</param>
    /// <param name="progress">Told the share that has been tried.</param>
    public ProbeReading? Search(IReadOnlyList<Record> candidates, Action<double> progress)
    {
        for (int tried = 0; tried < candidates.Count; tried++)
        {
            progress((double)tried / candidates.Count);
            ProbeReading reading = Read(candidates[tried], ModbusMaster.LoggersPatience);

            // An adapter may lack some line settings, but if it fails on the first, it is the port.
            if (reading.IsAnswered || (reading.Result == ModbusResult.PortFailed && tried == 0))
            {
                return reading;
            }
        }

        return null;
    }

    private ProbeReading Read(Record modbus, int patience)
    {
        var sensors = new ModbusSensors(line, ticker, patience);
        sensors.Configure(modbus);
        ProbeReading reading = Take(sensors, modbus);
        if (!sensors.IsLatched(ModbusField.Global))
        {
            return reading;
        }

        // The fault may be long past. The driver clears it in place of its next reading.
        Take(sensors, modbus);
        ProbeReading cleared = Take(sensors, modbus);
        return cleared.Result == ModbusResult.Good ? cleared : reading;
    }

    private static ProbeReading Take(ModbusSensors sensors, Record modbus)
    {
        ModbusResult result = sensors.Read(ModbusField.Global, out int milliwatts);
        double watts = milliwatts / 1000.0;
        if (result == ModbusResult.Good && watts is < Least or > Most)
        {
            result = ModbusResult.OutOfRange;
        }

        int? code = result == ModbusResult.Refused ? sensors.Master.Frames.ExceptionCode : null;
        return new ProbeReading(modbus, result, result == ModbusResult.Good ? watts : null, code, sensors.Master.Milliseconds)
        {
            IfSwapped = result is ModbusResult.Good or ModbusResult.OutOfRange or ModbusResult.NotANumber ? IfSwapped(sensors, modbus) : null,
        };
    }

    /// <summary>The exponent of a swapped float comes from the other's last digits, so nearly every such number is vanishing or vast.</summary>
    private static double? IfSwapped(ModbusSensors sensors, Record modbus)
    {
        var type = (RegisterType)modbus[ModbusField.Global + ModbusField.Type];
        if (type is not (RegisterType.Float32 or RegisterType.Float32Swapped))
        {
            return null;
        }

        ModbusFrames reply = sensors.Master.Frames;
        double scale = (double)modbus[ModbusField.Global + ModbusField.Scale] / ModbusField.UnitsPerWatt;
        double Watts(int high) => scale * BitConverter.Int32BitsToSingle((reply.Word(high) << 16) | reply.Word(1 - high));
        static bool IsReading(double watts) => watts is >= Least and <= Most && Math.Abs(watts) >= Resolution;
        (double asked, double other) = type == RegisterType.Float32 ? (Watts(0), Watts(1)) : (Watts(1), Watts(0));
        bool isDarkBesideDaylight = Math.Abs(asked) < 1 && other >= 10;
        return IsReading(other) && (!IsReading(asked) || isDarkBesideDaylight) ? Math.Round(other, 3) : null;
    }
}
