namespace Sunlog.Files;

/// <summary>The measurements of the current row, and the verdict on each column once all rows are read.</summary>
internal sealed class RowValues
{
    /// <summary>Sunshine is time with direct irradiance above this many W/m² (WMO).</summary>
    private const double SunshineThreshold = 120;

    private readonly Recipe _recipe;

    // The weather comes last, after this many others.
    private readonly ValueReader[] _readers;
    private readonly int _solar;
    private readonly double[] _values;
    private readonly float[] _interval;
    private readonly double[] _elements = new double[Elements.Count];
    private readonly ElementShelves _shelves = new();
    private double? _coverage;

    public RowValues(Recipe recipe)
    {
        _recipe = recipe;
        _readers = [.. recipe.Quantities.Select(quantity => new ValueReader(recipe, quantity, LeftOut))];
        _solar = _readers.Count(reader => !reader.Quantity.IsWeather);
        (_values, _interval) = (new double[_readers.Length], new float[_readers.Length]);
        Array.Fill(_elements, double.NaN);
    }

    /// <summary>Those of radiation and sunshine.</summary>
    public IEnumerable<Column> Columns => _readers.Take(_solar).Select(reader => reader.Column);

    public Tally LeftOut { get; } = new();

    public OpenQuestion? Question { get; private set; }

    public bool LooksLikeHoursPointMinutes => _readers.Any(reader => reader.LooksLikeHoursPointMinutes);

    public bool IsMostlyCoded => _readers.Take(_solar).Any(reader => reader.IsMostlyCoded);

    /// <summary>The cell of the row that is neither a value nor a sign for none, if there is one.</summary>
    public string? Unreadable { get; private set; }

    /// <summary>Whether the row has radiation or sunshine.</summary>
    public bool HasSolar { get; private set; }

    public bool HasWeather { get; private set; }

    /// <summary>Reads a row's values, and returns what is wrong with them, if anything.</summary>
    public string? Read(RowReader row, int shift)
    {
        (HasSolar, HasWeather, Unreadable) = (false, false, null);
        for (int index = 0; index < _readers.Length; index++)
        {
            ValueReader reader = _readers[index];
            if (!reader.TryRead(row, shift, out _values[index]))
            {
                int column = reader.Column.Index + shift;
                (Question, Unreadable) = (reader.Question, row[column].ToString());
                return $"{Wording.Quote(Unreadable)} in {_recipe.Grid.Columns[column]} is not a number in {reader.Unit.Name}";
            }

            bool hasValue = !double.IsNaN(_values[index]);
            HasSolar |= hasValue && index < _solar && reader.Quantity != Quantity.ClearSky;
            HasWeather |= hasValue && index >= _solar;
        }

        ReadOnlySpan<char> coverage = row[_recipe.Coverage];
        _coverage = !coverage.IsEmpty && Numbers.TryParse(coverage, out double share) && share is >= 0 and <= 1 ? share : null;
        bool isSound = coverage.IsEmpty || _coverage is not null || Numbers.IsMissingWord(coverage);
        return isSound ? null : $"the coverage {Wording.Quote(coverage)} is not a share from 0 to 1";
    }

    /// <summary>Whether a row has a number where a measurement belongs.</summary>
    public bool HoldsNumber(RowReader row) => Columns.Any(column => Numbers.TryParse(row[column], out _));

    /// <summary>A daily or monthly row.</summary>
    public Observation Observation(DateOnly date)
    {
        for (int index = _solar; index < _readers.Length; index++)
        {
            _elements[(int)_readers[index].Quantity.Element!] = Math.Round(OfDay(index), 6);
        }

        var day = new Observation(date, null, null) { Further = HasWeather ? _shelves.Add(_elements) : default };
        if (_recipe.DerivesHumidity && day is { Humidity: null, VapourPressure: { } vapour, MaxTemperature: { } high, MinTemperature: { } low })
        {
            day = day with { Humidity = Math.Round(Vapour.MeanHumidity(vapour, high, low), 1) };
        }

        for (int index = 0; index < _solar && HasSolar; index++)
        {
            (Quantity quantity, Unit unit) = (_readers[index].Quantity, _readers[index].Unit);
            Quantity? share = unit.IsClearness ? Quantity.Clearness : quantity.Share;
            day = unit.IsRate && share is not null ? share.With(day, Tidy(_values[index])) : quantity.With(day, Tidy(OfDay(index)));
        }

        return HasSolar && _coverage is not null ? day with { Coverage = _coverage } : day;
    }

