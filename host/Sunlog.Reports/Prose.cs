using System.Text;

namespace Sunlog.Reports;

/// <summary>Numbers and the study's terms as the report prints them.</summary>
internal static class Prose
{
    public const string Daily = "MJ/m² per day";

    /// <summary>With a true minus, and commas from 10,000 on, which leaves years alone.</summary>
    public static string Number(double value, int decimals = 0)
    {
        if (!double.IsFinite(value))
        {
            return "–";
        }

        string digits = Math.Abs(value) >= 10_000 ? value.ToString($"N{decimals}", CultureInfo.InvariantCulture) : value.Fixed(decimals);
        return digits.Replace('-', '−');
    }

    public static string Signed(double value, int decimals) => (Math.Round(value, decimals) > 0 ? "+" : "") + Number(value, decimals);

    public static string Percent(double share, int decimals = 0) => $"{Number(100 * share, decimals)}\u00A0%";

    /// <summary>A bias in percent: <c>2.1 % too high</c>.</summary>
    public static string TooHighOrLow(double percent) => $"{Percent(Math.Abs(percent) / 100, 1)} too {(percent > 0 ? "high" : "low")}";

    public static string PlusMinus(double value, double spread, int decimals) =>
        Number(value, decimals) + (double.IsFinite(spread) ? $"\u00A0±\u00A0{Number(spread, decimals)}" : "");

    public static string Coefficient(double value, Interval interval) => PlusMinus(value, interval.High - value, 3);

    public static string Pair(StraightLine line) =>
        $"a\u00A0=\u00A0{Coefficient(line.A, line.AInterval)} and b\u00A0=\u00A0{Coefficient(line.B, line.BInterval)}";

    public static string Count(int count, string plural) => $"{Number(count)} {(count == 1 ? plural[..^1] : plural)}";

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Paragraph(params string?[] sentences) => string.Join(" ", sentences.OfType<string>());

    /// <summary>A sentence that a paragraph has only if the condition holds.</summary>
    public static string? If(bool condition, string sentence) => condition ? sentence : null;

    public static string List(IReadOnlyList<string> items, int most = 6) => items.Count switch
    {
        1 => items[0],
        int count when count > most => $"{string.Join(", ", items.Take(most - 1))} and {count - most + 1} more",
        _ => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
    };

    /// <summary>Replaces what XML cannot hold, and what would reverse the direction of the text after it.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (Rune letter in text.EnumerateRunes())
        {
            bool isUnfit = Rune.IsControl(letter)
                || letter.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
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

    /// <summary>A row's date, as exactly as its record has it.</summary>
    public static string When(DateOnly date, Resolution resolution) => resolution switch
    {
        Resolution.Daily => date.Iso(),
        Resolution.Monthly => date.Iso()[..7],
        _ => Spelling.MonthName(date.Month),
    };

    public static string Place(Site site)
    {
        static string Degrees(double value, char positive, char negative) =>
            $"{Number(Math.Abs(value), 2)}°\u00A0{(value < 0 ? negative : positive)}";

        string longitude = site.Longitude is double east ? $", {Degrees(east, 'E', 'W')}" : "";
        string altitude = site.AltitudeMetres is double metres ? $", {Number(metres)}\u00A0m" : "";
        return Degrees(site.Latitude, 'N', 'S') + longitude + altitude;
    }

    public static string Equation(Basis basis)
    {
        string top = basis.ClearSky ? "Hc" : "H₀";
        string day = basis.NaturalHorizon ? "Nnh" : "N";
        return $"H/{top} = a + b\u00A0n/{day}";
    }

    /// <summary>What a season is called, with its months unless the name already gives them.</summary>
    public static string SeasonName(this LineStudy study, string name)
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
    public static string FittedData(this LineStudy study) => FittedData(study.Design, study.Line.Whole.PointCount);

    public static string FittedData(this RankingStudy ranking) => FittedData(ranking.Design, ranking.FittedCount);

    /// <summary>The data that it was validated on, and how they were kept from it.</summary>
    public static string HeldOutData(this LineStudy study)
    {
        Fit fit = study.Line.Whole;
        return HeldOutData(study.Design, fit.Validated.Points.Length, fit.Validated.Step, fit.ValidationMethod);
    }

    public static string HeldOutData(this Comparison comparison) =>
        HeldOutData(comparison.Design, comparison.Linear.HeldOut.Count, comparison.ScoredStep, comparison.Method);

    private static string FittedData(Design design, int count)
    {
        string years = design.IsDated ? $" of {Years(design.Fitting)}" : "";
        string stations = design.Stations.Count > 1 ? $" at {Count(Means.Stations(design.Fitting).Count(), "stations")}" : "";
        return $"{Number(count)} {design.Step.Values()}{years}{stations}";
    }

    private static string HeldOutData(Design design, int count, TimeStep step, ValidationMethod method)
    {
        string points = $"{Number(count)} {step.Values()}";
        return method switch
        {
            ValidationMethod.OtherYears => $"{points} of {Years(design.Validating)}, which took no part in the fit",
            ValidationMethod.HeldOutYears => $"{points}, each year predicted by a fit to the other years",
            ValidationMethod.HeldOutStations => $"{points}, each station predicted by a fit to the other stations",
            _ => $"{points}, each stretch of them predicted by a fit to the others",
        };
    }
}
