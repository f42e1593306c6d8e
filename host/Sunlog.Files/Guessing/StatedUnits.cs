namespace Sunlog.Files;

/// <summary>The unit that a file states for a column: in its heading, the row below, a legend or a title.</summary>
internal static class StatedUnits
{
    /// <summary>The column with its unit, which is null if the file states none, or one that is not known.</summary>
    public static ValueColumn Of(Recipe recipe, Quantity quantity, Column column)
    {
        Grid grid = recipe.Grid;
        Unit? headed = quantity.UnitOf(column);
        bool readsProse = headed is null && (quantity.IsWeather || recipe.Options.Wariness == Wariness.None);
        Unit? inProse = readsProse ? quantity.UnitOf(new Column(0, "", LegendOf(grid, column))) ?? InTitle(grid, quantity, column) : null;

        // A distillometer's millimetres are those of its own tube.
        Unit? unit = headed ?? inProse;
        return new ValueColumn(column, unit == Unit.Evaporation && IsDistilled(grid, quantity, column) ? null : unit)
        {
            IsTentative = inProse is not null,
            Height = quantity == Quantity.Wind ? StatedUnit.WindHeight(column) ?? 2 : 2,
        };
    }

    /// <summary>Whether radiation is said to be from an instrument such as Gunn and Bellani's, which gives a volume of liquid.</summary>
    public static bool IsDistilled(Grid grid, Quantity quantity, Column column) =>
        quantity == Quantity.Radiation && Clauses(grid).Append(column.Text).Any(text => new Phrase(text).Have(Term.Distillometer));

    /// <summary>For a column without a known unit: what stands in the place of one, if anything does.</summary>
    public static string? Unknown(Grid grid, Quantity quantity, Column column) => UnknownBeside(grid, quantity, column)
        ?? Titles(grid, quantity).SelectMany(title => new Phrase(title).List).FirstOrDefault(word => Lexicon.Means(word, Term.UnmistakableUnit));

    /// <summary>By a title, or by stamps that each span a month.</summary>
    public static bool SaysMonthlyTotals(Recipe recipe, Quantity quantity)
    {
        static bool SpansMonth(string cell) =>
            Dates.IsInterval(cell) && Dates.Parse(cell)?.Day == 1 && Dates.Parse(cell.Split('/')[1])?.Day is 1 or >= 28;
        static bool SaysSo(string title) => new Phrase(title) is var words && words.Have(Term.Monthly) && words.Have(Term.Total);
        if (recipe is not { Options.Wariness: Wariness.None, ValuesKnown: false, Step: null, Time: { Day: null, DayOfYear: null, Spread.Count: 0 or 12 } time })
        {
            return false;
        }

        (int, int) MonthOf(Row row) =>
            Dates.TryParse(row[time.Date], recipe.DateOrder ?? default, out Stamp stamp, out _) ? (stamp.Year, stamp.Month) : default;
        bool areMonths = time.Date is null || recipe.Grid.Sample.CountBy(MonthOf).All(month => month.Value <= 2);
        return areMonths && (Titles(recipe.Grid, quantity).Any(SaysSo) || (time.Date is not null && recipe.Grid.Mostly(time.Date, SpansMonth)));
    }

    /// <summary>Radiation or sunshine, if a text speaks of one of them alone.</summary>
    public static Quantity? Subject(string text)
    {
        var words = new Phrase(text);
        return (words.Have(Term.Sunshine), words.Have(Term.Radiation)) switch
        {
            (true, false) => Quantity.Sunshine,
            (false, true) => Quantity.Radiation,
            _ => null,
        };
    }

    /// <summary>What the line that explains a column, above or below the table, has in brackets, after "in", or in its last cell.</summary>
    private static string LegendOf(Grid grid, Column column)
    {
        foreach (Row row in column.Name.Length == 0 ? [] : grid.Preamble.Concat(grid.Table.Footnotes))
        {
            // A line may start with the column's number or places, as in "24-28 SS : sunshine in 0.1 hours".
            string text = row.Text.TrimStart('#', ' ');
            text = text.StartsWith(column.Name, StringComparison.Ordinal) ? text : text.AsSpan().TrimStart("0123456789-. ").ToString();
            if (text.StartsWith(column.Name, StringComparison.Ordinal) && text[column.Name.Length..] is [' ' or ':' or '=' or '.', ..] meaning)
            {
                return meaning switch
                {
                    _ when meaning.LastIndexOfAny(['(', '[']) is >= 0 and int bracket => meaning[bracket..],
                    _ when row[0] == column.Name && grid.Table.Separator is not null => row.Cells.Last(cell => cell.Length > 0),
                    _ when meaning.LastIndexOf(" in ", StringComparison.Ordinal) is >= 0 and int unit => meaning[(unit + 4)..],
                    _ => "",
                };
            }
        }

        return "";
    }

