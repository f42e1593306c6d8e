namespace Sunlog.Files;

/// <summary>Sums sub-daily rows to the station's days. A gap is never filled: a day with too little of its H0 covered has no value.</summary>
internal sealed class IntervalSums(IntervalLog log, Recipe recipe, Site site, ReadOptions options, StationClock clock, StampPosition position)
{
    private readonly Dictionary<int, DaySum> _days = [];
    private readonly bool[] _possible = new bool[log.Columns.Length];
    private readonly double[] _amounts = new double[log.Columns.Length];
    private readonly bool[] _running = Array.ConvertAll(log.Columns, column => recipe[column.Quantity] is { IsRunning: true });
    private readonly bool _followsSun = log.Columns.Any(column => column.Quantity.FollowsSun);
    private long _repeats;
    private long _conflicts;
    private long _impossible;
    private long _positive;
    private long _tooHigh;
    private string? _firstImpossible;

    /// <summary>Is given every row too, where hours are wanted.</summary>
    public HourSums? Hours { get; init; }

    public IntervalSums AddAll()
    {
        // A row's length depends on its neighbours, so each is added when the next is known.
        int step = recipe.Step!.Value;
        (long Moment, int Step)? held = null;
        float[] values = new float[log.Columns.Length];
        long gapBefore = long.MaxValue;
        foreach ((int day, DayRows rows) in log.Days())
        {
            step = SteadyStep(rows) ?? step;
            for (int row = 0; row < rows.Count; row++)
            {
                long moment = ((long)day * Stamp.SecondsPerDay) + rows.Second(row);
                if (held?.Moment == moment)
                {
                    Reconcile(moment, values, rows[row]);
                    continue;
                }

                if (held is { } last)
                {
                    Add(last.Moment, values, last.Step, gapBefore, moment - last.Moment);
                    gapBefore = moment - last.Moment;
                }

                held = (moment, step);
                rows[row].CopyTo(values);
            }
        }

        if (held is { } final)
        {
            Add(final.Moment, values, final.Step, gapBefore, long.MaxValue);
        }

        return this;
    }

    /// <summary>Set if so many readings are impossible that the days without one would be the dull days only.</summary>
    public string? Misgiving => _tooHigh >= 3 && _tooHigh > 0.05 * _positive
        ? $"{_tooHigh} of {_positive} readings are impossibly high; the first that cannot be is {_firstImpossible}. Check --radiation-unit and --sunshine-unit."
        : null;

    /// <summary>The complete days. Impossible readings are gaps, unless they are let in so that a wrong unit shows in the sums.</summary>
    public List<Entry> Days(bool withImpossible)
    {
        // Fine readings of humidity give its extremes too, unless those have columns or are switched off.
        bool givesExtremes = recipe.Step <= Rivals.LongestStepForExtremes
            && new[] { Quantity.MaxHumidity, Quantity.MinHumidity }.All(extreme => recipe[extreme] is null && options[extreme].Column is null);
        List<Entry> days = [];
        foreach ((int number, DaySum sum) in _days.OrderBy(pair => pair.Key))
        {
            var day = new Observation(DateOnly.FromDayNumber(number), null, null);
            for (int column = 0; column < sum.Values.Length; column++)
            {
                Quantity quantity = log.Columns[column].Quantity;
                double? total = sum.Values[column].Total(withImpossible, options.Completeness) / quantity.Units[0].Factor;

                // Rows are kept in single precision, which would make 21.3 °C 21.299999.
                day = quantity.With(day, log.IsWeather && total is { } value ? Math.Round(value, 3) : total);
            }

            if (givesExtremes && day.Humidity is not null)
            {
                DayValue humidity = sum.Values[log.ColumnOf(Quantity.Humidity)];
                day = day with { MaxHumidity = Math.Round(humidity.Greatest, 3), MinHumidity = Math.Round(humidity.Least, 3) };
            }

            days.AddRange(log.Columns.All(column => column.Quantity.Of(day) is null) ? [] : [new Entry(day, 0, recipe.Table)]);
        }

        return days;
    }

    /// <summary>Where nights are blank, rows placed a step late leave the morning uncovered. Null unless the other stamp completes far more days.</summary>
    public string? DoubtOfStamp(int complete)
    {
        if (recipe is not { Stamp: null, Step: >= 1800 } || complete >= 0.8 * _days.Count)
        {
            return null;
        }

        int ended = new IntervalSums(log, recipe, site, options, clock, StampPosition.End).AddAll().Days(withImpossible: false).Count;
        return ended > complete + (0.1 * _days.Count)
            ? $"{complete} days are complete if stamps mark the start of their rows, as assumed, but {ended} if they mark the end. If they do, add --stamp end."
            : null;
    }

