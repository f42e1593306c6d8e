using System.CommandLine.Parsing;
using Sunlog.Reports;

namespace Sunlog.Cli;

internal sealed class StudyCommand : SunlogCommand
{
    private readonly Option<string> _out = Needed("--out", "DIR", "The folder to write to. An earlier study in it is replaced; other files stay.");
    private readonly AnalysisArguments _analysis;
    private readonly SourceOptions _source;

    public StudyCommand()
        : base(
            "study",
            "Recommend an estimate for any record, run every analysis that it supports, and write report.html with results.json.",
            "sunlog study station.csv --lat 52.1 --out study",
            "sunlog study station.csv --lat 10.58 --fit 2001-2005 --validate 2006-2010 --season dry=1-5 --season wet=6-12 --out study")
    {
        Add(_out);
        _analysis = new AnalysisArguments(this, AnalysisParts.Study);
        Add(Json);
        _source = new SourceOptions(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        AnalysisOptions options = _analysis.Parse(parsed);
        _ = Task.Run(Html.Prepare, cancellation);
        Source source = _source.Load(parsed, terminal, SourceNeeds.AnyPredictor, cancellation);
        string folder = parsed.GetRequiredValue(_out);
        WrittenStudy written = await StudyPrinter.WriteAsync(source, options, folder, Commands(parsed), terminal, cancellation);
        if (parsed.GetValue(Json))
        {
            terminal.WarnOf(written.Report);
            terminal.JsonObject(written.Results);
        }
        else
        {
            written.Print(terminal);
        }

        return 0;
    }

    /// <summary>The arguments as they were typed, without these options and their values.</summary>
    private static List<string> ArgumentsWithout(ParseResult parsed, IEnumerable<string> options)
    {
        OptionResult[] given = [.. parsed.CommandResult.Children.OfType<OptionResult>().Where(result => options.Contains(result.Option.Name))];
        bool IsValue(Token token) => given.Any(option => option.Tokens.Any(value => ReferenceEquals(value, token)));
        bool IsKept(Token token) => token.Type switch
        {
            TokenType.Command => false,
            TokenType.Option => !options.Contains(token.Value),
            _ => !IsValue(token),
        };

        return [.. parsed.Tokens.Where(IsKept).Select(token => token.Value)];
    }

    /// <summary>Without what has no bearing on the results, so that two studies of the same input are the same wherever they are written.</summary>
    private StudyCommands Commands(ParseResult parsed)
    {
        string[] ofOutput = [_out.Name, Json.Name];
        IEnumerable<AnalysisOption> ofFits = AnalysisOption.All.Where(option => !AnalysisParts.Recommended.HasFlag(option.Part));
        string[] ofStudyAlone = [.. ofOutput, "--save-recipe", .. ofFits.Select(option => option.Name)];
        return Shell.Commands(ArgumentsWithout(parsed, ofOutput), ArgumentsWithout(parsed, ofStudyAlone));
    }
}
