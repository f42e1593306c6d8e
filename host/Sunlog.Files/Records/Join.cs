namespace Sunlog.Files;

/// <summary>Joins rows by date. Two rows for one date may complete or repeat each other. Weather on which they disagree is left out.</summary>
internal static class Join
{
    public static List<Observation> ByDate(List<Entry> entries, string station, Intake intake, Series table)
    {
        entries = IsInOrder(entries) ? entries : [.. entries.OrderBy(entry => entry.Values.Date.DayNumber)];
        List<Observation> joined = new(entries.Count);
        List<string> conflicts = [];
        IEnumerable<Remedy> tables = table.SecondHeader is { } line ? Series.EitherTable(line) : StationColumn.Remedies(table.Recipe);
        string? wayOut = null;
        int repeats = 0;
        List<(DateOnly Date, Quantity Quantity)> disputed = [];
        for (int first = 0, next; first < entries.Count; first = next)
        {
            Observation day = entries[first].Values;
            string? conflict = null;
            int undisputed = disputed.Count;
            for (next = first + 1; next < entries.Count && entries[next].Values.Date == day.Date; next++)
            {
                Entry entry = entries[next];
                if (conflict is null && Disagreement(day, entry.Values) is not null)
                {
                    conflict = Describe(entries[first..next].Find(earlier => Disagreement(earlier.Values, entry.Values) is not null), entry);
                }

                repeats += entry.Values == day && day.IsSolar ? 1 : 0;
                day = Merge(day, entry.Values, disputed);
            }

            for (int index = undisputed; index < disputed.Count; index++)
            {
                day = disputed[index].Quantity.With(day, null);
            }

            if (conflict is null)
            {
                joined.Add(day);
            }
            else
            {
                wayOut ??= WayOut(entries[first].Table != entries[next - 1].Table);
                conflicts.Add(intake.Options.SkipBadRows ? conflict : throw new Impasse(conflict, wayOut, [.. tables, Remedy.SkipBadRows]).Refusal());
            }
        }

        if (BadRows.AreMost(conflicts.Count, joined.Count) && !intake.Options.AcceptImplausible)
        {
            string extent = $"{conflicts.Count} of {conflicts.Count + joined.Count} dates have such rows, so these are no stray mistakes.";
            throw new Impasse($"{conflicts[0]} {extent}", wayOut!, tables) { IsRootCause = true }.Refusal();
        }

        if (conflicts.Count > 0)
        {
            intake.Note("conflicting-dates", station, $"{station}: left out {Spelling.Count(conflicts.Count, "date")} with conflicting values. The first: {conflicts[0]}");
        }

        if (repeats > 0)
        {
            intake.Note("repeated-dates", station, $"{station}: {Spelling.Count(repeats, "repeated date")} with the same values counted once.");
        }

        if (disputed.Count > 0)
        {
            string count = Spelling.Count(disputed.Distinct().Count(), "weather value");
            entries[^1].Table.Input.Account.Add($"Left out: {count} on which two rows disagree, the first on {disputed[0].Date.Iso()}.");
        }

        return joined;
    }

    private static bool IsInOrder(List<Entry> entries) =>
        Enumerable.Range(0, entries.Count).All(index => index == 0 || entries[index - 1].Values.Date <= entries[index].Values.Date);

    private static string WayOut(bool twoTables) => twoTables
        ? "If the files are of different stations, give each its site with --site FILE=LAT."
        : "If the rows are of different stations, use --station-column or --where; if of different days or hours, name all the columns of time in --date-column.";

    private static Quantity? Disagreement(Observation first, Observation second) =>
        Quantity.Daily.FirstOrDefault(quantity => quantity.Of(first) - quantity.Of(second) is < -1e-6 or > 1e-6);

    /// <summary>The first, with what it lacks from the second.</summary>
    private static Observation Merge(Observation first, Observation second, List<(DateOnly, Quantity)> disputed)
    {
        first = first.HasFurther ? first : first with { Further = second.Further };
        foreach (Quantity quantity in Quantity.Daily.Concat(first.Further.Equals(second.Further) ? [] : Quantity.Weather))
        {
            disputed.AddRange(quantity.IsWeather
                && quantity.Of(first) - quantity.Of(second) is < -1e-3 or > 1e-3 ? [(first.Date, quantity)] : []);
            first = quantity.Of(first) is null ? quantity.With(first, quantity.Of(second)) : first;
        }

        return first with { Coverage = second.Coverage < first.Coverage ? second.Coverage : first.Coverage ?? second.Coverage };
    }

    private static string Describe(Entry first, Entry second)
    {
        static string Where(Entry entry) => entry.Table.Name + (entry.Line == 0 ? "" : $", line {entry.Line}");
        (Observation a, Observation b) = (first.Values, second.Values);
        Quantity quantity = Disagreement(a, b)!;
        string values = $"{quantity.Name} {quantity.Of(b):0.####} {quantity.Symbol}".TrimEnd() + $" here, but {quantity.Of(a):0.####}";
        string date = a.Date.Year == Stamp.NoYear ? $"month {a.Date.Month}" : a.Date.Iso();
        return $"{Where(second)}: the duplicate date {date} has {values} in {Where(first)}.";
    }
}
