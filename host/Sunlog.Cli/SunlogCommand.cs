namespace Sunlog.Cli;

/// <summary>One command of <c>sunlog</c>: it declares its options, then parses, calls and prints.</summary>
internal abstract class SunlogCommand(string name, string summary, params string[] examples) : Command(name, summary)
{
    /// <summary>Whole command lines, shown under <c>--help</c>.</summary>
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>As it is typed after <c>sunlog</c>, such as <c>stations merge</c>.</summary>
    public string FullName => Parents.FirstOrDefault() is SunlogCommand parent ? $"{parent.Name} {Name}" : Name;

    /// <summary>The options that <c>--help-all</c> shows under a heading of their own.</summary>
    public List<(string Heading, Option Option)> Groups { get; } = [];

    protected Option<bool> Json { get; } = Switch("--json", "Print one JSON document; everything else goes to standard error.");

    /// <summary>Does the work and returns the exit code. Bad input is thrown, and <see cref="CommandLine"/> reports it.</summary>
    public virtual Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        Run(parsed, terminal, cancellation);
        return Task.FromResult(0);
    }

    public void AddUnder(string heading, Option option)
    {
        Options.Add(option);
        Groups.Add((heading, option));
    }

    protected void Add(params Option[] options) => Array.ForEach(options, Options.Add);

    /// <summary>For a command that neither waits nor has exit codes of its own.</summary>
    protected virtual void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation) => throw new NotSupportedException();
}
