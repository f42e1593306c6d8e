namespace Sunlog.Files;

/// <summary>Some files, opened once, which can be read with one set of options after another.</summary>
internal sealed class FileReading(IReadOnlyList<string> paths, CancellationToken cancellation)
{
    private readonly List<Input> _inputs = Downloads.Open(paths);
    private bool _losesMost;

    /// <summary>The recipes of the latest reading, as far as they were settled when it ended.</summary>
    public List<Recipe> Tables { get; private set; } = [];

    /// <summary>Finds a recipe for each file, reads its rows, sorts them by station, joins them by date and holds them against the sun's course.</summary>
    public Source Read(ReadOptions typed)
    {
        try
        {
            return ReadOnce(typed);
        }
        catch (InputException refusal) when (Tables.Exists(HasGuess))
        {
            List<Recipe> guessed = Tables;
            Source? wary = new[] { Wariness.OfProse, Wariness.OfHeadings }
                .Select(wariness => Jobs.Try(() => ReadOnce(typed with { Wariness = wariness })).Result)
                .FirstOrDefault(source => source is not null && !source.Findings.Any(finding => finding.Kind == "doubtful-unit"));
            if (wary is null)
            {
                Tables = guessed;
                throw;
            }

            string problem = (Impasse.Of(refusal)?.Message ?? refusal.Message).Split('\n')[0];
            return wary with { Findings = [new("guess-dropped", "", $"{problem} That rested on a guess, which is dropped."), .. wary.Findings] };
        }
    }

    /// <summary>The refusal with those of its remedies that work on these files. If none does, a workbook's other sheets are tried.</summary>
    public InputException Advise(InputException refusal, ReadOptions options)
    {
        InputException Tried(InputException each) => new Adviser((tried, remedy) => Try(options, tried, remedy)).Advise(each, options);
        static bool HasAdvice(InputException each) => Impasse.Of(each) is { Remedies.Count: > 0 };

        string[] others =
            [.. _inputs.SelectMany(input => input.Sheets).Distinct().Where(sheet => !refusal.Message.Contains(Wording.Quote(sheet)))];
        InputException advised = Tried(refusal);
        if (HasAdvice(advised) || others.Length == 0 || _inputs.All(input => input.Sheets.Count < 2))
        {
            return advised;
        }

        string problem = $"{advised.Message}\n  The workbook also has {Wording.List(others)}; pick a sheet with --sheet.";
        InputException bySheet = Tried(new Impasse(problem, "", others.Take(6).Select(StationFormats.RemedyFor)).Refusal());
        return HasAdvice(bySheet) ? bySheet : new InputException(problem);
    }

    private static bool HasGuess(Recipe table) => Quantity.Solar.Any(quantity => table[quantity] is { IsTentative: true });

    private Source ReadOnce(ReadOptions typed)
    {
        _losesMost = false;
        ReadOptions options = RecipeFile.Under(typed, typed.Saved?.Options ?? []);
        foreach (Input input in _inputs)
        {
            input.Account.Clear();
            input.Stations.Clear();
        }

        Tables = [.. _inputs.SelectMany(input => StationFormats.Propose(input, options)).SelectMany(recipe => recipe.Beside.Prepend(recipe))];
        Tables = Tables.ConvertAll(recipe => recipe with { Options = RecipeFile.For(recipe.Grid, options, typed) });
        Tables = ColumnChoice.Settle(Tables, options);
        TableReader[] readers = [.. Enumerable.Range(0, Tables.Count).Select(ReadTable)];
        List<StationTables> stations = StationChoice.Group([.. readers.SelectMany(reader => reader.Finish())], options);

        var intake = new Intake(options);
        foreach (string caution in typed.Saved is { } saved ? RecipeFile.Cautions(saved, typed) : [])
        {
            intake.Note("recipe", "", caution);
        }

        foreach ((string kind, string message) in Tables.SelectMany(table => table.Warnings))
        {
            intake.Note(kind, "", message);
        }

        stations.ForEach(station => Assemble(station, stations, intake));
        Array.ForEach([.. Enumerable.Reverse(readers)], reader => reader.Input.Account.InsertRange(0, reader.Account()));
        _inputs[^1].Account.AddRange(_inputs[^1].Companions is [_, ..] others ? [$"Not read as measurements: {Downloads.Names(others)}."] : []);
        string names = Wording.List([.. stations.Select(station => station.Name)]);
        string advice = stations.Count > 1 ? $" The stations are {names}; if they are one and the same, add --one-station." : "";
        return WithAdvice(intake.Finish(_inputs, advice) with { Tables = Tables }, options.SkipWeather ? [] : stations, typed);
    }

