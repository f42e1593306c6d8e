namespace Sunlog.Analysis;

/// <summary>How values are spelled in options, messages and JSON, whatever the machine's locale.</summary>
internal static class Spelling
{
    /// <summary><c>DayOfYear</c> is spelled <c>day-of-year</c>.</summary>
    public static string Word(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T? Parse<T>(string word)
        where T : struct, Enum =>
        Enum.GetValues<T>().Where(value => value.Word().Equals(word, StringComparison.OrdinalIgnoreCase)).Cast<T?>().FirstOrDefault();

    public static string Iso(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>A number to so many decimals, or a dash where it is undefined.</summary>
    public static string Fixed(this double value, int decimals) =>
        double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string MonthName(int month) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month);

    /// <summary>Months as ranges, which may pass the turn of the year: <c>November to February, July</c>. There must be fewer than twelve.</summary>
    public static string Months(IReadOnlyCollection<int> months)
    {
        static int After(int month) => (month % 12) + 1;
        int End(int month) => months.Contains(After(month)) ? End(After(month)) : month;
        string RunFrom(int first) => End(first) == first ? MonthName(first) : $"{MonthName(first)} to {MonthName(End(first))}";
        return string.Join(", ", months.Except(months.Select(After)).Order().Select(RunFrom));
    }

    /// <summary>Years as ranges: <c>2001-2005,2008</c>.</summary>
    public static string Ranges(IEnumerable<int> years)
    {
        var sorted = new SortedSet<int>(years);
        return string.Join(",", sorted.Where(year => !sorted.Contains(year - 1))
            .Zip(sorted.Where(year => !sorted.Contains(year + 1)), (first, last) => first == last ? $"{first}" : $"{first}-{last}"));
    }
}
