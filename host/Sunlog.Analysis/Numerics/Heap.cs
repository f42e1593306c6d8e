namespace Sunlog.Analysis;

/// <summary>The memory of the process, between the phases of a network's analysis.</summary>
internal static class Heap
{
    // Below this, there is too little to gain for a full collection.
    private const long LargeBytes = 256L << 20;

    /// <summary>
    /// Gives back what a phase has left over. The collector keeps the room of small objects apart from that of large ones, so a
    /// phase that fits each station and a phase that fits their pool would otherwise add up.
    /// </summary>
    /// <param name="stations">How many are analysed. One alone never leaves enough.</param>
    public static void TrimAfter(int stations)
    {
        if (stations > 1 && GC.GetGCMemoryInfo().TotalCommittedBytes > LargeBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
