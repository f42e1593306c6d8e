namespace Sunlog.Cli;

internal sealed class StatusCommand : LoggerCommand
{
    public StatusCommand()
        : base(
            "status", "Show whether a logger is logging, its faults, and how its clock, storage, supply and memory are.",
            "sunlog status COM3", "sunlog status tcp://192.168.4.1:7450 --json")
    {
        Add(Json);
    }

    protected override int Run(StationClient client, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        StationStatus status = client.Status();
        Record settings = client.Settings();
        string? name = Setting.Of(SettingField.Name).Show(settings);
        List<LoggerFault> faults = LoggerFault.All(status, client.Live(), settings);
        CollectorUrl? collector = status.Calls is null ? null : client.Collector();
        NamedValues values = status.Values;
        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json =>
            {
                json.WriteString("station", name);
                json.WriteString("state", status.State.Word());
                json.WriteClock(status);
                json.WriteString("card", status.Card.Word());
                json.WriteBoolean("writable", values[StatusField.Writable] == 1);
                json.Number("uptimeSeconds", values[StatusField.Uptime]);
                json.Number("restarts", values[StatusField.Restarts]);
                json.Number("flashErrors", values[StatusField.FlashErrors]);
                json.Number("supplyMillivolts", values[StatusField.Supply]);
                json.Number("freeManagedBytes", values[StatusField.FreeManaged]);
                json.Number("freeNativeBytes", values[StatusField.FreeNative]);
                json.Number("days", status.End(RecordKind.Day));
                json.Number("intervals", status.End(RecordKind.Interval));
                WriteCalls(json, status.Calls, collector);
                json.WriteFaults(faults);
                json.Texts("warnings", faults.Select(fault => fault.InWords));
            });
            return 0;
        }

        terminal.Line($"Station   {name ?? "(no name)"}, board {StationWords.Board(status.Board)}");
        terminal.Line($"State     {status.State.Word()}, up {StationWords.Duration(values[StatusField.Uptime] ?? 0)}, restarts {values[StatusField.Restarts]}");
        terminal.Line($"Clock     {StationText.Clock(status)}");
        terminal.Line($"Written   days {status.End(RecordKind.Day)}, intervals {status.End(RecordKind.Interval)}");
        terminal.Line($"SD card   {status.Card.Word()}");
        terminal.Line($"Supply    {(values[StatusField.Supply] is { } supply ? $"{supply / 1000.0:0.00} V" : "not measured")}");
        terminal.Line($"Memory    {Memory(values)}");
        if (status.Calls is { } calls)
        {
            terminal.Line($"Calls     {collector} every {calls.Minutes} min; {calls.InWords}");
        }

        terminal.Line($"Changes   {(values[StatusField.Writable] == 1 ? "allowed" : "need the button on the logger")}");
        terminal.Line($"Faults    {string.Join(", ", faults.Select(fault => fault.Name).DefaultIfEmpty("none"))}");
        faults.ForEach(fault => terminal.Warn(fault.InWords));
        return 0;
    }

    private static void WriteCalls(Utf8JsonWriter json, CallState? calls, CollectorUrl? collector)
    {
        if (calls is null)
        {
            json.WriteNull("calls");
            return;
        }

        json.WriteStartObject("calls");
        json.WriteString("collector", collector?.ToString());
        json.Number("everyMinutes", calls.Minutes);
        json.WriteString("lastGood", StationText.IsoTime(calls.LastGood));
        json.WriteString("failure", calls.Failure);
        json.WriteString("advice", calls.Advice);
        json.WriteEndObject();
    }

    private static string Memory(NamedValues values) => (values[StatusField.FreeManaged], values[StatusField.FreeNative]) is (long managed, long native)
        ? $"{managed / 1024} KiB managed and {native / 1024} KiB native free"
        : "not measured";
}
