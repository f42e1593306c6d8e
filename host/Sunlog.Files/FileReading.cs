namespace Sunlog.Files;

/// <summary>Some files, opened once, which can be read with one set of options after another.</summary>
internal sealed class FileReading(IReadOnlyList<string> paths, CancellationToken cancellation)
{
    private readonly List<Input> _inputs = Downloads.Open(paths);

    /// <summary>The recipes of the latest reading, as far as they were settled when it ended.</summary>
    public List<Recipe> Tables { get; private set; } = [];

    /// <summary>Finds a recipe for each file, reads its rows, sorts them by station, joins them by date and holds them against the sun's course.</summary>
    public Source Read(ReadOptions typed)
    {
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

    /// <summary>The refusal with those of its remedies that work on these files.</summary>
    public InputException Advise(InputException refusal, ReadOptions options) => new Adviser(Try).Advise(refusal, options);

    /// <summary>
    /// The checks bear with a poor record, but a reading that is advised must be better than bearable:
    /// few values pass H0 or N, and a column that it picks goes with the other measurement.
    /// </summary>
    private void Try(ReadOptions options, Remedy remedy)
    {
        const double MostExcess = 0.08;
        bool picksValues = Quantity.Solar.Any(quantity => remedy.Options.Any(option => option.Name == $"--{quantity.Option}-column"));
        bool IsConvincing(StationRecord station)
        {
            var sky = SkyRecord.Of(station.Observations, station.Site.Latitude, station.Resolution);
            return (sky.Excess <= MostExcess || sky.ExcessDays < 3) && (!picksValues || sky.SunshineFollowsRadiation());
        }

        Source source = Read(options);
        if (remedy.IsReading && source.Unplaced.Count == 0 && !source.Stations.All(IsConvincing))
        {
            throw new Impasse("The values fit the sun's course poorly.", "").Refusal();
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
        ReadOptions options = Tables[index].Options;
        Tables[index] = UnitChoice.Settle(Survey.Complete(Tables[index], options), options);
        TableReader reader = ReadRows(index);
        if (!options.AcceptImplausible && reader.StrayCodes is [_, ..] codes)
        {
            Tables[index] = codes.Aggregate(Tables[index], (recipe, code) => code.LeaveOutOf(recipe));
            reader = ReadRows(index);
        }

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