    /// <summary>
    /// For sub-daily rows. The weather has a log of its own, since it is often written at longer steps than the radiation beside it.
    /// Sunshine that is counted from direct irradiance is the share 0 or 1.
    /// </summary>
    public IntervalLog[] NewLogs()
    {
        static (Quantity, bool) Kept(ValueReader reader) =>
            reader.Quantity == Quantity.Direct ? (Quantity.Sunshine, true) : (reader.Quantity, reader.Unit.IsRate);

        return [.. _readers.GroupBy(reader => reader.Quantity.IsWeather).Select(alike => new IntervalLog([.. alike.Select(Kept)]))];
    }

    public void AddTo(IntervalLog[] logs, Stamp stamp)
    {
        for (int index = 0; index < _readers.Length; index++)
        {
            double value = _readers[index].Quantity == Quantity.Direct ? SunnyShare(_readers[index], _values[index]) : _values[index];

            // An interval that the logger itself mostly missed is a gap.
            _interval[index] = _coverage < 0.9 && index < _solar ? float.NaN : (float)value;
        }

        if (_solar > 0)
        {
            logs[0].Add(stamp, _interval.AsSpan(0, _solar));
        }

        if (HasWeather)
        {
            logs[^1].Add(stamp, _interval.AsSpan(_solar));
        }
    }

    /// <summary>The recipe without the columns and codes that the rows spoke against; the same recipe if there are none.</summary>
    public Recipe Revised()
    {
        Recipe recipe = _readers.Select(DoubtOf).OfType<Doubt>().Aggregate(_recipe, (revised, doubt) => revised.Doubting(doubt));
        bool keepsCodes = recipe.Options.AcceptImplausible;
        return _readers.Where(reader => !keepsCodes && recipe[reader.Quantity] is not null)
            .Aggregate(recipe, (revised, reader) => reader.Missing.AddStrays(revised));
    }

    /// <summary>Of the weather that is still kept once the days have been checked.</summary>
    public IEnumerable<string> Account(Func<Quantity, bool> isKept)
    {
        string[] weather = [.. _readers.Skip(_solar).Where(reader => reader.HasValues && isKept(reader.Quantity))
            .Select(reader => _recipe.Describe(reader.Quantity))];
        IEnumerable<string> losses = _readers.Select(reader => reader.Losses).OfType<string>();
        return weather.Length > 0 ? losses.Prepend($"Weather: {string.Join("; ", weather)}.") : losses;
    }

    // Rounded so that the same value in two units is the same number, and 2.3 h does not come back as 2.2999999999999998.
    private static double? Tidy(double value) => double.IsNaN(value) ? null : Math.Round(value, 10);

    /// <summary>A file with temperatures in °F or in tenths has its rain in inches or in tenths too, which the values do not show.</summary>
    private Doubt? DoubtOf(ValueReader reader)
    {
        static bool IsForeign(ValueReader other) => (other.Quantity == Quantity.MaxTemperature || other.Quantity == Quantity.MinTemperature)
            && (other.IsOutOfRange || other.Unit != WeatherUnits.Celsius);

        Quantity quantity = reader.Quantity;
        bool isDoubted = _recipe.AssumesMetric(quantity) && _readers.Any(IsForeign);
        string problem = $"{reader.Column} has no unit, and the file's temperatures are not in °C.";
        return reader.Doubt() ?? (isDoubted ? UnitTrial.Doubt(_recipe, quantity, problem) : null);
    }

    private double OfDay(int index)
    {
        ValueReader reader = _readers[index];
        double seconds = reader.Unit.IsRate && reader.Quantity.Combination == Combination.Sum ? Stamp.SecondsPerDay : 1;
        return _values[index] * seconds / reader.Quantity.Units[0].Factor;
    }

    private double SunnyShare(ValueReader direct, double value)
    {
        double irradiance = direct.Unit.IsRate ? value : value / _recipe.Step!.Value;
        bool possible = irradiance > direct.Quantity.Bounds.Least && irradiance < direct.Quantity.Bounds.Most;
        return !possible ? double.NaN : irradiance > SunshineThreshold ? 1 : 0;
    }
}
