using System.Globalization;

namespace Sunlog.Cli;

internal sealed class ClockCommand : LoggerCommand
{
    private readonly Option<bool> _set = Switch("--set", "Set the logger's clock to this computer's.");
    private readonly Option<string> _to = Valued("--to", "TIME", "Set it to this time instead, such as 2026-06-01T12:00:00Z.");

    public ClockCommand()
        : base("clock", "Show the error of a logger's clock, or set it.", "sunlog clock COM3", "sunlog clock COM3 --set")
    {
        Add(_set, _to, Json);
    }

    protected override int Run(StationClient client, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        DateTimeOffset? to = parsed.GetValue(_to) is { } text ? ParseTime(text) : null;
        StationStatus status = client.Status();
        if (to is not null || parsed.GetValue(_set))
        {
            client.SetClock(to);
            terminal.Note(status.Time is null ? "Until now the clock had no time." : $"The clock was {StationText.Clock(status)}.");
            status = client.Status();
        }

        if (parsed.GetValue(Json))
        {
            terminal.JsonObject(json => json.WriteClock(status));
        }
        else
        {
            terminal.Line($"The clock is {StationText.Clock(status)}.");
        }

        LoggerFault.All(status).ForEach(fault => terminal.Warn(fault.InWords));
        return 0;
    }

    private static DateTimeOffset ParseTime(string text) =>
        DateTimeOffset.TryParseExact(text, ["yyyy-MM-dd'T'HH:mm:sszzz", "yyyy-MM-dd'T'HH:mm:ss'Z'"], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
        && Core.Calendar.IsPlausible(time.ToUnixTimeSeconds())
            ? time
            : throw new InvalidDataException($"--to \"{text}\" is not a time from 1971 to 2099 with its zone, such as 2026-06-01T12:00:00Z.");
}
