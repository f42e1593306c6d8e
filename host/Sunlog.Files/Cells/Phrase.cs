namespace Sunlog.Files;

/// <summary>A heading as lower-case words without accents, so that Global_Rad, globalRad and "GLOBAL RAD" are alike.</summary>
internal sealed class Phrase
{
    private const string Accented = "àáâãäåąçćčďèéêëęěğìíîïıİłñńňòóôõöøřśşšťùúûüůýźżž²µμ";
    private const string Unaccented = "aaaaaaacccdeeeeeegiiiiiilnnnoooooorssstuuuuuyzzz2uu";

    private readonly List<string> _words = [];

    public Phrase(string text)
    {
        string folded = Fold(text);
        for (int at = 0, start = 0; at <= text.Length; at++)
        {
            // A capital starts a word after two small letters; after one it is part of a unit, as in kWh.
            bool hump = at >= 2 && at < text.Length && char.IsUpper(text[at]) && char.IsLower(text[at - 1]) && char.IsLetter(text[at - 2]);

            // The letter of a temperature's scale may stand between two words, as in TemperatureCMax.
            hump |= at >= 2 && text.AsSpan(at - 2) is [>= 'a' and <= 'z', 'C' or 'F', >= 'A' and <= 'Z', >= 'a' and <= 'z', ..];
            bool isGap = at == text.Length || !char.IsLetterOrDigit(folded[at]);
            if ((hump || isGap) && at > start)
            {
                _words.Add(folded[start..at]);
                start = at;
            }

            start = isGap ? at + 1 : start;
            _words.AddRange(isGap && text.AsSpan(at).StartsWith('%') ? ["percent"] : []);
        }

        Joined = string.Concat(_words);
    }

    public IReadOnlyList<string> List => _words;

    public string Joined { get; }

    public static char Fold(char letter)
    {
        char small = char.ToLowerInvariant(letter);
        return !char.IsAscii(small) && Accented.IndexOf(small) is >= 0 and int accent ? Unaccented[accent] : small;
    }

    public static string Fold(ReadOnlySpan<char> text)
    {
        char[] letters = text.ToArray();
        for (int at = 0; at < letters.Length; at++)
        {
            letters[at] = Fold(letters[at]);
        }

        return new string(letters);
    }

    /// <summary>How many different words of a text mean something, and would not without their letters beyond ASCII.</summary>
    public static int CountKnown(string text)
    {
        static bool IsKnown(string word) => new Phrase(word).Have(Enum.GetValues<Term>());
        static bool IsLong(string word) => word.Length > 2 || word.Any(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.OtherLetter);
        IEnumerable<string> words = text.Split([.. text.Where(letter => !char.IsLetter(letter)).Distinct()]).Distinct();
        return words.Count(word => IsLong(word) && IsKnown(word) && !IsKnown(string.Concat(word.Where(char.IsAscii))));
    }

    /// <summary>Whether the words, run together, are a word for one of some terms.</summary>
    public bool Are(params Term[] terms) => Array.Exists(terms, term => Lexicon.Means(Joined, term));

    /// <summary>Whether any word, or any stem within the words, means one of some terms.</summary>
    public bool Have(params Term[] terms) =>
        Array.Exists(terms, term => _words.Exists(word => Lexicon.Means(word, term)) || Lexicon.HasStem(Joined, term));
}
