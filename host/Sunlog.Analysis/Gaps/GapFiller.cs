using Sunlog.Core;

namespace Sunlog.Analysis;

/// <summary>
/// Fills the short runs of missing days in one record. It comes after the estimates, so that no filled value enters a fit or an estimate,
/// and each value is made from measured or estimated days alone, never from another filled one.
/// </summary>
internal sealed class GapFiller
{
    /// <summary>Beyond this, the days around a gap are of another season.</summary>
    public const int MostDays = 31;

    // Further away, a station lends its rain only if the two have been seen to have it together.
    private const double SameRainKilometres = 30;
    private const double LeastRainCorrelation = 0.5;
    private const int FewestDaysOfRain = 20;

    private static readonly GapElement[] Temperatures =
        [new(GapValues.Tmax, Element.MaxTemperature, -90, 60, 1), new(GapValues.Tmin, Element.MinTemperature, -90, 60, 1)];

    private static readonly GapElement Wind = new(GapValues.Wind, Element.Wind, 0.1, 75, 2);

    private static readonly GapElement[] Humidities =
    [
        new(GapValues.Humidity, Element.VapourPressure, 0.001, 8, 3),
        new(GapValues.Humidity, Element.DewPoint, -90, 40, 1),
        new(GapValues.Humidity, Element.MaxHumidity, 1, 100, 0),
        new(GapValues.Humidity, Element.MinHumidity, 1, 100, 0),
        new(GapValues.Humidity, Element.Humidity, 1, 100, 0),
    ];

    private readonly FilledRecord _record;
    private readonly FilledRow[] _given;
    private readonly FilledRow[] _days;
    private readonly DateSpan _span;
    private readonly GapLender[] _lenders;
    private readonly GapTally _tally;

    private GapFiller(FilledRecord record, IEnumerable<StationRecord> stations)
    {
        _record = record;
        _given = record.EveryDay();
        _days = [.. _given];
        _span = new DateSpan(_days[0].Date, _days[^1].Date);
        _lenders = GapLender.Around(record.Station, stations, _span);
        _tally = new GapTally(record.Station.Name, record.Options.GapDays);
    }

    /// <summary>Helps like one more neighbour where only a thermometer failed: a dull day is damp, with a cool afternoon and a mild night.</summary>
    private double[] OwnSky => field ??= new GapLender(_record.Station, 0).Clearness(_span);

    /// <param name="record">Its options say how long a run may be.</param>
    /// <param name="stations">Those that may lend. The record's own may be among them.</param>
    /// <exception cref="InputException">The record is not of days.</exception>
    public static FilledRecord Fill(FilledRecord record, IEnumerable<StationRecord> stations) => record.Resolution == Resolution.Daily
        ? new GapFiller(record, stations).Run()
        : throw new InputException($"--fill-gaps fills days, and the rows of {record.Station.Name} are monthly means. Leave it out.");

    private FilledRecord Run()
    {
        FillRadiation();
        Array.ForEach(Temperatures, Fill);
        FillRain();
        FillHumidity();
        Fill(Wind);

        HashSet<DateOnly> hadRows = [.. _record.Rows.Select(row => row.Date)];
        FilledRow[] rows = [.. _days.Where(day => day.Filled.Any || hadRows.Contains(day.Date)).Select(InOrder)];
        return _record with { Rows = rows, Findings = [.. _record.Findings, .. _tally.Findings()] };
    }

    /// <summary>The runs of days that lack a value and are short enough. There are none if every day lacks it.</summary>
    private List<(int First, int Last)> ShortRuns(GapValues value, Func<FilledRow, bool> lacks)
    {
        List<DateSpan> runs = DateSpan.Join(_given.Where(lacks).Select(day => new DateSpan(day.Date, day.Date)));
        runs.Remove(_span);
        _tally.Leave(value, runs.Where(run => run.Length > _record.Options.GapDays));
        int Place(DateOnly date) => date.DayNumber - _span.From.DayNumber;
        return [.. runs.Where(run => run.Length <= _record.Options.GapDays).Select(run => (Place(run.From), Place(run.To)))];
    }

    private static int[] DaysOf(IEnumerable<(int First, int Last)> runs) =>
        [.. runs.SelectMany(run => Enumerable.Range(run.First, run.Last - run.First + 1))];

    private void Fill(GapElement element) => Fill(element, DaysOf(ShortRuns(element.Value, day => day.Weather[element.Element] is null)));

    private void Fill(GapElement element, int[] days)
    {
        if (days.Length == 0)
        {
            return;
        }

        double[] own = Array.ConvertAll(_given, day => day.Weather[element.Element] ?? double.NaN);
        double[][] theirs = [.. _lenders.Select(lender => lender.Series(_span, day => day[element.Element])), OwnSky];
        foreach (int day in days.Where(day => double.IsNaN(own[day])))
        {
            if (GapRegression.Fill(own, theirs, day) is { } filled)
            {
                double value = Math.Round(Math.Clamp(filled.Value, element.Least, element.Most), element.Decimals);
                _days[day] = _days[day] with { Weather = _days[day].Weather.With(element.Element, value) };
                Mark(day, element.Value, Array.FindAll(filled.Lenders, index => index < _lenders.Length));
            }
        }
    }

    /// <summary>A day that has humidity in any form keeps that alone. The others get the forms of the days beside their gap.</summary>
    private void FillHumidity()
    {
        List<(int First, int Last)> runs = ShortRuns(GapValues.Humidity, day => !ActualVapour.IsGiven(day.Weather));
        foreach (GapElement form in Humidities)
        {
            bool Has(int day) => day >= 0 && day < _given.Length && _given[day].Weather[form.Element] is not null;
            Fill(form, DaysOf(runs.Where(run => Has(run.First - 1) || Has(run.Last + 1))));
        }
    }

