namespace Sunlog.Analysis;

/// <summary>Why a day is not used. The first rule that applies is the one reported.</summary>
internal enum QualityRule
{
    PolarNight,
    MissingBoth,
    MissingRadiation,
    MissingSunshine,
    LowCoverage,
    Twilight,
    RadiationNotPositive,
    DeadRadiation,
    RadiationAboveExtraterrestrial,
    SunshineNegative,
    SunshineAboveDayLength,
    MissingClearSky,
    MissingWeather,
    StuckRadiation,
    StuckSunshine,
    FalseZeroSunshine,
    Outlier,
}

/// <summary>A day that breaks a rule.</summary>
internal readonly record struct FlaggedDay(Point Day, QualityRule Rule)
{
    public bool IsStuck => Rule is QualityRule.StuckRadiation or QualityRule.StuckSunshine;

    /// <summary>Sunshine of 0 that is not believed, on its own or in a spell.</summary>
    public bool IsFalseZero => Rule == QualityRule.FalseZeroSunshine || (Rule == QualityRule.StuckSunshine && Day.Sunshine == 0);
}

/// <summary>A station's record after the quality rules. Several analyses may share one.</summary>
internal sealed class Screening
{
    private readonly Lazy<LevelHistory> _levels;
    private readonly Lazy<IReadOnlyList<FlaggedDay>> _doubts;
    private readonly Lazy<IReadOnlyList<Finding>> _misleading;
    private readonly Lazy<Points> _months;
    private readonly Screening? _onSunshine;
    private readonly Model? _model;

    public Screening(StationRecord record, AnalysisOptions options)
        : this(record, options, new Point[record.Observations.Count], station: 0)
    {
    }

    /// <summary>Leaves <see cref="Used"/> at the start of the room, which must hold every row at first.</summary>
    private Screening(StationRecord record, AnalysisOptions options, ArraySegment<Point> room, int station)
    {
        Record = record;
        _months = new(() => IsDaily ? Means.Monthly(Used, options.KeepIncompleteMonths) : Used);
        var skies = new SkyTable(record, options.Geometry, options.Climate, station);
        Climate = skies.Climate;
        DropsDoubtful = options.DropDoubtful;
        ArraySegment<Point> all = room[..record.Observations.Count];
        Span<Point> rows = all;
        skies.Fill(rows);
        List<FlaggedDay> removed = [];
        bool needsGivenClearSky = options.Basis.ClearSky && Climate is null;
        for (int index = 0; index < rows.Length; index++)
        {
            Measured |= rows[index].Measured;
            bool covered = !(record.Observations[index].Coverage < options.MinimumCoverage);
            if (BrokenRule(rows[index], covered, needsGivenClearSky) is { } rule)
            {
                removed.Add(new FlaggedDay(rows[index], rule));
            }
        }

        // These two look at the removed rows too, which are not kept among the others.
        FlaggedDay[] stuck = IsDaily ? Analysis.Doubts.Stuck(all) : [];
        Finding? lowSunshine = IsDaily ? LowSunshine.Find(Name, all) : null;

        ArraySegment<Point> passed = Remove(all, removed);
        Lazy<LevelHistory> levels = _levels = new(() => new LevelHistory(passed, record.Resolution));
        _doubts = new(() => IsDaily ? Analysis.Doubts.Find(stuck, passed, levels.Value) : []);
        _misleading = new(() => MisleadingData.In(this, lowSunshine));
        Used = passed;
        Removed = removed;
        if (options.DropDoubtful)
        {
            HashSet<DateOnly> usable = [.. passed.Select(day => day.Date)];
            FlaggedDay[] dropped = [.. Doubts.Where(doubt => usable.Remove(doubt.Day.Date)).OrderBy(flag => flag.Day.Date)];
            Removed = [.. removed.Concat(dropped).OrderBy(flag => flag.Day.Date)];
            Used = Remove(passed, dropped);
            _levels = dropped.Length == 0 ? levels : new(() => new LevelHistory(Used, record.Resolution));
        }
    }

