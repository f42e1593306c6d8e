namespace Sunlog.Analysis;

/// <summary>K as a sum of terms, for the days that have the measurements which those need.</summary>
/// <param name="detail">The name of the richest <see cref="Analysis.Detail"/> that it takes terms from.</param>
/// <param name="terms">Those that drift stand first.</param>
/// <param name="values">One for each term.</param>
/// <param name="drift">What is added to the leading values in each year.</param>
internal sealed class WeatherEquation(string detail, WeatherTerm[] terms, double[] values, Drift? drift)
{
    /// <summary>The altitude over which FAO-56's clear-sky radiation would double (its equation 37), metres.</summary>
    public const double AltitudeScale = 37_500;

    // About the clearest day that stations at sea level record. Beyond the fitted sites, a sum of terms can pass it.
    private const double MostAtSeaLevel = 0.82;

    // About the darkest day that stations record. A sum of many terms can fall below zero on a day of heavy rain.
    private const double LeastRatio = 0.02;

    private readonly TermRow _row = new(terms);

    public Predictors Inputs => _row.Needs;

    public string Detail => detail;

    public Drift? Drift => drift;

    public WeatherTerm[] Terms => terms;

    public IReadOnlyList<double> Values => values;

    /// <summary>Whether the terms give K at sea level, so that the equation can serve any site.</summary>
    public bool IsForSeaLevel { get; init; }

    /// <summary>By how much K at a site is above that at sea level.</summary>
    public static double AltitudeGain(Site site) => 1 + (site.AltitudeMetres.GetValueOrDefault() / AltitudeScale);

    public OrderedDictionary<string, double> Coefficients => new(terms.Zip(values, (term, value) => KeyValuePair.Create(term.Name, value)));

    public double Ratio(double s, in Point point) => Ratio(s, point, point.Year);

    /// <summary>As if the point were of this year.</summary>
    public double Ratio(double s, in Point point, int year)
    {
        Span<double> row = stackalloc double[terms.Length];
        _row.Fill(row, s, point);
        double drifted = drift is null ? 0 : Vectors.Dot(drift.In(year), row);
        double ratio = Math.Max(LeastRatio, Vectors.Dot(values, row) + drifted);
        return IsForSeaLevel ? Math.Min(ratio, MostAtSeaLevel) * AltitudeGain(point.Sky.Site) : ratio;
    }
}

/// <summary>The weather model with its equations. Each day gets the one that was chosen for its measurements.</summary>
/// <param name="basis">What H and n are shares of.</param>
/// <param name="known">All that the fitted record had.</param>
/// <param name="equationFor">The equation for a set of those, or null.</param>
internal sealed class WeatherRelation(Basis basis, Predictors known, Func<Predictors, WeatherEquation?> equationFor)
    : Relation(WeatherModel.Instance, basis)
{
    public Predictors Known => known;

    /// <summary>Whether it has an equation for every day that the weather model can use, so that none need be fitted to find that out.</summary>
    public bool ServesAll { get; init; }

    /// <summary>The equation of a day that has everything.</summary>
    public WeatherEquation Main => For(known)!;

    public override string Name => Main.Drift is null ? Main.Detail : $"{Main.Detail}+drift";

    public override IReadOnlyDictionary<string, double> Coefficients => field ??= Main.Coefficients;

    /// <summary>Every equation with the sets of measurements that it is used for, the main one first.</summary>
    public IEnumerable<(WeatherEquation Equation, Predictors[] Serves)> Equations => known.Subsets()
        .Reverse()
        .Where(set => For(set) is not null)
        .GroupBy(set => For(set)!, (equation, sets) => (equation, sets.ToArray()));

    public WeatherEquation? For(Predictors measured) => equationFor(measured & known);

    public override Predictors RestsOn(in Point point) => For(point.Measured)?.Inputs ?? Predictors.None;

    public override bool CanEstimate(in Point point) => ServesAll ? Model.CanUse(point.Measured) : base.CanEstimate(point);

    public override Relation Settled(Func<Relation> refit)
    {
        // A local, so that the new relation does not hold on to this one.
        (WeatherEquation main, Predictors all) = (Main, known);
        var again = new Lazy<Relation>(refit);
        return new WeatherRelation(Basis, all, measured => measured == all ? main : ((WeatherRelation)again.Value).For(measured));
    }

    /// <summary>The same, as if the days had these measurements and no others. A day that lacks one gets no estimate.</summary>
    public WeatherRelation LimitedTo(Predictors inputs)
    {
        WeatherEquation? only = For(inputs);
        return new WeatherRelation(Basis, inputs, measured => measured == inputs ? only : null);
    }

    protected override double Ratio(double s, in Point point) => For(point.Measured)?.Ratio(s, point) ?? double.NaN;
}
