namespace Sunlog.Analysis;

/// <summary>Sunlog's own model on whatever a record has: one equation for each set of measurements that a day may come with.</summary>
internal sealed class WeatherModel() : Model(
    "weather",
    "terms in sunshine, temperature, rain, humidity, cloud, wind, season and year: as many as the day has and the record supports",
    "Sunlog",
    "any day with sunshine, both temperature extremes or cloud cover")
{
    public static WeatherModel Instance { get; } = new();

    public override int Size => 2;

    public override bool UsesWeather => true;

    public override bool IsSlow => true;

    public override string Requirement => "sunshine, temperature or cloud";

    /// <summary>Rain, humidity and wind refine an estimate, but cannot carry one.</summary>
    public override bool CanUse(Predictors measured) => (measured & (Predictors.Sunshine | Predictors.Temperature | Predictors.Cloud)) != 0;

    public override Trainer Prepare(Sample sample, Basis basis)
    {
        Predictors known = sample.Targets.Aggregate(Predictors.None, (all, point) => all | point.Measured);
        var withSunshine = new Lazy<WeatherSums>(() => new WeatherSums(sample, basis, known));
        var withoutSunshine = new Lazy<WeatherSums>(() => new WeatherSums(sample, basis, known & ~Predictors.Sunshine));
        EquationSums? SumsOf(Predictors inputs) => (inputs.Has(Predictors.Sunshine) ? withSunshine : withoutSunshine).Value.Of(inputs);

        return without =>
        {
            var relation = new WeatherRelation(basis, known, new EquationChoice(SumsOf, without).For);
            return relation.For(known) is not null
                ? relation
                : throw new InputException($"The {Name} model cannot be fitted: the values of {Requirement} are too few or too alike.");
        };
    }

    public override Relation With(Basis basis, IReadOnlyDictionary<string, double> coefficients) =>
        throw new InputException($"The {Name} model takes no single set of coefficients.");
}

/// <summary>Within one fold, finds the equation for a set of measurements: its own, unless one that does with fewer is as good.</summary>
internal sealed class EquationChoice(Func<Predictors, EquationSums?> sumsOf, int? without)
{
    // A measurement is scarce if doing without it gives this many times the days.
    private const double ScarceBeyond = 1.25;

    private readonly Lazy<FittedEquation?>?[] _chosen = new Lazy<FittedEquation?>?[PredictorSets.Count];

    /// <summary>Equations are fitted when first asked for, since most folds need few of them.</summary>
    public WeatherEquation? For(Predictors measured)
    {
        FittedEquation? fitted = Chosen(measured);
        if (fitted is null && measured.Has(Predictors.Sunshine))
        {
            fitted = Chosen(measured & ~Predictors.Sunshine);
        }

        return fitted?.Equation;
    }

    private FittedEquation? Chosen(Predictors inputs) => (_chosen[(int)inputs] ?? Start(inputs)).Value;

    private Lazy<FittedEquation?> Start(Predictors inputs) => _chosen[(int)inputs] = new(() => Choose(inputs));

    private FittedEquation? Choose(Predictors inputs)
    {
        if (!WeatherModel.Instance.CanUse(inputs))
        {
            return null;
        }

        FittedEquation[] simpler = Simpler(inputs);
        if (Days(inputs) == 0)
        {
            return simpler.FirstOrDefault();
        }

        using var fit = new EquationFit(sumsOf(inputs)!, without);
        return fit.Fit() is { } own ? simpler.Append(own).MinBy(fit.ExpectedError) : simpler.FirstOrDefault();
    }

    /// <summary>The equation without the scarcest measurement, if one is scarce, and the one without the last.</summary>
    private FittedEquation[] Simpler(Predictors inputs)
    {
        Predictors[] fewer = [.. (inputs & ~Predictors.Sunshine).Each().Reverse().Select(single => inputs & ~single).Where(WeatherModel.Instance.CanUse)];
        double scarceBeyond = ScarceBeyond * Days(inputs);
        FittedEquation? withoutScarcest = FirstOf(fewer.Where(set => Days(set) > scarceBeyond).OrderByDescending(Days));
        return [.. new[] { withoutScarcest, FirstOf(fewer) }.OfType<FittedEquation>()];
    }

    private FittedEquation? FirstOf(IEnumerable<Predictors> sets) => sets.Select(Chosen).FirstOrDefault(fitted => fitted is not null);

    private int Days(Predictors inputs) => sumsOf(inputs)?.CountWithout(without) ?? 0;
}
