namespace Sunlog.Files;

/// <summary>Settles which column holds what: an option first, then the format, then the headings. A toss-up is refused.</summary>
internal static class ColumnChoice
{
    /// <summary>The files of one run are settled together, because one may hold the radiation and another the sunshine.</summary>
    public static List<Recipe> Settle(List<Recipe> proposals, ReadOptions options)
    {
        (string Option, string? Name)[] named =
        [
            .. Quantity.Catalogue.Select(quantity => (OptionOf(quantity), options[quantity].Column)),
            ("--station-column", options.StationColumn),
            .. options.Where.Select(filter => ("--where", (string?)filter.Column)),
        ];
        foreach ((string option, string? name) in named)
        {
            if (name is not null && proposals.All(recipe => Find(recipe.Grid, name) is null))
            {
                throw NoSuchColumn(proposals[0].Grid, option, name);
            }
        }

        List<Recipe> chosen = proposals.ConvertAll(recipe => ChooseValues(ChooseStation(TimeChoice.Choose(recipe, recipe.Options), options), recipe.Options));
        chosen = chosen.ConvertAll(recipe => WeatherChoice.Choose(UnnamedValues.Identify(recipe, chosen, options), recipe.Options));

        // A file of weather alone will do beside others, or where the command can work from weather.
        bool weatherServes = options.Needs.WeatherWillDo || chosen.Exists(HasMeasurement);
        return chosen.Find(recipe => !HasMeasurement(recipe) && !(weatherServes && recipe.Quantities.Any(quantity => quantity.IsWeather))) is { } barren
            ? throw barren.Table.Refusal($"no column is known to hold radiation or sunshine. {Listing(barren.Grid)} "
                + "Name them with --radiation-column and --sunshine-column.")
            : chosen;
    }

    /// <summary>A sentence that lists a table's columns.</summary>
    public static string Listing(Grid grid) => grid.Header is null
        ? $"There is no header, so the columns go by their numbers, 1 to {grid.Columns.Count}."
        : $"The columns in line {grid.Header.Line} are {Wording.List([.. grid.Columns.Select(column => column.Name)], 40)}."
            + (grid.Table.EncodingGuessed ? " If these look garbled, give the file's code page with --encoding." : "");

    public static Remedy RemedyFor(Grid grid, Quantity quantity, Column column) =>
        Remedy.Of($"column {column.Index + 1}, {column}, is the measured {quantity.Name}", OptionOf(quantity), grid.NameOf(column));

    private static bool HasMeasurement(Recipe recipe) => recipe.Quantities.Any(quantity => !quantity.IsWeather && quantity != Quantity.ClearSky);

    private static string OptionOf(Quantity quantity) => $"--{quantity.Option}-column";

    private static Recipe ChooseStation(Recipe recipe, ReadOptions options)
    {
        Grid grid = recipe.Grid;
        Column? chosen = Find(grid, options.StationColumn);
        return recipe with
        {
            StationId = chosen ?? recipe.StationId ?? grid.Called(Vocabulary.StationId),
            StationName = chosen is null ? recipe.StationName ?? grid.Called(Vocabulary.StationName) : null,
            Filters =
            [
                .. from filter in options.Where
                   group filter.Value.Trim() by Find(grid, filter.Column) into values
                   where values.Key is not null
                   select (values.Key, values.ToArray()),
            ],
        };
    }

    private static Recipe ChooseValues(Recipe recipe, ReadOptions options)
    {
        (Grid grid, TimeColumns time) = (recipe.Grid, recipe.Time!);
        Column[] named = [.. Quantity.Catalogue.Select(quantity => Find(grid, options[quantity].Column)).OfType<Column>()];
        Column?[] taken = [.. time.Used, .. named];

        // A column beside the days or among the hours, such as the month's mean, is read in their place if it is named.
        bool namesOne = time.SpreadsHours ? named.Length > 0 : named.Except(time.Spread).Any() && !time.SpreadsMonths;
        time = namesOne ? time with { Spread = [] } : time;
        recipe = recipe with { Time = time, Missing = [.. options.Missing, .. recipe.Missing] };
        if (time.Spread is [var first, ..])
        {
            return recipe with { Unnamed = new(first, null) };
        }

        bool isSilent = Quantity.Solar.All(quantity => Find(grid, options[quantity].Column) is null);
        if (isSilent && !recipe.ValuesKnown && grid.Called(Vocabulary.Value) is { } value && !taken.Contains(value) && !grid.Columns.Any(Vocabulary.NamesMeasurement))
        {
            return recipe with { Unnamed = new(value, null) };
        }

        foreach (Quantity quantity in recipe.Unnamed is null ? Quantity.Solar : [])
        {
            // Sunshine is either read or counted from direct irradiance.
            bool counted = quantity == Quantity.Sunshine && options[quantity].Column is null && options[Quantity.Direct].Column is not null;
            bool read = quantity == Quantity.Direct && recipe[Quantity.Sunshine] is not null;
            recipe = recipe.With(quantity, counted || read ? null : Choose(recipe, quantity, options[quantity].Column, taken));
        }

        // N is the day's length, except in a header that is all capitals. If it is the day's length after all, its values give it away.
        if (!recipe.ValuesKnown && recipe[Quantity.Direct] is null && options[Quantity.Sunshine].Column is null
            && grid.Columns.Count(column => column.Name == "N") == 1 && grid.Columns.All(column => !column.Name.Any(char.IsLower)))
        {
            recipe = recipe.Take(Quantity.Sunshine, Unit.Hours, "N");
        }

        return recipe[Quantity.Radiation] is { } radiation && radiation.Column == recipe[Quantity.Sunshine]?.Column
            ? throw grid.Table.Refusal($"{radiation.Column} cannot hold both radiation and sunshine. Check --radiation-column and --sunshine-column.")
            : recipe;
    }

