namespace Sunlog.Analysis;

/// <summary>Which of the analysis options a command takes.</summary>
[Flags]
internal enum AnalysisParts
{
    /// <summary>The geometry and a logger's least coverage, which every command takes.</summary>
    None = 0,

    /// <summary>Whether doubtful days are left out: all else that shapes a recommended estimate.</summary>
    Recommended = 32,

    /// <summary>That, and the other quality rules.</summary>
    Quality = 1 | Recommended,

    /// <summary>The step, the years, the seasons, and what the fit and the statistics are on.</summary>
    Periods = 2,

    Group = 4,

    /// <summary>The base and the day length.</summary>
    Basis = 8,

    /// <summary>The model's name and the user's own coefficients.</summary>
    Model = 16,

    Study = Quality | Periods | Basis,

    All = Study | Group | Model,
}

/// <summary>One thing that a user can say about an analysis, by the name that it has on the command line.</summary>
/// <param name="Part">Decides which commands take it.</param>
/// <param name="Name">With its dashes.</param>
/// <param name="Value">What its value is called; empty for a switch.</param>
/// <param name="Help">One or two sentences.</param>
/// <param name="Set">Takes the values that were given: one, unless it <see cref="Repeats"/>.</param>
internal sealed record AnalysisOption(AnalysisParts Part, string Name, string Value, string Help, Func<AnalysisOptions, string[], AnalysisOptions> Set)
{
    public static IReadOnlyList<AnalysisOption> All { get; } =
    [
        One(AnalysisParts.Model, "--model", "NAME", "linear (the default), auto, weather, or another name from `sunlog models`.",
            (said, name) => said with { Model = name }),
        One(AnalysisParts.Model, "--coefficients", "a=0.25,b=0.5", "Your own values for the form that --model names.",
            (said, text) => said with { Coefficients = OptionValues.Coefficients(text) }),
        Choice<Grouping>(AnalysisParts.Group, "--group", "Fit each season, month or year on its own. Default: all.",
            (said, grouping) => said with { Grouping = grouping }),
        Choice<TimeStep>(AnalysisParts.Periods, "--step", "What one fitted point is. Default: the source's own rows.",
            (said, step) => said with { Step = step }),
        new(AnalysisParts.Periods, "--season", "NAME=MONTHS", "A season, such as dry=1-5 or wet=nov-apr; repeat for each. Default: half-years.",
            (said, texts) => said with { Seasons = Array.ConvertAll(texts, OptionValues.Season) }) { Repeats = true },
        One(AnalysisParts.Periods, "--fit", "YEARS", "Years to fit, such as 2001-2005 or 1990,1995-1999. Default: all that do not validate.",
            (said, text) => said with { FitYears = OptionValues.Years("--fit", text) }),
        One(AnalysisParts.Periods, "--validate", "YEARS", "Years to validate on. Default: those not fitted, or each year held out in turn.",
            (said, text) => said with { ValidationYears = OptionValues.Years("--validate", text) }),
        Choice(AnalysisParts.Periods, "--fit-on", "Make the error least in K = H/H0, as the papers do (the default), or in radiation H.",
            ["clearness", "radiation"], (said, word) => said with { FitOn = Spelling.Parse<Response>(word)!.Value }),
        Choice<Response>(AnalysisParts.Periods, "--statistics-on", "Take statistics on radiation H (the default) or on clearness K = H/H0.",
            (said, response) => said with { StatisticsOn = response }),
        Choice(AnalysisParts.Basis, "--base", "Divide H by H0 (the default) or by clear-sky radiation Hc.",
            [Basis.ExtraterrestrialWord, Basis.ClearSkyWord], (said, word) => said with { Basis = said.Basis with { ClearSky = word == Basis.ClearSkyWord } }),
        Choice<HottelClimate>(
            AnalysisParts.Basis, "--climate", "Take Hc from Hottel's model in this climate. Default: the source's Hc column, or else by latitude.",
            (said, climate) => said with { Climate = climate }),
        Choice(AnalysisParts.Basis, "--day-length", "Divide n by N (the default) or by Louche's Nnh.",
            [Basis.AstronomicalWord, Basis.NaturalHorizonWord],
            (said, word) => said with { Basis = said.Basis with { NaturalHorizon = word == Basis.NaturalHorizonWord } }),
        Choice<Geometry>(AnalysisParts.None, "--geometry", "The convention for H0 and N. Default: cooper.",
            (said, geometry) => said with { Geometry = geometry }),
        One(AnalysisParts.None, "--min-coverage", "PERCENT", "The least coverage of a logger's day. Default: 98.",
            (said, text) => said with { MinimumCoverage = OptionValues.Coverage(text) }),
        One(AnalysisParts.Quality, "--keep-incomplete-months", "", "Use monthly means however many days they lack.",
            (said, _) => said with { KeepIncompleteMonths = true }),
        One(AnalysisParts.Recommended, "--drop-doubtful", "", "Also leave out stuck values, false zeros and outliers.",
            (said, _) => said with { DropDoubtful = true }),
    ];

    /// <summary>All that its value can be; none if it is free.</summary>
    public string[] Words { get; init; } = [];

    public bool Repeats { get; init; }

    /// <summary>Its heading in the help.</summary>
    public string Group => Part switch
    {
        AnalysisParts.Model or AnalysisParts.Basis => "Model",
        AnalysisParts.Group or AnalysisParts.Periods => "Fitting and validating",
        _ => "Days and their quality",
    };

    public static AnalysisOption? Named(string name) => All.FirstOrDefault(option => option.Name == name);

    /// <param name="given">The values given for an option, by its name; a switch that is on has one.</param>
    /// <exception cref="InputException">A value cannot be read, or the options contradict each other.</exception>
    public static AnalysisOptions Parse(Func<string, string[]> given)
    {
        var options = new AnalysisOptions { Grouping = given("--season").Length > 0 ? Grouping.Season : Grouping.All };
        foreach (AnalysisOption option in All)
        {
            options = given(option.Name) is [_, ..] texts ? option.Set(options, texts) : options;
        }

        options.RequireSound();
        return options;
    }

    private static AnalysisOption One(AnalysisParts part, string name, string value, string help, Func<AnalysisOptions, string, AnalysisOptions> set) =>
        new(part, name, value, help, (said, texts) => set(said, texts[^1]));

    private static AnalysisOption Choice(AnalysisParts part, string name, string help, string[] words, Func<AnalysisOptions, string, AnalysisOptions> set)
    {
        string Known(string word) => words.Contains(word) ? word : throw new InputException($"{name} {word} is not one of {string.Join(", ", words)}.");
        return One(part, name, string.Join('|', words), help, (said, word) => set(said, Known(word))) with { Words = words };
    }

    private static AnalysisOption Choice<T>(AnalysisParts part, string name, string help, Func<AnalysisOptions, T, AnalysisOptions> set)
        where T : struct, Enum =>
        Choice(part, name, help, Array.ConvertAll(Enum.GetValues<T>(), value => value.Word()), (said, word) => set(said, Spelling.Parse<T>(word)!.Value));
}
