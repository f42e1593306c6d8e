namespace Sunlog.Cli;

/// <summary>The options that the analysis commands share.</summary>
internal sealed class AnalysisArguments
{
    private static readonly string[] ModelSettings = ["--coefficients", "--base", "--climate", "--day-length", "--geometry"];

    private readonly Dictionary<string, Option> _options = [];

    public AnalysisArguments(SunlogCommand command, AnalysisParts parts)
    {
        foreach (AnalysisOption option in AnalysisOption.All.Where(option => parts.HasFlag(option.Part)))
        {
            command.AddUnder(option.Group, _options[option.Name] = Declare(option));
        }
    }

    /// <summary>For a command that describes <c>--model</c> in its own words.</summary>
    public Option<string> Model => (Option<string>)_options["--model"];

    /// <summary>Refuses the options that shape a model, for one that already has its shape.</summary>
    public void RefuseModelSettings(ParseResult parsed, string reason) => Refuse(parsed, ModelSettings, reason);

    /// <summary>Refuses the options that would shape <c>best</c> or <c>world</c>, which choose their own form.</summary>
    public void RefuseOwnShape(ParseResult parsed, string model) =>
        Refuse(parsed, [.. ModelSettings.Except(["--geometry"]), "--step", "--group", "--fit-on"],
            $"the model {model} chooses its own form. Name another with --model.");

    public AnalysisOptions Parse(ParseResult parsed) => AnalysisOption.Parse(name => Given(parsed, name));

    private static Option Declare(AnalysisOption option) =>
        option.Words.Length > 0 ? Choice(option.Name, option.Help, option.Words) : Declared(option.Name, option.Value, option.Help, option.Repeats);

    private void Refuse(ParseResult parsed, string[] names, string reason)
    {
        if (names.FirstOrDefault(name => Given(parsed, name).Length > 0) is { } given)
        {
            throw new InputException($"{given} does not apply: {reason}");
        }
    }

    private string[] Given(ParseResult parsed, string name) => _options.TryGetValue(name, out Option? option) ? Texts(parsed, option) : [];
}
