using System.Text.RegularExpressions;

namespace Sunlog.Stations;

/// <summary>A station in the archive.</summary>
internal sealed record ArchivedStation(long Id, string Name, double Latitude, double? Longitude, double? AltitudeMetres, int? UtcOffsetMinutes)
{
    /// <summary>Where <c>pull --all</c> reaches its logger.</summary>
    public string? Address { get; init; }

    /// <summary>The last pull that succeeded. It follows from its logs alone: see <see cref="LogTable.LastPull"/>.</summary>
    public DateTimeOffset? PulledAt { get; init; }

    /// <summary>Why the last pull failed; null if it did not.</summary>
    public string? Failure { get; init; }

    /// <summary>A retired station is neither pulled with the others nor judged.</summary>
    public bool IsRetired { get; init; }

    /// <summary>A <see cref="Moment"/>.</summary>
    public long FirstSeen { get; init; }

    /// <summary>The <see cref="Moment"/> at which the user gave it its name; 0 while it follows its logger's.</summary>
    public long NamedAt { get; init; }

    /// <summary>The same for its site.</summary>
    public long SitedAt { get; init; }

    /// <summary>When the user last said whether it is retired.</summary>
    public long RetiredAt { get; init; }

    public Place Place => new(Latitude, Longitude, AltitudeMetres);

    public TimeSpan Zone => TimeSpan.FromMinutes(UtcOffsetMinutes ?? 0);

    public string SiteInWords => $"latitude {Latitude:0.#####}, longitude {Longitude?.ToString("0.#####", null) ?? "unknown"}";

    public string LastPullInWords => PulledAt is { } time ? $"Its last good pull was at {StationWords.Utc(time)}." : "It has had no complete pull yet.";

    /// <summary>The name and site in a logger's settings, without an id.</summary>
    public static ArchivedStation Of(Record settings) => new(
        0,
        settings.TextOf(SettingField.Name),
        settings[SettingField.Latitude] / (double)SettingField.UnitsPerDegree,
        settings[SettingField.Longitude] / (double)SettingField.UnitsPerDegree,
        SettingRules.Has(settings, SettingField.Altitude) ? settings[SettingField.Altitude] : null,
        (int)settings[SettingField.UtcOffset]);

    /// <summary>Whether a place is this one, to within about 5 km.</summary>
    public bool IsNear(double latitude, double? longitude) =>
        Math.Abs(Latitude - latitude) <= 0.05
        && Math.Abs(Math.IEEERemainder(Longitude - longitude ?? 0, 360) * Math.Cos(double.DegreesToRadians(latitude))) <= 0.05;

    public bool IsNear(ArchivedStation other) => IsNear(other.Latitude, other.Longitude);

    /// <summary>This station at another's site, keeping what that leaves unknown.</summary>
    public ArchivedStation At(ArchivedStation site) => this with
    {
        Latitude = site.Latitude,
        Longitude = site.Longitude ?? Longitude,
        AltitudeMetres = site.AltitudeMetres ?? AltitudeMetres,
        UtcOffsetMinutes = site.UtcOffsetMinutes ?? UtcOffsetMinutes,
    };

    public DateOnly DateOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime + Zone);

    public DateOnly DateOf(long seconds) => DateOf(DateTimeOffset.FromUnixTimeSeconds(seconds));

    /// <summary>The start of a date, in seconds since 1970.</summary>
    public long Midnight(DateOnly date) => ((long)LoggedDay.NumberOf(date) * Calendar.SecondsPerDay) - (long)Zone.TotalSeconds;
}

/// <summary>The archive's stations. Names are compared as <see cref="StationName"/> does. Change them within a write.</summary>
internal sealed partial class StationTable(Database database)
{
    /// <summary>A name without the number that tells namesakes apart.</summary>
    public static string Unnumbered(string name) => Number().Replace(name, "");

    public IReadOnlyList<ArchivedStation> All() => Where("");

    public ArchivedStation One(long id) => Where("WHERE id = $1", id).Single();

    /// <summary>The very spelling comes first, since an archive of version 1 may have two names that differ only in case.</summary>
    public ArchivedStation? Named(string name) => Named(All(), name);

    public static ArchivedStation? Named(IReadOnlyList<ArchivedStation> all, string name) =>
        all.FirstOrDefault(station => station.Name == name) ?? all.FirstOrDefault(station => StationName.Same(station.Name, name));

    /// <summary>The station of this name, or whose logger has just been given it; without a name, the only one.</summary>
    public ArchivedStation One(string? name)
    {
        IReadOnlyList<ArchivedStation> all = All();
        if ((name is not null ? Named(all, name) ?? OfLoggerCalled(name) : all.Count == 1 ? all[0] : null) is { } found)
        {
            return found;
        }

        string names = string.Join(", ", all.Select(station => $"\"{station.Name}\""));
        throw new InvalidDataException(all.Count == 0 ? $"{database.Path}: the archive has no stations yet."
            : name is null ? $"{database.Path}: the archive has several stations. Choose one with --station: {names}."
            : $"{database.Path}: there is no station \"{name}\". The archive has {names}.");
    }

