namespace Sunlog.Web;

/// <summary>Something to take away from a study. Without a file, <paramref name="About"/> says why there is none.</summary>
internal sealed record StudyDownload(string Name, string Title, string About, Func<CancellationToken, FileReply>? File);

/// <summary>A figure of the report that the study's page shows too.</summary>
internal sealed record ShownFigure(string Name, string Caption, FileReply File);

/// <summary>
/// What <c>study</c>, <c>calibrate --save</c> and <c>estimate</c> would write for an order, and those commands. Only the answer stays in memory.
/// </summary>
internal sealed class StudyResults
{
    private const string StudyName = "study";
    private const string ModelName = "model.json";
    private const string RecipeName = "recipe.json";
    private const string ZipName = "study.zip";
    private const double ReadingShare = 0.1;
    private const double StudyShare = 0.8;

    private static readonly FilledKind Plain = new(FilledFormat.Csv);
    private static readonly (string InReport, string Name)[] Shown =
        [("map", "map.svg"), ("radiation-by-month", "months.svg"), ("radiation-by-year", "years.svg"), ("clearness", "relation.svg")];

    private readonly StudyOrder _order;
    private readonly DownloadFolder _folder;

    /// <param name="order">What is studied.</param>
    /// <param name="folder">Takes the files.</param>
    /// <param name="progress">Is told the stage, and the share of the whole that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public StudyResults(StudyOrder order, string folder, Action<string, double> progress, CancellationToken cancellation)
    {
        (_order, _folder) = (order, new DownloadFolder(folder));
        progress("Reading", 0);
        order.RequireSound();
        ReadOptions reading = order.Reading(SourceNeeds.AnyPredictor);
        Source source = order.Read(reading, cancellation);

        string[] arguments = order.Arguments(AnalysisParts.Study);
        var written = WrittenStudy.Write(
            source,
            order.Choices.Analysis(AnalysisParts.Study),
            _folder.PathOf(StudyName),
            Shell.Commands(arguments, order.Arguments(AnalysisParts.Recommended)),
            share => progress("Checking, estimating and validating", ReadingShare + (StudyShare * share)),
            cancellation);
        (Answer, IsSynthetic) = (written.Report.Answer, source.Synthetic);
        Commands.Add(Shell.Command("study", arguments, "--out", StudyName));
        Offer(StudyFolder.ReportName, "The report", "One page that opens anywhere, and prints.", Report with { IsShown = false });
        foreach ((string inReport, string name) in Shown)
        {
            if (written.Report.Exhibits.OfType<Figure>().FirstOrDefault(figure => figure.Name == inReport) is { } figure)
            {
                Figures.Add(new ShownFigure(name, figure.Caption, OfStudy(figure.Path)));
            }
        }

        Solar = SolarCard.Of(written.Study, written.Report);
        progress("Saving the model", ReadingShare + StudyShare);
        Filled = OfferModel(source, cancellation);
        OfferFilled();
        if (source.Tables.Count > 0)
        {
            FileReply recipe = _folder.Add(RecipeName, stream => RecipeFile.Write(stream, RecipeFile.Of(source.Tables, reading)));
            Offer(RecipeName, "The recipe", "How these files were read. Drop it with next month's file.", recipe);
        }

        Downloads.Add(new(ZipName, "Everything", "All of these, with each table as CSV and each figure as SVG.", Everything));
    }

    public Answer Answer { get; }

    public bool IsSynthetic { get; }

    /// <summary>The model that the user chose in place of the recommended one, or null.</summary>
    public string? OwnModel { get; private set; }

    public FileReply Report => OfStudy(StudyFolder.ReportName);

    public List<ShownFigure> Figures { get; } = [];

    public SolarCard? Solar { get; }

    public List<StudyDownload> Downloads { get; } = [];

    /// <summary>Null if the model that the user chose cannot be had.</summary>
    public FilledDownloads? Filled { get; }

    public List<string> Commands { get; } = [];

    /// <summary>A figure of the page; null for any other name.</summary>
    public FileReply? FigureNamed(string name) =>
        name == SolarCard.FigureName && Solar is not null ? OfStudy(Solar.Figure.Path) : Figures.Find(figure => figure.Name == name)?.File;

    /// <summary>A listed download, or the filled record in any format; null for any other name.</summary>
    public FileReply? Download(string name, CancellationToken cancellation)
    {
        FilledKind[] named = [.. FilledKind.All.Where(kind => kind.Name == name)];
        return named is [var wanted]
            ? Filled?.Make(wanted, cancellation).File
            : Downloads.Find(each => each.Name == name)?.File?.Invoke(cancellation);
    }

