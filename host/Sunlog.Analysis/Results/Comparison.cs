namespace Sunlog.Analysis;

/// <summary>One model's place in a <see cref="Comparison"/>.</summary>
public sealed class RankedModel
{
    internal RankedModel(Model entry, Relation relation, Statistics heldOut, double[] squaredErrors) =>
        (Entry, Relation, HeldOut, SquaredErrors) = (entry, relation, heldOut, squaredErrors);

    /// <summary>Its name, as <see cref="AnalysisOptions.Model"/> takes it.</summary>
    public string Model => Entry.Name;

    /// <summary>On data that it had not seen: the same points for every model.</summary>
    public Statistics HeldOut { get; }

    internal Model Entry { get; }

    /// <summary>Its fit to all the fitted years; with groups, that of the first.</summary>
    internal Relation Relation { get; set; }

    /// <summary>Summed over each independent block.</summary>
    internal double[] SquaredErrors { get; }
}

/// <summary>Every form and published set, ranked on held-out data.</summary>
public sealed class Comparison
{
    // A smaller gain in RMSE is not worth leaving the line for, however sure it is.
    private const double LeastGainPercent = 2;

    private const string NoSunshine =
        "The record has no sunshine, so only the models that need none are ranked, with hargreaves in place of the straight line.";

    private readonly ValidationSet _validation;

    /// <summary>Compares at stations that were screened once for several analyses.</summary>
    /// <param name="stations">One, or several to pool.</param>
    /// <param name="options">Their model plays no part.</param>
    /// <param name="ofLine">The straight line's design for these stations and options, where there is one already.</param>
    /// <param name="cancellation">Stops the work.</param>
    internal Comparison(IReadOnlyList<Screening> stations, AnalysisOptions options, Design? ofLine, CancellationToken cancellation)
    {
        Predictors measured = stations.Aggregate(Predictors.None, (all, station) => all | station.Measured);
        bool lacksSunshine = !measured.Has(Predictors.Sunshine) && measured.Has(Predictors.Temperature);
        Model yardstick = lacksSunshine ? Catalogue.Hargreaves : Catalogue.Linear;
        Design = ofLine ?? new Design(stations, options, yardstick);
        _validation = new ValidationSet(Design, yardstick, cancellation);

        // The slowest start first; among equals the catalogue's order, simplest first, decides.
        bool hasWeather = (measured & ~Predictors.Sunshine) != Predictors.None;
        IEnumerable<Model> own = options.Coefficients is null ? [] : [Catalogue.Find(options)];
        Model[] models = [.. Catalogue.All.Where(model => model.UsesWeather ? hasWeather : !lacksSunshine), .. own];
        Model[] started = [.. models.OrderBy(model => !model.IsSlow)];
        var (scored, unscored) = _validation.Score(started, cancellation);
        Ranking = [.. scored.OrderBy(model => Math.Round(model.HeldOut.Badness(options.RankBy), 10)).ThenBy(model => Array.IndexOf(models, model.Entry))];
        Failed = [.. unscored.Select(failure => (failure.Item.Name, failure.Problem))];

        RankedModel winner = Ranking[0];
        Linear = Ranking.First(model => model.Entry == yardstick);
        GainPercent = 100 * (1 - (winner.HeldOut.Rmse / Linear.HeldOut.Rmse));
        WinnerBeatsLine = GainPercent >= LeastGainPercent && Spread.PairedT(Linear.SquaredErrors, winner.SquaredErrors) > _validation.CriticalT;
        (Stations, var failed) = Jobs.TryEach(Design.EachAlone, station => Alone(station, options, null, cancellation), cancellation);
        Findings =
        [
            .. ResultFindings.OnData(Design),
            .. lacksSunshine ? [Design.Finding("no-sunshine", NoSunshine)] : Array.Empty<Finding>(),
            .. _validation.Findings,
            .. ResultFindings.OnScoring(Design, _validation.Step),
            .. failed.Select(ResultFindings.UnfittedStation),
        ];
    }

    /// <summary>The station's name, or <c>pooled</c>.</summary>
    public string Name => Design.Name;

