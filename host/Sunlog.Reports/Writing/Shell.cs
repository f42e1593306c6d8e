namespace Sunlog.Reports;

/// <summary>Command lines that a user can paste.</summary>
internal static class Shell
{
    /// <summary>An argument as a POSIX shell takes it. PowerShell reads the same quotes, unless the word itself holds one.</summary>
    public static string Quoted(string word)
    {
        bool isPlain = word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:=,+".Contains(letter));
        return isPlain ? word : $"'{word.Replace("'", @"'\''")}'";
    }

    /// <param name="name">Of the command.</param>
    /// <param name="source">The words that name the source and say how to read it.</param>
    /// <param name="more">Further options. They go before a <c>--</c>, after which every word is a file.</param>
    public static string Command(string name, IEnumerable<string> source, params string[] more)
    {
        List<string> words = ["sunlog", name, .. source];
        words.InsertRange(words.Contains("--") ? words.IndexOf("--") : words.Count, more);
        return string.Join(' ', words.Select(Quoted));
    }

    /// <summary>A name for the filled record that none of the source's files has.</summary>
    public static string FilledName(IEnumerable<string> source, string extension = ".csv")
    {
        bool IsFree(string name) => !source.Any(word => Path.GetFileName(word).Equals(name, StringComparison.OrdinalIgnoreCase));
        IEnumerable<string> numbered = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"filled-{number}{extension}");
        return numbered.Prepend($"filled{extension}").First(IsFree);
    }

    /// <param name="ofStudy">The study's arguments, without its folder.</param>
    /// <param name="ofEstimate">Those of them that an estimate takes too.</param>
    public static StudyCommands Commands(IEnumerable<string> ofStudy, IReadOnlyList<string> ofEstimate) => new(
        Command("study", ofStudy, "--out", "DIR"),
        Command("estimate", ofEstimate, "--model", Recommender.Best, "--out", FilledName(ofEstimate)));
}
