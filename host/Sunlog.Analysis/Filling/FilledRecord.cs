namespace Sunlog.Analysis;

/// <summary>What a filled record is to hold.</summary>
internal sealed record FillOptions
{
    public bool KeepMeasured { get; init; } = true;

    /// <summary>Turns days into monthly means.</summary>
    public bool Monthly { get; init; }

    public double MinimumCoverage { get; init; } = AnalysisOptions.DefaultCoverage;

    /// <summary>Adds FAO-56's reference evapotranspiration.</summary>
    public bool Et0 { get; init; }

    /// <summary>The longest run of missing days that is filled; 0 for none.</summary>
    public int GapDays { get; init; }

    /// <summary>For the head of a crop model's file, in place of the record's own.</summary>
    public AirClimate Climate { get; init; }

    /// <summary>Gives sunshine to the rows that have only radiation.</summary>
    public bool DeriveSunshine { get; init; }

    public SolarOptions Solar { get; init; } = new();

    /// <summary>Whether the record is of use even if nothing in it can be estimated, as it is for a crop model.</summary>
    public bool MeasuredWillDo { get; init; }

    /// <summary>Whether a day without radiation would stop whatever reads the file.</summary>
    public bool NeedsEveryDay { get; init; }

    /// <summary>Whether a recommended estimate names the faults in the radiation that calibrated it. A study's own check does that already.</summary>
    public bool DoubtsOwnRecord { get; init; } = true;
}

/// <summary>What a file says of the model that filled it.</summary>
/// <param name="Name">As the user would type it.</param>
/// <param name="UsesWeather">Whether its rows may rest on different measurements.</param>
/// <param name="IsRecommended">Whether they may rest on different <see cref="Evidence"/>.</param>
internal sealed record ModelLabel(string Name, bool UsesWeather, bool IsRecommended);

/// <summary>A day, or the mean day of a month, with its radiation and its weather.</summary>
internal readonly record struct FilledRow(Estimate Value, Observation Weather)
{
    public DateOnly Date => Value.Date;

    /// <summary>Whether the sunshine was worked out from radiation.</summary>
    public bool SunshineDerived { get; init; }

    public FilledGaps Filled { get; init; }

    public Et0? Et0 { get; init; }

    public SolarParts? Solar { get; init; }

    /// <summary>For a date of which nothing is known.</summary>
    public static FilledRow Empty(DateOnly date) => new(new Estimate(date, null, null, null, ValueSource.Missing), new Observation(date, null, null));
}

