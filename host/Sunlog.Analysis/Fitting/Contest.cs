namespace Sunlog.Analysis;

/// <summary>The held-out points of a comparison, fixed once so that every model is scored on the same ones.</summary>
internal sealed class Contest
{
    private readonly Plan _plan;
    private readonly Entry[] _groups;
    private readonly Point[] _points;

    /// <summary>For each point, the year, stretch or station whose errors are summed together.</summary>
    private readonly int[] _blockOf;
    private readonly int _blocks;

    /// <summary>Kept because auto, alone among the models, is slow to fit again.</summary>
    private double[]? _byAuto;

    /// <summary>A group that not even the line can be validated on is left out for every model alike, with a warning.</summary>
    public Contest(Plan plan, List<string> warnings, CancellationToken cancellation)
    {
        _plan = plan;
        IReadOnlyList<Group> groups = plan.Groups();
        Attempt<Entry>[] attempts = Work.Each(groups, group => Enter(group, cancellation), cancellation);
        warnings.AddRange(attempts.Zip(groups).Where(pair => pair.First.Result is null).Select(pair => $"{pair.Second.Name} is left out. {pair.First.Problem}"));
        _groups = [.. attempts.Select(attempt => attempt.Result).OfType<Entry>()];
        _points = _groups switch
        {
            [] => throw new InputException(attempts[0].Problem!),
            [Entry only] => only.Targets,
            _ => [.. _groups.SelectMany(group => group.Targets)],
        };

        // Groups cut across the years, so their points are put back in order to find the blocks.
        int[] order = [.. Enumerable.Range(0, _points.Length)];
        Point[] ordered = _points;
        if (_groups.Length > 1)
        {
            order = [.. order.OrderBy(index => ((long)_points[index].Station << 32) + _points[index].Date.DayNumber)];
            ordered = Array.ConvertAll(order, index => _points[index]);
        }

        var blocks = new Sample(ordered, TimeStep.Daily);
        (_blocks, CriticalT, _blockOf) = (blocks.Blocks.Length, blocks.CriticalT, new int[order.Length]);
        for (int block = 0; block < _blocks; block++)
        {
            foreach (int index in order.AsSpan(blocks.Blocks[block]))
            {
                _blockOf[index] = block;
            }
        }
    }

    /// <summary>The fitted points; with groups, those of the first.</summary>
    public Sample FirstSample => _groups[0].Sample;

    /// <summary>What the scored points are.</summary>
    public TimeStep Step => _groups[0].Step;

    /// <summary>Student's two-sided 95 % point for a mean over the blocks.</summary>
    public double CriticalT { get; }

    public RankedModel Score(Model model, CancellationToken cancellation)
    {
        using var scratch = new Scratch(_points.Length);
        Span<double> calculated = scratch.Span;
        Relation first = PredictAll(model, calculated, cancellation);
        if (model is AutoModel)
        {
            _byAuto = calculated.ToArray();
        }

        Quantity on = _plan.Options.StatisticsOn;
        double[] squaredErrors = new double[_blocks];
        for (int index = 0; index < _points.Length; index++)
        {
            double error = (calculated[index] - _points[index].Radiation) / Scored.Scale(_points[index], on);
            squaredErrors[_blockOf[index]] += error * error;
        }

        return new RankedModel(model, first, Scored.Compare(_points, calculated, on), squaredErrors);
    }

    /// <summary>The points with what a model that has been scored calculated for them.</summary>
    public Scored HeldOut(Model model)
    {
        double[]? calculated = model is AutoModel ? _byAuto : null;
        if (calculated is null)
        {
            calculated = new double[_points.Length];
            PredictAll(model, calculated, CancellationToken.None);
        }

        return new Scored(_points, calculated, Step);
    }

    /// <summary>Returns the first group's fit.</summary>
    private Relation PredictAll(Model model, Span<double> calculated, CancellationToken cancellation)
    {
        Relation? first = null;
        foreach (Entry group in _groups)
        {
            Relation relation = Predict(model, group, calculated[..group.Targets.Length], cancellation);
            first ??= relation;
            calculated = calculated[group.Targets.Length..];
        }

        return first!;
    }

    private Entry Enter(Group group, CancellationToken cancellation)
    {
        Sample sample = _plan.SampleOf(group);
        (Point[] targets, TimeStep step) = _plan.Targets(group, sample);
        var entry = new Entry(sample, targets, step);
        using var scratch = new Scratch(targets.Length);
        Predict(Catalogue.Linear, entry, scratch.Span, cancellation);
        return targets.Length > 0 ? entry : throw new InputException("The validation years hold none of its points.");
    }

    private Relation Predict(Model model, Entry group, Span<double> calculated, CancellationToken cancellation)
    {
        var trial = new Trial(model, group.Sample, _plan.Options.Basis, cancellation);
        if (_plan.Validating.Length > 0)
        {
            trial.Relation.Predict(group.Targets, calculated);
        }
        else if (!trial.TryPredictHeldOut(calculated))
        {
            throw new InputException(trial.HoldOutProblem!);
        }

        return trial.Relation;
    }

    private sealed record Entry(Sample Sample, Point[] Targets, TimeStep Step);
}
