namespace Sunlog.Files;

/// <summary>A year or a quarter in which a quantity's values fit no sky, though those of the whole record do.</summary>
/// <param name="Quantity">Radiation or sunshine.</param>
/// <param name="Dates">Those of the period that have it.</param>
internal sealed record OddPeriod(Quantity Quantity, DateOnly[] Dates)
{
    // Just under the 3.6 between kWh/m² and MJ/m².
    private const double LeastUnitFactor = 3;

    /// <summary>A unit that changes within a long record does not show in the record as a whole.</summary>
    public static IEnumerable<OddPeriod> In(SkyRecord sky, Resolution resolution)
    {
        SkyRecord[] years = [.. sky.Periods(12, fewest: resolution == Resolution.Daily ? 60 : 6)];

        // A change late in a year shows only in its quarter. So few days must be off by more than any weather could put them.
        IEnumerable<SkyRecord> quarters = sky.Periods(3, fewest: 60).Where(quarter => quarter.Oddness > Math.Log(LeastUnitFactor));
        IEnumerable<OddPeriod> Odd(Quantity quantity, IEnumerable<SkyRecord> periods, Func<SkyRecord, Misfit> misfit) =>
            periods.Where(period => misfit(period) != Misfit.None).Select(period => new OddPeriod(quantity, period.DatesWith(quantity)));

        return Odd(Quantity.Radiation, years.Concat(quarters), period => period.RadiationMisfit())
            .Concat(Odd(Quantity.Sunshine, years, period => period.SunshineMisfit()));
    }
}