    private static ModelInput[] InputsOf(Source source) =>
        [.. source.Inputs.Select(input => new ModelInput(Path.GetFileName(input.Path), input.Sha256))];

    private FileReply OfStudy(string path) => _folder.Stored(Path.Combine(StudyName, path)) with { IsShown = true, HasInlineStyles = true };

    private void Offer(string name, string title, string about, FileReply file) => Downloads.Add(new(name, title, about, _ => file));

    private FileReply Everything(CancellationToken cancellation)
    {
        if (Filled is { } filled)
        {
            _ = Jobs.Try(() => filled.Make(Plain, cancellation));
        }

        return new FileReply(ZipName, _folder.Zip);
    }

    /// <summary>The report stands even if the model that was asked for cannot be had.</summary>
    private FilledDownloads? OfferModel(Source source, CancellationToken cancellation)
    {
        Choices choices = _order.Choices;
        bool isShaped = choices["--coefficients"].Length + choices["--group"].Length > 0;
        string name = choices["--model"].FirstOrDefault(isShaped ? Catalogue.Linear.Name : Recommender.Best);
        OwnModel = name == Recommender.Best ? null : name;
        return Recommender.Serves(name) ? OfferRecommended(source, name) : OfferCalibrated(cancellation);
    }

    private FilledDownloads OfferRecommended(Source source, string name)
    {
        AnalysisParts parts = name == Recommender.Best ? AnalysisParts.Recommended : AnalysisParts.None;
        AnalysisOptions options = _order.Choices.Analysis(parts) with { Model = name };
        string[] arguments = [.. _order.Arguments(parts), "--model", name];
        Recommendation? only = source.Stations is [var station] ? new Recommender([], options).For(station) : null;
        if (only is null)
        {
            const string Why = "Each station has a model of its own, which may draw on its neighbours' days. Choose a “Station” for its model alone.";
            Downloads.Add(new(ModelName, "No model file", Why, null));
        }
        else if (only.Expected is not null)
        {
            Save(only.ToModel(InputsOf(source)), arguments);
        }

        return new FilledDownloads(_order, new RecommendedModel(options), arguments, _folder);
    }

    private FilledDownloads? OfferCalibrated(CancellationToken cancellation)
    {
        AnalysisOptions options = _order.Choices.Analysis(AnalysisParts.All);
        Model entry = Catalogue.Find(options);
        SunshineModel Calibrate()
        {
            Source source = _order.Read(_order.Reading(entry.UsesWeather ? SourceNeeds.Radiation : SourceNeeds.RadiationAndSunshine), cancellation);
            return Calibration.Run(source.Stations, options, cancellation).ToModel(InputsOf(source));
        }

        (SunshineModel? model, string? problem) = Jobs.Try(Calibrate);
        if (model is not null)
        {
            Save(model, _order.Arguments(AnalysisParts.All));

            // The model file holds the geometry that it was fitted with, and estimate refuses another.
            string[] withFile = [.. _order.Arguments(AnalysisParts.None, "--geometry"), "--model", ModelName];
            return new FilledDownloads(_order, new GivenModel(SunshineModel.FromJson(model.ToJson())), withFile, _folder);
        }

        // Published coefficients need no radiation to estimate with.
        Downloads.Add(new(ModelName, "No model file", _order.Tell(problem!), null));
        string[] byName = _order.Arguments(AnalysisParts.Model | AnalysisParts.Basis);
        return entry.IsFitted ? null : new FilledDownloads(_order, new GivenModel(SunshineModel.Uncalibrated(options)), byName, _folder);
    }

    private void Save(SunshineModel model, string[] arguments)
    {
        FileReply file = _folder.Add(ModelName, OutputFile.AsText(text => text.Write(model.ToJson())));
        Offer(ModelName, "The model", $"“{model.Name}”, to estimate this station's later records with.", file);
        Commands.Add(Shell.Command("calibrate", arguments, "--save", ModelName));
    }

    private void OfferFilled()
    {
        if (Filled is { } filled)
        {
            const string About = "Each row's radiation, measured or estimated, as CSV.";
            Downloads.Insert(1, new(Plain.Name, "The filled record", About, cancellation => filled.Make(Plain, cancellation).File));
            Commands.Add(filled.Command(Plain));
        }
    }
}
