namespace Sunlog.Analysis;

/// <summary>A product of up to three of the <see cref="WeatherFactors"/>, named as in <c>rootS*rain</c>.</summary>
internal sealed class WeatherTerm
{
    private readonly int _first, _second, _third;

    private WeatherTerm(string name, string[] factors)
    {
        int Place(int factor) => factor < factors.Length ? Array.IndexOf(WeatherFactors.Names, factors[factor]) : 0;
        (_first, _second, _third) = (Place(0), Place(1), Place(2));
        Name = name;
        IsRelative = Math.Max(_first, Math.Max(_second, _third)) >= WeatherFactors.FirstRelative;
        Needs = factors.Aggregate(Predictors.None, (needs, factor) => needs | WeatherFactors.Needs(factor));
    }

    public string Name { get; }

    public Predictors Needs { get; }

    /// <summary>Whether it holds the day against the site's usual weather.</summary>
    public bool IsRelative { get; }

    /// <summary>Null for a name that is no such product.</summary>
    public static WeatherTerm? Parse(string name)
    {
        string[] factors = name.Split('*');
        return factors.Length <= 3 && factors.All(WeatherFactors.Names.Contains) ? new WeatherTerm(name, factors) : null;
    }

    public static void Fill(Span<double> row, ReadOnlySpan<WeatherTerm> terms, double s, in Point point, double scale = 1)
    {
        Span<double> factors = stackalloc double[WeatherFactors.Names.Length];
        WeatherFactors.Fill(factors, s, point);
        bool hasRelative = false;
        for (int index = 0; index < terms.Length; index++)
        {
            WeatherTerm term = terms[index];
            if (term.IsRelative && !hasRelative)
            {
                WeatherFactors.FillRelative(factors, point);
                hasRelative = true;
            }

            row[index] = scale * factors[term._first] * factors[term._second] * factors[term._third];
        }
    }
}
