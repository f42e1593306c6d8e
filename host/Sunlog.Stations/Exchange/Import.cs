namespace Sunlog.Stations;

/// <summary>What an import did for one station, in days.</summary>
internal sealed record ImportOutcome(string Station, int Added, int Unchanged, int Replaced, int AlsoLogged)
{
    /// <summary>Of those that are also logged, the ones that the file has more of than the logger.</summary>
    public int Fuller { get; init; }

    /// <summary>Of those that were already there, the ones that have gained a value.</summary>
    public int Completed { get; init; }

    /// <summary>The names of the quantities that they gained.</summary>
    public IReadOnlyList<string> Gained { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Puts the days of station files in an archive, all or none.</summary>
internal sealed class Import(Archive archive, Source source, bool replace)
{
    /// <summary>Options with which files take a site that they lack from the archive.</summary>
    public static ReadOptions OptionsFor(string path, ReadOptions options)
    {
        using Archive? archive = File.Exists(path) && new FileInfo(path).Length > 0 ? Archive.Open(path) : null;
        IReadOnlyList<ArchivedStation> known = archive?.Stations.All() ?? [];
        return options with { StationRenames = true, KnownSite = name => StationTable.Named(known, name)?.Place };
    }

    public static List<ImportOutcome> Run(string path, Source source, bool stationIsGiven, bool replace, CancellationToken cancellation)
    {
        if (source.Stations.FirstOrDefault(record => record.Resolution != Resolution.Daily) is { } monthly)
        {
            throw new InputException($"{monthly.Name} has monthly means, and an archive holds days. Give the file itself to sunlog calibrate.");
        }

        bool nameless = !stationIsGiven && source.Stations is [var only] && only.Name == source.Inputs[0].Stem;
        using var archive = Archive.OpenOrCreate(path);
        var import = new Import(archive, source, replace);
        return archive.Database.Write(() => source.Stations.Select(record =>
        {
            cancellation.ThrowIfCancellationRequested();
            return import.Store(import.Destination(record, nameless), record);
        }).ToList());
    }

    /// <summary>The station of this name; for files that name none, the only one at their site; or else a new one.</summary>
    private ArchivedStation Destination(StationRecord record, bool nameless)
    {
        (Site site, IReadOnlyList<ArchivedStation> all) = (record.Site, archive.Stations.All());
        ArchivedStation? station = StationTable.Named(all, record.Name)
            ?? (nameless && all.Where(other => other.IsNear(site.Latitude, site.Longitude)).ToList() is [var only] ? only : null);
        if (station is null)
        {
            var added = new ArchivedStation(0, record.Name, site.Latitude, site.Longitude, site.AltitudeMetres, null);
            return new Placement(archive).Namesakes(added, StationStatus.UnknownBoard).FirstOrDefault() ?? archive.Stations.AddKeyed(added);
        }

        if (!station.IsNear(site.Latitude, site.Longitude))
        {
            throw new InputException($"{archive.Database.Path} has {station.Name} at {station.SiteInWords}, "
                + "and these files are of another site. Give them another name with --station, or correct --lat and --lon.");
        }

        // The site stays as it is known, and only gains what it lacked.
        archive.Database.Execute(
            "UPDATE stations SET longitude = coalesce(longitude, $2), altitude_m = coalesce(altitude_m, $3) WHERE id = $1",
            station.Id, site.Longitude, site.AltitudeMetres);
        return station;
    }

    private ImportOutcome Store(ArchivedStation station, StationRecord record)
    {
        List<ImportedDay> days = Days(record);
        ImportedDays imports = archive.Imports(station);
        if (!imports.Exist && archive.Logs.At(station.Id).Count == 0)
        {
            if (days.Count > 0)
            {
                imports.Add(OriginOf(record), days);
            }

            return new ImportOutcome(station.Name, days.Count, 0, 0, 0);
        }

        var held = new HeldDays(archive, station);
        List<ImportedDay> changed = days.FindAll(held.IsContradictedBy);
        if (changed.Count > 0 && !replace)
        {
            throw new InputException($"{station.Name} already has other values for {Spelling.Count(changed.Count, "day")}, "
                + $"the first {changed[0].Date.Iso()}, imported from {Wording.List(imports.Files())}. Nothing was stored. "
                + "To correct them add --replace; if this is another station, name it with --station.");
        }

        List<ImportedDay> known = days.FindAll(day => held.Has(day) && !held.IsContradictedBy(day));
        List<Quantity[]> gains = [.. known.Select(held.Lacking).Where(gained => gained.Length > 0)];
        List<string> warnings = Add(station, OriginOf(record), days, held);
        List<StationDay> logged = AlsoLogged(station, days);
        return new ImportOutcome(station.Name, days.Count - known.Count - changed.Count, known.Count, changed.Count, logged.Count)
        {
            Fuller = logged.Count(day => day.Marks.HasFlag(DayMarks.Imported)),
            Completed = gains.Count,
            Gained = [.. Quantity.Archived.Intersect(gains.SelectMany(gained => gained)).Select(quantity => quantity.Name)],
            Warnings = warnings,
        };
    }

    /// <summary>Stores those of the days that bring anything new, under the corrections that are theirs. Returns warnings.</summary>
    private List<string> Add(ArchivedStation station, ImportOrigin origin, List<ImportedDay> days, HeldDays held)
    {
        List<DateSpan> corrected = DateSpans.Union(days.Where(day => day.IsCorrected).Select(day => DateSpans.Only(day.Date)));
        var inheritance = new Inheritance(archive, station);
        List<(Correction, List<DateSpan>)> inherited = inheritance.OfNextFile([.. days.SelectMany(held.SupersededBy)], corrected);
        if (replace)
        {
            archive.Imports(station).Withdraw(origin);
            held = new HeldDays(archive, station);
        }

        List<ImportedDay> news = days.FindAll(day => !held.Has(day) || held.IsContradictedBy(day) || held.Lacking(day).Length > 0);
        if (news.Count == 0)
        {
            return [];
        }

        var import = SourceId.OfImport(archive.Imports(station).Add(origin, news));
        inheritance.Bequeath(inherited, import);
        new Inheritance(archive, station).ShareAmongCopies();
        news.RemoveAll(day => day.IsCorrected || !day.Values.HasSun());
        return news.Count == 0 ? [] : [.. Unreached.Warnings(archive, station, import, new DateSpan(news[0].Date, news[^1].Date))];
    }

    private List<StationDay> AlsoLogged(ArchivedStation station, List<ImportedDay> days)
    {
        HashSet<DateOnly> dates = [.. days.Where(day => day.Values.HasSun()).Select(day => day.Date)];
        if (dates.Count == 0 || archive.Logs.At(station.Id).Count == 0)
        {
            return [];
        }

        return new StationHistory(archive, station, raw: true).Days(new DateSpan(dates.Min(), dates.Max()), withWeather: false)
            .FindAll(day => day.Logged?.HasValue == true && dates.Contains(day.Date));
    }

    private ImportOrigin OriginOf(StationRecord record)
    {
        Input[] inputs =
            [.. source.Inputs.Where(input => input.Stations.Contains(record.Name)).OrderBy(input => input.Sha256, StringComparer.Ordinal)];
        return new ImportOrigin(
            string.Join('\n', inputs.Select(input => Path.GetFullPath(input.Path))),
            string.Join('\n', inputs.Select(input => input.Sha256)),
            string.Join('\n', inputs.SelectMany(input => input.Account)),
            DateTimeOffset.UtcNow);
    }

    private List<ImportedDay> Days(StationRecord record)
    {
        var sun = new SunDay();
        IReadOnlyDictionary<DateOnly, RecordFlags>? flags = source.Flags.GetValueOrDefault(record.Name);
        RecordFlags ofAll = record.SunshineDerived ? RecordFlags.DerivedSunshine : RecordFlags.None;
        Observation InHours(Observation day)
        {
            sun.Set(Convention.Cooper, record.Site.Latitude, day.Date.DayOfYear);
            return day with { Sunshine = day.SunshineFraction * sun.DayLengthHours };
        }

        IReadOnlyList<Observation> all = record.AllDays;
        List<ImportedDay> days = new(all.Count);
        days.AddRange(all
            .Select(day => day is { Sunshine: null, SunshineFraction: not null } ? InHours(day) : day)
            .Where(day => !day.IsEmpty())
            .Select(day => new ImportedDay(day, flags is { Count: > 0 } ? flags.GetValueOrDefault(day.Date) : ofAll)));
        return days;
    }
}
