namespace Sunlog.Stations;

/// <summary>A logger's day in MJ/m² and hours. A quantity of which nothing was validly sampled is null.</summary>
internal sealed record LoggedDay(DateOnly Date, double? Radiation, double? Sunshine, double Extraterrestrial, double DayLength, double? Clearness)
{
    public const double EnoughCoverage = 0.98;

    /// <summary>The share of H0 that the pyranometer validly sampled.</summary>
    public double RadiationCoverage { get; init; }

    /// <summary>The same for the sunshine sensor.</summary>
    public double SunshineCoverage { get; init; }

    /// <summary>That of the worse of the sensors that gave a value.</summary>
    public double Coverage => RadiationCoverage > 0 && SunshineCoverage > 0
        ? Math.Min(RadiationCoverage, SunshineCoverage)
        : RadiationCoverage + SunshineCoverage;

    public RecordFlags Flags { get; init; }

    public SunshineInput SunshineInput { get; init; }

    /// <summary>The revision of the logger's settings.</summary>
    public int Revision { get; init; }

    public DayMarks Marks { get; init; }

    /// <summary>The id of its log; 0 if it was summed from intervals.</summary>
    public long Log { get; init; }

    /// <summary>Of two good records of a date, the one of the lower rank counts. Merges give ranks.</summary>
    public double Rank { get; init; }

    public bool HasValue => (Radiation ?? Sunshine) is not null;

    /// <summary>Whether both sensors covered enough of the day for a fit.</summary>
    public bool IsWhole => Math.Min(RadiationCoverage, SunshineCoverage) >= EnoughCoverage;

    public Observation Values => new(Date, Radiation, Sunshine) { Coverage = Coverage, Sensors = new(RadiationCoverage, SunshineCoverage) };

    public static DateOnly DateOf(long daysSince1970) => new DateOnly(1970, 1, 1).Moved((int)daysSince1970);

    public static int NumberOf(DateOnly date) => date.DayNumber - DateOf(0).DayNumber;

    public static LoggedDay From(Record day)
    {
        long radiation = day[DayField.RadiationCoverage];
        long sunshine = day[DayField.SunshineCoverage];
        return new LoggedDay(
            DateOf(day[DayField.Date]),
            radiation > 0 ? day[DayField.Radiation] / 1000.0 : null,
            sunshine > 0 ? day[DayField.Sunshine] / 1000.0 : null,
            day[DayField.Extraterrestrial] / 1000.0,
            day[DayField.DayLength] / 1000.0,
            radiation > 0 && day[DayField.Extraterrestrial] > 0 ? day[DayField.Clearness] / (double)Layout.Whole : null)
        {
            RadiationCoverage = radiation / (double)Layout.Whole,
            SunshineCoverage = sunshine / (double)Layout.Whole,
            Flags = (RecordFlags)day[DayField.Flags],
            SunshineInput = (SunshineInput)day[DayField.SunshineInput],
            Revision = (int)day[DayField.Revision],
        };
    }
}

/// <summary>A logger's interval. Irradiance is in W/m² over the valid seconds, and null without any.</summary>
internal sealed record LoggedInterval(DateTimeOffset Start, int Seconds, double? Mean, double? Minimum, double? Maximum, int? SunnySeconds, int ValidSeconds)
{
    public RecordFlags Flags { get; init; }

    /// <summary>The revision of the logger's settings.</summary>
    public int Revision { get; init; }

    /// <summary>The share of the interval's H0 that the pyranometer validly sampled.</summary>
    public double RadiationCoverage { get; init; }

    public double SunshineCoverage { get; init; }

    public DayMarks Marks { get; init; }

    /// <inheritdoc cref="LoggedDay.Rank"/>
    public double Rank { get; init; }

    /// <summary>In µV per W/m², where the archive knows it.</summary>
    public double? Sensitivity { get; init; }

    public DateTimeOffset End => Start.AddSeconds(Seconds);

    public static LoggedInterval From(Record interval)
    {
        bool valid = interval[IntervalField.ValidSeconds] > 0;
        bool sensed = interval[IntervalField.SunshineCoverage] > 0 || interval[IntervalField.SunnySeconds] > 0;
        return new LoggedInterval(
            DateTimeOffset.FromUnixTimeSeconds(interval[IntervalField.Start]),
            (int)interval[IntervalField.Length],
            valid ? interval[IntervalField.Mean] / 100.0 : null,
            valid ? interval[IntervalField.Minimum] / 10.0 : null,
            valid ? interval[IntervalField.Maximum] / 10.0 : null,
            sensed ? (int)interval[IntervalField.SunnySeconds] : null,
            (int)interval[IntervalField.ValidSeconds])
        {
            Flags = (RecordFlags)interval[IntervalField.Flags],
            Revision = (int)interval[IntervalField.Revision],
            RadiationCoverage = interval[IntervalField.RadiationCoverage] / (double)Layout.Whole,
            SunshineCoverage = interval[IntervalField.SunshineCoverage] / (double)Layout.Whole,
        };
    }
}

/// <summary>A logger's health record. Counts, offset and voltage cover the time since the one before.</summary>
/// <param name="Time">Null if the clock was unset.</param>
/// <param name="Cause">Why it was written.</param>
/// <param name="Detail">The code of a fault or restart, or the clock's step in seconds.</param>
internal sealed record LoggedHealth(DateTimeOffset? Time, HealthCause Cause, long Detail)
{
    public long Restarts { get; init; }

    public long MissedSamples { get; init; }

    public long FlashErrors { get; init; }

    public long CardErrors { get; init; }

    /// <summary>The pyranometer's mean reading at night, W/m².</summary>
    public double? NightOffset { get; init; }

    /// <summary>The lowest.</summary>
    public double? SupplyVolts { get; init; }

    public static LoggedHealth From(Record health)
    {
        DateTimeOffset? time = health[HealthField.Time] > 0 ? DateTimeOffset.FromUnixTimeSeconds(health[HealthField.Time]) : null;
        return new LoggedHealth(time, (HealthCause)health[HealthField.Cause], health[HealthField.Detail])
        {
            Restarts = health[HealthField.Restarts],
            MissedSamples = health[HealthField.MissedSamples],
            FlashErrors = health[HealthField.FlashErrors],
            CardErrors = health[HealthField.CardErrors],
            NightOffset = health[HealthField.NightSamples] > 0 ? health[HealthField.NightOffset] / 100.0 : null,
            SupplyVolts = health[HealthField.Supply] > 0 ? health[HealthField.Supply] / 1000.0 : null,
        };
    }
}
