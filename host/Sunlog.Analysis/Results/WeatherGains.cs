namespace Sunlog.Analysis;

/// <summary>The weather model's error in H on a set of measurements, on the validated points that have them all, in MJ/m² per day.</summary>
/// <param name="Inputs">The set.</param>
/// <param name="Added">The measurement that it has more than the set before it.</param>
/// <param name="Count">How many points.</param>
/// <param name="Rmse">With the whole set.</param>
/// <param name="RmseWithout">On the same points without the added measurement; NaN for the first.</param>
/// <param name="YardstickRmse">On the same points, of the straight line or, without sunshine, of Hargreaves.</param>
internal sealed record Gain(Predictors Inputs, Predictors Added, int Count, double Rmse, double RmseWithout, double YardstickRmse)
{
    public bool HasSunshine => Inputs.Has(Predictors.Sunshine);

    public Model Yardstick => HasSunshine ? Catalogue.Linear : Catalogue.Hargreaves;

    /// <summary>By how much the added measurement lowers the RMSE.</summary>
    public double Percent => 100 * (1 - (Rmse / RmseWithout));

    public double AgainstYardstick => Rmse / YardstickRmse;

    /// <summary>For the head of a row: the first measurement, then <c>+ rain</c>.</summary>
    public string Label => Added == Inputs ? $"{Added.Word()} alone" : $"+ {Added.Word()}";
}

/// <summary>What each further measurement gains, as they are added one by one: first with sunshine, then without.</summary>
internal static class WeatherGains
{
    private const int FewestPoints = 20;

    /// <summary>Empty without a model, without weather, or where nothing could be validated.</summary>
    public static IReadOnlyList<Gain> Of(WeatherValidation? model, CancellationToken cancellation)
    {
        if (model?.Relation is not { Known: not Predictors.Sunshine and var known })
        {
            return [];
        }

        Predictors weather = known & ~Predictors.Sunshine;
        Predictors withoutSunshine = known.Has(Predictors.Temperature) ? Predictors.Temperature : Predictors.Cloud;
        Predictors[] firsts = [.. new[] { Predictors.Sunshine, withoutSunshine }.Where(first => known.Has(first))];
        Gain[] ChainFrom(Predictors first)
        {
            Heap.TrimAfter(model.Design.Stations.Count);
            return [.. Chain(model, first, weather & ~first, cancellation)];
        }

        // A pool's folds keep every core busy, and two chains' memory would add up.
        Gain[][] chains = model.Design.Stations.Count > 1 ? Array.ConvertAll(firsts, ChainFrom) : Jobs.Each(firsts, ChainFrom, cancellation);
        return [.. chains.SelectMany(chain => chain)];
    }

    private static IEnumerable<Gain> Chain(WeatherValidation model, Predictors first, Predictors others, CancellationToken cancellation)
    {
        Model simple = first == Predictors.Sunshine ? Catalogue.Linear : Catalogue.Hargreaves;
        Predictions? yardstick = model.Validated(simple, first, cancellation);
        Points fitted = model.Design.Fitting;

        // A measurement that most days lack comes last, or it would leave the later ones few days to be tried on.
        bool IsScarce(Predictors single) => 2 * fitted.Count(point => point.Measured.Has(single)) < fitted.Length;
        Predictors inputs = Predictors.None;
        Predictions? before = null;
        foreach (Predictors added in others.Each().OrderBy(IsScarce).Prepend(first))
        {
            cancellation.ThrowIfCancellationRequested();
            Predictions scored = model.Validated(inputs | added, cancellation);
            (double rmse, int count) = scored.ErrorWhere(inputs | added);
            if (count >= FewestPoints)
            {
                inputs |= added;
                double without = before?.RmseWhere(inputs) ?? double.NaN;
                yield return new Gain(inputs, added, count, rmse, without, yardstick?.RmseWhere(inputs) ?? double.NaN);
                before = scored;
            }
            else if (added == first)
            {
                yield break;
            }
        }
    }
}
