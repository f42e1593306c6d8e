using Sunlog.Core;

namespace Sunlog.Web;

/// <summary>What a logger measures at this moment.</summary>
internal static class LivePage
{
    public static PageReply Of(ArchivedStation station, LoggerLine line, DateTimeOffset now)
    {
        LiveReading? reading = line.Watch();
        View values = new()
        {
            ["station"] = StationViews.Describe(station, [], line, now),
            ["live"] = reading is null ? null : Describe(reading),
            ["failure"] = line.LiveFailure,
        };
        return new PageReply("live", $"{station.Name}, live", values) { RefreshSeconds = 1 };
    }

    private static View Describe(LiveReading reading)
    {
        NamedValues live = reading.Values;
        string Figure(int field, double perUnit, int decimals) => StationViews.Figure(live[field] / perUnit, decimals);
        View Row(string label, string unit, int today, int yesterday, double perUnit, int decimals) =>
            new() { ["label"] = label, ["unit"] = unit, ["today"] = Figure(today, perUnit, decimals), ["yesterday"] = Figure(yesterday, perUnit, decimals) };

        IEnumerable<LoggerFault> faults = LoggerFault.Among(live[LiveField.Faults] ?? 0);
        return new()
        {
            ["logger"] = reading.LoggerName,
            ["time"] = Clock(live),
            ["sun"] = Sun((SunState?)live[LiveField.Sun]),
            ["synthetic"] = ((RecordFlags)(live[LiveField.Flags] ?? 0)).HasFlag(RecordFlags.Synthetic),
            ["irradiance"] = Figure(LiveField.Irradiance, 10, 0),
            ["extraterrestrial"] = Figure(LiveField.Extraterrestrial, 10, 0),
            ["clearness"] = Figure(LiveField.ClearnessNow, Layout.Whole, 2),
            ["dayLength"] = Figure(LiveField.DayLength, 1000, 1),
            ["rows"] = new List<View>
            {
                Row("Radiation H", "MJ/m²", LiveField.Radiation, LiveField.RadiationYesterday, 1000, 2),
                Row("Expected H", "MJ/m²", LiveField.ExpectedToday, LiveField.ExpectedYesterday, 1000, 2),
                Row("Sunshine n", "h", LiveField.Sunshine, LiveField.SunshineYesterday, 1000, 1),
                Row("Clearness K", "", LiveField.ClearnessToday, LiveField.ClearnessYesterday, Layout.Whole, 2),
                Row("Coverage", "%", LiveField.CoverageToday, LiveField.CoverageYesterday, Layout.Whole / 100, 0),
            },
            ["faults"] = faults.Select(fault => new View { ["title"] = fault.Title, ["advice"] = fault.Advice }).ToList(),
        };
    }

    private static string Clock(NamedValues live)
    {
        if (live[LiveField.Time] is not { } seconds)
        {
            return "not set";
        }

        int offset = 60 * (int)(live[LiveField.UtcOffset] ?? 0);
        return $"{DateTime.UnixEpoch.AddSeconds(seconds + offset):yyyy-MM-dd HH:mm:ss} {Wording.Zone(offset)}";
    }

    private static string Sun(SunState? state) => state switch
    {
        SunState.Shining => "Shining",
        SunState.Hidden => "Hidden",
        SunState.Night => "Night",
        SunState.PolarNight => "Polar night",
        _ => "–",
    };
}
