namespace Sunlog.Stations;

/// <summary>Everything collected from loggers and files, in one SQLite file. No logged record is ever changed or removed.</summary>
internal sealed class Archive : IDisposable
{
    private Archive(Database database, bool create)
    {
        Database = database;
        try
        {
            new Migration(this).Prepare(create);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public Database Database { get; }

    public StationTable Stations => new(Database);

    public LogTable Logs => new(Database);

    public PostingTable Postings => new(Database);

    public ContactTable Contacts => new(Database);

    public EnrolmentTable Enrolments => new(Database);

    public CorrectionTable Corrections => new(this);

    public static Archive Open(string path) => new(new Database(path, create: false), create: false);

    public static Archive OpenOrCreate(string path) => new(new Database(path, create: true), create: true);

    /// <summary>Opens what is left of a file that may have lost its end.</summary>
    public static Archive OpenDamaged(string path) => new(new Database(path, create: false, isForgiving: true), create: false);

    public ImportedDays Imports(ArchivedStation station) => new(Database, station.Id);

    /// <summary>How many dates the station has, as they were logged or imported, and the first and last of them.</summary>
    public (long Days, DateOnly? First, DateOnly? Last) Extent(ArchivedStation station) => Extent(station, DateSpan.Always);

    public (long Days, DateOnly? First, DateOnly? Last) Extent(ArchivedStation station, DateSpan span)
    {
        List<DateSpan> dates = DatesOf(station.Id, span);
        return dates.Count == 0 ? default : (dates.Sum(part => part.Length), dates[0].From, dates[^1].To);
    }

    /// <summary>The dates within a span that a station has, as they were logged or imported.</summary>
    public List<DateSpan> DatesOf(long station, DateSpan span) => DateSpans.Union(Database.Query(
        """
        SELECT date, date FROM days WHERE station = $1 AND date BETWEEN $2 AND $3
        UNION ALL SELECT first_date, last_date FROM imported_runs WHERE station = $1 AND last_date >= $2 AND first_date <= $3
        """,
        row => new DateSpan(LoggedDay.DateOf(row.GetInt64(0)), LoggedDay.DateOf(row.GetInt64(1))).Within(span),
        station, LoggedDay.NumberOf(span.From), LoggedDay.NumberOf(span.To)));

    /// <summary>All that is a station's, with what its loggers have yet to deliver.</summary>
    public Scope RecordsOf(long station) => new([.. Postings.Ranges(station), .. new ImportedDays(Database, station).Ranges()]);

    public List<long> StationsWith(SourceId source) => Database.Numbers(
        source.IsImport ? "SELECT DISTINCT station FROM imported_runs WHERE import = $1" : "SELECT DISTINCT station FROM postings WHERE log = $1",
        source.Id);

    /// <summary>The station's health records or its settings, oldest first, each with its log.</summary>
    public List<(LogEntry Log, Record Record)> History(ArchivedStation station, RecordKind kind) =>
    [
        .. Logs.At(station.Id).SelectMany(log =>
            Database.Records(kind, (_, record) => (log, record), "WHERE log = $1 AND +station = $2 ORDER BY sequence", log.Id, station.Id)),
    ];

    /// <summary>The start of a command that the user may paste, such as <c>sunlog stations retire NAME --archive FILE</c>.</summary>
    public string Command(string words) => $"sunlog {words} --archive {StationWords.Argument(Database.Path)}";

    public void Dispose() => Database.Dispose();
}
