namespace Sunlog.Analysis;

/// <summary>What is believed of how a station departs from an equation of <c>world</c>: a Gaussian, which each piece of evidence narrows.</summary>
/// <param name="Values">What to add to the equation's leading coefficients.</param>
/// <param name="Covariance">Of those, packed as a lower triangle.</param>
/// <param name="NoiseRatio">The variance of a day's error here, over that at the usual station.</param>
/// <param name="Evidence">What it rests on.</param>
internal sealed record SiteCorrection(double[] Values, double[] Covariance, double NoiseRatio, Evidence Evidence)
{
    // The noise that is already believed in counts as so many independent points.
    private const double PointsOfBelievedNoise = 3;

    /// <summary>The belief about a station of which nothing is known.</summary>
    public static SiteCorrection Unknown(WorldEquation equation) => new(new double[equation.Corrected], equation.Covariance, 1, Evidence.World);

    /// <summary>The belief after the station's own measurements, by Bayes' rule.</summary>
    public SiteCorrection After(NormalEquations departures, WorldEquation equation, World world)
    {
        if (departures.Count == 0)
        {
            return this;
        }

        int order = Values.Length;
        int[] terms = [.. Enumerable.Range(0, order)];
        double usualVariance = equation.Noise * equation.Noise;
        double weight = 1 / (world.PointsPerIndependent * usualVariance);
        double[] precision = Cholesky.Inverse(Covariance, order);
        Vectors.AddScaled(precision, weight, departures.LeadingTriangle(order));
        double[] covariance = Cholesky.Inverse(precision, order);
        double[] pull = Array.ConvertAll(terms, term => weight * departures.ResidualMoment(term, Values));
        double[] values = Array.ConvertAll(terms, row => Values[row] + terms.Sum(column => Cholesky.At(covariance, row, column) * pull[column]));

        double believed = PointsOfBelievedNoise * world.PointsPerIndependent;
        double noiseRatio = ((departures.SquaredError(values) / usualVariance) + (believed * NoiseRatio)) / (departures[0, 0] + believed);
        return new SiteCorrection(values, covariance, noiseRatio, Evidence | Evidence.Own);
    }
}
