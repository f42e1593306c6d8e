namespace Sunlog.Cli;

/// <summary>What <c>--help</c> shows of a command that has many options. <c>--help-all</c> shows the rest.</summary>
internal static class EverydayOptions
{
    private static readonly Dictionary<string, string[]> ByCommand = new()
    {
        ["study"] = ["--out", "--lat", "--lon", "--alt", "--from", "--to", "--archive", "--station", "--json"],
        ["estimate"] = ["--out", "--lat", "--lon", "--alt", "--model", "--step", "--format", "--et0", "--fill-gaps", "--tilt"],
        ["calibrate"] = ["--lat", "--model", "--save", "--fit", "--validate", "--exclude", "--archive", "--station", "--json"],
        ["compare"] = ["--lat", "--rank-by", "--all", "--fit", "--validate", "--archive", "--station", "--json"],
        ["check"] = ["--lat", "--from", "--to", "--all", "--archive", "--station", "--json"],
        ["inspect"] =
            ["--lat", "--date-column", "--radiation-column", "--radiation-unit", "--sunshine-column", "--sunshine-unit", "--save-recipe", "--json"],
        ["import"] = ["--archive", "--station", "--lat", "--lon", "--alt", "--sites", "--replace", "--json"],
        ["correct"] = ["--archive", "--station", "--from", "--to", "--radiation-scale", "--exclude", "--why", "--note", "--list", "--undo"],
        ["probe"] = ["--sensor", "--search", "--address", "--baud", "--parity", "--json"],
        ["simulate"] = ["--state", "--blank", "--lat", "--lon", "--utc-offset", "--name", "--start", "--days", "--listen", "--http"],
    };

    /// <summary>In the order in which they are shown. A command with few options has no entry, and shows them all.</summary>
    public static List<Option> Of(Command command) => ByCommand.TryGetValue(command.Name, out string[]? names)
        ? [.. names.Select(name => command.Options.Single(option => option.Name == name))]
        : [.. command.Options];
}
