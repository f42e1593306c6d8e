namespace Sunlog.Stations;

/// <summary>A day of an archived station. What the logger measured counts, unless it covered only a part and an import has more.</summary>
/// <param name="Values">The measurements.</param>
/// <param name="Flags">Those of whichever gave a value.</param>
/// <param name="Marks">What the archive adds to them.</param>
/// <param name="Latitude">The station's.</param>
internal sealed record StationDay(Observation Values, RecordFlags Flags, DayMarks Marks, double Latitude)
{
    /// <summary>An export rounds coverage, and importing it again must not count as more.</summary>
    private const double CoverageTolerance = 0.005;

    /// <summary>The logger's day, where it gave a value or nothing else did.</summary>
    public LoggedDay? Logged { get; init; }

    /// <summary>The log or import that gave it; the import, where that had more than the logger.</summary>
    public SourceId Source { get; init; }

    public DateOnly Date => Values.Date;

    public bool IsExcluded => Marks.HasFlag(DayMarks.Excluded);

    public bool HasDoubtfulDate => IsOfDoubtfulDate(Flags, Marks);

    /// <summary>Whether it goes into an analysis.</summary>
    public bool Counts => !IsExcluded && !HasDoubtfulDate;

    public double Extraterrestrial => Sun.Extraterrestrial;

    public double DayLength => Sun.DayLength;

    public double? Clearness => Logged?.Radiation == Values.Radiation ? Sun.Clearness : Extraterrestrial > 0 ? Values.Radiation / Extraterrestrial : null;

    public string FlagNames => Flags.NamesWith(Marks);

    private LoggedDay Sun => Logged ?? DayBuilder.UnderSun(new LoggedDay(Date, null, null, 0, 0, null), Latitude);

    public static bool IsOfDoubtfulDate(RecordFlags flags, DayMarks marks) =>
        marks.HasFlag(DayMarks.Misdated) || (flags.HasFlag(RecordFlags.GuessedTime) && !marks.HasFlag(DayMarks.Redated));

    public static StationDay Of(LoggedDay day, double latitude) => new(day.Values, day.Flags, day.Marks, latitude)
    {
        Logged = day,
        Source = SourceId.OfLog(day.Log),
    };

    /// <summary>This day with what another day of the same date, from a file, has more.</summary>
    public StationDay FilledFrom(StationDay imported)
    {
        if (IsExcluded != imported.IsExcluded)
        {
            return IsExcluded ? imported : this;
        }

        if (Values.IsEmpty() ? !imported.Values.IsEmpty() : HasDoubtfulDate && imported.Values.HasSun())
        {
            return imported;
        }

        Quantity[] taken = [.. Quantity.Archived.Where(quantity => Prefers(imported.Values, quantity))];
        if (taken.Length == 0)
        {
            return this;
        }

        Observation values = taken.Aggregate(Values, (day, quantity) => quantity.With(day, quantity.Of(imported.Values)));
        if (!taken.Contains(Quantity.Radiation) && !taken.Contains(Quantity.Sunshine))
        {
            return this with { Values = values, Marks = Marks | DayMarks.Imported };
        }

        double? Coverage(Quantity sensor) => taken.Contains(sensor) ? imported.Values.Coverage : CoverageOf(sensor);
        double? least = new[] { Quantity.Radiation, Quantity.Sunshine }.Where(sensor => sensor.Of(values) is not null).Min(Coverage);
        RecordFlags derived = (taken.Contains(Quantity.Sunshine) ? imported.Flags : Flags) & RecordFlags.DerivedSunshine;
        return this with
        {
            Values = values with { Coverage = least, Sensors = new(Coverage(Quantity.Radiation), Coverage(Quantity.Sunshine)) },
            Flags = ((Flags | imported.Flags) & ~RecordFlags.DerivedSunshine) | derived,
            Marks = Marks | imported.Marks,
            Source = imported.Source,
        };
    }

    private double? CoverageOf(Quantity sensor) =>
        sensor == Quantity.Radiation ? Values.Sensors?.Radiation ?? Values.Coverage
        : sensor == Quantity.Sunshine ? Values.Sensors?.Sunshine ?? Values.Coverage
        : null;

    /// <summary>A file that gives no coverage is taken to have whole days.</summary>
    private bool Prefers(Observation imported, Quantity quantity)
    {
        if (quantity.Of(imported) is null || quantity.Of(Values) is null)
        {
            return quantity.Of(imported) is not null;
        }

        return CoverageOf(quantity) is < LoggedDay.EnoughCoverage and var own && (imported.Coverage ?? 1) > own + CoverageTolerance;
    }
}