    private static ValueColumn? Choose(Recipe recipe, Quantity quantity, string? name, Column?[] taken)
    {
        (Grid grid, ValueColumn? known) = (recipe.Grid, recipe[quantity]);
        ValueColumn Described(Column column) => new(column, StatedUnits.Of(grid, quantity, column));

        if (name is not null)
        {
            return Find(grid, name) is not { } column ? null : column == known?.Column ? known : Described(column);
        }

        if (known is not null || recipe.ValuesKnown)
        {
            return taken.Contains(known?.Column) ? null : known;
        }

        string Tell(Column column) => grid.Columns.Count(other => other.Name == column.Name) > 1 ? $"{column} (column {column.Index + 1})" : $"{column}";
        return grid.Columns.Where(column => !taken.Contains(column) && !IsBelied(grid, quantity, column)).GroupBy(quantity.Rank).Where(rank => rank.Key > 0).MaxBy(rank => rank.Key)?.ToArray() switch
        {
            null => null,
            [var only] => Described(only),
            var several => throw grid.Table.Refusal(
                $"{string.Join(" and ", several.Take(8).Select(Tell))} could each be meant.",
                $"Choose one with {OptionOf(quantity)}.",
                several.Take(4).Select(column => RemedyFor(grid, quantity, column))),
        };
    }

    /// <summary>Whether a heading of one letter means something else here: n also numbers or counts days, and K is also kelvin.</summary>
    public static bool IsBelied(Grid grid, Quantity quantity, Column column)
    {
        double[] Values() => [.. grid.Sample.Select(row => Numbers.TryParse(row[column], out double value) ? value : double.NaN).Where(double.IsFinite)];
        if (quantity == Quantity.Radiation && Vocabulary.IsClearness(column))
        {
            return !column.AllWords.Include("percent") && !Values().Any(value => value is > 0 and <= 1);
        }

        return quantity == Quantity.Sunshine && column.Name == "n" && Values() is { Length: >= 6 } values && values.All(double.IsInteger)
            && (values.Zip(values.Skip(1)).All(pair => pair.Second > pair.First) || values.All(value => value is >= 28 and <= 31));
    }

    /// <summary>By exact heading; then in any letter case and spacing; then without its unit; then by number from 1.</summary>
    public static Column? Find(Grid grid, string? name)
    {
        if (name is null)
        {
            return null;
        }

        string joined = new Phrase(name).Joined;
        Func<Column, bool>[] tests =
        [
            column => column.Name == name.Trim(),
            column => column.Name.Split('(', '[')[0].Trim() == name.Trim(),
            column => joined.Length > 0 && column.Words.Joined == joined,
            column => joined.Length > 0 && column.Stem.Joined == joined,
            column => Numbers.TryParseWhole(name, out int number) && column.Index == number - 1,
        ];
        return tests.Select(test => grid.Columns.Where(test).ToArray()).FirstOrDefault(matches => matches.Length > 0) switch
        {
            null => null,
            [var only] => only,
            var several => throw grid.Table.Refusal($"columns {string.Join(" and ", several.Select(column => column.Index + 1))} "
                + $"are all called {Wording.Quote(name)}. Give the column's number in place of its name."),
        };
    }

    public static InputException NoSuchColumn(Grid grid, string option, string name) =>
        new($"{grid.Table.Name} has no column {Wording.Quote(name)}, which {option} names. {Listing(grid)}");
}
