namespace Sunlog.Files;

/// <summary>What a word in a file may mean. The tables in the folder Languages name these in small letters, with spaces.</summary>
internal enum Term
{
    Date, Year, Month, Day, DayOfYear, Clock, Minute, UnixTime, IntervalEnd, MonthFirst, DayFirst, DateFiller,
    Value, HeadingOfUnits, Summary, StationId, Station, Place, Latitude, Longitude, Altitude, South, West, NoValue,
    Remark, ForeignUnit, UnmistakableUnit, UnitOfLight, Distillometer, Evaporation, Tenth, Hundredth, PerMonth, Per, Clearness,

    // From here on, words may be run together in a heading.
    Global, Radiation, RadiationCode, RadiationGuess, Solar, OtherRadiation, ClearSky, DirectNormal, Diffuse, Difference, Par,
    Sunshine, RelativeSunshine, NotSunshine, Possible, HalfDay, NotSolar,
    Temperature, HighestTemperature, LowestTemperature, NotAir, Rain, NotRain, Humidity, HumidityInitials, NotHumidity,
    DewPoint, VapourPressure, Cloud, NotCloud, Wind, NotWind, NotWeather,
    Greatest, Least, Mean, Total, Monthly, Flag, Normal, WordPart,
}

/// <summary>The tables of all languages as one, since files mix them. Words are kept as <see cref="Phrase.Fold(char)"/> leaves them.</summary>
internal static class Lexicon
{
    private const int ShortestMonth = 3;
    private const int LongestWord = 40;

    private static readonly HashSet<string>[] Words = [.. Enumerable.Range(0, (int)Term.WordPart + 1).Select(_ => new HashSet<string>())];
    private static readonly List<string>[] Stems = Array.ConvertAll(Words, _ => new List<string>());
    private static readonly HashSet<string> Parts = [];
    private static readonly Dictionary<string, string[]> Units = [];
    private static readonly Dictionary<string, string> Symbols = [];
    private static readonly Dictionary<string, int> Months = [];
    private static readonly Dictionary<string, int> MonthStarts = [];

    static Lexicon()
    {
        foreach (string[] line in Resources.In("Languages").SelectMany(language => language.Lines).Select(line => line.Split(": ")))
        {
            Add(line[0], Phrase.Fold(line[1]).Split(' '));
        }
    }

    public static bool Means(string word, Term term) => Words[(int)term].Contains(word);

    /// <summary>Whether one of a term's stems occurs anywhere in a text, as in a compound.</summary>
    public static bool HasStem(string text, Term term) => Stems[(int)term].Exists(stem => text.Contains(stem, StringComparison.Ordinal));

    /// <summary>The names of the units that are spelled so.</summary>
    public static string[] UnitsSpelled(string symbols) => Units.GetValueOrDefault(symbols, []);

    /// <summary>"w" for "watts", nothing for "per", and any other word as it is.</summary>
    public static string SymbolOf(string word) => Means(word, Term.Per) ? "" : Symbols.GetValueOrDefault(word, word);

    /// <summary>1 to 12 for a month's name, or for a start of one that no other month has; otherwise 0.</summary>
    public static int MonthOf(ReadOnlySpan<char> word)
    {
        word = word.TrimEnd('.');
        string name = word.Length is >= ShortestMonth and <= LongestWord && char.IsLetter(word[0]) ? Phrase.Fold(word) : "";
        return Months.TryGetValue(name, out int month) ? month : MonthStarts.GetValueOrDefault(name);
    }

    /// <summary>"wspd 2m avg" for "wspd2mavg". Null unless the word is unknown, and is all known words and numbers.</summary>
    public static string? Split(string word)
    {
        string[]? parts = word.Length > LongestWord || Parts.Contains(word) ? null : PartsOf(word, mostParts: 5);
        bool isConvincing = parts is [_, _, ..] && parts.Any(part => part.Length > 2);
        return isConvincing ? string.Join(' ', parts!) : null;
    }

    private static string[]? PartsOf(string word, int mostParts)
    {
        // No cut goes through a stem, or irradiation would be infrared radiation.
        int shortest = Stems.SelectMany(stems => stems).Max(stem => word.StartsWith(stem, StringComparison.Ordinal) ? stem.Length : 1);
        for (int length = word.Length; length >= shortest && mostParts > 0; length--)
        {
            string part = word[..length];
            bool isPart = (length > 1 && Parts.Contains(part)) || Numbers.IsDigits(part is [.., 'm'] ? part[..^1] : part);
            if (isPart && (length == word.Length ? [] : PartsOf(word[length..], mostParts - 1)) is { } rest)
            {
                return [part, .. rest];
            }
        }

        return null;
    }

    private static void Add(string meaning, string[] spellings)
    {
        string[] kind = meaning.Split(' ', 2);
        bool isTerm = Enum.TryParse(meaning.Replace(" ", ""), ignoreCase: true, out Term term);
        for (int index = 0; index < spellings.Length; index++)
        {
            string word = spellings[index].TrimStart('*');
            if (isTerm)
            {
                Words[(int)term].Add(word);
                Stems[(int)term].AddRange(word == spellings[index] ? [] : [word]);
                Parts.Add(term >= Term.Global ? word : "");
            }
            else if (kind is ["word", var symbol])
            {
                Symbols[word] = symbol;
            }
            else if (kind is ["unit", var unit])
            {
                Units[word] = [.. UnitsSpelled(word), unit];
            }
            else
            {
                bool isMonths = meaning == "months" && spellings.Length == 12;
                AddMonth(isMonths ? word.Split('/') : throw new InvalidDataException($"A language's line \"{meaning}\" is wrong."), index + 1);
            }
        }
    }

    private static void AddMonth(string[] names, int month)
    {
        foreach (string name in names)
        {
            Months[name] = month;
            for (int length = ShortestMonth; length < name.Length; length++)
            {
                MonthStarts[name[..length]] = MonthStarts.GetValueOrDefault(name[..length], month) == month ? month : 0;
            }
        }
    }
}
