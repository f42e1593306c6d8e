namespace Sunlog.Analysis;

/// <summary>The points and predictions behind a <see cref="Fit"/>: all of it that grows with the record.</summary>
internal sealed class FitDetail
{
    private readonly Model _model;
    private readonly Basis _basis;
    private CrossValidation? _folds;
    private Predictions? _heldOut;

    public FitDetail(Design design, Model model, Group group, CancellationToken cancellation)
    {
        (_model, _basis) = (model, design.Options.Basis);
        Sample = design.SampleOf(group);
        _folds = new CrossValidation(model, Sample, _basis, cancellation);
        (Points targets, TimeStep step) = design.Targets(group, Sample);
        _heldOut = design.Validating.Length == 0 ? _folds.HeldOut : null;
        Validated = _heldOut ?? Predictions.Of(_folds.Relation, targets, step);
    }

    public Sample Sample { get; }

    public CrossValidation Folds => _folds ??= new CrossValidation(_model, Sample, _basis, CancellationToken.None);

    public Predictions HeldOut => _heldOut ??= Folds.HeldOut;

    public Predictions Validated { get; }

    /// <summary>Lets go of the folds, which are fitted again if they are asked for.</summary>
    public void Shed() => _folds = null;
}