    private static string? UnknownBeside(Grid grid, Quantity quantity, Column column) =>
        Bracketed(column.Name).Append(column.Below).Concat(Bracketed(LegendOf(grid, column)))
            .FirstOrDefault(text => LooksLikeUnit(text, quantity))
        ?? column.Words.List.FirstOrDefault(word => Lexicon.Means(word, Term.UnmistakableUnit) || Lexicon.Means(word, Term.UnitOfLight));

    private static IEnumerable<string> Clauses(Grid grid) => grid.Preamble.SelectMany(row => row.Text.Split(';'));

    private static IEnumerable<string> Titles(Grid grid, Quantity quantity) => Clauses(grid).Where(clause => Subject(clause) == quantity);

    private static IEnumerable<string> Bracketed(string text) => text.Split('(', ')', '[', ']', '（', '）').Where((_, part) => part % 2 == 1);

    private static bool IsRemark(string word) => new Phrase(word).Are(Term.Remark, Term.Mean, Term.Total);

    /// <summary>
    /// Brackets also hold symbols, sensors and remarks. A ratio or a short word in small letters may be a unit too, and counts as one
    /// for the weather, where the sun cannot show the usual unit to be wrong.
    /// </summary>
    private static bool LooksLikeUnit(string text, Quantity quantity)
    {
        var phrase = new Phrase(text);
        string[] words = [.. phrase.List.Where(word => !IsRemark(word))];
        if (words.Length == 0 || text.Contains(':') || Vocabulary.NamesMeasurement(new Column(0, text)))
        {
            // "Per day" is a remark, but a count of sunny days is no duration.
            return phrase.Joined == "days";
        }

        bool areYears = words.All(word => word.Length == 4 && Numbers.IsDigits(word));
        bool isRatio = text.AsSpan().ContainsAny("/^²%") && words.All(word => word.Length <= 6) && !areYears;
        bool isShort = words is [{ Length: <= 3 } only] && only.All(char.IsAsciiLetter) && text.Contains(only, StringComparison.Ordinal);
        return phrase.Have(Term.ForeignUnit, Term.UnmistakableUnit, Term.UnitOfLight) || (quantity.IsWeather && (isRatio || isShort));
    }

    /// <summary>A title such as "Daily sunshine (minutes)" is prose, in which W may be west and h the height: only a full unit counts.</summary>
    private static Unit? InTitle(Grid grid, Quantity quantity, Column column)
    {
        IEnumerable<Unit?> UnitsIn(string title)
        {
            IEnumerable<string> parts = Bracketed(title).Concat(title.Split(" in ").Skip(1));
            var words = new Phrase(title);
            Unit? evaporation = words.Have(Term.Evaporation) && words.List.Contains("mm") ? Unit.Evaporation : null;
            return quantity == Quantity.Sunshine ? parts.Select(Duration) : parts.Select(Energy).Prepend(evaporation);
        }

        Unit? unit = Titles(grid, quantity).SelectMany(UnitsIn).FirstOrDefault(found => found is not null);
        return unit is not null && UnknownBeside(grid, quantity, column) is null ? unit : null;
    }

    private static Unit? Energy(string text)
    {
        string symbols = string.Concat(new Phrase(text).List.Select(Lexicon.SymbolOf));
        return ((string[])["m2", "ft2", "sq", "langley"]).Any(symbols.Contains) ? Unit.Find(text, Unit.OfEnergy) : null;
    }

    private static Unit? Duration(string text)
    {
        var phrase = new Phrase(text);
        static bool IsOfDuration(string word) =>
            IsRemark(word) || Lexicon.SymbolOf(word) is "0" or "1" or "tenths" or "an" or "h" or "min" or "s";
        bool isUnit = text.Length is > 2 and < 24 && phrase.List.All(IsOfDuration) && phrase.List is not ["1", _];
        return isUnit ? Unit.Find(text, Unit.OfSunshine) : null;
    }
}
