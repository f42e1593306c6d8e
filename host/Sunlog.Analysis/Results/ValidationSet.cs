using System.Collections.Concurrent;

namespace Sunlog.Analysis;

/// <summary>The held-out points of a comparison, fixed once so that every model is scored on the same ones.</summary>
internal sealed class ValidationSet
{
    // A model that needs more than sunshine is still ranked if no more than this share of the points lacks it.
    private const double MostLacking = 0.05;

    private readonly Design _design;
    private readonly Model _yardstick;
    private readonly Entry[] _groups;
    private readonly Points _points;

    /// <summary>The places of the points in order of station and date; null where that is the order they are in.</summary>
    private readonly int[]? _order;

    /// <summary>In that order, the years, stretches or stations whose errors are summed together.</summary>
    private readonly Range[] _blocks;

    /// <summary>What the models that are slow to fit again calculated.</summary>
    private readonly ConcurrentDictionary<Model, double[]> _kept = [];

    /// <summary>A group that not even the yardstick can be validated on is left out for every model alike, with a finding.</summary>
    public ValidationSet(Design design, Model yardstick, CancellationToken cancellation)
    {
        _design = design;
        _yardstick = yardstick;
        (_groups, var failed) = Jobs.TryEach(design.Groups(), group => Enter(group, cancellation), cancellation);
        Findings = [.. failed.Select(group => design.Finding("unranked-group", $"{group.Item.Name} is left out. {group.Problem}"))];
        _points = _groups switch
        {
            [] => throw new InputException(failed[0].Problem),
            [Entry only] => only.Targets,
            _ => [.. _groups.SelectMany(group => group.Targets)],
        };

        // Groups cut across the years, so their points are put back in order to find the blocks.
        Points ordered = _points;
        if (_groups.Length > 1)
        {
            _order = [.. Enumerable.Range(0, _points.Length).OrderBy(index => ((long)_points[index].Station << 32) + _points[index].Date.DayNumber)];
            ordered = Array.ConvertAll(_order, index => _points[index]);
        }

        var blocks = new Sample(ordered, TimeStep.Daily);
        (_blocks, CriticalT) = (blocks.Blocks, blocks.CriticalT);
    }

    public Finding[] Findings { get; }

    /// <summary>The fitted points; with groups, those of the first.</summary>
    public Sample FirstSample => _groups[0].Sample;

    /// <summary>What the scored points are.</summary>
    public TimeStep Step => _groups[0].Step;

    /// <summary>Student's two-sided 95 % point for a mean over the blocks.</summary>
    public double CriticalT { get; }

    /// <summary>The weather model's folds for the whole period, once it has been scored.</summary>
    public WeatherValidation? Weather { get; private set; }

    /// <summary>Scores the models side by side, and sets those apart that cannot be fitted.</summary>
    public (RankedModel[] Scored, (Model Item, string Problem)[] Failures) Score(Model[] models, CancellationToken cancellation)
    {
        Response on = _design.Options.StatisticsOn;
        double[] measured = _points.ConvertAll(point => point.Radiation / Predictions.Scale(point, on));
        ConcurrentBag<double[]> spare = [];
        RankedModel InSpareRoom(Model model)
        {
            double[] calculated = spare.TryTake(out double[]? room) ? room : new double[_points.Length];
            try
            {
                return Score(model, calculated, measured, cancellation);
            }
            finally
            {
                spare.Add(calculated);
            }
        }

        return Jobs.TryEach(models, InSpareRoom, cancellation);
    }

    /// <summary>The points with what a model that has been scored calculated for them.</summary>
    public Predictions HeldOut(Model model)
    {
        if (!_kept.TryGetValue(model, out double[]? calculated))
        {
            calculated = new double[_points.Length];
            PredictAll(model, calculated, CancellationToken.None);
        }

        return new Predictions(_points, calculated, Step);
    }

    /// <summary>A model's fit to <see cref="FirstSample"/>.</summary>
    public Relation Refit(Model model) => new CrossValidation(model, FirstSample, _design.Options.Basis, CancellationToken.None).Relation;

    /// <summary>Lets go of what was kept to save fitting again.</summary>
    public void Shed()
    {
        _kept.Clear();
        Weather = null;
    }

    private RankedModel Score(Model model, double[] calculated, double[] measured, CancellationToken cancellation)
    {
        Relation first = PredictAll(model, calculated, cancellation);
        if (model.IsSlow)
        {
            _kept[model] = [.. calculated];
        }

        for (int index = 0; _design.Options.StatisticsOn == Response.Clearness && index < calculated.Length; index++)
        {
            calculated[index] /= _points[index].Sky.Extraterrestrial;
        }

        double[] squaredErrors = Array.ConvertAll(_blocks, block => SquaredError(calculated, measured, block));
        return new RankedModel(model, first, Statistics.Of(calculated, measured), squaredErrors);
    }

    private double SquaredError(double[] calculated, double[] measured, Range block)
    {
        double sum = 0;
        for (int position = block.Start.Value; position < block.End.Value; position++)
        {
            int index = _order?[position] ?? position;
            double error = calculated[index] - measured[index];
            sum += error * error;
        }

        return sum;
    }

    /// <summary>Returns the first group's fit.</summary>
    private Relation PredictAll(Model model, Memory<double> calculated, CancellationToken cancellation)
    {
        RequireMeasurements(model);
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
        Sample sample = _design.SampleOf(group);
        (Points targets, TimeStep step) = _design.Targets(group, sample);
        var entry = new Entry(sample, targets, step);
        using var scratch = new RentedArray<double>(targets.Length);
        Predict(_yardstick, entry, scratch.Memory, cancellation);
        return targets.Length > 0 ? entry : throw new InputException("The validation years hold none of its points.");
    }

    private Relation Predict(Model model, Entry group, Memory<double> calculated, CancellationToken cancellation)
    {
        var folds = new CrossValidation(model, group.Sample, _design.Options.Basis, cancellation);
        if (_design.Validating.Length > 0)
        {
            folds.Relation.Predict(group.Targets, calculated.Span);
        }
        else if (!folds.TryPredictHeldOut(calculated))
        {
            throw new InputException(folds.HoldOutProblem!);
        }

        if (model is WeatherModel && _design.Options.Grouping == Grouping.All)
        {
            Weather = new WeatherValidation(_design, folds);
        }

        if (model.UsesWeather)
        {
            FillGaps(group, calculated.Span);
        }

        return folds.Relation;
    }

    private void RequireMeasurements(Model model)
    {
        int lacking = model.UsesWeather || _yardstick.UsesWeather ? _points.Count(point => !model.CanUse(point.Measured)) : 0;
        if (lacking > MostLacking * _points.Length)
        {
            throw new InputException($"Its formula needs {model.Requirement}, and {lacking} of the {_points.Length} {Step.Points()} lack that.");
        }
    }

    /// <summary>Every model is scored on every point, so one that a model cannot estimate gets the mean K of the fitted points.</summary>
    private static void FillGaps(Entry group, Span<double> calculated)
    {
        double clearness = group.Sample.Points.Average(point => point.Clearness);
        for (int index = 0; index < calculated.Length; index++)
        {
            calculated[index] = double.IsNaN(calculated[index]) ? clearness * group.Targets[index].Sky.Extraterrestrial : calculated[index];
        }
    }

    private sealed record Entry(Sample Sample, Points Targets, TimeStep Step);
}
