using Sunlog.Core;

namespace Sunlog.Analysis;

/// <summary>Another station of the source, whose days may fill a station's gaps.</summary>
/// <param name="Record">Of days.</param>
/// <param name="Kilometres">From that station; NaN where a longitude is not known.</param>
internal sealed record GapLender(StationRecord Record, double Kilometres)
{
    private const int MostAsked = 8;
    private const double FarthestKilometres = 500;

    /// <summary>Those that have days in the span, nearest first. One whose distance is not known comes last, if its latitude allows it to be near.</summary>
    public static GapLender[] Around(StationRecord station, IEnumerable<StationRecord> others, DateSpan span)
    {
        bool Overlaps(IReadOnlyList<Observation> days) => days.Count > 0 && span.Touches(new DateSpan(days[0].Date, days[^1].Date));
        double AtLeast(GapLender lender) => double.IsNaN(lender.Kilometres)
            ? Distance.Kilometres(station.Site with { Longitude = 0 }, lender.Record.Site with { Longitude = 0 })
            : lender.Kilometres;

        return
        [
            .. others.Where(other => other.Name != station.Name && other.Resolution == Resolution.Daily)
                .Where(other => Overlaps(other.Observations) || Overlaps(other.WeatherOnly))
                .Select(other => new GapLender(other, Distance.Kilometres(station.Site, other.Site)))
                .Where(lender => AtLeast(lender) <= FarthestKilometres)
                .OrderBy(lender => double.IsNaN(lender.Kilometres))
                .ThenBy(AtLeast)
                .Take(MostAsked),
        ];
    }

    /// <summary>A value for each day of the span, with NaN for none.</summary>
    public double[] Series(DateSpan span, Func<Observation, double?> value)
    {
        double[] series = new double[span.Length];
        Array.Fill(series, double.NaN);
        foreach (Observation day in Record.Observations.Concat(Record.WeatherOnly).Where(day => span.Holds(day.Date)))
        {
            series[day.Date.DayNumber - span.From.DayNumber] = value(day) ?? double.NaN;
        }

        return series;
    }

    /// <summary>K as measured, or else by FAO-56's line, whose bias the regression takes out.</summary>
    public double[] Clearness(DateSpan span)
    {
        var sun = new SunDay();
        return Series(span, day =>
        {
            sun.Set(Convention.Fao56, Record.Site.Latitude, day.Date.DayOfYear);
            double? measured = day.Radiation / sun.ExtraterrestrialMegajoules;
            double? sunny = day.SunshineFraction ?? (day.Sunshine / sun.DayLengthHours);
            double? estimated = sunny is >= 0 and <= 1 ? 0.25 + (0.5 * sunny) : null;
            return measured is > 0 and < 1 && !(day.Coverage < AnalysisOptions.DefaultCoverage) ? measured : estimated;
        });
    }
}
