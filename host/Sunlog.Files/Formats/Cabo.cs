namespace Sunlog.Files;

/// <summary>
/// Wageningen's CABO weather file: remarks after *, a line with the site and two Ångström coefficients, then nine numbers a day.
/// Positive coefficients say that the fourth number is sunshine, not radiation.
/// </summary>
internal static class Cabo
{
    private const int Values = 9;
    private const int FirstMeasurement = 3;

    public static Recipe? Propose(RawTable table)
    {
        string[][] lines = [.. table.Head.Where(row => !IsRemark(row.Text)).Take(2).Select(row => CropWeather.Words(row.Text))];
        if (lines is not [[var longitude, var latitude, var altitude, var a, var b], { Length: Values } day]
            || !Numbers.TryParse(a, out double intercept) || !Numbers.TryParse(b, out double slope) || Math.Abs(intercept) > 1 || Math.Abs(slope) > 1
            || !day.All(word => Numbers.TryParse(word, out _)) || day[1].Length != 4 || !Numbers.IsDigits(day[2]))
        {
            return null;
        }

        RawTable days = table.Remade(Days(table));
        string columns = intercept > 0 && slope > 0 ? "columns with sunshine" : "columns with radiation";
        Recipe recipe = FormatTable.Named("Cabo").Read(days, days.Head is [var first, ..] ? first : new(1, []), columns)!;
        return recipe.RefineAll(values => values with { Guard = Measured(values.Column.Index - FirstMeasurement) }) with
        {
            // The years of a station are NL1.976, NL1.977 and so on.
            Station = table.Input.Stem,
            Place = Place.Parse(latitude, longitude, altitude),
            RadiationComputed = CropWeather.ComputedBy(table.Head.Select(row => row.Text).Where(IsRemark)),
        };
    }

    private static bool IsRemark(string line) => line.AsSpan().TrimStart() is ['*', ..];

    /// <summary>
    /// A line with -999 for the station's number gives the status of the values below it, until the next such line.
    /// In some published years these lines have lost that mark, but no day's weather is six of the numbers 1, 2 and 3.
    /// </summary>
    private static bool IsStatus(string[] words) =>
        words[0].TrimEnd('.') == "-999" || words[FirstMeasurement..].All(word => Numbers.TryParse(word, out double code) && code is 1 or 2 or 3);

    /// <summary>Status 1 is measured, 2 interpolated and 3 estimated.</summary>
    private static Guard Measured(int digit) => new(row => row[Values].Length <= digit || row[Values][digit] == '1', "marked as interpolated or estimated");

    private static IEnumerable<Row> Days(RawTable table)
    {
        string status = "";
        foreach ((int line, string text) in table.WholeLines().Where(line => !IsRemark(line.Text)).Skip(1))
        {
            string[] words = CropWeather.Words(text);
            if (words.Length != Values)
            {
                yield return new Row(line, words) { Fault = $"it has {words.Length} values, and a CABO file has {Values}" };
            }
            else if (IsStatus(words))
            {
                status = string.Concat(words[FirstMeasurement..].Select(word => word[0]));
            }
            else
            {
                yield return new Row(line, [.. words, status]);
            }
        }
    }
}
