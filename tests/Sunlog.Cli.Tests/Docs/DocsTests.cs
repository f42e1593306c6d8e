using System.CommandLine;
using System.Text.RegularExpressions;

namespace Sunlog.Cli.Tests;

public sealed partial class DocsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<SunlogProcess> _simulators = [];
    private readonly List<SunlogProcess> _servers = [];

    public static TheoryData<string> PagesWithCommands => [.. Pages().Where(page => BlocksOf(page).Any(block => block.Commands.Count > 0))];

    /// <summary>
    /// A page's commands run in order. Every logger's address stands for the page's latest simulator. The README and the guides begin in
    /// an empty folder, as a new user does, and the output that they show must be what the commands print.
    /// </summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_commands_on_a_page_run(string page)
    {
        bool isGuide = page == "README.md" || Path.GetFileName(Path.GetDirectoryName(page)) == "guides";
        if (!isGuide)
        {
            ManualFiles.LayOut(_folder);
        }

        string folder = _folder.Root;
        string printed = "";
        foreach (CodeBlock block in BlocksOf(page))
        {
            if (isGuide && block.Language == "text")
            {
                block.AssertIsPartOf(printed);
                continue;
            }

            if (isGuide && block.Language == "csv")
            {
                block.AssertRowsAreIn(folder);
                continue;
            }

            printed = isGuide && block.Language is "python" or "r" ? await GuideScript.Output(block, folder) : "";
            foreach (string[] words in block.Commands)
            {
                if (words is ["cd", var inner])
                {
                    folder = Path.Combine(folder, inner);
                    continue;
                }

                printed += await OutputOf(words[1..], folder);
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
            Assert.All(examples, example => Assert.Empty(new RootCommand { command }.Parse(CodeBlock.Words(example)[1..]).Errors));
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
        _servers.ForEach(server => server.Dispose());
        _folder.Dispose();
    }

    private static IEnumerable<string> Pages() => ((string[])["docs", "hardware"])
        .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path)).Order(StringComparer.Ordinal).Prepend("README.md");

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(
            line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-')));

    private static List<CodeBlock> BlocksOf(string page) => CodeBlock.In(File.ReadAllText(Repository.PathOf(page)));

    [GeneratedRegex(@"^(tcp://|COM\d|/dev/tty)")]
    private static partial Regex LoggerAddress();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    private string Localised(string word) => LoggerAddress().IsMatch(word) ? _simulators[^1].Address
        : word.StartsWith("127.0.0.1:", StringComparison.Ordinal) ? "127.0.0.1:0"
        : word.StartsWith("../shared/data/", StringComparison.Ordinal) ? Needs.Data(word["../shared/data/".Length..])
        : word.StartsWith("docs/", StringComparison.Ordinal) ? Repository.PathOf(word) : word;

    /// <summary>Runs one command. Simulators and servers are left running, since later commands may use them.</summary>
    private async Task<string> OutputOf(string[] written, string folder)
    {
        if (_simulators.Count == 0 && written.Any(LoggerAddress().IsMatch))
        {
            _simulators.Add(await SunlogProcess.Simulate(_folder.PathOf("bench"), 55.79, 12.53, 1, "--days", "2", "--button"));
        }

        // The plain demo is long, and DemoTests runs it.
        if (written is ["demo"])
        {
            return "";
        }

        if (written[0] == "serve" || written.Contains("--serve"))
        {
            await ServeAsync(written, folder);
            return "";
        }

        var process = new SunlogProcess(written.Select(Localised).ToList(), folder);
        if (written[0] == "simulate")
        {
            _simulators.Add(process);
            await process.Listening();
            return "";
        }

        using (process)
        {
            if (written[0] == "live")
            {
                return await process.NextLine();
            }

            Run run = await process.Ended();
            bool hasAlerts = written[0] == "alerts" && run.ExitCode == 3;
            return run.Error + (hasAlerts ? run : run.Succeeded()).Out;
        }
    }

    /// <summary>Whatever address a page names, the server listens on this computer alone.</summary>
    private async Task ServeAsync(string[] written, string folder)
    {
        int listen = Array.IndexOf(written, "--listen");
        IEnumerable<string> kept = written.Where((word, index) => word != "--no-browser" && (listen < 0 || index < listen || index > listen + 1));
        var server = new SunlogProcess([.. kept, "--listen", "127.0.0.1:0", "--no-browser"], folder);
        _servers.Add(server);
        await server.Listening();
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        Assert.Contains("<main", await client.GetStringAsync(server.Address), StringComparison.Ordinal);
    }
}
