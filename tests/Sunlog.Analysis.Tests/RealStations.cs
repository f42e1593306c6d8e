using System.Collections.Concurrent;
using Sunlog.Files;

namespace Sunlog.Analysis.Tests;

/// <summary>The real records, each read once.</summary>
internal static class RealStations
{
    private static readonly ConcurrentDictionary<string, StationRecord> Records = [];

    public static IReadOnlyList<StationRecord> Yemen => StationFiles.Read([Repository.PathOf("docs/examples/yemen.csv")], new ReadOptions()).Stations;

    public static StationRecord DeBilt => Named("De Bilt");

    public static StationRecord Named(string name) => Records.GetOrAdd(name, _ => name switch
    {
        "De Bilt" => Read(52.1, "knmi/etmgeg_260.txt"),
        "Mannheim" => Read(49.51, "dwd/produkt_st_tag_19790101_20220831_05906.txt"),
        "Valentia" => Read(null, "met-eireann/dly2275-2025-06-18.csv"),
        "Hong Kong" => Read(22.31, "hko/daily_KP_GSR_ALL.csv", "hko/daily_KP_SUN_ALL.csv"),
        _ => Read(37.57, "kma/OBS_ASOS_DD_20240107222617.csv"),
    });

    private static StationRecord Read(double? latitude, params string[] files) =>
        StationFiles.Read([.. files.Select(Needs.Data)], new ReadOptions { Place = new(latitude) }).Stations.Single();
}
