namespace Sunlog.Analysis;

/// <summary>A record's weather, with a row for every day or month from its first to its last. An object for each day would fill a network's memory.</summary>
internal sealed class WeatherTable
{
    private readonly WeatherRow[] _rows;
    private readonly DateOnly _first;

    /// <summary>Null for the single row of a mean.</summary>
    private readonly Resolution? _resolution;

    private UsualWeather[]? _usual;

    private WeatherTable(WeatherRow[] rows, DateOnly first, Resolution? resolution) => (_rows, _first, _resolution) = (rows, first, resolution);

    /// <summary>Of a record without weather.</summary>
    public static WeatherTable None { get; } = OfMean(default);

    public ref readonly WeatherRow this[int row] => ref _rows[row];

    public static WeatherTable OfMean(ElementValues means) => new([new WeatherRow(new Observation { Further = means })], default, null);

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
        var table = new WeatherTable(new WeatherRow[length + 1], first, record.Resolution);
        foreach (Observation day in days)
        {
            table._rows[table.RowOf(day.Date)] = new WeatherRow(day);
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
        _resolution == Resolution.Daily && (uint)row < (uint)_rows.Length && _rows[row].Measured.Has(measurement);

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

    /// <summary>The rows of each month.</summary>
    private IEnumerable<Range> Months() => _resolution == Resolution.Daily
        ? Means.SortedRuns(_rows.Length, row => MonthNumber(_first.AddDays(row)))
        : Enumerable.Range(0, _rows.Length).Select(row => row..(row + 1));
}
