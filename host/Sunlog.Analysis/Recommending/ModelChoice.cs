namespace Sunlog.Analysis;

/// <summary>What fills a source's records: one model for them all, or each station's recommendation.</summary>
internal sealed class ModelChoice
{
    private readonly SunshineModel? _given;
    private readonly AnalysisOptions? _recommended;

    public ModelChoice(SunshineModel model) => _given = model;

    /// <param name="options">Their model is <c>best</c> or <c>world</c>.</param>
    public ModelChoice(AnalysisOptions options) => _recommended = options;

    public bool IsRecommended => _recommended is not null;

    public bool UsesWeather => _given?.UsesWeather ?? true;

    public static implicit operator ModelChoice(SunshineModel model) => new(model);

    /// <summary>Gives what fills any one of these stations, from any thread.</summary>
    public Func<StationRecord, FilledRecord> Among(IReadOnlyList<StationRecord> stations, FillOptions options)
    {
        if (_given is { } model)
        {
            return station => FilledRecord.Of(model, station, options);
        }

        // A station with nothing but a pyranometer belongs in its network's file.
        FillOptions filling = options with { MeasuredWillDo = options.MeasuredWillDo || stations.Count > 1 };
        var recommender = new Recommender(stations, _recommended!);
        return station => recommender.For(station).Fill(filling);
    }
}
