namespace Sunlog.Analysis;

/// <summary>A day, or the mean of several, with its sky.</summary>
/// <param name="Date">The day; the first of the month for a monthly mean; in the year 1 (4 for calendar days) for a mean over years.</param>
/// <param name="Radiation">H, MJ/m² per day.</param>
/// <param name="Sunshine">n, hours per day.</param>
/// <param name="Sky">H0, N and the sun's course.</param>
internal readonly record struct Point(DateOnly Date, double Radiation, double Sunshine, Sky Sky)
{
    // Finding a date's year or month takes several divisions, and nearly every pass over the points asks for one.
    private readonly int _dayNumber = Date.DayNumber;
    private readonly short _year = (short)Date.Year;
    private readonly byte _month = (byte)Date.Month;

    public DateOnly Date
    {
        get => DateOnly.FromDayNumber(_dayNumber);
        init => (_dayNumber, _year, _month) = (value.DayNumber, (short)value.Year, (byte)value.Month);
    }

    public int Year => _year;

    public int Month => _month;

    /// <summary>The mean s of the day before and the day after; the point's own s where it has neither.</summary>
    public double Neighbours { get; init; }

    public int Days => Sky.Days;

    public int Station => Sky.Station;

    public DayWeather Weather => new(Sky.Weather, Sky.Weather.RowOf(Date));

    /// <summary>What it has to estimate from.</summary>
    public Predictors Measured => (double.IsNaN(Sunshine) ? Predictors.None : Predictors.Sunshine) | Weather.Measured;

    /// <summary>s = n/N.</summary>
    public double Fraction => Sunshine / Sky.DayLength;

    /// <summary>K = H/H0.</summary>
    public double Clearness => Radiation / Sky.Extraterrestrial;

    /// <summary>With any sunshine beyond N taken as N.</summary>
    public Point WithinDayLength() => this with { Sunshine = Math.Min(Sunshine, Sky.DayLength) };
}

/// <summary>Averages points of one station day by day, so that the ratios of the mean are ratios of means.</summary>
internal struct MeanPoint
{
    private Sky? _last;
    private MeanWeather? _weather;
    private double _radiation, _sunshine, _extraterrestrial, _dayLength, _clearSky, _height, _cosine, _sine;

    public int Days { get; private set; }

    public void Add(in Point point)
    {
        int days = point.Days;
        _last = point.Sky;
        Days += days;
        _radiation += days * point.Radiation;
        _sunshine += days * point.Sunshine;
        _extraterrestrial += days * point.Sky.Extraterrestrial;
        _dayLength += days * point.Sky.DayLength;
        _clearSky += days * point.Sky.ClearSky;
        _height += days * point.Sky.SunHeight;
        _cosine += days * point.Sky.SeasonCosine;
        _sine += days * point.Sky.SeasonSine;
        if (point.Weather is { Measured: not Predictors.None } weather)
        {
            (_weather ??= new MeanWeather()).Add(weather, days);
        }
    }

    public readonly Point At(DateOnly date)
    {
        Sky sky = _last! with
        {
            Extraterrestrial = _extraterrestrial / Days,
            DayLength = _dayLength / Days,
            ClearSky = _clearSky / Days,
            SunHeight = _height / Days,
            SeasonCosine = _cosine / Days,
            SeasonSine = _sine / Days,
            Days = Days,
            Weather = _weather?.Over(Days) ?? WeatherTable.None,
        };
        return new Point(date, _radiation / Days, _sunshine / Days, sky) { Neighbours = _sunshine / _dayLength };
    }
}
