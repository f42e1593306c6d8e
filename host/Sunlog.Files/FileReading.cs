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
        List<StationTables> stations = StationChoice.Group([.. Enumerable.Range(0, Tables.Count).SelectMany(ReadTable)], options);

        Downloads.NoteCompanions(_inputs);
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
        string names = Wording.List([.. stations.Select(station => station.Name)]);
        string advice = stations.Count > 1 ? $" The stations are {names}; if they are one and the same, add --one-station." : "";
        return intake.Finish(_inputs, advice) with { Tables = Tables };
    }

    /// <summary>
    /// The checks bear with a poor record, but a reading that is advised must be better than bearable:
    /// few values pass H0 or N, and a column that it picks goes with the other measurement, closely so if its heading says nothing.
    /// </summary>
    private void Try(ReadOptions typed, ReadOptions options, Remedy remedy)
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
        if (remedy.IsReading ? isJudged && !source.Stations.All(IsConvincing) : _losesMost)
        {
            throw new Impasse("The values fit the sun's course poorly, or most are lost.", "").Refusal();
        }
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

    private List<Series> ReadTable(int index)
    {
        TableReader reader = ReadRows(index);
        if (reader.Values.Revised() is var revised && !ReferenceEquals(revised, Tables[index]))
        {
            Tables[index] = revised;
            reader = ReadRows(index);
        }

        _losesMost |= reader.Values.IsMostlyCoded;
        List<Series> series = reader.Finish();
        MonthlyMeans.Settle(series);
        return series;
    }

    /// <summary>Starts again each time that a cell raises a question, once the recipe has the answer.</summary>
    private TableReader ReadRows(int index)
    {
        ReadOptions options = Tables[index].Options;
        var reader = new TableReader(Tables[index], options);
        while (reader.Read(cancellation) is { } question)
        {
            Tables[index] = Survey.Answer(Tables[index], question);
            reader = new TableReader(Tables[index], options);
        }

        return reader;
    }
}
