using Sunlog.Core;

namespace Sunlog.Files;

/// <summary>All that the files have on one station.</summary>
internal sealed class StationTables(string name, List<Series> series)
{
    private readonly HourSums _hours = new();
    private bool _derivedSunshine;

    public string Name { get; set; } = name;

    public List<Series> Series => series;

    /// <summary>What the files say of the site.</summary>
    public Place Place => series.Aggregate(Place.Unknown, (place, part) => place.Or(part.Place));

    public string Files => string.Join(" and ", series.Select(part => part.Recipe.Table.Name).Distinct().Take(4));

    /// <summary>Whether this is its name, its number, or the name of the file that it alone is in.</summary>
    public bool IsCalled(string text) => StationName.Same(text, Name) || series.Exists(part => part.IsCalled(text));

    /// <summary>Why the station's columns cannot serve a command; null if they can.</summary>
    public Impasse? LacksColumn(SourceNeeds needs)
    {
        bool Has(Quantity quantity) => Holding(quantity) is not null || (quantity == Quantity.Sunshine && Holding(Quantity.Direct) is not null);
        if (needs.Lack(Has) is not { } lack || !needs.Requires(lack))
        {
            return null;
        }

        // Beside the other of the two, a trial can tell the column by how closely they go together.
        bool hasOther = Has(Quantity.Radiation) || Has(Quantity.Sunshine);
        string otherwise = lack == Quantity.Sunshine
            ? " With radiation alone, see --derive-sunshine, and sunlog calibrate --radiation-only."
            : " With sunshine alone, use sunlog estimate.";
        Recipe first = series[0].Recipe;
        return Missed(needs, Has) ?? new Impasse(
            $"{Files}: no column is known to hold {lack.Name}. {ColumnChoice.Listing(first.Grid)}",
            $"Name it with --{lack.Option}-column, or add the file that has it.{(hasOther ? otherwise : "")}",
            hasOther ? ColumnChoice.UnreadAs(first, lack) : []);
    }

    /// <summary>Sums, joins and checks the series, and hands the station in.</summary>
    public void Assemble(Site site, Intake intake)
    {
        List<Series> filled = series.FindAll(part => part.HasSolar);
        Resolution resolution = (filled.Count == 0 ? series : filled)[0].Resolution;
        if (filled.Exists(part => part.Resolution != resolution))
        {
            throw new InputException($"{Files} mix days, months or long-term means. Read one kind at a time.");
        }

        Plausibility checks = intake.ChecksOf(Name, site, resolution);
        List<Series> alike = series.FindAll(part => part.Resolution == resolution);
        alike.ForEach(part => SettleRows(part, site));
        foreach (var logs in alike.SelectMany(part => part.Logs, (part, log) => (part, log)).GroupBy(each => each.log.Kind(each.part.Recipe)))
        {
            (Series first, IntervalLog log) = logs.First();
            logs.Skip(1).ToList().ForEach(other => log.Absorb(other.log));
            Sum(log, first, logs.Last().part.Recipe.Table.Input, site, intake, checks);
        }

        void Warn(string message) => intake.Note("doubtful-unit", Name, message);
        WeatherChecks.DoubtCelsius(alike, site.Latitude, Warn);
        alike.ForEach(table => WeatherChecks.DoubtMillimetres(table, Warn));
        List<Entry> entries = alike is [var only] ? only.Entries : [.. alike.SelectMany(part => part.Entries)];
        List<Observation> observations = Join.ByDate(entries, Name, intake, series[0]);
        Dictionary<DateOnly, RecordFlags> flags =
            series.SelectMany(part => part.Flags).AggregateBy(day => day.Key, RecordFlags.None, (all, day) => all | day.Value).ToDictionary();
        foreach (Series part in series)
        {
            // A table that is the station's only one has become its days, and need not be copied.
            Check(checks, part.Logs.Length > 0 ? [] : series.Count == 1 ? observations : InOrder(part.Entries), part);
            part.Entries.Clear();
            part.Entries.TrimExcess();
            part.Recipe.Table.Input.Stations.Add(Name);
        }

        if (Holding(Quantity.Radiation) is { } radiation && Holding(Quantity.Sunshine) is { } sunshine && radiation != sunshine)
        {
            checks.Check(observations, radiation, sunshine, Files);
        }

        bool lostItsMeasurements =
            !observations.Exists(day => day.IsSolar) && (Holding(Quantity.Radiation) ?? Holding(Quantity.Sunshine)) is not null;
        observations = intake.WithoutPoorPeriods(Name, observations, checks);
        series[^1].Recipe.Table.Input.Account.AddRange(
            new[] { (Quantity.MaxTemperature, Quantity.MinTemperature), (Quantity.MaxHumidity, Quantity.MinHumidity) }
                .Select(extremes => WeatherChecks.WithoutInverted(observations, extremes.Item1, extremes.Item2)).OfType<string>());
        if (Missed(intake.Options.Needs, quantity => observations.Exists(quantity.IsOn)) is { } missed)
        {
            intake.LeaveOut(Name, missed);
            return;
        }

        if (lostItsMeasurements && observations.Count > 0 && intake.Options.Needs.WeatherWillDo)
        {
            intake.Note("weather-alone", Name, $"{Files}: {Name} has no day with a usable radiation or sunshine value, so only its weather is read.");
        }

        if (series.Find(part => part.Recipe.RadiationComputed is not null && part.Recipe[Quantity.Radiation] is not null) is { } computed)
        {
            string consequence = "A fit to it only finds that method again, and its errors say nothing about measured radiation.";
            intake.Note("computed-radiation", Name, $"{Label(computed)}: its radiation {computed.Recipe.RadiationComputed}. {consequence}");
        }

        bool derived = _derivedSunshine || series.Exists(part => part.Recipe.SunshineDerived && part.Recipe[Quantity.Sunshine] is not null);
        string[] unread = [.. series.DistinctBy(part => part.Recipe.Grid)
            .SelectMany(part => part.Recipe.Unread()).Select(column => $"{column}").Distinct()];
        var record = new StationRecord(Name, site, observations) { Resolution = resolution, SunshineDerived = derived, UnreadColumns = unread };
        CropHead? head =
            series.Select(part => part.Recipe.CropHead).OfType<CropHead>().Aggregate((CropHead?)null, (all, each) => all?.Or(each) ?? each);
        intake.Admit(record with { Hours = _hours.Result, CropHead = head }, flags, Files, checkedInParts: true);
    }