    /// <summary>A name, with a number after it if another station has it.</summary>
    public string FreeName(string wanted, long owner = 0)
    {
        HashSet<string> taken = new(database.Query("SELECT name FROM stations WHERE id != $1", row => row.GetString(0), owner), StationName.Comparer);
        return Enumerable.Range(1, taken.Count + 1).Select(number => number == 1 ? wanted : $"{wanted} ({number})").First(name => !taken.Contains(name));
    }

    /// <summary>Adds a station under the nearest name that is free.</summary>
    public ArchivedStation Add(ArchivedStation station)
    {
        string name = FreeName(station.Name);
        long id = database.Number("INSERT INTO stations (name, latitude) VALUES ($1, $2) RETURNING id", name, station.Latitude)!.Value;
        return Save(station with { Id = id, Name = name, FirstSeen = station.FirstSeen > 0 ? station.FirstSeen : Moment.After() });
    }

    /// <summary>Adds a station that no logger's settings stand for, with a key by which a copy of the archive will know it.</summary>
    public ArchivedStation AddKeyed(ArchivedStation station)
    {
        ArchivedStation added = Add(station);
        AddKey(added.Id);
        return added;
    }

    public void AddKey(long station) => database.Insert("INTO station_keys", Guid.NewGuid().ToString("N"), station);

    /// <summary>Stores all but the address, which is its logger's.</summary>
    public ArchivedStation Save(ArchivedStation station)
    {
        database.Execute(
            "UPDATE stations SET name = $2, latitude = $3, longitude = $4, altitude_m = $5, utc_offset_min = $6, pulled_at = $7 WHERE id = $1",
            station.Id, station.Name, station.Latitude, station.Longitude, station.AltitudeMetres,
            station.UtcOffsetMinutes, station.PulledAt?.ToUnixTimeSeconds());
        database.Insert(
            "OR REPLACE INTO station_details",
            station.Id, station.FirstSeen, station.NamedAt, station.SitedAt, station.IsRetired, station.RetiredAt, station.Failure);
        return station;
    }

    /// <summary>Hands all that one station has to another, and removes it.</summary>
    public void Absorb(long station, long into)
    {
        IEnumerable<string> records = Enum.GetValues<RecordKind>().Select(Schema.Table);
        foreach (string table in records.Concat(["postings", "logs", "imports", "imported_runs", "corrections", "station_keys"]))
        {
            database.Execute($"UPDATE {table} SET station = $2 WHERE station = $1", station, into);
        }

        Delete(station);
    }

    /// <summary>Removes a station that has nothing left.</summary>
    public void Delete(long station)
    {
        database.Execute("DELETE FROM station_keys WHERE station = $1", station);
        database.Execute("DELETE FROM station_details WHERE station = $1", station);
        database.Execute("DELETE FROM stations WHERE id = $1", station);
    }

    [GeneratedRegex(@"(?<=.) \([0-9]+\)$")]
    private static partial Regex Number();

    /// <summary>A station takes its logger's new name only with the first record under it.</summary>
    private ArchivedStation? OfLoggerCalled(string name)
    {
        List<(long Station, string Name)> loggers = database.Query(
            """
            SELECT logs.station, name FROM logs JOIN settings ON log = id
            WHERE logs.station IS NOT NULL AND revision = (SELECT max(revision) FROM settings WHERE log = id)
                AND revision NOT IN (SELECT revision FROM postings WHERE log = id)
            """,
            row => (row.GetInt64(0), row.GetString(1)));
        return loggers.FindAll(logger => StationName.Same(logger.Name, name)) is [var only] ? One(only.Station) : null;
    }

    private List<ArchivedStation> Where(string clause, params object?[] values) => database.Query(
        $"""
        SELECT id, name, latitude, longitude, altitude_m, utc_offset_min, address, pulled_at, failure, is_retired, first_seen, named_at, sited_at, retired_at
        FROM stations JOIN station_details ON station = id {clause} ORDER BY name
        """,
        row => new ArchivedStation(
            row.GetInt64(0), row.GetString(1), row.GetDouble(2), row.GetValue(3) as double?, row.GetValue(4) as double?, (int?)(row.GetValue(5) as long?))
        {
            Address = row.GetValue(6) as string,
            PulledAt = row.GetValue(7) is long seconds ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null,
            Failure = row.GetValue(8) as string,
            IsRetired = row.GetBoolean(9),
            FirstSeen = row.GetInt64(10),
            NamedAt = row.GetInt64(11),
            SitedAt = row.GetInt64(12),
            RetiredAt = row.GetInt64(13),
        },
        values);
}
