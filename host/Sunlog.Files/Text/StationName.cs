namespace Sunlog.Files;

/// <summary>
/// Compares stations' names as a reader would: ignoring case, and whether an accent is part of its letter or follows it.
/// The program runs without ICU, where <see cref="string.Normalize()"/> does nothing, so Unicode's canonical decomposition
/// is done here for Latin, modern Greek, Cyrillic, kana and Hangul.
/// </summary>
internal static class StationName
{
    private const int FirstSyllable = 0xAC00;
    private const int LastSyllable = 0xD7A3;
    private const int Vowels = 21;
    private const int Finals = 28;

    private static readonly Lazy<Dictionary<char, (char Bare, char Mark)>> Marked = new(() => Resources.In("Text").Single().Lines
        .SelectMany(line => line[6..].Chunk(2), (line, pair) => (pair[0], (pair[1], (char)Convert.ToInt32(line[..4], 16))))
        .ToDictionary());

    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(Same, name => Key(name).GetHashCode(StringComparison.Ordinal));

    public static bool Same(string? one, string? other) => one is null || other is null ? one == other : Key(one) == Key(other);

    /// <summary>What all spellings of a name have in common.</summary>
    public static string Key(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name.ToUpperInvariant();
        }

        var key = new StringBuilder();
        foreach (char letter in name)
        {
            Decompose(letter, key);
        }

        return key.ToString();
    }

    private static void Decompose(char written, StringBuilder key)
    {
        char letter = char.ToUpperInvariant(written);
        if (letter is >= (char)FirstSyllable and <= (char)LastSyllable)
        {
            (int open, int final) = Math.DivRem(letter - FirstSyllable, Finals);
            key.Append((char)(0x1100 + (open / Vowels))).Append((char)(0x1161 + (open % Vowels)));
            key.Append((char)(0x11A7 + final), final > 0 ? 1 : 0);
        }
        else if (Marked.Value.TryGetValue(letter, out (char Bare, char Mark) parts))
        {
            Decompose(parts.Bare, key);
            AppendInOrder(parts.Mark, key);
        }
        else
        {
            AppendInOrder(letter, key);
        }
    }

    /// <summary>The marks on one letter may be typed in any order.</summary>
    private static void AppendInOrder(char character, StringBuilder key)
    {
        int at = key.Length;
        while (at > 0 && IsMark(character) && IsMark(key[at - 1]) && key[at - 1] > character)
        {
            at--;
        }

        key.Insert(at, character);
    }

    private static bool IsMark(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark;
}
