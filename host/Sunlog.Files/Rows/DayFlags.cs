using Sunlog.Core;

namespace Sunlog.Files;

/// <summary>What a logger's flags mean for an analysis, whether they come from an archive or from an export of it.</summary>
internal static class DayFlags
{
    /// <summary>A row with one of these may carry the wrong date, and is left out.</summary>
    public const RecordFlags Misdated = RecordFlags.GuessedTime;

    /// <summary>An export's row whose radiation a correction has scaled. This and the next lie above the logger's bits.</summary>
    public const RecordFlags Corrected = (RecordFlags)(1 << 24);

    /// <summary>An export's row to which a correction gave its date.</summary>
    public const RecordFlags Redated = (RecordFlags)(1 << 25);

    private static readonly string[] Names = [.. Enumerable.Range(0, FlagNames.Words.Count).Select(FlagNames.Words.At)];

    private static readonly (RecordFlags Flag, string Meaning)[] Doubts =
    [
        (RecordFlags.DoubtfulTime, "no working clock confirmed the time"),
        (RecordFlags.SensorsDisagree, "one sensor saw sun and the other did not"),
        (RecordFlags.NightSunshine, "the sensor reported sunshine at night"),
        (RecordFlags.Synthetic, "the simulator made the sky up"),
    ];

    /// <summary>Reads names that are joined by spaces. Unknown names are passed over.</summary>
    public static RecordFlags Parse(ReadOnlySpan<char> names)
    {
        RecordFlags flags = RecordFlags.None;
        foreach (Range name in names.Split(' '))
        {
            // The archive's own words.
            flags |= names[name] switch { "misdated" => Misdated, "corrected" => Corrected, "redated" => Redated, _ => RecordFlags.None };
            for (int bit = 0; bit < Names.Length; bit++)
            {
                flags |= names[name].SequenceEqual(Names[bit]) ? (RecordFlags)(1 << bit) : 0;
            }
        }

        return flags;
    }

    /// <summary>One finding for each kind of doubt about the days that are used.</summary>
    public static IEnumerable<Finding> Findings(string station, IReadOnlyCollection<RecordFlags> days) =>
        from doubt in Doubts
        let count = days.Count(flags => flags.HasFlag(doubt.Flag))
        where count > 0
        let name = doubt.Flag.Names()
        select new Finding(name, station, $"{station}: {Spelling.Count(count, "day")} flagged {name}: {doubt.Meaning}.");
}
