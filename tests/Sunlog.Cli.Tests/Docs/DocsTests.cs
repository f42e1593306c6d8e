using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Sunlog.Cli.Tests;

public sealed partial class DocsTests : IDisposable
{
    private const string FromSource = "dotnet run --project host/Sunlog.Cli -c Release --";

    private readonly ScratchFolder _folder = new();
    private readonly List<SunlogProcess> _simulators = [];

    public static TheoryData<string> PagesWithCommands => [.. Pages().Where(page => CommandsOf(page).Count > 0)];

    /// <summary>A page's commands run in order in one folder. Every logger's address stands for the page's latest simulator.</summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_commands_on_a_page_run(string page)
    {
        ManualFiles.LayOut(_folder);

        // The plain demo is long, and DemoTests runs it.
        foreach (string[] written in CommandsOf(page).Where(words => words is not ["demo"]))
        {
            if (_simulators.Count == 0 && written.Any(LoggerAddress().IsMatch))
            {
                _simulators.Add(await SunlogProcess.Simulate(_folder.PathOf("bench"), 55.79, 12.53, 1, "--days", "2", "--button"));
            }

            if (written[0] == "serve" || written.Contains("--serve"))
            {
                await ServeAsync(written);
                continue;
            }

            var process = new SunlogProcess(written.Select(Localised).ToList(), _folder.Root);
            if (written[0] == "simulate")
            {
                _simulators.Add(process);
                await process.Listening();
                continue;
            }

            using (process)
            {
                Assert.NotNull(written[0] == "live" ? await process.NextLine() : (await process.Ended()).Succeeded());
            }
        }
    }

    [Fact]
    public void Every_command_has_examples_that_parse_and_a_place_in_the_manual()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/reference/commands.md"));
        Assert.All(CommandLine.Commands(), command =>
        {
            Assert.Contains($"| `{command.Name}", manual, StringComparison.Ordinal);
            Assert.NotEmpty(command.Examples);

            // Without an action, the parser would insist on a subcommand where there are any.
            command.SetAction(_ => { });
            IEnumerable<string> examples = command.Subcommands.OfType<SunlogCommand>().Append(command).SelectMany(each => each.Examples);
            Assert.All(examples, example => Assert.Empty(new RootCommand { command }.Parse(Words(example)[1..]).Errors));
        });
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.All(Pages(), page =>
        Assert.All(Link().Matches(File.ReadAllText(Repository.PathOf(page))), link =>
        {
            string target = Repository.PathOf(link.Groups["file"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups["file"].Value));
            Assert.True(Path.Exists(target), $"{page}: {link}");
            Assert.True(!link.Groups["heading"].Success || Anchors(target).Contains(link.Groups["heading"].Value), $"{page}: {link}");
        }));

    public void Dispose()
    {
        _simulators.ForEach(simulator => simulator.Dispose());
        _folder.Dispose();
    }

    private static IEnumerable<string> Pages() => ((string[])["docs", "hardware"])
        .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path)).Order(StringComparer.Ordinal).Prepend("README.md");

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-')));

    private static string[] Words(string line) => [.. CommandLineParser.SplitCommandLine(line).TakeWhile(word => word is not ("#" or ">" or "|"))];

    /// <summary>The arguments of each <c>sunlog</c> line in a page's blocks of code.</summary>
    private static List<string[]> CommandsOf(string page) =>
    [
        .. File.ReadAllText(Repository.PathOf(page)).Split("```").Where((_, part) => part % 2 == 1)
            .SelectMany(block => block.Replace("\\\n", " ").Replace(FromSource, "sunlog").Split('\n'))
            .Select(Words).Where(words => words is ["sunlog", _, ..]).Select(words => words[1..]),
    ];

    [GeneratedRegex(@"^(tcp://|COM\d|/dev/tty)")]
    private static partial Regex LoggerAddress();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    private string Localised(string word) => LoggerAddress().IsMatch(word) ? _simulators[^1].Address
        : word.StartsWith("127.0.0.1:", StringComparison.Ordinal) ? "127.0.0.1:0"
        : word.StartsWith("../shared/data/", StringComparison.Ordinal) ? Needs.Data(word["../shared/data/".Length..])
        : word.StartsWith("docs/", StringComparison.Ordinal) ? Repository.PathOf(word) : word;

    /// <summary>Whatever address a page names, the server listens on this computer alone.</summary>
    private async Task ServeAsync(string[] written)
    {
        int listen = Array.IndexOf(written, "--listen");
        IEnumerable<string> kept = written.Where((word, index) => word != "--no-browser" && (listen < 0 || index < listen || index > listen + 1));
        using SunlogProcess server = await new SunlogProcess([.. kept, "--listen", "127.0.0.1:0", "--no-browser"], _folder.Root).Listening();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        Assert.Contains("<main", await client.GetStringAsync(server.Address), StringComparison.Ordinal);
    }
}
