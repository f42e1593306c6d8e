using Sunlog.Core;

namespace Sunlog.Files;

/// <summary>The stations in some files or an archive, and how they were read.</summary>
internal sealed record Source(IReadOnlyList<StationRecord> Stations, IReadOnlyList<Input> Inputs, IReadOnlyList<Finding> Findings)
{
    /// <summary>By station, the logger's flags of those days that have any.</summary>
    public Dictionary<string, Dictionary<DateOnly, RecordFlags>> Flags { get; init; } = [];

    /// <summary>The stations that were let in without a latitude, and stand at the equator.</summary>
    public IReadOnlySet<string> Unplaced { get; init; } = new HashSet<string>();

    /// <summary>How each table was read; none for an archive.</summary>
    public IReadOnlyList<Recipe> Tables { get; init; } = [];

    /// <summary>Ways to read the weather that was left out, each of which settles all of it.</summary>
    public IReadOnlyList<Remedy> Advice { get; init; } = [];

    /// <summary>Whether any day was logged under a sky that the simulator made up.</summary>
    public bool Synthetic => Flags.Values.Any(days => days.Values.Any(flags => flags.HasFlag(RecordFlags.Synthetic)));

    public IReadOnlyList<string> Warnings => Findings.Messages();
}

/// <summary>The one road to an analysis: days from files and from an archive get their site, checks and findings here.</summary>
internal sealed class Intake(ReadOptions options)
{
    private readonly List<StationRecord> _records = [];
    private readonly List<Finding> _findings = [];
    private readonly List<Impasse> _unusable = [];
    private readonly HashSet<string> _unplaced = [];
    private readonly Dictionary<string, Dictionary<DateOnly, RecordFlags>> _flags = [];

    public ReadOptions Options => options;

    public void Note(string kind, string station, string message) => _findings.Add(new(kind, station, message));

    public void Note(Finding finding) => _findings.Add(finding);

    /// <summary>Refuses data that cannot be right, unless the user accepts them.</summary>
    public void Doubt(string station, string message) => Doubt(station, new Impasse(message, ""));

    public void Doubt(string station, Impasse impasse)
    {
        const string LastWord = "\nIf the data are right as they are, add --accept-implausible.";
        if (!options.AcceptImplausible)
        {
            throw new Impasse(impasse.Message, impasse.WayOut + LastWord, impasse.Remedies).Refusal();
        }

        Note("implausible", station, impasse.Refusal().Message);
    }

    /// <summary>The days without the values that the checks found to be a poor month or two.</summary>
    public List<Observation> WithoutPoorPeriods(string station, List<Observation> kept, Plausibility checks)
    {
        foreach (IGrouping<Quantity, OddPeriod> poor in checks.PoorPeriods.GroupBy(period => period.Quantity))
        {
            SortedSet<DateOnly> dates = [.. poor.SelectMany(period => period.Dates)];
            string outcome = options.AcceptImplausible ? "" : " It is doubtful, and left out; --accept-implausible keeps it.";
            string when = dates.Count == 1 ? dates.Min.Iso() : $"{Spelling.Count(dates.Count, "row")} from {dates.Min.Iso()} to {dates.Max.Iso()}";
            _findings.Add(new("doubtful-period", station, $"{station}: the {poor.Key.Name} of {when} fits no sky, though the rest does.{outcome}")
            {
                From = dates.Min,
                To = dates.Max,
            });
            Observation Without(Observation day) => poor.Key.With(poor.Key.Share?.With(day, null) ?? day, null);
            kept = options.AcceptImplausible ? kept : kept.ConvertAll(day => dates.Contains(day.Date) ? Without(day) : day);
        }

        return kept;
    }

    /// <summary>What the options say of a station's site.</summary>
    public Place Given(Func<string, bool> isCalled) =>
        options.Place.Or(options.Sites.Keys.FirstOrDefault(isCalled) is { } name ? options.Sites[name] : null);

    /// <summary>A station's site from --lat, --lon and --alt; then --site; then its source; then what is already known.</summary>
    public Place PlaceOf(string station, Func<string, bool> isCalled, Place written)
    {
        Place given = Given(isCalled);
        if (given.Latitude - written.Latitude is < -0.5 or > 0.5)
        {
            Note("other-latitude", station, $"{station}: the latitude given, {given.Latitude:0.####}, is used, but the source says {written.Latitude:0.####}.");
        }

        return given.Or(written).Or(options.KnownSite?.Invoke(station));
    }

    /// <summary>A latitude to go on with, where the command can do without the true one.</summary>
    public double? WithoutLatitude(string station)
    {
        if (!options.SiteIsOptional)
        {
            return null;
        }

        if (_unplaced.Count == 0)
        {
            const string Unchecked = "Without --lat the values are not held against the sun, so a wrong unit goes unseen";
            Note("no-latitude", station, $"{Unchecked}, and H0 is taken as at the equator.");
        }

        _unplaced.Add(station);
        return 0;
    }

