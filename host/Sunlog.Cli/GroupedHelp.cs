using System.CommandLine.Completions;
using System.CommandLine.Invocation;

namespace Sunlog.Cli;

/// <summary>The commands that one kind of user needs, under a heading in <c>sunlog --help</c>.</summary>
internal sealed record CommandGroup(string Heading, SunlogCommand[] Commands);

/// <summary>
/// Prints help: the commands by their users, or one command with its everyday options. The parser's own help can neither group nor leave out.
/// </summary>
/// <param name="groups">All commands.</param>
/// <param name="showsAll">Whether every option is listed, under headings by purpose, and every example.</param>
internal sealed class GroupedHelp(IReadOnlyList<CommandGroup> groups, bool showsAll) : SynchronousCommandLineAction
{
    public const string AllName = "--help-all";

    private const int Width = 120;
    private const int LongestName = 28;
    private const int EverydayExamples = 3;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        IEnumerable<string> body = command is SunlogCommand chosen ? CommandPage(chosen) : FrontPage();
        foreach (string line in Wrapped("", command.Description).Concat(body))
        {
            parseResult.InvocationConfiguration.Output.WriteLine(line);
        }

        return 0;
    }

    private static string Usage(SunlogCommand command)
    {
        string subcommand = command.Subcommands.Count > 0 ? " [COMMAND]" : "";
        return $"sunlog {command.FullName}{subcommand}{string.Concat(command.Arguments.Select(Usage))} [OPTIONS]";
    }

    private static string Usage(Argument argument)
    {
        string name = argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $" [{name}]" : $" {name}";
    }

    private static (string Name, string? Text) Entry(Symbol symbol) => (symbol.Name, symbol.Description);

    private static (string Name, string? Text) OptionEntry(Option option)
    {
        if (option is Option<bool>)
        {
            return Entry(option);
        }

        string words = string.Join('|', option.GetCompletions(CompletionContext.Empty).Select(word => word.Label));
        string value = option.HelpName ?? (words.Length > 0 ? words : option.Name.TrimStart('-').ToUpperInvariant());
        string required = option.Required ? " Required." : "";
        string usual = option.HasDefaultValue && option.GetDefaultValue() is { } given ? $" Default: {given}." : "";
        return ($"{option.Name} <{value}>", option.Description + required + usual);
    }

    /// <summary>A heading, and names with their texts in a column beside them. Nothing if there are no entries.</summary>
    private static List<string> Section(string heading, IEnumerable<(string Name, string? Text)> entries, int leastNameWidth = 0)
    {
        (string Name, string? Text)[] rows = [.. entries];
        int nameWidth = rows.Select(row => row.Name.Length).Where(length => length <= LongestName).Append(leastNameWidth).Max();
        List<string> lines = rows.Length > 0 ? ["", $"{heading}:"] : [];
        foreach ((string name, string? text) in rows)
        {
            bool fits = name.Length <= nameWidth;
            if (!fits)
            {
                lines.Add($"  {name}");
            }

            lines.AddRange(Wrapped($"  {(fits ? name : "").PadRight(nameWidth)}  ", text));
        }

        return lines;
    }

    /// <summary>The text after a margin, with its further lines indented as far.</summary>
    private static List<string> Wrapped(string margin, string? text)
    {
        List<string> lines = [margin];
        foreach (string word in (text ?? "").Split(' '))
        {
            if (lines[^1].Length + word.Length >= Width)
            {
                lines.Add(new string(' ', margin.Length));
            }

            lines[^1] += lines[^1].Length > margin.Length ? $" {word}" : word;
        }

        return lines;
    }

    private static IEnumerable<string> AllOptions(SunlogCommand command)
    {
        IEnumerable<Option> ungrouped = command.Options.Except(command.Groups.Select(each => each.Option));
        return ungrouped.Select(option => (Heading: "Options", Option: option)).Concat(command.Groups)
            .GroupBy(each => each.Heading, each => OptionEntry(each.Option))
            .SelectMany(group => Section(group.Key, group, LongestName));
    }

    private List<string> FrontPage()
    {
        int nameWidth = groups.SelectMany(group => group.Commands).Max(command => command.Name.Length);
        return
        [
            "",
            "Usage: sunlog COMMAND [OPTIONS]",
            .. groups.SelectMany(group => Section(group.Heading, group.Commands.Select(Entry), nameWidth)),
            "",
            $"sunlog COMMAND --help shows a command's everyday options, and {AllName} all of them. sunlog --version gives the version.",
        ];
    }

    private List<string> CommandPage(SunlogCommand command)
    {
        List<Option> everyday = EverydayOptions.Of(command);
        int hidden = showsAll ? 0 : command.Options.Count - everyday.Count;
        IEnumerable<string> examples = hidden > 0 ? command.Examples.Take(EverydayExamples) : command.Examples;
        List<string> lines =
        [
            "",
            $"Usage: {Usage(command)}",
            .. Section("Arguments", command.Arguments.Select(Entry)),
            .. Section("Commands", command.Subcommands.Select(Entry)),
            .. showsAll ? AllOptions(command) : Section("Options", everyday.Select(OptionEntry)),
            "",
            "Examples:",
            .. examples.Select(example => $"  {example}"),
        ];
        if (hidden > 0)
        {
            lines.AddRange(["", $"sunlog {command.FullName} {AllName} lists {hidden} more options."]);
        }

        return lines;
    }
}
