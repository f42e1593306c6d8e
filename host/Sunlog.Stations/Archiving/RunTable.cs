using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;

namespace Sunlog.Stations;

/// <summary>The runs of imported days as rows. Each is checked against its CRC whenever it is read.</summary>
internal sealed class RunTable(Database database)
{
    /// <summary>The columns that <see cref="Read"/> needs.</summary>
    public const string Columns = "import, first_date, headings, days, crc";

    /// <summary>Null if the row is damaged.</summary>
    public static ImportedRun? Read(SqliteDataReader row)
    {
        if ((row[0], row[1], row[2], row[3], row[4]) is not (long import, long first, string headings, byte[] days, long crc))
        {
            return null;
        }

        double[] values = MemoryMarshal.Cast<byte, double>(days).ToArray();
        return crc == CrcOf(first, headings, values) ? new ImportedRun(import, LoggedDay.DateOf(first), headings.Split(' '), values) : null;
    }

    /// <summary>Those of a station that touch a span, in no order.</summary>
    public List<ImportedRun> At(long station, DateSpan span) => database.IsOld
        ? FromVersion2("station = $1 AND date BETWEEN $2 AND $3", station, LoggedDay.NumberOf(span.From), LoggedDay.NumberOf(span.To))
        : Where("station = $1 AND last_date >= $2 AND first_date <= $3", station, LoggedDay.NumberOf(span.From), LoggedDay.NumberOf(span.To));

    /// <summary>A station's share of an import.</summary>
    public List<ImportedRun> Of(long import, long station)
    {
        const string share = "import = $1 AND station = $2";
        return database.IsOld ? FromVersion2(share, import, station) : Where(share, import, station);
    }

    /// <summary>Moves the days of versions 1 and 2 into runs.</summary>
    public void Migrate()
    {
        foreach (long station in database.Numbers("SELECT id FROM stations"))
        {
            Add(station, FromVersion2("station = $1", station));
        }
    }

    /// <summary>Call it within a write.</summary>
    public void Add(long station, IEnumerable<ImportedRun> runs)
    {
        foreach (ImportedRun run in runs)
        {
            long first = LoggedDay.NumberOf(run.First);
            string headings = string.Join(' ', run.Headings);
            byte[] days = MemoryMarshal.AsBytes(run.Values.AsSpan()).ToArray();
            database.Insert(
                "INTO imported_runs (station, import, first_date, last_date, headings, crc, days)",
                station, run.Import, first, first + run.Length - 1, headings, CrcOf(first, headings, run.Values), days);
        }
    }

    private static long CrcOf(long first, string headings, double[] values) => RowCrc.Of(values, $"{first} {headings}");

    private List<ImportedRun> Where(string condition, params object[] values) => database.Query(
        $"SELECT {Columns} FROM imported_runs WHERE {condition}", row => Read(row) ?? throw ArchiveFailure.Damaged(database.Path), values);

    /// <summary>Those versions had a row for each day, and one for each value other than radiation and sunshine.</summary>
    private List<ImportedRun> FromVersion2(string condition, params object[] values)
    {
        string[] headings = [Quantity.Radiation.Heading, Quantity.Sunshine.Heading, ImportedRun.Coverage, ImportedRun.Flags];
        List<object[]> days = database.Rows(
            $"""
            SELECT import, date, radiation_mj_m2, sunshine_h, coverage, nullif(flags, 0) * 1.0
            FROM imported_days WHERE {condition} ORDER BY date
            """,
            values);
        Dictionary<(long Import, long Date, string Heading), double> further = database.Query(
            $"SELECT import, date, quantity, value FROM imported_days CROSS JOIN imported_values USING (import, date) WHERE {condition}",
            row => ((row.GetInt64(0), row.GetInt64(1), row.GetString(2)), row.GetDouble(3)),
            values).ToDictionary();
        string[] furtherHeadings = [.. further.Keys.Select(key => key.Heading).Distinct()];

        IEnumerable<ImportedRun> Pack(long import, List<object[]> rows)
        {
            Func<int, double?> Own(int column) => index => rows[index][2 + column] as double?;
            Func<int, double?> Further(string heading) =>
                index => further.TryGetValue((import, (long)rows[index][1], heading), out double value) ? value : null;
            return ImportedRun.Of(
                import,
                rows.ConvertAll(row => LoggedDay.DateOf((long)row[1])),
                [
                    .. headings.Select((heading, column) => (heading, Own(column))),
                    .. furtherHeadings.Select(heading => (heading, Further(heading))),
                ]);
        }

        return [.. days.GroupBy(row => (long)row[0]).SelectMany(import => Pack(import.Key, [.. import]))];
    }
}
