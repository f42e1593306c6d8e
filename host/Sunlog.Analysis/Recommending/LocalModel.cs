namespace Sunlog.Analysis;

/// <summary>
/// The best equation at one station for each set of measurements. It starts from <c>world</c>, which the neighbours and the station's own
/// measurements correct as far as they can support; a fit to the station alone takes over once it does better on held-out data.
/// Nothing is fitted until it is asked for. Only one thread may use it.
/// </summary>
internal sealed class LocalModel : ILocalEvidence
{
    // Kriging promises more than neighbours keep, since much of a day's error is the sunshine recorder's own.
    private const double ShareOfPromiseKept = 0.65;

    // The station's own days show how far the neighbours' errors are to be believed. Until then, full belief counts as so many days.
    private const int DaysForBelief = 730;
    private const double DaysOfFullBelief = 30;

    private readonly StationRecord _station;
    private readonly World _world;
    private readonly Neighbourhood _neighbourhood;
    private readonly Lazy<Points> _measured;
    private readonly Lazy<OwnFit?> _own;
    private readonly LocalEquation?[] _equations = new LocalEquation?[PredictorSets.Count];
    private readonly LocalEquation?[] _byInputs = new LocalEquation?[PredictorSets.Count];
    private readonly (SameDay? Errors, double Belief)[] _sameDay = new (SameDay?, double)[PredictorSets.Count];

    /// <param name="station">Where to estimate.</param>
    /// <param name="world">For the station's resolution.</param>
    /// <param name="neighbourhood">Who lends to it.</param>
    /// <param name="measured">Gives those of its own points that may calibrate.</param>
    public LocalModel(StationRecord station, World world, Neighbourhood neighbourhood, Func<Points> measured)
    {
        (_station, _world, _neighbourhood) = (station, world, neighbourhood);
        _measured = new(measured);
        _own = new(() => OwnFit.Of(_measured.Value, station.Resolution));
        Relation = new WeatherRelation(default, PredictorSets.All, set => For(set)?.Equation) { ServesAll = true };
    }

    public WeatherRelation Relation { get; }

    public Neighbourhood Neighbourhood => _neighbourhood;

    public Points Measured => _measured.Value;

    /// <summary>Whether the station's own radiation was looked at, sound or not.</summary>
    public required bool HasOwnRadiation { get; init; }

    public IReadOnlyList<Band> BandsOf(Predictors inputs) => On(inputs)?.Accuracy.Bands ?? [];

    public Neighbour[] Lending(Predictors inputs) => _neighbourhood.Lending(_world.For(inputs)!);

    /// <summary>Null for measurements that cannot carry an estimate.</summary>
    public LocalEquation? For(Predictors measured) => _equations[(int)measured] ??= Choose(measured);

    public LocalEstimate Refine(in Point day, double radiation)
    {
        LocalEquation equation = For(day.Measured)!;
        if (_neighbourhood.Neighbours.Count == 0 || _station.Resolution != Resolution.Daily || day.Days > 1)
        {
            return new LocalEstimate(radiation, equation.Evidence);
        }

        (SameDay errors, double belief) = SameDayFor(equation);
        double top = day.Sky.Extraterrestrial;
        DayShift shift = errors.On(day.Date, radiation / top);
        if (!(shift.Explained > 0 && belief > 0))
        {
            return new LocalEstimate(radiation, equation.Evidence);
        }

        // However dark the neighbours were, some light is left.
        double shifted = Math.Clamp(radiation + (belief * shift.Clearness * top), radiation / 4, Math.Max(radiation, 0.85 * top));
        double explained = ShareOfPromiseKept * Math.Min(belief, 1) * shift.Explained * equation.Accuracy.WeatherShare;
        return new LocalEstimate(shifted, equation.Evidence | Evidence.SameDay, Math.Sqrt(1 - explained));
    }

    private LocalEquation? Choose(Predictors measured)
    {
        if (_world.For(measured) is not { } general)
        {
            return null;
        }

        // Sunshine without a local calibration is still better than a local calibration without sunshine.
        Predictors ofOwn = _own.Value?.For(measured)?.Inputs ?? Predictors.None;
        bool competes = ofOwn != Predictors.None && ofOwn.Has(Predictors.Sunshine) == measured.Has(Predictors.Sunshine);
        return competes && On(ofOwn) is { Evidence: Evidence.Own } own ? own : On(general.Inputs);
    }

