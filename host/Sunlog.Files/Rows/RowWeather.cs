namespace Sunlog.Files;

/// <summary>The weather of the current row, and the verdict on each weather column once all rows are read.</summary>
internal sealed class RowWeather
{
    private readonly Recipe _recipe;
    private readonly WeatherReader[] _readers;
    private readonly double[] _values;
    private readonly float[] _interval;

    public RowWeather(Recipe recipe)
    {
        _recipe = recipe;
        _readers = [.. recipe.Quantities.Where(quantity => quantity.IsWeather).Select(quantity => new WeatherReader(recipe, quantity))];
        (_values, _interval) = (new double[_readers.Length], new float[_readers.Length]);
    }

    public bool HasColumns => _readers.Length > 0;

    /// <summary>The quantities whose columns are kept.</summary>
    public Quantity[] Trusted => [.. _readers.Where(reader => reader.HasValues && FaultOf(reader) is null).Select(reader => reader.Quantity)];

    public IEnumerable<StrayCode> StrayCodes => _readers.Where(reader => FaultOf(reader) is null).SelectMany(reader => reader.Missing.Strays);

    /// <summary>Adds a row's weather to a series, and says whether it had any.</summary>
    public bool Store(RowReader row, int shift, Series series, Stamp stamp, DateOnly day)
    {
        bool any = false;
        for (int index = 0; index < _readers.Length; index++)
        {
            _values[index] = _readers[index].Read(row, shift);
            _interval[index] = (float)_values[index];
            any |= !double.IsNaN(_values[index]);
        }

        if (any && _recipe.Step is not null)
        {
            series.WeatherIntervals ??= new IntervalLog(Array.ConvertAll(_readers, reader => (reader.Quantity, reader.Unit.IsRate)));
            series.WeatherIntervals.Add(stamp, _interval);
        }
        else if (any)
        {
            series.Weather.Add(Observation(day));
        }

        return any;
    }

    public IEnumerable<string> Account()
    {
        if (Trusted is [_, ..] trusted)
        {
            yield return $"Weather: {string.Join("; ", trusted.Select(_recipe.Describe))}.";
        }

        foreach (WeatherReader reader in _readers)
        {
            if (FaultOf(reader) is { } fault)
            {
                yield return $"{_recipe[reader.Quantity]!.Column} is left out: {fault}.";
            }
            else if (reader.Losses is { } losses)
            {
                yield return $"Left out: {losses}.";
            }
        }
    }

    /// <summary>A file with temperatures in °F or in tenths has its rain in inches or in tenths too, which the values do not show.</summary>
    private string? FaultOf(WeatherReader reader)
    {
        bool IsForeign(WeatherReader other) =>
            other.Quantity.Units == WeatherUnits.OfTemperature && (other.IsOutOfRange || other.Unit != WeatherUnits.Celsius);

        bool inDoubt = reader.UnitAssumed && reader.Quantity != Quantity.Humidity && _readers.Any(IsForeign);
        return reader.Fault ?? (inDoubt ? $"it has no unit, and the file's temperatures are not in °C. Give one with --{reader.Quantity.Option}-unit" : null);
    }

    private Observation Observation(DateOnly date)
    {
        var day = new Observation(date, null, null);
        for (int index = 0; index < _readers.Length; index++)
        {
            day = double.IsNaN(_values[index]) ? day : _readers[index].Quantity.With(day, Math.Round(_values[index], 6));
        }

        return day;
    }
}
