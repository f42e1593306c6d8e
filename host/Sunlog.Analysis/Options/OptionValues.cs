namespace Sunlog.Analysis;

/// <summary>The values of the analysis options, as users write them.</summary>
internal static class OptionValues
{
    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static int? Whole(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : null;

    // 0.9 is far more likely a share than a percentage, so it is refused rather than taken to mean nearly nothing.
    public static double Coverage(string text) => Number(text.TrimEnd('%')) is (0 or > 1 and <= 100) and double percent
        ? percent / 100
        : throw new InputException($"--min-coverage {text}: give a percentage up to 100, such as 95.");

    public static OrderedDictionary<string, double> Coefficients(string text)
    {
        OrderedDictionary<string, double> values = [];
        foreach (string[] pair in text.Split(',').Select(item => item.Split('=', StringSplitOptions.TrimEntries)))
        {
            if (pair is not [string name, string written] || Number(written) is not double value || !values.TryAdd(name, value))
            {
                throw new InputException($"--coefficients {text}: give each name once with its value, and a decimal point, as in a=0.25,b=0.5.");
            }
        }

        return values;
    }

    /// <summary>Lists such as <c>1,3-5</c>; null where any end cannot be read.</summary>
    private static List<(int First, int Last)>? Ranges(string text, Func<string, int?> read)
    {
        List<(int, int)> ranges = [];
        foreach (string[] ends in text.Split(',').Select(range => range.Split(['-', '–'], StringSplitOptions.TrimEntries)))
        {
            if (ends.Length > 2 || read(ends[0]) is not int first || read(ends[^1]) is not int last)
            {
                return null;
            }

            ranges.Add((first, last));
        }

        return ranges;
    }

    public static HashSet<int> Years(string option, string text) =>
        Ranges(text, year => Whole(year, 1000, 9999)) is { } ranges && ranges.All(range => range.First <= range.Last)
            ? [.. ranges.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1))]
            : throw new InputException($"{option} {text}: give years of four digits, the earlier first, as in 2001-2005 or 1990,1995-1999.");

    public static Season Season(string text)
    {
        static int? Month(string word) => Whole(word, 1, 12) ?? Enumerable.Range(1, 12).Cast<int?>()
            .FirstOrDefault(month => word.Length >= 3 && Spelling.MonthName(month!.Value).StartsWith(word, StringComparison.OrdinalIgnoreCase));

        return text.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string months] && Ranges(months, Month) is { } ranges
            ? new Season(name, [.. ranges.SelectMany(range => MonthsFrom(range.First, range.Last))])
            : throw new InputException($"--season {text}: give a name and its months, as in dry=1-5, wet=nov-apr or rains=3-5,10-12.");
    }

    /// <summary>They may run over New Year.</summary>
    private static IEnumerable<int> MonthsFrom(int first, int last) =>
        Enumerable.Range(first - 1, ((last - first + 12) % 12) + 1).Select(month => (month % 12) + 1);
}
