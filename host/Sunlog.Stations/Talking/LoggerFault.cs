namespace Sunlog.Stations;

/// <summary>The kinds of alert and fault that the host finds. The others are named as the logger names them.</summary>
internal static class AlertKind
{
    public const string Silent = "silent";
    public const string LowSupply = "low-supply";
    public const string Clock = "clock";
    public const string WrongSite = "wrong-site";
    public const string OverwriteSoon = "overwrite-soon";
    public const string TwoLoggers = "two-loggers";
}

/// <summary>Something that is wrong with a logger at this moment.</summary>
/// <param name="Name">A fixed word for scripts.</param>
/// <param name="Title">A few words.</param>
/// <param name="Advice">What to do.</param>
internal sealed record LoggerFault(string Name, string Title, string Advice)
{
    /// <summary>Seconds of clock error that are worth a warning.</summary>
    private const int NotableError = 60;

    /// <summary>As a warning.</summary>
    public string InWords { get; init; } = $"{Title}{(Title.EndsWith('?') ? "" : ".")} {Advice}";

    public static string NameOf(Fault fault) => FaultWords.Names.At((int)fault);

    public static LoggerFault Of(Fault fault) => new(NameOf(fault), FaultWords.Titles.At((int)fault), FaultWords.Advice.At((int)fault));

    /// <summary>Those whose bits are set in a reading's faults.</summary>
    public static IEnumerable<LoggerFault> Among(long bits) => Enum.GetValues<Fault>().Where(fault => FaultWords.Has(bits, (int)fault)).Select(Of);

    /// <summary>All that a logger's status, its own faults and its settings show.</summary>
    /// <param name="status">Its reply to <c>status</c>.</param>
    /// <param name="live">Its reply to <c>live</c>, if that was asked.</param>
    /// <param name="settings">Those in force, if they were asked.</param>
    public static List<LoggerFault> All(StationStatus status, NamedValues? live = null, Record? settings = null)
    {
        IEnumerable<LoggerFault> own = Among(live?[LiveField.Faults] ?? 0);
        string? noon = settings is null ? null : SiteCheck.NoonWarning(settings);
        double? volts = status.Values[StatusField.Supply] / 1000.0;
        LoggerFault?[] found =
        [
            OfState(status),
            OfClock(status),
            status.Card == CardState.Failing ? Told(Fault.CardFailing, "The SD card is failing or full. Day records are not affected.") : null,
            status.Values[StatusField.FlashErrors] is > 0 and var errors
                ? Told(Fault.FlashErrors, $"{errors} writes to the logger's flash have failed since it started.")
                : null,
            OfDigital(Fault.RadiationFailed, "The digital pyranometer", status.Values[StatusField.ModbusGlobal]),
            OfDigital(Fault.SunshineFailed, "The digital sensor of direct irradiance", status.Values[StatusField.ModbusDirect]),
            OfCalls(status.Calls, own),
            .. own,
            volts < Supply.Least(volts ?? 0) ? new LoggerFault(AlertKind.LowSupply, $"The supply is low, at {volts:0.00} V", Supply.Advice) : null,
            noon is null ? null : new LoggerFault(AlertKind.WrongSite, "The site looks wrong", noon) { InWords = noon },
        ];
        return [.. found.OfType<LoggerFault>().DistinctBy(fault => fault.Name)];
    }

    private static LoggerFault Told(Fault fault, string words) => Of(fault) with { InWords = words };

    private static LoggerFault? OfDigital(Fault fault, string sensor, long? latest)
    {
        var result = (ModbusResult)(latest ?? 0);
        if (result == ModbusResult.Good)
        {
            return null;
        }

        bool isSaturated = result == ModbusResult.OutOfRange && fault == Fault.RadiationFailed;
        string advice = $"{sensor} {ModbusText.Explain(result)}";
        return Told(isSaturated ? Fault.Saturated : fault, advice) with { Advice = advice };
    }

    /// <summary>The logger decides when failed calls are a fault; its status has the reason.</summary>
    private static LoggerFault? OfCalls(CallState? calls, IEnumerable<LoggerFault> own)
    {
        if (calls?.Advice is not { } advice || !own.Contains(Of(Fault.CallsFailing)))
        {
            return null;
        }

        return Told(Fault.CallsFailing, $"Calls to the collector fail: {calls.InWords}. {advice}") with { Advice = advice };
    }

    private static LoggerFault? OfState(StationStatus status) => status.State switch
    {
        LoggerState.Unconfigured => Told(Fault.Unconfigured, "The logger is unconfigured and logs nothing. Set it up with `sunlog config`."),
        LoggerState.NoTime => Told(Fault.NoTime, "The logger has no time and logs nothing. Set it with `sunlog clock ADDRESS --set`."),
        LoggerState.Waiting when status.WaitingUntil is { } until => Told(
            Fault.Waiting, $"The clock was put back. Until it shows {StationWords.Utc(until)}, "
            + "what is measured is kept as flagged intervals but counts towards no day."),
        LoggerState.Waiting => Told(Fault.Waiting, "The clock was put back. Logging resumes when it reaches the end of the log."),
        _ => null,
    };

    private static LoggerFault? OfClock(StationStatus status) => status.Clock switch
    {
        ClockState.FreeRunning => Told(Fault.ClockFailed, "The battery-backed clock is failing, and the time will be lost at the next power cut."),
        ClockState.Guessed => Told(
            Fault.GuessedTime, "The logger started without a clock and guesses the time. Check the clock's battery, then run `sunlog clock ADDRESS --set`."),
        _ when Math.Abs(status.ClockErrorSeconds ?? 0) > NotableError =>
            new LoggerFault(AlertKind.Clock, "The clock is off", "If this computer's is right, run `sunlog clock ADDRESS --set`."),
        _ => null,
    };
}
