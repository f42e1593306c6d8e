namespace Sunlog.Files;

/// <summary>What a column of time holds. The words are those of <c>--date-form</c>.</summary>
internal enum TimePart
{
    /// <summary>A date in any usual spelling, with or without its time.</summary>
    Date,

    /// <summary>Seconds since 1970, UTC.</summary>
    Unix,
    UnixMs,
    Yyddd,
    Yymmdd,

    /// <summary>Also with a year of two digits, as is the next.</summary>
    Ddmmyyyy,
    Mmddyyyy,
    Year,
    Month,
    Day,
    Doy,

    /// <summary>A time of day in any usual spelling.</summary>
    Time,
    Hour,

    /// <summary>130 is 01:30.</summary>
    Hhmm,
    MinuteOfDay,
    Minute,
}

/// <summary>The columns that say when a row's values were measured, and how they are written.</summary>
internal sealed record TimeColumns
{
    public Column? Date { get; init; }

    public Column? Year { get; init; }

    public Column? Month { get; init; }

    public Column? Day { get; init; }

    public Column? DayOfYear { get; init; }

    /// <summary>The time of day, or its hour alone.</summary>
    public Column? Clock { get; init; }

    public Column? Minute { get; init; }

    /// <summary>In a table with a column for each month, day of a month, or hour of a day: those columns in order of time.</summary>
    public IReadOnlyList<Column> Spread { get; init; } = [];

    public bool SpreadsMonths => Spread.Count == 12;

    public bool SpreadsHours => Spread.Count == 24;

    public IReadOnlyList<Column> Used => [.. Parts.Select(part => part.Column).OfType<Column>()];

    /// <summary>What each of <see cref="Used"/> holds.</summary>
    public IEnumerable<TimePart> Form => Parts.Where(part => part.Column is not null).Select(part => part.Part);

    public TimePart DateForm { get; init; } = TimePart.Date;

    public TimePart ClockForm { get; init; } = TimePart.Time;

    /// <summary>The year of all rows, where no cell has it.</summary>
    public int? FixedYear { get; init; }

    /// <summary>Whether a date is a day and a month alone.</summary>
    public bool DateLacksYear { get; init; }

    /// <summary>For rows that have no time but their order: whether they are the days or the months of a year.</summary>
    public Resolution? Counted { get; init; }

    /// <summary>Years from this one on belong a century earlier.</summary>
    public int? FirstMisplacedYear { get; init; }

    /// <summary>Whether the dates that a spreadsheet converted have their day and month swapped.</summary>
    public bool HasSwappedDates { get; init; }

    /// <summary>Stamps before this year are an hour ahead of the later ones.</summary>
    public int? HourAheadUntil { get; init; }

    private (Column? Column, TimePart Part)[] Parts =>
    [
        (Date, DateForm), (Year, TimePart.Year), (Month, TimePart.Month), (Day, TimePart.Day), (DayOfYear, TimePart.Doy),
        (Clock, ClockForm), (Minute, TimePart.Minute),
    ];

    public static TimeColumns Of(IEnumerable<(TimePart Part, Column? Column)> parts) =>
        parts.Aggregate(new TimeColumns(), (time, each) => each.Column is null ? time : time.With(each.Part, each.Column));

    private TimeColumns With(TimePart part, Column column) => part switch
    {
        < TimePart.Year => this with { Date = column, DateForm = part },
        TimePart.Year => this with { Year = column },
        TimePart.Month => this with { Month = column },
        TimePart.Day => this with { Day = column },
        TimePart.Doy => this with { DayOfYear = column },
        TimePart.Minute => this with { Minute = column },
        _ => this with { Clock = column, ClockForm = part },
    };

    /// <summary>A row's date as it can be parsed.</summary>
    public ReadOnlySpan<char> DateIn(RowReader row) => DateLacksYear ? $"{row[Date]} {FixedYear}" : row[Date];

    /// <summary>The time of one of a row's values, and how many columns to the right of the first it stands.</summary>
    public (Stamp When, int Shift) Cell(Stamp row, int index)
    {
        if (Spread.Count == 0)
        {
            return (row, 0);
        }

        Stamp when = SpreadsMonths ? row with { Month = index + 1, Day = Day is null ? null : row.Day }
            : SpreadsHours ? row with { Second = index * 3600 }
            : row with { Day = index + 1 };
        return (when, Spread[index].Index - Spread[0].Index);
    }

    public string Describe()
    {
        string spread = Spread.Count == 0 ? "" : $"a column for each {(SpreadsMonths ? "month" : SpreadsHours ? "hour" : "day")}";
        string columns = Counted is null ? string.Join(", ", Used) : "the order of the rows";
        string form = DateForm is TimePart.Unix or TimePart.UnixMs ? " as Unix time" : ClockForm == TimePart.MinuteOfDay ? " as the minute of the day" : "";
        string year = FixedYear > Stamp.NoYear ? $" in {FixedYear}" : "";
        return $"{columns}{(columns.Length > 0 && spread.Length > 0 ? " and " : "")}{spread}{form}{year}";
    }
}
