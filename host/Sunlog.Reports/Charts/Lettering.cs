namespace Sunlog.Reports;

/// <summary>How wide text is in a figure. OxyPlot's own measure falls a fifth short of what browsers draw, and knows Latin letters only.</summary>
internal static class Lettering
{
    /// <summary>The room for a name beside an axis.</summary>
    public const double NameWidth = 150;

    private const char FirstEastAsian = '\u2E80';

    /// <summary>Roughly, in DejaVu Sans: what a bare Linux draws in place of Helvetica, and a seventh wider.</summary>
    public static double Width(string text) => Chart.FontSize * text.Sum(letter => letter switch
    {
        _ when letter >= FirstEastAsian || "MWm%@…".Contains(letter) => 1,
        _ when letter is 'w' or '#' or '&' || char.IsSymbol(letter) => 0.84,
        _ when char.IsUpper(letter) => 0.75,
        _ when " ijl.,:'/".Contains(letter) => 0.32,
        _ when "frt-()".Contains(letter) => 0.4,
        _ => 0.63,
    });

    /// <summary>A user's name as a label: on one line, cut to fit, and not taken for OxyPlot's markup of subscripts.</summary>
    public static string Label(string name)
    {
        var letters = new StringInfo(Prose.Printable(name));
        string fitting = Width(letters.String) <= NameWidth ? letters.String
            : Enumerable.Range(1, letters.LengthInTextElements)
                .Select(count => letters.SubstringByTextElements(0, count) + "…")
                .TakeWhile(cut => Width(cut) <= NameWidth)
                .LastOrDefault("…");
        return fitting.Replace("{", "\u200B{");
    }
}
