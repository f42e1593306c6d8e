using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>What the words around a unit's name make of it: a factor before it, and a time after it.</summary>
internal static partial class UnitQualifiers
{
    /// <summary>The unit as a text has it, where its name starts with one word and is followed by another.</summary>
    public static Unit Apply(Unit named, string text, string firstWord, string nextWord)
    {
        double scale = FactorBefore(named, text, firstWord) ?? Subdivision(text);
        Unit unit = scale == 1 ? named : scale == 0.1 && named == Unit.Hours ? Unit.TenthsOfHours : named.Times(scale);
        if (unit.IsRate || Unit.OfSunshine.Contains(named) || RateSeconds(text, nextWord) is not { } seconds)
        {
            return !unit.IsRate && SaysPerMonth(text) ? unit.PerMonth() : unit;
        }

        return unit with { Name = $"{unit.Name}/{nextWord}", Factor = unit.Factor / seconds, IsRate = true };
    }

    private static double? FactorBefore(Unit unit, string text, string firstWord)
    {
        Match? match = Factor().Matches(text.Replace(',', '.')).FirstOrDefault(found => new Phrase(found.Groups["unit"].Value).Joined == firstWord);
        if (match is null)
        {
            return null;
        }

        double Number(string group) => double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        double factor = match.Groups["power"].Success ? Math.Pow(10, Number("power")) : match.Groups["parts"].Success ? 1 / Number("parts") : Number("plain");

        // Before other units a whole number is rather a period or a height, as in "24 h" and "10 m".
        return factor > 0 && (factor < 1 || Unit.OfEnergy.Contains(unit)) ? factor : null;
    }

    private static double Subdivision(string text)
    {
        string plain = text.Replace(',', '.');
        var words = new Phrase(text);
        return Hundredth().IsMatch(plain) || words.Have(Term.Hundredth) ? 0.01
            : Tenth().IsMatch(plain) || words.Have(Term.Tenth) ? 0.1
            : 1;
    }

    private static int? RateSeconds(string text, string nextWord)
    {
        bool divides = Divisor().Matches(text).Any(match => match.Groups["time"].Value.Equals(nextWord, StringComparison.OrdinalIgnoreCase));
        return !divides ? null : nextWord[0] switch { 'h' => 3600, 'm' => 60, _ => 1 };
    }

    private static bool SaysPerMonth(string text) => PerMonth().IsMatch(text) || new Phrase(text).Have(Term.PerMonth);

    [GeneratedRegex(@"(?:^|[(\[（]|\bin )\s*(?:10\^(?<power>-?[0-9])|1/(?<parts>[1-9][0-9]{0,3})|(?<plain>10{1,6}|0\.[0-9]{1,6}))\s*(?<unit>\p{L}+)")]
    private static partial Regex Factor();

    [GeneratedRegex(@"(?<![0-9])(?:0\.01|1/100)(?![0-9])")]
    private static partial Regex Hundredth();

    [GeneratedRegex(@"(?<![0-9])(?:0\.10?|1/10)(?![0-9])")]
    private static partial Regex Tenth();

    [GeneratedRegex(@"/\s*(?<time>h|hr|hour|min|minute|s|sec)\b|\b(?<time>h|hr|min|s)\^?[-−]1\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Divisor();

    [GeneratedRegex(@"/\s*(?:mo|m[eê]s|maand|月)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PerMonth();
}
