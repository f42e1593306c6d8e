namespace Sunlog.Files;

/// <summary>Decides which series are one station, which stations are wanted, and where each stands.</summary>
internal static class StationChoice
{
    public static List<StationTables> Group(List<Series> all, ReadOptions options)
    {
        List<StationTables> stations = options.OneStation ? [new(all.Find(part => part.Name is not null)?.Name ?? Stem(all[0]), all)] : Separate(all, options);
        ILookup<string, StationTables> byName = stations.ToLookup(station => station.Name, StationName.Comparer);
        foreach (StationTables station in byName.Where(namesakes => namesakes.Count() > 1).SelectMany(namesakes => namesakes))
        {
            station.Name += $" ({station.Series[0].Id ?? station.Files})";
        }

        if (options.Station is not { } wanted)
        {
            return stations;
        }

        // Where no column tells stations apart there is nothing to pick from, and the option gives the name.
        bool mayRename = options.OneStation || options.StationRenames || all.TrueForAll(part => part.Recipe is { StationId: null, StationName: null });
        if (mayRename && stations is [var only] && !only.IsCalled(wanted))
        {
            only.Name = wanted;
        }

        string Problem() => $"There is no station {Wording.Quote(wanted)} in {stations[0].Files}. The stations are {Names(stations)}.";
        return stations.FindAll(station => station.IsCalled(wanted)) is { Count: > 0 } found
            ? found
            : throw new Impasse(Problem(), "", StationColumn.Remedies(all[0].Recipe, isSought: true)).Refusal();
    }

    public static Site SiteOf(StationTables station, List<StationTables> all, Intake intake)
    {
        if (all.Count > 1 && intake.Options.Place != Place.Unknown)
        {
            throw new Impasse(
                $"--lat, --lon and --alt give one site, but there are {all.Count} stations: {Names(all)}. "
                    + "Pick one with --station NAME, give each its site with --site NAME=LAT,LON,ALT, or join them with --one-station.",
                "",
                Remedy.Of($"{Wording.Quote(all[0].Name)} is meant", "--station", all[0].Name)).Refusal();
        }

        Place place = intake.PlaceOf(station.Name, station.IsCalled, station.Place);
        TellSite(station, intake.Given(station.IsCalled), all);
        return (place.Latitude ?? intake.WithoutLatitude(station.Name)) is { } latitude
            ? new Site(latitude, place.Longitude, place.Altitude)
            : throw new InputException(all.Count == 1
                ? $"{station.Files}: the station's latitude is not given. Add it in degrees north, as in --lat 52.1 or --lat -33.9."
                : $"{station.Files}: the latitude of {Wording.Quote(station.Name)} is not given. There are {all.Count} stations: {Names(all)}. "
                    + "Pick one with --station NAME --lat L, or give each its site with --site NAME=LAT,LON,ALT or --sites FILE.");
    }

    /// <summary>Puts in the account what is taken of a site from the files. A table of many stations tells of its first few.</summary>
    private static void TellSite(StationTables station, Place given, List<StationTables> all)
    {
        const int MostTold = 5;
        Place written = station.Place;
        (string Name, double? Value, double? Given)[] parts =
            [("latitude", written.Latitude, given.Latitude), ("longitude", written.Longitude, given.Longitude), ("altitude", written.Altitude, given.Altitude)];
        string[] taken = [.. parts.Where(part => part is { Value: not null, Given: null }).Select(part => $"{part.Name} {part.Value:0.####}")];
        Input? input = station.Series.Find(part => part.Place != Place.Unknown)?.Recipe.Table.Input;
        if (taken.Length > 0 && input!.Stations.Count <= MostTold)
        {
            string site = $"The site{(all.Count > 1 ? $" of {station.Name}" : "")} is the file's: {string.Join(", ", taken)}.";
            input.Account.Add(input.Stations.Count < MostTold ? site : "So are the sites of further stations; sunlog inspect --json lists them.");
        }
    }

    private static List<StationTables> Separate(List<Series> all, ReadOptions options)
    {
        // A file that names no station is one of its own if it is given a site, or has another than the rest.
        bool scattered = all.Max(part => part.Place.Latitude) - all.Min(part => part.Place.Latitude) > 0.01;
        string? Key(Series part) => part.Id ?? (scattered || options.Sites.Keys.Any(part.IsInFile) ? part.Recipe.Table.Name : null);

        List<StationTables> stations = [.. all.Where(part => Key(part) is not null).GroupBy(part => Key(part)!, StationName.Comparer)
            .Select(group => group.ToList())
            .Select(parts => new StationTables(parts.Find(part => part.Name != part.Id)?.Name ?? parts[0].Id ?? Stem(parts[0]), parts))];
        List<Series> nameless = all.FindAll(part => Key(part) is null);
        if (nameless.Count > 0 && stations is [{ Series: [{ Id: not null }, ..] } only])
        {
            only.Series.AddRange(nameless);
        }
        else if (nameless.Count > 0)
        {
            stations.Add(new StationTables(Stem(nameless[0]), nameless));
        }

        return stations;
    }

    private static string Stem(Series part) => part.Recipe.Table.Input.Stem;

    private static string Names(List<StationTables> stations) => Wording.List([.. stations.Select(station => station.Name)], 50);
}
