namespace Sunlog.Files;

/// <summary>A cell that can be read in two ways, on which the recipe is silent: a number of this quantity, or else a date.</summary>
internal sealed record OpenQuestion(Quantity? Quantity, string Cell, int Line);

/// <summary>Reads when a row was measured. It is shown each row once, in order.</summary>
internal sealed class RowClock(Recipe recipe)
{
    private readonly TimeColumns _time = recipe.Time!;
    private readonly bool _hasColumns = recipe.Time!.Used.Count > 0;
    private int _counted;

    /// <summary>Set once a date has been read whose order is not settled.</summary>
    public OpenQuestion? Question { get; private set; }

    /// <summary>The dates that exist, in the order of their rows.</summary>
    public IEnumerable<Stamp> Stamps() => recipe.Grid.Rows().Select(row => TryRead(row, out Stamp stamp) ? stamp : default).Where(stamp => stamp.Exists);

    /// <summary>False for a row that has no date. A date that is read need not exist.</summary>
    public bool TryRead(RowReader row, out Stamp stamp)
    {
        stamp = default;
        int year = _time.FixedYear ?? Stamp.NoYear, day = 0;
        if (!_hasColumns)
        {
            return TryCount(row, year, out stamp);
        }

        if ((_time.Year is not null && !Numbers.TryParseWhole(row[_time.Year], out year))
            || ((_time.Day ?? _time.DayOfYear) is { } dayColumn && !Numbers.TryParseWhole(row[dayColumn], out day)))
        {
            return false;
        }

        year = _time.Year is not null && year < 100 ? Dates.FullYear(year, 2) : year;
        if (_time.Date is not null)
        {
            if (!TryReadDate(row, out stamp))
            {
                return false;
            }
        }
        else if (_time.Month is not null)
        {
            ReadOnlySpan<char> cell = row[_time.Month];
            if (!Numbers.TryParseWhole(cell, out int month) && (month = Dates.MonthInColumn(cell)) == 0)
            {
                return false;
            }

            stamp = new Stamp(year, month, null);
        }
        else
        {
            stamp = Stamp.Ordinal(year, _time.DayOfYear is null ? 1 : day);
        }

        stamp = _time.Day is null ? stamp : stamp with { Day = day };
        stamp = stamp.Year >= _time.FirstMisplacedYear ? stamp with { Year = stamp.Year - 100 } : stamp;
        return _time.Clock is null || TryAddClock(row, ref stamp);
    }

    /// <summary>A row's time as it stands in the file, for messages.</summary>
    public string Written(RowReader row) =>
        _hasColumns ? string.Join(' ', _time.Used.Select(column => row[column].ToString())).Trim() : $"row {_counted}";

    private bool TryReadDate(RowReader row, out Stamp stamp)
    {
        ReadOnlySpan<char> cell = _time.DateIn(row);
        if (_time.DateForm is TimePart.Unix or TimePart.UnixMs)
        {
            return Dates.TryParseUnix(cell, _time.DateForm == TimePart.Unix ? 1 : 1000, out stamp);
        }

        if (_time.DateForm == TimePart.Yyddd && cell.Length <= 5 && Numbers.TryParseWhole(cell, out int ordinal))
        {
            stamp = Stamp.Ordinal(Dates.FullYear(ordinal / 1000, 2), ordinal % 1000);
            return true;
        }

        if (_time.DateForm > TimePart.Yyddd)
        {
            return TryReadDigits(cell, out stamp);
        }

        bool isDate = Dates.TryParse(cell, recipe.DateOrder ?? DateOrder.DayFirst, out stamp, out bool orderMatters);
        Question ??= isDate && orderMatters && recipe.DateOrder is null ? new(null, Written(row), row.Line) : null;
        stamp = _time.HasSwappedDates && !orderMatters && stamp.Day <= 12 ? stamp with { Month = stamp.Day.Value, Day = stamp.Month } : stamp;
        if (stamp.Year < _time.HourAheadUntil && stamp.Exists && recipe.Options.StampOffsetHours is null)
        {
            stamp = Stamp.At(stamp.Moment - 3600);
        }

        return isDate;
    }

    /// <summary>A date without separators, whose leading zeros a spreadsheet may have dropped.</summary>
    private bool TryReadDigits(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        if (cell.Length > 8 || !Numbers.TryParseWhole(cell, out int number))
        {
            return false;
        }

        int yearWidth = cell.Length > 6 ? 4 : 2;
        if (_time.DateForm == TimePart.Yymmdd)
        {
            stamp = new Stamp(Dates.FullYear(number / 10000, yearWidth), number / 100 % 100, number % 100);
            return true;
        }

        (int rest, int year) = Math.DivRem(number, yearWidth == 4 ? 10000 : 100);
        (int month, int day) = _time.DateForm == TimePart.Mmddyyyy ? (rest / 100, rest % 100) : (rest % 100, rest / 100);
        stamp = new Stamp(Dates.FullYear(year, yearWidth), month, day);
        return true;
    }

    /// <summary>Without a column of time, any row with a number is one of data, unless it sums up those above it.</summary>
    private bool TryCount(RowReader row, int year, out Stamp stamp)
    {
        string[] cells = row.ToArray();
        bool isData = cells.Any(Numbers.IsValue)
            && (_counted == 0 || !new Phrase(cells[0]).Are(Term.Summary, Term.Total, Term.Mean));
        _counted += isData ? 1 : 0;
        stamp = _time.Counted switch
        {
            null => Stamp.Ordinal(year, 1),
            Resolution.Daily => Stamp.Ordinal(year, _counted),
            _ => new Stamp(year, _counted, null),
        };
        return isData;
    }

    private bool TryAddClock(RowReader row, ref Stamp stamp)
    {
        ReadOnlySpan<char> cell = row[_time.Clock];
        if (!Numbers.TryParseWhole(cell, out int number))
        {
            return cell.IsEmpty ? recipe.Step is null
                : _time.ClockForm == TimePart.Hour && Numbers.TryParse(cell, out double hours) ? TryAddHours(hours, ref stamp)
                : Dates.TryAddTime(cell, ref stamp);
        }

        (int hour, int minute) = _time.ClockForm switch
        {
            TimePart.Hhmm => (number / 100, number % 100),
            TimePart.MinuteOfDay => (number / 60, number % 60),
            _ => (number, 0),
        };
        if (hour > 24 || (_time.Minute is not null && !Numbers.TryParseWhole(row[_time.Minute], out minute)) || minute >= 60)
        {
            return false;
        }

        stamp = stamp with { Second = (hour * 3600) + (minute * 60) };
        return stamp.Second <= Stamp.SecondsPerDay;
    }

    // Decimal hours are rounded, as 0.167 for ten minutes.
    private static bool TryAddHours(double hours, ref Stamp stamp)
    {
        stamp = stamp with { Second = 60 * (int)Math.Round(Math.Clamp(hours, 0, 24) * 60) };
        return hours is >= 0 and <= 24;
    }
}
