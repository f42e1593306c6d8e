using System.Runtime.InteropServices;

namespace Sunlog.Cli;

/// <summary>Room for a job that is over before a collection could pay for stopping every core. A longer job uses it up and goes on as usual.</summary>
internal static class HeapRoom
{
    private const long SmallObjectBytes = 128L << 20;
    private const long LargeObjectBytes = 8L << 20;

    private const int AdviseHugePages = 14;
    private const long HugePageBytes = 2L << 20;

    public static void Reserve()
    {
        if (!Environment.Is64BitProcess)
        {
            return;
        }

        if (OperatingSystem.IsLinux())
        {
            AskForHugePages();
        }

        GC.TryStartNoGCRegion(SmallObjectBytes + LargeObjectBytes, LargeObjectBytes);
    }

    /// <summary>Faulting the room in 4 KiB at a time takes a quarter of a study. This is only advice, which a kernel is free to refuse.</summary>
    private static void AskForHugePages()
    {
        // The collector hands out its regions upwards, so the room will lie just above the first objects.
        using var first = new PinnedGCHandle<byte[]>(new byte[1]);
        long start = Marshal.UnsafeAddrOfPinnedArrayElement(first.Target, 0) / HugePageBytes * HugePageBytes;
        _ = Advise((nint)start, (nuint)(2 * (SmallObjectBytes + LargeObjectBytes)), AdviseHugePages);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint address, nuint length, int advice);
}