    private Screening(Screening onSunshine, Model model, AnalysisOptions options, ArraySegment<Point> room)
    {
        (_onSunshine, _model) = (onSunshine, model);
        (Record, Climate, Measured, DropsDoubtful) = (onSunshine.Record, onSunshine.Climate, onSunshine.Measured, onSunshine.DropsDoubtful);
        (_levels, _doubts, _misleading) = (onSunshine._levels, onSunshine._doubts, onSunshine._misleading);
        _months = new(() => IsDaily ? WeatherDays.Months(Used, options.KeepIncompleteMonths) : Used);
        (Used, Removed) = WeatherDays.Of(onSunshine, model, options, room);
    }

    /// <summary>The station as models of sunshine see it. Breaks, doubts and findings are always of these days.</summary>
    public Screening OnSunshine => _onSunshine ?? this;

    public StationRecord Record { get; }

    public string Name => Record.Name;

    public bool IsDaily => Record.Resolution == Resolution.Daily;

    public bool IsDated => Record.Resolution != Resolution.Climatology;

    /// <summary>The climate of Hottel's Hc, or null where Hc is the record's own.</summary>
    public HottelClimate? Climate { get; }

    /// <summary>What one row is called.</summary>
    public string RowNoun => IsDaily ? "day" : "month";

    public bool DropsDoubtful { get; }

    /// <summary>What any of the rows has to estimate from.</summary>
    public Predictors Measured { get; }

    /// <summary>The rows that passed, at the record's own resolution.</summary>
    public Points Used { get; }

    /// <summary>The monthly means that are complete enough to use.</summary>
    public Points Months => _months.Value;

    public IReadOnlyList<FlaggedDay> Removed { get; }

    /// <summary>Stuck values, false zeros and outliers, which stay in unless the user asks.</summary>
    public IReadOnlyList<FlaggedDay> Doubts => _doubts.Value;

    /// <summary>What would fool a fit, in all the record.</summary>
    public IReadOnlyList<Finding> Misleading => _misleading.Value;

    public Pairing Pairing => field ??= _onSunshine?.Pairing ?? new Pairing(IsDaily ? Used : []);

    public IReadOnlyList<Break> Breaks => field ??= [.. _levels.Value.Breaks.Select(step => step.Among(Record.Events))];

    /// <summary>Whether there were enough dated rows to look for breaks and outliers.</summary>
    public bool WasSearched => _levels.Value.WasSearched;

    /// <summary>Applies the quality rules to each station. Their used rows follow each other in memory, ready to be pooled.</summary>
    public static Screening[] Of(IReadOnlyList<StationRecord> records, AnalysisOptions options, CancellationToken cancellation)
    {
        options.RequireSound();
        Heap.TrimAfter(records.Count);
        ArraySegment<Point> room = new Point[records.Sum(record => record.Observations.Count)];
        var stations = new Screening[records.Count];
        for (int station = 0; station < stations.Length; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            stations[station] = new Screening(records[station], options, room, station);
            room = room[stations[station].Used.Length..];
        }

        return stations.Length > 0 ? stations : throw new InputException("There is no station to analyse.");
    }

    /// <summary>The stations with the days that a model can use, which again follow each other in memory.</summary>
    public static IReadOnlyList<Screening> For(IReadOnlyList<Screening> stations, Model model, AnalysisOptions options)
    {
        if (!model.UsesWeather)
        {
            return [.. stations.Select(station => station.OnSunshine)];
        }

        if (stations.All(station => station._model == model))
        {
            return stations;
        }

        ArraySegment<Point> room = new Point[stations.Sum(station => station.Record.Observations.Count)];
        var screened = new Screening[stations.Count];
        for (int place = 0; place < screened.Length; place++)
        {
            screened[place] = new Screening(stations[place].OnSunshine, model, options, room);
            room = room[screened[place].Used.Length..];
        }

        return screened;
    }

    public static string Describe(QualityRule rule) => rule switch
    {
        QualityRule.PolarNight => "polar night, where K and s are undefined",
        QualityRule.MissingBoth => "no radiation and no sunshine value",
        QualityRule.MissingRadiation => "no radiation value",
        QualityRule.MissingSunshine => "no sunshine value",
        QualityRule.LowCoverage => "too little of the day was sampled",
        QualityRule.Twilight => "twilight, with H0 under 1 MJ/m²",
        QualityRule.RadiationNotPositive => "radiation is zero or negative",
        QualityRule.DeadRadiation => "radiation is near zero, as from a dead sensor",
        QualityRule.RadiationAboveExtraterrestrial => "radiation is not below H0",
        QualityRule.SunshineNegative => "sunshine is negative",
        QualityRule.SunshineAboveDayLength => "sunshine is longer than the day",
        QualityRule.MissingClearSky => "no clear-sky value",
        QualityRule.MissingWeather => "too few of the measurements that the model needs",
        QualityRule.StuckRadiation => "radiation repeats day after day",
        QualityRule.StuckSunshine => "sunshine repeats day after day",
        QualityRule.FalseZeroSunshine => "no sunshine under a bright sky",
        _ => "far from the station's relation of H to n",
    };

