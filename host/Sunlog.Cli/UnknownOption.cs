namespace Sunlog.Cli;

/// <summary>The refusal of an option that a command does not have.</summary>
internal static class UnknownOption
{
    /// <summary>Throws if one of the words that nothing else explains looks like an option.</summary>
    public static void Refuse(ParseResult parsed, IEnumerable<string> words)
    {
        if (parsed.CommandResult.Command is not SunlogCommand command
            || words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is not { } unknown)
        {
            return;
        }

        string name = command.FullName;
        string? nearest = command.Options.Select(option => option.Name).Where(known => Likeness(known, unknown) > 0.5).MaxBy(known => Likeness(known, unknown));
        throw new InputException($"{name} has no option {unknown}. " + (nearest is null ? $"See sunlog {name} --help-all." : $"Did you mean {nearest}?"));
    }

    /// <summary>The share of pairs of neighbouring letters that two names have in common (Dice).</summary>
    private static double Likeness(string first, string second)
    {
        static string[] Pairs(string text) => [.. Enumerable.Range(0, text.Length - 1).Select(at => text.Substring(at, 2))];
        return 2.0 * Pairs(first).Intersect(Pairs(second)).Count() / (first.Length + second.Length - 2);
    }
}
