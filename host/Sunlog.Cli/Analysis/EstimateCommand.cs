namespace Sunlog.Cli;

internal sealed class EstimateCommand : SunlogCommand
{
    private const long LargestModelBytes = 16 << 20;

    private readonly Option<string> _out = Needed("--out", "FILE", "The file to write.");
    private readonly Option<string> _format =
        Choice<FilledFormat>("--format", "The kind of file. Default: by the ending of --out (.xlsx, .WTH, .met, .CLI, .epw), or else csv.");

    private readonly Option<string> _step =
        Choice("--step", "Write days, monthly means or hours. Default: the source's own rows.", "daily", "monthly", SolarArguments.Hourly);

    private readonly Option<bool> _ignoreMeasured = Switch("--ignore-measured", "Estimate every row, also where radiation was measured.");
    private readonly AnalysisArguments _analysis;
    private readonly SourceOptions _source;
    private readonly CropArguments _crops;
    private readonly SolarArguments _solar;

    public EstimateCommand()
        : base(
            "estimate",
            "Turn sunshine or weather into radiation, fill the gaps in a record, and write it for a crop model.",
            "sunlog estimate sunshine.csv --lat 52.1 --out radiation.csv",
            "sunlog estimate stations/*.csv --sites sites.csv --out radiation.csv",
            "sunlog estimate sunshine.csv --lat 52.1 --model fao56 --step monthly --out radiation.csv",
            "sunlog estimate station.csv --lat 52.1 --alt 2 --model model.json --et0 --out et0.xlsx",
            "sunlog estimate station.csv --lat 52.1 --fill-gaps 3 --out DEBI.WTH",
            "sunlog estimate station.csv --lat 52.1 --alt 2 --format aquacrop --out debilt.CLI",
            "sunlog estimate station.csv --lat 52.1 --lon 5.18 --tilt 35 --step hourly --out hours.csv")
    {
        Add(_out, _format, _step, _ignoreMeasured);
        _crops = new CropArguments(this);
        _solar = new SolarArguments(this);
        _analysis = new AnalysisArguments(this, AnalysisParts.Model | AnalysisParts.Basis | AnalysisParts.Recommended);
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
            DeriveSunshine = _source.Said(parsed).DeriveSunshine,
        };
        filling = _crops.Parse(parsed, format, filling);
        filling = filling with { Solar = _solar.Parse(parsed, parsed.GetValue(_step), format, filling, _source.Said(parsed)) };
        var request = new FillRequest(ChooseModel(parsed, options, filling, format), filling, format);

        Source source = _source.Load(parsed, terminal, request.Needs, cancellation);
        if (step == TimeStep.Daily && source.Stations.FirstOrDefault(station => station.Resolution != Resolution.Daily) is { } coarse)
        {
            throw new InputException($"{coarse.Name} holds monthly means, which cannot give days. Leave out --step daily.");
        }

        if (filling.GapDays > 0)
        {
            request = request with { Neighbours = _source.LoadOthers(parsed, source, terminal, cancellation) };
        }

        FillOutcome outcome = request.Run(source, cancellation);
        IReadOnlyList<OutputPart> parts = outcome.File.At(path);
        terminal.Warn([], outcome.Findings);
        OutputFile.Write(parts, [.. source.Inputs.Select(input => input.Path), options.Model]);
        EstimatePrinter.Note(terminal, parts, request, outcome);
    }

    private ModelChoice ChooseModel(ParseResult parsed, AnalysisOptions options, FillOptions filling, FilledFormat format)
    {
        if (parsed.GetValue(_analysis.Model) is not null || options.Coefficients is not null)
        {
            return FindModel(parsed, options);
        }

        // Scripts for ET0, DSSAT and APSIM have always had FAO-56's own pair where they name no model.
        AnalysisOptions best = options with { Model = Recommender.Best };
        SunshineModel Fao() => SunshineModel.Uncalibrated(options with { Model = "fao56" });
        if (filling.DeriveSunshine)
        {
            return new GivenModel(Fao()) { FallsBack = true };
        }

        bool hadFao = format is FilledFormat.Dssat or FilledFormat.Apsim || (filling.Et0 && format != FilledFormat.Aquacrop);
        return hadFao ? new FaoFallback(Fao(), new RecommendedModel(best)) { FallsBack = true } : FindModel(parsed, best);
    }

    private ModelChoice FindModel(ParseResult parsed, AnalysisOptions options)
    {
        string name = options.Model;
        if (options.DropDoubtful && name != Recommender.Best)
        {
            throw new InputException($"--drop-doubtful keeps days out of a calibration, and {name} is not calibrated here. Use --model best.");
        }

        if (Recommender.Serves(name) && !File.Exists(name))
        {
            _analysis.RefuseOwnShape(parsed, name);
            return new RecommendedModel(options);
        }

        if (!File.Exists(name))
        {
            return Path.HasExtension(name) || Path.GetFileName(name) != name
                ? throw new InputException($"There is no model file {name}. Make one with `sunlog calibrate --save`.")
                : new GivenModel(SunshineModel.Uncalibrated(options));
        }

        _analysis.RefuseModelSettings(parsed, $"{name} holds the model as it was calibrated.");
        try
        {
            return new FileInfo(name).Length > LargestModelBytes
                ? throw new InputException("This is too large to be a model file.")
                : new GivenModel(SunshineModel.FromJson(File.ReadAllText(name)));
        }
        catch (InputException problem)
        {
            throw new InputException($"{name}: {problem.Message}", problem);
        }
    }
}
