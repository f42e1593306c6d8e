using MathNet.Numerics.Statistics;

namespace Sunlog.Analysis;

/// <summary>An equation as one fold fitted it.</summary>
/// <param name="Equation">The result.</param>
/// <param name="Steady">The coefficients of all the source's terms, as fitted without drift.</param>
/// <param name="Optimism">What its squared error is multiplied by to expect that on new days.</param>
internal sealed record FittedEquation(WeatherEquation Equation, double[] Steady, double Optimism);

/// <summary>Fits one equation to the days of a fold that have its measurements, in as much detail as they support.</summary>
internal sealed class EquationFit : IDisposable
{
    /// <summary>In days of average weight. It keeps near zero a term that the data say little about.</summary>
    public const double Ridge = 0.2;

    // Temperature, humidity and wind also follow the season. What a part of the year says of them may mislead in the rest.
    private const double OneSeasonRidge = 12;
    private const Predictors Seasonal = Predictors.Temperature | Predictors.Humidity | Predictors.Wind;

    // The terms of a month's mean vary that much less than a day's.
    private const double DaysPerMean = 30;

    private const int FewestDays = 10;
    private const int FewestMeans = 3;
    private const int DaysPerTerm = 15;
    private const int MeansPerTerm = 8;
    private const int FewestYears = 4;
    private const double LeastDeviation = 0.005;

    // Akaike's final prediction error charges 2 for a term. Successive days are alike, so they hold less than their number says.
    private const double CostOfTerm = 4;

    // Sound years differ by this much in their variance about the fit.
    private const double UsualScatter = 1.2;

    private readonly EquationSums _all;
    private readonly Sample _sample;
    private readonly WeightedBlock[] _blocks;
    private readonly EquationBlock? _heldOut;
    private readonly NormalEquations _sums;
    private readonly bool _isYearly;

    public EquationFit(EquationSums all, int? without)
    {
        _all = all;
        _sample = all.Source.Sample;
        int[] kept = [.. Enumerable.Range(0, all.Blocks.Length).Where(place => all.Blocks[place].Block != without)];
        _isYearly = _sample.Method == ValidationMethod.HeldOutYears && kept.Length >= FewestYears;

        double usual = _isYearly ? UsualScatter * Median(kept.Select(place => all.Scatter[place])) : double.NaN;
        _blocks = Array.ConvertAll(kept, place => new WeightedBlock(all.Blocks[place], WeightOf(all.Scatter[place], usual)));
        _heldOut = all.Of(without);
        _sums = all.BorrowTotal();
        _heldOut?.AddTo(_sums, sign: -1);
        foreach (WeightedBlock noisy in _blocks.Where(block => block.Weight < 1))
        {
            _sums.Reweigh(noisy.Days.Sums, noisy.Weight);
        }
    }

    private bool IsDaily => _sample.Step == TimeStep.Daily;

    /// <summary>Null where the days are too few or too alike.</summary>
    public FittedEquation? Fit()
    {
        (Detail Detail, int Terms)[] supported = [.. _all.Sizes.TakeWhile(size => IsSupported(size.Detail, size.Terms))];
        if (supported.Length == 0 || !Varies(1))
        {
            return null;
        }

        Predictors doubtful = CoversTheYear(rounds: 1) ? Predictors.None : Seasonal;
        double days = IsDaily ? 1 : DaysPerMean;
        double RidgeOf(int column) => ((_all.Terms[column].Needs & doubtful) == Predictors.None ? Ridge : OneSeasonRidge) / days;
        using var fits = new NestedFits(_sums, supported[^1].Terms, RidgeOf);
        supported = Array.FindAll(supported, size => size.Terms <= fits.Rank);
        if (supported.Length == 0)
        {
            return null;
        }

        (Detail detail, int size) = supported.MinBy(each => fits.SquaredError(each.Terms) * Optimism(each.Terms));
        double[] steady = fits.Solve(size);
        (double[] values, Drift? drift) = _isYearly ? new YearlyDrift(_blocks, Drifting(size)).Fit(fits, steady) : (steady, null);
        double[] amongAll = new double[_all.Source.Terms.Length];
        for (int term = 0; term < size; term++)
        {
            amongAll[_all.Columns[term]] = steady[term];
        }

        return new FittedEquation(new WeatherEquation(detail.Name, _all.Terms[..size], values, drift), amongAll, Optimism(size));
    }

    /// <summary>The squared error to expect on these days of an equation with the same terms or fewer, once it is brought to their level.</summary>
    public double ExpectedError(FittedEquation fitted)
    {
        double[] steady = Array.ConvertAll(_all.Columns, column => fitted.Steady[column]);
        double bias = _sums.ResidualMoment(0, steady);
        return (_sums.SquaredError(steady) - (bias * bias / _sums[0, 0])) * fitted.Optimism;
    }

    public void Dispose() => _all.GiveBack(_sums);

    private static double Median(IEnumerable<double> values) => ArrayStatistics.MedianInplace([.. values.Where(double.IsFinite)]);

    /// <summary>A year that scatters far more than the others has a faulty instrument or misdated days, and counts less.</summary>
    private static double WeightOf(double scatter, double usual) => usual > 0 && scatter > usual ? Math.Max(0.01, Math.Pow(usual / scatter, 2)) : 1;

    private double Optimism(int terms) => 1 + (CostOfTerm * terms / _sums.Count);

    /// <summary>The constant and the terms of the main measurement, which stand first.</summary>
    private int Drifting(int size)
    {
        int most = _all.Inputs.Has(Predictors.Sunshine) ? YearlyDrift.MostTerms : 2;
        return _all.Columns.Take(Math.Min(most, size)).TakeWhile((column, place) => column == place).Count();
    }

    private bool Varies(int column)
    {
        double mean = _sums[0, column] / _sums[0, 0];
        return (_sums[column, column] / _sums[0, 0]) - (mean * mean) > LeastDeviation * LeastDeviation;
    }

    private bool IsSupported(Detail detail, int terms)
    {
        int forLine = IsDaily ? FewestDays : FewestMeans;
        int perTerm = IsDaily ? DaysPerTerm : MeansPerTerm;
        return _sums.Count >= (terms == 2 ? forLine : terms * perTerm) && detail.Needs switch
        {
            AutoNeeds.EverySeason => CoversTheYear(rounds: 1),
            AutoNeeds.TwoYears => _sample.Method != ValidationMethod.HeldOutStations && CoversTheYear(rounds: 2),
            _ => true,
        };
    }

    private bool CoversTheYear(int rounds) =>
        Sky.CoversTheYear(_sample.Targets[0].Sky.Site.Latitude, DaysIn, rounds);

    private int DaysIn(int month) => _all.DaysIn(month) - (_heldOut?.DaysIn(month) ?? 0);
}
