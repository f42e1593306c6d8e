using System.Collections.Concurrent;

namespace Sunlog.Analysis;

/// <summary>A station with a pyranometer, as its neighbours see it. It keeps only what they ask for, since a network's days are many.</summary>
internal sealed class Lender(StationRecord record, World world, AnalysisOptions options)
{
    private readonly ConcurrentDictionary<WorldEquation, Lazy<LentFit>> _fits = [];

    public StationRecord Record => record;

    public LentFit For(WorldEquation equation) => _fits.GetOrAdd(equation, _ => new(() => new LentFit(record, world, equation, options))).Value;
}

/// <summary>What a lender measured on one day.</summary>
/// <param name="Clearness">K.</param>
/// <param name="Expected">K by the lender's own corrected equation; NaN on a day that lacks its measurements.</param>
/// <param name="Drift">By what share the weeks around the day lie above that equation.</param>
internal readonly record struct LentDay(float Clearness, float Expected, float Drift);

/// <summary>A lender's correction to one equation of <c>world</c>, and what that leaves unexplained on each day.</summary>
internal sealed class LentFit
{
    private const int DaysAround = 10;
    private const int FewestForDrift = 7;

    private readonly int _firstDay;
    private readonly LentDay[] _days = [];

    public LentFit(StationRecord record, World world, WorldEquation equation, AnalysisOptions options)
    {
        // Sunshine that was derived from radiation says nothing of a sunshine recorder.
        bool isCircular = record.SunshineDerived && equation.Carrier == Predictors.Sunshine;
        Points points = isCircular ? [] : MeasuredDays.Of(record, options);
        NormalEquations departures = new Departures(world, equation, record.Site).Of(points);
        Count = departures.Count;
        Correction = SiteCorrection.Unknown(equation).After(departures, equation, world);
        if (points.Length == 0 || record.Resolution != Resolution.Daily)
        {
            return;
        }

        Dictionary<WorldEquation, WeatherEquation> corrected = world.Equations.Where(kin => kin.Carrier == equation.Carrier)
            .ToDictionary(kin => kin, kin => kin.CorrectedBy(Correction.Values, Correction.Evidence));
        _firstDay = points[0].Date.DayNumber;
        _days = new LentDay[points[^1].Date.DayNumber - _firstDay + 1];
        foreach (ref readonly Point point in points.AsSpan())
        {
            double expected = world.KinOf(equation, point.Measured) is { } kin ? corrected[kin].Ratio(point.Fraction, point) : double.NaN;
            _days[point.Date.DayNumber - _firstDay] = new LentDay((float)point.Clearness, (float)expected, 0);
        }

        AddDrift();
    }

    /// <summary>How many points the correction rests on.</summary>
    public int Count { get; }

    public SiteCorrection Correction { get; }

    /// <summary>Null for a day without sound radiation.</summary>
    public LentDay? On(DateOnly date)
    {
        int index = date.DayNumber - _firstDay;
        return (uint)index < (uint)_days.Length && _days[index].Clearness > 0 ? _days[index] : null;
    }

    private void AddDrift()
    {
        double measured = 0, expected = 0;
        int count = 0;
        void Take(int index, int sign)
        {
            if ((uint)index < (uint)_days.Length && _days[index].Expected > 0)
            {
                measured += sign * _days[index].Clearness;
                expected += sign * _days[index].Expected;
                count += sign;
            }
        }

        for (int index = -DaysAround; index < _days.Length; index++)
        {
            Take(index + DaysAround, 1);
            Take(index - DaysAround - 1, -1);
            if (index >= 0 && count >= FewestForDrift)
            {
                _days[index] = _days[index] with { Drift = (float)((measured / expected) - 1) };
            }
        }
    }
}
