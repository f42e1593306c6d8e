namespace Sunlog.Analysis;

/// <summary>
/// Goes through a station's record as it would have come in, holding each last 30 days against the year before them.
/// What its neighbours' sensors show on the same days is weather, and is taken out.
/// </summary>
internal sealed class SensorWatch
{
    public const int RecentDays = 30;

    private const int MostNeighbours = 5;
    private const double FarthestKilometres = 300;
    private const int UsualDays = 365;

    // Sound sensors drift apart by a few percent with the season, and errors linger, so both limits are wide.
    private const double LeastShift = 0.06;
    private const double StandardErrors = 4.5;

    // A fault is over once so many days show less than a third of it.
    private const int RecoveryDays = 15;
    private const int DaysForCause = 90;

    // A sensor is named beyond doubt only where it is this many times as likely as the other.
    private const double LeastOdds = 10;
    private const double LeastRadiationSpread = 0.015;

    private readonly SensorSeries _station;
    private readonly SensorPair[] _pairs;

    private SensorWatch(SensorSeries station, IEnumerable<SensorSeries> neighbours)
    {
        _station = station;
        _pairs = [.. neighbours.Select(neighbour => new SensorPair(station, neighbour))];
    }

    /// <summary>The others that are near enough to share a site's weather, nearest first.</summary>
    public static IEnumerable<T> Near<T>(Site site, IEnumerable<T> others, Func<T, Site> siteOf) => others
        .Where(other => Distance.Separation(site, siteOf(other)) <= FarthestKilometres)
        .OrderBy(other => Distance.Separation(site, siteOf(other)));

    /// <summary>In order of date. Of the neighbours, which come nearest first, only as many are asked for as are needed.</summary>
    public static IReadOnlyList<SensorChange> Changes(SensorSeries station, IEnumerable<SensorSeries> near)
    {
        const int FewestShared = SensorPair.FewestUsualDays + (RecentDays / 2);
        IEnumerable<SensorSeries> concurrent = near.Where(neighbour => station.DaysShared(neighbour) >= FewestShared).Take(MostNeighbours);
        return station.Length < FewestShared ? [] : new SensorWatch(station, concurrent).Search();
    }

    private List<SensorChange> Search()
    {
        List<SensorChange> changes = [];
        int firstUsual = 0;
        for (int end = RecentDays; end <= _station.Length && _pairs.Length > 0; end++)
        {
            int start = end - RecentDays;
            Range usual = Math.Min(start, Math.Max(firstUsual, start - UsualDays))..start;
            if (Shift(usual, start..end) is not { } shift || !IsAlarm(shift))
            {
                continue;
            }

            int onset = Onset(usual, end, shift.AgainstNeighbour);
            usual = usual.Start..Math.Min(onset, start);
            int? recovery = Recovery(usual, end, shift.AgainstNeighbour);
            if (IsOwn(Shift(usual, onset..Math.Min(onset + RecentDays, recovery ?? _station.Length)) ?? shift))
            {
                Add(changes, Describe(usual, onset, recovery, shift));
            }

            if (recovery is int sound)
            {
                Array.ForEach(_pairs, pair => pair.Forget(onset..sound));
                end = Math.Max(end, sound);
            }
            else
            {
                firstUsual = onset;
            }
        }

        return changes;
    }

    /// <summary>A fault that seemed over for a few dull weeks is still the same fault.</summary>
    private static void Add(List<SensorChange> changes, SensorChange change)
    {
        bool continues = changes is [.., { Until: { } until } last]
            && Math.Sign(last.Share) == Math.Sign(change.Share)
            && change.Since.DayNumber - until.DayNumber < 2 * RecentDays;
        if (continues)
        {
            changes[^1] = changes[^1] with { Until = change.Until };
        }
        else
        {
            changes.Add(change);
        }
    }

    private static bool IsAlarm(SensorShift shift) => Math.Abs(shift.AgainstNeighbour) > double.Hypot(LeastShift, StandardErrors * shift.StandardError);

    /// <summary>The station's own sensors must show half of it, or it is the neighbours that have changed.</summary>
    private static bool IsOwn(SensorShift shift) => shift.Alone / shift.AgainstNeighbour > 0.5;

