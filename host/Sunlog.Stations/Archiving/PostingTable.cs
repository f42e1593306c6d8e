namespace Sunlog.Stations;

/// <summary>At which station a log's records of one revision were measured.</summary>
/// <param name="Log">The log's id.</param>
/// <param name="Revision">Of the settings. It also stands for earlier ones that have no posting, and the last for all later ones.</param>
/// <param name="Station">The station's id.</param>
/// <param name="DecidedAt">The <see cref="Moment"/> at which the user said so, or one of the constants here.</param>
internal sealed record Posting(long Log, long Revision, long Station, long DecidedAt = Posting.ByName)
{
    /// <summary>The logger's name and site put it there.</summary>
    public const long ByName = 0;

    /// <summary>It logged the same hours as another logger of that name and site.</summary>
    public const long ByOverlap = 1;

    /// <summary>The first date for which it holds, in days since 1970; 0 unless a station was split there.</summary>
    public long Date { get; init; }

    /// <summary>The start of that date, in seconds since 1970.</summary>
    public long Time { get; init; }

    public bool IsUsersWord => DecidedAt > ByOverlap;
}

/// <summary>Whose the records are. A record's <c>station</c> column follows from the postings, and is no part of what was logged.</summary>
internal sealed class PostingTable(Database database)
{
    private const string NoteLatest =
        "UPDATE logs SET station = (SELECT station FROM postings WHERE log = $1 ORDER BY revision DESC, date DESC LIMIT 1) WHERE id = $1";

    /// <summary>The station of a record <c>r</c>, in SQL.</summary>
    public static string StationOf(RecordKind kind)
    {
        string revision = kind == RecordKind.Health
            ? "coalesce((SELECT max(s.revision) FROM settings s WHERE s.log = r.log AND s.time <= r.time), 0)"
            : "r.revision";
        string posted = $"""
            coalesce(
                (SELECT min(q.revision) FROM postings q WHERE q.log = r.log AND q.revision >= {revision}),
                (SELECT max(q.revision) FROM postings q WHERE q.log = r.log))
            """;
        string hasBegun = kind switch
        {
            RecordKind.Day => "p.date <= r.date",
            RecordKind.Interval => "p.time <= r.start",
            RecordKind.Health or RecordKind.Settings => "p.time <= r.time",
            _ => "true",
        };
        return $"(SELECT p.station FROM postings p WHERE p.log = r.log AND p.revision = {posted} AND {hasBegun} ORDER BY p.date DESC LIMIT 1)";
    }

    public List<Posting> Of(long log) => Where("log = $1", log);

    public List<Posting> At(long station) => Where("station = $1", station);

    /// <summary>The records of each log that the postings give a station.</summary>
    public IEnumerable<RecordRange> Ranges(long station) => At(station).Select(posting => posting.Log).Distinct().SelectMany(log =>
    {
        List<(Stretch Revisions, Stretch Dates)> own = [];
        List<IGrouping<long, Posting>> revisions = [.. Of(log).GroupBy(posting => posting.Revision)];
        long start = Stretch.All.Start;
        foreach (IGrouping<long, Posting> revision in revisions)
        {
            long end = revision == revisions[^1] ? Stretch.All.End : revision.Key + 1;
            foreach (Stretch dates in DatesAt(station, [.. revision]))
            {
                int before = own.FindIndex(range => range.Dates == dates && range.Revisions.End == start);
                if (before < 0)
                {
                    own.Add((new Stretch(start, end), dates));
                }
                else
                {
                    own[before] = (own[before].Revisions with { End = end }, dates);
                }
            }

            start = end;
        }

        return own.Select(range => new RecordRange(SourceId.OfLog(log), range.Dates, range.Revisions, Stretch.All));
    });

    /// <summary>Notes that with this revision the logger itself said that it stood elsewhere. That stays true through any merge.</summary>
    public void NoteMove(long log, long revision) => database.Insert("OR IGNORE INTO moves", log, revision);

    /// <summary>Notes that a move was made with an earlier revision than was known.</summary>
    public void AdvanceMove(long log, long known, long revision) =>
        database.Execute("UPDATE OR REPLACE moves SET revision = $3 WHERE log = $1 AND revision = $2", log, known, revision);

    /// <summary>The last revision before the logger's first move after a given one; null if it has stayed.</summary>
    public long? LastBeforeMove(long log, long revision) => database.Number(
        """
        SELECT max(revision) FROM postings
        WHERE log = $1 AND revision < (SELECT min(revision) FROM moves WHERE log = $1 AND revision > $2)
        """,
        log, revision);

    /// <summary>Adds postings or replaces them. Records that are already there follow only after <see cref="Refile(long)"/>.</summary>
    public void Put(params IEnumerable<Posting> postings)
    {
        foreach (Posting posting in postings)
        {
            database.Insert("OR REPLACE INTO postings", posting.Log, posting.Revision, posting.Date, posting.Time, posting.Station, posting.DecidedAt);
            database.Execute(NoteLatest, posting.Log);
        }
    }

    /// <summary>Replaces postings, and takes the records along.</summary>
    public void Move(IReadOnlyCollection<Posting> postings)
    {
        Put(postings);
        foreach (long log in postings.Select(posting => posting.Log).Distinct())
        {
            Refile(log);
        }
    }

    /// <summary>Takes a station's postings away. What they held goes with the neighbouring revisions or dates.</summary>
    public void Clear(long station)
    {
        List<long> logs = [.. At(station).Select(posting => posting.Log).Distinct()];
        database.Execute("DELETE FROM postings WHERE station = $1", station);
        foreach (long log in logs)
        {
            database.Execute(
                """
                UPDATE postings AS p SET date = 0, time = 0
                WHERE log = $1 AND date = (SELECT min(date) FROM postings WHERE log = $1 AND revision = p.revision)
                """,
                log);
            database.Execute(NoteLatest, log);
            Refile(log);
        }
    }

    public void Refile(long log) => Array.ForEach(Enum.GetValues<RecordKind>(), kind => Refile(log, kind));

    public void Refile(long log, RecordKind kind) =>
        database.Execute($"UPDATE {Schema.Table(kind)} AS r SET station = {StationOf(kind)} WHERE log = $1 AND station IS NOT {StationOf(kind)}", log);

    /// <summary>The dates that the postings of one revision give a station.</summary>
    private static IEnumerable<Stretch> DatesAt(long station, List<Posting> postings)
    {
        long StartOf(int index) => index == 0 ? Stretch.All.Start : postings.ElementAtOrDefault(index)?.Date ?? Stretch.All.End;
        return Enumerable.Range(0, postings.Count)
            .Where(index => postings[index].Station == station)
            .Select(index => new Stretch(StartOf(index), StartOf(index + 1)));
    }

    private List<Posting> Where(string condition, long id) => database.Query(
        $"SELECT log, revision, station, decided_at, date, time FROM postings WHERE {condition} ORDER BY log, revision, date",
        row => new Posting(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3)) { Date = row.GetInt64(4), Time = row.GetInt64(5) },
        id);
}
