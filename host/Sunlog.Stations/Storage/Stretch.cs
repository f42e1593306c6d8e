namespace Sunlog.Stations;

/// <summary>Whole numbers from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct Stretch(long Start, long End)
{
    /// <summary>Wide enough for any date, revision or era, and far from overflowing.</summary>
    public static Stretch All => new(int.MinValue, uint.MaxValue);

    public bool IsEmpty => Start >= End;

    /// <summary>These numbers as days since 1970.</summary>
    public DateSpan Dates => new(DateOf(Start), DateOf(End - 1));

    public static Stretch Only(long number) => new(number, number + 1);

    public static Stretch Of(DateSpan dates) => new(NumberOf(dates.From), NumberOf(dates.To) + 1);

    public bool Holds(long number) => number >= Start && number < End;

    public Stretch Within(Stretch other) => new(Math.Max(Start, other.Start), Math.Min(End, other.End));

    public Stretch Moved(long distance) => new(Start + distance, End + distance);

    /// <summary>The parts before and after another stretch.</summary>
    public IEnumerable<Stretch> Except(Stretch other)
    {
        Stretch[] parts = [this with { End = Math.Min(End, other.Start) }, this with { Start = Math.Max(Start, other.End) }];
        return parts.Where(part => !part.IsEmpty);
    }

    private static long NumberOf(DateOnly date) => date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private static DateOnly DateOf(long number) =>
        DateOnly.FromDayNumber((int)Math.Clamp(number - NumberOf(DateOnly.MinValue), 0, DateOnly.MaxValue.DayNumber));
}
