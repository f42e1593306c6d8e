using Statistics = MathNet.Numerics.Statistics;

namespace Sunlog.Files;

/// <summary>Why a record cannot have come from the sky.</summary>
internal enum Misfit
{
    None,
    TooHigh,
    TooLow,

    /// <summary>The values are H0 or N themselves.</summary>
    Astronomical,
}

/// <summary>
/// A record beside its H0 and N. The tests are loose on purpose: they ask whether any climate on earth could give these values,
/// and leave single bad days to the quality rules.
/// </summary>
internal sealed class SkyRecord
{
    // Nearer to polar night, refraction and twilight give more than H0 and N allow.
    private const double LeastExtraterrestrial = 2.5;

    private readonly ArraySegment<Day> _days;
    private readonly int _daysEach;

    private SkyRecord(ArraySegment<Day> days, int daysEach) => (_days, _daysEach) = (days, daysEach);

    public double MeanRadiation => Mean(day => day.Radiation);

    public double MeanSunshine => Mean(day => day.Sunshine);

    public double MeanExtraterrestrial => Mean(day => double.IsNaN(day.Radiation) ? double.NaN : day.Extraterrestrial);

    public double MeanDayLength => Mean(day => double.IsNaN(day.Sunshine) ? double.NaN : day.Length);

    /// <summary>The share of values that are above H0 or N.</summary>
    public double Excess => Math.Max(Share(day => day.Radiation, day => day.Clearness > 1), OverlongShare);

    public double OverlongShare => Share(day => day.Sunshine, day => day.Overlong);

    public int SunshineDays => Count(day => day.Sunshine >= 0);

    /// <summary>The greatest n/N.</summary>
    public double SunniestShare =>
        _days.Where(day => day.Extraterrestrial >= LeastExtraterrestrial && day.Sunshine >= 0).Select(day => day.Relative).DefaultIfEmpty().Max();

    public int ExcessDays => Count(day => day.Clearness > 1 || day.Overlong);

    /// <summary>The share of days that have sunshine but no radiation at all.</summary>
    public double DarkButSunny => Share(day => day.Radiation + day.Sunshine, day => day.Radiation == 0 && day.Sunshine > 0.5);

    /// <summary>Whether hardly a day has the quarter of H0 that kWh/m², taken for MJ/m², cannot reach.</summary>
    public bool IsAllDull => Count(day => day.Clearness > 0.25) < 0.05 * Count(day => day.Radiation > 0);

    /// <summary>Whether some days have sunshine, but none more than the hour that a fraction, taken for hours, can reach.</summary>
    public bool IsAllSunless => Count(day => day.Sunshine > 0) >= 3 && Count(day => day.Sunshine > 1.02) == 0;

    /// <summary>The days that the values with both radiation and sunshine stand for.</summary>
    public int PairedDays => _daysEach * Count(day => day.Radiation > 0 && day.Sunshine >= 0);

    /// <summary>The factor, as a logarithm, by which radiation is off what FAO-56's usual relation gives for this sunshine.</summary>
    public double Oddness => Math.Abs(Math.Log(Mean(day => day.Radiation > 0 ? day.Radiation : double.NaN)
        / Mean(day => day.Radiation > 0 ? day.Extraterrestrial * (day.Relative is >= 0 and <= 1.1 ? 0.23 + (0.52 * day.Relative) : 0.47) : double.NaN)));

    public static SkyRecord Of(IReadOnlyList<Observation> observations, double latitude, Resolution resolution)
    {
        var course = new SunCourse(latitude);
        var days = new Day[observations.Count];
        int count = 0;
        foreach (Observation observation in observations)
        {
            if (observation.IsSolar && observation.Coverage is not < 0.9)
            {
                (double extraterrestrial, double length) = course.On(observation.Date.DayOfYear + (resolution == Resolution.Daily ? 0 : 14));
                double radiation = observation.Radiation ?? double.NaN;
                double sunshine = observation.Sunshine ?? (observation.SunshineFraction * length) ?? double.NaN;
                days[count++] = new(observation.Date, radiation >= 0 ? radiation : double.NaN, sunshine >= 0 ? sunshine : double.NaN, extraterrestrial, length);
            }
        }

        return new SkyRecord(new(days, 0, count), resolution == Resolution.Daily ? 1 : 30);
    }

    /// <summary>The same record read another way.</summary>
    public SkyRecord With(Func<Day, Day> change) => new(_days.Select(change).ToArray(), _daysEach);

    /// <summary>Its years or quarters that have so many rows, for a record that is in order.</summary>
    public IEnumerable<SkyRecord> Periods(int months, int fewest) =>
        from period in Means.Runs(_days.Count, index => ((_days[index].Date.Year * 12) + _days[index].Date.Month - 1) / months)
        where _days[period].Count >= fewest
        select new SkyRecord(_days[period], _daysEach);

    public DateOnly[] DatesWith(Quantity quantity) =>
        [.. _days.Where(day => (quantity == Quantity.Radiation ? day.Radiation : day.Sunshine) >= 0).Select(day => day.Date)];

