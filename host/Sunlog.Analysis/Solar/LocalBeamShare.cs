namespace Sunlog.Analysis;

/// <summary>A station's own correction to a model of the beam's share: ridge regression, so that a short record moves it little.</summary>
internal sealed class LocalBeamShare
{
    private const int Terms = 4;

    // A day's share errs by about 0.07, ten days count as one, and a coefficient is expected within 0.2 of 0.
    private const double Ridge = 10 * (0.07 / 0.2) * (0.07 / 0.2);
    private const double UsualClearness = 0.5;
    private const double UsualSunHeight = 0.45;

    private readonly double[] _products = new double[Cholesky.Start(Terms)];
    private readonly double[] _coefficients = new double[Terms];

    /// <summary>Takes in a row. It weighs by K², so that the error in beam/H0 is least.</summary>
    public void Add(double modelled, double sunHeight, double measured, double clearness, int days)
    {
        double weight = days * Math.Pow(clearness / UsualClearness, 2);
        double[] terms = TermsOf(modelled, sunHeight);
        for (int row = 0; row < Terms; row++)
        {
            Vectors.AddScaled(_products.AsSpan(Cholesky.Start(row), row + 1), weight * terms[row], terms.AsSpan(0, row + 1));
        }

        Vectors.AddScaled(_coefficients, weight * (measured - modelled), terms);
    }

    /// <summary>To be called once, after the last row.</summary>
    public LocalBeamShare Solve()
    {
        for (int row = 0; row < Terms; row++)
        {
            _products[Cholesky.Start(row) + row] += Ridge;
        }

        Cholesky.Factor(_products, Terms);
        Cholesky.Solve(_products, _coefficients);
        return this;
    }

    public double Correct(double modelled, double sunHeight) =>
        Math.Clamp(modelled + Vectors.Dot(_coefficients, TermsOf(modelled, sunHeight)), 0, BeamShare.Most);

    private static double[] TermsOf(double modelled, double sunHeight) =>
        [1, modelled, 4 * modelled * (1 - modelled), modelled * (sunHeight - UsualSunHeight)];
}
