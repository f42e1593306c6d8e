namespace Sunlog.Cli;

internal sealed class PullCommand : SunlogCommand
{
    private readonly Argument<string?> _address = new("ADDRESS")
    {
        Description = LoggerCommand.AddressHelp + " Or a folder: its SD card, or a copy of its flash.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _archive = new("--archive")
    {
        Description = "The archive; it is made if there is none.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<bool> _all = new("--all") { Description = "Pull every station that is not retired, all at once, each from its address." };
    private readonly Option<string> _station = new("--station")
    {
        Description = "Whose records a card holds, if it has no settings and the archive has not seen its logger.",
        HelpName = "NAME",
    };
    private readonly Option<double?> _latitude = new("--lat") { Description = "With --station, for a new one: degrees, north positive." };
    private readonly Option<double?> _longitude = new("--lon") { Description = "The same: degrees, east positive." };
    private readonly Option<double?> _utcOffset = new("--utc-offset") { Description = "The same: hours that its standard time is ahead of UTC." };
    private readonly TimeoutOption _timeout = new();

    public PullCommand()
        : base(
            "pull",
            "Collect a logger's new records into an archive. It resumes where it stopped, and erases nothing.",
            "sunlog pull COM3 --archive stations.db",
            "sunlog pull tcp://192.168.4.1:7450 --archive stations.db",
            "sunlog pull /media/card --archive stations.db",
            "sunlog pull --all --archive stations.db")
    {
        Add(_address);
        Add(_archive);
        Add(_all);
        Add(_station);
        Add(_latitude);
        Add(_longitude);
        Add(_utcOffset);
        Add(_timeout);
        Add(Json);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_archive);
        string? origin = parsed.GetValue(_address);
        bool isFolder = Directory.Exists(origin) && !parsed.GetValue(_all);
        CardOwner? owner = Owner(parsed, isFolder);
        Patience patience = _timeout.Parse(parsed);
        (List<StationAddress> addresses, List<ArchivedStation> unreachable) = isFolder ? ([], []) : Addresses(origin, parsed.GetValue(_all), path);
        Visit[] visits = await ProgressView.RunAsync(terminal, bar => isFolder
            ? Task.Run(() => FolderPull.Run(path, origin!, owner, folder => bar(folder), cancellation))
            : Round.PullAsync(path, addresses, address => bar(address.Text), cancellation, patience));
        foreach (Visit visit in visits)
        {
            if (visit.Result is not { } result)
            {
                terminal.Note($"sunlog: {visit.Failure}");
                continue;
            }

            if (!parsed.GetValue(Json))
            {
                long days = result.Harvests[RecordKind.Day].Added;
                long intervals = result.Harvests[RecordKind.Interval].Added;
                string clock = result.Status is null ? "" : $" Its clock is {StationText.Clock(result.Status)}.";
                terminal.Line($"{result.Station.Name}: new days {days}, new intervals {intervals}.{clock}");
            }

            result.Warnings.ToList().ForEach(warning => terminal.Warn($"{result.Station.Name}: {warning}"));
        }

        foreach (ArchivedStation station in unreachable)
        {
            terminal.Warn($"{station.Name}: It has no address, and was not pulled. {station.LastPullInWords} Pull it once by its address, or retire it.");
        }

        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.Objects("stations", visits, visit => Write(json, visit));
                json.Texts("withoutAddress", unreachable.Select(station => station.Name));
            });
        }

        int failure = isFolder ? ExitCode.BadInput : ExitCode.Failure;
        return visits.All(visit => visit.Result is not null) ? 0 : failure;
    }

    private CardOwner? Owner(ParseResult parsed, bool isFolder)
    {
        (double? latitude, double? longitude, double? utcOffset) = (parsed.GetValue(_latitude), parsed.GetValue(_longitude), parsed.GetValue(_utcOffset));
        int siteParts = new[] { latitude, longitude, utcOffset }.Count(part => part is not null);
        string? name = parsed.GetValue(_station);
        if (name is null && siteParts == 0)
        {
            return null;
        }

        if (!isFolder || name is null || siteParts is 1 or 2)
        {
            throw new InvalidDataException("--station is for a card's folder. With it, give all of --lat, --lon and --utc-offset, or none.");
        }

        // Held to what a logger would accept.
        Setting.Of(SettingField.Name).ToWire(name);
        double degree = SettingField.UnitsPerDegree;
        return new CardOwner(
            name,
            InUnits(SettingField.Latitude, latitude) / degree,
            InUnits(SettingField.Longitude, longitude) / degree,
            (int?)InUnits(SettingField.UtcOffset, utcOffset));
    }

    private static long? InUnits(int key, double? value) => value is null ? null : Setting.Of(key).ToUnits(value.Value);

    private static (List<StationAddress> Addresses, List<ArchivedStation> Unreachable) Addresses(string? address, bool all, string path)
    {
        if (all == (address is not null))
        {
            throw new InvalidDataException("Give either a logger's address or --all.");
        }

        if (address is not null)
        {
            var one = StationAddress.Parse(address);
            Archive.OpenOrCreate(path).Dispose();
            return ([one], []);
        }

        using var archive = Archive.Open(path);
        List<StationAddress> known = Round.Addresses(archive);
        List<ArchivedStation> unreachable = Round.WithoutAddress(archive);
        bool hasOthers = archive.Stations.All().Any(station => station.IsRetired) || archive.Enrolments.All().Count > 0;
        if (known.Count == 0 && (unreachable.Count > 0 || !hasOthers))
        {
            string names = unreachable.Count == 0 ? "" : $": {Wording.List([.. unreachable.Select(station => station.Name)])}";
            throw new InvalidDataException($"{path}: no station has an address yet. Pull each once by its address{names}.");
        }

        return (known, unreachable);
    }

    private static void Write(Utf8JsonWriter json, Visit visit)
    {
        json.WriteString("address", visit.Origin);
        json.WriteString("error", visit.Failure);
        json.WriteString("station", visit.Station?.Name);
        json.WriteString("pulled", StationText.IsoTime(visit.Station?.PulledAt));
        if (visit.Result is { } result)
        {
            json.WriteClock(result.Status);
            json.WriteStartObject("records");
            foreach ((RecordKind kind, Harvest harvest) in result.Harvests)
            {
                json.WriteStartObject(kind.Name());
                json.Number("added", harvest.Added);
                json.Number("overwritten", harvest.Overwritten);
                json.Number("unreadable", harvest.Unreadable);
                json.Number("postponed", harvest.Postponed);
                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteFaults(result.Faults);
            json.Texts("warnings", result.Warnings);
        }
    }
}