    public Misfit RadiationMisfit()
    {
        int count = Count(day => day.Radiation > 0);
        int Above(double clearness) => Count(day => day.Clearness > clearness);
        int tooHigh = Above(1.05);
        return count == 0 ? Misfit.None
            : (tooHigh >= 3 && tooHigh > 0.2 * count) || Above(2) == count ? Misfit.TooHigh
            : count >= 5 && Count(day => day.Clearness is > 0.95 and < 1.05) > 0.8 * count ? Misfit.Astronomical
            : IsDarkInSunshine(share: 0.5, clearness: 0.27) ? Misfit.TooLow
            : (count * _daysEach >= 60 && Above(_daysEach == 1 ? 0.25 : 0.21) == 0) || (count >= 3 && Above(0.015) == 0) ? Misfit.TooLow
            : Misfit.None;
    }

    public Misfit SunshineMisfit()
    {
        int count = Count(day => day.Sunshine >= 0), some = Count(day => day.Sunshine > 0), overlong = Count(day => day.Overlong);

        // Never more than an hour, although the radiation shows clear days or, without radiation, the record is long.
        double clear = _daysEach == 1 ? 0.55 : 0.4;
        bool meagre = some >= 3 && Count(day => day.Sunshine > 1.02) <= 0.005 * count && (PairedDays > 0
            ? Count(day => day.Clearness > clear && day.Sunshine > 0 && day.Length > 6) * _daysEach >= 3
            : some * _daysEach >= 45 || (some >= 10 && MeanSunshine > 0.4));
        bool isDayLength = count >= 20 && Count(day => Math.Abs(day.Sunshine - day.Length) < 0.35) > 0.97 * count;
        return (overlong >= 3 && overlong > 0.2 * some) || (some > 0 && Count(day => day.Sunshine > 24.5) == some) ? Misfit.TooHigh
            : isDayLength && Count(day => day.Clearness > 0.6) < 0.9 * count ? Misfit.Astronomical
            : meagre ? Misfit.TooLow
            : Misfit.None;
    }

    /// <summary>Whether most days with more than this n/N have less than this K.</summary>
    public bool IsDarkInSunshine(double share, double clearness)
    {
        bool IsSunny(Day day) => day.Radiation > 0 && day.Relative > share && day.Relative < 1.1;
        int sunny = Count(IsSunny);
        return sunny * _daysEach >= 3 && Count(day => IsSunny(day) && day.Clearness < clearness) > 0.7 * sunny;
    }

    /// <summary>Whether K rises with n/N, or there are too few pairs to tell.</summary>
    public bool SunshineFollowsRadiation() => Correlation() is not < 0.3;

    /// <summary>Whether K has a sky's range: clear days near three quarters, none near 1, and dull days far below.</summary>
    public bool LooksLikeRadiation()
    {
        double[] sorted =
            [.. _days.Where(day => day.Extraterrestrial >= LeastExtraterrestrial && day.Radiation > 0).Select(day => day.Clearness).Order()];
        double At(double share) => sorted[(int)(share * (sorted.Length - 1))];
        return sorted.Length >= 20 && At(0.95) is > 0.6 and < 0.85 && At(0.99) < 0.95 && At(0.95) - At(0.05) > 0.3;
    }

    /// <summary>Of K with n/N; NaN with too few pairs.</summary>
    public double Correlation()
    {
        Day[] pairs = [.. _days.Where(day => day.Extraterrestrial >= LeastExtraterrestrial && day.Radiation > 0 && day.Sunshine >= 0)];
        double r = pairs.Length < 8 ? 0 : Statistics.Correlation.Pearson(pairs.Select(day => day.Clearness), pairs.Select(day => day.Relative));
        return pairs.Length < 8 ? double.NaN : double.IsNaN(r) ? 0 : r;
    }

    /// <summary>The root mean square error of the best Ångström-Prescott line, MJ/m².</summary>
    public double LineError()
    {
        // Least squares of H on H0 and H0 n/N.
        double xx = 0, xy = 0, yy = 0, xh = 0, yh = 0, hh = 0;
        int count = 0;
        foreach (Day day in _days.AsSpan())
        {
            if (day.Radiation is > 0 and < 50 && day.Sunshine is >= 0 and <= 24)
            {
                (double x, double y, double h) = (day.Extraterrestrial, day.Length > 0 ? day.Extraterrestrial * day.Relative : 0, day.Radiation);
                (xx, xy, yy, xh, yh, hh, count) = (xx + (x * x), xy + (x * y), yy + (y * y), xh + (x * h), yh + (y * h), hh + (h * h), count + 1);
            }
        }

        double determinant = (xx * yy) - (xy * xy);
        double a = ((xh * yy) - (yh * xy)) / determinant, b = ((yh * xx) - (xh * xy)) / determinant;
        return Math.Sqrt(Math.Max(0, hh - (a * xh) - (b * yh)) / count);
    }

    private int Count(Func<Day, bool> test)
    {
        int count = 0;
        foreach (Day day in _days.AsSpan())
        {
            count += day.Extraterrestrial >= LeastExtraterrestrial && test(day) ? 1 : 0;
        }

        return count;
    }

    private double Share(Func<Day, double> value, Func<Day, bool> test) => (double)Count(test) / Math.Max(1, Count(day => !double.IsNaN(value(day))));

    private double Mean(Func<Day, double> value) => _days.Select(value).Where(number => !double.IsNaN(number)).DefaultIfEmpty(double.NaN).Average();

    /// <summary>H, n, H0 and N. A missing value is NaN, which fails every comparison.</summary>
    internal readonly record struct Day(DateOnly Date, double Radiation, double Sunshine, double Extraterrestrial, double Length)
    {
        public double Clearness => Radiation / Extraterrestrial;

        public double Relative => Sunshine / Length;

        public bool Overlong => Sunshine > (1.03 * Length) + 0.5;
    }
}
