namespace Sunlog.Files;

/// <summary>Turns the cells of one quantity into sums (J/m², seconds, mm) or rates (W/m², shares, °C). NaN stands for no value.</summary>
internal sealed class ValueReader
{
    private const double MostUnreadableShare = 0.2;

    private static readonly string[] TraceWords = ["T", "tr", "trace", "Ip"];

    private readonly Recipe _recipe;
    private readonly ValueColumn _source;
    private readonly Tally _leftOut;
    private readonly double _factor;
    private readonly double _least;
    private readonly double _most;
    private readonly bool _readsDurations;
    private readonly bool _isWeather;
    private long _good;
    private long _impossible;
    private long _unreadable;
    private long _coded;
    private string? _firstFault;
    private int _withDecimals;

    // A bit for each of the hundredths .01 to .59 that has occurred; the top bit stands for all from .60 up.
    private ulong _hundredths;

    public ValueReader(Recipe recipe, Quantity quantity, Tally leftOut)
    {
        (_recipe, Quantity, _source, _leftOut) = (recipe, quantity, recipe[quantity]!, leftOut);
        (Unit, Missing, _isWeather) = (_source.Unit!, new(recipe, quantity), quantity.IsWeather);
        _factor = Unit.Factor * _source.Scale * (quantity == Quantity.Wind ? WeatherUnits.WindAtTwoMetres(_source.Height) : 1);
        _readsDurations = quantity == Quantity.Sunshine && !Unit.IsRate;
        (_least, _most) = quantity.Limits(Unit, recipe.Step);
    }

    public Quantity Quantity { get; }

    public Column Column => _source.Column;

    public Unit Unit { get; }

    public MissingCodes Missing { get; }

    /// <summary>Set once a number has been read whose decimal mark is not settled.</summary>
    public OpenQuestion? Question { get; private set; }

    public bool LooksLikeHoursPointMinutes =>
        Unit == Unit.Hours && _hundredths >> 63 == 0 && _withDecimals >= 40 && ulong.PopCount(_hundredths) >= 5;

    public bool HasValues => _good > 0;

    /// <summary>Whether most cells are a code that was given for no value.</summary>
    public bool IsMostlyCoded => BadRows.AreMost(_coded, _good);

    /// <summary>Whether so many values cannot be that the unit must be another.</summary>
    public bool IsOutOfRange => _impossible > UnitTrial.MostImpossibleShare * _good && _impossible > Math.Min(_good, 2);

    /// <summary>What is left out of a column that is kept; null if nothing is.</summary>
    public string? Losses =>
        _firstFault is null ? null : $"Left out: {Spelling.Count(_impossible + _unreadable, "value")} of {Column}, the first {_firstFault}.";

    /// <summary>What speaks against the whole column, once all rows are read.</summary>
    public Doubt? Doubt()
    {
        if (IsOutOfRange)
        {
            string count = $"{_impossible} of {_impossible + _good} values of {Column}";
            return UnitTrial.Doubt(_recipe, Quantity, $"{count} cannot be {Quantity.Name} in {Unit.Name}, such as {_firstFault}.", unless: Unit);
        }

        bool isUnreadable = _unreadable > MostUnreadableShare * _good && _unreadable > Math.Min(_good, 2);
        string cells = $"in {Column}, {_unreadable} cells are not numbers, such as {_firstFault}.";
        return isUnreadable ? new(Quantity, cells, $"Check --{Quantity.Option}-column and --missing.") : null;
    }

