namespace Sunlog.Analysis;

/// <summary>The findings about data that look sound and would fool a fit.</summary>
internal static class MisleadingData
{
    public const string ComputedKind = "computed-radiation";
    public const string LowSunshineKind = "low-sunshine";

    private const string FalseZeroKind = "false-zero-sunshine";
    private const string DeadKind = "dead-radiation";
    private const string TwilightKind = "twilight";

    // The darkest storms let about 0.006 of H0 through, and a day with some sun lets through ten times that.
    private const double DeadClearness = 0.0005;
    private const double DeadClearnessInSun = 0.03;
    private const double SomeSun = 0.2;
    private const double DoubtfulClearness = 0.005;

    private const double SunlessClearness = 0.2;
    private const double NotableRelativeError = 0.1;

    /// <summary>Whether a day's radiation is too near zero to be the sky's.</summary>
    public static bool IsDead(in Point day) => day.Clearness < (day.Fraction > SomeSun ? DeadClearnessInSun : DeadClearness);

    public static bool Is(Finding finding) => finding.Kind is ComputedKind or LowSunshineKind or FalseZeroKind or DeadKind or TwilightKind;

    public static IReadOnlyList<Finding> In(Screening station, Finding? lowSunshine)
    {
        Finding?[] findings =
        [
            Computed(station),
            lowSunshine,
            station.DropsDoubtful ? null : ZerosForMissing(station),
            Dead(station),
            NearlyDead(station),
            Twilight(station),
        ];
        return [.. findings.OfType<Finding>()];
    }

    private static Finding? Computed(Screening station)
    {
        if (ComputedRadiation.Find(station.Used, station.IsDaily) is not [_, ..] stretches)
        {
            return null;
        }

        int rows = station.Used.Count(row => stretches.Any(stretch => stretch.Holds(row.Date)));
        string where = station.IsDated ? $", in {DateSpan.InWords(stretches)} ({rows} of {station.Used.Length} {station.RowNoun}s)" : "";
        string advice = rows == station.Used.Length
            ? "Calibrate on measured radiation."
            : "Leave those dates out with --exclude, or keep to the others with --from and --to.";
        string message = $"Radiation seems computed from the sunshine, or sunshine from the radiation{where}: "
            + "it follows a formula far more closely than measurements do. "
            + $"A fit to such data only finds that formula again, and its errors mean nothing. {advice}";
        return station.Finding(ComputedKind, message, stretches);
    }

    private static Finding? ZerosForMissing(Screening station)
    {
        Point[] days = [.. station.Doubts.Where(doubt => doubt.IsFalseZero).Select(doubt => doubt.Day).OrderBy(day => day.Date)];
        if (days.Length == 0)
        {
            return null;
        }

        List<DateSpan> dates = station.DatesOf(days);
        string message = $"Sunshine is 0 under a bright sky on {Spelling.Count(days.Length, "day")}: {DateSpan.InWords(dates)}. "
            + "Missing values written as 0 do that, as does a stuck or dead sensor. They raise a and lower b; --drop-doubtful leaves them out.";
        return station.Finding(FalseZeroKind, message, dates);
    }

    private static Finding? Dead(Screening station)
    {
        // A plain zero on a sunless day is more often a code for no value.
        static bool ShowsDeadSensor(FlaggedDay flag) =>
            flag.Rule == QualityRule.DeadRadiation || (flag.Rule == QualityRule.RadiationNotPositive && flag.Day.Fraction > SomeSun);

        Point[] rows = [.. station.Removed.Where(ShowsDeadSensor).Select(flag => flag.Day)];
        if (rows.Length == 0)
        {
            return null;
        }

        List<DateSpan> dates = station.DatesOf(rows);
        string message = $"Radiation is at or near zero, as from a dead or covered pyranometer, on {Spelling.Count(rows.Length, station.RowNoun)}: "
            + $"{DateSpan.InWords(dates)}. Such values are left out.";
        return station.Finding(DeadKind, message, dates);
    }

    /// <summary>A sunless day this dark could just be true, so it stays in, and is named only where it spoils the relative errors.</summary>
    private static Finding? NearlyDead(Screening station)
    {
        Points rows = station.Used.FindAll(row => row.Clearness < DoubtfulClearness);
        double addedError = rows.Sum(row => SunlessClearness / row.Clearness) / station.Used.Length;
        if (!(addedError > NotableRelativeError))
        {
            return null;
        }

        List<DateSpan> dates = station.DatesOf(rows);
        string message = $"Radiation is under {(100 * DoubtfulClearness).Fixed(1)} % of H0, as from a dead or covered pyranometer, "
            + $"on {Spelling.Count(rows.Length, station.RowNoun)}: "
            + $"{DateSpan.InWords(dates)}. That alone adds some {(100 * addedError).Fixed(0)} points to MPE and MAPE; --exclude leaves dates out.";
        return station.Finding(DeadKind, message, dates);
    }

    private static Finding? Twilight(Screening station)
    {
        Point[] rows = [.. station.Removed.Where(flag => flag.Rule == QualityRule.Twilight).Select(flag => flag.Day)];
        if (rows.Length == 0)
        {
            return null;
        }

        List<DateSpan> dates = station.DatesOf(rows);
        string message = $"Radiation is mostly twilight where H0 is under {Sky.TwilightMegajoules.Fixed(0)} MJ/m², so K says nothing of the clouds. "
            + $"That leaves out {Spelling.Count(rows.Length, station.RowNoun)}{(station.IsDated ? $": {DateSpan.InWords(dates)}" : "")}.";
        return station.Finding(TwilightKind, message, dates);
    }
}
