namespace Sunlog.Analysis;

/// <summary>The weather model's folds, tried on fewer measurements than the points have.</summary>
/// <param name="design">Which points validate.</param>
/// <param name="folds">Of the weather model.</param>
internal sealed class WeatherValidation(Design design, CrossValidation folds)
{
    public Design Design => design;

    public WeatherRelation Relation => (WeatherRelation)folds.Relation;

    private Sample Sample => folds.Sample;

    /// <summary>The 90 % bands of every equation, each from its own errors.</summary>
    public Dictionary<Predictors, IReadOnlyList<Band>> Bands()
    {
        IReadOnlyList<Band> Of(Predictors inputs) => Band.Of(HeldOut(inputs, CancellationToken.None).Estimated(), byClearness: true);
        Predictors[] sets = [.. Relation.Equations.Select(each => each.Equation.Inputs).Distinct()];
        return sets.Zip(Jobs.Each(sets, Of, CancellationToken.None)).ToDictionary();
    }

    /// <summary>The validated points of the whole period, as estimated from these measurements alone; NaN for one that lacks any.</summary>
    public Predictions Validated(Predictors inputs, CancellationToken cancellation) =>
        design.Validating.Length == 0 ? HeldOut(inputs, cancellation) : InOtherYears(Relation.LimitedTo(inputs));

    /// <summary>The same for a simple model of one measurement; null where it cannot be fitted.</summary>
    public Predictions? Validated(Model model, Predictors input, CancellationToken cancellation)
    {
        Sample own = design.SampleWith(input, Group.All);
        CrossValidation? simple = Jobs.Try(() => new CrossValidation(model, own, design.Options.Basis, cancellation)).Result;
        return simple is null || design.Validating.Length == 0 ? simple?.HeldOut : InOtherYears(simple.Relation);
    }

    private Predictions InOtherYears(Relation relation)
    {
        (Points targets, TimeStep step) = design.Targets(Group.All, Sample);
        return Predictions.Of(relation, targets, step);
    }

    private Predictions HeldOut(Predictors inputs, CancellationToken cancellation)
    {
        int[] counts = Array.ConvertAll(Sample.Blocks, block => CountWith(inputs, block));
        int count = counts.Sum();

        // Where one block holds most such points, leaving it out would test another equation than the one that is used.
        CrossValidation? own = folds;
        if (2 * counts.Max() > count && count < Sample.Targets.Length)
        {
            var sample = new Sample(Sample.Targets.FindAll(point => point.Measured.Has(inputs)), Sample.Step);
            own = Jobs.Try(() => new CrossValidation(WeatherModel.Instance, sample, Relation.Basis, cancellation)).Result;
        }

        return own?.HeldOutBy(fold => ((WeatherRelation)fold).LimitedTo(inputs)) ?? new Predictions([], [], Sample.TargetStep);
    }

    private int CountWith(Predictors inputs, Range block)
    {
        int count = 0;
        foreach (ref readonly Point point in Sample.Targets.AsSpan(block))
        {
            count += point.Measured.Has(inputs) ? 1 : 0;
        }

        return count;
    }
}
