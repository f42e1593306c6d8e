namespace Sunlog.Stations;

/// <summary>How a logger was when it was last reached.</summary>
/// <param name="Time">By this computer's clock.</param>
/// <param name="ClockError">Seconds that its clock was ahead; null if that was unset.</param>
/// <param name="HealthEnd">How many health records it had written.</param>
/// <param name="Card">The state of its card.</param>
/// <param name="SupplyMillivolts">Null if it is not measured.</param>
internal sealed record Contact(DateTimeOffset Time, long? ClockError, long HealthEnd, CardState Card, long? SupplyMillivolts)
{
    /// <summary>Null unless it was enrolled.</summary>
    public CallState? Calls { get; init; }

    public static Contact Of(StationStatus status) =>
        new(status.ReceivedAt, status.ClockErrorSeconds, status.End(RecordKind.Health), status.Card, status.Values[StatusField.Supply])
        {
            Calls = status.Calls,
        };
}

/// <summary>A good call that followed failed ones.</summary>
/// <param name="Failure">The logger's reason for the last of those, as <see cref="CallState.Failure"/> names it.</param>
/// <param name="Time">By this computer's clock.</param>
internal sealed record CallRecovery(string Failure, DateTimeOffset Time);

/// <summary>Where and how each logger was last found. It is kept by log, so that it follows a logger through merges and splits.</summary>
internal sealed class ContactTable(Database database)
{
    /// <summary>Among the faults: that the collector has refused a message in the logger's name since the last contact.</summary>
    public const string Refusal = "call-refused";

    /// <summary>Among the faults, with the reason after it: the end of the latest failures of calls. It outlasts later contacts.</summary>
    private const string Recovery = "calls-recovered:";

    public Contact? Of(long log) => database.Query(
        """
        SELECT reached_at, clock_error_s, health_end, card, supply_mv, minutes, good_at, result
        FROM contacts LEFT JOIN calls USING (log) WHERE log = $1
        """,
        row => new Contact(Moment.TimeOf(row.GetInt64(0)), row[1] as long?, row.GetInt64(2), (CardState)row.GetInt64(3), row[4] as long?)
        {
            Calls = row[5] is long minutes
                ? new CallState(minutes, row[6] is long good ? Moment.TimeOf(good) : null, (CallResult?)(row[7] as long?))
                : null,
        },
        log).FirstOrDefault();

    /// <summary>The names of the faults at the last contact, each with the first of the contacts in a row that found it.</summary>
    public Dictionary<string, DateTimeOffset> Faults(long log) =>
        database.Query("SELECT name, first_seen FROM faults WHERE log = $1", row => (row.GetString(0), Moment.TimeOf(row.GetInt64(1))), log).ToDictionary();

    /// <summary>Call it within a write.</summary>
    public void Note(long log, Contact contact, IEnumerable<string> faults)
    {
        Dictionary<string, DateTimeOffset> before = Faults(log);
        IEnumerable<string> names = faults.Union(before.Keys.Where(IsRecovery));
        Put(log, contact, names.ToDictionary(name => name, name => before.GetValueOrDefault(name, contact.Time)));
    }

    public void NoteRefusal(long log, DateTimeOffset time) => database.Insert("OR REPLACE INTO faults", log, Refusal, Moment.Of(time));

    public void NoteRecovery(long log, CallRecovery recovery)
    {
        database.Execute("DELETE FROM faults WHERE log = $1 AND name GLOB $2", log, Recovery + "*");
        database.Insert("INTO faults", log, Recovery + recovery.Failure, Moment.Of(recovery.Time));
    }

    public CallRecovery? RecoveryOf(long log) => Faults(log)
        .Where(fault => IsRecovery(fault.Key))
        .Select(fault => new CallRecovery(fault.Key[Recovery.Length..], fault.Value))
        .FirstOrDefault();

    /// <summary>Notes under its board's last log that a logger has lost its settings. The new health records are not that log's.</summary>
    public void NoteWiped(long log, StationStatus status, long healthEnd) =>
        Note(log, Contact.Of(status) with { ClockError = null, HealthEnd = healthEnd }, [LoggerFault.NameOf(Fault.Unconfigured)]);

    public void Put(long log, Contact contact, Dictionary<string, DateTimeOffset> faults)
    {
        database.Insert(
            "OR REPLACE INTO contacts", log, Moment.Of(contact.Time), contact.ClockError, contact.HealthEnd, (int)contact.Card, contact.SupplyMillivolts);
        database.Execute("DELETE FROM calls WHERE log = $1", log);
        if (contact.Calls is { } calls)
        {
            database.Insert("INTO calls", log, calls.Minutes, calls.LastGood is { } good ? Moment.Of(good) : null, (int?)calls.Latest);
        }

        database.Execute("DELETE FROM faults WHERE log = $1", log);
        foreach ((string name, DateTimeOffset since) in faults)
        {
            database.Insert("INTO faults", log, name, Moment.Of(since));
        }
    }

    /// <summary>A log has one address on the network, and one by cable or access point. Of each, the one reached last is kept.</summary>
    public void NoteAddress(long log, bool isNetwork, string address, long reachedAt) => database.Execute(
        "INSERT INTO addresses VALUES ($1, $2, $3, $4) ON CONFLICT DO UPDATE SET address = $3, reached_at = $4 WHERE reached_at < $4",
        log, isNetwork, address, reachedAt);

    /// <summary>
    /// Gives each station its logger's address: that on the network if it has one, and none at which another logger answered later.
    /// A logger that calls is not at the cable by which it was set up.
    /// </summary>
    public void HandOutAddresses() => database.Execute(
        """
        UPDATE stations SET address = (
            SELECT own.address FROM addresses own JOIN logs ON logs.id = own.log
            WHERE logs.station = stations.id
                AND (own.is_network OR logs.board NOT IN (SELECT board FROM enrolments WHERE key IS NOT NULL))
                AND NOT EXISTS (SELECT 1 FROM addresses other WHERE other.address = own.address AND other.reached_at > own.reached_at)
            ORDER BY own.is_network DESC, own.reached_at DESC, own.address LIMIT 1)
        """);

    private static bool IsRecovery(string fault) => fault.StartsWith(Recovery, StringComparison.Ordinal);
}