/// <summary>A station's record with its gaps filled: all that an estimate's file holds, in any format.</summary>
/// <param name="Station">As it was read.</param>
/// <param name="Model">What filled it.</param>
/// <param name="Options">What was asked for.</param>
/// <param name="Resolution">What one row stands for.</param>
/// <param name="Rows">In order of date. A date with nothing that the model could use has none.</param>
/// <param name="Findings">What a user should know before using it.</param>
internal sealed record FilledRecord(
    StationRecord Station, ModelLabel Model, FillOptions Options, Resolution Resolution, IReadOnlyList<FilledRow> Rows, IReadOnlyList<Finding> Findings)
{
    // The least that gives a monthly mean (WMO-No. 1203).
    private const int MostMissingDays = 10;

    /// <summary>The error to expect of the estimated rows, where a recommendation gave any.</summary>
    public Expectation? Expected { get; init; }

    /// <exception cref="InputException">The record lacks what the model or the options need.</exception>
    public static FilledRecord Of(SunshineModel model, StationRecord station, FillOptions options, SoundRows? known = null)
    {
        if (options is { DeriveSunshine: true, KeepMeasured: false })
        {
            throw new InputException("--derive-sunshine does not go with --ignore-measured: the estimates would only be the measurements again.");
        }

        Dictionary<DateOnly, double> derived = options.DeriveSunshine ? InverseModel.Sunshine(model, station, options.MinimumCoverage) : [];
        bool isKnown = derived.Count == 0 && known?.MinimumCoverage == options.MinimumCoverage;
        SoundRows sound = isKnown ? known! : SoundRows.For(model, WithSunshine(station, derived), options.MinimumCoverage);
        Estimates estimates = new Estimator(model, sound, options.KeepMeasured, options.MeasuredWillDo).Run(options.Monthly);

        bool averaged = options.Monthly && station.Resolution == Resolution.Daily;
        IReadOnlyList<Estimate> values = estimates.Values;
        IReadOnlyList<Observation> days = model.UsesWeather ? station.AllDays : station.Observations;
        IReadOnlyList<Observation> weather = averaged ? MonthlyWeather(station.AllDays, values) : days;
        HashSet<DateOnly> derivedRows = [.. derived.Keys.Select(date => averaged ? date.FirstOfMonth() : date)];
        FilledRow RowAt(int index)
        {
            Estimate value = values[index];
            bool isDerived = value.Sunshine is not null && (station.SunshineDerived || derivedRows.Contains(value.Date));
            return new FilledRow(value, weather[index]) { SunshineDerived = isDerived };
        }

        Resolution resolution = averaged ? Resolution.Monthly : station.Resolution;
        IEnumerable<Finding> onSunshine = derived.Count == 0 ? sound.RecorderFaults : OnDerivedSunshine(model, station, derived.Count);
        List<Finding> findings = [.. estimates.Findings, .. onSunshine];
        var label = new ModelLabel(model.Name, model.UsesWeather, IsRecommended: model.Local is not null);
        var filled = new FilledRecord(station, label, options, resolution, new ComputedList<FilledRow>(values.Count, RowAt), findings);
        return options.Et0 ? filled.WithEt0() : filled;
    }

    /// <summary>For a record of days: a row for every date from its first to its last, whether or not anything is known of it.</summary>
    public FilledRow[] EveryDay()
    {
        DateOnly first = Rows[0].Date;
        int count = new DateSpan(first, Rows[^1].Date).Length;
        FilledRow[] days = [.. Enumerable.Range(0, count).Select(first.AddDays).Select(FilledRow.Empty)];
        foreach (Observation weather in Station.WeatherOnly.Where(day => day.Date >= first && day.Date <= Rows[^1].Date))
        {
            int offset = weather.Date.DayNumber - first.DayNumber;
            days[offset] = days[offset] with { Weather = weather };
        }

        foreach (FilledRow row in Rows)
        {
            days[row.Date.DayNumber - first.DayNumber] = row;
        }

        return days;
    }

    /// <summary>The rows that have radiation, month by month. A month that lacks too many days is left out.</summary>
    public IEnumerable<IReadOnlyList<FilledRow>> CompleteMonths()
    {
        foreach (Range month in Means.SortedRuns(Rows.Count, index => Rows[index].Date.FirstOfMonth().DayNumber))
        {
            IEnumerable<int> places = Enumerable.Range(month.Start.Value, month.End.Value - month.Start.Value);
            int[] known = [.. places.Where(place => Rows[place].Value.Radiation is not null)];
            if (known.Length > 0 && (Resolution != Resolution.Daily || Means.IsComplete(Array.ConvertAll(known, place => Rows[place].Date))))
            {
                yield return new ComputedList<FilledRow>(known.Length, index => Rows[known[index]]);
            }
        }
    }

    private static StationRecord WithSunshine(StationRecord station, Dictionary<DateOnly, double> derived)
    {
        Observation Completed(Observation day) => derived.TryGetValue(day.Date, out double hours) ? day with { Sunshine = hours } : day;
        return derived.Count == 0 ? station : station with { Observations = [.. station.Observations.Select(Completed)] };
    }

    /// <summary>The recorder is judged by what it measured, without the derived hours.</summary>
    private static IEnumerable<Finding> OnDerivedSunshine(SunshineModel model, StationRecord station, int derived)
    {
        string message = $"Sunshine in {Spelling.Count(derived, "row")} is derived from the radiation by the model, and marked so. "
            + "It is no measurement: never calibrate on it.";
        Finding[] faults = new SoundRows(station, model.Geometry, null, AnalysisOptions.DefaultCoverage).RecorderFaults;
        return [.. faults, new Finding(RecordFindings.DerivedKind, station.Name, message)];
    }

    /// <summary>The mean weather of each of these months.</summary>
    private static Observation[] MonthlyWeather(IReadOnlyList<Observation> days, IReadOnlyList<Estimate> months)
    {
        ILookup<DateOnly, Observation> byMonth = days.ToLookup(day => day.Date.FirstOfMonth());
        return [.. months.Select(month => MeanWeatherOf(month.Date, byMonth[month.Date]))];
    }

    private static Observation MeanWeatherOf(DateOnly month, IEnumerable<Observation> days)
    {
        int fewest = DateTime.DaysInMonth(month.Year, month.Month) - MostMissingDays;
        double? Mean(Element element) => days.Count(day => day[element] is not null) >= fewest ? days.Average(day => day[element]) : null;
        return Enum.GetValues<Element>().Aggregate(new Observation(month, null, null), (mean, each) => mean.With(each, Mean(each)));
    }
}
