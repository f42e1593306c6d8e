namespace Sunlog.Analysis;

/// <summary>What fills a source's records: one model for them all, or each station's recommendation.</summary>
internal sealed class ModelChoice
{
    private readonly SunshineModel? _given;
    private readonly AnalysisOptions? _recommended;

    public ModelChoice(SunshineModel model) => _given = model;

    /// <param name="options">Their model is <c>best</c> or <c>world</c>.</param>
    public ModelChoice(AnalysisOptions options) => _recommended = options;

    /// <summary>FAO-56's pair, and the recommendation where that gives nothing; see <see cref="FaoFallback"/>.</summary>
    public ModelChoice(SunshineModel fao, AnalysisOptions otherwise) => (_given, _recommended) = (fao, otherwise);

    /// <summary>Whether FAO-56's pair stands in for a model that the user did not name.</summary>
    public bool FallsBack { get; init; }

    public bool IsRecommended => _recommended is not null;

    public bool UsesWeather => _given?.UsesWeather ?? true;

    public static implicit operator ModelChoice(SunshineModel model) => new(model);

    /// <summary>Gives what fills any one of these stations, from any thread.</summary>
    public Func<StationRecord, FilledRecord> Among(IReadOnlyList<StationRecord> stations, FillOptions options)
    {
        if (_recommended is null)
        {
            return station => FilledRecord.Of(_given!, station, options);
        }

        // A station with nothing but a pyranometer belongs in its network's file.
        FillOptions filling = options with { MeasuredWillDo = options.MeasuredWillDo || stations.Count > 1 };
        var recommender = new Lazy<Recommender>(() => new Recommender(stations, _recommended));
        FilledRecord Recommend(StationRecord station) => recommender.Value.For(station).Fill(filling);
        return _given is null ? Recommend : station => FaoFallback.Fill(_given, Recommend, station, options);
    }
}