    /// <summary>The checks against the sun, for a station's days or a part of them.</summary>
    public Plausibility ChecksOf(string station, Site site, Resolution resolution) =>
        new(site.Latitude, resolution, impasse => Doubt(station, impasse), (kind, message) => Note(kind, station, message))
        {
            Dates = options.Dates,
            IsOff = _unplaced.Contains(station),
        };

    /// <summary>Lets a station in, or leaves it out if it lacks what the command needs.</summary>
    /// <param name="record">Its days.</param>
    /// <param name="flags">The logger's, of those days that have any.</param>
    /// <param name="origin">The files or the archive, for messages.</param>
    /// <param name="checkedInParts">Whether each table has been through <see cref="ChecksOf"/>, which can then name the column at fault.</param>
    public void Admit(StationRecord record, Dictionary<DateOnly, RecordFlags> flags, string origin, bool checkedInParts = false)
    {
        IReadOnlyList<Observation> chosen = options.Dates.Of(record.Observations, record.Resolution);
        if (chosen.Count == 0 && record.Observations is [var first, ..] all)
        {
            string period = $"{first.Date.Iso()} to {all[^1].Date.Iso()}";
            LeaveOut(record.Name, $"{origin}: {record.Name} has {period}, and --from, --to and --exclude leave none of that.");
            return;
        }

        // Only an estimate can take sunshine from days; a fit to that would find its own model again.
        if (options.DeriveSunshine && !record.SunshineDerived && options.Needs.Sets != SourceNeeds.Radiation.Sets)
        {
            LeaveOut(record.Name, $"{origin}: --derive-sunshine needs radiation in rows of ten minutes or less. "
                + "For longer rows and days, give it to sunlog estimate with a model.");
            return;
        }

        record = WithWeatherApart(record with { Observations = chosen });
        if (Lack(record) is { } lack)
        {
            LeaveOut(record.Name, $"{origin}: {record.Name} has no day with {lack}.");
            return;
        }

        if (!checkedInParts)
        {
            Plausibility checks = ChecksOf(record.Name, record.Site, record.Resolution);
            checks.Check(record.Observations, null, null, $"{origin}, station {record.Name}");
            record = record with { Observations = WithoutPoorPeriods(record.Name, [.. record.Observations], checks) };
        }

        _findings.AddRange(DayFlags.Findings(record.Name, flags.Values));
        _flags[record.Name] = flags;
        bool derived = record.SunshineDerived || flags.Values.Any(day => day.HasFlag(RecordFlags.DerivedSunshine));
        _records.Add(record with { SunshineDerived = derived });
    }

    public void LeaveOut(string station, string reason) => LeaveOut(station, new Impasse(reason, ""));

    public void LeaveOut(string station, Impasse reason)
    {
        _unusable.Add(reason);
        Note("station-left-out", station, $"{station} is left out. {reason.Told}");
    }

    /// <summary>What was let in. If nothing was, the refusal gives the first station's reason, the advice, and the account of the last input.</summary>
    public Source Finish(IReadOnlyList<Input> inputs, string advice = "")
    {
        if (_records.Count > 0)
        {
            return new(_records, inputs, _findings) { Flags = _flags, Unplaced = _unplaced };
        }

        IEnumerable<string> findings = _unusable.Count == 1 ? _findings.SkipLast(1).Select(finding => finding.Message) : [];
        string wayOut = string.Join("\n  ", [(_unusable[0].WayOut + advice).TrimStart(), .. inputs[^1].Account.Take(8), .. findings]);
        throw new Impasse(_unusable[0].Message, wayOut, _unusable[0].Remedies).Refusal();
    }

    private static StationRecord WithWeatherApart(StationRecord record)
    {
        static bool IsSolar(Observation day) => (day.Radiation ?? day.Sunshine ?? day.SunshineFraction) is not null;
        static bool HasWeather(Observation day) => Quantity.Weather.Any(quantity => quantity.Of(day) is not null);
        return record.Observations.All(IsSolar) ? record : record with
        {
            Observations = [.. record.Observations.Where(IsSolar)],
            WeatherOnly = [.. record.Observations.Where(day => !IsSolar(day) && HasWeather(day))],
        };
    }

    private string? Lack(StationRecord record)
    {
        bool Has(Quantity quantity) => record.Observations.Any(quantity.IsOn) || record.WeatherOnly.Any(quantity.IsOn);
        if (options.Needs.Lack(Has) is not { } lack)
        {
            return null;
        }

        bool hasOtherWeather = options.Needs.WeatherWillDo && record.WeatherOnly.Count > 0;
        return record.Observations.Count > 0 ? lack.Name : hasOtherWeather ? "radiation, sunshine, cloud or both temperatures" : "a value";
    }
}