    /// <summary>The median over the neighbours, so that one faulty neighbour among three does no harm.</summary>
    private SensorShift? Shift(Range usual, Range recent)
    {
        Span<double> against = stackalloc double[_pairs.Length];
        Span<double> alone = stackalloc double[_pairs.Length];
        Span<double> errors = stackalloc double[_pairs.Length];
        int count = 0;
        foreach (SensorPair pair in _pairs)
        {
            if (pair.Shift(usual, recent) is { } shift)
            {
                (against[count], alone[count], errors[count]) = shift;
                count++;
            }
        }

        return count == 0 ? null : new SensorShift(Spread.Median(against[..count]), Spread.Median(alone[..count]), Spread.Median(errors[..count]));
    }

    private int Onset(Range usual, int end, double shift)
    {
        int earliest = Math.Max(usual.Start.Value + SensorPair.FewestUsualDays, end - (2 * RecentDays));
        return Enumerable.Range(earliest, end - earliest).MaxBy(day => _pairs.Sum(pair => pair.Support(usual, day..end, shift)));
    }

    /// <summary>The first day on which the sensors agree as before; null if a year, or the record, ends without one.</summary>
    private int? Recovery(Range usual, int noticed, double shift)
    {
        for (int end = noticed + 1; end <= Math.Min(_station.Length, noticed + UsualDays); end++)
        {
            if (Shift(usual, (end - RecoveryDays)..end)?.AgainstNeighbour / shift < 1.0 / 3)
            {
                int earliest = Math.Max(noticed - RecoveryDays, end - RecentDays);
                int sound = Enumerable.Range(earliest, end - earliest).MinBy(day => _pairs.Sum(pair => pair.Support(usual, day..end, shift)));
                return Math.Max(sound, noticed);
            }
        }

        return null;
    }

    private SensorChange Describe(Range usual, int onset, int? recovery, SensorShift noticed)
    {
        Range during = onset..Math.Min(recovery ?? _station.Length, onset + DaysForCause);
        double shift = (Shift(usual, during) ?? noticed).AgainstNeighbour;
        DateOnly? until = recovery is int sound ? DateAt(sound - 1) : null;
        int compared = _pairs.Count(pair => double.IsFinite(pair.RadiationShift(usual, during)));
        double logOdds = LogOddsOnPyranometer(usual, during, shift);
        ChangedSensor sensor = logOdds < 0 ? ChangedSensor.SunshineRecorder : ChangedSensor.Pyranometer;
        return new SensorChange(DateAt(onset), until, Math.Exp(shift) - 1, sensor, Math.Abs(logOdds) > Math.Log(LeastOdds), Math.Max(1, compared));
    }

    /// <summary>If the pyranometer has changed, its radiation has moved against the neighbours' by the whole shift; if the recorder has, by none.</summary>
    private double LogOddsOnPyranometer(Range usual, Range during, double shift)
    {
        int months = (usual.End.Value - usual.Start.Value) / RecentDays;
        IEnumerable<int> starts = Enumerable.Range(1, months).Select(back => usual.End.Value - (back * RecentDays));
        IEnumerable<Range> earlier = starts.Select(start => start..(start + RecentDays));
        double[] byChance = [.. earlier.Select(month => RadiationShift(usual, month)).Where(double.IsFinite)];

        // The usual days' own mean was taken out of those, and few months show only a part of the year's spread.
        double variance = (byChance.Sum(moved => moved * moved) / Math.Max(byChance.Length - 2, 0.5)) + (LeastRadiationSpread * LeastRadiationSpread);
        return shift * (RadiationShift(usual, during) - (shift / 2)) / variance;
    }

    private double RadiationShift(Range usual, Range recent) =>
        _pairs.Select(pair => pair.RadiationShift(usual, recent)).Where(double.IsFinite).ToArray() is [_, ..] shifts ? Spread.Median(shifts) : double.NaN;

    private DateOnly DateAt(int place) => DateOnly.FromDayNumber(_station.FirstDay + place);
}
