namespace Sunlog.Stations;

/// <summary>How the calls of a station's logger go, as far as the archive knows.</summary>
/// <param name="State">With the later of the archive's and the logger's last good call. A reason is from a pull or an unfinished call.</param>
/// <param name="DueSince">When this archive's collector last had a good call, or enrolled it; null if the logger calls another.</param>
internal sealed record StationCalls(CallState State, DateTimeOffset? DueSince)
{
    /// <summary>So many calls may be missed, and an hour more, before that is an alert.</summary>
    private const int MostMissed = 3;

    /// <summary>How the latest failures under this key ended; null if there were none.</summary>
    public CallRecovery? Recovery { get; init; }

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
        DateTimeOffset since = EnrolledKey.DueSince(keys);
        CallResult? latest = recent.Contact?.Time > since ? told?.Latest : null;
        CallRecovery? recovery = recent.History.Archive.Contacts.RecoveryOf(recent.Log.Log.Id);
        return new StationCalls(new CallState(newest.Minutes, lastGood, latest), since)
        {
            Recovery = recovery?.Time > Moment.TimeOf(newest.EnrolledAt) ? recovery : null,
        };
    }

    public Alert? Judge(RecentState recent, DateTimeOffset now)
    {
        bool isOverdue = now - DueSince > TimeSpan.FromMinutes((MostMissed * State.Minutes) + 60);
        if (!isOverdue && State.Failure is null)
        {
            return null;
        }

        string advice = OfRefusal(recent) ?? State.Advice
            ?? "Check that `sunlog serve --collect` runs, and the station's power and router. A pull gives the logger's own reason.";
        DateOnly since = recent.Station.DateOf(DueSince ?? recent.Contact!.Time);
        string message = $"It should call every {State.Minutes} min: {State.InWords}. {advice}";
        return recent.Raise(LoggerFault.NameOf(Fault.CallsFailing), since, message);
    }

    /// <summary>The message was not signed with the logger's key, so it may not have been the logger's.</summary>
    private string? OfRefusal(RecentState recent) =>
        recent.Faults.TryGetValue(ContactTable.Refusal, out DateTimeOffset time) && time > DueSince
            ? $"At {StationWords.Utc(time)} the collector refused a message in its name that was not signed with its key. "
                + "If `sunlog status` shows that its calls are refused, enrol it again."
            : null;
}