    /// <summary>Says what a reading that passed has left aside, and how that can be read too.</summary>
    private Source WithAdvice(Source source, List<StationTables> stations, ReadOptions options)
    {
        IEnumerable<Doubt> doubts = stations.SelectMany(station => station.Series).SelectMany(series => series.Doubts)
            .Where(doubt => doubt.Quantity.IsWeather || doubt.Quantity == Quantity.Radiation);
        Unit? scale = Tables[0][Quantity.MaxTemperature] is { UnitAssumed: false } stated ? stated.Unit : null;

        // The weather's remedies have been tried on their columns. Radiation must also pass the checks.
        bool Works(Remedy remedy) =>
            Jobs.Try(() => new FileReading(paths, cancellation).Try(options, ReadOption.ApplyAll(options, remedy.Options), remedy)).Problem is null;
        doubts = doubts.DistinctBy(doubt => (doubt.Quantity, doubt.Problem))
            .Select(doubt => doubt.Quantity.IsWeather ? doubt : doubt with { Remedies = [.. doubt.Remedies.Where(Works)] });
        Remedy[] advice = Doubt.Together(doubts, scale?.Name);
        Term[] known = [Term.Temperature, Term.Month, Term.Rain, Term.Wind, Term.Humidity, Term.DewPoint, Term.NotSunshine, Term.OtherRadiation, Term.Clock];
        bool isWeatherAlone = !Tables.Exists(table => table.ValuesKnown || table.Quantities.Any(SourceNeeds.AlwaysUses));
        if (isWeatherAlone && Tables[0].Unread().Where(column => !column.Spaced.Words.Have(known)).Select(column => column.Name).ToList() is [_, ..] unread)
        {
            _inputs[^1].Account.Add($"Should radiation or sunshine be among {Wording.List(unread)}, name it with --radiation-column or --sunshine-column.");
        }

        _inputs[^1].Account.AddRange(advice.Select(remedy => remedy.ToString()));
        return source with { Advice = advice };
    }

    /// <summary>
    /// The checks bear with a poor record, but a reading that is advised must be better than bearable:
    /// few values pass H0 or N, and a column that it picks goes with the other measurement, closely so if its heading says nothing.
    /// </summary>
    private IReadOnlyList<Remedy> Try(ReadOptions typed, ReadOptions options, Remedy remedy)
    {
        const double MostExcess = 0.08, CloseCorrelation = 0.8;
        Source source = Read(options);
        bool Picks(Quantity quantity) => remedy.Options.Any(option => option.Name == $"--{quantity.Option}-column");
        bool IsUnknown(Quantity quantity) =>
            options[quantity].Column is not null && Tables.Exists(table => table[quantity] is { } values && quantity.Rank(values.Column) == 0);

        bool picksUnknown = Quantity.Solar.Any(quantity => IsUnknown(quantity) && typed[quantity].Column is null);
        bool IsConvincing(StationRecord station)
        {
            var sky = SkyRecord.Of(station.Observations, station.Site.Latitude, station.Resolution);

            // In one unit or another, almost any column would have radiation's range, so that takes the seasons too.
            bool keepsUnit = options[Quantity.Radiation].Unit == typed[Quantity.Radiation].Unit;
            bool looksRight = picksUnknown && sky.PairedDays == 0 && sky.LooksLikeRadiation()
                && (keepsUnit || Seasons.FollowSun(station.Observations, station.Site.Latitude));
            bool goTogether = picksUnknown
                ? looksRight || sky.Correlation() >= CloseCorrelation
                : !Quantity.Solar.Any(Picks) || sky.SunshineFollowsRadiation();
            return (sky.Excess <= MostExcess || sky.ExcessDays < 3) && goTogether;
        }

        bool isJudged = source.Unplaced.Count == 0 || picksUnknown;
        bool fails = remedy.IsReading ? isJudged && !source.Stations.All(IsConvincing) : _losesMost;
        return fails ? throw new Impasse("The values fit the sun's course poorly, or most are lost.", "").Refusal() : source.Advice;
    }

    private void Assemble(StationTables station, List<StationTables> all, Intake intake)
    {
        cancellation.ThrowIfCancellationRequested();
        if (station.LacksColumn(intake.Options.DeriveSunshine ? SourceNeeds.Radiation : intake.Options.Needs) is { } lack)
        {
            intake.LeaveOut(station.Name, lack);
        }
        else
        {
            station.Assemble(StationChoice.SiteOf(station, all, intake), intake);
        }
    }

    /// <summary>Reads a table once more if its rows spoke against a column or a code.</summary>
    private TableReader ReadTable(int index)
    {
        TableReader reader = ReadRows(index, Tables[index]);
        Recipe revised = reader.Values.Revised();
        reader = ReferenceEquals(revised, Tables[index]) ? reader : ReadRows(index, revised);
        _losesMost |= reader.Values.IsMostlyCoded;
        MonthlyMeans.Settle(reader.Finish());
        return reader;
    }

    /// <summary>Starts again each time that a cell raises a question, once the recipe has the answer.</summary>
    private TableReader ReadRows(int index, Recipe recipe)
    {
        var reader = new TableReader(Tables[index] = recipe);
        return reader.Read(cancellation) is { } question ? ReadRows(index, Survey.Answer(recipe, question)) : reader;
    }
}
