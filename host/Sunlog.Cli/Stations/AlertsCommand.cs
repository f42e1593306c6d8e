namespace Sunlog.Cli;

internal sealed class AlertsCommand : SunlogCommand
{
    private readonly Option<string> _archive = Needed("--archive", "FILE", "The archive.");
    private readonly Option<string> _station = Valued("--station", "NAME", "Judge only this station.");
    private readonly Option<bool> _quiet = Switch("--quiet", "Print only the alerts, and so nothing while all is well.");
    private readonly Option<double> _silentAfter = new("--silent-after")
    {
        HelpName = "DAYS",
        Description = "Days without a new record after which a station is silent. Raise it for stations that are visited seldom.",
        DefaultValueFactory = _ => StationAlerts.UsualSilence.TotalDays,
    };

    public AlertsCommand()
        : base(
            "alerts",
            "Say what is wrong at an archive's stations, since when, and what to do. The exit code is 3 while any alert stands.",
            "sunlog alerts --archive stations.db",
            "sunlog alerts --archive stations.db --silent-after 35 --json")
    {
        Add(_archive, _station, _silentAfter, _quiet, Json);
    }

    public override Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        TimeSpan silence = parsed.GetValue(_silentAfter) is > 0 and <= 36500 and var days
            ? TimeSpan.FromDays(days)
            : throw new InvalidDataException("--silent-after must be a number of days above 0, up to 36500.");
        using var archive = Archive.Open(parsed.GetRequiredValue(_archive));
        DateTimeOffset now = DateTimeOffset.UtcNow;
        IReadOnlyList<StationOverview> stations = parsed.GetValue(_station) is { } name
            ? [Overview.Of(archive, archive.Stations.One(name), now, silence)]
            : Overview.Of(archive, now, silence);
        List<Alert> alerts = [.. stations.SelectMany(station => station.Alerts)];
        List<StationOverview> calling = [.. stations.Where(each => each.Calls is not null).OrderBy(each => each.Calls!.LastGood)];
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => Write(json, alerts, calling));
        }
        else
        {
            alerts.ForEach(alert => terminal.Line($"{alert.Station}: {alert.Kind} since {alert.Since.Iso()}. {alert.Message}"));
        }

        if (!parsed.GetValue(_quiet))
        {
            int judged = stations.Count(overview => !overview.Station.IsRetired && archive.Logs.At(overview.Station.Id).Count > 0);
            string found = alerts.Count == 0 ? "No alerts" : Spelling.Count(alerts.Count, "alert");
            terminal.Note($"{found} for {Spelling.Count(judged, "station")} with a logger.");
            if (calling is [var longest, ..])
            {
                string which = calling.Count == 1 ? "" : $"Of {calling.Count} stations that call, this has been quiet longest. ";
                terminal.Note($"{which}{longest.Station.Name}: {longest.Calls!.InWords}.");
            }

            NoteRecoveries(terminal, calling, now);
        }

        return Task.FromResult(alerts.Count == 0 ? 0 : ExitCode.Alerts);
    }

    /// <summary>Those of the last week, in a line for each reason, since a collector that was down fails all its loggers alike.</summary>
    private static void NoteRecoveries(Terminal terminal, List<StationOverview> calling, DateTimeOffset now)
    {
        IEnumerable<StationOverview> recovered = calling
            .Where(each => each.Recovery?.Time > now.AddDays(-7))
            .OrderByDescending(each => each.Recovery!.Time);
        foreach (IGrouping<string, StationOverview> alike in recovered.GroupBy(each => each.Recovery!.Failure))
        {
            StationOverview latest = alike.First();
            string until = StationWords.Utc(latest.Recovery!.Time);
            int others = alike.Count() - 1;
            string also = others == 0 ? "" : $" So had those of {Spelling.Count(others, "other station")} in the last week.";
            terminal.Note($"{latest.Station.Name}: calls had failed ({alike.Key}) until {until}.{also}");
        }
    }

    private static void Write(Utf8JsonWriter json, List<Alert> alerts, List<StationOverview> calling)
    {
        json.Objects("alerts", alerts, alert =>
        {
            json.WriteString("station", alert.Station);
            json.WriteString("kind", alert.Kind);
            json.WriteString("since", alert.Since.Iso());
            json.WriteString("message", alert.Message);
        });
        json.Objects("calls", calling, each =>
        {
            json.WriteString("station", each.Station.Name);
            json.WriteString("lastGood", StationText.IsoTime(each.Calls!.LastGood));
            json.WriteString("failure", each.Calls.Failure);
            json.WriteString("recoveredFrom", each.Recovery?.Failure);
            json.WriteString("recoveredAt", StationText.IsoTime(each.Recovery?.Time));
        });
    }
}
