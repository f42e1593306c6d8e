using Sunlog.Files;

namespace Sunlog.Analysis.Tests;

/// <summary>Stations of many countries in a folder of plain files: <c>sites.csv</c>, and <c>days/CC_name.csv</c> with a country's code.</summary>
internal static class WorldStations
{
    public static IReadOnlyList<StationRecord> Read(string folder)
    {
        string[] files = [.. Directory.GetFiles(Path.Combine(folder, "days"), "*.csv").Order(StringComparer.Ordinal)];
        return StationFile.Read(files, "--sites", Path.Combine(folder, "sites.csv")).Stations;
    }

    public static string Country(this StationRecord station) => station.Name.Split('_')[0];

    public static WorldFit Fit(IEnumerable<StationRecord> stations) => new([.. stations.Select(station => (station.Country(), station))]);
}
