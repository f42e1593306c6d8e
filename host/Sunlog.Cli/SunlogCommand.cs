using System.CommandLine;

namespace Sunlog.Cli;

/// <summary>One command of <c>sunlog</c>: it declares its options, then parses, calls and prints.</summary>
internal abstract class SunlogCommand(string name, string summary, params string[] examples) : Command(name, summary)
{
    /// <summary>Whole command lines, shown under <c>--help</c>.</summary>
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>Does the work and returns the exit code. Bad input is thrown, and <see cref="CommandLine"/> reports it.</summary>
    public abstract Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation);

    protected static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON document; everything else goes to standard error." };
}