    /// <summary>All rows, with NaN for what is missing. They are put together anew, so that a network's days are not kept twice.</summary>
    public Points Rows() => Merged(OnSunshine.Used, OnSunshine.Removed);

    public Finding Finding(string kind, string message, DateOnly? from = null, DateOnly? to = null) => new(kind, Name, message) { From = from, To = to };

    /// <summary>Long-term means have no dates to give.</summary>
    public Finding Finding(string kind, string message, IReadOnlyList<DateSpan> dates) => IsDated
        ? Finding(kind, message).During(dates)
        : Finding(kind, message);

    /// <summary>The days that these rows stand for.</summary>
    public List<DateSpan> DatesOf(IEnumerable<Point> rows) =>
        DateSpan.Join(rows.Select(row => IsDaily ? new DateSpan(row.Date, row.Date) : DateSpan.MonthOf(row.Date)));

    /// <summary>The breaks that have days of a period on both sides.</summary>
    public List<Break> BreaksWithin(DateOnly first, DateOnly last) => [.. Breaks.Where(step => step.Date > first && step.Date <= last)];

    /// <summary>How many days each rule removed, in words.</summary>
    public string RemovedInWords() =>
        string.Join("; ", Removed.CountBy(flag => flag.Rule).OrderBy(count => count.Key).Select(count => $"{Describe(count.Key)}: {count.Value}"));

    /// <summary>Undoes <see cref="Remove"/>.</summary>
    private static Points Merged(Points kept, IReadOnlyList<FlaggedDay> removed)
    {
        if (removed.Count == 0)
        {
            return kept;
        }

        var rows = new Point[kept.Length + removed.Count];
        int next = 0, taken = 0;
        foreach (FlaggedDay flag in removed)
        {
            while (taken < kept.Length && kept[taken].Date < flag.Day.Date)
            {
                rows[next++] = kept[taken++];
            }

            rows[next++] = flag.Day;
        }

        kept.AsSpan(taken..).CopyTo(rows.AsSpan(next));
        return rows;
    }

    /// <summary>Closes up the rows in place. Both are in order of date.</summary>
    private static ArraySegment<Point> Remove(ArraySegment<Point> rows, IReadOnlyList<FlaggedDay> removed)
    {
        Span<Point> all = rows;
        int skipped = 0;
        for (int index = 0; index < all.Length; index++)
        {
            if (skipped < removed.Count && removed[skipped].Day.Date == all[index].Date)
            {
                skipped++;
            }
            else if (skipped > 0)
            {
                all[index - skipped] = all[index];
            }
        }

        return rows[..^skipped];
    }

    public static QualityRule? BrokenRule(in Point day, bool covered, bool needsGivenClearSky) => day switch
    {
        { Sky.IsDark: true } => QualityRule.PolarNight,
        { Radiation: double.NaN, Sunshine: double.NaN } => QualityRule.MissingBoth,
        { Radiation: double.NaN } => QualityRule.MissingRadiation,
        { Sunshine: double.NaN } => QualityRule.MissingSunshine,
        _ when !covered => QualityRule.LowCoverage,
        { Sky.IsTwilight: true } => QualityRule.Twilight,
        { Radiation: <= 0 } => QualityRule.RadiationNotPositive,
        _ when MisleadingData.IsDead(day) => QualityRule.DeadRadiation,
        { Clearness: >= 1 } => QualityRule.RadiationAboveExtraterrestrial,
        { Sunshine: < 0 } => QualityRule.SunshineNegative,
        { Fraction: > 1 } => QualityRule.SunshineAboveDayLength,
        { Sky.ClearSky: double.NaN } when needsGivenClearSky => QualityRule.MissingClearSky,
        _ => null,
    };
}
