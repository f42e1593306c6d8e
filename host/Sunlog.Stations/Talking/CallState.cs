namespace Sunlog.Stations;

/// <summary>How an enrolled logger's calls to its collector go.</summary>
/// <param name="Minutes">Between calls.</param>
/// <param name="LastGood">By the logger's clock; null if it knows of none.</param>
/// <param name="Latest">Null before its first call since it started or was enrolled.</param>
internal sealed record CallState(long Minutes, DateTimeOffset? LastGood, CallResult? Latest)
{
    /// <summary>A fixed word for scripts; null unless the latest call failed.</summary>
    public string? Failure => Latest switch
    {
        null or CallResult.Good => null,
        { } result when Enum.IsDefined(result) => CallWire.Results.At((int)result),
        _ => "unknown",
    };

    /// <summary>Why the latest call failed and what to do, as sentences; null unless it did.</summary>
    public string? Advice => Latest switch
    {
        null or CallResult.Good => null,
        CallResult.NoNetwork => "The logger has not joined a network. It needs wifi=join, and the router within reach.",
        CallResult.NoAddress => "The collector's name has no address yet. The logger looks it up at night.",
        CallResult.NoConnection => "Nothing took the connection. Check the router's internet, and that the collector runs and its port is open.",
        CallResult.NoAnswer => "The connection broke, or no answer came in 30 s.",
        CallResult.Refused => "The collector does not have this logger's key. Enrol the logger again.",
        CallResult.NotTaken => "The collector was busy, or could not store the records.",
        CallResult.BadAnswer => "What answered is not the collector, or the answer was changed on the way. Check the address, and for a login page.",
        CallResult.Storage => "The logger could not read its own log. A pull collects all that it can read.",
        _ => "The logger gives a reason that this sunlog does not know.",
    };

    public string InWords
    {
        get
        {
            string last = LastGood is { } time ? $"the last good call was at {StationWords.Utc(time)}" : "no good call yet";
            return Failure is null ? last : $"{last}; the latest failed ({Failure})";
        }
    }
}
