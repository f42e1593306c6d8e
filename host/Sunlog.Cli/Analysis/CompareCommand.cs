namespace Sunlog.Cli;

internal sealed class CompareCommand : SunlogCommand
{
    private const int Shown = 12;

    private readonly Option<string> _rankBy = Choice<Statistic>("--rank-by", "The statistic to rank by. Default: rmse.");
    private readonly Option<bool> _all = Switch("--all", "List every model, not only the best.");
    private readonly AnalysisArguments _analysis;
    private readonly SourceOptions _source;

    public CompareCommand()
        : base(
            "compare",
            "Rank every form and published set of coefficients on held-out data.",
            "sunlog compare station.csv --lat 52.1",
            "sunlog compare station.csv --lat 38.08 --alt 1364 --rank-by rpe --coefficients a=0.25,b=0.47 --all")
    {
        _analysis = new AnalysisArguments(this, AnalysisParts.All);
        _analysis.Model.Description = "The form that --coefficients are for. Default: linear. They are ranked as \"own\".";
        Add(_rankBy, _all, Json);
        _source = new SourceOptions(this);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        AnalysisOptions options = _analysis.Parse(parsed) with { RankBy = Chosen<Statistic>(parsed, _rankBy) ?? Statistic.Rmse };
        Model named = Catalogue.Find(options);
        Source source = Load(parsed, terminal, cancellation);
        var comparison = Comparison.Run(source.Stations, options, cancellation);
        terminal.Warn(comparison.Findings, comparison.Stations.SelectMany(station => station.Findings));
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => json.Members(comparison, source.Findings));
        }
        else
        {
            Print(terminal, comparison, parsed.GetValue(_all) ? null : [comparison.Linear.Model, "auto", "fao56", named.Name]);
        }
    }

    private static bool HasTemperature(StationRecord station) => station.Observations.Any(day => day is { MaxTemperature: not null, MinTemperature: not null });

    /// <summary>A source without sunshine will do if it has temperatures. If not, its lack of sunshine is what the user is told.</summary>
    private Source Load(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return _source.Load(parsed, terminal, SourceNeeds.RadiationAndSunshine, cancellation);
        }
        catch (InputException)
        {
            if (Jobs.Try(() => _source.Load(parsed, terminal, SourceNeeds.Radiation, cancellation)).Result is { } source && source.Stations.Any(HasTemperature))
            {
                return source;
            }

            throw;
        }
    }

    private static string Fails(Statistics heldOut) => $"{(heldOut.RpeAcceptable ? "" : "RPE")} {(heldOut.T > heldOut.CriticalT ? "t" : "")}".Trim();

    /// <summary>Prints the best models and those named, or all where none are named.</summary>
    private static void Print(Terminal terminal, Comparison comparison, string[]? named)
    {
        AnalysisOptions options = comparison.Design.Options;
        Statistic[] columns = [.. new[] { options.RankBy, Statistic.Rmse, Statistic.Mbe, Statistic.Rpe, Statistic.T }.Distinct()];
        terminal.Line(comparison.Design.Heading());
        string scored = $"{comparison.Linear.HeldOut.Count} {comparison.ScoredStep.Points()} of {comparison.Method.Describe(comparison.Design)}";
        terminal.Line($"{comparison.Ranking.Count} models ranked by {options.RankBy.Word()} on the same {scored}.");
        terminal.Line($"Errors {options.StatisticsOn.Caption()}.{(named is null ? "" : " --all lists every model.")}");
        terminal.Table(
            ["", "model", .. columns.Select(ResultText.Label), "fails"],
            comparison.Ranking.Index().Where(each => each.Index < Shown || named?.Contains(each.Item.Model) != false).Select(each => (string[])
            [
                $"{each.Index + 1}", each.Item.Model, .. each.Item.HeldOut.Cells(columns, options.StatisticsOn), Fails(each.Item.HeldOut),
            ]),
            leftColumns: 2);
        terminal.Line($"A model fails RPE beyond ±10 %, and Stone's t above {comparison.Linear.HeldOut.CriticalT.Fixed(2)}, where its bias is significant.");
        terminal.Line(comparison.Verdict);
        foreach (IGrouping<string, string> failed in comparison.Failed.GroupBy(failure => failure.Reason, failure => failure.Model))
        {
            terminal.Line($"Not ranked: {(failed.Count() > 4 ? $"{failed.First()} and {failed.Count() - 1} more" : string.Join(", ", failed))}. {failed.Key}");
        }

        if (comparison.Stations.Count > 0)
        {
            terminal.Line();
            terminal.Line("Each station alone:");
            terminal.Table(
                ["station", "first", "its RMSE", $"{comparison.Linear.Model} RMSE", "really better"],
                comparison.Stations.Select(station => (string[])
                    [
                        station.Name,
                        station.Ranking[0].Model,
                        station.Ranking[0].HeldOut.Rmse.Fixed(3),
                        station.Linear.HeldOut.Rmse.Fixed(3),
                        station.WinnerBeatsLine ? "yes" : "no",
                    ]),
                leftColumns: 2);
        }
    }
}
