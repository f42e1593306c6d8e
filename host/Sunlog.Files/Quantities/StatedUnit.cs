using System.Text.RegularExpressions;

namespace Sunlog.Files;

/// <summary>The unit in a heading or the row below it, for the quantities whose headings hold more than a unit's name.</summary>
internal static partial class StatedUnit
{
    public static Unit? OfEnergy(Column column) => Unit.Find(column.Below, Unit.OfEnergy) ?? Unit.Find(column.Name, Unit.OfEnergy);

    /// <summary>Of a column that is known to hold radiation, where millimetres are not rain.</summary>
    public static Unit? OfRadiation(Column column) => Vocabulary.IsClearness(column)
        ? (column.AllWords.List.Contains("percent") ? Unit.Clearness.Times(0.01) : Unit.Clearness)
        : OfEnergy(column) ?? Unit.Find(column.Text, [Unit.Evaporation]);

    public static Unit? OfSunshine(Column column)
    {
        // What stands in brackets goes first, then the last word: "Sunshine hours, min" is in minutes. A lone S is a symbol, not seconds.
        int bracket = column.Name.AsSpan().IndexOfAny("([");
        string last = column.Words.List is [.., { Length: > 2 } word] && !column.Name.Any(char.IsAsciiDigit) ? word : "";
        return column switch
        {
            _ when Vocabulary.IsSunshineRatio(column) => column.Text.Contains('%') ? Unit.Percent : Unit.Fraction,
            _ when column.Name.Contains("h.mm", StringComparison.OrdinalIgnoreCase) => Unit.HoursPointMinutes,
            _ when column.AllWords.Joined.Contains("percentof24", StringComparison.Ordinal) => Unit.Hours.Times(0.24),
            _ when column.Words.Have(Term.RelativeSunshine) => Unit.Percent,
            _ => Unit.Find(column.Below, Unit.OfSunshine)
                ?? Unit.Find(bracket < 0 ? "" : column.Name[bracket..], Unit.OfSunshine)
                ?? Unit.Find(last, [Unit.Minutes, Unit.Seconds])
                ?? Unit.Find(column.Words.List is ["s", ..] ? column.Name[1..] : column.Name, Unit.OfSunshine),
        };
    }

    public static Unit? OfTemperature(Column column) =>
        Unit.Find(column.Text.Replace("℃", " C ").Replace("℉", " F ").Replace("oF", " F "), WeatherUnits.OfTemperature);

    public static Unit? OfRain(Column column) => Unit.Find($"{Preposition().Replace(column.Name, "")} {column.Below}", WeatherUnits.OfRain);

    /// <summary>Here a tenth is one of the sky, not of the unit.</summary>
    public static Unit? OfCloud(Column column) => column.Text switch
    {
        var text when text.Contains("1/8") || text.Contains("0-8") => WeatherUnits.Oktas,
        var text when text.Contains("1/10") || text.Contains("0-10)") || text.Contains("10分比") => WeatherUnits.SkyTenths,
        _ => WeatherUnits.OfCloud.FirstOrDefault(unit => column.AllWords.List.Any(unit.IsSpelled)),
    };

    /// <summary>The anemometer's height in metres, where a heading such as "wind_speed_10m" gives it.</summary>
    public static double? WindHeight(Column column) =>
        Numbers.TryParse(Height().Match(column.Spaced.Name).Groups[1].ValueSpan, out double metres) ? metres : null;

    /// <summary>Metres that are not those of m/s, or the ten of u10.</summary>
    [GeneratedRegex(@"(?i)(?<![0-9.,])([1-9][0-9]{0,2}(?:[.,][0-9])?)(?: ?(?:m|met(?:er|re|ro)s?)(?![a-z/]| s\b)|(?<=(?<![a-z])u10)(?![0-9]))")]
    private static partial Regex Height();

    /// <summary>An "in" that is no inch, as in "Rain in gauge".</summary>
    [GeneratedRegex(@"(?i)\bin +(?!per\b)(?=\p{L})")]
    private static partial Regex Preposition();
}
