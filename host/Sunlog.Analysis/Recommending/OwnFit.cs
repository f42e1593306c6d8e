namespace Sunlog.Analysis;

/// <summary>The weather model, fitted to a station's own measurements alone.</summary>
internal sealed class OwnFit
{
    // More folds would take longer than all the rest of an estimate, and hardly change its band.
    private const int MostFolds = 8;
    private const int FewestFolds = 3;
    private const int DaysForDrift = 24;

    private readonly Sample _sample;
    private readonly Trainer _train;
    private readonly WeatherRelation _relation;
    private readonly Dictionary<int, WeatherRelation?> _folds = [];

    private OwnFit(Points points, TimeStep step)
    {
        _sample = new Sample(points, step);
        _train = WeatherModel.Instance.Prepare(_sample, default);
        _relation = (WeatherRelation)_train(null);
    }

    /// <summary>Null for a record that does not go round the year, since its fit would be used in seasons that it has not seen.</summary>
    public static OwnFit? Of(Points measured, Resolution resolution)
    {
        Points usable = measured.FindAll(IsUsable);
        TimeStep step = resolution == Resolution.Daily ? TimeStep.Daily : TimeStep.Monthly;
        return CoversTheYear(usable) ? Jobs.Try(() => new OwnFit(usable, step)).Result : null;
    }

    /// <summary>The equation for a set of measurements, or null.</summary>
    public WeatherEquation? For(Predictors measured) => _relation.For(measured);

    /// <summary>A few years or stretches that have these measurements, each as the fit to all the others estimates it; none if too few have.</summary>
    public Predictions[] HeldOut(Predictors inputs)
    {
        Points[] blocks = Array.ConvertAll(_sample.Blocks, block => _sample.Targets[block].Having(inputs));
        int[] filled = [.. Enumerable.Range(0, blocks.Length).Where(block => blocks[block].Length > 0)];
        if (filled.Length < FewestFolds || !CoversTheYear(blocks.SelectMany(block => block)))
        {
            return [];
        }

        int count = Math.Min(MostFolds, filled.Length);
        int[] chosen = [.. Enumerable.Range(0, count).Select(place => filled[((2 * place) + 1) * filled.Length / (2 * count)])];
        Predictions? Estimate(int block) => Fold(block) is { } fold ? Predictions.Of(fold.LimitedTo(inputs), blocks[block], _sample.Step) : null;
        Predictions?[] estimated = Jobs.Each(chosen, Estimate, CancellationToken.None);
        return estimated.All(block => block?.Points.Length > 0) ? [.. estimated.OfType<Predictions>()] : [];
    }

    public Accuracy AccuracyOf(WeatherEquation equation, Predictions[] heldOut)
    {
        var all = new Predictions(Points.Join([.. heldOut.Select(block => block.Points)]), [.. heldOut.SelectMany(block => block.Calculated)], _sample.Step);
        Predictions months = all.Step == TimeStep.Daily ? all.MonthlyMeans() : all;

        // Within one year, stretches differ mostly by their season, which a long-term mean averages out.
        double biasVariance = heldOut.Average(block => Math.Pow((block.Calculated.Sum() / block.Points.Sum(point => point.Radiation)) - 1, 2));
        double ofBias = _sample.Method == ValidationMethod.HeldOutYears ? biasVariance : biasVariance / heldOut.Length;
        double level = Math.Max(LocalEquation.LeastLevelDeviation, Math.Sqrt(ofBias + DriftVariance(equation, all.Points)));
        double day = ErrorIn(all);
        return new Accuracy(day, months.Points.Length > 0 ? ErrorIn(months) : day / 2, level, 1, Band.Of(all, byClearness: true));
    }

    private static bool IsUsable(Point point) => WeatherModel.Instance.CanUse(point.Measured);

    private static bool CoversTheYear(IEnumerable<Point> points)
    {
        int[] days = new int[13];
        Site? site = null;
        foreach (Point point in points)
        {
            days[point.Month] += point.Days;
            site = point.Sky.Site;
        }

        return site is not null && Sky.CoversTheYear(site.Latitude, month => days[month], rounds: 1);
    }

    private static double ErrorIn(Predictions estimated)
    {
        double squares = Enumerable.Range(0, estimated.Points.Length).Sum(index => Math.Pow(estimated.Error(index), 2));
        return Math.Sqrt(squares / estimated.Points.Sum(point => Math.Pow(WorldStation.Top(point), 2)));
    }

    /// <summary>Of the level between the years. A held-out year has its neighbours to go by, but a year before or after the record has not.</summary>
    private static double DriftVariance(WeatherEquation equation, Points points)
    {
        if (equation.Drift is not { } drift)
        {
            return 0;
        }

        Point[] days = [.. Enumerable.Range(0, DaysForDrift).Select(place => points[place * points.Length / DaysForDrift])];
        double Level(int year) => days.Sum(day => day.Sky.Extraterrestrial * equation.Ratio(day.Fraction, day, year));
        Spread levels = Spread.Of([.. Enumerable.Range(drift.FirstYear, drift.Offsets.Length).Select(Level)]);
        return Math.Pow(levels.Deviation / levels.Mean, 2);
    }

    private WeatherRelation? Fold(int block)
    {
        lock (_folds)
        {
            if (_folds.TryGetValue(block, out WeatherRelation? known))
            {
                return known;
            }
        }

        var fold = (WeatherRelation?)Jobs.Try(() => _train(block)).Result;
        lock (_folds)
        {
            return _folds[block] = fold;
        }
    }
}
