namespace Sunlog.Files;

/// <summary>The order of the numbers in a date such as 01/02/03.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>A date as it was written, which need not exist.</summary>
/// <param name="Year">1 where the row stands for a month of no one year.</param>
/// <param name="Month">From 1.</param>
/// <param name="Day">From 1; null where the row stands for a whole month.</param>
internal readonly record struct Stamp(int Year, int Month, int? Day)
{
    public const int SecondsPerDay = 86400;
    public const int NoYear = 1;

    /// <summary>The time of day, up to and including 24:00.</summary>
    public int? Second { get; init; }

    /// <summary>Seconds ahead of UTC, where the stamp says.</summary>
    public int? Offset { get; init; }

    public bool Exists => Year is NoYear or (>= 1800 and <= 2200) && Month is >= 1 and <= 12
        && (Day is null || (Day >= 1 && Day <= DateTime.DaysInMonth(Year, Month)));

    public Resolution Resolution => Day is not null ? Resolution.Daily : Year == NoYear ? Resolution.Climatology : Resolution.Monthly;

    public DateOnly Date => new(Year, Month, Day ?? 1);

    /// <summary>Seconds since the calendar's start, by the stamp's own clock.</summary>
    public long Moment => ((long)Date.DayNumber * SecondsPerDay) + (Second ?? 0);

    /// <summary>A day of the year; one beyond the year's end gives a stamp that does not exist.</summary>
    public static Stamp Ordinal(int year, int dayOfYear) =>
        new Stamp(year, 1, 1).Exists && dayOfYear >= 1 && dayOfYear <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? Of(new DateOnly(year, 1, 1).AddDays(dayOfYear - 1))
            : new Stamp(year, 0, dayOfYear);

    public static Stamp At(long moment) =>
        Of(DateOnly.FromDayNumber((int)(moment / SecondsPerDay))) with { Second = (int)(moment % SecondsPerDay) };

    public static Stamp Of(DateOnly date) => new(date.Year, date.Month, date.Day);
}
