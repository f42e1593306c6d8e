using System.Text;

namespace Sunlog.Reports;

/// <summary>Numbers and the study's terms as the report prints them.</summary>
internal static class Prose
{
    public const string Daily = "MJ/m² per day";

    /// <summary>With a true minus, and commas from 10,000 on, which leaves years alone.</summary>
    public static string Number(double value, int decimals = 0) => !double.IsFinite(value) ? "–"
        : (Math.Abs(value) >= 10_000 ? value.ToString($"N{decimals}", CultureInfo.InvariantCulture) : value.Fixed(decimals)).Replace('-', '−');

    public static string Signed(double value, int decimals) => (Math.Round(value, decimals) > 0 ? "+" : "") + Number(value, decimals);

    public static string Percent(double share, int decimals = 0) => $"{Number(100 * share, decimals)}\u00A0%";

    public static string PlusMinus(double value, double spread, int decimals) => Number(value, decimals) + (double.IsFinite(spread) ? $"\u00A0±\u00A0{Number(spread, decimals)}" : "");

    public static string Coefficient(double value, Interval interval) => PlusMinus(value, interval.High - value, 3);

    public static string Count(int count, string plural) => $"{Number(count)} {(count == 1 ? plural[..^1] : plural)}";

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Paragraph(params string?[] sentences) => string.Join(" ", sentences.OfType<string>());

    public static string List(IReadOnlyList<string> items, int most = 6) => items.Count == 1 ? items[0]
        : items.Count > most ? $"{string.Join(", ", items.Take(most - 1))} and {items.Count - most + 1} more"
        : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>Replaces what XML cannot hold, and what would reverse the direction of the text after it.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (Rune letter in text.EnumerateRunes())
        {
            bool isUnfit = Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
            printable.Append(units[..(isUnfit ? Rune.ReplacementChar : letter).EncodeToUtf16(units)]);
        }

        return printable.ToString();
    }

    public static string Years(Points points) => Design.Years(points).Replace("-", "–").Replace(",", ", ");

    /// <summary>What the points of a step are called where the reader must see that they are means.</summary>
    public static string Values(this TimeStep step) => step switch
    {
        TimeStep.Daily => "days",
        TimeStep.Monthly => "monthly means",
        TimeStep.Climatology => "long-term monthly means",
        _ => "long-term daily means",
    };

    public static string Place(Site site) => $"{Number(Math.Abs(site.Latitude), 2)}°\u00A0{(site.Latitude < 0 ? 'S' : 'N')}"
        + (site.Longitude is double east ? $", {Number(Math.Abs(east), 2)}°\u00A0{(east < 0 ? 'W' : 'E')}" : "")
        + (site.AltitudeMetres is double metres ? $", {Number(metres)}\u00A0m" : "");

    public static string Equation(Basis basis) => $"H/{(basis.ClearSky ? "Hc" : "H₀")} = a + b\u00A0n/{(basis.NaturalHorizon ? "Nnh" : "N")}";

    /// <summary>What a season is called, with its months unless the name already gives them.</summary>
    public static string SeasonName(this Study study, string name)
    {
        if (study.Options.Seasons.FirstOrDefault(season => season.Name == name)?.Months is not { } months)
        {
            return name;
        }

        string[] words = [.. months.Select(month => Spelling.MonthName(month)[..3])];
        bool unbroken = months.Zip(months.Skip(1)).All(pair => pair.Second == (pair.First % 12) + 1);
        string span = unbroken && words.Length > 1 ? $"{words[0]}–{words[^1]}" : string.Join(", ", words);
        return name.Equals(span.Replace('–', '-'), StringComparison.OrdinalIgnoreCase) ? span : $"{name} ({span})";
    }

    /// <summary>The data that the line was fitted to: <c>14,610 days of 1980–2019</c>.</summary>
    public static string FittedData(this Study study) => $"{Number(study.Line.Whole.Sample.Points.Length)} {study.Design.Step.Values()}"
        + (study.Design.IsDated ? $" of {Years(study.Design.Fitting)}" : "")
        + (study.IsPooled ? $" at {Count(Means.Stations(study.Line.Whole.Sample.Points).Count(), "stations")}" : "");

    /// <summary>The data that it was validated on, and how they were kept from it.</summary>
    public static string HeldOutData(this Study study)
    {
        Fit fit = study.Line.Whole;
        string points = $"{Number(fit.Validated.Points.Length)} {fit.Validated.Step.Values()}";
        return fit.ValidationMethod switch
        {
            ValidationMethod.OtherYears => $"{points} of {Years(study.Design.Validating)}, which took no part in the fit",
            ValidationMethod.HeldOutYears => $"{points}, each year predicted by a fit to the other years",
            ValidationMethod.HeldOutStations => $"{points}, each station predicted by a fit to the other stations",
            _ => $"{points} in {fit.Sample.Blocks.Length} stretches, each predicted by a fit to the others",
        };
    }
}
