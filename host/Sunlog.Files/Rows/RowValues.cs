namespace Sunlog.Files;

/// <summary>The measurements of the current row.</summary>
internal sealed class RowValues
{
    /// <summary>Sunshine is time with direct irradiance above this many W/m² (WMO).</summary>
    private const double SunshineThreshold = 120;

    private readonly Recipe _recipe;
    private readonly ValueReader[] _readers;
    private readonly double[] _values;
    private readonly float[] _interval;
    private double? _coverage;

    public RowValues(Recipe recipe)
    {
        _recipe = recipe;
        _readers = [.. recipe.Quantities.Where(quantity => !quantity.IsWeather).Select(quantity => new ValueReader(recipe, quantity, LeftOut))];
        (_values, _interval) = (new double[_readers.Length], new float[_readers.Length]);
    }

    public IEnumerable<Column> Columns => _readers.Select(reader => reader.Column);

    /// <summary>What <see cref="Interval"/> gives. Sunshine that is counted from direct irradiance is the share 0 or 1.</summary>
    public (Quantity, bool)[] SubDaily =>
        Array.ConvertAll(_readers, reader => reader.Quantity == Quantity.Direct ? (Quantity.Sunshine, true) : (reader.Quantity, reader.Unit.IsRate));

    public Tally LeftOut { get; } = new();

    public IEnumerable<StrayCode> StrayCodes => _readers.SelectMany(reader => reader.Missing.Strays);

    public OpenQuestion? Question { get; private set; }

    public bool LooksLikeHoursPointMinutes => _readers.Any(reader => reader.LooksLikeHoursPointMinutes);

    /// <summary>The cell of the row that is neither a value nor a sign for none, if there is one.</summary>
    public string? Unreadable { get; private set; }

    /// <summary>Whether the row has a measurement.</summary>
    public bool Any { get; private set; }

    /// <summary>Reads a row's values, and returns what is wrong with them, if anything.</summary>
    public string? Read(RowReader row, int shift)
    {
        (Any, Unreadable) = (false, null);
        for (int index = 0; index < _readers.Length; index++)
        {
            ValueReader reader = _readers[index];
            if (!reader.TryRead(row, shift, out _values[index]))
            {
                Question = reader.Question;
                int column = reader.Column.Index + shift;
                string cell = Wording.Quote(row[column]);
                Unreadable = row[column].ToString();
                return $"{cell} in {_recipe.Grid.Columns[column]} is not a number in {reader.Unit.Name}";
            }

            Any |= !double.IsNaN(_values[index]) && reader.Quantity != Quantity.ClearSky;
        }

        ReadOnlySpan<char> coverage = row[_recipe.Coverage];
        _coverage = !coverage.IsEmpty && Numbers.TryParse(coverage, out double share) && share is >= 0 and <= 1 ? share : null;
        return _coverage is not null || Numbers.IsMissingWord(coverage) ? null : $"the coverage {Wording.Quote(coverage)} is not a share from 0 to 1";
    }

    /// <summary>Whether a row has a number where a measurement belongs.</summary>
    public bool HoldsNumber(RowReader row) => Columns.Any(column => Numbers.TryParse(row[column], out _));

    /// <summary>A daily or monthly row.</summary>
    public Observation Observation(DateOnly date)
    {
        var day = new Observation(date, null, null) { Coverage = _coverage };
        for (int index = 0; index < _readers.Length; index++)
        {
            (Quantity quantity, bool isRate) = (_readers[index].Quantity, _readers[index].Unit.IsRate);
            double seconds = isRate && quantity.Combination == Combination.Sum ? Stamp.SecondsPerDay : 1;
            day = isRate && (_readers[index].Unit.IsClearness ? Quantity.Clearness : quantity.Share) is { } share
                ? share.With(day, Tidy(_values[index]))
                : quantity.With(day, Tidy(_values[index] * seconds / quantity.Units[0].Factor));
        }

        return day;
    }

    /// <summary>A sub-daily row, valid until the next.</summary>
    public ReadOnlySpan<float> Interval()
    {
        for (int index = 0; index < _readers.Length; index++)
        {
            ValueReader reader = _readers[index];
            double value = reader.Quantity == Quantity.Direct ? SunnyShare(reader, _values[index]) : _values[index];

            // An interval that the logger itself mostly missed is a gap.
            _interval[index] = _coverage < 0.9 ? float.NaN : (float)value;
        }

        return _interval;
    }

    // Rounded so that the same value in two units is the same number, and 2.3 h does not come back as 2.2999999999999998.
    private static double? Tidy(double value) => double.IsNaN(value) ? null : Math.Round(value, 10);

    private double SunnyShare(ValueReader direct, double value)
    {
        double irradiance = direct.Unit.IsRate ? value : value / _recipe.Step!.Value;
        bool possible = irradiance > direct.Quantity.Bounds.Least && irradiance < direct.Quantity.Bounds.Most;
        return !possible ? double.NaN : irradiance > SunshineThreshold ? 1 : 0;
    }
}
