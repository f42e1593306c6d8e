namespace Sunlog.Analysis;

/// <summary>A model fitted to a sample, and fitted again with each block left out.</summary>
internal sealed class CrossValidation
{
    private const int FewestDays = 10;
    private const double LeastSpread = 0.02;

    private readonly Sample _sample;
    private readonly Trainer _train;
    private readonly bool _isSlow;
    private readonly CancellationToken _cancellation;
    private string? _foldProblem;

    public CrossValidation(Model model, Sample sample, Basis basis, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RequireEnough(model, sample);
        _sample = sample;
        _isSlow = model.IsSlow;
        _cancellation = cancellation;
        _train = sample.AverageWithout is { } average
            ? without => model.Prepare(average(without), basis)(null)
            : model.Prepare(sample, basis);
        Relation = _train(null);
    }

    public Sample Sample => _sample;

    /// <summary>The fit to the whole sample.</summary>
    public Relation Relation { get; }

    /// <summary>Why <see cref="HeldOut"/> is empty; null if every fold can be fitted.</summary>
    public string? HoldOutProblem => Folds.Length == 0 ? _foldProblem : null;

    /// <summary>Every block as predicted by the fit to the others.</summary>
    public Predictions HeldOut => field ??= HeldOutBy(fold => fold).Estimated();

    /// <summary>For the linear form: a and b with their intervals.</summary>
    public StraightLine Line => StraightLine.Of(Relation.Coefficients, Intervals());

    /// <summary>Each block of the sample's targets, with the fit that left it out; none where <see cref="HeldOut"/> is empty.</summary>
    public IEnumerable<(Relation Fit, Range Block)> HeldOutFits => Folds.Zip(_sample.Blocks);

    private Relation[] Folds => field ??= FitFolds();

    /// <summary>95 % intervals by the delete-a-block jackknife, with Student's t on the number of blocks.</summary>
    public Dictionary<string, Interval> Intervals()
    {
        double criticalT = _sample.CriticalT;
        Dictionary<string, Interval> intervals = [];
        foreach ((string name, double value) in Relation.Coefficients)
        {
            double[] values = [.. Folds.Select(fold => fold.Coefficients.GetValueOrDefault(name, double.NaN)).DefaultIfEmpty(double.NaN)];
            double mean = values.Average();
            double reach = criticalT * Math.Sqrt(values.Sum(each => (each - mean) * (each - mean)) * (values.Length - 1) / values.Length);
            intervals[name] = new Interval(value - reach, value + reach);
        }

        return intervals;
    }

    /// <summary>Writes H for each of the sample's targets, from the fit that left its block out.</summary>
    public bool TryPredictHeldOut(Memory<double> calculated, Func<Relation, Relation>? adapted = null)
    {
        Relation[] folds = Folds;
        ForEachBlock(folds.Length, block =>
        {
            Relation fold = adapted?.Invoke(folds[block]) ?? folds[block];
            fold.Predict(_sample.Targets[_sample.Blocks[block]], calculated.Span[_sample.Blocks[block]]);
        });
        return folds.Length > 0;
    }

    /// <summary>Every block as predicted by something made of the fit to the others, with NaN where that gives no estimate.</summary>
    public Predictions HeldOutBy(Func<Relation, Relation> adapted)
    {
        double[] calculated = new double[_sample.Targets.Length];
        return TryPredictHeldOut(calculated, adapted)
            ? new Predictions(_sample.Targets, calculated, _sample.TargetStep)
            : new Predictions([], [], _sample.TargetStep);
    }

    private static void RequireEnough(Model model, Sample sample)
    {
        int needed = model.IsFitted ? Math.Max(model.Size + 1, sample.Step == TimeStep.Daily ? FewestDays : 0) : 1;
        if (sample.Points.Length < needed)
        {
            throw new InputException($"Too few {sample.Step.Points()}: {sample.Points.Length} usable, and the {model.Name} model needs at least {needed}.");
        }

        (double least, double most) = sample.FractionRange;
        if (model.IsFitted && !model.UsesWeather && most - least < LeastSpread)
        {
            throw new InputException(
                $"There is no spread in sunshine: n/N stays between {least.Fixed(3)} and {most.Fixed(3)}, so no slope can be fitted. "
                + $"Both sunny and cloudy {sample.Step.Points()} are needed.");
        }
    }

    private Relation[] FitFolds()
    {
        var folds = new Relation[_sample.Blocks.Length];
        try
        {
            ForEachBlock(folds.Length, block => folds[block] = _train(block));
            return folds;
        }
        catch (InputException problem)
        {
            _foldProblem = $"With part of the data held out: {problem.Message}";
            return [];
        }
    }

    /// <summary>A slow model's folds are worth a second core, and must not depend on each other.</summary>
    private void ForEachBlock(int count, Action<int> job)
    {
        if (_isSlow)
        {
            Jobs.For(count, job, _cancellation);
            return;
        }

        for (int block = 0; block < count; block++)
        {
            _cancellation.ThrowIfCancellationRequested();
            job(block);
        }
    }
}
