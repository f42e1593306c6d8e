namespace Sunlog.Files;

/// <summary>Turns the cells of one quantity into sums (J/m², seconds) or rates (W/m², shares). NaN stands for no value.</summary>
internal sealed class ValueReader
{
    private readonly ValueColumn _source;
    private readonly Tally _leftOut;
    private readonly double _factor;
    private readonly bool _readsDurations;

    // No value can be larger than this, in the column's own numbers; so 9999 above it is a code.
    private readonly double _ceiling;
    private int _withDecimals;

    // A bit for each of the hundredths .01 to .59 that has occurred; the top bit stands for all from .60 up.
    private ulong _hundredths;

    public ValueReader(Recipe recipe, Quantity quantity, Tally leftOut)
    {
        (Quantity, _source, _leftOut) = (quantity, recipe[quantity]!, leftOut);
        Unit = _source.Unit!;
        _factor = Unit.Factor * _source.Scale;
        _readsDurations = quantity == Quantity.Sunshine && !Unit.IsRate;

        double seconds = recipe.Step ?? Stamp.SecondsPerDay;
        double most = seconds * (recipe.Step is null ? quantity.Bounds.MostDaily : quantity.Bounds.Most);
        _ceiling = most * (Unit.IsPerMonth ? 31 : 1) / (Unit.Amount(seconds) * _source.Scale);
        Missing = new(recipe, quantity);
    }

    public Quantity Quantity { get; }

    public Column Column => _source.Column;

    public Unit Unit { get; }

    public MissingCodes Missing { get; }

    /// <summary>Set once a number has been read whose decimal mark is not settled.</summary>
    public OpenQuestion? Question { get; private set; }

    public bool LooksLikeHoursPointMinutes =>
        Unit == Unit.Hours && _hundredths >> 63 == 0 && _withDecimals >= 40 && ulong.PopCount(_hundredths) >= 5;

    /// <summary>False for a cell that is neither a value nor a sign for none.</summary>
    /// <param name="row">The row.</param>
    /// <param name="shift">How many columns to the right the cell is, in a table with a column for each day.</param>
    /// <param name="value">The value, or NaN.</param>
    public bool TryRead(RowReader row, int shift, out double value)
    {
        ReadOnlySpan<char> cell = row[Column.Index + shift];
        value = double.NaN;
        if (cell.IsEmpty || Missing.Include(cell))
        {
            return true;
        }

        cell = char.IsAsciiDigit(cell[^1]) ? cell : cell.SequenceEqual(_source.Zero) ? "0" : _source.Marks.Length > 0 ? cell.TrimEnd(_source.Marks) : WithoutUnit(cell);
        if (_source.DecimalMark is null && Numbers.IsAmbiguous(cell))
        {
            Question = new(Quantity, cell.ToString(), row.Line);
            return false;
        }

        if (Numbers.TryParse(cell, out double number, _source.DecimalMark))
        {
            if (((number < 0 || number > _ceiling) && Numbers.IsMissingCode(number)) || Missing.Include(number))
            {
                return true;
            }

            Missing.Watch(number);
            if (!TryConvert(number, out value))
            {
                return false;
            }
        }
        else if (_readsDurations && Numbers.TryParseDuration(cell, out int seconds))
        {
            value = seconds;
        }
        else if (cell.IndexOf('±') is > 0 and int spread && Numbers.TryParse(cell[..spread].TrimEnd(), out number, _source.DecimalMark))
        {
            value = number * _factor;
        }
        else
        {
            return Numbers.IsMissingWord(cell);
        }

        if (_source.Guard is { } guard && !guard.Admits(row))
        {
            _leftOut.Add(guard.Reason, row.Line);
            value = double.NaN;
        }

        return true;
    }

    private bool TryConvert(double number, out double value)
    {
        value = number == _source.Trace ? 0 : number * _factor;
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

    /// <summary>A cell such as "7.5 h" or "45%" without its unit, if that is the column's.</summary>
    private ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> cell)
    {
        // From the comma to the nine are the digits and their marks.
        int end = cell.IndexOfAnyExceptInRange(',', '9');
        return end > 0 && cell[end..].Trim().ToString() is var written && Phrase.IsAmong(new Phrase(written).Joined, Unit.Spellings) ? cell[..end] : cell;
    }
}
