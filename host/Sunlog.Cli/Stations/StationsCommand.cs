namespace Sunlog.Cli;

internal sealed class StationsCommand : SunlogCommand
{
    private const int HealthRowsShown = 20;

    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive.");
    private readonly Option<string> _station = Valued("--station", "NAME", "Show this station's changes of settings and its latest health records.");

    public StationsCommand()
        : base(
            "stations",
            "List an archive's stations or one station's history, change them, or enrol a logger.",
            "sunlog stations --archive stations.db",
            "sunlog stations --archive stations.db --station Lyngby",
            "sunlog stations rename \"Farm (2)\" Farm-North --archive stations.db")
    {
        Add(_archive, _station, Json);
        Command[] subcommands =
        [
            new RenameCommand(), new RetireCommand(), new SiteCommand(), new MergeCommand(), new SplitCommand(), new RemoveCommand(),
            new EnrolCommand(),
        ];
        Array.ForEach(subcommands, Subcommands.Add);
    }

    protected override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        using var archive = Archive.Open(parsed.GetRequiredValue(_archive));
        ArchivedStation? one = parsed.GetValue(_station) is { } name ? archive.Stations.One(name) : null;
        IEnumerable<LoggedHealth> HealthOf(ArchivedStation station) =>
            archive.History(station, RecordKind.Health).Select(health => LoggedHealth.From(health.Record));
        Listing[] listings = one is null
            ? [Stations(archive, archive.Stations.All())]
            : [Stations(archive, [one]), Changes(archive, one), Health(HealthOf(one))];
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => Array.ForEach(listings, listing => listing.Write(json)));
        }
        else
        {
            Array.ForEach(listings, listing => listing.Print(terminal, listing.Name == "health" ? HealthRowsShown : int.MaxValue));
        }
    }

    private static string? Time(long? seconds) => seconds > 0 ? $"{DateTimeOffset.FromUnixTimeSeconds(seconds.Value).UtcDateTime:s}Z" : null;

    public static Listing Stations(Archive archive, IEnumerable<ArchivedStation> stations) => new(
        "stations",
        [
            ("name", "Station"), ("latitude", "Lat"), ("longitude", "Lon"), ("days", "Days"), ("first", "First"), ("last", "Last"),
            ("address", "Address"), ("pulled", "Pulled"), ("retired", "Retired"),
        ],
        [.. stations.Select(station =>
        {
            (long days, DateOnly? first, DateOnly? last) = archive.Extent(station);
            string? pulled = StationText.IsoTime(station.PulledAt);
            return (object?[])[station.Name, station.Latitude, station.Longitude, days, first?.Iso(), last?.Iso(), station.Address, pulled, station.IsRetired];
        })]);

    private static Listing Changes(Archive archive, ArchivedStation station)
    {
        ILookup<(long, long), Record> modbus = archive.History(station, RecordKind.Modbus)
            .ToLookup(change => (change.Log.Id, change.Record[ModbusField.Revision]), change => change.Record);
        IEnumerable<object?[]> rows = archive.History(station, RecordKind.Settings)
            .Where(change => SettingRules.IsComplete(change.Record))
            .Select(change => Change(change.Log, change.Record, modbus[(change.Log.Id, change.Record[SettingField.Revision])].LastOrDefault()));
        return new(
            "settings",
            [("revision", "Revision"), ("time", "From"), ("sensitivity", "µV per W/m²"), ("changed", "Changed"), ("board", "Board")],
            [.. rows]);
    }

    private static object?[] Change(LogEntry log, Record settings, Record? modbus)
    {
        IEnumerable<string> changed = Setting.All.Where(setting => (settings[SettingField.Changed] & SettingField.Bit(setting.Key)) != 0)
            .Select(setting => setting.Key > SettingField.Name ? setting.Name : $"{setting.Name}={setting.Show(settings)}")
            .Concat(modbus is null ? [] : Setting.InUse(modbus).Select(setting => $"{setting.Name}={setting.Show(modbus)}"));
        return
        [
            settings[SettingField.Revision], Time(settings[SettingField.Time]), LogReading.SensitivityOf(settings),
            string.Join(' ', changed), StationWords.Board(log.Board),
        ];
    }

    private static Listing Health(IEnumerable<LoggedHealth> history) => new(
        "health",
        [
            ("time", "Time"), ("cause", "Cause"), ("detail", "Detail"), ("restarts", "Restarts"), ("missedSamples", "Missed"),
            ("flashErrors", "Flash errors"), ("cardErrors", "Card errors"), ("nightOffset", "Night W/m²"), ("supplyVolts", "Lowest V"),
        ],
        [.. history.Select(health => (object?[])
        [
            StationText.IsoTime(health.Time), health.Cause.Word(), health.Detail, health.Restarts, health.MissedSamples,
            health.FlashErrors, health.CardErrors, health.NightOffset, health.SupplyVolts,
        ])]);
}
