namespace Sunlog.Analysis;

/// <summary>How one coefficient varies over stations, each of which counts alike (Almorox et al. 2008).</summary>
/// <param name="Name"><c>a</c>, <c>b</c> or <c>a + b</c>.</param>
/// <param name="Stations">How many have a line.</param>
/// <param name="Spread">The mean, and the sample standard deviation.</param>
/// <param name="Least">The lowest station's.</param>
/// <param name="Most">The highest station's.</param>
internal sealed record CoefficientSpread(string Name, int Stations, Spread Spread, double Least, double Most)
{
    /// <summary>Empty for fewer than two lines.</summary>
    public static CoefficientSpread[] Of(StraightLine[] lines)
    {
        CoefficientSpread Over(string name, Converter<StraightLine, double> coefficient)
        {
            double[] values = Array.ConvertAll(lines, coefficient);
            return new CoefficientSpread(name, values.Length, Spread.Of(values), values.Min(), values.Max());
        }

        return lines.Length < 2 ? [] : [Over("a", line => line.A), Over("b", line => line.B), Over("a + b", line => line.A + line.B)];
    }
}
