namespace Sunlog.Analysis;

/// <summary>A day's K as the pyranometer gives it, and as <c>world</c> gives it from the sunshine.</summary>
internal readonly record struct SensorDay(float Measured, float FromSunshine)
{
    public bool IsKnown => Measured > 0;

    /// <summary>ln of the first over the second. A wild day counts as no more than a factor of two.</summary>
    public float Disagreement { get; } = MathF.Log(Math.Clamp(Measured / FromSunshine, 0.5f, 2));
}

/// <summary>What a station's two sensors say of each day, for holding against its neighbours'.</summary>
internal sealed class SensorSeries
{
    private const double SunnyFraction = 0.5;
    private const double LeastSunHeight = 0.5;
    private const int FewestSunnyDays = 30;

    private readonly SensorDay[] _days = [];

    /// <summary>It stays empty for a record of means, and for sunshine that was derived from radiation and so cannot contradict it.</summary>
    public SensorSeries(Screening station)
    {
        (Name, Site) = (station.Name, station.Record.Site);
        if (!station.IsDaily || station.Record.SunshineDerived || station.Used.Length == 0)
        {
            return;
        }

        WeatherEquation world = WorldModel.Shipped.OfDays.For(Predictors.Sunshine)!.Equation;
        FirstDay = station.Used[0].Date.DayNumber;
        _days = new SensorDay[station.Used[^1].Date.DayNumber - FirstDay + 1];
        double measured = 0, expected = 0;
        int sunny = 0;
        foreach (ref readonly Point point in station.Used.AsSpan())
        {
            double fromSunshine = world.Ratio(point.Fraction, point);
            _days[point.Date.DayNumber - FirstDay] = new SensorDay((float)point.Clearness, (float)fromSunshine);
            if (point.Fraction > SunnyFraction && point.Sky.SunHeight > LeastSunHeight)
            {
                measured += point.Clearness;
                expected += fromSunshine;
                sunny++;
            }
        }

        Level = sunny >= FewestSunnyDays ? (measured / expected) - 1 : null;
    }

    public string Name { get; }

    public Site Site { get; }

    /// <summary>The number of the first day.</summary>
    public int FirstDay { get; }

    /// <summary>How many days there are from the first to the last.</summary>
    public int Length => _days.Length;

    /// <summary>By what share sunny days under a high sun are brighter than <c>world</c> says; null with too few of them.</summary>
    public double? Level { get; }

    /// <summary>By the day's number. A day outside the record is not known.</summary>
    public SensorDay this[int day] => (uint)(day - FirstDay) < (uint)_days.Length ? _days[day - FirstDay] : default;

    /// <summary>How many days both have.</summary>
    public int DaysShared(SensorSeries other) => Enumerable.Range(FirstDay, Length).Count(day => this[day].IsKnown && other[day].IsKnown);
}
