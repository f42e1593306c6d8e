namespace Sunlog.Files;

/// <summary>A year or a quarter in which a quantity's values fit no sky, though those of the whole record do.</summary>
/// <param name="Quantity">Radiation or sunshine.</param>
/// <param name="Rows">Those of the period that have it.</param>
/// <param name="IsBrief">Whether they are too few to be more than a poor month or two.</param>
internal sealed record OddPeriod(Quantity Quantity, Observation[] Rows, bool IsBrief)
{
    // Just under the 3.6 between kWh/m² and MJ/m².
    private const double LeastUnitFactor = 3;

    /// <summary>A unit that changes within a long record does not show in the record as a whole.</summary>
    public static IEnumerable<OddPeriod> In(IReadOnlyList<Observation> observations, double latitude, Resolution resolution)
    {
        bool daily = resolution == Resolution.Daily;
        var course = new SunCourse(latitude);
        Observation[] days = [.. observations];
        int[] monthOf = Array.ConvertAll(days, day => (day.Date.Year * 12) + day.Date.Month - 1);
        if (Enumerable.Range(0, days.Length).Any(index => index > 0 && monthOf[index] < monthOf[index - 1]))
        {
            days = [.. days.OrderBy(day => day.Date)];
            Array.Sort(monthOf);
        }

        IEnumerable<(Observation[] Rows, SkyRecord Sky)> Periods(int months, int fewest) =>
            from period in Means.Runs(days.Length, index => monthOf[index] / months)
            let rows = days[period]
            where rows.Length >= fewest
            select (rows, SkyRecord.Of(rows, course, resolution));

        OddPeriod Odd(Quantity quantity, Observation[] period)
        {
            Observation[] rows = [.. period.Where(quantity.IsOn)];
            return new OddPeriod(quantity, rows, IsBrief: rows.Length < (daily ? 60 : 3));
        }

        foreach ((Observation[] rows, SkyRecord sky) in Periods(12, daily ? 60 : 6))
        {
            if (sky.RadiationMisfit() != Misfit.None)
            {
                yield return Odd(Quantity.Radiation, rows);
            }

            if (sky.SunshineMisfit() != Misfit.None)
            {
                yield return Odd(Quantity.Sunshine, rows);
            }
        }

        // A change late in a year shows only in its quarter. So few days must be off by more than any weather could put them.
        foreach ((Observation[] rows, SkyRecord sky) in Periods(3, 60))
        {
            if (sky.RadiationMisfit() != Misfit.None && sky.Oddness > Math.Log(LeastUnitFactor))
            {
                yield return Odd(Quantity.Radiation, rows);
            }
        }
    }
}
