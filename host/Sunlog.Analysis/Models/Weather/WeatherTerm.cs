namespace Sunlog.Analysis;

/// <summary>A product of up to three of the <see cref="WeatherFactors"/>, named as in <c>rootS*rain</c>.</summary>
internal sealed class WeatherTerm
{
    private WeatherTerm(string name, string[] factors)
    {
        byte Place(int factor) => (byte)(factor < factors.Length ? Array.IndexOf(WeatherFactors.Names, factors[factor]) : 0);
        Factors = (Place(0), Place(1), Place(2));
        Name = name;
        IsRelative = Math.Max(Factors.First, Math.Max(Factors.Second, Factors.Third)) >= WeatherFactors.FirstRelative;
        Needs = factors.Aggregate(Predictors.None, (needs, factor) => needs | WeatherFactors.Needs(factor));
    }

    public string Name { get; }

    /// <summary>Places among <see cref="WeatherFactors.Names"/>. The constant stands in for those that a shorter product lacks.</summary>
    public (byte First, byte Second, byte Third) Factors { get; }

    public Predictors Needs { get; }

    /// <summary>Whether it holds the day against the site's usual weather.</summary>
    public bool IsRelative { get; }

    /// <summary>Null for a name that is no such product.</summary>
    public static WeatherTerm? Parse(string name)
    {
        string[] factors = name.Split('*');
        return factors.Length <= 3 && factors.All(WeatherFactors.Names.Contains) ? new WeatherTerm(name, factors) : null;
    }
}