    /// <summary>False for a cell that is neither a value nor a sign for none. Of the weather such cells are counted instead.</summary>
    /// <param name="row">The row.</param>
    /// <param name="shift">How many columns to the right the cell is, in a table with a column for each day.</param>
    /// <param name="value">The value, or NaN.</param>
    public bool TryRead(RowReader row, int shift, out double value)
    {
        ReadOnlySpan<char> cell = row[Column.Index + shift];
        bool isRead = TryParse(cell, row.Line, out value);
        if (_source.Guard is { } guard && !guard.Admits(row) && !(guard.IsOfFlags && _recipe.Options.Needs.KeepsFlagged))
        {
            if (!_isWeather && !double.IsNaN(value))
            {
                _leftOut.Add(guard.Reason, row.Line);
            }

            value = double.NaN;
            return Question is null;
        }

        if (_isWeather && (!isRead || value < _least || value > _most + 1e-9))
        {
            (_impossible, _unreadable) = isRead ? (_impossible + 1, _unreadable) : (_impossible, _unreadable + 1);
            _firstFault ??= $"{Wording.Quote(cell)} in line {row.Line}";
            value = double.NaN;
            return true;
        }

        _good += double.IsNaN(value) ? 0 : 1;
        return isRead;
    }

    private bool TryParse(ReadOnlySpan<char> cell, int line, out double value)
    {
        value = cell.IsEmpty && _source.Zero is "" ? 0 : double.NaN;
        if (cell.IsEmpty || Missing.Include(cell))
        {
            _coded += cell.IsEmpty ? 0 : 1;
            return true;
        }

        cell = char.IsAsciiDigit(cell[^1]) ? cell : WithoutSigns(cell);
        if (!_isWeather && _source.DecimalMark is null && Numbers.IsAmbiguous(cell))
        {
            Question = new(Quantity, cell.ToString(), line);
            return false;
        }

        if (Numbers.TryParse(cell, out double number, _source.DecimalMark))
        {
            return TryConvert(number, ref value);
        }

        if (_readsDurations && Numbers.TryParseDuration(cell, out int seconds))
        {
            value = seconds;
            return true;
        }

        bool hasSpread = cell.IndexOf('±') is > 0 and int spread && Numbers.TryParse(cell[..spread].TrimEnd(), out number, _source.DecimalMark);
        return hasSpread ? TryConvert(number, ref value) : Numbers.IsMissingWord(cell);
    }

    private bool TryConvert(double number, ref double value)
    {
        // In °F -99 is in range, and a code all the same. In tenths of a degree it is a frost.
        double converted = number == _source.Trace ? 0 : (number * _factor) + Unit.Zero;
        bool mayBeCode = converted < _least || converted > _most || (number < 0 && Unit.Factor > 0.5);
        if ((mayBeCode && Numbers.IsMissingCode(number)) || Missing.Include(number))
        {
            return true;
        }

        Missing.Watch(number);
        value = converted;
        if (_readsDurations && number > 0)
        {
            int hundredths = (int)Math.Round(number % 1 * 100) % 100;
            if (hundredths > 0)
            {
                _withDecimals++;
                _hundredths |= 1UL << (hundredths < 60 ? hundredths : 63);
            }

            if (ReferenceEquals(Unit, Unit.HoursPointMinutes))
            {
                value = (Math.Floor(number) * 3600) + (hundredths * 60);
                return hundredths < 60;
            }
        }

        return Math.Abs(value) < 1e30;
    }

    /// <summary>A cell such as "7.5*", "7.5 h" or "45%" without the format's marks or the column's unit, and 0 for a sign for none.</summary>
    private ReadOnlySpan<char> WithoutSigns(ReadOnlySpan<char> cell)
    {
        if (cell.SequenceEqual(_source.Zero) || (Quantity == Quantity.Rain && cell.IsOneOf(TraceWords)))
        {
            return "0";
        }

        // From the comma to the nine are the digits and their marks.
        int end = cell.IndexOfAnyExceptInRange(',', '9');
        bool hasWord = end > 0
            && (_recipe.HasRemarks || Unit.IsSpelled(string.Concat(new Phrase(cell[end..].ToString()).List.Select(Lexicon.SymbolOf))));
        return hasWord ? cell[..end] : cell.TrimEnd(_source.Marks);
    }
}
