namespace Sunlog.Files;

/// <summary>A column of a table.</summary>
/// <param name="index">From 0.</param>
/// <param name="name">Its heading.</param>
/// <param name="below">What stands between the heading and the data, such as a unit.</param>
internal sealed class Column(int index, string name, string below = "")
{
    public int Index => index;

    public string Name => name;

    public string Below => below;

    public string Text => $"{name} {below}";

    public Phrase Words => field ??= new Phrase(name);

    /// <summary>The heading and what stands below it.</summary>
    public Phrase AllWords => field ??= below.Length == 0 ? Words : new Phrase(Text);

    /// <summary>The heading without what it has in brackets.</summary>
    public Phrase Stem => field ??= name.AsSpan().IndexOfAny("([（") is > 0 and int bracket ? new Phrase(name[..bracket]) : Words;

    /// <summary>The column with spaces between the words that its heading runs together; itself if there are none.</summary>
    public Column Spaced => field ??= Stem.List.Aggregate(name, Space) is var spaced && spaced != name ? new(index, spaced, below) : this;

    /// <summary>Whether a heading is a name in any letter case, or ends like "*name".</summary>
    public static bool Fits(string heading, string name) => name is ['*', ..]
        ? heading.AsSpan().EndsWith(name.AsSpan(1), StringComparison.OrdinalIgnoreCase)
        : heading.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Likewise; or its words start like "words*", or are "words()" before any brackets.</summary>
    public bool Fits(string pattern) => pattern switch
    {
        [.. var start, '*'] => Words.Joined.StartsWith(start, StringComparison.Ordinal),
        [.. var stem, '(', ')'] => Stem.Joined == stem,
        _ => Fits(name, pattern),
    };

    public override string ToString() => name.Length == 0 ? $"column {index + 1}" : Wording.Quote(name);

    private static string Space(string heading, string word) =>
        Lexicon.Split(word) is { } parts && Phrase.Fold(heading).IndexOf(word, StringComparison.Ordinal) is >= 0 and int at
            ? $"{heading[..at]} {parts} {heading[(at + word.Length)..]}".Trim()
            : heading;
}
