namespace Sunlog.Cli.Tests;

public class HelpTests
{
    private const int MostLines = 32;
    private const int MostOptions = 10;

    public static TheoryData<string> CommandNames => [.. AllCommands().Select(command => command.FullName)];

    [Fact]
    public async Task The_front_page_has_each_command_once_under_its_user()
    {
        string[] lines = await Help("--help");

        string HeadingOf(string name) => lines.TakeWhile(line => !Lists(line, name)).Last(line => line.EndsWith(':'));
        Assert.All(CommandLine.Commands(), command => Assert.Single(lines, line => Lists(line, command.Name)));
        Assert.Equal("If you are building a station:", HeadingOf("config"));
        Assert.Equal("If you run a network:", HeadingOf("alerts"));
        Assert.Equal(lines, await Help());
    }

    [Theory]
    [MemberData(nameof(CommandNames))]
    public async Task A_commands_help_is_short_has_what_is_required_and_leads_to_the_rest(string name)
    {
        SunlogCommand command = AllCommands().Single(each => each.FullName == name);
        string[] lines = await Help([.. name.Split(' '), "--help"]);

        string[] shown = [.. command.Options.Select(option => option.Name).Where(option => lines.Any(line => Lists(line, option)))];
        Assert.InRange(lines.Length, 5, MostLines);
        Assert.InRange(shown.Length, 1, MostOptions);
        Assert.All(command.Options.Where(option => option.Required), option => Assert.Contains(option.Name, shown));
        Assert.Equal(shown.Length < command.Options.Count, lines[^1].StartsWith($"sunlog {name} --help-all", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(CommandNames))]
    public async Task The_whole_help_has_each_option_once(string name)
    {
        SunlogCommand command = AllCommands().Single(each => each.FullName == name);
        string[] lines = await Help([.. name.Split(' '), "--help-all"]);

        Assert.All(command.Options, option => Assert.Single(lines, line => Lists(line, option.Name)));
    }

    [Fact]
    public async Task The_whole_help_groups_options_by_purpose_and_gives_words_and_defaults()
    {
        Assert.Contains("\nDates and times:\n  --date-column <COLUMN>", string.Join('\n', await Help("calibrate", "--help-all")), StringComparison.Ordinal);
        Assert.Contains("  --geometry <cooper|fao56|spencer>", await Help("study", "--help-all"));
        Assert.Contains(await Help("simulate", "-h"), line => Lists(line, "--days") && line.EndsWith("Default: 365.", StringComparison.Ordinal));
    }

    private static IEnumerable<SunlogCommand> AllCommands() =>
        CommandLine.Commands().SelectMany(command => command.Subcommands.OfType<SunlogCommand>().Prepend(command));

    private static bool Lists(string line, string name) => line.StartsWith($"  {name} ", StringComparison.Ordinal);

    private static async Task<string[]> Help(params string[] arguments) =>
        (await Run.Sunlog(arguments)).Succeeded().Out.ReplaceLineEndings("\n").TrimEnd().Split('\n');
}
