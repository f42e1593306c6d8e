namespace Sunlog.Analysis;

/// <summary>What to add to a day's K, and the share of the day's own error variance that this should remove.</summary>
internal readonly record struct DayShift(double Clearness, double Explained);

/// <summary>What the neighbours' errors on a day say of the station's. Thin cloud or haze that one equation misses, its neighbours' miss too.</summary>
internal sealed class SameDay
{
    private const int MostAtOnce = 6;
    private const double FarthestKilometres = 400;

    // Skies whose K differs by this much share little of their error.
    private const double UnlikeClearness = 0.3;

    // Between brighter neighbours a station is brighter than its own measurements say: a little with sunshine, and much without.
    private const double PullWithSunshine = 0.1;
    private const double PullWithout = 0.5;

    // In units of the equation's noise: the largest error that is passed on, and the drift that halves a neighbour's say.
    private const double LargestError = 4;
    private const double UsualDrift = 1.5;

    private readonly WorldEquation _equation;
    private readonly LentFit[] _fits;
    private readonly double[] _withStation;
    private readonly double[,] _among;

    public SameDay(Site site, Neighbourhood neighbourhood, WorldEquation equation)
    {
        Neighbour[] near = [.. neighbourhood.Neighbours.Where(neighbour => neighbour.Kilometres <= FarthestKilometres)];
        _equation = equation;
        _fits = Array.ConvertAll(near, neighbour => neighbour.Lender.For(equation));
        _withStation = Array.ConvertAll(near, neighbour => Correlation(site, neighbour.Site));
        _among = new double[near.Length, near.Length];
        for (int row = 0; row < near.Length; row++)
        {
            for (int column = 0; column < row; column++)
            {
                _among[row, column] = Correlation(near[row].Site, near[column].Site);
            }
        }
    }

    private bool HasSunshine => _equation.Carrier == Predictors.Sunshine;

    /// <summary>For a day whose equation gave this K. Nothing is explained where no neighbour measured the day.</summary>
    public DayShift On(DateOnly date, double clearness)
    {
        Span<int> places = stackalloc int[MostAtOnce];
        Span<LentDay> days = stackalloc LentDay[MostAtOnce];
        Span<double> drifts = stackalloc double[MostAtOnce];
        int count = 0;
        for (int place = 0; place < _fits.Length && count < MostAtOnce; place++)
        {
            if (_fits[place].On(date) is { } day && (day.Expected > 0 || !HasSunshine))
            {
                (places[count], days[count], drifts[count]) = (place, day, day.Drift);
                count++;
            }
        }

        return count == 0 ? default : Krige(places[..count], days[..count], drifts[..count], clearness);
    }

    /// <summary>Showers are a few tens of kilometres across, and sheets of cloud a few hundred.</summary>
    private static double Correlation(Site one, Site other)
    {
        double kilometres = Distance.Separation(one, other);
        return (0.2 * Math.Exp(-kilometres / 30)) + (0.7 * Math.Exp(-kilometres / 200));
    }

    private DayShift Krige(ReadOnlySpan<int> places, ReadOnlySpan<LentDay> days, ReadOnlySpan<double> drifts, double clearness)
    {
        Span<double> among = stackalloc double[Cholesky.Start(days.Length)];
        Span<double> weights = stackalloc double[days.Length];
        Span<double> errors = stackalloc double[days.Length];
        double largest = LargestError * _equation.Noise;
        double pull = HasSunshine ? PullWithSunshine : PullWithout;
        for (int row = 0; row < days.Length; row++)
        {
            LentDay day = days[row];
            for (int column = 0; column < row; column++)
            {
                among[Cholesky.Start(row) + column] = _among[places[row], places[column]] * Likeness(day.Expected, days[column].Expected);
            }

            // A neighbour with nothing but a pyranometer has no error of its own to tell, only its brightness.
            bool hasEquation = day.Expected > 0;
            double expected = hasEquation ? day.Expected : day.Clearness;
            among[Cholesky.Start(row) + row] = (hasEquation ? 1 : 1.5) + Kriging.Doubt(drifts, row, UsualDrift * _equation.Noise);
            weights[row] = _withStation[places[row]] * Likeness(day.Expected, clearness);
            errors[row] = Math.Clamp(day.Clearness - expected, -largest, largest) + (pull * (expected - clearness));
        }

        double explained = Kriging.Weigh(among, weights);
        return new DayShift(Vectors.Dot(weights, errors), explained);
    }

    /// <summary>Without sunshine the estimates say too little of the sky for their difference to count.</summary>
    private double Likeness(double one, double other) => HasSunshine ? Math.Exp(-Math.Abs(one - other) / UnlikeClearness) : 1;
}
