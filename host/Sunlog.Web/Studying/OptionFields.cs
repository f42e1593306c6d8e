namespace Sunlog.Web;

/// <summary>The form of a user's choices: each option with what has been said of it, and with what Sunlog takes if nothing has.</summary>
internal sealed class OptionFields(Choices choices)
{
    /// <summary>A table may have thousands of columns. Beyond this many, the user types a heading or a number.</summary>
    private const int MostListed = 200;

    private static readonly string[] Site = ["--lat", "--lon", "--alt"];
    private static readonly string[] Measurements = ["--radiation-column", "--radiation-unit", "--sunshine-column", "--sunshine-unit"];

    /// <summary>An archived station is chosen by its page, and has its site and its columns already.</summary>
    private static readonly string[] OfArchivedStation = ["--from", "--to", "--exclude", "--accept-implausible"];

    /// <summary>The tables as they were read.</summary>
    public IReadOnlyList<Recipe> Tables { get; init; } = [];

    public IReadOnlyList<StationRecord> Stations { get; init; } = [];

    /// <summary>The site of the only station, if it has one.</summary>
    public Site? KnownSite { get; init; }

    /// <summary>The dropped files, which alone an option can name.</summary>
    public IReadOnlyCollection<string> Files { get; init; } = [];

    /// <summary>The groups whose options it names are shown open.</summary>
    public string Refusal { get; init; } = "";

    public View ForFiles() => new()
    {
        ["site"] = Brief(Site),
        ["measurements"] = Brief(Measurements),
        ["groups"] = OptionSpec.All.Where(option => !Site.Contains(option.Name) && !Measurements.Contains(option.Name))
            .GroupBy(option => option.Group).Select(Group).ToList(),
    };

    public List<View> ForArchive() =>
    [
        .. OptionSpec.All.Where(option => OfArchivedStation.Contains(option.Name) || AnalysisOption.Named(option.Name) is not null)
            .Select(option => Field(option, option.Help)),
    ];

    private List<View> Brief(string[] names) =>
        [.. OptionSpec.All.Where(option => names.Contains(option.Name)).Select(option => Field(option, help: null))];

    private View Group(IGrouping<string, OptionSpec> group) => new()
    {
        ["title"] = group.Key,
        ["open"] = group.Any(option => choices[option.Name].Length > 0 || Refusal.Contains(option.Name, StringComparison.Ordinal)),
        ["fields"] = group.Select(option => Field(option, option.Help)).ToList(),
    };

    private View Field(OptionSpec option, string? help)
    {
        string[] given = choices[option.Name];
        string[] listed = option.Repeats ? [] : [.. Listed(option).Take(MostListed + 1)];
        bool isList = listed.Length is > 0 and <= MostListed;
        return new()
        {
            ["name"] = option.Name[2..],
            ["label"] = option.Label,
            ["help"] = help is null ? null : ControlNames.In(help),
            ["kind"] = (option.IsSwitch, isList) switch { (true, _) => "switch", (_, true) => "list", _ => "text" },
            ["given"] = given.FirstOrDefault(),
            ["texts"] = option.Repeats || given.Length == 0 ? [.. given, ""] : given.ToList(),
            ["words"] = isList ? listed.Union(given).ToList() : null,
            ["taken"] = given.Length == 0 ? Taken(option.Name) : null,
        };
    }

    private IEnumerable<string> Listed(OptionSpec option) => option switch
    {
        // Dates may take several columns, which one list cannot say.
        { Value: "COLUMN", Name: not "--date-column" } => Tables.SelectMany(table => table.Grid.Columns.Select(table.Grid.NameOf)).Distinct(),
        { Name: "--station" } when Stations.Count > 1 => Stations.Select(station => station.Name),
        { Name: "--model" } => Catalogue.All.Select(model => model.Name).Prepend(World.Name).Distinct(),
        _ when ReadOption.Named(option.Name) is { NamesPath: true } => Files,
        _ => option.Words,
    };

    private string? Taken(string name) => name switch
    {
        "--model" => Recommender.Best,
        "--lat" => KnownSite?.Latitude.ToString("0.###", CultureInfo.InvariantCulture),
        "--lon" => KnownSite?.Longitude?.ToString("0.###", CultureInfo.InvariantCulture),
        "--alt" => KnownSite?.AltitudeMetres?.Fixed(0),
        "--date-column" => Tables is [{ Time: { } time, Grid: var grid }, ..] ? string.Join(',', time.Used.Select(grid.NameOf)) : null,
        _ => Tables.SelectMany(table => table.Quantities.Select(quantity => Taken(name, table, quantity))).OfType<string>().FirstOrDefault(),
    };

    private static string? Taken(string name, Recipe table, Quantity quantity) => name switch
    {
        _ when name == $"--{quantity.Option}-column" => table.Grid.NameOf(table[quantity]!.Column),
        _ when name == $"--{quantity.Option}-unit" => table[quantity]!.Unit?.Name,
        _ => null,
    };
}
