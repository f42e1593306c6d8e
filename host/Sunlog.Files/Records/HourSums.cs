namespace Sunlog.Files;

/// <summary>Keeps a station's global and diffuse radiation by the hour, while its rows are summed to days.</summary>
internal sealed class HourSums
{
    // A stamp that is a little late makes an hour's row a little longer.
    private const double LongestRow = 1.1 * 3600;

    private readonly Dictionary<DateOnly, HoursOfDay> _days = [];
    private StationClock? _clock;

    /// <summary>Null if no row was short enough.</summary>
    public MeasuredHours? Result => _clock is null ? null : new MeasuredHours(_clock.Zone / 3600.0, _days);

    /// <summary>Takes a row, or its part before or after midnight. Rows that go by another clock than the first are passed over.</summary>
    /// <param name="quantity">Any but the two is passed over.</param>
    /// <param name="clock">Of the row's table.</param>
    /// <param name="from">Seconds of the station's time since the year 1.</param>
    /// <param name="to">Likewise.</param>
    /// <param name="joules">Per m².</param>
    public void Add(Quantity quantity, StationClock clock, double from, double to, double joules)
    {
        if ((quantity != Quantity.Radiation && quantity != Quantity.Diffuse) || to - from > LongestRow || (_clock ??= clock).Zone != clock.Zone)
        {
            return;
        }

        var date = DateOnly.FromDayNumber((int)(from / Stamp.SecondsPerDay));
        double midnight = (double)date.DayNumber * Stamp.SecondsPerDay;
        HoursOfDay day = _days.GetValueOrDefault(date) ?? (_days[date] = new HoursOfDay());
        HoursOfDay.Add(quantity == Quantity.Radiation ? day.Global : day.Diffuse, from - midnight, to - midnight, Math.Max(0, joules));
    }
}
