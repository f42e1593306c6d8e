using System.Numerics;

namespace Sunlog.Files;

/// <summary>How the stamps of sub-daily rows relate to the station's day and to the sun.</summary>
/// <param name="Shift">Seconds to add to a stamp for the station's standard time.</param>
/// <param name="Noon">The second of the station's day at which the sun is highest, on average.</param>
/// <param name="Description">For the account of the reading.</param>
internal sealed record StationClock(int Shift, double Noon, string Description)
{
    private const double Day = Stamp.SecondsPerDay;
    private const double Hour = 3600;

    private static readonly Remedy InUtc = Remedy.Of("the stamps are in UTC", "--time-zone", "UTC");

    /// <summary>Whether <see cref="Noon"/> follows from the longitude and the zone, and not from the readings.</summary>
    public bool KnowsSun { get; init; }

    /// <summary>Seconds by which the station's day is ahead of UTC; null where that is not known.</summary>
    public int? Zone { get; init; }

    public static StationClock Of(IntervalLog log, Recipe recipe, Site site, ReadOptions options, Action<Impasse> doubt)
    {
        int? given = options.UtcOffsetHours is { } hours ? (int)Math.Round(hours * Hour) : null;
        int? stamps = log.WrittenOffset is null ? recipe.StampOffset ?? given : 0;
        int? written = log.WrittenOffset ?? recipe.StampOffset;
        int byLongitude = (int)(Math.Round((site.Longitude ?? 0) / 15) * Hour);
        int? station = stamps is null ? null : given ?? (written != 0 ? written : byLongitude);
        int shift = (station - stamps) ?? 0;
        double? bySite = station + (Day / 2) - (site.Longitude * 240) is { } noon ? Wrap(noon) : null;
        double? byData = (log.IsWeather ? null : BrightestSecond(log)) + shift is { } brightest ? Wrap(brightest) : null;

        string name = recipe.Table.Name;
        string seen = $"{name}: the readings peak at about {TimeSpan.FromSeconds(byData ?? 0):hh\\:mm} of the day that they are summed to";
        bool isZoned = written is not null;
        if (byData is { } peak && bySite is { } expected && Math.Abs(Wrap(peak - expected + (Day / 2)) - (Day / 2)) > 3 * Hour)
        {
            doubt(new Impasse(
                $"{seen}, but at longitude {site.Longitude} noon is at {TimeSpan.FromSeconds(expected):hh\\:mm}. "
                    + "Check the sign of --lon (east is positive).",
                "Give the zone of the stamps with --time-zone.",
                isZoned ? Remedy.Of($"the longitude is {-site.Longitude}", "--lon", $"{-site.Longitude}") : InUtc));
        }
        else if (byData is < 8.5 * Hour or > 15.5 * Hour && bySite is null)
        {
            int ahead = (int)Math.Round(((Day / 2) - byData.Value) / Hour);
            Remedy bySun = Remedy.Of($"the station's day is that of {Wording.Zone(ahead * 3600)}", "--utc-offset", $"{ahead}");
            Remedy fromUtc = site.Longitude is null ? InUtc.Then(bySun) : InUtc;
            doubt(new Impasse(
                $"{seen}, so that midnight would fall near daylight.",
                "Give the zone of the stamps with --time-zone, and that of the station with --utc-offset.",
                given is null && written is (null or 0) ? [isZoned ? bySun : fromUtc] : []));
        }

        string description = station is null ? "days by the file's own clock" : $"days in {Wording.Zone(station.Value)}";
        return new StationClock(shift, bySite ?? byData ?? Day / 2, description) { KnowsSun = bySite is not null, Zone = station };
    }

    private static double Wrap(double second) => ((second % Day) + Day) % Day;

    /// <summary>The time of day around which the values gather; null if there are too few days for the weather to even out.</summary>
    private static double? BrightestSecond(IntervalLog log)
    {
        const int Slots = 96;
        (Complex Direction, double Total, int Days) Gather(Quantity quantity)
        {
            int column = log.ColumnOf(quantity);
            (double[] slots, int litDays) = (new double[Slots], 0);
            foreach ((_, DayRows rows) in column < 0 ? [] : log.Days())
            {
                bool isLit = false;
                for (int row = 0; row < rows.Count; row++)
                {
                    slots[rows.Second(row) * Slots / Stamp.SecondsPerDay] += rows[row][column] > 0 ? rows[row][column] : 0;
                    isLit |= rows[row][column] > 0;
                }

                litDays += isLit ? 1 : 0;
            }

            return (slots.Select((weight, slot) => Complex.FromPolarCoordinates(weight, Math.Tau * slot / Slots)).Aggregate(Complex.Add), slots.Sum(), litDays);
        }

        // Sunshine can keep to the mornings for weeks; radiation follows the sun through any cloud.
        var (gathered, needed) = Gather(Quantity.Radiation) is { Total: > 0 } radiation ? (radiation, 3) : (Gather(Quantity.Sunshine), 30);

        // Near a pole the sun hardly rises and falls, and the values gather nowhere.
        return gathered.Days >= needed && gathered.Direction.Magnitude > 0.3 * gathered.Total ? gathered.Direction.Phase / Math.Tau * Day : null;
    }
}
