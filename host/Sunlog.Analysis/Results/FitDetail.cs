namespace Sunlog.Analysis;

/// <summary>The points and predictions behind a <see cref="Fit"/>: all of it that grows with the record.</summary>
internal sealed class FitDetail
{
    public FitDetail(Design design, Model model, Group group, CancellationToken cancellation)
    {
        Sample = design.SampleOf(group);
        Folds = new CrossValidation(model, Sample, design.Options.Basis, cancellation);
        (Points targets, TimeStep step) = design.Targets(group, Sample);
        Validated = design.Validating.Length == 0 ? Folds.HeldOut : Predictions.Of(Folds.Relation, targets, step);
    }

    public Sample Sample { get; }

    public CrossValidation Folds { get; }

    public Predictions Validated { get; }
}
