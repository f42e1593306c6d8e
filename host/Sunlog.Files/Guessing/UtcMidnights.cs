namespace Sunlog.Files;

/// <summary>Daily stamps in UTC may be the station's midnight, which east of Greenwich falls on the date before.</summary>
internal static class UtcMidnights
{
    // Times of day are in minutes here.
    private const int Hour = 60;
    private const int Day = 24 * Hour;
    private const int Noon = 12 * Hour;
    private const int LastHour = 23 * Hour;

    // Standard time, summer time and one change of zone. With more times than that, rows bear the moment at which they were written.
    private const int MostTimes = 3;

    // As far as a zone is from its stations' own time, in the west of China.
    private const double WidestZoneDegrees = 50;

    public static Recipe Settle(Recipe recipe, ReadOptions options)
    {
        HashSet<int> times = recipe.Stamp == StampPosition.End ? [] : TimesInUtc(recipe);
        int offset = (int)Math.Round((options.UtcOffsetHours ?? 0) * Hour);

        // A stamp at 00:00 is a bare date in any zone.
        HashSet<int> local = [.. times.Select(time => time == 0 ? 0 : (time + offset + Day) % Day)];
        if (local.SetEquals([0, LastHour]))
        {
            return recipe.Noting("Stamps an hour before the station's midnight are taken for midnight in summer time.") with { DayShift = 3600 };
        }

        if (offset != 0 && local.SetEquals([LastHour]))
        {
            string finding = $"with --utc-offset {Hours(offset)} every stamp is at 23:00, and its row is of that date.";
            return recipe.Warning("doubtful-stamp", $"{finding} If they are midnight in summer time, the rows are a day early: give {Hours(offset + Hour)}.");
        }

        double? longitude = options.Place.Longitude ?? recipe.Place.Longitude;
        int midnight = times.Where(time => MayBeMidnight(time, longitude)).DefaultIfEmpty().Max();
        if (options.UtcOffsetHours is not null || midnight == 0)
        {
            return recipe;
        }

        // They are known to be midnights if they mark the day's start, or move with summer time.
        string zone = Wording.Zone((Day - midnight) * 60);
        string stamped = $"stamped at {midnight / Hour:00}:{midnight % Hour:00} UTC, which is the next day's midnight in {zone}.";
        if (recipe.Stamp == StampPosition.Start || (midnight > Noon + Hour && times.SetEquals([midnight, midnight - Hour])))
        {
            return recipe.Noting($"The days are {stamped} Each row is read as of the day that starts then.") with { DayShift = (Day - times.Min()) * 60 };
        }

        // A Unix stamp shows no date, and its writer meant the local one. A written date, or one at noon, is as likely meant as it stands.
        Remedy starting = Remedy.Of("each row is of the day that starts then", "--utc-offset", Hours(Day - midnight));
        Remedy inUtc = Remedy.Of("each row is of its date in UTC", "--utc-offset", "0");
        const string WayOut = "Give the station's zone with --utc-offset.";
        return recipe.Time!.DateForm is TimePart.Unix or TimePart.UnixMs && midnight > Noon
            ? throw recipe.Table.Refusal($"the days are {stamped}", WayOut, [starting, inUtc])
            : recipe.Warning("doubtful-stamp", $"the days are {stamped} Each row is read as of its date in UTC. {WayOut}");
    }

    /// <summary>In a zone from UTC+1 to UTC+13 that the station could be in.</summary>
    private static bool MayBeMidnight(int time, double? longitude)
    {
        double meridian = (Day - time) / 4.0;
        bool isNear = longitude is not { } east || Math.Abs(Math.IEEERemainder(east - meridian, 360)) <= WidestZoneDegrees;
        return time is >= Noon - Hour and <= LastHour && time % 15 == 0 && isNear;
    }

    /// <summary>None unless all stamps are in UTC, and keep to a few times of day.</summary>
    private static HashSet<int> TimesInUtc(Recipe recipe)
    {
        HashSet<int> times = [];
        bool Keeps(Stamp stamp) =>
            stamp.Second is { } second && (stamp.Offset ?? recipe.StampOffset) == 0 && (!times.Add(second / 60) || times.Count <= MostTimes);

        return new RowClock(recipe).Stamps().All(Keeps) ? times : [];
    }

    private static string Hours(int minutes) => $"{(double)minutes / Hour:0.##}";
}
