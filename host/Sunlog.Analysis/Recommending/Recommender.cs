namespace Sunlog.Analysis;

/// <summary>Gives each of a source's stations its <see cref="Recommendation"/>. Those with a pyranometer lend to the others.</summary>
internal sealed class Recommender
{
    /// <summary>What the user types for the recommended estimate.</summary>
    public const string Best = "best";

    private readonly AnalysisOptions _options;
    private readonly WorldModel _world;
    private readonly Lender[] _ofDays;
    private readonly Lazy<Lender[]> _ofMeans;

    /// <param name="stations">Any of them may lack radiation.</param>
    /// <param name="options">With the model <c>world</c>, no radiation is used. Of the others, the geometry, the years and the quality rules count.</param>
    /// <param name="world">By default the one that ships.</param>
    public Recommender(IReadOnlyList<StationRecord> stations, AnalysisOptions options, WorldModel? world = null)
    {
        _options = options;
        _world = world ?? WorldModel.Shipped;
        StationRecord[] lending = IsWorldAlone ? [] : [.. stations.Where(station => station.HasRadiation)];
        _ofDays = [.. lending.Where(IsDaily).Select(station => new Lender(station, _world.OfDays, options))];
        _ofMeans = new(() =>
            [.. lending.Select(station => new Lender(IsDaily(station) ? MeasuredDays.MonthlyRecord(station, options) : station, _world.OfMeans, options))]);
    }

    private bool IsWorldAlone => _options.Model.Equals(World.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a model's name asks for a recommendation, and not for an entry of the catalogue.</summary>
    public static bool Serves(string name) => name.ToLowerInvariant() is Best or World.Name;

    /// <summary>It may be asked from several threads. The result holds the station's fits, so keep only what is needed of a network's.</summary>
    public Recommendation For(StationRecord station)
    {
        Lender[] others = Array.FindAll(IsDaily(station) ? _ofDays : _ofMeans.Value, lender => lender.Record.Name != station.Name);
        var rows = new Lazy<SoundRows>(() => SoundRows.Of(station, _options));
        bool usesOwn = !IsWorldAlone && station.HasRadiation;
        Points Measured() => usesOwn ? MeasuredDays.Of(rows.Value, _options) : [];

        var local = new LocalModel(station, _world.For(station.Resolution), new Neighbourhood(station.Site, others), Measured)
        {
            HasOwnRadiation = usesOwn,
        };
        return new Recommendation(IsWorldAlone ? World.Name : Best, station, rows, local, _options);
    }

    private static bool IsDaily(StationRecord station) => station.Resolution == Resolution.Daily;
}
