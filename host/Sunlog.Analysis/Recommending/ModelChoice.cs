namespace Sunlog.Analysis;

/// <summary>What fills a source's records: one model for them all, or each station's recommendation.</summary>
internal abstract record ModelChoice
{
    /// <summary>Whether FAO-56's pair stands in for a model that the user did not name.</summary>
    public bool FallsBack { get; init; }

    public virtual bool IsRecommended => true;

    public virtual bool UsesWeather => true;

    /// <summary>Gives what fills any one of these stations, from any thread.</summary>
    public abstract Func<StationRecord, FilledRecord> Among(IReadOnlyList<StationRecord> stations, FillOptions options);
}

/// <summary>The same model at every station.</summary>
internal sealed record GivenModel(SunshineModel Model) : ModelChoice
{
    public override bool IsRecommended => false;

    public override bool UsesWeather => Model.UsesWeather;

    public override Func<StationRecord, FilledRecord> Among(IReadOnlyList<StationRecord> stations, FillOptions options) =>
        station => FilledRecord.Of(Model, station, options);
}

/// <summary>Each station's recommendation, by options whose model is <c>best</c> or <c>world</c>.</summary>
internal sealed record RecommendedModel(AnalysisOptions Options) : ModelChoice
{
    public override Func<StationRecord, FilledRecord> Among(IReadOnlyList<StationRecord> stations, FillOptions options)
    {
        // A station with nothing but a pyranometer belongs in its network's file.
        FillOptions filling = options with { MeasuredWillDo = options.MeasuredWillDo || stations.Count > 1 };
        var recommender = new Lazy<Recommender>(() => new Recommender(stations, Options));
        return station => recommender.Value.For(station).Fill(filling);
    }
}
