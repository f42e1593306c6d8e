using System.Globalization;

namespace Sunlog.Cli;

/// <summary>A logger's or an archive's state in words and in JSON.</summary>
internal static class StationText
{
    public static string Clock(StationStatus status) => status is { Time: { } time, ClockErrorSeconds: { } error }
        ? $"{StationWords.Utc(time)}, "
            + (Math.Abs(error) <= 1 ? "within a second of" : $"{StationWords.Duration(Math.Abs(error))} {(error > 0 ? "ahead of" : "behind")}")
            + " this computer"
        : "not set";

    public static void WriteFaults(this Utf8JsonWriter json, IEnumerable<LoggerFault> faults) => json.Objects("faults", faults, fault =>
    {
        json.WriteString("name", fault.Name);
        json.WriteString("title", fault.Title);
        json.WriteString("advice", fault.Advice);
    });

    public static void WriteClock(this Utf8JsonWriter json, StationStatus? status)
    {
        json.WriteString("time", IsoTime(status?.Time));
        json.WriteString("clock", status?.Clock.Word());
        json.Number("clockErrorSeconds", status?.ClockErrorSeconds);
        json.WriteString("waitingUntil", IsoTime(status?.WaitingUntil));
    }

    public static void WriteInventory(this Utf8JsonWriter json, Inventory inventory)
    {
        json.Number("stations", inventory.Stations);
        json.Numbers("records", inventory.Records.Select(kind => KeyValuePair.Create(kind.Key.Name(), (double)kind.Value)));
        json.Number("importedDays", inventory.ImportedDays);
        json.Number("corrections", inventory.Corrections);
    }

    public static long Board(string text) => long.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out long board)
        ? board
        : throw new InvalidDataException($"--board \"{text}\" is not a board's number, such as 1EE29A0B4C5B.");

    public static string? IsoTime(DateTimeOffset? time) => time is null ? null : $"{time.Value.UtcDateTime:s}Z";
}
