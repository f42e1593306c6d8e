namespace Sunlog.Files;

/// <summary>Joins rows by date. Two rows for one date may complete or repeat each other. Weather on which they disagree is left out.</summary>
internal static class Join
{
    public static List<Observation> ByDate(List<Entry> entries, string station, Intake intake, Series table)
    {
        if (Enumerable.Range(0, entries.Count).All(index => index == 0 || entries[index - 1].Values.Date < entries[index].Values.Date))
        {
            return entries.ConvertAll(entry => entry.Values);
        }

        List<Observation> joined = [];
        List<string> conflicts = [];

        // Stations may also follow one another with nothing between them but a leap back in time.
        int restart = entries.Skip(1).Where((entry, index) => entry.Values.Date.DayNumber < entries[index].Values.Date.DayNumber - 30).FirstOrDefault().Line;
        Remedy[] above = restart == 0 || table.Recipe.Time!.Spread.Count > 0
            ? []
            : [Remedy.Of($"only the rows above line {restart} are meant", "--rows-to", $"{restart - 1}")];
        IEnumerable<Remedy> tables = table.SecondHeader is { } line ? Series.EitherTable(line) : StationColumn.Remedies(table.Recipe).Concat(above);
        string? wayOut = null;
        int repeats = 0;
        List<DateOnly> disputed = [];
        Entry[] sorted = [.. entries.OrderBy(entry => entry.Values.Date.DayNumber)];
        foreach (Entry[] same in Means.Runs(sorted.Length, index => sorted[index].Values.Date.DayNumber).Select(run => sorted[run]))
        {
            if (Quantity.Daily.Select(quantity => Conflict(same, quantity)).FirstOrDefault(found => found is not null) is not { } conflict)
            {
                repeats += same.Skip(1).Count(entry => entry.Values.IsSolar && entry.Values == same[0].Values);
                joined.Add(Merge(same, disputed));
                continue;
            }

            wayOut ??= WayOut(same[0].Table != same[^1].Table);
            conflicts.Add(intake.Options.SkipBadRows ? conflict : throw new Impasse(conflict, wayOut, [.. tables, Remedy.SkipBadRows]).Refusal());
        }

        if (BadRows.AreMost(conflicts.Count, joined.Count) && !intake.Options.AcceptImplausible)
        {
            string extent = $"{conflicts.Count} of {conflicts.Count + joined.Count} dates have such rows, so these are no stray mistakes.";
            throw new Impasse($"{conflicts[0]} {extent}", wayOut!, tables) { IsRootCause = true }.Refusal();
        }

        if (conflicts.Count > 0)
        {
            string count = Spelling.Count(conflicts.Count, "date");
            intake.Note("conflicting-dates", station, $"{station}: left out {count} with conflicting values. The first: {conflicts[0]}");
        }

        if (repeats > 0)
        {
            intake.Note("repeated-dates", station, $"{station}: {Spelling.Count(repeats, "repeated date")} with the same values counted once.");
        }

        if (disputed.Count > 0)
        {
            string count = Spelling.Count(disputed.Count, "weather value");
            entries[^1].Table.Input.Account.Add($"Left out: {count} on which two rows disagree, the first on {disputed[0].Iso()}.");
        }

        return joined;
    }

    private static string WayOut(bool twoTables) => twoTables
        ? "If the files are of different stations, give each its site with --site FILE=LAT."
        : "If the rows are of different stations, use --station-column or --where; "
            + "if of different days or hours, name all the columns of time in --date-column.";

    /// <summary>The first row that has a quantity, and the first that has another value of it; -1 for none.</summary>
    private static (int First, int Other) Find(Entry[] same, Quantity quantity)
    {
        int first = Array.FindIndex(same, entry => quantity.Of(entry.Values) is not null);
        double? value = first < 0 ? null : quantity.Of(same[first].Values);
        return (first, Array.FindIndex(same, entry => Math.Abs((quantity.Of(entry.Values) - value) ?? 0) > (quantity.IsWeather ? 1e-3 : 1e-6)));
    }

    /// <summary>The first row, with what it lacks from the others.</summary>
    private static Observation Merge(Entry[] same, List<DateOnly> disputed)
    {
        Observation day = same[0].Values with { Coverage = same.Min(entry => entry.Values.Coverage) };
        foreach (Quantity quantity in same.Length == 1 ? [] : Quantity.Daily.Concat(Quantity.Weather))
        {
            (int first, int other) = Find(same, quantity);
            disputed.AddRange(other < 0 ? [] : [day.Date]);
            day = other >= 0 || first > 0 ? quantity.With(day, other < 0 ? quantity.Of(same[first].Values) : null) : day;
        }

        return day;
    }

    private static string? Conflict(Entry[] same, Quantity quantity)
    {
        if (same.Length == 1 || Find(same, quantity) is not (var first, >= 0 and var other))
        {
            return null;
        }

        static string Where(Entry entry) => entry.Table.Name + (entry.Line == 0 ? "" : $", line {entry.Line}");
        (Observation a, Observation b) = (same[first].Values, same[other].Values);
        string values = $"{quantity.Name} {quantity.Of(b):0.####} {quantity.Symbol}".TrimEnd() + $" here, but {quantity.Of(a):0.####}";
        string date = a.Date.Year == Stamp.NoYear ? $"month {a.Date.Month}" : a.Date.Iso();
        return $"{Where(same[other])}: the duplicate date {date} has {values} in {Where(same[first])}.";
    }
}
