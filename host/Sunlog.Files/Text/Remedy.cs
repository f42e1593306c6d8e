namespace Sunlog.Files;

/// <summary>An option as the user gives it: its name with the dashes, and its value, which is empty for a switch.</summary>
internal sealed record GivenOption(string Name, string Text = "")
{
    /// <summary>As it is typed in a shell, with any text from a file kept as text.</summary>
    public override string ToString()
    {
        bool isPlain = Text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,+".Contains(letter));
        bool isSafeInDoubleQuotes = !Text.AsSpan().ContainsAny("\"$`\\!");
        string value = isPlain ? Text : isSafeInDoubleQuotes ? $"\"{Text}\"" : $"'{Text.Replace("'", @"'\''")}'";
        return $"{Name} {value}".TrimEnd();
    }
}

/// <summary>Options that may get past a refusal. The user sees them only after the file has been read with them.</summary>
/// <param name="Condition">When they are right, to follow "If": "the day comes first".</param>
/// <param name="Options">What to add.</param>
internal sealed record Remedy(string Condition, params GivenOption[] Options)
{
    public static Remedy SkipBadRows { get; } = new("such rows may be left out", new GivenOption("--skip-bad-rows")) { IsReading = false };

    /// <summary>Whether it says what the file means, so that of two such remedies one is wrong; the others only leave something out.</summary>
    public bool IsReading { get; init; } = true;

    /// <summary>What would then still settle the weather, in one way or another.</summary>
    public IReadOnlyList<Remedy> Further { get; init; } = [];

    public static Remedy Of(string condition, string option, string text) => new(condition, new GivenOption(option, text));

    public Remedy Then(Remedy next) =>
        next with { Condition = $"{Condition} and {next.Condition}", Options = [.. Options, .. next.Options], IsReading = IsReading || next.IsReading };

    public override string ToString() => $"If {Condition}, add {string.Join(' ', Options.AsEnumerable())}.";
}

/// <summary>The parts of a refusal that may have remedies. It travels as the cause of the refusal.</summary>
/// <param name="problem">The place and what is wrong there.</param>
/// <param name="wayOut">What to look at if no remedy works. It names options, but no values for them.</param>
/// <param name="remedies">Still to be tried.</param>
internal sealed class Impasse(string problem, string wayOut, params IEnumerable<Remedy> remedies) : Exception(problem)
{
    public string WayOut => wayOut;

    public IReadOnlyList<Remedy> Remedies { get; } = [.. remedies];

    /// <summary>Whether it tells the real cause of the refusal that a remedy was to get past.</summary>
    public bool IsRootCause { get; init; }

    public string Told => wayOut is [] or ['\n', ..] ? Message + wayOut : $"{Message} {wayOut}";

    public static Impasse? Of(InputException refusal) => refusal.InnerException as Impasse;

    public InputException Refusal() => new(Told, this);
}
