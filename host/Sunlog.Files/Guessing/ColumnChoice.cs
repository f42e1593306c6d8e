namespace Sunlog.Files;

/// <summary>Settles which column holds what: an option first, then the format, then the headings. A toss-up is refused.</summary>
internal static class ColumnChoice
{
    private static readonly Quantity[] Extremes = [Quantity.MaxTemperature, Quantity.MinTemperature];

    /// <summary>The files of one run are settled together, because one may hold the radiation and another the sunshine.</summary>
    public static List<Recipe> Settle(List<Recipe> proposals, ReadOptions options)
    {
        (string Option, string? Name)[] named =
        [
            .. Quantity.Catalogue.Select(quantity => (OptionOf(quantity), options[quantity].Column)).Where(said => said.Column != TimeChoice.NoColumn),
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

        List<Recipe> chosen =
            proposals.ConvertAll(recipe => ChooseValues(StationColumn.Choose(ChooseTime(WithFilters(recipe, options)), options)));
        chosen = chosen.ConvertAll(recipe => UnnamedValues.Identify(recipe, chosen, options));

        // A file of weather alone will do beside others, or where the command can work from weather.
        bool weatherServes = options.Needs.WeatherWillDo || chosen.Exists(HasMeasurement);
        static bool HasWeather(Recipe recipe) =>
            recipe.Quantities.Concat(recipe.Doubts.Select(doubt => doubt.Quantity)).Any(each => each.IsWeather);
        return chosen.Find(recipe => !HasMeasurement(recipe) && !(weatherServes && HasWeather(recipe))) is { } barren
            ? throw Barren(barren)
            : chosen.ConvertAll(UnitChoice.Settle);
    }

    /// <summary>A sentence that lists a table's columns.</summary>
    public static string Listing(Grid grid) => grid.Header is null
        ? $"There is no header, so the columns go by their numbers, 1 to {grid.Columns.Count}."
        : $"The columns in line {grid.Header.Line} are {Wording.List([.. grid.Columns.Select(column => column.Name)], 40)}."
            + (grid.Table.Decoding is { Guessed: true } ? " If these look garbled, give the file's code page with --encoding." : "");

    public static Remedy RemedyFor(Grid grid, Quantity quantity, Column column)
    {
        string place = column.Name.Length == 0 ? $"{column}" : $"column {column.Index + 1}, {column},";
        return Remedy.Of($"{place} is the measured {quantity.Name}", OptionOf(quantity), grid.NameOf(column));
    }

    /// <summary>The columns that are not read, each to be tried as a quantity.</summary>
    public static IEnumerable<Remedy> UnreadAs(Recipe recipe, Quantity quantity)
    {
        // A temperature follows the seasons within radiation's range, and would pass the checks.
        bool MayBe(Column column) => quantity.IsWeather || Quantity.Weather.All(other => other.Rank(column) == 0);
        return recipe.Unread().Where(MayBe).Take(12).Select(column => RemedyFor(recipe.Grid, quantity, column));
    }

    private static bool HasMeasurement(Recipe recipe) => recipe.Quantities.Any(SourceNeeds.AlwaysUses);

    private static InputException Barren(Recipe recipe) =>
        recipe.Doubts.FirstOrDefault(doubt => SourceNeeds.AlwaysUses(doubt.Quantity))?.In(recipe.Table).Refusal() ?? recipe.Table.Refusal(
            $"no column is known to hold radiation or sunshine. {Listing(recipe.Grid)}",
            "Name them with --radiation-column and --sunshine-column.",
            UnreadAs(recipe, Quantity.Radiation));

    private static string OptionOf(Quantity quantity) => $"--{quantity.Option}-column";

    private static Recipe WithFilters(Recipe recipe, ReadOptions options) => recipe with
    {
        Filters =
        [
            .. from filter in options.Where
               group filter.Value.Trim() by Find(recipe.Grid, filter.Column) into values
               where values.Key is not null
               select (values.Key, values.ToArray()),
        ],
    };

    private static Recipe ChooseTime(Recipe recipe)
    {
        recipe = TimeChoice.Choose(recipe, recipe.Options);
        TimeColumns time = recipe.Time!;
        Column[] named = [.. Quantity.Catalogue.Select(quantity => Find(recipe.Grid, recipe.Options[quantity].Column)).OfType<Column>()];

        // A column beside the days or among the hours, such as the month's mean, is read in their place if it is named.
        bool namesOne = time.SpreadsHours ? named.Length > 0 : named.Except(time.Spread).Any() && !time.SpreadsMonths;
        return Survey.Complete(recipe with { Time = namesOne ? time with { Spread = [] } : time });
    }

    private static Recipe ChooseValues(Recipe recipe)
    {
        (Grid grid, TimeColumns time, ReadOptions options) = (recipe.Grid, recipe.Time!, recipe.Options);
        recipe = recipe with { Missing = [.. options.Missing, .. recipe.Missing] };
        Column? Named(Quantity quantity) => Find(grid, options[quantity].Column);

        // Without a header, the one column beside the time has the values, if a title or the file's name says what they are.
        bool isAlone = grid.Header is null && grid.Columns.Count == time.Used.Count + 1
            && StatedUnits.Subject($"{grid.HeadText} {grid.Table.Input.Stem}") is not null;
        Column? value = recipe.ValuesKnown ? null : isAlone ? grid.Columns.Except(time.Used).First() : grid.Called(Term.Value);
        bool isAmongWeather = value is not null && Quantity.Weather.Count(quantity => grid.Columns.Any(column => quantity.Rank(column) > 0)) > 4;
        bool isUnnamed = value is not null && !isAmongWeather && !Quantity.Solar.Any(quantity => Named(quantity) is not null)
            && !time.Used.Concat(Quantity.Weather.Select(Named)).Contains(value) && !grid.Columns.Any(Vocabulary.NamesMeasurement);
        Column? unnamed = time.Spread.Count > 0 ? time.Spread[0] : isUnnamed ? value : null;
        recipe = unnamed is null ? recipe : recipe with { Unnamed = new(unnamed, null) };
        foreach (Quantity quantity in recipe.Unnamed is null ? Quantity.Catalogue : Quantity.Weather)
        {
            // Sunshine is either read or counted from direct irradiance. One reading of the weather may give both its extremes.
            bool counted = quantity == Quantity.Sunshine && options[quantity].Column is null && Named(Quantity.Direct) is not null;
            bool read = quantity == Quantity.Direct && recipe[Quantity.Sunshine] is not null;
            IEnumerable<Column?> taken =
                quantity.IsWeather ? Quantity.Solar.Select(solar => recipe[solar]?.Column) : Quantity.Catalogue.Select(Named);
            recipe = counted || read ? recipe.With(quantity, null) : Choose(recipe, quantity, [.. time.Used, .. recipe.Misleading, .. taken]);
        }

        recipe = recipe[Quantity.Radiation] is null && options[Quantity.Radiation].Column is null ? WithUnnamedIrradiance(recipe) : recipe;

        // N is the day's length, except in a header that is all capitals. If it is the day's length after all, its values give it away.
        if (recipe is { ValuesKnown: false, Unnamed: null } && recipe[Quantity.Direct] is null && options[Quantity.Sunshine].Column is null
            && grid.Columns.Count(column => column.Name == "N") == 1 && grid.Columns.All(column => !column.Name.Any(char.IsLower)))
        {
            recipe = recipe.Take(Quantity.Sunshine, Unit.Hours, "N");
        }

        return recipe[Quantity.Radiation] is { } radiation && radiation.Column == recipe[Quantity.Sunshine]?.Column
            ? throw grid.Table.Refusal($"{radiation.Column} cannot hold both radiation and sunshine. Check --radiation-column and --sunshine-column.")
            : recipe;
    }

    /// <summary>A column that is nothing at night and hundreds by day may be irradiance under any heading, but so may a plant's power.</summary>
    private static Recipe WithUnnamedIrradiance(Recipe recipe)
    {
        bool FollowsSun(Column column) => recipe.Grid.NumbersIn(column) is { Length: >= 48 } values && values.Max() is > 100 and < 1600
            && values.Count(value => Math.Abs(value) < 5) / (double)values.Length is > 0.25 and < 0.75 && !column.Words.Have(Term.OtherRadiation);
        Column[] columns = recipe is { Step: not null, ValuesKnown: false, Unnamed: null, Doubts: var doubts } && doubts.All(doubt => doubt.Quantity.IsWeather)
            ? [.. recipe.Unread().Where(column => Quantity.Catalogue.All(other => other.Rank(column) == 0) && FollowsSun(column)).Take(3)]
            : [];
        string problem = $"{string.Join(" and ", columns.AsEnumerable())} may hold it, by the values but not by the heading.";
        IEnumerable<Remedy> ways = columns.Select(column => RemedyFor(recipe.Grid, Quantity.Radiation, column));
        return columns.Length == 0 ? recipe : recipe.Doubting(new(Quantity.Radiation, problem, "Name it with --radiation-column.", ways), mayDrop: true);
    }

    private static Recipe Choose(Recipe recipe, Quantity quantity, Column?[] taken)
    {
        (Grid grid, ValueColumn? known) = (recipe.Grid, recipe[quantity]);
        if (recipe.Options[quantity].Column is { } name)
        {
            Column? named = Find(grid, name);
            return named == known?.Column ? recipe : recipe.With(quantity, named is null ? null : StatedUnits.Of(recipe, quantity, named));
        }

        if (known is not null || recipe.ValuesKnown || recipe.Time!.Spread.Count > 0)
        {
            return taken.Contains(known?.Column) ? recipe.With(quantity, null) : recipe;
        }

        Column[] rivals = Rivals.For(recipe, quantity, grid.Columns.Where(column => !taken.Contains(column)));
        bool isGuess = rivals.Length > 0 && !double.IsInteger(quantity.Rank(rivals[0]));
        if (rivals is [var only])
        {
            ValueColumn values = StatedUnits.Of(recipe, quantity, only);
            return recipe.With(quantity, values with { IsTentative = values.IsTentative || isGuess });
        }

        string Tell(Column column) => grid.NameOf(column) == column.Name ? $"{column}" : $"{column} (column {column.Index + 1})";
        IEnumerable<Remedy> Ways(Column column)
        {
            // One column of readings gives both extremes.
            Remedy pick = quantity.IsWeather && quantity.Rank(column) == Vocabulary.Reading
                ? new($"{column} is the air's temperature", [.. Extremes.Select(extreme => new GivenOption(OptionOf(extreme), grid.NameOf(column)))])
                : RemedyFor(grid, quantity, column);
            return quantity.NeedsUnit && StatedUnits.Of(recipe, quantity, column) is { Unit: null } bare
                ? UnitTrial.Doubt(recipe.With(quantity, bare), quantity, "").Remedies.Select(pick.Then)
                : [pick];
        }

        var doubt = new Doubt(
            quantity,
            $"{string.Join(" and ", rivals.Take(8).Select(Tell))} could each be meant.",
            $"Choose one with {OptionOf(quantity)}.",
            rivals.Take(4).SelectMany(Ways));

        // No sunshine is counted from daily rows, so there it does not matter which column has the direct irradiance.
        bool isOfNoUse = quantity == Quantity.Direct && recipe.Step is null;
        return rivals.Length == 0 || isOfNoUse ? recipe : recipe.Doubting(doubt, mayDrop: isGuess);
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