    /// <summary>The one equation that uses just these measurements, or null.</summary>
    private LocalEquation? On(Predictors inputs) => _byInputs[(int)inputs] ??= AtOwnStep(Make(inputs));

    /// <summary>A calendar month's error over many years is mostly that of the site and the season, so it has a single month's band.</summary>
    private LocalEquation? AtOwnStep(LocalEquation? equation)
    {
        if (equation is null || _station.Resolution != Resolution.Climatology)
        {
            return equation;
        }

        Band[] bands = [.. equation.Accuracy.Bands.Select(band => band with { Step = TimeStep.Climatology })];
        return equation with { Accuracy = equation.Accuracy with { Bands = bands } };
    }

    private LocalEquation? Make(Predictors inputs)
    {
        if (_world.For(inputs) is not { } general)
        {
            return null;
        }

        if (_own.Value is { } fit && fit.For(inputs) is { } own && own.Inputs == inputs)
        {
            Predictions[] heldOut = fit.HeldOut(inputs);
            if (heldOut.Length > 0 && Beats(heldOut, general))
            {
                return new LocalEquation(own, Evidence.Own, fit.AccuracyOf(own, heldOut));
            }
        }

        return general.Inputs == inputs ? Corrected(general) : null;
    }

    private LocalEquation Corrected(WorldEquation general)
    {
        NormalEquations departures = new Departures(_world, general, _station.Site).Of(Measured);
        return LocalEquation.Of(general, _neighbourhood.CorrectionAt(_station.Site, general).After(departures, general, _world));
    }

    /// <summary>Whether the station's own fit has less error on held-out blocks than <c>world</c>, corrected without those same blocks.</summary>
    private bool Beats(Predictions[] heldOut, WorldEquation general)
    {
        var departures = new Departures(_world, general, _station.Site);
        NormalEquations all = departures.Of(Measured);
        SiteCorrection before = _neighbourhood.CorrectionAt(_station.Site, general);
        double ofOwn = 0, ofWorld = 0;
        foreach (Predictions block in heldOut)
        {
            SiteCorrection correction = before.After(all.Without(departures.Of(block.Points)), general, _world);
            WeatherEquation rival = general.CorrectedBy(correction.Values, correction.Evidence);
            ofOwn += Enumerable.Range(0, block.Points.Length).Sum(index => Math.Pow(block.Error(index), 2));
            ofWorld += block.Points.Sum(point => Math.Pow((rival.Ratio(point.Fraction, point) * point.Sky.Extraterrestrial) - point.Radiation, 2));
        }

        return ofOwn < ofWorld;
    }

    private (SameDay Errors, double Belief) SameDayFor(LocalEquation local)
    {
        WeatherEquation equation = local.Equation;
        ref (SameDay? Errors, double Belief) slot = ref _sameDay[(int)equation.Inputs];
        if (slot.Errors is null)
        {
            var errors = new SameDay(_station.Site, _neighbourhood, _world.For(equation.Inputs)!);
            slot = (errors, BeliefIn(errors, equation));
        }

        return (slot.Errors!, slot.Belief);
    }

    /// <summary>The slope of the station's own errors on the shifts that its neighbours proposed.</summary>
    private double BeliefIn(SameDay errors, WeatherEquation equation)
    {
        double products = 0, squares = 0;
        int count = 0;
        for (int index = Measured.Length - 1; index >= 0 && count < DaysForBelief; index--)
        {
            Point day = Measured[index];
            double expected = day.Measured.Has(equation.Inputs) ? equation.Ratio(day.Fraction, day) : double.NaN;
            if (expected > 0 && errors.On(day.Date, expected) is { Explained: > 0 } shift)
            {
                products += shift.Clearness * (day.Clearness - expected);
                squares += shift.Clearness * shift.Clearness;
                count++;
            }
        }

        double slope = squares > 0 ? products / squares : 1;
        return Math.Clamp(((count * slope) + DaysOfFullBelief) / (count + DaysOfFullBelief), 0, 1.3);
    }
}