    /// <summary>Best first. A model that cannot be fitted to the record is left out.</summary>
    public IReadOnlyList<RankedModel> Ranking { get; }

    /// <summary>
    /// Whether the first model's RMSE is below the straight line's by at least 2 %, and by more than chance. Without sunshine,
    /// Hargreaves' formula stands in for the line.
    /// </summary>
    public bool WinnerBeatsLine { get; }

    /// <summary>For a pooled comparison, each station alone; otherwise empty.</summary>
    public IReadOnlyList<Comparison> Stations { get; }

    /// <summary>What a user should know before publishing the result.</summary>
    public IReadOnlyList<string> Warnings => Findings.Messages();

    internal IReadOnlyList<Finding> Findings { get; }

    internal Design Design { get; }

    internal ValidationMethod Method => Design.MethodOf(_validation.FirstSample);

    /// <summary>What the scored points are.</summary>
    internal TimeStep ScoredStep => _validation.Step;

    /// <summary>The yardstick: the straight line or, for a record without sunshine, Hargreaves' formula.</summary>
    internal RankedModel Linear { get; }

    /// <summary>The held-out points with what the first model calculated for them.</summary>
    internal Predictions Winning => field ??= _validation.HeldOut(Ranking[0].Entry);

    /// <summary>Null where the weather model was not ranked.</summary>
    internal WeatherValidation? Weather => _validation.Weather;

    internal IReadOnlyList<(string Model, string Reason)> Failed { get; }

    /// <summary>How far the winner's RMSE is below the straight line's.</summary>
    internal double GainPercent { get; }

    /// <summary>The outcome in a sentence.</summary>
    internal string Verdict => (Ranking[0].Model, GainPercent.Fixed(1)) switch
    {
        _ when Ranking[0] == Linear => $"No model does better than {YardstickName}.",
        var (winner, gain) when WinnerBeatsLine => $"{winner} is better than {YardstickName}: its held-out RMSE is {gain} % lower, which is more than chance.",
        var (winner, _) when GainPercent <= 0 => $"{winner} ranks first, but is not really better than {YardstickName}, whose held-out RMSE is no higher.",
        var (winner, gain) =>
            $"{winner} ranks first, but is not really better than {YardstickName}: {gain} % less RMSE is {Reservation}.",
    };

    /// <summary>Why a gain does not count, where the winner does not beat the line.</summary>
    internal string Reservation => GainPercent < LeastGainPercent ? "too little to matter" : "within chance";

    private string YardstickName => Linear.Entry == Catalogue.Linear ? "the straight line" : Linear.Model;

    /// <summary>Compares the models at one station. <see cref="AnalysisOptions.Model"/> plays no part.</summary>
    /// <exception cref="InputException">Not even the straight line can be fitted; the message says why.</exception>
    public static Comparison Run(StationRecord record, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        Run([record], options, cancellation);

    /// <summary>Compares the models on several stations pooled, leaving out each station in turn, and at each alone.</summary>
    /// <exception cref="InputException">Not even the straight line can be fitted; the message says why.</exception>
    public static Comparison Run(IReadOnlyList<StationRecord> records, AnalysisOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        return new(Screening.Of(records, options, cancellation), options, null, cancellation);
    }

    /// <summary>The comparison at one of many stations, without the sums and predictions that would outweigh its days.</summary>
    internal static Comparison Alone(Screening station, AnalysisOptions options, Design? ofLine, CancellationToken cancellation)
    {
        var own = new Comparison([station], options, ofLine, cancellation);
        own.Shed();
        return own;
    }

    /// <summary>Lets go of the sums and predictions behind the ranking. They are worked out again if they are asked for.</summary>
    internal void Shed()
    {
        _validation.Shed();
        foreach (RankedModel model in Ranking)
        {
            model.Relation = model.Relation.Settled(() => _validation.Refit(model.Entry));
        }
    }

    /// <summary>A model's K against s over the fitted points, for drawing.</summary>
    internal IReadOnlyList<(double Fraction, double Clearness)> Curve(RankedModel model) => model.Relation.Curve(_validation.FirstSample.Points);
}
