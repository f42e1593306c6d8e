namespace Sunlog.Analysis;

/// <summary>A record's weather, with a row for every day or month from its first to its last. An object for each day would fill a network's memory.</summary>
internal sealed class WeatherTable
{
    private readonly byte[] _measured;

    /// <summary>The observations' own values, and the logarithm that every fit would otherwise take again.</summary>
    private readonly (ElementValues Values, double LogRain)[] _rows;

    private readonly DateOnly _first;

    /// <summary>Null for the single row of a mean.</summary>
    private readonly Resolution? _resolution;

    private UsualWeather[]? _usual;

    /// <summary>Null unless some day's humidity had to be derived.</summary>
    private double[]? _derivedHumidity;

    private WeatherTable(int rows, DateOnly first, Resolution? resolution) =>
        (_measured, _rows, _first, _resolution) = (new byte[rows], new (ElementValues, double)[rows], first, resolution);

    /// <summary>Of a record without weather.</summary>
    public static WeatherTable None { get; } = OfMean(default);

    public static WeatherTable OfMean(ElementValues means)
    {
        var table = new WeatherTable(1, default, null);
        table.Enter(new Observation { Further = means });
        return table;
    }

    public static WeatherTable Of(StationRecord record)
    {
        if (!record.Observations.Any(day => day.HasFurther))
        {
            return None;
        }

        IReadOnlyList<Observation> days = record.WeatherOnly.Count == 0 ? record.Observations : [.. record.Observations, .. record.WeatherOnly];
        (DateOnly first, DateOnly last) = (DateOnly.MaxValue, DateOnly.MinValue);
        for (int index = 0; index < days.Count; index++)
        {
            DateOnly date = days[index].Date;
            first = date < first ? date : first;
            last = date > last ? date : last;
        }

        int length = record.Resolution == Resolution.Daily ? last.DayNumber - first.DayNumber : MonthNumber(last) - MonthNumber(first);
        var table = new WeatherTable(length + 1, first, record.Resolution);
        foreach (Observation day in days)
        {
            table.Enter(day);
        }

        return table;
    }

    /// <summary>For a date of the record.</summary>
    public int RowOf(DateOnly date) => _resolution switch
    {
        null => 0,
        Resolution.Daily => date.DayNumber - _first.DayNumber,
        _ => MonthNumber(date) - MonthNumber(_first),
    };

    /// <summary>Whether a row is that of a single day with this measurement.</summary>
    public bool HasDay(int row, Predictors measurement) =>
        _resolution == Resolution.Daily && (uint)row < (uint)_rows.Length && MeasuredIn(row).Has(measurement);

    public Predictors MeasuredIn(int row) => (Predictors)_measured[row];

    /// <summary>NaN where the measurement is missing or impossible, as with the two below.</summary>
    public double ValueIn(int row, Predictors measurement, Element element) =>
        MeasuredIn(row).Has(measurement) ? _rows[row].Values.Known(element) : double.NaN;

    public double LogRainIn(int row) => MeasuredIn(row).Has(Predictors.Rain) ? _rows[row].LogRain : double.NaN;

    public double HumidityIn(int row)
    {
        if (!MeasuredIn(row).Has(Predictors.Humidity))
        {
            return double.NaN;
        }

        double percent = _rows[row].Values[Element.Humidity] ?? _derivedHumidity![row];
        return percent < 100 ? percent : 100;
    }

    /// <summary>The means that a point's weather is held against.</summary>
    public UsualWeather UsualAt(in Point point)
    {
        if (_resolution is not { } resolution)
        {
            return UsualWeather.Of(point.Weather);
        }

        _usual ??= UsualWeather.OfMonths(this, [.. Months()], resolution);
        return _usual[(12 * point.Year) + point.Month - MonthNumber(_first)];
    }

    private static int MonthNumber(DateOnly date) => (12 * date.Year) + date.Month;

    private void Enter(Observation day)
    {
        int row = RowOf(day.Date);
        double? derivedHumidity = day.Humidity is null ? SoundWeather.DerivedHumidity(day) : null;
        _measured[row] = (byte)SoundWeather.In(day, derivedHumidity);
        _rows[row] = (day.Further, Math.Log(1 + day.Rain.GetValueOrDefault()));
        if (derivedHumidity is { } percent)
        {
            _derivedHumidity ??= new double[_rows.Length];
            _derivedHumidity[row] = percent;
        }
    }

    /// <summary>The rows of each month.</summary>
    private IEnumerable<Range> Months() => _resolution == Resolution.Daily
        ? Means.SortedRuns(_rows.Length, row => MonthNumber(_first.AddDays(row)))
        : Enumerable.Range(0, _rows.Length).Select(row => row..(row + 1));
}