    /// <summary>The doubt about a column that the command cannot do without, if there is one.</summary>
    private Impasse? Missed(SourceNeeds needs, Func<Quantity, bool> has) =>
        series.SelectMany(part => part.Doubts.Where(doubt => needs.Misses(doubt.Quantity, has)), (part, doubt) => doubt.In(part.Recipe.Table))
            .FirstOrDefault();

    private static void SettleRows(Series part, Site site)
    {
        bool hasDailyRain = part is { Resolution: Resolution.Daily, Logs: [] } && part.Recipe[Quantity.Rain] is { IsRunning: false };
        if (hasDailyRain && RunningTotals.LookRunning(part.Entries.Select(entry => entry.Values), Quantity.Rain))
        {
            part.Drop(Running(part, Quantity.Rain));
        }

        RunningTotals.Difference(part);
        if (part.Recipe[Quantity.Radiation] is { Unit.IsClearness: true })
        {
            var course = new SunCourse(site.Latitude);
            part.Change(row => row with { Radiation = row[Element.Clearness] * course.MeanExtraterrestrial(row.Date, part.Resolution) });
        }
    }

    private static Doubt Running(Series part, Quantity quantity) => new(
        quantity,
        $"{part.Recipe[quantity]!.Column} only rises until it starts again, as a running total does, so its rows cannot be summed.",
        "See --running-total.",
        RunningTotals.RemedyFor(quantity));

    /// <summary>Sums a log to days, which go to the first of the tables that it came from.</summary>
    private void Sum(IntervalLog log, Series first, Input last, Site site, Intake intake, Plausibility checks)
    {
        Quantity[] running = [.. log.Columns.Select(column => column.Quantity)
            .Where(quantity => first.Recipe[quantity] is { IsRunning: false } && RunningTotals.LookRunning(log, log.ColumnOf(quantity)))];
        foreach (Quantity quantity in running.Where(SourceNeeds.AlwaysUses))
        {
            intake.Doubt(Name, Running(first, quantity).In(first.Recipe.Table));
        }

        RunningTotals.Difference(log, first.Recipe);
        var clock = StationClock.Of(log, first.Recipe, site, intake.Options, impasse => intake.Doubt(Name, impasse));
        var sums = new IntervalSums(log, first.Recipe, site, intake.Options, clock, first.Recipe.Stamp ?? StampPosition.Start)
        {
            Hours = intake.Options.Needs.KeepsHours ? _hours : null,
        };
        sums.AddAll();
        List<Entry> days = sums.Days(withImpossible: false);
        if (log.IsWeather)
        {
            first.Entries.AddRange(days);
            Array.ForEach(running, quantity => first.Drop(Running(first, quantity)));
            return;
        }

        Check(checks, InOrder(sums.Days(withImpossible: true)), first);
        if (sums.Misgiving is { } misgiving)
        {
            intake.Doubt(Name, $"{Label(first)}: {misgiving}");
        }

        last.Account.Add((first.Id is null ? "" : $"{Name}: ") + sums.Describe(days));
        if (intake.Options.DeriveSunshine && DerivedSunshine.CanUse(log, first.Recipe))
        {
            days = new DerivedSunshine(first.Recipe, site, intake.Options, clock).AddTo(days, log);
            last.Account.Add("Sunshine is derived from the radiation of each row, by the Carpentras rule.");
            _derivedSunshine = true;
        }

        if (sums.DoubtOfStamp(days.Count) is { } doubt)
        {
            intake.Note("doubtful-stamp", Name, $"{Label(first)}: {doubt}");
        }

        first.Entries.AddRange(days);
    }

    private static List<Observation> InOrder(List<Entry> entries) => [.. entries.Select(entry => entry.Values).OrderBy(day => day.Date.DayNumber)];

    private void Check(Plausibility checks, List<Observation> days, Series part)
    {
        if (days.Exists(day => day.IsSolar))
        {
            checks.Check(days, part, part, Label(part));
        }
    }

    private Series? Holding(Quantity quantity) => series.Find(part => part.Recipe[quantity] is not null);

    private string Label(Series part) => part.Recipe.Table.Name + (part.Recipe is { StationId: null, StationName: null } ? "" : $", station {Name}");
}
