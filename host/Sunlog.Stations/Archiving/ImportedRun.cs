namespace Sunlog.Stations;

/// <summary>A day from a station file.</summary>
/// <param name="Values">The measurements.</param>
/// <param name="Flags">Those that an export gave it.</param>
/// <param name="Import">The id of its import, once it is stored.</param>
internal readonly record struct ImportedDay(Observation Values, RecordFlags Flags, long Import = 0)
{
    public DateOnly Date => Values.Date;

    /// <summary>Whether it comes from an export, with corrections already in it.</summary>
    public bool IsCorrected => (Flags & (DayFlags.Corrected | DayFlags.Redated)) != 0;

    public RecordOrigin Origin => new(SourceId.OfImport(Import), Date);

    /// <summary>This day with what it lacks from one that it supersedes.</summary>
    public ImportedDay Over(ImportedDay older) =>
        Values.Lacking(older.Values).Length == 0 ? this : new(Values.FilledFrom(older.Values), Flags | older.Flags, Import);
}

/// <summary>
/// Consecutive days of one import, as one row of the archive. A row for each day or value would cost many times what reading the file does.
/// A column goes by its heading in a plain file, so a new quantity needs no new version.
/// </summary>
/// <param name="Import">The id of its import.</param>
/// <param name="First">The first date.</param>
/// <param name="Headings">Of the columns that have any value.</param>
/// <param name="Values">One column after another; NaN for no value.</param>
internal sealed record ImportedRun(long Import, DateOnly First, string[] Headings, double[] Values)
{
    public const string Coverage = "coverage";
    public const string Flags = "flags";

    private const int MostDays = 366;

    public int Length => Values.Length / Headings.Length;

    public DateSpan Dates => new(First, First.Moved(Length - 1));

    /// <summary>Packs days that are in order of date.</summary>
    public static IEnumerable<ImportedRun> Of(long import, List<ImportedDay> days)
    {
        IEnumerable<(string, Func<int, double?>)> measured = Quantity.Archived
            .Select(quantity => (quantity.Heading, (Func<int, double?>)(index => quantity.Of(days[index].Values))));
        return Of(
            import,
            days.ConvertAll(day => day.Date),
            [
                .. measured,
                (Coverage, index => days[index].Values.Coverage),
                (Flags, index => days[index].Flags == RecordFlags.None ? null : (int)days[index].Flags),
            ]);
    }

    /// <summary>Packs columns, each of which gives its value for the index of a date.</summary>
    public static IEnumerable<ImportedRun> Of(long import, List<DateOnly> dates, (string Heading, Func<int, double?> ValueAt)[] columns)
    {
        double[] values = new double[columns.Length * MostDays];
        for (int start = 0, length; start < dates.Count; start += length)
        {
            length = 1;
            while (length < MostDays && start + length < dates.Count && dates[start + length].DayNumber == dates[start].DayNumber + length)
            {
                length++;
            }

            List<string> headings = [];
            foreach ((string heading, Func<int, double?> valueAt) in columns)
            {
                // The first column is always kept, since it tells how many days there are.
                if (Fill(values.AsSpan(headings.Count * length, length), start, valueAt) || headings.Count == 0)
                {
                    headings.Add(heading);
                }
            }

            yield return new ImportedRun(import, dates[start], [.. headings], values[..(headings.Count * length)]);
        }
    }

    /// <summary>The part within a span that touches it.</summary>
    public ImportedRun Within(DateSpan span)
    {
        DateSpan kept = Dates.Within(span);
        int skipped = kept.From.DayNumber - First.DayNumber;
        IEnumerable<double> values = Values.Chunk(Length).SelectMany(column => column.Skip(skipped).Take(kept.Length));
        return this with { First = kept.From, Values = [.. values] };
    }

    public bool Has(string heading) => Array.IndexOf(Headings, heading) is >= 0 and var column
        && Values.AsSpan(column * Length, Length).ContainsAnyExcept(double.NaN);

    /// <summary>Its days within a span, with these quantities. One that only a later release knows stays unread.</summary>
    public IEnumerable<ImportedDay> Days(DateSpan span, IReadOnlyList<Quantity> quantities)
    {
        (Quantity Quantity, int Column)[] held =
            [.. quantities.Select(quantity => (quantity, Column: Array.IndexOf(Headings, quantity.Heading))).Where(each => each.Column >= 0)];
        (int coverage, int flags) = (Array.IndexOf(Headings, Coverage), Array.IndexOf(Headings, Flags));
        DateSpan dates = Dates.Within(span);
        for (int day = dates.From.DayNumber - First.DayNumber; day <= dates.To.DayNumber - First.DayNumber; day++)
        {
            var values = new Observation(First.AddDays(day), null, null) { Coverage = At(coverage, day) };
            foreach ((Quantity quantity, int column) in held)
            {
                values = At(column, day) is { } value ? quantity.With(values, value) : values;
            }

            yield return new ImportedDay(values, (RecordFlags)(int)(At(flags, day) ?? 0), Import);
        }
    }

    /// <summary>Returns whether there was any value.</summary>
    private static bool Fill(Span<double> column, int start, Func<int, double?> valueAt)
    {
        bool hasAny = false;
        for (int day = 0; day < column.Length; day++)
        {
            double? value = valueAt(start + day);
            hasAny |= value is not null;
            column[day] = value ?? double.NaN;
        }

        return hasAny;
    }

    private double? At(int column, int day) => column >= 0 && Values[(column * Length) + day] is var value and not double.NaN ? value : null;
}