    public string Describe(List<Entry> days)
    {
        bool sunny = days.Exists(day => day.Values.Sunshine is not null);
        int whole = days.Count(day => (recipe[Quantity.Radiation] is null || day.Values.Radiation is not null) && (!sunny || day.Values.Sunshine is not null));
        string assumed = recipe.Stamp is null ? " (assumed; see --stamp)" : "";
        return $"Rows of {Wording.Duration(recipe.Step!.Value)}, stamped at their {position.Word()}{assumed}, are summed to {clock.Description}: "
            + $"{Spelling.Count(whole, "day")} complete, "
            + $"{_days.Count - whole} with less than {options.Completeness * 100:0.#} % of H0 covered (see --completeness)."
            + (_repeats == 0 ? "" : $" {Spelling.Count(_repeats, "repeated row")} counted once.")
            + (_conflicts == 0 ? "" : $" {Spelling.Count(_conflicts, "stamp")} with conflicting values left out.")
            + (_impossible == 0 ? "" : $" {Spelling.Count(_impossible, "impossible reading")} taken as gaps, the first {_firstImpossible}.");
    }

    /// <summary>The spacing of a day's rows if nearly all keep to it, so that a logger may change its interval within a record.</summary>
    private static int? SteadyStep(DayRows rows)
    {
        if (rows.Count < 8)
        {
            return null;
        }

        int Gap(int row) => rows.Second(row) - rows.Second(row - 1);
        int candidate = Gap(rows.Count / 2), agreeing = Enumerable.Range(1, rows.Count - 1).Count(row => Gap(row) == candidate);
        return candidate > 0 && agreeing >= 0.9 * (rows.Count - 1) ? candidate : null;
    }

    private string When(long moment) => $"{new DateTime(moment * TimeSpan.TicksPerSecond):yyyy-MM-dd HH:mm:ss}{(clock.Shift == 0 ? "" : " UTC")}";

    private void Reconcile(long moment, float[] held, ReadOnlySpan<float> again)
    {
        float One(float a, float b)
        {
            if (float.IsNaN(a) || float.IsNaN(b) || a == b)
            {
                return float.IsNaN(a) ? b : a;
            }

            // A clock that leaves summer time repeats an hour of the night, where nothing is at stake.
            double fromNoon = Math.Abs(((moment + clock.Shift) % Stamp.SecondsPerDay) - clock.Noon) / 3600;
            if (fromNoon > (SumOf(moment + clock.Shift).Sun.DayLengthHours / 2) + 0.5)
            {
                return Math.Min(a, b);
            }

            _conflicts++;
            return options.SkipBadRows || log.IsWeather ? float.NegativeInfinity : throw recipe.Table.Refusal(
                $"two rows for {When(moment)} have different values.",
                "If they are of different stations, use --station-column or --where.",
                [.. StationColumn.Remedies(recipe), Remedy.SkipBadRows]);
        }

        _repeats++;
        for (int column = 0; column < held.Length; column++)
        {
            held[column] = One(held[column], again[column]);
        }
    }

    private void Add(long moment, float[] values, int step, long gapBefore, long gapAfter)
    {
        // A stamp that is a little early or late leaves neither a hole nor an overlap.
        long gap = position == StampPosition.End ? gapBefore : gapAfter;
        double length = gap <= 1.5 * step ? gap : step;
        double start = moment + clock.Shift - (position switch { StampPosition.End => length, StampPosition.Middle => length / 2, _ => 0 });
        for (int column = 0; column < values.Length; column++)
        {
            (Quantity quantity, bool isRate) = log.Columns[column];
            _amounts[column] = isRate ? values[column] * length : values[column];

            // A total that is kept in coarse steps may add more in one row than the row can hold.
            _possible[column] = _running[column]
                ? values[column] >= 0
                : Possible(isRate ? values[column] : values[column] / Math.Max(step, length), quantity.Bounds, moment);
        }

        for (double from = start, to; from < start + length; from = to)
        {
            double midnight = Math.Floor(from / Stamp.SecondsPerDay) * Stamp.SecondsPerDay;
            to = Math.Min(start + length, midnight + Stamp.SecondsPerDay);
            DaySum day = SumOf((long)midnight);
            double sunShare = _followsSun ? day.ShareBetween(from - midnight, to - midnight) : 0;
            for (int column = 0; column < values.Length; column++)
            {
                double amount = _amounts[column] * ((to - from) / length);
                day.Values[column].Add(amount, to - from, sunShare, _possible[column]);
                Hours?.Add(log.Columns[column].Quantity, clock, from, to, _possible[column] ? amount : 0);
            }
        }
    }

    private bool Possible(double rate, Bounds bounds, long moment)
    {
        double most = bounds.Most * bounds.Slack;
        _positive += rate > 0 ? 1 : 0;
        _tooHigh += rate > most ? 1 : 0;
        if (double.IsFinite(rate) && (rate < bounds.Least || rate > most))
        {
            _impossible++;
            _firstImpossible ??= $"{rate / bounds.Unit.Factor:0.#} {bounds.Unit.Name} at {When(moment)}";
        }

        return rate >= bounds.Least && rate <= most;
    }

    private DaySum SumOf(long moment)
    {
        int number = (int)(moment / Stamp.SecondsPerDay);
        if (!_days.TryGetValue(number, out DaySum? day))
        {
            DayValue[] values = Array.ConvertAll(log.Columns, column => new DayValue(column.Quantity));
            day = _days[number] = new DaySum(site.Latitude, DateOnly.FromDayNumber(number), clock.Noon, values);
        }

        return day;
    }
}
