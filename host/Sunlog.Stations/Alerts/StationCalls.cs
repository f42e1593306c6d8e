namespace Sunlog.Stations;

/// <summary>How the calls of a station's logger go, as far as the archive knows.</summary>
/// <param name="State">With the later of the archive's and the logger's last good call. A reason for failure comes only with a pull.</param>
/// <param name="DueSince">When this archive's collector last had a good call, or enrolled it; null if the logger calls another.</param>
internal sealed record StationCalls(CallState State, DateTimeOffset? DueSince)
{
    /// <summary>So many calls may be missed, and an hour more, before that is an alert.</summary>
    private const int MostMissed = 3;

    /// <summary>Null unless the station's logger is enrolled.</summary>
    public static StationCalls? Of(RecentState recent)
    {
        if (!recent.HasLogger)
        {
            return null;
        }

        CallState? told = recent.Contact?.Calls;
        if (recent.History.Archive.Enrolments.Of(recent.Log!.Log.Board) is not [.., var newest] keys)
        {
            return told is null ? null : new StationCalls(told, null);
        }

        DateTimeOffset? lastGood = keys.Max(key => key.CalledAt);
        DateTimeOffset since = lastGood ?? Moment.TimeOf(newest.EnrolledAt);
        CallResult? latest = recent.Contact?.Time > since ? told?.Latest : null;
        return new StationCalls(new CallState(newest.Minutes, lastGood, latest), since);
    }

    public Alert? Judge(RecentState recent, DateTimeOffset now)
    {
        bool isOverdue = now - DueSince > TimeSpan.FromMinutes((MostMissed * State.Minutes) + 60);
        if (!isOverdue && State.Failure is null)
        {
            return null;
        }

        string advice = State.Advice
            ?? "Check that `sunlog serve --collect` runs, and the station's power and router. A pull gives the logger's own reason.";
        DateOnly since = recent.Station.DateOf(DueSince ?? recent.Contact!.Time);
        string message = $"It should call every {State.Minutes} min: {State.InWords}. {advice}";
        return recent.Raise(LoggerFault.NameOf(Fault.CallsFailing), since, message);
    }
}
