namespace Sunlog.Cli;

internal sealed class CalibrateCommand : SunlogCommand
{
    private readonly Option<string> _save = Valued("--save", "MODEL.json", "Write the model to a file for `sunlog estimate`.");
    private readonly Option<bool> _totals = Switch("--totals", "Also give mean and total radiation and sunshine for each season, month and the year.");
    private readonly Option<bool> _radiationOnly = Switch(
        "--radiation-only", "Approximate a and b from the dullest and clearest days, where no sunshine was measured.");
    private readonly AnalysisArguments _analysis;
    private readonly SourceOptions _source;

    public CalibrateCommand()
        : base(
            "calibrate",
            "Fit radiation to sunshine or weather, and validate the fit on data that it has not seen.",
            "sunlog calibrate station.csv --lat 52.1 --fit 2001-2005 --validate 2006-2010",
            "sunlog calibrate station.csv --lat 52.1 --model auto --save model.json",
            "sunlog calibrate station.csv --lat 52.1 --model weather --save model.json",
            "sunlog calibrate station.csv --lat 10.58 --step climatology --season dry=1-5 --season wet=6-12 --totals")
    {
        _analysis = new AnalysisArguments(this, AnalysisParts.All);
        Add(_save, _totals, _radiationOnly, Json);
        _source = new SourceOptions(this);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        AnalysisOptions options = _analysis.Parse(parsed);
        if (parsed.GetValue(_radiationOnly))
        {
            Approximate(parsed, options, terminal, cancellation);
            return;
        }

        if (Recommender.Serves(options.Model))
        {
            Recommend(parsed, options, terminal, cancellation);
            return;
        }

        // A mistyped name is reported before any file is read.
        bool usesWeather = Catalogue.Find(options).UsesWeather;
        SourceNeeds needs = usesWeather ? SourceNeeds.Radiation : SourceNeeds.RadiationAndSunshine;
        Source source = _source.Load(parsed, terminal, needs, cancellation, usesWeather);
        var calibration = Calibration.Run(source.Stations, options, cancellation);
        Finding[] levels = NetworkCheck.Levels(calibration.Design.Stations, cancellation);
        terminal.Warn(calibration.Findings, calibration.Stations.SelectMany(station => station.Findings).Concat(levels));
        Save(parsed, source, calibration.ToModel, terminal);

        List<Totals> totals = parsed.GetValue(_totals)
            ? [.. calibration.Design.Stations.Select(station => Totals.Of(station.OnSunshine.Used.Length > 0 ? station.OnSunshine : station, options))]
            : [];
        IReadOnlyList<Gain> gains = WeatherGains.Of(calibration.Whole.Weather, cancellation);
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.Members(calibration, [.. source.Findings, .. levels]);
                json.Gains(gains);
                json.Objects("totals", totals, json.Members);
            });
        }
        else
        {
            CalibrationPrinter.Print(terminal, calibration);
            CalibrationPrinter.Print(terminal, gains);
            totals.ForEach(each => CalibrationPrinter.Print(terminal, each));
        }
    }

    private void Recommend(ParseResult parsed, AnalysisOptions options, Terminal terminal, CancellationToken cancellation)
    {
        _analysis.RefuseOwnShape(parsed, options.Model);
        options.RequireSound();
        Source source = _source.Load(parsed, terminal, SourceNeeds.AnyPredictor, cancellation);
        if (source.Stations is not [StationRecord only] || parsed.GetValue(_totals))
        {
            throw new InputException($"With --model {options.Model}, calibrate takes one station and no --totals. Use sunlog study or sunlog estimate.");
        }

        Recommendation recommendation = new Recommender([], options).For(only);
        Expectation expected = recommendation.Expected
            ?? throw new InputException($"{only.Name} has no day with sunshine, both temperature extremes or cloud to estimate from.");
        Finding[] findings = [.. recommendation.FindingsOn(expected), .. recommendation.FindingsOnOwnRecord()];
        terminal.Warn(findings, []);
        Save(parsed, source, recommendation.ToModel, terminal);
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.Object("recommendation", expected, json.Members);
                json.Findings(source.Findings.Concat(findings));
            });
        }
        else
        {
            terminal.Line($"{only.Name}: {expected.Reason}");
            terminal.Line(expected.InWords);
        }
    }

    private void Approximate(ParseResult parsed, AnalysisOptions options, Terminal terminal, CancellationToken cancellation)
    {
        bool isPlain = options is { Model: "linear", Coefficients: null, Step: null, Grouping: Grouping.All, FitYears: null, ValidationYears: null };
        if (!isPlain || options.Basis != default || parsed.GetValue(_totals))
        {
            throw new InputException(
                "--radiation-only gives one plain line for days, so the options of a fit do not apply. "
                + "Choose dates with --from and --to.");
        }

        Source source = _source.Load(parsed, terminal, SourceNeeds.Radiation, cancellation);
        ApproximateLine line = source.Stations is [StationRecord only]
            ? ApproximateLine.Of(only, options)
            : throw new InputException($"--radiation-only takes one station, and there are {source.Stations.Count}. Choose one with --station.");
        terminal.Warn(line.Findings, []);
        Save(parsed, source, inputs => line.ToModel(options.Geometry, inputs), terminal);
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => json.Members(line, source.Findings));
        }
        else
        {
            ApproximatePrinter.Print(terminal, line);
        }
    }

    private void Save(ParseResult parsed, Source source, Func<IReadOnlyList<ModelInput>, SunshineModel> modelOf, Terminal terminal)
    {
        if (parsed.GetValue(_save) is { } path)
        {
            SunshineModel model = modelOf([.. source.Inputs.Select(input => new ModelInput(Path.GetFileName(input.Path), input.Sha256))]);
            OutputFile.WriteText(path, source.Inputs.Select(input => input.Path), file => file.Write(model.ToJson()));
            terminal.Note($"Saved the model to {path}.");
        }
    }
}
