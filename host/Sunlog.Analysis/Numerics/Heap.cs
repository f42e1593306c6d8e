namespace Sunlog.Analysis;

/// <summary>Keeps the memory of a network's analysis near what it needs. Left alone, the collector lets the process grow to twice that.</summary>
internal static class Heap
{
    // Below this, there is too little to gain for a full collection.
    private const long LargeBytes = 256L << 20;

    private const double MostGrowth = 1.25;

    /// <summary>Set by Sunlog's own program. In another program that uses the library, collections are not Sunlog's to force.</summary>
    public static bool IsOurs { get; set; }

    /// <summary>Between jobs, collects once the heap has grown well beyond what was alive at the last full collection.</summary>
    public static void CollectIfGrown()
    {
        long size = IsOurs ? GC.GetTotalMemory(forceFullCollection: false) : 0;
        if (size > LargeBytes && size > MostGrowth * GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes)
        {
            GC.Collect();
        }
    }

    /// <summary>
    /// Between phases, gives back what is left over. The collector keeps the room of small objects apart from that of large ones, so a
    /// phase that fits each station and a phase that fits their pool would otherwise add up.
    /// </summary>
    /// <param name="stations">How many are analysed. One alone never leaves enough.</param>
    public static void TrimAfter(int stations)
    {
        if (IsOurs && stations > 1 && GC.GetGCMemoryInfo().TotalCommittedBytes > LargeBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
