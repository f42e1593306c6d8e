using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Sunlog.Cli.Tests;

/// <summary>A fenced block in a page of the manual.</summary>
internal sealed partial record CodeBlock(string Language, string Text)
{
    private const string FromSource = "dotnet run --project host/Sunlog.Cli -c Release --";

    /// <summary>The words of each line that begins with <c>sunlog</c> or <c>cd</c>.</summary>
    public List<string[]> Commands =>
    [
        .. Text.Replace("\\\n", " ").Replace(FromSource, "sunlog").Split('\n').Select(Words).Where(words => words is ["sunlog", _, ..] or ["cd", _]),
    ];

    public static List<CodeBlock> In(string page) =>
    [
        .. page.ReplaceLineEndings("\n").Split("```").Where((_, part) => part % 2 == 1)
            .Select(block => block.Split('\n', 2))
            .Select(parts => new CodeBlock(parts[0], parts[^1])),
    ];

    public static string[] Words(string line) => [.. CommandLineParser.SplitCommandLine(line).TakeWhile(word => word is not ("#" or ">" or "|"))];

    /// <summary>A page may wrap output anywhere, and "…" stands for what it leaves out.</summary>
    public void AssertIsPartOf(string printed)
    {
        foreach (string passage in Text.Split('…').Select(Flowed))
        {
            Assert.True(Flowed(printed).Contains(passage, StringComparison.Ordinal), $"The page shows:\n{passage}\n\nThe commands print:\n{printed}");
        }
    }

    /// <summary>The block is a header and some rows of a file that the commands wrote.</summary>
    public void AssertRowsAreIn(string folder)
    {
        string[] rows = [.. Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(row => row != "…")];
        IEnumerable<string> files = Directory.EnumerateFiles(folder, "*.csv");
        Assert.True(files.Any(file => !rows.Except(File.ReadLines(file)).Any()), $"No file has these rows:\n{Text}");
    }

    private static string Flowed(string text) => Spaces().Replace(text.Replace('\\', '/'), " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
