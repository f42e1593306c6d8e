namespace Sunlog.Files;

/// <summary>Gathers a station's weather from all its tables, and lays it beside the radiation and sunshine. Nothing here refuses a file.</summary>
internal sealed class StationWeather(Site site, Resolution resolution, ReadOptions options, Action<string, string> warn)
{
    // With more such days than this, the two columns are swapped or are not the extremes.
    private const double MostInvertedShare = 0.1;

    private readonly Dictionary<DateOnly, Observation> _days = [];
    private readonly HashSet<(DateOnly Date, Quantity Quantity)> _conflicts = [];

    /// <summary>The days with their weather, and the days that have weather alone, in order of date.</summary>
    public List<Observation> AddTo(List<Observation> days, List<Series> tables)
    {
        List<(Series Table, IReadOnlyList<Observation> Days)> parts = [.. Gather(tables)];
        DoubtCelsius(parts.FindAll(part => AssumesCelsius(part.Table)));
        parts.ForEach(part => Add(part.Days, part.Table));
        tables.ForEach(table => table.Weather.Clear());
        if (_days.Count == 0)
        {
            return days;
        }

        tables[^1].Recipe.Table.Input.Account.AddRange(Screen());
        foreach (Observation day in days)
        {
            _days[day.Date] = _days.TryGetValue(day.Date, out Observation weather) ? Join.Merge(weather, day) : day;
        }

        return [.. _days.Values.OrderBy(day => day.Date.DayNumber)];
    }

    private static Observation MeanDay(Observation month, Recipe recipe)
    {
        // Without /month nothing says whether a month's rain is its total or its mean day.
        bool isTotal = recipe[Quantity.Rain] is { Unit.IsPerMonth: true };
        double? rain = isTotal ? Quantity.Rain.Of(month) / DateTime.DaysInMonth(month.Date.Year, month.Date.Month) : null;
        return Quantity.Rain.With(month, rain) with { Date = month.Date.AddDays(1 - month.Date.Day) };
    }

    private static void DoubtRunningRain(Series table, Func<bool> looksRunning)
    {
        if (table.Recipe[Quantity.Rain] is { IsRunning: false } rain && looksRunning())
        {
            table.TrustedWeather = [.. table.TrustedWeather.Where(quantity => quantity != Quantity.Rain)];
            table.Recipe.Table.Input.Account.Add($"{rain.Column} is left out after all: it looks like a running total. See --running-total.");
        }
    }

    private static bool AssumesCelsius(Series table)
    {
        Quantity[] temperatures = [.. table.TrustedWeather.Where(quantity => quantity.Units == WeatherUnits.OfTemperature)];
        return temperatures.Length > 0 && temperatures.All(quantity => table.Recipe[quantity]!.UnitAssumed);
    }

    /// <summary>In a cold season °F stay within the limits of °C. Rain without a unit goes with them, since it would be in inches.</summary>
    private void DoubtCelsius(List<(Series Table, IReadOnlyList<Observation> Days)> parts)
    {
        if (Warmth.Of(parts.SelectMany(part => part.Days), site.Latitude) is not { } warmth || warmth is { MayBeCelsius: true, MayBeFahrenheit: false })
        {
            return;
        }

        string finding = warmth.MayBeCelsius
            ? "they are read as °C, but at this latitude and season they could be °F"
            : "they are too warm for °C at this latitude and season, as °F would be. They are left out after all, and so is any rain without a unit";
        warn("doubtful-unit", parts[0].Table.Recipe.Table.At($"the temperatures have no unit; {finding}. Give it with --tmax-unit and --tmin-unit.", 0));
        foreach ((Series table, _) in warmth.MayBeCelsius ? [] : parts)
        {
            table.TrustedWeather = [.. table.TrustedWeather.Where(quantity => quantity == Quantity.Humidity || !table.Recipe[quantity]!.UnitAssumed)];
        }
    }

