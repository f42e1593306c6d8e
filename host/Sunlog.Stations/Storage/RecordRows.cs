using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sunlog.Stations;

/// <summary>A logger's records as rows of their tables. Each is checked against its CRC whenever it is read.</summary>
internal static class RecordRows
{
    /// <summary>The records of a kind that a clause such as <c>WHERE … ORDER BY …</c> picks.</summary>
    public static List<Record> Records(this Database database, RecordKind kind, string clause, params object?[] values) =>
        database.Records(kind, (_, record) => record, clause, values);

    /// <summary>The same, each read with the id of its log.</summary>
    public static List<T> Records<T>(
        this Database database, RecordKind kind, Func<long, Record, T> read, string clause, params object?[] values)
    {
        T Checked(long log, Record record, bool isIntact) => isIntact ? read(log, record) : throw ArchiveFailure.Damaged(database.Path);
        return database.UncheckedRecords(kind, Checked, clause, values);
    }

    /// <summary>The same, each with whether it is intact.</summary>
    public static List<T> UncheckedRecords<T>(
        this Database database, RecordKind kind, Func<long, Record, bool, T> read, string clause, params object?[] values)
    {
        Layout layout = Layout.Of(kind);
        string crc = database.IsOld ? "NULL" : "crc";
        string sql = $"SELECT log, {crc}, {Schema.ColumnList(kind)} FROM {Schema.Table(kind)} {clause}";
        return database.Query(sql, row => Read(row, layout, read), values);
    }

    /// <summary>A value for each of <see cref="Schema.Columns"/>.</summary>
    public static object[] Cells(Record record) =>
        record.Text.Length > 0 ? [.. record.Values.Cast<object>(), record.TextOf(SettingField.Name)] : [.. record.Values.Cast<object>()];

    public static long CrcOf(object?[] cells) =>
        RowCrc.Of([.. cells.OfType<long>()], Encoding.UTF8.GetBytes(cells[^1] as string ?? ""));

    private static T Read<T>(SqliteDataReader row, Layout layout, Func<long, Record, bool, T> read)
    {
        const int FirstField = 2;

        // The reader's own getters check each cell's type, which doubles the time for a day.
        sqlite3_stmt statement = row.Handle!;
        var record = new Record(layout);
        Span<long> stored = stackalloc long[layout.FieldCount];
        for (int field = 0; field < layout.FieldCount; field++)
        {
            record[field] = stored[field] = raw.sqlite3_column_int64(statement, FirstField + field);
        }

        ReadOnlySpan<byte> text = record.Text.Length > 0 ? raw.sqlite3_column_blob(statement, FirstField + layout.FieldCount) : [];
        if (text.Length <= record.Text.Length)
        {
            text.CopyTo(record.Text);
        }

        bool hasCrc = raw.sqlite3_column_type(statement, 1) != raw.SQLITE_NULL;
        bool isIntact = hasCrc ? raw.sqlite3_column_int64(statement, 1) == RowCrc.Of(stored, text) : stored.SequenceEqual(record.Values);
        return read(raw.sqlite3_column_int64(statement, 0), record, isIntact);
    }
}
