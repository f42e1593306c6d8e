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

    /// <summary>How many days it is the mean of.</summary>
    public int Days { get; init; } = 1;

    /// <summary>The station's place among those that were screened together.</summary>
    public int Station { get; init; }

    /// <summary>Where its weather stands.</summary>
    public WeatherTable WeatherTable { get; init; } = WeatherTable.None;

    public DayWeather Weather => new(WeatherTable, WeatherTable.RowOf(Date));

    /// <summary>What it has to estimate from.</summary>
    public Predictors Measured => (double.IsNaN(Sunshine) ? Predictors.None : Predictors.Sunshine) | Weather.Measured;

    /// <summary>s = n/N.</summary>
    public double Fraction => Sunshine / Sky.DayLength;

    /// <summary>K = H/H0.</summary>
    public double Clearness => Radiation / Sky.Extraterrestrial;
}

/// <summary>Averages points of one station day by day, so that the ratios of the mean are ratios of means.</summary>
internal struct MeanPoint
{
    private Point _last;
    private MeanWeather? _weather;
    private double _radiation, _sunshine, _extraterrestrial, _dayLength, _clearSky, _height, _cosine, _sine;

    public int Days { get; private set; }

    public void Add(in Point point)
    {
        int days = point.Days;
        _last = point;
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
        var sky = new Sky(_last.Sky.Site, _extraterrestrial / Days, _dayLength / Days, _clearSky / Days, _height / Days, _cosine / Days, _sine / Days);
        return new Point(date, _radiation / Days, _sunshine / Days, sky)
        {
            Days = Days,
            Station = _last.Station,
            Neighbours = _sunshine / _dayLength,
            WeatherTable = _weather?.Over(Days) ?? WeatherTable.None,
        };
    }
}