    private IEnumerable<(Series Table, IReadOnlyList<Observation> Days)> Gather(List<Series> tables)
    {
        foreach (Series table in tables.Where(table => table.Resolution == resolution))
        {
            DoubtRunningRain(table, () => resolution == Resolution.Daily && RunningTotals.LookRunning(table.Weather, Quantity.Rain));
            yield return (table, resolution == Resolution.Daily ? table.Weather : table.Weather.ConvertAll(month => MeanDay(month, table.Recipe)));
        }

        IEnumerable<Series> subDaily = tables.Where(table => table.WeatherIntervals is not null && resolution == Resolution.Daily);
        static string Kind(Series table) => table.WeatherIntervals!.Kind(table.Recipe) + string.Concat(table.TrustedWeather.Select(quantity => quantity.Heading));
        foreach (IGrouping<string, Series> alike in subDaily.GroupBy(Kind))
        {
            Series first = alike.First();
            IntervalLog log = first.WeatherIntervals!;
            alike.Skip(1).ToList().ForEach(table => log.Absorb(table.WeatherIntervals!));
            DoubtRunningRain(first, () => RunningTotals.LookRunning(log, log.ColumnOf(Quantity.Rain)));
            RunningTotals.Difference(log, first.Recipe);
            var clock = StationClock.Of(log, first.Recipe, site, options, doubt: _ => { });
            var sums = new IntervalSums(log, first.Recipe, site, options with { SkipBadRows = true }, clock, first.Recipe.Stamp ?? StampPosition.Start);
            yield return (first, sums.AddAll().Days(withImpossible: false).ConvertAll(entry => entry.Values));
        }
    }

    private void Add(IEnumerable<Observation> days, Series table)
    {
        Quantity[] doubted = [.. table.Recipe.Quantities.Where(quantity => quantity.IsWeather).Except(table.TrustedWeather)];
        foreach (Observation read in days)
        {
            Observation day = doubted.Length == 0 ? read : doubted.Aggregate(read, (kept, quantity) => quantity.With(kept, null));
            _days[day.Date] = _days.TryGetValue(day.Date, out Observation held) ? Merge(held, day) : day;
        }
    }

    private Observation Merge(Observation held, Observation day)
    {
        foreach (Quantity quantity in Quantity.Weather)
        {
            if (quantity.Of(held) - quantity.Of(day) is < -1e-3 or > 1e-3)
            {
                _conflicts.Add((day.Date, quantity));
            }

            held = quantity.With(held, quantity.Of(held) ?? quantity.Of(day));
        }

        return held;
    }

    /// <summary>Takes out what contradicts itself, and says so.</summary>
    private List<string> Screen()
    {
        List<string> notes = [];
        foreach ((DateOnly date, Quantity quantity) in _conflicts)
        {
            _days[date] = quantity.With(_days[date], null);
        }

        if (_conflicts.Count > 0)
        {
            notes.Add($"Left out: {Spelling.Count(_conflicts.Count, "weather value")} on which two rows disagree, the first on {_conflicts.Min(conflict => conflict.Date).Iso()}.");
        }

        static double? Range(Observation day) => Quantity.MaxTemperature.Of(day) - Quantity.MinTemperature.Of(day);
        Observation[] inverted = [.. _days.Values.Where(day => Range(day) < 0)];
        if (inverted.Length > 0)
        {
            bool all = inverted.Length > Math.Max(2, MostInvertedShare * _days.Values.Count(day => Range(day) is not null));
            foreach (Observation day in all ? [.. _days.Values] : inverted)
            {
                _days[day.Date] = Quantity.MinTemperature.With(Quantity.MaxTemperature.With(day, null), null);
            }

            string outcome = all ? "All temperatures are left out; check --tmax-column and --tmin-column" : "Both are left out there";
            notes.Add($"The highest temperature is below the lowest on {Spelling.Count(inverted.Length, "day")}, the first {inverted.Min(day => day.Date).Iso()}. {outcome}.");
        }

        return notes;
    }
}
