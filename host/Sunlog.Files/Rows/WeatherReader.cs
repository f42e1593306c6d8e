namespace Sunlog.Files;

/// <summary>Turns the cells of one weather column into the unit of a day's value. Whatever cannot be used is no value, and is counted.</summary>
internal sealed class WeatherReader
{
    // More wrong values than this are a wrong unit or column, and those that happen to be in range are wrong as well.
    private const double MostImpossibleShare = 0.02;
    private const double MostUnreadableShare = 0.2;

    private static readonly string[] TraceWords = ["T", "tr", "trace", "Ip"];

    private readonly ValueColumn _source;
    private readonly double _factor;
    private readonly double _most;
    private long _good;
    private long _impossible;
    private long _unreadable;
    private string? _firstFault;

    public WeatherReader(Recipe recipe, Quantity quantity)
    {
        (Quantity, _source) = (quantity, recipe[quantity]!);
        Missing = new(recipe, quantity);
        _factor = Unit.Factor * _source.Scale * WeatherUnits.WindAtTwoMetres(_source.Height);
        _most = (recipe.Step is null ? quantity.Bounds.MostDaily : quantity.Bounds.Most) * (Unit.IsPerMonth ? 5 : 1);
    }

    public Quantity Quantity { get; }

    public MissingCodes Missing { get; }

    public Unit Unit => _source.Unit!;

    public bool UnitAssumed => _source.UnitAssumed;

    public bool HasValues => _good > 0;

    /// <summary>Whether so many values cannot be that the unit must be another.</summary>
    public bool IsOutOfRange => _impossible > MostImpossibleShare * _good && _impossible > Math.Min(_good, 2);

    /// <summary>Why the whole column is left out; null if it is not.</summary>
    public string? Fault =>
        IsOutOfRange ? $"{_impossible} of {_impossible + _good} values cannot be {Quantity.Name} in {Unit.Name}, such as {_firstFault}. Check --{Quantity.Option}-unit and --missing"
        : _unreadable > MostUnreadableShare * _good && _unreadable > Math.Min(_good, 2) ? $"{_unreadable} cells are not numbers, such as {_firstFault}. Check --{Quantity.Option}-column and --missing"
        : null;

    /// <summary>What is left out of a column that is kept; null if nothing is.</summary>
    public string? Losses => _firstFault is null ? null : $"{Spelling.Count(_impossible + _unreadable, "value")} of {_source.Column}, the first {_firstFault}";

    /// <summary>NaN for no value.</summary>
    public double Read(RowReader row, int shift)
    {
        ReadOnlySpan<char> cell = row[_source.Column.Index + shift];
        cell = !cell.IsEmpty && cell.SequenceEqual(_source.Zero) ? "0" : cell.TrimEnd(_source.Marks.Length > 0 ? _source.Marks : " ");
        if (_source.Guard is { } guard && !guard.Admits(row))
        {
            return double.NaN;
        }

        if (cell.IsEmpty || Missing.Include(cell))
        {
            return cell.IsEmpty && _source.EmptyIsZero ? 0 : double.NaN;
        }

        if (!Numbers.TryParse(cell, out double number))
        {
            bool isTrace = Quantity == Quantity.Rain && cell.IsOneOf(TraceWords);
            _good += isTrace ? 1 : 0;
            return isTrace ? 0 : Numbers.IsMissingWord(cell) ? double.NaN : Count(ref _unreadable, cell, row.Line);
        }

        double value = number == _source.Trace ? 0 : (number * _factor) + Unit.Zero;
        bool isPossible = value >= Quantity.Bounds.Least && value <= _most + 1e-9;

        // In °F -99 is in range, and a code all the same. In tenths of a degree it is a frost.
        bool mayBeCode = !isPossible || (number < 0 && Unit.Factor > 0.5);
        if ((mayBeCode && Numbers.IsMissingCode(number)) || Missing.Include(number))
        {
            return double.NaN;
        }

        Missing.Watch(number);
        _good += isPossible ? 1 : 0;
        return isPossible ? value : Count(ref _impossible, cell, row.Line);
    }

    private double Count(ref long count, ReadOnlySpan<char> cell, int line)
    {
        count++;
        _firstFault ??= $"{Wording.Quote(cell)} in line {line}";
        return double.NaN;
    }
}
