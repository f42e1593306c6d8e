using Sunlog.Core;

namespace Sunlog.Files;

/// <summary>All that the files have on one station.</summary>
internal sealed class StationTables(string name, List<Series> series)
{
    private bool _derivedSunshine;

    public string Name { get; set; } = name;

    public List<Series> Series => series;

    /// <summary>What the files say of the site.</summary>
    public Place Place => series.Aggregate(Place.Unknown, (place, part) => place.Or(part.Place));

    public string Files => string.Join(" and ", series.Select(part => part.Recipe.Table.Name).Distinct().Take(4));

    /// <summary>Whether this is its name, its number, or the name of the file that it alone is in.</summary>
    public bool IsCalled(string text) => StationName.Same(text, Name) || series.Exists(part => part.IsCalled(text));

    /// <summary>Why the station's columns cannot serve a command; null if they can.</summary>
    public string? LacksColumn(SourceNeeds needs)
    {
        bool Has(Quantity quantity) => Holding(quantity) is not null || (quantity == Quantity.Sunshine && Holding(Quantity.Direct) is not null);
        if (needs.Lack(Has) is not { } lack || !needs.Requires(lack))
        {
            return null;
        }

        string otherwise = lack == Quantity.Sunshine && Has(Quantity.Radiation)
            ? " With radiation alone, see --derive-sunshine, and sunlog calibrate --radiation-only."
            : needs.Requires(Quantity.Sunshine) && Has(Quantity.Sunshine) ? " With sunshine alone, use sunlog estimate." : "";
        return $"{Files}: no column is known to hold {lack.Name}. {ColumnChoice.Listing(series[0].Recipe.Grid)} "
            + $"Name it with --{lack.Option}-column, or add the file that has it.{otherwise}";
    }

    /// <summary>Sums, joins and checks the series, and hands the station in.</summary>
    public void Assemble(Site site, Intake intake)
    {
        List<Series> filled = series.FindAll(part => part.Entries.Count > 0 || part.Intervals is not null);
        Resolution resolution = filled.Count == 0 ? series[0].Resolution : filled[0].Resolution;
        if (filled.Exists(part => part.Resolution != resolution))
        {
            throw new InputException($"{Files} mix days, months or long-term means. Read one kind at a time.");
        }

        Plausibility checks = intake.ChecksOf(Name, site, resolution);
        foreach (Series part in series)
        {
            RunningTotals.Difference(part);
            if (part.Recipe[Quantity.Radiation] is { Unit.IsClearness: true })
            {
                ClearnessValues.ToRadiation(part, site);
            }
        }

        List<Entry> entries = [.. series.SelectMany(part => part.Entries)];
        foreach (IGrouping<string, Series> alike in series.Where(part => part.Intervals is not null).GroupBy(part => part.Intervals!.Kind(part.Recipe)))
        {
            entries.AddRange(Sum([.. alike], site, intake, checks));
        }

        List<Observation> observations = Join.ByDate(entries, Name, intake, series[0].SecondHeader);
        Dictionary<DateOnly, RecordFlags> flags = [];
        foreach (Series part in series)
        {
            Check(checks, part.Entries, part);
            part.Entries.Clear();
            part.Entries.TrimExcess();
            part.Recipe.Table.Input.Stations.Add(Name);
            foreach ((DateOnly date, RecordFlags ofDay) in part.Flags)
            {
                flags[date] = flags.GetValueOrDefault(date) | ofDay;
            }
        }

        if (Holding(Quantity.Radiation) is { } radiation && Holding(Quantity.Sunshine) is { } sunshine && radiation != sunshine)
        {
            checks.Check(observations, radiation, sunshine, Files);
        }

        observations = intake.WithoutPoorPeriods(Name, observations, checks);
        bool lostItsMeasurements = observations.Count == 0 && (Holding(Quantity.Radiation) ?? Holding(Quantity.Sunshine)) is not null;
        observations = new StationWeather(site, resolution, intake.Options, (kind, message) => intake.Note(kind, Name, message)).AddTo(observations, series);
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
        intake.Admit(new StationRecord(Name, site, observations) { Resolution = resolution, SunshineDerived = derived }, flags, Files, checkedInParts: true);
    }

    private List<Entry> Sum(Series[] alike, Site site, Intake intake, Plausibility checks)
    {
        (Series first, IntervalLog log) = (alike[0], alike[0].Intervals!);
        Array.ForEach(alike[1..], part => log.Absorb(part.Intervals!));
        RefuseRunningTotals(log, first, intake);
        RunningTotals.Difference(log, first.Recipe);
        var clock = StationClock.Of(log, first.Recipe, site, intake.Options, message => intake.Doubt(Name, message));
        IntervalSums sums = new IntervalSums(log, first.Recipe, site, intake.Options, clock, first.Recipe.Stamp ?? StampPosition.Start).AddAll();
        Check(checks, sums.Days(withImpossible: true), first);
        if (sums.Misgiving is { } misgiving)
        {
            intake.Doubt(Name, $"{Label(first)}: {misgiving}");
        }

        List<Entry> days = sums.Days(withImpossible: false);
        alike[^1].Recipe.Table.Input.Account.Add((first.Id is null ? "" : $"{Name}: ") + sums.Describe(days));
        if (intake.Options.DeriveSunshine && DerivedSunshine.CanUse(log, first.Recipe))
        {
            days = new DerivedSunshine(first.Recipe, site, intake.Options, clock).AddTo(days, log);
            alike[^1].Recipe.Table.Input.Account.Add("Sunshine is derived from the radiation of each row, by the Carpentras rule.");
            _derivedSunshine = true;
        }

        if (sums.DoubtOfStamp(days.Count) is { } doubt)
        {
            intake.Note("doubtful-stamp", Name, $"{Label(first)}: {doubt}");
        }

        return days;
    }

    private void RefuseRunningTotals(IntervalLog log, Series part, Intake intake)
    {
        foreach (Quantity quantity in log.Columns.Select(column => column.Quantity))
        {
            if (part.Recipe[quantity] is { IsRunning: false } values && RunningTotals.LookRunning(log, log.ColumnOf(quantity)))
            {
                string problem = $"{Label(part)}: {values.Column} only rises until it starts again, as a running total does, so its rows cannot be summed.";
                intake.Doubt(Name, new Impasse(problem, "See --running-total.", RunningTotals.RemedyFor(quantity)));
            }
        }
    }

    private void Check(Plausibility checks, List<Entry> entries, Series part)
    {
        if (entries.Count > 0)
        {
            checks.Check(entries.ConvertAll(entry => entry.Values), part, part, Label(part));
        }
    }

    private Series? Holding(Quantity quantity) => series.Find(part => part.Recipe[quantity] is not null);

    private string Label(Series part) => part.Recipe.Table.Name + (part.Recipe is { StationId: null, StationName: null } ? "" : $", station {Name}");
}
