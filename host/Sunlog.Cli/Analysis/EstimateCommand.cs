namespace Sunlog.Cli;

internal sealed class EstimateCommand : SunlogCommand
{
    private const long LargestModelBytes = 16 << 20;

    private readonly Option<string> _out = Needed("--out", "FILE", "The file to write.");
    private readonly Option<string> _format = Choice<FilledFormat>("--format", "The kind of file. Default: by the ending of --out (.xlsx, .WTH, .met, .epw), or else csv.");
    private readonly Option<bool> _et0 = Switch("--et0", "Add reference evapotranspiration by FAO-56's Penman-Monteith equation, as et0_mm.");
    private readonly Option<string> _step = Choice("--step", "Write days, monthly means or hours. Default: the source's own rows.", "daily", "monthly", SolarArguments.Hourly);
    private readonly Option<bool> _ignoreMeasured = Switch("--ignore-measured", "Estimate every row, also where radiation was measured.");
    private readonly AnalysisArguments _analysis;
    private readonly SourceOptions _source;
    private readonly SolarArguments _solar;

    public EstimateCommand()
        : base(
            "estimate",
            "Turn sunshine or weather into radiation, fill the gaps in a record, and write it for a crop model.",
            "sunlog estimate sunshine.csv --lat 52.1 --out radiation.csv",
            "sunlog estimate stations/*.csv --sites sites.csv --out radiation.csv",
            "sunlog estimate sunshine.csv --lat 52.1 --model fao56 --step monthly --out radiation.csv",
            "sunlog estimate station.csv --lat 52.1 --alt 2 --model model.json --et0 --out et0.xlsx",
            "sunlog estimate station.csv --lat 52.1 --model model.json --format dssat --out DEBI8040.WTH",
            "sunlog estimate station.csv --lat 52.1 --lon 5.18 --tilt 35 --step hourly --out hours.csv")
    {
        Add(_out, _format, _et0, _step, _ignoreMeasured);
        _solar = new SolarArguments(this);
        _analysis = new AnalysisArguments(this, AnalysisParts.Model | AnalysisParts.Basis);
        _analysis.Model.HelpName = "MODEL.json|NAME";
        _analysis.Model.Description = "best, the default, calibrates on whatever the record and its neighbours have; world uses no measured radiation. "
            + "Or a file from `sunlog calibrate --save`, or a published set from `sunlog models`.";
        _source = new SourceOptions(this);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        AnalysisOptions options = _analysis.Parse(parsed);
        string path = parsed.GetRequiredValue(_out);
        TimeStep? step = Chosen<TimeStep>(parsed, _step);
        FilledFormat format = Chosen<FilledFormat>(parsed, _format) ?? FilledFile.FormatOf(path);
        var filling = new FillOptions
        {
            KeepMeasured = !parsed.GetValue(_ignoreMeasured),
            Monthly = step == TimeStep.Monthly,
            MinimumCoverage = options.MinimumCoverage,
            Et0 = parsed.GetValue(_et0),
            DeriveSunshine = _source.Said(parsed).DeriveSunshine,
        };
        filling = filling with { Solar = _solar.Parse(parsed, parsed.GetValue(_step), format, filling, _source.Said(parsed)) };

        // Scripts for ET0 and crop models have always had FAO-56's own pair where they name no model.
        bool isNamed = parsed.GetValue(_analysis.Model) is not null || options.Coefficients is not null;
        bool fallsBack = !isNamed && (filling.Et0 || filling.DeriveSunshine || FilledFile.IsForCrops(format));
        options = isNamed ? options : options with { Model = fallsBack ? "fao56" : Recommender.Best };
        var request = new FillRequest(FindModel(parsed, options), filling, format);

        Source source = _source.Load(parsed, terminal, request.Needs, cancellation);
        if (step == TimeStep.Daily && source.Stations.FirstOrDefault(station => station.Resolution != Resolution.Daily) is { } coarse)
        {
            throw new InputException($"{coarse.Name} holds monthly means, which cannot give days. Leave out --step daily.");
        }

        FillOutcome outcome = request.Run(source, cancellation);
        terminal.Warn([], outcome.Findings);
        OutputFile.Write(path, [.. source.Inputs.Select(input => input.Path), options.Model], outcome.File.Write);
        Summarise(terminal, path, outcome.File.Values, FilledFile.IsForCrops(format) || format == FilledFormat.Epw || filling.Solar.Hourly);
        outcome.File.Notes.ToList().ForEach(terminal.Note);
        bool wasUsed = outcome.File.Values.Any(value => value.Source == ValueSource.Estimated)
            || outcome.Findings.Any(finding => finding.Kind == RecordFindings.DerivedKind);
        if (fallsBack && wasUsed)
        {
            terminal.Note("With no --model, FAO-56's a = 0.25 and b = 0.50 stand in. --model best usually does better, and gives a band.");
        }

        RecommendationPrinter.Note(terminal, outcome.Records);
        if (outcome.Records.Sum(AbsentDays) is > 0 and int absent && format is FilledFormat.Csv or FilledFormat.Xlsx)
        {
            terminal.Note($"The file has no row for {Spelling.Count(absent, "day")} within the record, on which there is neither radiation nor sunshine.");
        }
    }

    private static int AbsentDays(FilledRecord record) =>
        record is { Resolution: Resolution.Daily, Rows: [var first, .., var last] } ? last.Date.DayNumber - first.Date.DayNumber + 1 - record.Rows.Count : 0;

    private static void Summarise(Terminal terminal, string path, IReadOnlyList<Estimate> values, bool isForCrops)
    {
        int Count(ValueSource source) => values.Count(value => value.Source == source);
        terminal.Note($"Wrote {path}: {Count(ValueSource.Measured)} measured, {Count(ValueSource.Estimated)} estimated, {Count(ValueSource.Missing)} missing.");
        IEnumerable<KeyValuePair<Predictors, int>> grounds = values.CountBy(value => value.RestsOn).Where(ground => ground.Key != Predictors.None);
        if (grounds.Any(ground => ground.Key != Predictors.Sunshine))
        {
            grounds.OrderByDescending(ground => ground.Value).ToList().ForEach(ground => terminal.Note($"  {ground.Value} from {ground.Key.InProse()}"));
        }

        if (!isForCrops && values.Any(value => value is { Source: ValueSource.Estimated, Band: null }))
        {
            terminal.Note("The band is empty, as the model has no local error figure at this step. A model from `sunlog calibrate --save` has one for its own step.");
        }
    }

    private ModelChoice FindModel(ParseResult parsed, AnalysisOptions options)
    {
        string name = options.Model;
        if (Recommender.Serves(name) && !File.Exists(name))
        {
            _analysis.RefuseOwnShape(parsed, name);
            return new ModelChoice(options);
        }

        if (!File.Exists(name))
        {
            return Path.HasExtension(name) || Path.GetFileName(name) != name
                ? throw new InputException($"There is no model file {name}. Make one with `sunlog calibrate --save`.")
                : SunshineModel.Uncalibrated(options);
        }

        _analysis.RefuseModelSettings(parsed, $"{name} holds the model as it was calibrated.");
        try
        {
            return new FileInfo(name).Length > LargestModelBytes
                ? throw new InputException("This is too large to be a model file.")
                : SunshineModel.FromJson(File.ReadAllText(name));
        }
        catch (InputException problem)
        {
            throw new InputException($"{name}: {problem.Message}", problem);
        }
    }
}