    /// <summary>By way of K, on the days for which the model had nothing to estimate from.</summary>
    private void FillRadiation()
    {
        const double DullestClearness = 0.03, ClearestClearness = 0.82;
        int[] days = DaysOf(ShortRuns(GapValues.Radiation, day => day.Value.Radiation is null));
        if (days.Length == 0)
        {
            return;
        }

        var sun = new SunDay();
        double[] tops = Array.ConvertAll(_given, day =>
        {
            sun.Set(Convention.Fao56, _record.Station.Site.Latitude, day.Date.DayOfYear);
            return sun.ExtraterrestrialMegajoules;
        });
        double[] own = [.. _given.Zip(tops, (day, top) => top > 0 ? day.Value.Radiation / top ?? double.NaN : double.NaN)];
        double[][] theirs = Array.ConvertAll(_lenders, lender => lender.Clearness(_span));
        foreach (int day in days)
        {
            GapValue? filled = tops[day] > 0 ? GapRegression.Fill(own, theirs, day) : new GapValue(0, 0, []);
            if (filled is null)
            {
                continue;
            }

            double Radiation(double clearness) => tops[day] * Math.Clamp(clearness, DullestClearness, ClearestClearness);
            double reach = double.Hypot(Expectation.DeviationsTo90Percent * filled.Deviation, ReachAround(day, tops));
            Interval? band = double.IsNaN(reach) ? null : new Interval(Radiation(filled.Value - reach), Radiation(filled.Value + reach));
            Estimate estimate = _days[day].Value with { Radiation = Radiation(filled.Value), Band = band, Source = ValueSource.Estimated };
            _days[day] = _days[day] with { Value = estimate };
            Mark(day, GapValues.Radiation, filled.Lenders);
        }
    }

    /// <summary>Half the band of the days around, in K, which a value made from them inherits. NaN if they are estimates without one.</summary>
    private double ReachAround(int day, double[] tops)
    {
        double Square(int other) => _given[other].Value switch
        {
            { Source: ValueSource.Measured } => 0,
            { Band: { } band } => Math.Pow((band.High - band.Low) / (2 * tops[other]), 2),
            _ => double.NaN,
        };

        IEnumerable<int> known = GapRegression.Window(day, _given.Length).Where(other => tops[other] > 0 && _given[other].Value.Radiation is not null);
        return Math.Sqrt(known.Select(Square).DefaultIfEmpty().Average());
    }

    /// <summary>One neighbour's as it fell: a mean of several would turn dry days into damp ones.</summary>
    private void FillRain()
    {
        int[] days = DaysOf(ShortRuns(GapValues.Rain, day => day.Weather.Rain is null));
        if (days.Length == 0)
        {
            return;
        }

        double[] own = Array.ConvertAll(_given, day => day.Weather.Rain ?? double.NaN);
        double[][] theirs = Array.ConvertAll(_lenders, lender => lender.Series(_span, day => day.Rain));
        int[] alike = [.. Enumerable.Range(0, _lenders.Length)
            .Where(index => _lenders[index].Kilometres <= SameRainKilometres || RainTogether(own, theirs[index]))];
        foreach (int day in days)
        {
            int[] nearest = [.. alike.Where(index => !double.IsNaN(theirs[index][day])).Take(1)];
            _days[day] = _days[day] with { Weather = _days[day].Weather with { Rain = nearest is [int lender] ? theirs[lender][day] : 0 } };
            Mark(day, GapValues.Rain, nearest, otherwise: GapSources.Zero);
        }
    }

    /// <summary>By the square roots, so that one storm does not decide.</summary>
    private static bool RainTogether(double[] own, double[] theirs)
    {
        (double Own, double Theirs)[] both = [.. own.Zip(theirs).Where(pair => pair is ( >= 0, >= 0))];
        IEnumerable<double> here = both.Select(pair => Math.Sqrt(pair.Own)), there = both.Select(pair => Math.Sqrt(pair.Theirs));
        return both.Length >= FewestDaysOfRain && MathNet.Numerics.Statistics.Correlation.Pearson(here, there) >= LeastRainCorrelation;
    }

    private void Mark(int day, GapValues value, int[] lenders, GapSources otherwise = GapSources.DaysAround)
    {
        GapSources source = lenders.Length > 0 ? GapSources.Neighbour : otherwise;
        if (!_days[day].Filled.Values.HasFlag(value))
        {
            _tally.Count(_days[day].Date, value, source, lenders.Select(index => _lenders[index].Record.Name));
        }

        _days[day] = _days[day] with { Filled = _days[day].Filled.And(value, source) };
    }

    /// <summary>Moves a filled extreme that has passed the other one. What was measured stays.</summary>
    private FilledRow InOrder(FilledRow day)
    {
        if (!day.Filled.Any)
        {
            return day;
        }

        Observation given = _given[day.Date.DayNumber - _span.From.DayNumber].Weather;
        Observation Apart(Observation weather, Element upper, Element lower, double leastRange)
        {
            if (!(weather[upper] - weather[lower] < leastRange) || (given[upper] + given[lower]) is not null)
            {
                return weather;
            }

            return given[lower] is null
                ? weather.With(lower, Math.Round(weather[upper]!.Value - leastRange, 2))
                : weather.With(upper, Math.Round(weather[lower]!.Value + leastRange, 2));
        }

        Observation ordered = Apart(day.Weather, Element.MaxTemperature, Element.MinTemperature, leastRange: 0.5);
        return day with { Weather = Apart(ordered, Element.MaxHumidity, Element.MinHumidity, leastRange: 0) };
    }

    private sealed record GapElement(GapValues Value, Element Element, double Least, double Most, int Decimals);
}
