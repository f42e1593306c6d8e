namespace Sunlog.Files;

/// <summary>The unit that a file states for a column: in its heading, the row below, a legend or a title.</summary>
internal static class StatedUnits
{
    private const string Foreign = "v mv uv vx10 volt volts umol µmol μmol mol lux klux ml cc cal kcal btu counts pulses tenth tenths hundredths hpa kpa mbar points";
    private const string Remarks = "per a d day days daily dia jour tag total tot sum mean avg smp obs raw new old med of the from at by est max min deg air rel";

    // These are units wherever they stand, also outside brackets.
    private const string Unmistakable = "ml millilitres milliliters btu kcal";
    private const string OfLight = "mol umol µmol μmol einstein einsteins lux klux";

    private const string Distillometers = "bellani belani gunnbellani gunnbelani distillometer distilled lucimeter";

    /// <summary>Null if the file states none, or one that is not known.</summary>
    public static Unit? Of(Grid grid, Quantity quantity, Column column)
    {
        Unit? unit = quantity.UnitOf(column)
            ?? quantity.UnitOf(new Column(column.Index, "", Preamble.LegendOf(grid, column)))
            ?? (UnknownBeside(grid, column) is null ? InTitle(grid, quantity) : null);

        // A distillometer's millimetres are those of its own tube.
        return unit == Unit.Evaporation && IsDistilled(grid, quantity, column) ? null : unit;
    }

    /// <summary>Whether radiation is said to be from an instrument such as Gunn and Bellani's, which gives a volume of liquid.</summary>
    public static bool IsDistilled(Grid grid, Quantity quantity, Column column) =>
        quantity == Quantity.Radiation
        && Clauses(grid).Append($"{column.Name} {column.Below}").Any(text => new Phrase(text).Include(Distillometers));

    /// <summary>For a column without a known unit: what stands in the place of one, if anything does.</summary>
    public static string? Unknown(Grid grid, Quantity quantity, Column column)
    {
        IEnumerable<Phrase> titles = Clauses(grid).Select(clause => new Phrase(clause)).Where(words => quantity == Quantity.Radiation && Vocabulary.MentionsRadiation(words));
        return UnknownBeside(grid, column) ?? titles.SelectMany(words => words.List).FirstOrDefault(word => Phrase.IsAmong(word, Unmistakable));
    }

    private static string? UnknownBeside(Grid grid, Column column) =>
        Bracketed(column.Name).Append(column.Below).Concat(Bracketed(Preamble.LegendOf(grid, column))).FirstOrDefault(LooksLikeUnit)
        ?? column.Words.List.FirstOrDefault(word => Phrase.IsAmong(word, $"{Unmistakable} {OfLight}"));

    private static IEnumerable<string> Clauses(Grid grid) => grid.Preamble.SelectMany(row => row.Text.Split(';'));

    private static IEnumerable<string> Bracketed(string text) => text.Split('(', ')', '[', ']', '（', '）').Where((_, part) => part % 2 == 1);

    /// <summary>Brackets also hold symbols, sensors and remarks. A unit is a ratio, a power, or a short word in small letters.</summary>
    private static bool LooksLikeUnit(string text)
    {
        string[] words = [.. new Phrase(text).List.Where(word => !Phrase.IsAmong(word, Remarks))];
        if (words.Length == 0 || text.Contains(':') || Vocabulary.NamesMeasurement(new Column(0, text)))
        {
            // "Per day" is a remark, but a count of sunny days is no duration.
            return new Phrase(text).Are("days");
        }

        bool isRatio = text.AsSpan().ContainsAny("/^²%") && words.All(word => word.Length <= 6) && !words.All(word => word.Length == 4 && Numbers.IsDigits(word));
        bool isShort = words is [{ Length: <= 3 } only] && only.All(char.IsAsciiLetter) && text.Contains(only, StringComparison.Ordinal);
        return isRatio || isShort || words.Any(word => Phrase.IsAmong(word, Foreign));
    }

    /// <summary>A line above the header that names this quantity alone, such as "Daily sunshine (minutes)".</summary>
    private static Unit? InTitle(Grid grid, Quantity quantity)
    {
        foreach (string line in Clauses(grid))
        {
            var words = new Phrase(line);
            (bool sunshine, bool radiation) = (Vocabulary.MentionsSunshine(words), Vocabulary.MentionsRadiation(words));
            IEnumerable<string> parts = Bracketed(line).Concat(line.Split(" in ").Skip(1));

            // A title is prose, in which W may be west and h the height: only a full unit counts.
            Unit? unit = sunshine == radiation ? null
                : sunshine && quantity == Quantity.Sunshine ? parts.Where(part => part.Length is > 2 and < 24).Select(Duration).FirstOrDefault(found => found is not null)
                : radiation && quantity == Quantity.Radiation && words.Include("mm") && words.Contain("evapora") ? Unit.Evaporation
                : radiation && quantity == Quantity.Radiation ? parts.Where(HasArea).Select(part => Unit.Find(part, Unit.OfEnergy)).FirstOrDefault(found => found is not null)
                : null;
            if (unit is not null)
            {
                return unit;
            }
        }

        return null;
    }

    private static bool HasArea(string text) => new Phrase(text).Contain("m2 ft2 sqft langley");

    private static Unit? Duration(string text) =>
        new Phrase(text).List.All(word => Phrase.IsAmong(word, $"{Remarks} 0 1 tenths an hour hours minutes seconds min")) && !new Phrase(text).Are("1hour 1min 1minutes")
            ? Unit.Find(text, Unit.OfSunshine)
            : null;
}
