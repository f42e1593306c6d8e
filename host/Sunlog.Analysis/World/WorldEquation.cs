namespace Sunlog.Analysis;

/// <summary>One equation of <c>world</c>, with how stations that it had not seen departed from it. Errors are in K at sea level, weighted by H0².</summary>
internal sealed class WorldEquation
{
    public required WeatherEquation Equation { get; init; }

    /// <summary>Of the stations' corrections to the leading terms, packed as a lower triangle.</summary>
    public required double[] Covariance { get; init; }

    /// <summary>The mean products of those terms, packed alike. The first term is 1, so the first column has their means.</summary>
    public required double[] Moments { get; init; }

    /// <summary>The root mean square error of one point about its station's corrected equation.</summary>
    public required double Noise { get; init; }

    /// <summary>The same for a month's mean.</summary>
    public required double MonthlyNoise { get; init; }

    /// <summary>The mean K.</summary>
    public required double Clearness { get; init; }

    /// <summary>At a station that gives no evidence of its own.</summary>
    public required IReadOnlyList<Band> Bands { get; init; }

    public Predictors Inputs => Equation.Inputs;

    /// <summary>How many leading terms a site may correct.</summary>
    public int Corrected => (int)Math.Sqrt(2 * Covariance.Length);

    /// <summary>The measurement that carries the estimate. Equations that share it share their leading terms, and so their corrections.</summary>
    public Predictors Carrier => Equation.Terms[1].Needs;

    /// <summary>The variance that an uncertain correction adds to a day's K.</summary>
    public double VarianceFrom(double[] covariance) => SumOverCells((row, column) => Cholesky.At(covariance, row, column) * Cholesky.At(Moments, row, column));

    /// <summary>The standard deviation that it gives to a long-term mean, as a share of that.</summary>
    public double LevelDeviationFrom(double[] covariance) =>
        Math.Sqrt(SumOverCells((row, column) => MeanOf(row) * Cholesky.At(covariance, row, column) * MeanOf(column))) / Clearness;

    /// <summary>By what share a correction raises the long-term mean.</summary>
    public double LevelOf(double[] correction) => correction.Select((value, term) => value * MeanOf(term)).Sum() / Clearness;

    public WeatherEquation CorrectedBy(double[] correction, Evidence evidence)
    {
        double[] values = [.. Equation.Values.Select((value, term) => value + correction.ElementAtOrDefault(term))];
        return new WeatherEquation(evidence.Words(), Equation.Terms, values, null) { IsForSeaLevel = true };
    }

    private double MeanOf(int term) => Cholesky.At(Moments, term, 0);

    private double SumOverCells(Func<int, int, double> cell) =>
        Enumerable.Range(0, Corrected).Sum(row => Enumerable.Range(0, Corrected).Sum(column => cell(row, column)));
}
