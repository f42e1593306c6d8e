namespace Sunlog.Analysis;

/// <summary>A model's errors on the very points that the forms were fitted to, as the papers give them.</summary>
internal sealed record InSampleScore(RankedModel Model, Statistics Statistics);

/// <summary>Every model on held-out data and on the fitted data, and what each further measurement gains.</summary>
internal sealed class RankingStudy
{
    /// <exception cref="InputException">Nothing can be held out.</exception>
    public RankingStudy(IReadOnlyList<Screening> stations, AnalysisOptions options, Design? ofLine, CancellationToken cancellation)
    {
        Comparison = new Comparison(stations, options, ofLine, cancellation);
        Sample fitted = Design.SampleOf(Group.All);
        FittedCount = fitted.Points.Length;
        Action[] halves = [() => Gains = WeatherGains.Of(Comparison.Weather, cancellation), () => InSample = ScoresOn(fitted, cancellation)];
        Jobs.For(halves.Length, half => halves[half](), cancellation);
    }

    public Comparison Comparison { get; }

    public Design Design => Comparison.Design;

    /// <summary>Empty for a record with no weather.</summary>
    public IReadOnlyList<Gain> Gains { get; private set; } = [];

    /// <summary>How many points the forms were fitted to.</summary>
    public int FittedCount { get; }

    /// <summary>Lowest RMSE first. A model of the weather is scored on the points that have its measurements.</summary>
    public IReadOnlyList<InSampleScore> InSample { get; private set; } = [];

    private InSampleScore[] ScoresOn(Sample fitted, CancellationToken cancellation)
    {
        var room = new Predictions(fitted.Points, new double[FittedCount], fitted.Step);
        InSampleScore Score(RankedModel model)
        {
            cancellation.ThrowIfCancellationRequested();
            return new InSampleScore(model, StatisticsOf(model, room));
        }

        return [.. Comparison.Ranking.Select(Score).OrderBy(score => Math.Round(score.Statistics.Rmse, 10))];
    }

    /// <param name="model">With its fit to all the fitted points.</param>
    /// <param name="room">Those points, and one array for every model's values, since a pool's days are many.</param>
    private Statistics StatisticsOf(RankedModel model, Predictions room)
    {
        // A published set is fitted to nothing, so it has been scored already if the fitted points were held out in turn.
        bool isSamePoints = Design.Validating.Length == 0 && Comparison.ScoredStep == room.Step;
        if (isSamePoints && model.Entry is { IsFitted: false, UsesWeather: false })
        {
            return model.HeldOut;
        }

        Response on = Design.Options.StatisticsOn;
        double[] calculated = room.Calculated;
        model.Relation.Predict(room.Points, calculated);
        return Array.Exists(calculated, double.IsNaN)
            ? room.Statistics(on, [.. Enumerable.Range(0, calculated.Length).Where(place => !double.IsNaN(calculated[place]))])
            : room.Statistics(on);
    }
}
