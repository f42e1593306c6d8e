namespace Sunlog.Analysis;

/// <summary>Equations for any site, fitted to stations of many countries: what is known of a station before it gives evidence of its own.</summary>
internal sealed class World
{
    public const string Name = "world";

    private readonly WorldEquation?[] _served;

    /// <param name="step">Daily, or monthly for any means.</param>
    /// <param name="equations">Best first.</param>
    public World(TimeStep step, IReadOnlyList<WorldEquation> equations)
    {
        (Step, Equations) = (step, equations);
        _served = [.. Enumerable.Range(0, PredictorSets.Count).Select(set => equations.FirstOrDefault(each => ((Predictors)set).Has(each.Inputs)))];
    }

    public TimeStep Step { get; }

    public IReadOnlyList<WorldEquation> Equations { get; }

    /// <summary>How many points hold as much as one independent of the others would, since errors linger and follow the season.</summary>
    public double PointsPerIndependent => Step == TimeStep.Daily ? 12 : 2;

    /// <summary>The best equation that these measurements allow, or null.</summary>
    public WorldEquation? For(Predictors measured) => _served[(int)measured];

    /// <summary>The best that a day allows among an equation and its simpler kin, or null.</summary>
    public WorldEquation? KinOf(WorldEquation equation, Predictors measured) =>
        For(measured & equation.Inputs) is { } kin && kin.Carrier == equation.Carrier ? kin : null;
}

/// <summary>The equations of <c>world</c> for days, and those for means.</summary>
internal sealed record WorldModel(World OfDays, World OfMeans)
{
    private static readonly Lazy<WorldModel> Read = new(() =>
    {
        using Stream stream = typeof(WorldModel).Assembly.GetManifestResourceStream("world.json")!;
        return WorldFile.Read(stream);
    });

    public static WorldModel Shipped => Read.Value;

    public World For(Resolution resolution) => resolution == Resolution.Daily ? OfDays : OfMeans;
}
