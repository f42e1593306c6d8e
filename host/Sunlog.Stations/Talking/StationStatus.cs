namespace Sunlog.Stations;

/// <summary>Named whole numbers from a logger. Names that this release does not know are left out.</summary>
internal sealed class NamedValues(WordList names)
{
    private readonly long?[] _values = new long?[names.Count];

    /// <summary>A value by its index, or null if the logger did not send it.</summary>
    public long? this[int field]
    {
        get => _values[field];
        set => _values[field] = value;
    }

    /// <summary>Reads a <c>name=value</c> line.</summary>
    public bool Take(LineReader line)
    {
        int field = line.TakeWord(names);
        if (field < 0)
        {
            return true;
        }

        long value = 0;
        bool isNumber = line.Take('=') && line.TakeNumber(long.MinValue, long.MaxValue, out value);
        _values[field] = value;
        return isNumber;
    }
}

/// <summary>A logger's reply to <c>status</c>.</summary>
/// <param name="Values">By <see cref="StatusField"/>.</param>
/// <param name="ReceivedAt">The host's time when it came.</param>
internal sealed record StationStatus(NamedValues Values, DateTimeOffset ReceivedAt)
{
    /// <summary>As the board of a copy of the flash, or of a card without its label.</summary>
    public const long UnknownBoard = 0;

    public long Board { get; init; } = Values[StatusField.Board] ?? UnknownBoard;

    public long LogId => Values[StatusField.Log] ?? 0;

    public LoggerState State => (LoggerState)(Values[StatusField.State] ?? 0);

    public ClockState Clock => (ClockState)(Values[StatusField.Clock] ?? 0);

    public CardState Card => (CardState)(Values[StatusField.Card] ?? 0);

    public DateTimeOffset? Time => TimeIn(StatusField.Time);

    /// <summary>When a clock that was put back reaches the end of the log again; null unless the logger waits for that and tells.</summary>
    public DateTimeOffset? WaitingUntil => TimeIn(StatusField.WaitingUntil);

    /// <summary>Whether the firmware can call a collector. That of 0.1.0 and 0.2.0 cannot.</summary>
    public bool CanCall => Values[StatusField.CallMinutes] is not null;

    /// <summary>Null unless the logger is enrolled.</summary>
    public CallState? Calls => Values[StatusField.CallMinutes] is long minutes and > 0
        ? new CallState(minutes, TimeIn(StatusField.CallTime), (CallResult?)Values[StatusField.CallResult])
        : null;

    /// <summary>Whole seconds that the logger is ahead of the host, good to a second.</summary>
    public long? ClockErrorSeconds => Time?.ToUnixTimeSeconds() - ReceivedAt.ToUnixTimeSeconds();

    /// <summary>Whether the firmware has this log. The first had no Modbus.</summary>
    public bool Keeps(RecordKind kind) => kind != RecordKind.Modbus || Values[StatusField.Ends + (int)kind] is not null;

    /// <summary>The next sequence number of a log.</summary>
    public long End(RecordKind kind) => Math.Clamp(Values[StatusField.Ends + (int)kind] ?? 0, 0, Layout.Of(kind).Most(Layout.Sequence));

    private DateTimeOffset? TimeIn(int field) =>
        Values[field] is long seconds and >= 0 and <= uint.MaxValue ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null;
}
