namespace Sunlog.Analysis;

/// <summary>The measurements that radiation can be estimated from.</summary>
[Flags]
public enum Predictors
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>Hours of sunshine.</summary>
    Sunshine = 1,

    /// <summary>Both the highest and the lowest temperature.</summary>
    Temperature = 2,

    /// <summary>The day's rain.</summary>
    Rain = 4,

    /// <summary>Mean relative humidity.</summary>
    Humidity = 8,

    /// <summary>Mean cloud cover.</summary>
    Cloud = 16,

    /// <summary>Mean wind speed.</summary>
    Wind = 32,
}

internal static class PredictorSets
{
    /// <summary>How many sets there are, the empty one among them.</summary>
    public const int Count = 64;

    public const Predictors All = (Predictors)(Count - 1);

    /// <summary>Each single measurement, in the order in which stations commonly have them.</summary>
    private static readonly Predictors[] Singles =
        [Predictors.Sunshine, Predictors.Temperature, Predictors.Rain, Predictors.Humidity, Predictors.Cloud, Predictors.Wind];

    private static readonly string[] Spelled =
        [.. Enumerable.Range(0, Count).Select(set => string.Join('+', ((Predictors)set).Each().Select(single => single.Word())))];

    public static bool Has(this Predictors set, Predictors wanted) => (set & wanted) == wanted;

    public static IEnumerable<Predictors> Each(this Predictors set) => Singles.Where(single => set.Has(single));

    /// <summary>Every set that lies within this one, but for the empty set.</summary>
    public static IEnumerable<Predictors> Subsets(this Predictors set) =>
        Enumerable.Range(1, Count - 1).Select(subset => (Predictors)subset).Where(subset => set.Has(subset));

    /// <summary>As files spell it: <c>sunshine+temperature+rain</c>.</summary>
    public static string Words(this Predictors set) => Spelled[(int)set];

    /// <summary>As a sentence has it: <c>sunshine, temperature and rain</c>.</summary>
    public static string InProse(this Predictors set)
    {
        string[] words = set.Words().Split('+');
        return words.Length == 1 ? words[0] : $"{string.Join(", ", words[..^1])} and {words[^1]}";
    }

    public static Predictors? Parse(string words) => Array.IndexOf(Spelled, words) is > 0 and int set ? (Predictors)set : null;
}
